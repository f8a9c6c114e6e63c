package dev.balk.app.input.log;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.shapes.VisitReader.Reading;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import dev.balk.estimation.Estimator;
import dev.balk.estimation.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that say which time counts, as they were typed. Their meaning depends on the log's kind of times. */
public record WindowOptions(
        @Nullable String hours,
        @Nullable String from,
        @Nullable String to,
        @Nullable String gap) {

    /** Checks what can be checked before a long read. */
    public WindowOptions {
        if (hours != null) {
            daily(hours);
        }
    }

    Estimator applyTo(Estimator estimator, Reading reading, @Nullable Unit unit) {
        double first = from == null ? Double.NEGATIVE_INFINITY : instant("--from", from, reading, 0);
        double last = to == null ? Double.POSITIVE_INFINITY : instant("--to", to, reading, Stamp.DAY);
        if (first >= last) {
            throw new BadInput("--from is not before --to. Swap them.");
        }
        Estimator within =
                estimator.withWindow(hours == null ? Window.between(first, last) : days(hours, reading, first, last));
        return gap == null ? within : within.withGap(gap(gap, unit));
    }

    private static Window days(String hours, Reading reading, double first, double last) {
        ClockAxis axis = reading.axis();
        if (axis == null) {
            throw refusal("--hours", hours, "the log has plain numbers, not times of day. Use --from and --to.");
        }
        double[] daily = daily(hours);
        List<Window> windows = new ArrayList<>();
        for (double day = axis.firstDay() - 1; day <= axis.lastDay(); day++) {
            double opens = Math.max(first, axis.local(day, daily[0]));
            double closes = Math.min(last, axis.local(daily[1] <= daily[0] ? day + 1 : day, daily[1]));
            if (opens < closes) {
                windows.add(Window.between(opens, closes));
            }
        }
        return Window.union(windows);
    }

    private static double[] daily(String hours) {
        String[] ends = Cells.clean(hours).split("\\s*[-\u2013]\\s*", -1);
        double[] seconds = new double[ends.length];
        for (int i = 0; i < ends.length; i++) {
            Stamp stamp = Stamps.parse(ends[i].matches("\\d\\d?") ? ends[i] + ":00" : ends[i]);
            seconds[i] = stamp == null || stamp.date() != null ? Double.NaN : stamp.seconds();
        }
        if (ends.length != 2 || Double.isNaN(seconds[0] + seconds[1]) || seconds[0] == seconds[1]) {
            throw refusal("--hours", hours, "it needs two times of day, as in 9-12, 11:30-14:00 or 22-6.");
        }
        return seconds;
    }

    /** A date alone stands for this many seconds after its midnight. */
    private static double instant(String option, String text, Reading reading, double timeOfDay) {
        ClockAxis axis = reading.axis();
        if (axis == null) {
            return Numbers.parse(option, text).doubleValue();
        }
        if (!reading.dated()) {
            throw refusal(option, text, "the log has no dates. Use --hours, --sheet or --where.");
        }
        Stamp stamp = Stamps.parse(Cells.clean(text));
        Stamp.Date date = stamp == null ? null : stamp.date();
        double day = date == null || date.fixed() == null ? Double.NaN : date.day(DateOrder.YMD);
        if (stamp == null || Double.isNaN(day)) {
            throw refusal(option, text, "it needs a date with the year first, as in 2024-03-05 or 2024-03-05T14:30.");
        }
        double seconds = stamp.hasTime() ? stamp.seconds() : timeOfDay;
        return Double.isNaN(stamp.offset()) ? axis.local(day, seconds) : axis.at(day, seconds, stamp.offset());
    }

    private static double gap(String text, @Nullable Unit unit) {
        double bare = Decimals.parse(text, Decimals.Mark.POINT);
        double gap = unit == null || !Double.isNaN(bare)
                ? Numbers.parse("--gap", text).doubleValue()
                : Numbers.duration("--gap", text).toNanos()
                        * Unit.NANOSECOND.in(unit).doubleValue();
        if (gap <= 0) {
            throw refusal("--gap", text, "it must be positive. Give a time above 0.");
        }
        return gap;
    }

    private static BadInput refusal(String option, String text, String advice) {
        return new BadInput(option + " is " + Echo.value(text) + ": " + advice);
    }
}
