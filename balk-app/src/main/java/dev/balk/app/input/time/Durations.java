package dev.balk.app.input.time;

import dev.balk.app.input.Unit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads durations that are more than a number: {@code 0:01:30}, {@code 1:30}, {@code 1m 30s} and {@code PT90S}. */
public final class Durations {
    private static final int LONGEST = 60;
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{1,5}) days?,? )?(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d))?([.,]\\d{1,12})?");
    private static final Pattern TERM = Pattern.compile("(\\d[\\d.,]*+) ?(\\p{L}++)\\.? ?");
    private static final Pattern ISO = Pattern.compile("P(?:(\\d++D)|(\\d++D)?T(\\d.*))");

    private Durations() {}

    public static boolean is(String text) {
        return !Double.isNaN(seconds(text, Decimals.Mark.POINT, Unit.MINUTE));
    }

    /** Whether the text is like 1:30, which may be hours and minutes, or minutes and seconds. */
    public static boolean eitherWay(String text) {
        Matcher clock = CLOCK.matcher(text);
        return clock.matches() && clock.group(4) == null && clock.group(5) == null;
    }

    /** The seconds, or NaN. A text like 1:30 starts with hours only if that is the unit. */
    public static double seconds(String text, Decimals.Mark mark, @Nullable Unit unit) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return Double.NaN;
        }
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            double lead = 60 * part(clock, 2) + part(clock, 3);
            boolean hours = clock.group(4) != null || (unit == Unit.HOUR && clock.group(5) == null);
            return 86_400 * part(clock, 1) + (hours ? 60 * lead : lead) + part(clock, 4) + part(clock, 5);
        }
        boolean iso = ISO.matcher(text).matches();
        return terms(iso ? text.substring(1).replace("T", "").toLowerCase(Locale.ROOT) : text, mark);
    }

    private static double terms(String text, Decimals.Mark mark) {
        Matcher term = TERM.matcher(text);
        double seconds = 0;
        for (int at = 0; at < text.length(); at = term.end()) {
            Unit unit = term.region(at, text.length()).lookingAt() ? Unit.named(term.group(2)) : null;
            if (unit == null) {
                return Double.NaN;
            }
            seconds +=
                    Decimals.parse(term.group(1), mark) * unit.in(Unit.SECOND).doubleValue();
        }
        return seconds;
    }

    private static double part(Matcher clock, int group) {
        String digits = clock.group(group);
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }
}
