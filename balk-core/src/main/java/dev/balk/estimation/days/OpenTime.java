package dev.balk.estimation.days;

import static dev.balk.estimation.days.OpeningHours.MISSED_AT_EDGE;
import static dev.balk.estimation.days.OpeningHours.MISSED_WHILE_CLOSED;
import static dev.balk.estimation.days.WallClock.DAY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;

/**
 * Tells when a queue was open from when customers came. A silence is closed time if the same hours of the other days
 * would have brought many customers, and otherwise a quiet spell. Times are minutes of the {@link WallClock}.
 */
final class OpenTime {
    private static final int SHORTEST_CLOSURE = 30;
    private static final int WEEK = 7;

    /** From one minute up to but not including another. */
    record Stretch(long from, long to) {}

    /** Arrivals with no long silence among them. It is empty from {@code until}. */
    private static final class Run {
        long from;
        long to;
        long until;
        double count;
    }

    private final OptionalDouble gap;
    private final double[] byMinute = new double[DAY];
    private final List<Run> runs = new ArrayList<>();

    /** A stated gap, in seconds, is the whole rule for a silence. */
    OpenTime(OptionalDouble gap) {
        this.gap = gap;
    }

    /** Adds, in order of time, a positive number who came evenly over some minutes, and when the last of them left. */
    void add(long from, long to, long until, double count) {
        long length = to - from;
        for (long minute = 0; minute < Math.min(length, DAY); minute++) {
            long times = (length - minute + DAY - 1) / DAY;
            byMinute[Math.floorMod(from + minute, DAY)] += count * (double) times / (double) length;
        }
        Run run = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (run == null
                || from >= run.from - Math.floorMod(run.from, SHORTEST_CLOSURE) + SHORTEST_CLOSURE
                || pastGap(run, from)) {
            Run next = new Run();
            next.from = run == null ? from : Math.max(from, run.to);
            next.to = next.from;
            next.until = run == null ? until : run.until;
            runs.add(next);
            run = next;
        }
        run.to = Math.max(run.to, to);
        run.until = Math.max(run.until, until);
        run.count += count;
    }

    private boolean pastGap(Run run, long next) {
        return gap.isPresent() && 60.0 * (double) (next - run.until) > gap.getAsDouble();
    }

    boolean isEmpty() {
        return runs.isEmpty();
    }

    /** Some calendar days on which anybody came. */
    long[] someDays() {
        return runs.stream()
                .mapToLong(run -> Math.floorDiv(run.from, DAY))
                .distinct()
                .limit(30)
                .toArray();
    }

    OpeningHours hours(IntPredicate observed) {
        return OpeningHours.of(byMinute, observed);
    }

    /** When it was open, in order, provided that the time is within its hours. */
    List<Stretch> stretches(OpeningHours hours) {
        Habit habit = new Habit(hours);
        List<Stretch> stretches = new ArrayList<>();
        long from = habit.edge(runs.get(0), -1);
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            boolean last = i == runs.size() - 1;
            if (last || habit.closed(run, runs.get(i + 1).from)) {
                long to = habit.edge(run, 1);
                stretches.add(new Stretch(from, last ? to : Math.min(to, runs.get(i + 1).from)));
                from = last ? to : Math.max(stretches.get(stretches.size() - 1).to(), habit.edge(runs.get(i + 1), -1));
            }
        }
        return stretches.stream()
                .flatMap(each -> habit.withoutDaysOff(each).stream())
                .toList();
    }

    /** What an open day brings. */
    private final class Habit {
        private final OpeningHours hours;
        private final Map<Long, Run> days = new HashMap<>();
        private final double[] before = new double[DAY + 1];
        private final boolean[] dayOff = new boolean[WEEK];

        Habit(OpeningHours hours) {
            this.hours = hours;
            for (Run run : runs) {
                Run day = days.computeIfAbsent(hours.dayOf(run.from), key -> new Run());
                day.from = day.count == 0 ? run.from : day.from;
                day.to = run.to;
                day.count += run.count;
            }
            long first = hours.dayOf(runs.get(0).from);
            long last = hours.dayOf(runs.get(runs.size() - 1).to - 1);
            // A row of totals may span several days.
            double seen = days.values().stream()
                    .mapToDouble(day -> (double) (1 + hours.dayOf(day.to - 1) - hours.dayOf(day.from)))
                    .sum();
            double total = Arrays.stream(byMinute).sum();
            // Open days without a customer go unseen, so this is the mean of a zero-truncated Poisson law.
            double daily = total / seen;
            for (int i = 0; i < 50; i++) {
                daily = total / seen * -Math.expm1(-daily);
            }
            daily = Math.max(daily, total / (double) (last - first + 1));
            for (int minute = 0; minute < DAY; minute++) {
                before[minute + 1] = before[minute] + byMinute[minute] * daily / total;
            }
            long weeks = (last - first + 1) / WEEK;
            Arrays.fill(dayOff, gap.isEmpty() && daily * (double) weeks >= MISSED_WHILE_CLOSED);
            days.values()
                    .forEach(day -> LongStream.rangeClosed(hours.dayOf(day.from), hours.dayOf(day.to - 1))
                            .forEach(each -> dayOff[Math.floorMod(each, WEEK)] = false));
        }

        private double expected(long from, long to) {
            return (double) (Math.floorDiv(to, DAY) - Math.floorDiv(from, DAY)) * before[DAY]
                    + before[Math.floorMod(to, DAY)]
                    - before[Math.floorMod(from, DAY)];
        }

        /** Less is expected on a day that is quiet throughout, such as a Sunday. */
        private double level(long minute) {
            Run day = days.get(hours.dayOf(minute));
            return day == null ? 1 : Math.min(1, day.count / expected(day.from, day.to));
        }

        boolean closed(Run run, long next) {
            if (gap.isPresent()) {
                return pastGap(run, next);
            }
            return next - run.to >= SHORTEST_CLOSURE
                    && expected(run.to, next) * Math.min(level(run.to - 1), level(next)) >= MISSED_WHILE_CLOSED;
        }

        /** The usual time of opening or closing, or else the roundest time, that leaves no surprising silence. */
        long edge(Run run, int outwards) {
            long arrival = outwards < 0 ? run.from : run.to;
            // The other days say nothing of a time at which none of them was open.
            double ownRate = run.count / Math.max(SHORTEST_CLOSURE, run.to - run.from);
            long inside = outwards < 0 ? arrival : arrival - 1;
            long usual = hours.dayOf(inside) * DAY + (outwards < 0 ? hours.opens() : hours.closes());
            return LongStream.concat(
                            LongStream.of(usual),
                            Arrays.stream(OpeningHours.ROUND)
                                    .mapToLong(step ->
                                            arrival + (long) outwards * Math.floorMod(-outwards * arrival, step))
                                    .filter(edge -> ownRate * Math.abs(edge - arrival) < MISSED_AT_EDGE))
                    .filter(edge -> outwards * (edge - arrival) >= 0)
                    .filter(edge ->
                            level(inside) * expected(Math.min(edge, arrival), Math.max(edge, arrival)) < MISSED_AT_EDGE)
                    .findFirst()
                    .orElse(arrival);
        }

        /** With a few customers a day no one empty Sunday is a surprise, but every Sunday is. */
        List<Stretch> withoutDaysOff(Stretch stretch) {
            List<Stretch> kept = new ArrayList<>();
            long from = stretch.from();
            for (long day = hours.dayOf(from); day <= hours.dayOf(stretch.to() - 1); day++) {
                if (dayOff[Math.floorMod(day, WEEK)]) {
                    kept.add(new Stretch(from, day * DAY + hours.turns()));
                    from = (day + 1) * DAY + hours.turns();
                }
            }
            kept.add(new Stretch(from, stretch.to()));
            kept.removeIf(each -> each.from() >= each.to());
            return kept;
        }
    }
}
