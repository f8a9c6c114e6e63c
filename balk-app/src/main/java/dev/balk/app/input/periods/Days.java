package dev.balk.app.input.periods;

import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.Dates;
import dev.balk.app.input.time.Stamp;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Finds the place in the calendar of days that are labelled with dates or with the names of weekdays. */
public final class Days {
    static final int WEEK = 7;

    private static final List<String> NAMES = List.of(
            " monday mon mo montag lundi lunes ",
            " tuesday tue tues tu dienstag di mardi martes ",
            " wednesday wed weds we mittwoch mi mercredi miercoles ",
            " thursday thu thur thurs th donnerstag do jeudi jueves ",
            " friday fri fr freitag vendredi viernes ",
            " saturday sat sa samstag samedi sabado ",
            " sunday sun su sonntag so dimanche domingo ");

    private Days() {}

    /** From 0 for Monday, or -1 if the text is no weekday. */
    public static int weekday(String text) {
        String word = " " + Cells.unaccented(text).toLowerCase(Locale.ROOT).replace(".", "") + " ";
        for (int day = 0; day < WEEK && !text.contains(" "); day++) {
            if (NAMES.get(day).contains(word)) {
                return day;
            }
        }
        return -1;
    }

    /** The same for labels that differ only in spelling, as do Mon and Monday, or 2/3/26 and 02.03.26. */
    public static String key(String label) {
        int weekday = weekday(label);
        return weekday >= 0
                ? NAMES.get(weekday)
                : label.toLowerCase(Locale.ROOT)
                        .replaceAll("[\\p{Punct} ]++", " ")
                        .replaceAll("\\b0+(?=\\d)", "")
                        .strip();
    }

    /** Whether a text is a weekday, or a date without a time. */
    public static boolean isOne(String text) {
        if (text.chars().noneMatch(Character::isDigit)) {
            return weekday(text) >= 0;
        }
        return !text.contains(":") && !text.matches("[\\d,]++") && Dates.alone(text) != null;
    }

    /**
     * Each label's number of days from some start, or none unless all are dates. Where day and month could be either way
     * round, the dates are taken to lie close together.
     */
    static double[] dates(List<String> labels) {
        List<Stamp.Date> dates = labels.stream()
                .map(label -> label.chars().anyMatch(Character::isDigit) ? Dates.alone(label) : null)
                .filter(Objects::nonNull)
                .toList();
        double[] best = {};
        double shortest = Double.POSITIVE_INFINITY;
        for (DateOrder order : dates.size() == labels.size() ? DateOrder.values() : new DateOrder[0]) {
            double[] days = dates.stream().mapToDouble(date -> date.day(order)).toArray();
            // A date that does not exist in this order makes the span NaN.
            double span = Arrays.stream(days).max().orElse(0)
                    - Arrays.stream(days).min().orElse(0);
            if (span < shortest) {
                shortest = span;
                best = days;
            }
        }
        return best;
    }
}
