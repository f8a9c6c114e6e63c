package dev.balk.app.input.log;

import dev.balk.app.input.log.LogOptions.Days;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the day of each row in a log that has only times of day. */
final class Midnights {
    private static final double HOUR = 3_600;
    private static final double SHORTEST_DAYTIME = 8 * HOUR;
    private static final double LATEST_STRAGGLER = 22 * HOUR;

    private Midnights() {}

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
        if (stated == Days.ONE || (stated == null && shuffled)) {
            return Optional.of(oneDay(times));
        }
        return inOrder(times, back > forward ? -1 : 1, stated == Days.MANY);
    }

    /** The times lie within 24 hours. They cross midnight if there is a long empty stretch between them. */
    private static int[] oneDay(double[] times) {
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        double dawn = 0;
        double longest = times.length == 0 ? 0 : Math.max(SHORTEST_DAYTIME, sorted[0] + Stamp.DAY - sorted[sorted.length - 1]);
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] - sorted[i - 1] > longest) {
                longest = sorted[i] - sorted[i - 1];
                dawn = sorted[i];
            }
        }
        int[] days = new int[times.length];
        for (int i = 0; i < days.length; i++) {
            days[i] = times[i] < dawn ? 1 : 0;
        }
        return days;
    }

    private static Optional<int[]> inOrder(double[] times, int direction, boolean many) {
        int[] days = new int[times.length];
        int day = 0;
        boolean crossed = false;
        double last = Double.NaN;
        for (int i = 0; i < times.length; i++) {
            double step = direction * (times[i] - last);
            boolean returns = i + 1 < times.length && Math.abs(times[i + 1] - last) < HOUR;
            if (step > LATEST_STRAGGLER && crossed) {
                day -= direction;
            } else if (Math.abs(step) > HOUR && Math.abs(step) < LATEST_STRAGGLER && returns) {
                // One stray time, such as a mistyped hour, turns no day.
                days[i] = day;
                continue;
            } else if (step < -Stamp.DAY / 2 || (step < -HOUR && many)) {
                day += direction;
                crossed = true;
            } else if (step < -HOUR && overlaps(times, i)) {
                return Optional.empty();
            }
            days[i] = day;
            last = times[i];
        }
        int first = Arrays.stream(days).min().orElse(0);
        return Optional.of(crossed ? Arrays.stream(days).map(each -> each - first).toArray() : oneDay(times));
    }

    /** Whether the rows from here on cover any of the same hours as those before. If not, the day does not matter. */
    private static boolean overlaps(double[] times, int at) {
        var before = Arrays.stream(times, 0, at).summaryStatistics();
        var after = Arrays.stream(times, at, times.length).summaryStatistics();
        return times.length - at > 2 && at > 2 && before.getMin() < after.getMax() && after.getMin() < before.getMax();
    }
}
