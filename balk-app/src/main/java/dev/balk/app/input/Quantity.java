package dev.balk.app.input;

import dev.balk.model.Rationals;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A number with its period, if it has one: {@code 180/h}, {@code 100 per 30 min}, {@code 30s}, {@code 8.5}. */
public record Quantity(
        BigFraction amount, Dimension dimension, @Nullable TimeBase period) {

    /** A text cut before its last word, and at the "per" or slash of a rate. The length is null without one. */
    private record Parts(String numeral, @Nullable String length, String word) {
        static Parts of(String text, Dimension dimension) {
            int start = text.length();
            while (start > 0 && Character.isLetter(text.charAt(start - 1))) {
                start--;
            }
            String before = text.substring(0, start).strip().toLowerCase(Locale.ROOT);
            if (start == text.length() || before.chars().noneMatch(Numerals::isDigit)) {
                return new Parts(text, null, "");
            }
            String per = before.contains("per") ? "per" : "/";
            // In a time, 1/3 h is a fraction of an hour.
            int at = per.equals("/") && dimension != Dimension.PER_TIME && !before.endsWith("/")
                    ? -1
                    : before.lastIndexOf(per);
            return at < 0
                    ? new Parts(before, null, text.substring(start))
                    : new Parts(
                            before.substring(0, at).strip(),
                            before.substring(at + per.length()).strip(),
                            text.substring(start));
        }
    }

    public static Quantity of(Value value, Dimension dimension) {
        Parts parts = Parts.of(value.text(), dimension);
        BigFraction amount = Numerals.parse(parts.numeral(), value);
        if (parts.word().isEmpty()) {
            return new Quantity(amount, dimension, value.implied());
        }
        String numeral = Echo.value(parts.numeral());
        if (dimension == Dimension.NONE) {
            throw value.refuse("it takes no unit. Give the number alone, such as " + numeral + ".");
        }
        Unit unit = Unit.named(parts.word());
        if (unit == null) {
            throw value.refuse(Echo.value(parts.word()) + " is not a unit of time. " + Unit.CHOICE);
        }
        if (parts.length() != null && dimension == Dimension.TIME) {
            throw value.refuse("it must be a time, not a rate. Write it like " + numeral + " " + unit.symbol() + ".");
        }
        if (parts.length() == null && dimension == Dimension.PER_TIME) {
            throw value.refuse(
                    "it must be an amount per unit of time, not a time. Write it like " + numeral + "/" + unit.symbol()
                            + ". The keys for times are patience, acceptedWait, abandonAfter, serviceTime, startup, cooldown and time.");
        }
        BigFraction length = parts.length() == null || parts.length().isEmpty()
                ? BigFraction.ONE
                : Numerals.parse(parts.length(), value);
        if (length.signum() <= 0) {
            throw value.refuse("its period must be positive. Write it like " + numeral + " per 30 min.");
        }
        return new Quantity(amount, dimension, new TimeBase(length, unit));
    }

    /** A number that takes no unit. */
    public static BigFraction number(Value value) {
        return of(value, Dimension.NONE).amount();
    }

    /** A number for each unit of time; null for anything else, such as a formula. */
    public static @Nullable Quantity asRate(Value value) {
        try {
            return of(value, Dimension.PER_TIME);
        } catch (BadInput invalid) {
            return null;
        }
    }

    /** A time that is zero or more. */
    public static Quantity span(Value value) {
        Quantity time = of(value, Dimension.TIME);
        if (time.amount().signum() < 0) {
            throw value.refuse("a time cannot be negative. Give 0 or more.");
        }
        return time;
    }

    /** A value's period. An invalid number has one too, so that an override can mend it. */
    public static @Nullable TimeBase periodOf(Value value, Dimension dimension) {
        try {
            return of(value, dimension).period();
        } catch (BadInput invalid) {
            String text = value.text();
            if (dimension == Dimension.PER_TIME
                    && (FormulaText.isMeant(text, Set.of()) || text.matches("[\\p{L}_].*"))) {
                return formulaPeriod(value);
            }
            String word = Parts.of(value.text(), dimension).word();
            Unit unit = Unit.named(word);
            return unit == null ? value.implied() : new TimeBase(unit);
        }
    }

    private static @Nullable TimeBase formulaPeriod(Value value) {
        try {
            return FormulaText.of(value).period();
        } catch (BadInput invalid) {
            return null;
        }
    }

    public @Nullable Unit unit() {
        return period == null ? null : period.unit();
    }

    public BigFraction in(Unit target) {
        return in(new TimeBase(target));
    }

    /** The amount in this period. A bare amount is taken to be in it already. */
    public BigFraction in(TimeBase target) {
        // A record's own equals loads some 60 classes when it first runs, and every command comes here.
        if (period == null || (period.unit() == target.unit() && period.length().equals(target.length()))) {
            return amount;
        }
        BigFraction ratio =
                period.unit().in(target.unit()).multiply(period.length()).divide(target.length());
        return Rationals.of(dimension == Dimension.TIME ? amount.multiply(ratio) : amount.divide(ratio));
    }
}
