package dev.balk.app.input.model;

import dev.balk.app.input.Quantity;
import dev.balk.app.input.Value;
import dev.balk.model.Rationals;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads the values that have no unit: counts, names, and true or false. */
final class Scalars {
    private static final Pattern GAPS = Pattern.compile("[ \\p{Cc}\\p{Zl}\\p{Zp}]++");
    private static final int LONGEST_NAME = 100;

    private Scalars() {}

    /** The target, changed by this count if there is one. */
    static <T> T withCount(T target, @Nullable Value value, BiFunction<T, Integer, T> change) {
        return value == null ? target : value.checkedBy(() -> change.apply(target, count(value)));
    }

    static int count(Value value) {
        BigFraction number = Quantity.number(value);
        if (!number.getDenominator().equals(BigInteger.ONE)) {
            throw value.refuse("it is a count, so it cannot have a fraction. Give a whole number.");
        }
        // Beyond an int it is out of range anyway, and the library names the limit.
        BigInteger whole = number.getNumerator();
        return whole.bitLength() < Integer.SIZE ? whole.intValue() : whole.signum() * Integer.MAX_VALUE;
    }

    /** A share or a chance. */
    static BigFraction part(Value value) {
        String text = value.text();
        if (text.endsWith("%")) {
            BigFraction percent = Quantity.number(new Value(
                    value.origin(),
                    value.key(),
                    text.substring(0, text.length() - 1).strip()));
            throw value.refuse(
                    "it is a part of 1, not a percentage. Write it as " + Rationals.format(percent.divide(100)) + ".");
        }
        return Quantity.number(value);
    }

    /** The text on one line, free of control characters. */
    static String line(Value value) {
        return GAPS.matcher(value.text()).replaceAll(" ").strip();
    }

    /** The name of a mode or a class. It stays text where YAML would read something else, as with {@code off} or {@code 01}. */
    static String name(Value value) {
        // An accent can be stored in two ways, which look alike.
        String name = Normalizer.normalize(line(value), Normalizer.Form.NFC);
        if (name.isEmpty()) {
            throw value.refuse("it needs a name. Give a word, such as working.");
        }
        if (name.codePointCount(0, name.length()) > LONGEST_NAME) {
            throw value.refuse("a name is limited to " + LONGEST_NAME + " characters. Give a shorter one.");
        }
        return name;
    }

    static boolean flag(Value value) {
        return switch (value.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw value.refuse("it must be true or false. Write one of those.");
        };
    }
}
