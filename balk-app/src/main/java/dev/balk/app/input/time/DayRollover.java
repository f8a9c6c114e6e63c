package dev.balk.app.input.time;

import static dev.balk.app.input.time.Stamp.HOUR;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the day of each row in a log that has only times of day. */
public final class DayRollover {

    private static final double SHORTEST_BREAK = 8 * HOUR;
    private static final double LATEST_STRAGGLER = 22 * HOUR;

    private DayRollover() {}

    /** Whether times of day that start over are the same day again. */
    public enum Days {
        ONE,
        MANY
    }

    /** The day of each time, from 0; empty if the times start over and may be of one day or of several. */
    static Optional<int[]> days(double[] times, @Nullable Days stated) {
        int forward = 0;
        int back = 0;
        for (int i = 1; i < times.length; i++) {
            double step = Math.IEEEremainder(times[i] - times[i - 1], Stamp.DAY);
            forward += step > 0 ? 1 : 0;
            back += step < 0 ? 1 : 0;
        }
        boolean shuffled = Math.min(forward, back) >= 2 && 3 * Math.min(forward, back) > Math.max(forward, back);
        // Counted from the dawn, a night shift is like any other day.
        double dawn = dawn(times);
        double[] turned = times.clone();
        Arrays.setAll(turned, i -> times[i] - dawn + (times[i] < dawn ? Stamp.DAY : 0));
        int[] days = new int[times.length];
        boolean ordered = stated == null ? !shuffled : stated == Days.MANY;
        if (ordered && !follow(turned, back > forward ? -1 : 1, stated == Days.MANY, days)) {
            return Optional.empty();
        }
        Arrays.setAll(days, i -> days[i] + (times[i] < dawn ? 1 : 0));
        int first = Arrays.stream(days).min().orElse(0);
        Arrays.setAll(days, i -> days[i] - first);
        return Optional.of(days);
    }

    /** The first time after the longest empty stretch of the clock, if that is long and not around midnight; or 0. */
    private static double dawn(double[] times) {
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        double dawn = 0;
        double longest = Math.max(SHORTEST_BREAK, sorted[0] + Stamp.DAY - sorted[sorted.length - 1]);
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] - sorted[i - 1] > longest) {
                longest = sorted[i] - sorted[i - 1];
                dawn = sorted[i];
            }
        }
        return dawn;
    }

    /** Fills in the days of rows that are in order, and tells whether that left no doubt. */
    private static boolean follow(double[] times, int direction, boolean many, int[] days) {
        int day = 0;
        double last = times[0];
        for (int i = 1; i < times.length; i++) {
            double step = direction * (times[i] - last);
            if (isStray(times, i, last)) {
                days[i] = day;
                continue;
            }
            if (step > LATEST_STRAGGLER && day != 0) {
                day -= direction;
            } else if (step < -Stamp.DAY / 2 || (step < -HOUR && many)) {
                day += direction;
            } else if (step < -HOUR && overlaps(times, i)) {
                return false;
            }
            days[i] = day;
            last = times[i];
        }
        return true;
    }

    // One time far from both its neighbours, such as a mistyped hour, turns no day.
    private static boolean isStray(double[] times, int at, double last) {
        double distance = Math.abs(times[at] - last);
        return at + 1 < times.length
                && distance > HOUR
                && distance < LATEST_STRAGGLER
                && 3 * Math.abs(times[at + 1] - last) < Math.abs(times[at + 1] - times[at]);
    }

    /** Whether the rows from here on cover any of the same hours as those before. If not, the day does not matter. */
    private static boolean overlaps(double[] times, int at) {
        var before = Arrays.stream(times, 0, at).summaryStatistics();
        var after = Arrays.stream(times, at, times.length).summaryStatistics();
        return times.length - at > 2 && at > 2 && before.getMin() < after.getMax() && after.getMin() < before.getMax();
    }
}
