package dev.balk.app.input.time;

import static dev.balk.app.input.time.Stamp.HOUR;

import dev.balk.app.input.Numerals;
import dev.balk.app.input.time.Stamp.Date;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a date, a time of day, or both. The whole text must be understood, or there is no result. */
public final class Stamps {
    private static final int LONGEST = 80;

    private static final int FARTHEST_ZONE = 18;
    // Some of these name other zones too. Only differences between the zones of one log matter.
    private static final Map<String, Double> ZONES = Map.ofEntries(
            Map.entry("z", 0.0),
            Map.entry("utc", 0.0),
            Map.entry("gmt", 0.0),
            Map.entry("bst", 1.0),
            Map.entry("cet", 1.0),
            Map.entry("cest", 2.0),
            Map.entry("eet", 2.0),
            Map.entry("eest", 3.0),
            Map.entry("wib", 7.0),
            Map.entry("jst", 9.0),
            Map.entry("aest", 10.0),
            Map.entry("aedt", 11.0),
            Map.entry("edt", -4.0),
            Map.entry("est", -5.0),
            Map.entry("cdt", -5.0),
            Map.entry("cst", -6.0),
            Map.entry("mdt", -6.0),
            Map.entry("mst", -7.0),
            Map.entry("pdt", -7.0),
            Map.entry("pst", -8.0));

    private Stamps() {}

    /** The stamp, or null. A text that may be either, such as 12.03.15, is a time. */
    public static @Nullable Stamp parse(String cell) {
        // A plain word must not load the names of the months.
        if (cell.length() > LONGEST || !hasDigit(cell)) {
            return null;
        }
        Cursor text = new Cursor(cell);
        Stamp alone = text.digits() <= 2 ? time(text, null) : null;
        if (alone != null) {
            return alone;
        }
        text.at = 0;
        Date date = Dates.read(text);
        if (date == null) {
            return days(cell) > 0 ? time(new Cursor(cell.substring(cell.indexOf(',') + 2)), null) : null;
        }
        if (text.atEnd()) {
            return new Stamp(date, Double.NaN, Double.NaN);
        }
        text.skip(" ,Tt_:-");
        int from = text.at;
        text.at = text.word().equals("at") ? text.at : from;
        text.skip(" ");
        return time(text, date);
    }

    /** The whole days in a time such as {@code 1 day, 00:10:00}, which is how a workbook's cell passes midnight; or 0. */
    public static int days(String cell) {
        int end = cell.indexOf(" day");
        return end > 0 && cell.matches("\\d{1,4} days?, \\d.*") ? Integer.parseInt(cell, 0, end, 10) : 0;
    }

    private static boolean hasDigit(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Numerals.isDigit(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable Stamp time(Cursor text, @Nullable Date date) {
        int digits = text.digits();
        boolean compact = digits == 4 || digits == 6;
        if (digits == 0 || (digits > 2 && !compact)) {
            return null;
        }
        // A lone digit after a padded hour, as in 09:3, has been cut short.
        boolean padded = digits == 2 && text.peek() == '0';
        int hour = text.number(compact ? 2 : digits);
        int minute = -1;
        double second = 0;
        char mark = text.peek();
        boolean lone = mark == ':' && !padded;
        if (compact || text.take(":.h")) {
            minute = compact || text.digits() == 2 || (lone && text.digits() == 1) ? sixtieths(text) : 60;
            // In 12:30.5 the point could mark tenths of a minute or of a second.
            if (compact ? digits == 6 : (mark != 'h' && text.take(mark == ':' ? ":" : "."))) {
                second = compact || text.digits() == 2 || (lone && text.digits() == 1) ? sixtieths(text) : 60;
                second += text.take(".,") ? (text.digits() > 0 ? text.fraction() : 60) : 0;
            }
        }
        int half = half(text);
        if (minute >= 60 || second >= 60 || (half < 0 ? minute < 0 : hour > 12 && half == 0)) {
            return null;
        }
        int clockHour = half < 0 || hour > 12 ? hour : hour % 12 + 12 * half;
        double seconds = HOUR * clockHour + 60.0 * Math.max(0, minute) + second;
        // Without a date, 09:00-10:00 is more likely a range than a zone.
        boolean range = date == null && text.peek() == '-' && text.at <= "09:00 ".length();
        double offset = text.atEnd() ? Double.NaN : zone(text);
        return seconds > Stamp.DAY || range || Double.isInfinite(offset) ? null : new Stamp(date, seconds, offset);
    }

    private static int sixtieths(Cursor text) {
        return text.number(Math.min(2, text.digits()));
    }

    /** 0 for AM, 1 for PM, or −1. */
    private static int half(Cursor text) {
        text.skip(" ");
        int from = text.at;
        int half = text.take("aA") ? 0 : text.take("pP") ? 1 : -1;
        text.skip(". ");
        if (half >= 0 && text.take("mM")) {
            text.skip(". ");
            return half;
        }
        text.at = from;
        return -1;
    }

    /** The offset that ends the text, or infinity if something else does. */
    private static double zone(Cursor text) {
        String name = text.word();
        Double named = ZONES.get(name);
        if (text.atEnd() || (named == null ? !name.isEmpty() : named != 0)) {
            return named != null && text.atEnd() ? HOUR * named : Double.POSITIVE_INFINITY;
        }
        int sign = text.take("+") ? 1 : text.take("-") ? -1 : 0;
        int digits = text.digits();
        if (sign == 0 || digits == 0 || digits == 3 || digits > 4) {
            return Double.POSITIVE_INFINITY;
        }
        int hours = text.number(Math.min(2, digits));
        int minutes = digits == 4 || text.take(":") ? (text.digits() == 2 ? text.number(2) : 60) : 0;
        boolean ends = text.atEnd() || text.rest().matches(" ?(?:\\[[\\w/+-]++]|[A-Z]{3,4})");
        return ends && hours <= FARTHEST_ZONE && minutes < 60
                ? sign * (HOUR * hours + 60.0 * minutes)
                : Double.POSITIVE_INFINITY;
    }
}
