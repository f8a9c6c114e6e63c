package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * Fits a game to a record of visits, by maximum likelihood.
 *
 * <pre>{@code
 * Visits visits = Visits.builder().served(0, 0, 2).served(1, 2, 5).balked(1.5).served(6, 6, 7).build();
 * Fit fit = Estimator.standard().fit(visits);
 * Solver.standard().solve(fit.game());
 * }</pre>
 *
 * <p>An estimator is immutable, and threads may share it.
 */
public final class Estimator {

    private static final MathContext DIGITS = new MathContext(6);

    // Zero to infer them.
    private final int servers;
    private final Window window;
    private final OptionalDouble gap;
    private final boolean clock;
    private final boolean keepOutliers;
    private final Progress progress;

    private Estimator(
            int servers, Window window, OptionalDouble gap, boolean clock, boolean keepOutliers, Progress progress) {
        this.servers = servers;
        this.window = window;
        this.gap = gap;
        this.clock = clock;
        this.keepOutliers = keepOutliers;
        this.progress = progress;
    }

    /** An estimator that uses all the time, takes times as plain numbers, and infers the servers and the sittings. */
    public static Estimator standard() {
        return new Estimator(0, Window.ALWAYS, OptionalDouble.empty(), false, false, Progress.NONE);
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
        return new Estimator(servers, window, gap, true, keepOutliers, progress);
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
     * Rebuilds the count in the system, and from it estimates the arrival rate, the service levels, the threshold and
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
        double outliers = clock && !keepOutliers ? Outliers.from(visits) : Double.POSITIVE_INFINITY;
        OrderedVisits ordered = new OrderedVisits(visits, window, gap, clock, outliers);
        CountStatistics counts = new CountStatistics();
        SamplePath.run(ordered, new CountCollector(visits, window, counts), progress, "Rebuilding the queue");
        requireEvidence(counts);

        List<FittedLevel> levels =
                (servers > 0 ? LevelSelection.of(counts, servers) : ServerInference.infer(counts)).fitted();
        Demand demand = Demand.of(counts);
        Service service = Service.ofLevels(levels.stream().map(Estimator::level).toList());
        Game game = Game.of(rounded(demand.arrivalRate()), service, 0);
        PatienceRange range =
                new PatienceRange(Solver.standard().withProgress(progress), game, demand.arrivals(), levels);
        // A full house is no sign that anybody balks if those who wait go unrecorded.
        PatienceRange.Found found = demand.threshold()
                .filter(threshold -> !Diagnostics.waitingUnseen(counts, demand, levels))
                .map(range::at)
                .orElseGet(() -> range.atLeast(counts.top()));
        Strategy strategy =
                Strategy.threshold(demand.threshold().map(Estimate::mean).orElse((double) counts.top()));
        double predicted = Measures.of(game, strategy).meanTime().orElseThrow();

        Residuals residuals = new Residuals(visits, window, clock, counts, demand, levels);
        SamplePath.run(ordered, residuals, progress, "Checking the fit");
        Fit.Fitted fitted =
                new Fit.Fitted(game.withReward(found.chosen()), levels, strategy, found.patience(), predicted);
        return new Fit(counts, demand, ordered, fitted, residuals);
    }

    private static void requireEvidence(CountStatistics counts) {
        int end = counts.top() + 1;
        String lack = null;
        if (counts.stays.mean().orElse(0) == 0 || counts.events(row -> row.departures) == 0) {
            lack = "no service that takes any time is seen to end, so there is no service rate.";
        } else if (counts.events(CountStatistics.Row::timedArrivals) == 0
                || counts.time(end, row -> row.openTime) == 0) {
            lack = "no sitting has arrivals at two different times, so there is no arrival rate.";
        }
        if (lack != null) {
            throw new InputException(
                    "the number of usable visits",
                    counts.customers(),
                    lack + " Give a longer record, or a wider window.");
        }
    }

    private static Level level(FittedLevel fitted) {
        Level level = Level.of(rounded(fitted.rate())).withServers(fitted.servers());
        return fitted.firstCount() == 0 ? level : level.withAbove(fitted.firstCount() - 1);
    }

    private static BigDecimal rounded(Estimate rate) {
        return BigDecimal.valueOf(rate.mean()).round(DIGITS);
    }
}
