package dev.balk.app.input.time;

import dev.balk.app.input.time.Stamp.Date;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the date at the start of a text. */
public final class Dates {
    private static final String GAPS = " ,./-";
    private static final Set<String> ORDINALS = Set.of("st", "nd", "rd", "th");

    private Dates() {}

    /** Loaded only for a log that has words in its dates. */
    private static final class Names {
        static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9));
        static final Set<String> WEEKDAYS = Stream.of(DayOfWeek.values())
                .map(day -> day.name().toLowerCase(Locale.ROOT))
                .flatMap(name -> Stream.of(name, name.substring(0, 3)))
                .collect(Collectors.toSet());

        static {
            for (String language : List.of("en", "de", "fr", "es", "pt", "it", "nl", "id")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        MONTHS.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
        }
    }

    /** The date, which may not exist. If there is none, the cursor is left anywhere. */
    static @Nullable Date read(Cursor text) {
        int from = text.at;
        if (Character.isLetter(text.peek()) && Names.WEEKDAYS.contains(text.word())) {
            text.skip(GAPS);
        } else {
            text.at = from;
        }
        int digits = text.digits();
        if (digits == 0) {
            int month = month(text);
            int day = month < 0 ? -1 : dayOfMonth(text);
            return withYear(text, month, day, DateOrder.MDY);
        }
        if (digits == 8 || digits == 12 || digits == 14) {
            return compact(text);
        }
        return digits == 4 ? yearFirst(text) : digits <= 2 ? yearLast(text) : null;
    }

    /** A cell of a date column, where six digits and 01.02.03 can be nothing but a date. */
    public static @Nullable Date alone(String cell) {
        Cursor text = new Cursor(cell);
        if (cell.length() == 6 && text.digits() == 6) {
            return new Date(text.number(2), text.number(2), text.number(2), null);
        }
        Date date = read(text);
        if (date != null && text.atEnd()) {
            return date;
        }
        Stamp stamp = Stamps.parse(cell);
        return stamp == null ? null : stamp.date();
    }

    private static Date compact(Cursor text) {
        int from = text.at;
        Date date = new Date(text.number(4), text.number(2), text.number(2), DateOrder.YMD);
        if (!Double.isNaN(date.day(DateOrder.YMD))) {
            return date;
        }
        text.at = from;
        return new Date(text.number(2), text.number(2), text.number(4), null);
    }

    private static @Nullable Date yearFirst(Cursor text) {
        int year = text.number(4);
        if (!text.take("-/. \u5e74")) {
            return null;
        }
        text.skip(" ");
        int month = text.digits() == 0 ? month(text) : small(text);
        if (month < 0 || !text.take("-/. \u6708")) {
            return null;
        }
        text.skip(" ");
        int day = small(text);
        text.skip(".\u65e5");
        return day < 0 ? null : new Date(year, month, day, DateOrder.YMD);
    }

    private static @Nullable Date yearLast(Cursor text) {
        int from = text.at;
        int first = small(text);
        char mark = text.peek();
        if (text.take("/-.")) {
            text.skip(" ");
            int second = small(text);
            if (second >= 0) {
                boolean same = text.peek() == mark;
                return same ? withYear(text, first, second, null) : null;
            }
        }
        text.at = from;
        int day = dayOfMonth(text);
        return withYear(text, day, month(text), DateOrder.DMY);
    }

    private static @Nullable Date withYear(Cursor text, int first, int second, @Nullable DateOrder order) {
        text.skip(GAPS);
        int digits = text.digits();
        if (first < 0 || second < 0 || (digits != 2 && digits != 4)) {
            return null;
        }
        int year = text.number(digits);
        // In "5 Mar 09:30" the digits are an hour.
        return (digits == 2 && text.peek() == ':') || (digits == 4 && year < 100)
                ? null
                : new Date(first, second, year, order);
    }

    private static int dayOfMonth(Cursor text) {
        text.skip(GAPS);
        int day = small(text);
        int end = text.at;
        if (!ORDINALS.contains(text.word())) {
            text.at = end;
        }
        return day;
    }

    private static int month(Cursor text) {
        text.skip(GAPS);
        String word = text.word();
        return word.length() < 3 ? -1 : Names.MONTHS.getOrDefault(word, -1);
    }

    private static int small(Cursor text) {
        int digits = text.digits();
        return digits == 1 || digits == 2 ? text.number(digits) : -1;
    }
}
