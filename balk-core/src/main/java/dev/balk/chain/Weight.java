package dev.balk.chain;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A number of zero or more, as mantissa × 2^exponent. The weights of a birth-death chain are long products that leave
 * the range of doubles in either direction.
 */
public record Weight(double mantissa, long exponent) {
    static final Weight ZERO = new Weight(0, Long.MIN_VALUE / 4);
    static final Weight ONE = new Weight(1, 0);

    // Scaling by more than this gives zero or infinity anyway.
    private static final int FAR = 4000;

    static Weight of(BigFraction value) {
        if (value.isZero() || value.equals(BigFraction.ONE)) {
            return value.isZero() ? ZERO : ONE;
        }
        BigInteger numerator = value.getNumerator().abs();
        BigInteger denominator = value.getDenominator().abs();
        int shift = 100 + denominator.bitLength() - numerator.bitLength();
        return normal(numerator.shiftLeft(shift).divide(denominator).doubleValue(), -shift);
    }

    private static Weight normal(double mantissa, long exponent) {
        int shift = Math.getExponent(mantissa);
        return mantissa == 0 ? ZERO : new Weight(Math.scalb(mantissa, -shift), exponent + shift);
    }

    Weight times(double factor) {
        return normal(mantissa * factor, exponent);
    }

    Weight times(Weight other) {
        return normal(mantissa * other.mantissa, exponent + other.exponent);
    }

    public Weight plus(Weight other) {
        long larger = Math.max(exponent, other.exponent);
        return normal(scaled(mantissa, exponent - larger) + scaled(other.mantissa, other.exponent - larger), larger);
    }

    /** This as a multiple of a positive weight. */
    public double over(Weight other) {
        return scaled(mantissa / other.mantissa, exponent - other.exponent);
    }

    public boolean isZero() {
        return mantissa == 0;
    }

    private static double scaled(double value, long shift) {
        return Math.scalb(value, (int) Math.max(-FAR, Math.min(FAR, shift)));
    }
}
