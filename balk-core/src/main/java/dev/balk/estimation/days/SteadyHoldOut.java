package dev.balk.estimation.days;

import static dev.balk.estimation.days.DiaryHoldOut.BATCHES;
import static dev.balk.estimation.days.DiaryHoldOut.FEWEST_CUSTOMERS;
import static dev.balk.estimation.days.DiaryHoldOut.FEWEST_DAYS;
import static dev.balk.estimation.days.WallClock.DAY;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.estimation.Estimator;
import dev.balk.estimation.Experience;
import dev.balk.estimation.Fit;
import dev.balk.estimation.Visits;
import dev.balk.estimation.days.Forecast.Impossible;
import dev.balk.estimation.days.HoldOut.Half;
import dev.balk.estimation.days.HoldOut.Omission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The hold-out test of a steady fit. It sorts only a sample, and fits a bounded number of visits. */
final class SteadyHoldOut {
    static final int MOST_FITTED = 100_000;

    private static final int SAMPLE = 20_000;
    // A fit takes time as the square of the largest count.
    private static final int LARGEST_COUNT = 3_000;

    private final Visits visits;
    private final Fit fit;
    private final int step;
    private final double[] sample;
    private final @Nullable WallClock clock;
    private final OpeningHours hours;

    private SteadyHoldOut(Visits visits, Fit fit, @Nullable WallClock clock) {
        this.visits = visits;
        this.fit = fit;
        this.clock = clock;
        step = Math.max(1, fit.customers() / SAMPLE);
        double[] taken = new double[fit.customers() / step + 1];
        int size = 0;
        int used = 0;
        for (int visit = 0; visit < visits.size() && size < taken.length; visit++) {
            if (fit.skipReason(visit).isEmpty() && used++ % step == 0) {
                taken[size++] = visits.arrival(visit);
            }
        }
        sample = Arrays.copyOf(taken, size);
        Arrays.sort(sample);
        double[] byMinute = new double[DAY];
        for (int i = 0; clock != null && i < size; i++) {
            byMinute[Math.floorMod(clock.minute(sample[i]), DAY)]++;
        }
        hours = clock == null ? OpeningHours.ALWAYS : OpeningHours.of(byMinute, minute -> true);
    }

    static HoldOut of(Visits visits, Fit fit, Estimator estimator, @Nullable WallClock clock) {
        if (fit.customers() < 2 * FEWEST_CUSTOMERS) {
            return HoldOut.leftOut(Omission.TOO_SHORT);
        }
        try {
            return new SteadyHoldOut(visits, fit, clock).run(estimator);
        } catch (Impossible e) {
            return HoldOut.leftOut(e.why);
        }
    }

    private HoldOut run(Estimator estimator) throws Impossible {
        int middle = sample.length / 2;
        int[] days = IntStream.range(0, sample.length).filter(this::startsDay).toArray();
        int between = days.length < 2 ? 0 : days[(days.length + 1) / 2];
        boolean byDays = DiaryHoldOut.isFair((double) between * step, (double) sample.length * step);
        int split = byDays ? between : middle;
        int first = Math.max(0, split - MOST_FITTED / step);
        int firstDay = nearestDayStart(first);
        boolean wholeDays = byDays && Math.abs(firstDay - first) <= (split - first) / 2;
        first = wholeDays ? firstDay : first;
        double[] earlierEdges = edges(first, split, wholeDays);
        double[] laterEdges = edges(split, sample.length, byDays);
        Batches earlier = new Batches(earlierEdges, laterEdges[0]);
        Batches later = new Batches(laterEdges, Double.POSITIVE_INFINITY);
        for (int visit = 0; visit < visits.size(); visit++) {
            if (visits.arrival(visit) >= earlierEdges[0]
                    && fit.skipReason(visit).isEmpty()) {
                (visits.arrival(visit) < laterEdges[0] ? earlier : later).add(visit);
            }
        }
        if (Math.min(earlier.customers, later.customers) < FEWEST_CUSTOMERS) {
            throw new Impossible(Omission.TOO_SHORT);
        }
        int[] fitted = IntStream.range(0, visits.size())
                .filter(visit -> visits.arrival(visit) >= earlierEdges[0] && visits.arrival(visit) < laterEdges[0])
                .toArray();
        Fit before = refit(known(visits, fitted, laterEdges[0]), fit, estimator);
        if (!before.settles()) {
            throw new Impossible(Omission.OVERLOAD);
        }
        Experience predicted = before.predicted();
        Forecast forecast = new Forecast(
                before.arrivalRate().mean(),
                Double.NaN,
                predicted.meanWait().orElse(Double.NaN),
                predicted.meanTime().orElse(Double.NaN),
                predicted.balkFraction() + predicted.abandonFraction(),
                before.asymptoticWaitVariance());
        Scoring scoring = new Scoring(
                earlier.lists(),
                later.lists(),
                tally -> forecast,
                !wholeDays || earlier.days.size() < FEWEST_DAYS || hours.equals(OpeningHours.ALWAYS));
        return HoldOut.of(earlier.half(wholeDays), later.half(byDays), scoring.predictions(), fit.hungUp() > 0);
    }

    /** The steady fit of a part of the record that has this fit as a whole. */
    static Fit refit(Visits part, Fit whole, Estimator estimator) throws Impossible {
        if (whole.states().size() > LARGEST_COUNT) {
            throw new Impossible(Omission.TOO_LARGE);
        }
        try {
            return estimator.withProgress(Progress.NONE).fit(part);
        } catch (InputException e) {
            throw new Impossible(Omission.NO_MODEL);
        }
    }

    /** These visits as they were known at a time, before which they all came. */
    static Visits known(Visits visits, int[] chosen, double to) {
        Visits.Builder known = Visits.builder(chosen.length);
        for (int visit : chosen) {
            double arrival = visits.arrival(visit);
            boolean left = visits.end(visit) < to;
            boolean started = visits.started(visit) && visits.start(visit) < to;
            if (visits.balked(visit)) {
                known.balked(arrival);
            } else if (left && visits.hungUp(visit)) {
                known.hungUp(arrival, visits.end(visit));
            } else if (left && visits.served(visit) && started) {
                known.served(arrival, visits.start(visit), visits.end(visit));
            } else if (left && visits.served(visit)) {
                known.served(arrival, visits.end(visit));
            } else if (started) {
                known.stillPresent(arrival, visits.start(visit));
            } else {
                known.stillPresent(arrival);
            }
        }
        return known.build();
    }

    private long day(double time) {
        return clock == null ? 0 : hours.dayOf(clock.minute(time));
    }

    private boolean startsDay(int place) {
        return place == 0 || day(sample[place]) != day(sample[place - 1]);
    }

    private int nearestDayStart(int place) {
        for (int away = 0; ; away++) {
            if (place + away < sample.length && startsDay(place + away)) {
                return place + away;
            }
            if (startsDay(place - away)) {
                return place - away;
            }
        }
    }

    /** When each batch of a part of the sample starts. */
    private double[] edges(int from, int to, boolean wholeDays) {
        int[] days = IntStream.range(from, to).filter(this::startsDay).toArray();
        boolean byDays = wholeDays && days.length >= FEWEST_DAYS;
        int count = byDays ? Math.min(days.length, 3 * BATCHES) : BATCHES;
        return IntStream.range(0, count)
                .mapToDouble(i -> byDays
                        ? edge(days[i * days.length / count], true)
                        : edge(from + i * (to - from) / count, wholeDays && i == 0))
                .distinct()
                .toArray();
    }

    private double edge(int place, boolean ofDay) {
        if (place == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return ofDay && clock != null ? clock.time(day(sample[place]) * DAY + hours.turns()) : sample[place];
    }

    /** The outcomes in one part. */
    private final class Batches {
        private final double[] edges;
        private final List<Tally> tallies = new ArrayList<>();
        private final Set<Long> days = new HashSet<>();
        private double dayFrom = Double.NaN;
        private double dayTo = Double.NaN;
        private double first = Double.POSITIVE_INFINITY;
        private double last = Double.NEGATIVE_INFINITY;
        private long customers;

        Batches(double[] edges, double end) {
            this.edges = edges;
            for (int i = 0; i < edges.length; i++) {
                tallies.add(new Tally(edges[i], i + 1 < edges.length ? edges[i + 1] : end, 0, 0));
            }
        }

        void add(int visit) {
            double arrival = visits.arrival(visit);
            int at = Arrays.binarySearch(edges, arrival);
            VisitDiary.addOutcome(tallies.get(at >= 0 ? at : -at - 2), visits, visit, true);
            customers++;
            first = Math.min(first, arrival);
            last = Math.max(last, arrival);
            if (clock != null && !(arrival >= dayFrom && arrival < dayTo)) {
                long day = day(arrival);
                days.add(day);
                dayFrom = clock.time(day * DAY + hours.turns());
                dayTo = clock.time((day + 1) * DAY + hours.turns());
            }
        }

        List<List<Tally>> lists() {
            return tallies.stream().map(List::of).toList();
        }

        Half half(boolean wholeDays) {
            return new Half(first, last, customers, wholeDays ? days.size() : 0);
        }
    }
}
