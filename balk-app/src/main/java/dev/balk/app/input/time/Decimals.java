package dev.balk.app.input.time;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.Numerals;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/** Reads the numbers of a log. Only those like 1,234 and 1.234 depend on the decimal mark. */
public final class Decimals {
    /** A decimal mark. */
    public enum Mark {
        POINT,
        COMMA
    }

    private static final int LONGEST = 60;
    private static final int EXACT_DIGITS = 15;
    private static final double LARGEST = 1e30;
    private static final Pattern EXPONENT = Pattern.compile("[+-]?(?:\\d++[.,]?\\d*+|\\.\\d++)[eE][+-]?\\d{1,3}");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[.,_' ]\\d{3})+(?:[.,]\\d++)?");

    private Decimals() {}

    /** The value, or NaN if the text is not a number. */
    public static double parse(String text, Mark mark) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return Double.NaN;
        }
        double value = simple(text, mark);
        if (Double.isNaN(value) && text.indexOf(':') < 0) {
            value = EXPONENT.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : grouped(text);
        }
        return Math.abs(value) < LARGEST ? value : Double.NaN;
    }

    /** Whether a number's one separator could mark decimals or thousands. */
    public static boolean eitherWay(String number) {
        int at = number.length() - 4;
        int first = signed(number) ? 1 : 0;
        if (at <= first || at > first + 3 || !separator(number.charAt(at)) || number.charAt(first) == '0') {
            return false;
        }
        return number.chars().filter(Numerals::isDigit).count() == number.length() - first - 1;
    }

    /** The decimal mark that a number proves, if any. */
    public static @Nullable Mark proves(String number) {
        int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
        if (last < 0 || eitherWay(number)) {
            return null;
        }
        boolean repeated = number.indexOf(number.charAt(last)) < last;
        return (number.charAt(last) == '.') != repeated ? Mark.POINT : Mark.COMMA;
    }

    private static double simple(String text, Mark mark) {
        long digits = 0;
        int count = 0;
        int at = -1;
        for (int i = signed(text) ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Numerals.isDigit(c)) {
                digits = 10 * digits + (c - '0');
                count++;
            } else if (separator(c) && at < 0) {
                at = i;
            } else {
                return Double.NaN;
            }
        }
        if (count == 0 || count > EXACT_DIGITS) {
            // Jackson's parser rounds as Java's does, and is several times faster on so many digits.
            return count == 0 ? Double.NaN : NumberInput.parseDouble(text.replace(',', '.'), true);
        }
        boolean whole = at < 0 || ((text.charAt(at) == '.') != (mark == Mark.POINT) && eitherWay(text));
        // Both operands are exact, so the quotient is correctly rounded.
        double size = whole ? (double) digits : (double) digits / Math.pow(10, text.length() - at - 1.0);
        return text.charAt(0) == '-' ? -size : size;
    }

    private static double grouped(String text) {
        try {
            return GROUPED.matcher(text).matches() ? Numbers.parse("", text).doubleValue() : Double.NaN;
        } catch (BadInput mixedSeparators) {
            return Double.NaN;
        }
    }

    private static boolean signed(String text) {
        return text.startsWith("-") || text.startsWith("+");
    }

    private static boolean separator(char c) {
        return c == '.' || c == ',';
    }
}
