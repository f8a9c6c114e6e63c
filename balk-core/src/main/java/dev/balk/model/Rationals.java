package dev.balk.model;

import dev.balk.InputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.numbers.fraction.Fraction;

/** Converts between the numbers that people write and the exact rationals that the library computes with. */
public final class Rationals {
    private static final int MAX_SCALE = 10_000;

    private Rationals() {}

    /**
     * The exact value of a number. A {@code double} or {@code float} means the decimal that was typed, which is the
     * shortest one that rounds to it: {@code 0.1} is one tenth. Pass a {@link BigFraction} for a value such as 1/3.
     * The result's denominator is positive.
     *
     * @throws InputException for NaN, an infinity, or a decimal exponent beyond 10,000
     */
    public static BigFraction of(Number number) {
        return of("number", number);
    }

    static BigFraction of(String field, Number number) {
        if (number instanceof BigFraction fraction) {
            return fraction.getDenominator().signum() > 0
                    ? fraction
                    : BigFraction.of(
                            fraction.getNumerator().negate(),
                            fraction.getDenominator().negate());
        }
        if (number instanceof Fraction fraction) {
            return of(field, BigFraction.of(fraction.getNumerator(), fraction.getDenominator()));
        }
        if (number instanceof Integer || number instanceof Long) {
            return BigFraction.of(number.longValue());
        }
        if (number instanceof Double value && (value == 0 || value == 1)) {
            return value == 0 ? BigFraction.ZERO : BigFraction.ONE;
        }
        if (number instanceof BigInteger whole) {
            return BigFraction.of(whole);
        }
        BigDecimal decimal = number instanceof BigDecimal given ? given : asTyped(field, number);
        if (Math.abs((long) decimal.scale()) > MAX_SCALE) {
            throw new InputException(field, decimal, "decimal exponents are limited to 10,000. Use other units.");
        }
        return decimal.scale() <= 0
                ? BigFraction.of(decimal.toBigIntegerExact())
                : BigFraction.of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    /** Writes a value exactly: as a decimal where one exists ({@code 8.5}), else as a fraction ({@code 1/3}). */
    public static String format(BigFraction value) {
        BigFraction normal = of(value);
        try {
            BigDecimal decimal = normal.bigDecimalValue().stripTrailingZeros();
            int exponent = decimal.precision() - decimal.scale();
            return exponent > -9 && exponent < 16
                    ? decimal.toPlainString()
                    : decimal.toString().replace("E+", "e").replace('E', 'e');
        } catch (ArithmeticException endless) {
            return normal.getNumerator() + "/" + normal.getDenominator();
        }
    }

    // Double.toString is not always the shortest before JDK 19: it writes 2e23 as 1.9999999999999998E23.
    private static BigDecimal asTyped(String field, Number number) {
        double value = number.doubleValue();
        if (!Double.isFinite(value)) {
            throw new InputException(field, value, "it must be a finite number.");
        }
        BigDecimal binary = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = binary.round(new MathContext(digits));
            if ((number instanceof Float ? rounded.floatValue() : rounded.doubleValue()) == value) {
                return rounded;
            }
        }
    }
}
