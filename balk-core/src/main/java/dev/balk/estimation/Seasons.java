package dev.balk.estimation;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.balk.estimation.Variation.Scale;
import dev.balk.estimation.numerics.Sittings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The arrivals by hour, by day and by part of the record, over the time in which every arrival was recorded. */
final class Seasons {
    static final int HOURS = 24;

    private static final int PARTS = 8;
    private static final int WEEK = 7;
    // The standard deviation over the mean of a rate that rises steadily by half.
    private static final double LEAST_VARIATION = 0.115;
    // Shared by the four scales besides the hour.
    private static final double SIGNIFICANCE = 2.5e-4;

    private final Window window;
    private final Optional<DoubleUnaryOperator> clock;
    private final double shortest;
    private final double partLength;
    private final Cell[] hours = Stream.generate(Cell::new).limit(HOURS).toArray(Cell[]::new);
    private final int[] parts = new int[PARTS];
    private final SortedMap<Integer, Cell> days = new TreeMap<>();
    private Cell today = new Cell();
    private double firstDay = Double.NaN;
    private double lastDay = Double.NaN;
    private double watched;

    private static final class Cell {
        int arrivals;
        double time;
    }

    Seasons(Window window, Optional<DoubleUnaryOperator> clock, Demand demand) {
        this.window = window;
        this.clock = clock;
        shortest = Residuals.FEWEST_EXPECTED / demand.arrivalRate().mean();
        partLength = demand.time() / PARTS;
    }

    static int hour(double time) {
        return Math.floorMod((long) Math.floor(time / Sittings.HOUR), HOURS);
    }

    void elapse(double from, double to) {
        watched += window.overlap(from, to);
        for (double at = from; clock.isPresent() && at < to; ) {
            double next = Math.min(to, (Math.floor(at / Sittings.HOUR) + 1) * Sittings.HOUR);
            double time = window.overlap(at, next);
            if (time > 0) {
                double shown = clock.get().applyAsDouble(at);
                hours[hour(shown)].time += time;
                day(shown).time += time;
            }
            at = next;
        }
    }

    void arrive(double time) {
        parts[Math.min(PARTS - 1, (int) (watched / partLength))]++;
        if (clock.isPresent()) {
            double shown = clock.get().applyAsDouble(time);
            hours[hour(shown)].arrivals++;
            day(shown).arrivals++;
        }
    }

    private Cell day(double time) {
        double day = Math.floor(time / Sittings.DAY);
        if (day != lastDay) {
            firstDay = days.isEmpty() ? day : firstDay;
            lastDay = day;
            today = days.computeIfAbsent((int) (day - firstDay), key -> new Cell());
        }
        return today;
    }

    /** The hours in which enough arrivals are expected for a test. Without three of those, equal parts. */
    List<Period> periods() {
        return List.copyOf((byHour().isEmpty() ? byPart() : byHour()).values());
    }

    /** How the rate varies within a day, within a week, and over the record. */
    List<Variation> variations() {
        List<Variation> found = new ArrayList<>();
        boolean hourly = !byHour().isEmpty();
        if (Diagnostics.vary(periods())) {
            found.add(hourly ? examples(Scale.HOUR, byHour()) : examples(Scale.PART, byPart()));
        }
        int span = days.isEmpty() ? 0 : days.lastKey() + 1;
        // One day alone says nothing about its weekday or its week.
        Optional<Variation> weekdays = test(Scale.WEEKDAY, byDay(day -> Math.floorMod((long) firstDay + day, WEEK), 2));
        // A week that the record cuts short has other weekdays than the rest.
        SortedMap<Integer, Period> weeks = byDay(day -> day / WEEK, 2).headMap(span / WEEK + 1);
        Optional<Variation> longer = test(Scale.WEEK, weeks)
                .or(() -> weekdays.isPresent() ? Optional.empty() : test(Scale.DAY, byDay(day -> day, 1)));
        if (longer.isPresent() || weekdays.isPresent()) {
            found.removeIf(each -> each.scale() == Scale.PART);
        }
        weekdays.ifPresent(found::add);
        longer.or(() -> found.isEmpty() && hourly ? test(Scale.PART, byPart()) : Optional.empty())
                .ifPresent(found::add);
        return List.copyOf(found);
    }

    private SortedMap<Integer, Period> byHour() {
        SortedMap<Integer, Period> periods = new TreeMap<>();
        for (int hour = 0; hour < HOURS; hour++) {
            if (hours[hour].time >= shortest) {
                periods.put(hour, new Period(OptionalInt.of(hour), hours[hour].arrivals, hours[hour].time));
            }
        }
        return periods.size() < 3 ? new TreeMap<>() : periods;
    }

    private SortedMap<Integer, Period> byPart() {
        SortedMap<Integer, Period> periods = new TreeMap<>();
        for (int part = 0; part < PARTS && partLength >= shortest; part++) {
            periods.put(part + 1, new Period(OptionalInt.empty(), parts[part], partLength));
        }
        return periods;
    }

    private SortedMap<Integer, Period> byDay(IntUnaryOperator group, int fewestDays) {
        SortedMap<Integer, Period> periods = new TreeMap<>();
        days.forEach((day, cell) -> periods.merge(
                group.applyAsInt(day) + 1,
                new Period(OptionalInt.empty(), cell.arrivals, cell.time),
                (one, other) ->
                        new Period(OptionalInt.empty(), one.arrivals() + other.arrivals(), one.time() + other.time())));
        Map<Integer, Long> sizes =
                days.keySet().stream().collect(groupingBy(day -> group.applyAsInt(day) + 1, counting()));
        periods.entrySet()
                .removeIf(each ->
                        each.getValue().time() < shortest || sizes.getOrDefault(each.getKey(), 0L) < fewestDays);
        return periods;
    }

    // Among hundreds of days, chance alone sets two far apart. So the size is what is left after chance.
    private static Optional<Variation> test(Scale scale, Map<Integer, Period> periods) {
        List<Period> all = List.copyOf(periods.values());
        if (Diagnostics.chanceOfOneRate(all) >= SIGNIFICANCE) {
            return Optional.empty();
        }
        Variation variation = examples(scale, periods);
        double excess = (Diagnostics.chiSquared(all) - (all.size() - 1))
                / all.stream().mapToDouble(Period::arrivals).sum();
        double chance = (1 + Math.sqrt(2 * Math.log(all.size()))) / 2;
        return excess >= LEAST_VARIATION * LEAST_VARIATION
                        || limit(variation.busy(), -chance)
                                >= Diagnostics.LEAST_RATIO * limit(variation.quiet(), chance)
                ? Optional.of(variation)
                : Optional.empty();
    }

    // Judged by their intervals, so that a period which was hardly watched is not the example.
    private static Variation examples(Scale scale, Map<Integer, Period> periods) {
        Map.Entry<Integer, Period> quiet =
                Collections.min(periods.entrySet(), Comparator.comparingDouble(each -> limit(each.getValue(), 1)));
        Map.Entry<Integer, Period> busy =
                Collections.max(periods.entrySet(), Comparator.comparingDouble(each -> limit(each.getValue(), -1)));
        return new Variation(scale, quiet.getKey(), quiet.getValue(), busy.getKey(), busy.getValue());
    }

    // The square root of a Poisson count has a standard deviation of about a half.
    private static double limit(Period period, double side) {
        return Math.pow(Math.max(0, Math.sqrt(period.arrivals()) + side), 2) / period.time();
    }
}
