package dev.balk.estimation.days;

import dev.balk.InputException;
import dev.balk.estimation.Estimator;
import dev.balk.estimation.Fit;
import dev.balk.estimation.SkipReason;
import dev.balk.estimation.Visits;
import dev.balk.estimation.Window;
import dev.balk.estimation.days.Forecast.Impossible;
import dev.balk.estimation.days.Totals.Row;
import dev.balk.estimation.numerics.ArrivalOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Fits the periods of a day to visits, totals or arrivals, and tests fits on data that they have not seen.
 *
 * <pre>{@code
 * DayFit day = DayEstimator.standard().withPeriods(Duration.ofMinutes(30)).fit(totals);
 * Plan plan = Planner.minimizing(Expense.SERVERS).evaluate(day.parts(), Solver.standard());
 * }</pre>
 *
 * <p>An estimator is immutable, and threads may share it. Later releases may refine its estimates.
 */
public final class DayEstimator {
    private static final int MOST_REPLAYED = 500_000;

    private final Window window;
    private final @Nullable WallClock clock;
    // In minutes. This and the servers are 0 unless they were given.
    private final int length;
    private final int servers;
    private final OptionalDouble gap;

    private DayEstimator(Window window, @Nullable WallClock clock, int length, int servers, OptionalDouble gap) {
        this.window = window;
        this.clock = clock;
        this.length = length;
        this.servers = servers;
        this.gap = gap;
    }

    /** An estimator of one steady period, which uses all the time, takes it as plain numbers and infers the servers. */
    public static DayEstimator standard() {
        Window always = Window.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new DayEstimator(always, null, 0, 0, OptionalDouble.empty());
    }

    /** This estimator with only the time inside a window counted. A row of totals must lie wholly inside. */
    public DayEstimator withWindow(Window window) {
        return new DayEstimator(Objects.requireNonNull(window), clock, length, servers, gap);
    }

    /**
     * This estimator for times in seconds.
     *
     * @param wallClock gives for a time what the local clock showed, in seconds since some midnight. Without summer
     *     time, that is the time plus a constant.
     */
    public DayEstimator withClockTimes(DoubleUnaryOperator wallClock) {
        return new DayEstimator(window, new WallClock(Objects.requireNonNull(wallClock)), length, servers, gap);
    }

    /**
     * This estimator with periods of this length. Without a clock, times are then seconds since some midnight.
     *
     * @throws InputException unless it is a whole number of minutes that divides a day
     */
    public DayEstimator withPeriods(Duration length) {
        long minutes = length.toMinutes();
        if (minutes < 1 || !length.equals(Duration.ofMinutes(minutes)) || WallClock.DAY % minutes != 0) {
            throw new InputException("period", length, "it must be a whole number of minutes that divides a day.");
        }
        WallClock local = clock == null ? new WallClock(time -> time) : clock;
        return new DayEstimator(window, local, (int) minutes, servers, gap);
    }

    /**
     * This estimator with so many servers in every period.
     *
     * @throws InputException as {@link Estimator#withServers} does
     */
    public DayEstimator withServers(int servers) {
        var unused = Estimator.standard().withServers(servers);
        return new DayEstimator(window, clock, length, servers, gap);
    }

    /**
     * This estimator with the queue taken as closed when it stays empty for longer than this. Totals do not heed it.
     *
     * @throws InputException unless the time is positive
     */
    public DayEstimator withGap(double gap) {
        var unused = Estimator.standard().withGap(gap);
        return new DayEstimator(window, clock, length, servers, OptionalDouble.of(gap));
    }

    /**
     * Fits totals. Servers that they do not report are inferred from the waits.
     *
     * @throws InputException if nobody came, or a row does not lie within one period
     */
    public DayFit fit(Totals totals) {
        return fitRows(
                totals.rows().stream()
                        .filter(row -> window.overlap(row.from(), row.to()) >= (row.to() - row.from()) * (1 - 1e-9))
                        .toList(),
                0,
                true);
    }

    private DayFit fitRows(List<Row> rows, long uncounted, boolean mayBeClosed) {
        PeriodFitter fitter = new PeriodFitter(RowDiary.of(rows, clock, length, mayBeClosed), servers);
        return new DayFit(
                fitter,
                Setting.of(fitter.staffFromTotals(), clock != null, uncounted),
                () -> DiaryHoldOut.of(fitter.diary, Double.POSITIVE_INFINITY, (from, to) -> {
                    List<Row> earlier =
                            rows.stream().filter(row -> row.from() < to).toList();
                    return fitRows(earlier, 0, mayBeClosed);
                }));
    }

    /**
     * Fits the demand alone, from the times at which these customers came.
     *
     * @throws InputException unless there are arrivals at two different times
     */
    public DayFit fitDemand(Visits arrivals) {
        int[] order = Arrays.stream(byArrival(arrivals))
                .filter(visit -> window.contains(arrivals.arrival(visit)))
                .toArray();
        if (length > 0) {
            return fitDemand(arrivals, order);
        }
        List<Row> rows = ArrivalRows.of(arrivals, window, gap, clock != null);
        if (rows.isEmpty()) {
            throw new InputException(
                    "the number of usable arrivals",
                    order.length,
                    "no sitting has arrivals at two different times. Give a longer record, or a wider window.");
        }
        return fitRows(
                rows,
                order.length - (long) rows.stream().mapToDouble(Row::offered).sum(),
                false);
    }

    private DayFit fitDemand(Visits arrivals, int[] order) {
        PeriodFitter fitter = new PeriodFitter(diary(arrivals, order), servers);
        fitter.staff(period -> FittedPeriod.Staff.UNKNOWN);
        return new DayFit(
                fitter,
                Setting.of(Optional.empty(), true, 0),
                () -> DiaryHoldOut.of(
                        fitter.diary,
                        MOST_REPLAYED,
                        (from, to) -> fitDemand(arrivals, between(arrivals, order, from, to))));
    }

    /**
     * Fits periods to visits. Their customers give up and balk as those of the steady fit do.
     *
     * @param steady what the estimator made of these visits, in the same window
     * @throws InputException unless {@link #withPeriods} has given the periods a length
     */
    public DayFit fit(Visits visits, Estimator estimator, Fit steady) {
        if (length == 0) {
            throw new InputException("period", "missing", "give the periods a length, or use the steady fit.");
        }
        int[] order = Arrays.stream(byArrival(visits))
                .filter(visit ->
                        steady.skipReason(visit).orElse(SkipReason.OUTSIDE_WINDOW) == SkipReason.OUTSIDE_WINDOW)
                .toArray();
        // Of those who hung up at an unknown time, the record has no wait to compare with.
        VisitDay day = replayed(visits, order, steady, steady.untimedHangUps() > 0);
        return new DayFit(
                day.fitter(),
                day.setting(),
                () -> DiaryHoldOut.of(
                        day.fitter().diary,
                        MOST_REPLAYED,
                        (from, to) -> earlier(visits, order, estimator, steady, from, to)));
    }

    private DayFit earlier(Visits visits, int[] order, Estimator estimator, Fit whole, double from, double to)
            throws Impossible {
        int[] inWindow = Arrays.stream(between(visits, order, from, to))
                .filter(visit -> window.contains(visits.arrival(visit)))
                .toArray();
        int cut = inWindow.length - SteadyHoldOut.MOST_FITTED;
        Visits known = SteadyHoldOut.known(visits, between(visits, order, from, to), to);
        Fit steady = SteadyHoldOut.refit(
                cut <= 0
                        ? known
                        : SteadyHoldOut.known(visits, between(visits, order, visits.arrival(inWindow[cut]), to), to),
                whole,
                estimator);
        VisitDay day = replayed(known, byArrival(known), steady, whole.untimedHangUps() > 0);
        return new DayFit(day.fitter(), day.setting(), null);
    }

    private static int[] byArrival(Visits visits) {
        return ArrivalOrder.of(visits::arrival, visits.size());
    }

    private static int[] between(Visits visits, int[] order, double from, double to) {
        return Arrays.stream(order)
                .filter(visit -> visits.arrival(visit) >= from && visits.arrival(visit) < to)
                .toArray();
    }

    private Diary diary(Visits visits, int[] order) {
        return VisitDiary.of(visits, order, window, Objects.requireNonNull(clock), length, gap);
    }

    private VisitDay replayed(Visits visits, int[] order, Fit steady, boolean answeredOnly) {
        Diary days = diary(visits, order);
        Diary diary = new Diary(days.tallies(), days.slots(), answeredOnly);
        return VisitDay.of(diary, new Replay(visits, window, diary, steady).run(order), steady, servers);
    }

    /**
     * Tests a steady fit on the later part of its visits. That takes three passes over them, and a fit of at most
     * 150,000.
     *
     * @param steady what the estimator made of these visits
     */
    public HoldOut holdOut(Visits visits, Estimator estimator, Fit steady) {
        return SteadyHoldOut.of(visits, steady, estimator, clock);
    }
}
