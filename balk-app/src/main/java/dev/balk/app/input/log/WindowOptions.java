package dev.balk.app.input.log;

import dev.balk.InputException;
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
import dev.balk.estimation.days.DayEstimator;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options that say which time counts, as they were typed. Their meaning depends on the log's kind of times. */
public record WindowOptions(
        @Nullable String hours,
        @Nullable String weekdays,
        @Nullable String from,
        @Nullable String to,
        @Nullable String gap,
        @Nullable String by) {

    /** Checks what can be checked before a long read. */
    public WindowOptions {
        if (hours != null) {
            daily(hours);
        }
        if (weekdays != null) {
            Weekdays.parse(weekdays);
        }
        if (by != null) {
            length(by);
        }
    }

    public WindowOptions withPeriods(String length) {
        return new WindowOptions(hours, weekdays, from, to, gap, length);
    }

    Estimator applyTo(Estimator estimator, Reading reading, @Nullable Unit unit) {
        Estimator within = estimator.withWindow(window(reading.axis(), reading.dated()));
        return gap == null ? within : within.withGap(gap(gap, unit));
    }

    /** The estimator of days, totals and arrivals for a log. */
    DayEstimator days(ReadLog.Account log, @Nullable Integer servers) {
        DayEstimator days = DayEstimator.standard().withWindow(window(log.axis(), log.dated()));
        days = servers == null ? days : days.withServers(servers);
        days = gap == null ? days : days.withGap(gap(gap, log.unit()));
        days = log.axis() == null ? days : days.withClockTimes(log.axis().wallClock());
        return by == null ? days : days.withPeriods(length(by));
    }

    Window window(@Nullable ClockAxis axis, boolean dated) {
        double first = from == null ? Double.NEGATIVE_INFINITY : instant("--from", from, axis, dated, 0);
        double last = to == null ? Double.POSITIVE_INFINITY : instant("--to", to, axis, dated, Stamp.DAY);
        if (first >= last) {
            throw new BadInput("--from is not before --to. Swap them.");
        }
        if (weekdays != null && (axis == null || !dated)) {
            throw refusal("--weekdays", weekdays, "the log has no dates. Pick its days with --sheet or --where.");
        }
        if (axis == null && hours != null) {
            throw refusal("--hours", hours, "the log has plain numbers, not times of day. Use --from and --to.");
        }
        if (axis == null && by != null) {
            throw refusal(
                    "--by", by, "the log has plain numbers, not times of day. Fit its parts with --from and --to.");
        }
        return axis == null || (hours == null && weekdays == null)
                ? Window.between(first, last)
                : eachDay(axis, first, last);
    }

    /** Hours that cross midnight belong to the day on which they start. */
    private Window eachDay(ClockAxis axis, double first, double last) {
        double[] daily = hours == null ? new double[] {0, 0} : daily(hours);
        Set<DayOfWeek> chosen = weekdays == null ? EnumSet.allOf(DayOfWeek.class) : Weekdays.parse(weekdays);
        List<Window> windows = new ArrayList<>();
        for (double day = axis.firstDay() - 1; day <= axis.lastDay(); day++) {
            double opens = Math.max(first, axis.local(day, daily[0]));
            double closes = Math.min(last, axis.local(daily[1] <= daily[0] ? day + 1 : day, daily[1]));
            if (opens < closes
                    && chosen.contains(LocalDate.ofEpochDay((long) day).getDayOfWeek())) {
                windows.add(Window.between(opens, closes));
            }
        }
        return Window.union(windows);
    }

    private static Duration length(String by) {
        String text = by.strip().toLowerCase(Locale.ROOT);
        Duration length = switch (text) {
            case "hour", "hourly", "hours", "h" -> Duration.ofHours(1);
            case "half-hour", "halfhour" -> Duration.ofMinutes(30);
            case "quarter-hour" -> Duration.ofMinutes(15);
            case "minute", "min" -> Duration.ofMinutes(1);
            case "day" -> Duration.ofDays(1);
            // A bare number would be seconds, which nobody means.
            default -> text.matches("\\d.*[a-z]") ? Numbers.duration("--by", text) : Duration.ZERO;
        };
        try {
            var unused = DayEstimator.standard().withPeriods(length);
            return length;
        } catch (InputException e) {
            throw refusal("--by", by, "it needs whole minutes that divide a day, as in hour, 30min, 15min or 2h.");
        }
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
    private static double instant(
            String option, String text, @Nullable ClockAxis axis, boolean dated, double timeOfDay) {
        if (axis == null) {
            return Numbers.parse(option, text).doubleValue();
        }
        if (!dated) {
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
