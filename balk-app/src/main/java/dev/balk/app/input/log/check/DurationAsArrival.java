package dev.balk.app.input.log.check;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A column such as "time to registration" that is taken for the arrival. Arrivals spread over many stays and mostly
 * follow the rows. Durations are in no order, repeat, and would put everybody in the system at once.
 */
final class DurationAsArrival implements Check {
    private static final int FEWEST = 8;
    private static final double AGREES = 0.9;
    private static final Pattern LAG = Pattern.compile(
            "(?i:time|min(?:ute)?s?|sec(?:ond)?s?|hours?|days?)[ _.-]*" + "(?i:to|until|till)(?![a-z])");

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        Layout layout = trial.layout();
        Column arrival = layout.column(Role.ARRIVAL);
        if (trial.reshaped() || layout.hasGaps() || arrival.holdsDates()) {
            return Optional.empty();
        }
        double[] values = values(layout, arrival, false);
        double[] known = Arrays.stream(values).filter(each -> each > 0).toArray();
        boolean unordered = unordered(known);
        boolean repeated = 2 * Arrays.stream(known).distinct().count() <= known.length;
        boolean named = LAG.matcher(arrival.name()).find();
        if (known.length < FEWEST || !(unordered || repeated)) {
            return Optional.empty();
        }
        List<Column> stamps = layout.heading.columns().stream()
                .filter(each -> layout.unused().contains(each)
                        || each.equals(layout.columns().get(Role.DATE)))
                .filter(each -> isStamp(layout, each))
                .toList();
        if (stamps.stream().anyMatch(each -> agrees(values, layout, each))
                || (stamps.isEmpty() && !(unordered && (repeated || named)))) {
            return Optional.empty();
        }
        Optional<Trial> head = trial.attempt(trial.options());
        if (head.isPresent() && !named) {
            double[] ends = ends(head.get());
            if (stamps.stream().anyMatch(each -> agrees(ends, layout, each))) {
                return Optional.empty();
            }
        }
        double stays = head.isPresent() ? stays(head.get()) : Double.NaN;
        boolean small = Double.isNaN(stays) ? !stamps.isEmpty() && !arrival.holdsClockTimes() : stays < 1;
        String evidence = arrival.label() + " holds " + (small ? "small " : "") + "values "
                + (unordered ? "in no order" : "that repeat") + ", such as "
                + Refusals.listed(arrival.sample().stream().distinct().limit(3).toList())
                + ", like durations and not like arrivals";
        if (stamps.isEmpty()) {
            return named || (small && known.length >= 3 * FEWEST && !layout.has(Role.DEPARTURE))
                    ? withoutRival(trial, evidence)
                    : Optional.empty();
        }
        boolean outOfStep = unordered
                && !arrival.holdsClockTimes()
                && stamps.stream().anyMatch(each -> !unordered(values(layout, each, false)));
        // Numbers that no other time shares an axis with have nothing to show that they are points on one.
        boolean clear = small || named || !(layout.has(Role.START) || layout.has(Role.DEPARTURE));
        return small || named || outOfStep ? among(stamps, clear, trial, evidence) : Optional.empty();
    }

    private static Optional<Verdict> withoutRival(Trial trial, String evidence) {
        String all = evidence + ".";
        return trial.guessed(Role.ARRIVAL)
                ? Verdict.stop(all + " " + trial.layout().heading.described() + " Name the time at which each came with"
                        + " --arrival COL; a log without one cannot be fitted.")
                : Verdict.doubt(all);
    }

    private static Optional<Verdict> among(List<Column> stamps, boolean clear, Trial trial, String evidence)
            throws IOException {
        String options = stamps.stream()
                .map(each -> Words.option(trial, Role.ARRIVAL, each))
                .collect(Collectors.joining(" or "));
        String unused = stamps.stream().map(Column::label).collect(Collectors.joining(" and "));
        if (!trial.guessed(Role.ARRIVAL)) {
            return Verdict.doubt(evidence + ", while the times in " + unused + " are not used. If those say when"
                    + " customers came, give " + options + ".");
        }
        if (clear && stamps.size() == 1) {
            LogOptions other = trial.with(Role.ARRIVAL, stamps.get(0));
            Optional<Trial> tried = trial.attempt(other);
            if (tried.isPresent() && stays(tried.get()) >= 1 && !SpoilingColumn.spoilt(tried.get())) {
                return Verdict.better(other, evidence + ", so the arrivals are taken from " + unused + ".");
            }
        }
        return Verdict.stop(evidence + ", while the times in " + unused + " are not used. Name the one that says when"
                + " customers came: " + options + ", or "
                + Words.option(trial, Role.ARRIVAL, trial.layout().column(Role.ARRIVAL)) + " if it is no duration.");
    }

    /** When the customer of each of the first rows left, or NaN. */
    private static double[] ends(Trial trial) throws IOException {
        Map<Integer, Double> ends = new HashMap<>();
        trial.evidence().sample().forEach(each -> ends.putIfAbsent(each.line(), each.written() + each.stay()));
        return trial.layout().heading.rows().stream()
                .mapToDouble(row -> ends.getOrDefault(row.number(), Double.NaN))
                .toArray();
    }

    /** Over how many mean stays the arrivals spread. */
    private static double stays(Trial trial) throws IOException {
        return trial.arrivalsAlone()
                ? Double.NaN
                : trial.crowd().spread() / trial.crowd().mean(Seen::stay);
    }

    private static boolean isStamp(Layout layout, Column column) {
        boolean clock = column.holdsClockTimes() && !column.holdsOnlyDates();
        return (clock || (column.namesATime() && column.holdsEpochs()))
                && 2 * Arrays.stream(values(layout, column, false)).distinct().count()
                        > layout.heading.rows().size();
    }

    /** Whether some values keep step with a column of times, as seconds since opening do. */
    private static boolean agrees(double[] values, Layout layout, Column stamp) {
        return correlation(values, values(layout, stamp, false)) > AGREES
                || correlation(values, values(layout, stamp, true)) > AGREES;
    }

    private static double correlation(double[] these, double[] those) {
        int[] both = IntStream.range(0, these.length)
                .filter(i -> these[i] > 0 && !Double.isNaN(those[i]))
                .toArray();
        double x = Arrays.stream(both).mapToDouble(i -> these[i]).average().orElse(0);
        double y = Arrays.stream(both).mapToDouble(i -> those[i]).average().orElse(0);
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int i : both) {
            xy += (these[i] - x) * (those[i] - y);
            xx += (these[i] - x) * (these[i] - x);
            yy += (those[i] - y) * (those[i] - y);
        }
        return xy / Math.sqrt(xx * yy);
    }

    private static boolean unordered(double[] values) {
        int up = 0;
        int down = 0;
        for (int i = 1; i < values.length; i++) {
            up += values[i] > values[i - 1] ? 1 : 0;
            down += values[i] < values[i - 1] ? 1 : 0;
        }
        return 4 * Math.min(up, down) > up + down;
    }

    /** The first rows as numbers, well enough to compare them with each other. */
    private static double[] values(Layout layout, Column column, boolean timeOfDay) {
        return layout.heading.rows().stream()
                .mapToDouble(row -> value(row.cell(column.index()), timeOfDay))
                .toArray();
    }

    private static double value(String cell, boolean timeOfDay) {
        double number = Decimals.parse(cell, Decimals.Mark.POINT);
        Stamp stamp = Double.isNaN(number) ? Stamps.parse(cell) : null;
        if (stamp == null) {
            return timeOfDay ? number % Stamp.DAY : number;
        }
        Stamp.Date date = timeOfDay ? null : stamp.date();
        double day = date == null ? 0 : date.day(DateOrder.DMY);
        return Stamp.DAY * (date != null && Double.isNaN(day) ? date.day(DateOrder.MDY) : day) + stamp.seconds();
    }
}
