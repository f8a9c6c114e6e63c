package dev.balk.app.output.format;

import dev.balk.app.input.Unit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model's times for people: in its own unit where that reads well, and otherwise as one would say them, such as 20 s or 4.5 min. */
public final class Times {
    private static final List<Unit> SPOKEN =
            List.of(Unit.NANOSECOND, Unit.MICROSECOND, Unit.MILLISECOND, Unit.SECOND, Unit.MINUTE, Unit.HOUR, Unit.DAY);

    // People say 90 min and 100 s, but not 240 s.
    private static final double MOST_IN_OWN_UNIT = 120;
    private static final double ROUNDING = 1e-9;

    private final @Nullable Unit own;

    /**
     * The unit of a column or an axis.
     *
     * @param factor what a time in the model's unit is multiplied by
     * @param symbol empty for a model without units
     */
    public record Scale(double factor, String symbol) {
        public String heading(String title) {
            return symbol.isEmpty() ? title : title + " (" + symbol + ")";
        }

        /** A time in the model's unit, as a number in this one with the symbol. */
        public String text(double time, int digits) {
            return (Words.number(time * factor, digits) + " " + symbol).strip();
        }
    }

    /** Takes the symbol of the model's unit, if it has one. */
    public Times(Optional<String> unit) {
        own = unit.map(Unit::named).orElse(null);
    }

    /** The model's own unit, which exact values are in. */
    public Scale own() {
        return own == null ? new Scale(1, "") : in(own, own);
    }

    /** The unit for times of up to this size. */
    public Scale scale(double largest) {
        if (own == null) {
            return own();
        }
        Unit unit = natural(own, Math.abs(largest));
        // Most values in a column lie well below its largest, and nobody thinks in tenths of an hour.
        boolean fewHours = unit == Unit.HOUR
                && largest != 0
                && Math.abs(largest) * in(unit, own).factor() < 2;
        return in(fewHours ? Unit.MINUTE : unit, own);
    }

    /** A time in a sentence, to this many digits. */
    public String text(double time, int digits) {
        if (own == null) {
            return Words.number(time, digits);
        }
        Unit unit = natural(own, Math.abs(time));
        int place = SPOKEN.indexOf(unit);
        // Whoever typed 200 s would not know it as 3.33333 min.
        if (place > 0 && !isWhole(100 * time * in(unit, own).factor())) {
            Scale finer = in(SPOKEN.get(place - 1), own);
            if (isWhole(time * finer.factor()) && Math.abs(time) * finer.factor() < 1000) {
                return finer.text(time, digits);
            }
        }
        return in(unit, own).text(time, digits);
    }

    private static Unit natural(Unit own, double size) {
        if (size == 0 || !Double.isFinite(size) || (size >= 1 - ROUNDING && size < MOST_IN_OWN_UNIT)) {
            return own;
        }
        if (size >= 1 && own.compareTo(Unit.DAY) >= 0) {
            return own;
        }
        Unit found = SPOKEN.get(0);
        for (Unit unit : SPOKEN) {
            if (size * in(unit, own).factor() >= 1 - ROUNDING) {
                found = unit;
            }
        }
        return found;
    }

    private static Scale in(Unit unit, Unit own) {
        return new Scale(own.in(unit).doubleValue(), unit.symbol());
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= ROUNDING * Math.abs(value);
    }
}
