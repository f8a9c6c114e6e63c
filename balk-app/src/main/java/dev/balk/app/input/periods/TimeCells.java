package dev.balk.app.input.periods;

import static dev.balk.app.input.periods.Clock.DAY;
import static dev.balk.app.input.periods.Clock.HOUR;
import static dev.balk.app.input.periods.Clock.MINUTE;

import dev.balk.app.input.Value;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of day in a table. What a bare number such as 830 or 8.5 means is settled by all of them together. */
public final class TimeCells {
    private static final String TIME = "\\d{1,4}(?:[:.,h]\\d\\d?+(?::\\d\\d)?)?+(?: ?[ap]\\.?m\\.?| ?h)?+";
    private static final Pattern RANGE =
            Pattern.compile("(?i)(" + TIME + ") *+(?:[-\u2010-\u2015~]|to|bis) *+(" + TIME + ")(?: uhr)?");
    private static final Pattern AFTER_DAY =
            Pattern.compile("(?i)(.{2,40}?)(?:,? (?:at )?|(?<=\\d)[T_])(\\d{1,2}(?::\\d| ?[ap]\\.?m).*)");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,4}(?:[.,]\\d{1,20})?");
    private static final Pattern HALF = Pattern.compile("(?i).*[ap]\\.?m\\.?");

    /** A start, and the end if the cell is a range like 08:00-08:30. */
    public record Times(int from, @Nullable Integer to) {}

    private enum Bare {
        HOURS("hours, so that 8.5 is 08:30"),
        HOURS_POINT_MINUTES("hours and minutes, so that 8.30 is 08:30"),
        COMPACT("hours and minutes, so that 830 is 08:30"),
        DAYS("parts of a day, as a spreadsheet keeps them");

        final String words;

        Bare(String words) {
            this.words = words;
        }
    }

    private final Bare bare;

    public TimeCells(List<String> cells, List<String> notes) {
        List<Double> numbers = new ArrayList<>();
        for (String cell : cells) {
            parts(cell).stream()
                    .filter(part -> NUMBER.matcher(part).matches())
                    .forEach(part -> numbers.add(part.matches("0\\d{3}") ? 1e4 : number(part)));
        }
        if (numbers.stream().anyMatch(number -> number > 24.99)) {
            bare = Bare.COMPACT;
        } else if (numbers.stream().allMatch(number -> number <= 1)
                && numbers.stream().anyMatch(number -> Math.abs(100 * number - Math.rint(100 * number)) > 1e-6)) {
            bare = Bare.DAYS;
        } else {
            bare = numbers.stream().allMatch(number -> 4 * number % 1 == 0) ? Bare.HOURS : Bare.HOURS_POINT_MINUTES;
        }
        if (!numbers.isEmpty()) {
            notes.add("Times of day without a colon are read as " + bare.words + ".");
        }
    }

    /** Whether a cell is a time of day that cannot be a plain number. */
    public static boolean isClock(String cell) {
        String first = parts(cell).get(0);
        return isTime(cell) && (!NUMBER.matcher(first).matches() || !first.equals(cell) || cell.matches("0\\d{3}"));
    }

    public static boolean isTime(String cell) {
        String first = parts(cell).get(0);
        return NUMBER.matcher(first).matches() || stamp(first) != null;
    }

    /** The date or the weekday before the time in a cell; empty if it has none. */
    public static String dayIn(String cell) {
        Matcher both = AFTER_DAY.matcher(cell);
        // A spreadsheet puts a time without a date on its day zero.
        return hasDay(both) && !both.group(1).matches(".*\\b(?:1899|1900)\\b.*") ? both.group(1) : "";
    }

    /** A cell of a day column, which may have a time of midnight after its date. */
    public static String withoutTime(String cell) {
        return dayIn(cell).isEmpty() ? cell : dayIn(cell);
    }

    private static boolean hasDay(Matcher both) {
        return both.matches() && Days.isOne(both.group(1));
    }

    /** The one or two times in a cell. */
    private static List<String> parts(String cell) {
        if (cell.length() > 100) {
            return List.of("");
        }
        Matcher both = AFTER_DAY.matcher(cell);
        boolean dated = hasDay(both);
        String times = dated ? both.group(2) : cell;
        Matcher range = RANGE.matcher(times);
        // After a full time, -05:00 is a zone.
        boolean zone = dated && (times.matches("\\d\\d:\\d\\d:\\d\\d-.{2,5}") || cell.contains("T" + times));
        return range.matches() && !zone ? List.of(range.group(1), range.group(2)) : List.of(times);
    }

    private static @Nullable Stamp stamp(String text) {
        String time = text.replaceFirst("(?i)^(\\d\\d?) ?(?:h|uhr)$", "$1:00").replaceFirst("(?i) ?(?:h|hrs|uhr)$", "");
        Stamp stamp = Stamps.parse(time);
        return stamp != null && stamp.date() == null ? stamp : null;
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    public Times read(Value cell) {
        List<String> parts = parts(cell.text());
        int from = seconds(parts.get(0), cell);
        if (parts.size() == 1) {
            return new Times(from, null);
        }
        int to = seconds(parts.get(1), cell);
        // In 1:00-1:30 PM the start is in the afternoon too, and in 12:00-12:30 AM at night.
        if (HALF.matcher(parts.get(1)).matches() && !HALF.matcher(parts.get(0)).matches()) {
            from = Math.floorMod(to - 1 - Math.floorMod(to - 1 - from, DAY / 2), DAY);
        }
        return new Times(from, to);
    }

    private int seconds(String text, Value cell) {
        Stamp stamp = NUMBER.matcher(text).matches() ? null : stamp(text);
        double seconds =
                stamp != null ? stamp.seconds() : NUMBER.matcher(text).matches() ? bare(number(text)) : Double.NaN;
        if (!(seconds <= DAY)) {
            throw cell.refuse("it must be a time of day, from 00:00 to 24:00. Write it like 08:00, or 08:00-08:30.");
        }
        return (int) Math.round(seconds);
    }

    private double bare(double number) {
        return switch (bare) {
            case HOURS -> number * HOUR;
            case DAYS -> MINUTE * Math.rint(number * DAY / MINUTE);
            case COMPACT -> compact(number);
            case HOURS_POINT_MINUTES -> compact(100 * number);
        };
    }

    private static double compact(double number) {
        long digits = Math.round(number);
        boolean valid = Math.abs(number - (double) digits) < 1e-6 && digits % 100 < 60;
        long seconds = digits / 100 * HOUR + digits % 100 * MINUTE;
        return valid ? (double) seconds : Double.NaN;
    }
}
