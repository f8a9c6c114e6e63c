package dev.balk.estimation;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Level;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Fits a game to a record of visits, by maximum likelihood.
 *
 * <pre>{@code
 * Visits visits = Visits.builder().served(0, 0, 2).served(1, 2, 5).balked(1.5).served(6, 6, 7).build();
 * Fit fit = Estimator.standard().fit(visits);
 * Solver.standard().solve(fit.model());
 * }</pre>
 *
 * <p>An estimator is immutable, and threads may share it.
 */
public final class Estimator {

    // Zero to infer them.
    private final int servers;
    private final Window window;
    private final OptionalDouble gap;
    // Empty for plain numbers.
    private final Optional<DoubleUnaryOperator> clock;
    private final boolean keepOutliers;
    private final Progress progress;

    private Estimator(
            int servers,
            Window window,
            OptionalDouble gap,
            Optional<DoubleUnaryOperator> clock,
            boolean keepOutliers,
            Progress progress) {
        this.servers = servers;
        this.window = window;
        this.gap = gap;
        this.clock = clock;
        this.keepOutliers = keepOutliers;
        this.progress = progress;
    }

    /** An estimator that uses all the time, takes times as plain numbers, and infers the servers and the sittings. */
    public static Estimator standard() {
        return new Estimator(0, Window.ALWAYS, OptionalDouble.empty(), Optional.empty(), false, Progress.NONE);
    }

    /**
     * This estimator with so many servers at every level, in place of those that it would infer.
     *
     * @throws InputException unless the number is from 1 to 1,000,000,000
     */
    public Estimator withServers(int servers) {
        if (servers < 1) {
            throw new InputException("servers", servers, "it is too small. Give a whole number of 1 or more.");
        }
        return new Estimator(Level.of(1).withServers(servers).servers(), window, gap, clock, keepOutliers, progress);
    }

    /** This estimator with only the arrivals, departures and time inside a window counted. */
    public Estimator withWindow(Window window) {
        return new Estimator(servers, Objects.requireNonNull(window), gap, clock, keepOutliers, progress);
    }

    /**
     * This estimator with a sitting taken to end exactly when the system stays empty for longer than this time. The
     * time between sittings counts as closed, not idle. An infinite gap makes the whole record one sitting.
     *
     * @throws InputException unless the time is positive
     */
    public Estimator withGap(double gap) {
        if (!(gap > 0)) {
            throw new InputException("gap", gap, "it must be positive. Give a time above 0.");
        }
        return new Estimator(servers, window, OptionalDouble.of(gap), clock, keepOutliers, progress);
    }

    /**
     * This estimator for times that are seconds since some midnight. It then looks for closed hours, for arrivals that
     * vary by hour, and for {@linkplain SkipReason#OUTLIER outliers}.
     */
    public Estimator withClockTimes() {
        return withClockTimes(DoubleUnaryOperator.identity());
    }

    /** The same, where a function gives what the local clock showed at each time, as across a change to summer time. */
    public Estimator withClockTimes(DoubleUnaryOperator wallClock) {
        return new Estimator(servers, window, gap, Optional.of(wallClock), keepOutliers, progress);
    }

    /** This estimator with every stay taken as true, however long. It matters only {@link #withClockTimes}. */
    public Estimator withOutliersKept() {
        return new Estimator(servers, window, gap, clock, true, progress);
    }

    /** This estimator with a listener that hears each stage, on the thread that calls {@link #fit}. */
    public Estimator withProgress(Progress progress) {
        return new Estimator(servers, window, gap, clock, keepOutliers, Objects.requireNonNull(progress));
    }

    /**
     * Rebuilds the count in the system, and from it estimates the arrival rate, the service levels, the time to give up and
     * the patience. The order of the visits does not matter. The time taken grows as n log n with the visits, and as
     * the levels times the square of the largest count.
     *
     * <p>A record that the model suits badly is still fitted, so look at {@link Fit#warnings}. Later releases may
     * refine the estimates.
     *
     * @throws InputException unless there is a service that takes time, and a sitting with arrivals at two times
     * @throws dev.balk.LimitException if over 20,000 customers are in the system at once
     */
    public Fit fit(Visits visits) {
        progress.report("Ordering the visits", 0);
        double outliers = clock.isPresent() && !keepOutliers ? Outliers.from(visits) : Double.POSITIVE_INFINITY;
        OrderedVisits ordered = new OrderedVisits(visits, window, gap, clock.isPresent(), outliers);
        double[] backlogEnds = Backlog.ends(ordered);
        CountStatistics counts = new CountStatistics();
        CountCollector collector = new CountCollector(ordered, window, clock, counts);
        SamplePath.run(ordered, backlogEnds, collector, progress, "Rebuilding the queue");
        Optional<String> lack = counts.lack();
        if (lack.isPresent()) {
            throw new InputException(
                    "the number of usable visits",
                    counts.customers(),
                    lack.get() + " Give a longer record, or a wider window.");
        }

        progress.report("Fitting the model", 0);
        SteadyModel steady = SteadyModel.of(counts, servers);
        Behaviour behaviour = Behaviour.of(steady, counts, Solver.standard().withProgress(progress));
        Residuals residuals = new Residuals(visits, window, clock, counts, steady.demand(), steady.levels());
        SamplePath.run(ordered, backlogEnds, residuals, progress, "Checking the fit");
        boolean wholeMinutes = clock.isPresent()
                && IntStream.range(0, visits.size())
                        .allMatch(visit -> visits.arrival(visit) % 60 == 0 && visits.end(visit) % 60 == 0);
        Window backlogs = Backlog.during(ordered, backlogEnds);
        return new Fit(counts, ordered, backlogs, wholeMinutes, steady, behaviour, residuals);
    }
}
