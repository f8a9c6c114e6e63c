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
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;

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
    /** The most customers in the system at once. */
    public static final int MAX_COUNT = 20_000;

    private static final MathContext DIGITS = new MathContext(6);

    // Zero to infer them.
    private final int servers;
    private final Window window;
    private final Screen screen;
    private final Progress progress;

    private record Screen(OptionalDouble gap, boolean clock, boolean keepOutliers) {}

    private Estimator(int servers, Window window, Screen screen, Progress progress) {
        this.servers = servers;
        this.window = window;
        this.screen = screen;
        this.progress = progress;
    }

    /** An estimator that uses all the time, and infers the servers and the gaps between sittings. */
    public static Estimator standard() {
        return new Estimator(0, Window.ALWAYS, new Screen(OptionalDouble.empty(), false, false), Progress.NONE);
    }

    /** This estimator with one or more servers at every level. */
    public Estimator withServers(int servers) {
        return new Estimator(Level.of(1).withServers(servers).servers(), window, screen, progress);
    }

    /** This estimator on part of the time. */
    public Estimator withWindow(Window window) {
        return new Estimator(servers, Objects.requireNonNull(window), screen, progress);
    }

    /** This estimator with the system taken as closed exactly when it is empty for longer than this positive time. */
    public Estimator withGap(double gap) {
        if (!(gap > 0)) {
            throw new InputException("gap", gap, "it must be positive. Give a time above 0.");
        }
        return with(new Screen(OptionalDouble.of(gap), screen.clock(), screen.keepOutliers()));
    }

    /**
     * This estimator for times that are seconds since some midnight. It then looks for closed hours, for arrivals that
     * vary by hour, and for {@linkplain Omission#OUTLIER outliers}.
     */
    public Estimator withClockTimes() {
        return with(new Screen(screen.gap(), true, screen.keepOutliers()));
    }

    /** This estimator with every stay taken as true, however long. */
    public Estimator withOutliersKept() {
        return with(new Screen(screen.gap(), screen.clock(), true));
    }

    /** This estimator with a listener for its progress. */
    public Estimator withProgress(Progress progress) {
        return new Estimator(servers, window, screen, Objects.requireNonNull(progress));
    }

    private Estimator with(Screen other) {
        return new Estimator(servers, window, other, progress);
    }

    /**
     * The fit, in time that grows as n log n with the visits and as the square of the largest count.
     *
     * @throws InputException unless there is a service that takes time, and a sitting with arrivals at two times
     * @throws dev.balk.LimitException past {@link #MAX_COUNT}
     */
    public Fit fit(Visits visits) {
        progress.report("Ordering the visits", 0);
        double outliers = screen.clock() && !screen.keepOutliers() ? Outliers.from(visits) : Double.POSITIVE_INFINITY;
        Timeline timeline = new Timeline(visits, window, screen.gap(), screen.clock(), outliers);
        Tally tally = new Tally();
        Replay.run(timeline, new Counter(visits, window, tally), progress, "Rebuilding the queue");
        requireEvidence(tally);

        List<FittedLevel> levels = levels(tally);
        Joining joining = Joining.of(tally);
        Service service = Service.ofLevels(levels.stream().map(Estimator::level).toList());
        Game game = Game.of(rounded(joining.arrivalRate()), service, 0);
        // Chargers and beds often log only the time in use, and then a full house is no sign that anybody balks.
        boolean waitingUnseen = !tally.hasStarts()
                && !joining.balksRecorded()
                && joining.threshold().isPresent()
                && tally.top() <= levels.get(levels.size() - 1).servers();
        PatienceRange range =
                new PatienceRange(Solver.standard().withProgress(progress), game, joining.arrivals(), levels);
        PatienceRange.Found found = joining.threshold()
                .filter(threshold -> !waitingUnseen)
                .map(range::at)
                .orElseGet(() -> range.atLeast(tally.top()));
        Strategy strategy =
                Strategy.threshold(joining.threshold().map(Estimate::mean).orElse((double) tally.top()));
        double predicted = Measures.of(game, strategy).meanTime().orElseThrow();

        Residuals residuals = new Residuals(visits, window, screen.clock(), tally, joining, levels);
        Replay.run(timeline, residuals, progress, "Checking the fit");
        Set<Caveat> caveats = Diagnosis.of(tally, joining, levels, residuals, predicted);
        if (joining.threshold().isPresent() && found.patience().to().isEmpty()) {
            caveats.add(waitingUnseen ? Caveat.WAITING_UNSEEN : Caveat.NOT_AN_EQUILIBRIUM);
        }
        Fit.Fitted fitted =
                new Fit.Fitted(game.withReward(found.chosen()), levels, strategy, found.patience(), predicted);
        return new Fit(tally, joining, timeline, fitted, residuals, Collections.unmodifiableSet(caveats));
    }

    private static void requireEvidence(Tally tally) {
        int end = tally.top() + 1;
        String lack = null;
        if (tally.stays.mean().orElse(0) == 0 || tally.events(row -> row.departures) == 0) {
            lack = "no service that takes any time is seen to end, so there is no service rate.";
        } else if (tally.events(Tally.Row::timedArrivals) == 0 || tally.time(end, row -> row.openTime) == 0) {
            lack = "no sitting has arrivals at two different times, so there is no arrival rate.";
        }
        if (lack != null) {
            throw new InputException(
                    "the number of usable visits",
                    tally.events(row -> row.joins + row.balks),
                    lack + " Give a longer record, or a wider window.");
        }
    }

    private List<FittedLevel> levels(Tally tally) {
        Levels levels = servers > 0 ? new Levels(tally, Staffing.constant(tally, servers)) : Staffing.infer(tally);
        return levels.fitted();
    }

    private static Level level(FittedLevel fitted) {
        Level level = Level.of(rounded(fitted.rate())).withServers(fitted.servers());
        return fitted.firstCount() == 0 ? level : level.withAbove(fitted.firstCount() - 1);
    }

    private static BigDecimal rounded(Estimate rate) {
        return BigDecimal.valueOf(rate.mean()).round(DIGITS);
    }
}
