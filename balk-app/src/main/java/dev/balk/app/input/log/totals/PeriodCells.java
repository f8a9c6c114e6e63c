package dev.balk.app.input.log.totals;

import dev.balk.app.input.log.columns.Notation;
import dev.balk.app.input.periods.Clock;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the ways in which machines say when a period is as those of a planner's table. */
final class PeriodCells {
    private static final Pattern TWO_STAMPS =
            Pattern.compile("(.{8,40}?:.{2,16}?)(?:/| - | to | \u2013 )(.{8,40}:.{2,16})");
    private static final Pattern EPOCH = Pattern.compile("([1-3]\\d{9})(?:\\d{3}|\\.0++)?");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}(?:[.,]\\d++)?");
    private static final Pattern HIDDEN_DAYS = Pattern.compile("^\\d++ days?, ");

    private PeriodCells() {}

    /** The start in a cell. */
    static String plain(String cell) {
        return ends(cell, 0).get(0);
    }

    /** The start in a cell, and the end if that has a date too. */
    static List<String> ends(String cell, int serialShift) {
        Matcher epoch = EPOCH.matcher(cell);
        if (epoch.matches()) {
            return List.of(Instant.ofEpochSecond(Long.parseLong(epoch.group(1))).toString());
        }
        Stamp serial = SERIAL.matcher(cell).matches()
                ? Notation.serial(Decimals.parse(cell.replace(',', '.'), Decimals.Mark.POINT) + serialShift)
                : null;
        if (serial != null && serial.date() != null) {
            // A serial number is often saved with too few digits for its seconds.
            int seconds = Clock.MINUTE * (int) Math.round(serial.seconds() / Clock.MINUTE);
            long day = (long) serial.date().day(DateOrder.YMD) + seconds / Clock.DAY;
            return List.of(LocalDate.ofEpochDay(day) + " " + Clock.start(seconds));
        }
        Matcher two = TWO_STAMPS.matcher(cell);
        return two.matches() && isDated(two.group(1)) && isDated(two.group(2))
                ? List.of(two.group(1), two.group(2))
                : List.of(HIDDEN_DAYS.matcher(cell).replaceFirst(""));
    }

    private static boolean isDated(String text) {
        Stamp stamp = Stamps.parse(text);
        return stamp != null && stamp.date() != null;
    }
}
