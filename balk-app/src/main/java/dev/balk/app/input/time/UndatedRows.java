package dev.balk.app.input.time;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.time.DayRollover.Days;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of a log without dates on one axis. Each sheet, and each value of a day column, is a part that follows
 * the one before.
 */
public final class UndatedRows {
    // Far enough that the gap between parts is never taken for idle time.
    private static final double APART = 1_024;

    private final Map<String, Part> parts = new LinkedHashMap<>();
    private int size;

    private static final class Part {
        final DoubleStream.Builder arrivals = DoubleStream.builder();
        final IntStream.Builder rows = IntStream.builder();
        final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    }

    /** Takes in the next row, through all the sheets. Its arrival is NaN if it has none to place. */
    public void add(String part, double arrival) {
        if (!Double.isNaN(arrival)) {
            Part own = parts.computeIfAbsent(part, each -> new Part());
            own.arrivals.add(arrival);
            own.rows.add(size);
            own.range.accept(arrival);
        }
        size++;
    }

    /** The day of each row, for times of day. */
    public double[] days(@Nullable Days stated, Refusals refusals, Set<String> notes) {
        double[] days = new double[size];
        int next = 0;
        for (Part part : parts.values()) {
            int[] own = DayRollover.days(part.arrivals.build().toArray(), stated)
                    .orElseThrow(() -> refusals.of("the log has no dates, and its times of day start over. Give --days"
                            + " many if that begins a new day, --days one if all rows are of one day, or --date COL."));
            int[] rows = part.rows.build().toArray();
            for (int i = 0; i < rows.length; i++) {
                days[rows[i]] = (double) next + own[i];
            }
            next += 1 + Arrays.stream(own).max().orElse(0);
        }
        notes.add("The log has no dates. Its times are taken to lie on "
                + (next == 1 ? "one day." : next + " days in a row."));
        return days;
    }

    /** What to add to the times of each row, for plain numbers. It is nothing unless the parts start over. */
    public double[] shifts(Set<String> notes) {
        List<DoubleSummaryStatistics> ranges =
                parts.values().stream().map(part -> part.range).toList();
        double[] shifts = new double[size];
        if (overlap(ranges) < 0) {
            return shifts;
        }
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        ranges.forEach(all::combine);
        double stride = APART * Math.scalb(1.0, 1 + Math.getExponent(all.getMax() - all.getMin()));
        int index = 0;
        for (Part part : parts.values()) {
            double shift = stride * index++;
            part.rows.build().forEach(row -> shifts[row] = shift);
        }
        notes.add("The times start over with each sheet or day, so each is a sitting of its own.");
        return shifts;
    }

    /** The index of a range that reaches past the middle of another, or −1. */
    public static int overlap(List<DoubleSummaryStatistics> ranges) {
        List<DoubleSummaryStatistics> sorted = new ArrayList<>(ranges);
        sorted.removeIf(range -> range.getCount() == 0);
        sorted.sort(Comparator.comparingDouble(DoubleSummaryStatistics::getAverage));
        for (int i = 1; i < sorted.size(); i++) {
            DoubleSummaryStatistics early = sorted.get(i - 1);
            DoubleSummaryStatistics late = sorted.get(i);
            if (late.getAverage() < early.getMax() || early.getAverage() > late.getMin()) {
                return ranges.indexOf(late);
            }
        }
        return -1;
    }
}
