package dev.balk.numeric;

import org.apache.commons.numbers.fraction.BigFraction;

/** A number of zero or more, as a double times 2^exponent. It is {@link ScaledDD} for where speed counts for more than digits. */
public record ScaledDouble(double mantissa, int exponent) {
    /** Each operation is within a relative 2^−52. No operand may be zero. */
    public static final NumberSystem<ScaledDouble> NUMBERS = new NumberSystem<>() {
        @Override
        public ScaledDouble of(BigFraction value) {
            return ScaledDouble.of(value.doubleValue());
        }

        @Override
        public ScaledDouble add(ScaledDouble x, ScaledDouble y) {
            if (x.exponent == y.exponent) {
                return normal(x.mantissa + y.mantissa, x.exponent);
            }
            return x.exponent < y.exponent
                    ? add(y, x)
                    : normal(x.mantissa + Math.scalb(y.mantissa, y.exponent - x.exponent), x.exponent);
        }

        @Override
        public ScaledDouble multiply(ScaledDouble x, ScaledDouble y) {
            return normal(x.mantissa * y.mantissa, x.exponent + y.exponent);
        }

        @Override
        public ScaledDouble divide(ScaledDouble x, ScaledDouble y) {
            return normal(x.mantissa / y.mantissa, x.exponent - y.exponent);
        }
    };

    // A mantissa is rescaled only when it strays this far from 1, which keeps most sums free of shifts.
    private static final int SLACK = 400;

    public static ScaledDouble of(double value) {
        return normal(value, 0);
    }

    private static ScaledDouble normal(double mantissa, int exponent) {
        int shift = Math.getExponent(mantissa);
        return Math.abs(shift) <= SLACK || mantissa == 0
                ? new ScaledDouble(mantissa, exponent)
                : new ScaledDouble(Math.scalb(mantissa, -shift), exponent + shift);
    }

    public double doubleValue() {
        return Math.scalb(mantissa, exponent);
    }
}
