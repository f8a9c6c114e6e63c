package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.equilibrium.Answer;
import dev.balk.estimation.numerics.SteadyQueue;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model fitted to visits, with the evidence for it. Times and rates are in the unit of the visits. Intervals hold if
 * the model does, so look at the {@link #warnings} first. It is immutable.
 */
public final class Fit {
    private final CountStatistics counts;
    private final @Nullable SkipReason[] skipReasons;
    private final Window duringBacklogs;
    private final SteadyModel steady;
    private final Behaviour behaviour;
    private final List<State> states;
    private final List<Period> periods;
    private final List<Variation> variations;
    private final OptionalDouble serviceVariation;
    private final Set<Warning> warnings;

    Fit(
            CountStatistics counts,
            OrderedVisits ordered,
            Window duringBacklogs,
            boolean wholeMinutes,
            SteadyModel steady,
            Behaviour behaviour,
            Residuals residuals) {
        this.counts = counts;
        this.duringBacklogs = duringBacklogs;
        this.skipReasons = ordered.skipReasons();
        this.steady = steady;
        this.behaviour = behaviour;
        periods = residuals.seasons.periods();
        variations = residuals.seasons.variations();
        serviceVariation = residuals.work.variation();
        warnings = new Diagnostics(counts, steady, behaviour, residuals.work, variations, wholeMinutes).warnings();
        double comers = 1 - (double) balked() / customers();
        states = IntStream.rangeClosed(0, counts.top())
                .mapToObj(count -> state(count, residuals.level(count), comers))
                .toList();
    }

    private State state(int count, FittedLevel level, double comers) {
        double rate = level.rate().mean() * Math.min(count, level.servers());
        double joins = steady.everyoneJoins() ? comers : count < steady.joins().length ? steady.joins()[count] : 0;
        double hangUps = abandonAfter()
                .map(time -> Math.max(0, count - level.servers()) / time.mean())
                .orElse(0.0);
        return new State(count, counts.at(count), steady.demand(), rate, joins, hangUps);
    }

    /**
     * The model that the record shows. Its rates have six digits, its waiting cost is 1, and it has the {@link
     * #abandonAfter}. Its reward is the {@link #spread}, or else from {@link #patience} if there is a {@link #threshold}.
     * With neither it has none, so that everyone joins, and its arrival rate leaves out any recorded balks.
     */
    public Game model() {
        return behaviour.model();
    }

    /**
     * The {@link #model} with one reward for all, from {@link #patience}, for work that needs one. Where everyone joins, that
     * reward is no estimate. It is so high that practically nobody balks, or the lower bound if the model never {@link
     * #settles}.
     */
    public Game game() {
        return behaviour.game();
    }

    /**
     * The rate of arrivals, with an exact Poisson interval. Without recorded balks, it is the rate of joins at the
     * counts below the {@link #threshold}.
     */
    public Estimate arrivalRate() {
        return steady.demand().arrivalRate();
    }

    /** The one or more levels with the least Bayesian information criterion, by ascending count. */
    public List<FittedLevel> levels() {
        return steady.levels();
    }

    /**
     * The threshold at which customers stop joining, if the record shows one. The interval of a whole one has no width,
     * and that of a mixed one covers only the error in its probability. With a {@link #spread}, it is where most customers stop.
     */
    public Optional<Estimate> threshold() {
        return steady.demand().threshold();
    }

    /** What customers of the {@link #game} do: the {@link #threshold}, or else join at least up to the largest count seen. */
    public Strategy strategy() {
        return behaviour.strategy();
    }

    /** The range of patience that makes the observed choices best replies. It may have only a lower bound. */
    public Patience patience() {
        return behaviour.patience();
    }

    /** How patience differs between customers, if that explains the recorded balks better than one threshold does. */
    public Optional<Spread> spread() {
        return behaviour.spread();
    }

    /**
     * Whether the observed choices are an equilibrium of the {@link #model}, as the solver finds at its rounded values. It is
     * undecided for a queue too long to check, and where {@linkplain Warning#WAITING_UNSEEN waiting is unseen}.
     */
    public Answer equilibrium() {
        return behaviour.equilibrium();
    }

    /**
     * The mean time after which one who waits gives up: all the waiting over the number who hung up. Empty if nobody did, or if
     * the record does not show the waiting.
     */
    public Optional<Estimate> abandonAfter() {
        return steady.abandonAfter();
    }

    /** How many of those who {@link #hungUp} did so at an unknown time. Each is known to have left before their turn. */
    public int untimedHangUps() {
        return counts.hangUps.untimed();
    }

    /** The mean time to give up at the rate of each stage of a wait, from early to late. Empty without recorded waits. */
    public List<Double> abandonAfterByStage() {
        return counts.hangUps.stages(counts, levels()).stream()
                .map(stage -> stage.time() / stage.arrivals())
                .toList();
    }

    /** The fewest servers on duty, if their number changes with the time and not with the count. Otherwise empty. */
    public OptionalInt fewestServers() {
        return steady.staffing().roster().stream()
                .mapToInt(roster -> roster.fewest())
                .findFirst();
    }

    /** The most servers on duty; empty as {@link #fewestServers} is. */
    public OptionalInt mostServers() {
        return steady.staffing().roster().stream()
                .mapToInt(roster -> roster.most())
                .findFirst();
    }

    /** Whether the queue of the {@link #model} has a steady state, of a length that can be computed. */
    public boolean settles() {
        return steady.settles();
    }

    /**
     * What the {@link #model} predicts for the observed behaviour, without the error in the rates. If it never {@link
     * #settles}, customers are taken to join up to the largest count that occurred.
     */
    public Experience predicted() {
        return steady.predicted();
    }

    /** In the model, n times the variance of the mean of n waits in a row. A queue that swings slowly makes it large. */
    public double asymptoticWaitVariance() {
        return new SteadyQueue(steady.game()).varianceOfWaits(steady.joins());
    }

    /** What the record shows, to set beside what is {@link #predicted}. */
    public Experience observed() {
        return new Experience(
                meanWait(), counts.stays.mean(), (double) balked() / customers(), (double) hungUp() / customers());
    }

    /** How the arrival rate changes with time: within a day, within a week, and over the record. */
    public List<Variation> variations() {
        return variations;
    }

    /** How many sittings start with customers who wait though a server seems free, as behind a backlog that is not recorded. */
    public int backlogs() {
        return counts.backlogs;
    }

    /** The time that those starts take. The count is unknown then, so it is no part of the {@link #states} or the levels. */
    public double backlogTime() {
        return counts.backlog.time;
    }

    /** When those starts were. */
    public Window backlogWindow() {
        return duringBacklogs;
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
        return counts.balks();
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

    /** The {@linkplain #predicted predicted} value of {@link #meanTime}. */
    public double predictedMeanTime() {
        return predicted().meanTime().orElseThrow();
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
        return "Fit[" + model() + "; patience " + patience() + "; warnings " + warnings + "]";
    }
}
