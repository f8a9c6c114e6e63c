package dev.balk.app.input.log.check;

import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The queue that some visits imply, for asking what a customer found on arrival. */
final class Crowd {
    private static final double[] STEPS = {900, 600, 300, 60, 30, 15, 10, 5, 1, 0.5, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6};
    // A few times may be mistyped, or filled in by a formula.
    private static final double ON_GRID = 0.98;

    private final List<Seen> visits;
    private final double[] arrivals;
    private final double[] ends;
    private final double[] served;
    private final double longestStay;
    private final boolean timetabled;

    Crowd(List<Seen> visits) {
        this(visits, false);
    }

    /** Arrivals by a timetable say nothing of the clock. */
    Crowd(List<Seen> visits, boolean timetabled) {
        this.visits = visits;
        this.timetabled = timetabled;
        arrivals = sorted(each -> each.stay() > 0, Seen::arrival);
        ends = sorted(each -> each.stay() > 0, Seen::end);
        served = sorted(Seen::served, Seen::arrival);
        longestStay = visits.stream().mapToDouble(Seen::stay).max().orElse(0);
    }

    List<Seen> of(Oddity kind) {
        return where(each -> each.oddity() == kind);
    }

    List<Seen> where(Predicate<Seen> test) {
        return visits.stream().filter(test).toList();
    }

    /** The mean over those served, or NaN. */
    double mean(ToDoubleFunction<Seen> value) {
        return visits.stream().filter(Seen::served).mapToDouble(value).average().orElse(Double.NaN);
    }

    /** The coarsest step of the clock on which the arrivals, the starts or the services lie. */
    double tick() {
        double coarsest =
                Math.max(timetabled ? 0 : grid(Seen::written), Math.max(grid(Seen::start), grid(Seen::length)));
        // Quarters of an hour are a timetable's, not a clock's.
        return Math.min(60, coarsest);
    }

    /** The coarsest step of which these values are multiples. */
    double grid(ToDoubleFunction<Seen> value) {
        double[] values = visits.stream()
                .mapToDouble(value)
                .filter(each -> Math.abs(each) > 0)
                .toArray();
        // Services that all take ten minutes show no clock of ten minutes.
        boolean varied = Arrays.stream(values).distinct().limit(3).count() == 3;
        for (double step : STEPS) {
            long on = Arrays.stream(values)
                    .filter(each -> Math.abs(each / step - Math.rint(each / step)) < 1e-3)
                    .count();
            if (on > 0 && on >= ON_GRID * values.length && (varied || step <= 1 || step == 60)) {
                return step;
            }
        }
        return STEPS[STEPS.length - 1];
    }

    /** How many came before this time and were still there after it. */
    int present(double time) {
        return Math.max(0, below(arrivals, time) - below(ends, Math.nextUp(time)));
    }

    /** The share of a kind that others were served after, within a stay's time; 1 if none of the kind is here. */
    double passedOver(Oddity kind) {
        if (visits.stream().noneMatch(each -> each.oddity() == kind)) {
            return 1;
        }
        // Far longer than a lull, and shorter than a night.
        double soon = 3 * longestStay + 5 * typicalGap();
        return share(of(kind), each -> {
            int next = below(served, Math.nextUp(each.arrival()));
            return next < served.length && served[next] - each.arrival() <= soon;
        });
    }

    /** The share of these that arrived while somebody was waiting, whom a start at once would have overtaken. */
    double overtaking(List<Seen> some) {
        double tick = tick();
        Predicate<Seen> waited = each -> each.served() && each.start() > each.arrival() + 2 * tick;
        double[] came = sorted(waited, each -> each.arrival() + tick);
        double[] started = sorted(waited, each -> each.start() - tick);
        return share(some, each -> below(came, each.arrival()) > below(started, Math.nextUp(each.arrival())));
    }

    /** By how much more often a wait ends, than it begins, just as somebody leaves. In a queue it is nearly 1. */
    double handovers() {
        double tick = tick();
        List<Seen> waiters = where(each -> each.served() && each.start() > each.arrival() + tick);
        double[] left = sorted(each -> each.served() && each.length() > tick, Seen::end);
        DoublePredicate atDeparture = time -> below(left, time + tick) > below(left, time - tick);
        return share(waiters, each -> atDeparture.test(each.start()))
                - share(waiters, each -> atDeparture.test(each.arrival()));
    }

    /**
     * How many of these left just as a wait ended that no departure of the others explains. Those free a server.
     *
     * @return that number, and what chance gives a few ticks earlier or later
     */
    Freed freedBy(List<Seen> some, Predicate<Seen> others) {
        double tick = tick();
        double[] left = sorted(others, Seen::end);
        double[] starts = sorted(each -> waited(each, tick) && !near(left, each.start(), tick), Seen::start);
        double[] counts = DoubleStream.of(0, -6, -3, 3, 6)
                .map(ticks -> some.stream()
                        .filter(each -> near(starts, each.end() + ticks * tick, tick))
                        .count())
                .toArray();
        return new Freed(counts[0], Arrays.stream(counts).skip(1).average().orElseThrow());
    }

    record Freed(double servers, double chance) {
        boolean beyondChance() {
            return servers >= 3 && servers > 2 * chance + 3 * Math.sqrt(chance);
        }
    }

    /** The share of the served whose wait is longer than a tick. */
    double waitedShare() {
        double tick = tick();
        return share(where(each -> each.served() && !Double.isNaN(each.start())), each -> waited(each, tick));
    }

    /** The share of those who waited that found nobody there. In a queue it is small. */
    double waitingAlone() {
        double tick = tick();
        return share(where(each -> each.start() > each.arrival() + tick), each -> present(each.arrival()) == 0);
    }

    /**
     * The chance that one of these found more people there than one who was served, with ties as a half (Mann and
     * Whitney's U). It is a half if the crowd played no part.
     */
    double foundMore(List<Seen> some) {
        double[] found = sorted(each -> each.served() && each.stay() > 0, each -> present(each.arrival()));
        return some.stream()
                .mapToDouble(each -> present(each.arrival()))
                .map(count -> (below(found, count) + below(found, count + 1)) / (2.0 * found.length))
                .average()
                .orElse(Double.NaN);
    }

    /** The standard deviation of the arrivals as written. */
    double spread() {
        double mean = visits.stream().mapToDouble(Seen::written).average().orElse(0);
        return Math.sqrt(visits.stream()
                .mapToDouble(each -> Math.pow(each.written() - mean, 2))
                .average()
                .orElse(0));
    }

    /** The share that pass a test, or 0 of none. */
    static <T> double share(List<T> all, Predicate<T> test) {
        return (double) all.stream().filter(test).count() / Math.max(1, all.size());
    }

    private static boolean waited(Seen visit, double tick) {
        return visit.served() && visit.start() > visit.arrival() + tick;
    }

    private static boolean near(double[] sorted, double time, double tick) {
        return below(sorted, time + 1.001 * tick) > below(sorted, time - 1.001 * tick);
    }

    private double typicalGap() {
        double[] gaps = IntStream.range(1, served.length)
                .mapToDouble(i -> served[i] - served[i - 1])
                .sorted()
                .toArray();
        return gaps.length == 0 ? 0 : gaps[gaps.length / 2];
    }

    private double[] sorted(Predicate<Seen> test, ToDoubleFunction<Seen> value) {
        return visits.stream().filter(test).mapToDouble(value).sorted().toArray();
    }

    private static int below(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
