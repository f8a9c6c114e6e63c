package dev.balk.app.input.log.columns;

import dev.balk.app.input.Unit;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Decimals.Mark;
import dev.balk.app.input.time.Durations;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamp.Date;
import dev.balk.app.input.time.Stamps;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How to read the cells of one column of times.
 *
 * @param form how it writes points in time, or null if it holds durations
 * @param unit that of a bare number, if it is known
 * @param scale what a bare number is multiplied by to be in the log's unit; for {@link TimeFormat#EPOCH}, divided by;
 *     for {@link TimeFormat#SERIAL}, the days added to it
 * @param perSecond what seconds are multiplied by to be in the log's unit
 * @param zone the local one for {@link TimeFormat#EPOCH} and for times with a zone, or null to leave them as they are
 */
public record Notation(
        @Nullable TimeFormat form,
        Mark mark,
        @Nullable Unit unit,
        double scale,
        double perSecond,
        @Nullable ZoneId zone) {
    private static final double SERIAL_OF_1970 = 25_569;
    private static final double LAST_SECOND = 7e9;

    Notation(@Nullable TimeFormat form, Mark mark, @Nullable Unit unit, double scale, double perSecond) {
        this(form, mark, unit, scale, perSecond, null);
    }

    /** For numbers or durations that are to stay in this unit. */
    static Notation asWritten(Mark mark, Unit unit) {
        return new Notation(
                TimeFormat.NUMBER, mark, unit, 1, Unit.SECOND.in(unit).doubleValue());
    }

    /** A plain number or a duration in the log's unit, or NaN. */
    public double amount(String cell) {
        double number = Decimals.parse(cell, mark);
        return Double.isNaN(number) ? Durations.seconds(cell, mark, unit) * perSecond : number * scale;
    }

    /** A point in time by the clock, or null. */
    public @Nullable Stamp stamp(String cell) {
        double number = form == TimeFormat.STAMP ? Double.NaN : Decimals.parse(cell, mark);
        if (form == null || Double.isNaN(number)) {
            return moved(Stamps.parse(cell));
        }
        return switch (form) {
            case EPOCH -> zone == null ? sinceEpoch(number / scale) : local(number / scale, zone);
            case SERIAL -> serial(number + scale);
            case DOTTED -> packed(100 * number, 100);
            case FOUR_DIGITS -> packed(number, 100);
            default -> packed(number, 1);
        };
    }

    /** A spreadsheet's days since 1900, which hold about a millisecond and are often saved with less. */
    public static @Nullable Stamp serial(double days) {
        double seconds = (days - SERIAL_OF_1970) * Stamp.DAY;
        double whole = Math.rint(seconds);
        return sinceEpoch(Math.abs(seconds - whole) < 0.005 ? whole : Math.rint(seconds * 1_000) / 1_000);
    }

    private @Nullable Stamp moved(@Nullable Stamp stamp) {
        if (zone == null || stamp == null || stamp.date() == null || Double.isNaN(stamp.offset())) {
            return stamp;
        }
        return local(stamp.date().day(DateOrder.YMD) * Stamp.DAY + stamp.seconds() - stamp.offset(), zone);
    }

    private static @Nullable Stamp local(double seconds, ZoneId zone) {
        if (sinceEpoch(seconds) == null) {
            return null;
        }
        int offset = offset(seconds, zone);
        Stamp local = sinceEpoch(seconds + offset);
        return local == null ? null : new Stamp(local.date(), local.seconds(), offset);
    }

    /** In seconds east of Greenwich. */
    static int offset(double sinceEpoch, ZoneId zone) {
        return zone.getRules()
                .getOffset(Instant.ofEpochSecond((long) sinceEpoch))
                .getTotalSeconds();
    }

    private static @Nullable Stamp sinceEpoch(double seconds) {
        if (!(seconds >= Stamp.DAY && seconds < LAST_SECOND)) {
            return null;
        }
        double day = Math.floor(seconds / Stamp.DAY);
        LocalDate date = LocalDate.ofEpochDay((long) day);
        return new Stamp(
                new Date(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), DateOrder.YMD),
                seconds - day * Stamp.DAY,
                Double.NaN);
    }

    /** Digits that, times the factor, are hhmmss. */
    private static @Nullable Stamp packed(double number, int factor) {
        if (number < 0 || number * factor > 240_000 || Math.abs(number - Math.rint(number)) > 1e-6) {
            return null;
        }
        int digits = (int) Math.rint(number) * factor;
        int hours = digits / 10_000;
        int minutes = digits / 100 % 100;
        int seconds = digits % 100;
        return minutes < 60 && seconds < 60
                ? new Stamp(null, 3_600.0 * hours + 60 * minutes + seconds, Double.NaN)
                : null;
    }
}
