package dev.balk.app.input;

import dev.balk.model.Rationals;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A number with its unit of time, if it has one: {@code 180/h}, {@code 3 per minute}, {@code 30s}, {@code 8.5}. */
record Quantity(
        BigFraction amount, Dimension dimension, @Nullable Unit unit) {

    /** A text cut before its last word. */
    private record Parts(String numeral, boolean per, String word) {
        static Parts of(String text) {
            int start = text.length();
            while (start > 0 && Character.isLetter(text.charAt(start - 1))) {
                start--;
            }
            String before = text.substring(0, start).strip();
            if (start == text.length() || before.chars().noneMatch(Numerals::isDigit)) {
                return new Parts(text, false, "");
            }
            int per = before.endsWith("/") ? 1 : before.regionMatches(true, before.length() - 3, "per", 0, 3) ? 3 : 0;
            return new Parts(before.substring(0, before.length() - per).strip(), per > 0, text.substring(start));
        }
    }

    static Quantity of(Value value, Dimension dimension) {
        Parts parts = Parts.of(value.text());
        BigFraction amount = Numerals.parse(parts.numeral(), value);
        if (parts.word().isEmpty()) {
            return new Quantity(amount, dimension, value.impliedUnit());
        }
        String numeral = Echo.value(parts.numeral());
        if (dimension == Dimension.NONE) {
            throw value.refuse("it takes no unit. Give the number alone, such as " + numeral + ".");
        }
        Unit unit = Unit.named(parts.word());
        if (unit == null) {
            throw value.refuse(Echo.value(parts.word()) + " is not a unit of time. " + Unit.CHOICE);
        }
        if (parts.per() && dimension == Dimension.TIME) {
            throw value.refuse("it must be a time, not a rate. Write it like " + numeral + " " + unit.symbol() + ".");
        }
        if (!parts.per() && dimension == Dimension.PER_TIME) {
            throw value.refuse("it must be an amount per unit of time, not a time. Write it like " + numeral + "/"
                    + unit.symbol() + ". Only serviceTime and patience are times.");
        }
        return new Quantity(amount, dimension, unit);
    }

    /** A number that takes no unit. */
    static BigFraction number(Value value) {
        return of(value, Dimension.NONE).amount();
    }

    /** A time that is zero or more. */
    static Quantity span(Value value) {
        Quantity time = of(value, Dimension.TIME);
        if (time.amount().signum() < 0) {
            throw value.refuse("a time cannot be negative. Give 0 or more.");
        }
        return time;
    }

    /** A value's unit, whether or not its number is valid. */
    static @Nullable Unit unitOf(Value value) {
        String word = Parts.of(value.text()).word();
        return word.isEmpty() ? value.impliedUnit() : Unit.named(word);
    }

    /** The amount in this unit. A bare amount is taken to be in it already. */
    BigFraction in(Unit target) {
        if (unit == null || unit == target) {
            return amount;
        }
        return Rationals.of(amount.multiply(dimension == Dimension.TIME ? unit.in(target) : target.in(unit)));
    }
}
