package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** A model fitted to visits, with the evidence for it. Times and rates are in the unit of the visits. */
public final class Fit {
    private final Tally tally;
    private final Joining joining;
    private final Timeline.Omissions omissions;
    private final Fitted fitted;
    private final List<State> states;
    private final List<Period> periods;
    private final OptionalDouble serviceVariation;
    private final Set<Caveat> caveats;

    /** The model, and what follows from it alone. */
    record Fitted(Game game, List<FittedLevel> levels, Strategy strategy, Patience patience, double meanTime) {}

    Fit(Tally tally, Joining joining, Timeline timeline, Fitted fitted, Residuals residuals, Set<Caveat> caveats) {
        this.tally = tally;
        this.joining = joining;
        this.omissions = timeline.omissions();
        this.fitted = fitted;
        this.periods = residuals.periods();
        this.serviceVariation = residuals.work.variation();
        this.caveats = caveats;
        states = IntStream.rangeClosed(0, tally.top())
                .mapToObj(count -> state(count, residuals.level(count)))
                .toList();
    }

    private State state(int count, FittedLevel level) {
        double rate = level.rate().mean() * Math.min(count, level.servers());
        double joins = fitted.strategy().probability(count).doubleValue();
        return new State(count, tally.at(count), joining, rate, joins);
    }

    /** The model. Its rates have six digits, its waiting cost is 1, and its reward is from {@link #patience}. */
    public Game game() {
        return fitted.game();
    }

    /** The rate of arrivals, those who balk included as far as the record shows them. */
    public Estimate arrivalRate() {
        return joining.arrivalRate();
    }

    /** The service levels, in ascending order. */
    public List<FittedLevel> levels() {
        return fitted.levels();
    }

    /** The threshold at which customers stop joining, if the record shows one. A whole one has no interval. */
    public Optional<Estimate> threshold() {
        return joining.threshold();
    }

    /** The {@link #threshold}, or without one, joining up to the largest count that occurred. */
    public Strategy strategy() {
        return fitted.strategy();
    }

    /** The patience that explains the choices made. */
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

    /** Where the model fits badly, in a fixed order. */
    public Set<Caveat> caveats() {
        return caveats;
    }

    /** Why this visit was left out, or empty if it was used. */
    public Optional<Omission> omission(int visit) {
        return omissions.of(visit);
    }

    /** The visits used: those served, those who balked or hung up, and those still there at the end. */
    public int customers() {
        return tally.events(row -> row.joins + row.balks);
    }

    /** Customers who were served. */
    public int served() {
        return tally.stays.count();
    }

    /** Customers who are recorded as balking. */
    public int balked() {
        return tally.events(row -> row.balks);
    }

    /** Customers who joined and left unserved. */
    public int hungUp() {
        return customers() - served() - balked() - stillPresent();
    }

    /** Customers who were waiting or in service when their sitting ended. */
    public int stillPresent() {
        return tally.unfinished;
    }

    /** The stretches of observation. The time between them does not count. */
    public int sittings() {
        return tally.sittings;
    }

    /** The observed mean stay of those who were served, service included. */
    public double meanTime() {
        return tally.stays.mean().orElseThrow();
    }

    /** The observed mean wait of those who were served. Empty without recorded starts. */
    public OptionalDouble meanWait() {
        return tally.waits.mean();
    }

    /** The observed mean length of a service. Empty without recorded starts. */
    public OptionalDouble meanService() {
        return tally.services.mean();
    }

    /** The model's mean stay under the {@link #strategy}. */
    public double predictedMeanTime() {
        return fitted.meanTime();
    }

    /** The standard deviation of the work in a service over its mean: 1 if exponential, and 0 if constant. */
    public OptionalDouble serviceVariation() {
        return serviceVariation;
    }

    @Override
    public String toString() {
        return "Fit[" + game() + "; patience " + patience() + "; caveats " + caveats + "]";
    }
}
