package dev.balk.app.output.format;

import dev.balk.app.input.Counted;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers and sentences for people, the same in every locale. */
public final class Words {
    /** The mean of a time that for some never ends. */
    public static final String INFINITE = "infinite";

    private static final int WIDTH = 100;
    private static final int MOST_NAMED = 6;

    private Words() {}

    /** A number to six significant digits. */
    public static String number(double value) {
        return number(value, 6);
    }

    /** A number to this many significant digits, but with all of a whole part that is not huge. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return value > 0 ? "huge" : "-huge";
        }
        BigDecimal exact = new BigDecimal(value);
        int magnitude = exact.precision() - exact.scale();
        if (magnitude > 12 || magnitude < -4) {
            BigDecimal mantissa = exact.round(new MathContext(digits)).stripTrailingZeros();
            int exponent = mantissa.precision() - mantissa.scale() - 1;
            return mantissa.movePointLeft(exponent).toPlainString() + "e" + exponent;
        }
        return exact.setScale(Math.max(0, digits - magnitude), RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /**
     * A number for a column, with the decimals that give the column's largest this many digits, so that the points line
     * up. One that would keep under two digits is written on its own scale.
     */
    public static String decimals(double value, double largest, int digits) {
        double scale = Math.abs(largest);
        int places = scale == 0 ? 0 : Math.max(0, digits - 1 - (int) Math.floor(Math.log10(scale)));
        if (!Double.isFinite(value)
                || places > 10
                || scale >= 1e12
                || (value != 0 && Math.abs(value) < Math.pow(10, 1 - places))) {
            return number(value, Math.min(digits, 4));
        }
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** A share as a percentage. Only none is 0%, and only all is 100%. */
    public static String percent(double share) {
        if (share > 0 && share < 1e-5) {
            return "<0.001%";
        }
        return share > 0.999 && share < 1 ? ">99.9%" : number(100 * share, share < 0.01 ? 2 : 3) + "%";
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count with its noun, such as "1 equilibrium" or "2,607 equilibria". */
    public static String count(long count, String one, String many) {
        return Counted.of(count, one, many);
    }

    /** The text as the start of a sentence. */
    public static String capitalized(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** A name from a user's file, without the characters that would break a line or steer a terminal. */
    public static String oneLine(String name) {
        return name.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    /** The same within a sentence. */
    public static String quoted(String name) {
        return "'" + oneLine(name) + "'";
    }

    /** "a", "a and b", "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** The same, but of a long list only the first few and the number of the rest. */
    public static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? list(names)
                : String.join(", ", names.subList(0, MOST_NAMED - 1)) + " and "
                        + count(names.size() - MOST_NAMED + 1L, "more", "more");
    }

    /** Writes a blank line and then the text, wrapped. */
    public static void paragraph(PrintWriter out, String text) {
        out.println();
        wrapped(out, text);
    }

    /** Writes the text in lines of up to 100 characters. */
    public static void wrapped(PrintWriter out, String text) {
        hanging(out, "", text);
    }

    /** The same after a mark, such as a dash, with the later lines indented to match. */
    public static void hanging(PrintWriter out, String mark, String text) {
        int width = WIDTH - mark.length();
        String indent = mark;
        int start = 0;
        while (text.length() - start > width && text.lastIndexOf(' ', start + width) > start) {
            int end = text.lastIndexOf(' ', start + width);
            out.println(indent + text.substring(start, end));
            indent = " ".repeat(mark.length());
            start = end + 1;
        }
        out.println(indent + text.substring(start));
    }

    /** A paragraph, and under it a list. */
    public static void bullets(PrintWriter out, String title, List<String> items) {
        paragraph(out, title);
        items.forEach(item -> hanging(out, "- ", item));
    }
}
