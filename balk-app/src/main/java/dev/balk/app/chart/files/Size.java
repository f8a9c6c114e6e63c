package dev.balk.app.chart.files;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.output.format.Words;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How large a picture is on paper or on a screen.
 *
 * @param height null if it is whatever the chart needs
 */
public record Size(double width, @Nullable Double height, Unit unit) {
    private static final String LENGTH =
            "(\\d{1,9}(?:[.,]\\d{1,9})?|\\.\\d{1,9}) *(cm|mm|in|inch|inches|\"|pt|px|pixels)?";
    private static final Pattern SYNTAX = Pattern.compile(LENGTH + "(?: *(?:x|×|\\*|by) *" + LENGTH + ")?");
    // Lets a limit be given in another unit.
    private static final double ROUNDING = 1e-9;

    /** A unit of length. A pixel is that of CSS where a file has no pixels of its own. */
    public enum Unit {
        CM(72 / 2.54),
        MM(72 / 25.4),
        IN(72),
        PT(1),
        PX(0.75);

        private final double points;

        Unit(double points) {
            this.points = points;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads a width, or a width and a height, such as {@code 8.5cm}, {@code 3.5x2.5in} or {@code 1200x800}. */
    public static Size parse(String text) {
        Matcher parts = SYNTAX.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw refuse(
                    text,
                    "that is not a size. Give a width, or a width and a height, in cm, mm, in, pt or px, as"
                            + " in 8.5cm, 8.5x6cm or 1200x800px.");
        }
        Unit unit = unit(parts.group(2) == null ? parts.group(4) : parts.group(2));
        Unit upward = parts.group(4) == null ? unit : unit(parts.group(4));
        if ((unit == Unit.PX) != (upward == Unit.PX)) {
            throw refuse(text, "it mixes pixels with a length on paper. Give both in one unit.");
        }
        Double height = parts.group(3) == null ? null : number(parts.group(3)) * (upward.points / unit.points);
        Size size = new Size(number(parts.group(1)), height, unit);
        if (!size.within(size.width, 6, 400) || (height != null && !size.within(height, 4, 250))) {
            throw refuse(
                    text,
                    unit == Unit.PX
                            ? "a picture can be 400 to 6,000 pixels wide, and 250 to 6,000 high. Give a size within"
                                    + " that, or a unit, as in 8.5cm."
                            : "a picture can be 6 to 50 cm wide (2.4 to 19.6 in), and 4 to 50 cm high. Give a size"
                                    + " within that.");
        }
        return size;
    }

    private boolean within(double length, double leastCentimetres, double leastPixels) {
        double least = unit == Unit.PX ? leastPixels : leastCentimetres * Unit.CM.points / unit.points;
        return length >= least - ROUNDING && length <= most() + ROUNDING;
    }

    /** The longest side, in this unit. A PNG with two such sides takes 144 MB to paint. */
    double most() {
        return unit == Unit.PX ? 6000 : 50 * Unit.CM.points / unit.points;
    }

    /** The least length of one of the chart's own pixels. It keeps text of 12 above 7 pt, which journals ask for. */
    double leastScale() {
        return unit == Unit.PX ? 1 : 0.6 / unit.points;
    }

    double points(double length) {
        return length * unit.points;
    }

    /** A length that is no less than this one, as it would be typed. */
    String atLeast(double length) {
        double steps = unit == Unit.CM || unit == Unit.IN ? 10 : 1;
        return Words.number(Math.ceil(length * steps) / steps, 6).replace(",", "") + unit;
    }

    private static double number(String digits) {
        // A comma before three digits parts the thousands, and any other is a decimal comma.
        return Double.parseDouble(digits.replaceFirst(",(?=\\d{3}$)", "").replace(',', '.'));
    }

    private static Unit unit(@Nullable String name) {
        return switch (name == null ? "px" : name) {
            case "cm" -> Unit.CM;
            case "mm" -> Unit.MM;
            case "pt" -> Unit.PT;
            case "px", "pixels" -> Unit.PX;
            default -> Unit.IN;
        };
    }

    private static BadInput refuse(String text, String advice) {
        return new BadInput("--size is " + Echo.prose(text) + ": " + advice);
    }
}
