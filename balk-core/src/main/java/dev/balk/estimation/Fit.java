package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model fitted to visits, with the evidence for it. Times and rates are in the unit of the visits. Intervals hold if
 * the model does, so look at the {@link #warnings} first. It is immutable.
 */
public final class Fit {
    private final CountStatistics counts;
    private final Demand demand;
    private final @Nullable SkipReason[] skipReasons;
    private final Fitted fitted;
    private final List<State> states;
    private final List<Period> periods;
    private final OptionalDouble serviceVariation;
    private final Set<Warning> warnings;

    /** The model, and what follows from it alone. */
    record Fitted(Game game, List<FittedLevel> levels, Strategy strategy, Patience patience, double meanTime) {}

    Fit(CountStatistics counts, Demand demand, OrderedVisits ordered, Fitted fitted, Residuals residuals) {
        this.counts = counts;
        this.demand = demand;
        this.skipReasons = ordered.skipReasons();
        this.fitted = fitted;
        this.periods = residuals.periods();
        this.serviceVariation = residuals.work.variation();
        this.warnings = new Diagnostics(counts, demand, fitted, residuals).warnings();
        states = IntStream.rangeClosed(0, counts.top())
                .mapToObj(count -> state(count, residuals.level(count)))
                .toList();
    }

    private State state(int count, FittedLevel level) {
        double rate = level.rate().mean() * Math.min(count, level.servers());
        double joins = fitted.strategy().probability(count).doubleValue();
        return new State(count, counts.at(count), demand, rate, joins);
    }

    /** The model. Its rates have six digits, its waiting cost is 1, and its reward is from {@link #patience}. */
    public Game game() {
        return fitted.game();
    }

    /** The model that the record shows. */
    public Game model() {
        return fitted.game();
    }

    /**
     * The rate of arrivals, with an exact Poisson interval. Without recorded balks, it is the rate of joins at the
     * counts below the {@link #threshold}.
     */
    public Estimate arrivalRate() {
        return demand.arrivalRate();
    }

    /** The one or more levels with the least Bayesian information criterion, by ascending count. */
    public List<FittedLevel> levels() {
        return fitted.levels();
    }

    /**
     * The threshold at which customers stop joining, if the record shows one. The interval of a whole one has no width,
     * and that of a mixed one covers only the error in its probability.
     */
    public Optional<Estimate> threshold() {
        return demand.threshold();
    }

    /** The {@link #threshold}, or without one, joining up to the largest count that occurred. */
    public Strategy strategy() {
        return fitted.strategy();
    }

    /** The range of patience that makes the observed choices best replies. It may have only a lower bound. */
    public Patience patience() {
        return fitted.patience();
    }

    /** The evidence at each count, from 0 to the largest that occurred. */
    public List<State> states() {
        return states;
    }

    /** The arrival rate over the hours of the day, or over the record. Empty if there are too few arrivals. */
    public List<Period> periods() {
        return periods;
    }

    /** Where the model fits badly, in the order of {@link Warning}. Empty if no test finds a misfit. */
    public Set<Warning> warnings() {
        return warnings;
    }

    /**
     * Why a visit was left out, or empty if it was used. Visits count from 0, as they were added.
     *
     * @throws IndexOutOfBoundsException if there is no such visit
     */
    public Optional<SkipReason> skipReason(int visit) {
        return Optional.ofNullable(skipReasons[visit]);
    }

    /** How many visits were used: those served, those who balked or hung up, and those still there at the end. */
    public int customers() {
        return counts.customers();
    }

    /** How many of the {@link #customers} were seen to complete their service. */
    public int served() {
        return counts.stays.count();
    }

    /** How many of the {@link #customers} are recorded as balking. Balks that are only inferred do not count. */
    public int balked() {
        return counts.events(row -> row.balks);
    }

    /** How many of the {@link #customers} joined and left unserved. */
    public int hungUp() {
        return customers() - served() - balked() - stillPresent();
    }

    /** How many of the {@link #customers} were waiting or in service when their sitting ended. */
    public int stillPresent() {
        return counts.stillPresent;
    }

    /** How many stretches of observation there are. The time between them does not count. */
    public int sittings() {
        return counts.sittings;
    }

    /** The observed mean stay of those who were served, service included. */
    public double meanTime() {
        return counts.stays.mean().orElseThrow();
    }

    /** The observed mean wait of those who were served. Empty without recorded starts. */
    public OptionalDouble meanWait() {
        return counts.waits.mean();
    }

    /** The observed mean length of a service. Empty without recorded starts. */
    public OptionalDouble meanService() {
        return counts.services.mean();
    }

    /** The model's value of {@link #meanTime}, under the {@link #strategy}. It does not allow for the error in the rates. */
    public double predictedMeanTime() {
        return fitted.meanTime();
    }

    /**
     * The standard deviation of the work in a service over its mean: 1 if exponential, and 0 if constant. Empty unless
     * the lengths of two services are known.
     */
    public OptionalDouble serviceVariation() {
        return serviceVariation;
    }

    @Override
    public String toString() {
        return "Fit[" + game() + "; patience " + patience() + "; warnings " + warnings + "]";
    }
}
