package dev.balk.app.input.formula;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** A decimal with a bound on its error, which each operation carries forward. */
record Real(BigDecimal value, BigDecimal error, MathContext digits) {
    private static final MathContext ROUGH = new MathContext(4, RoundingMode.UP);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final int LARGEST_EXPONENT = 10_000_000;
    private static final BigDecimal LARGEST_POWER_OF_E = BigDecimal.valueOf(2L * LARGEST_EXPONENT);
    private static final BigDecimal LARGEST_ANGLE = BigDecimal.valueOf(1e15);

    private static final MathContext LEADING = new MathContext(2);
    private static final Map<Real, BigDecimal> LOGARITHMS = new ConcurrentHashMap<>();

    /** There is no value, for the reason in the message. */
    static class Undefined extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Undefined(String cause) {
            super(cause, null, false, false);
        }
    }

    /** More digits might tell the value. */
    static final class TooClose extends Undefined {
        private static final long serialVersionUID = 1L;

        TooClose() {
            super("is too near a point where it is undefined, or loses its digits to cancellation");
        }
    }

    static Real of(BigFraction number, MathContext digits) {
        return rounded(
                new BigDecimal(number.getNumerator()).divide(new BigDecimal(number.getDenominator()), digits),
                BigDecimal.ZERO,
                digits);
    }

    /** It allows a few units of the last place for the operation that made it. */
    private static Real rounded(BigDecimal value, BigDecimal error, MathContext digits) {
        if (Math.abs((long) value.scale()) > LARGEST_EXPONENT
                || Math.abs((long) error.scale()) > 2L * LARGEST_EXPONENT) {
            throw outOfRange();
        }
        return new Real(value, error.add(value.abs(ROUGH).scaleByPowerOfTen(2 - digits.getPrecision()), ROUGH), digits);
    }

    static Undefined outOfRange() {
        return new Undefined("holds a number that is too large or too small to compute");
    }

    private BigDecimal size() {
        return value.abs(ROUGH);
    }

    /** The sign, if it is beyond doubt. */
    int sign() {
        if (error.signum() > 0 && value.abs().compareTo(error.multiply(TWO)) <= 0) {
            throw new TooClose();
        }
        return value.signum();
    }

    /** No less than the most by which the logarithm of its size can be off. */
    private BigDecimal relativeError() {
        return sign() == 0
                ? BigDecimal.ZERO
                : error.multiply(BigDecimal.valueOf(3)).divide(size(), ROUGH);
    }

    Real with(BigDecimal other) {
        return new Real(other, error, digits);
    }

    Real plus(Real other) {
        return rounded(value.add(other.value, digits), error.add(other.error, ROUGH), digits);
    }

    Real times(Real other) {
        return rounded(
                value.multiply(other.value, digits),
                size().add(error, ROUGH).multiply(other.error).add(other.size().multiply(error), ROUGH),
                digits);
    }

    Real reciprocal() {
        BigDecimal inverse = BigDecimal.ONE.divide(value, digits);
        return rounded(inverse, inverse.abs(ROUGH).multiply(relativeError()), digits);
    }

    /** The larger for a sign of 1, and the smaller for −1. */
    Real extreme(Real other, int sign) {
        Real chosen = value.compareTo(other.value) * sign >= 0 ? this : other;
        BigDecimal doubt = error.add(other.error, ROUGH);
        boolean clear = value.subtract(other.value, digits).abs().compareTo(doubt.multiply(TWO)) > 0;
        return clear ? chosen : new Real(chosen.value, doubt, digits);
    }

    Real sqrt() {
        // The library is slow outside the range of doubles.
        int half = BigDecimalMath.exponent(value) / 2;
        BigDecimal root =
                BigDecimalMath.sqrt(value.scaleByPowerOfTen(-2 * half), digits).scaleByPowerOfTen(half);
        return rounded(root, root.abs(ROUGH).multiply(relativeError()), digits);
    }

    Real exp() {
        if (size().compareTo(LARGEST_POWER_OF_E) > 0 && value.signum() > 0) {
            throw outOfRange();
        }
        if (value.add(error, digits).compareTo(LARGEST_POWER_OF_E.negate()) < 0) {
            return new Real(BigDecimal.ZERO, BigDecimal.ONE.scaleByPowerOfTen(-LARGEST_EXPONENT / 2), digits);
        }
        if (error.compareTo(BigDecimal.ONE) > 0) {
            throw new TooClose();
        }
        BigDecimal power = isTiny() ? BigDecimal.ONE : BigDecimalMath.exp(value, digits);
        return rounded(power, power.abs(ROUGH).multiply(error).multiply(TWO), digits);
    }

    // The library would write out all the zeros of such a number.
    private boolean isTiny() {
        return size().compareTo(BigDecimal.ONE.scaleByPowerOfTen(-digits.getPrecision())) < 0;
    }

    /** The library's logarithm is slow, so it is taken only of the leading digits a. The rest is 2·atanh((x − a)/(x + a)), whose series is short. */
    Real log() {
        BigDecimal anchor = value.round(LEADING);
        MathContext guarded = new MathContext(digits.getPrecision() + 5);
        BigDecimal sum = logOfLeading(anchor.scaleByPowerOfTen(-BigDecimalMath.exponent(anchor)), guarded)
                .add(
                        logOfLeading(BigDecimal.TEN, guarded)
                                .multiply(BigDecimal.valueOf(BigDecimalMath.exponent(anchor))),
                        guarded);
        BigDecimal ratio = value.subtract(anchor).divide(value.add(anchor), guarded);
        BigDecimal square = ratio.multiply(ratio, guarded);
        BigDecimal least = BigDecimal.ONE.scaleByPowerOfTen(-guarded.getPrecision());
        BigDecimal power = ratio.multiply(TWO);
        for (int k = 1; power.abs().compareTo(least) > 0; k += 2) {
            sum = sum.add(power.divide(BigDecimal.valueOf(k), guarded), guarded);
            power = power.multiply(square, guarded);
        }
        return rounded(sum.round(digits), relativeError(), digits);
    }

    private static BigDecimal logOfLeading(BigDecimal leading, MathContext digits) {
        return LOGARITHMS.computeIfAbsent(
                new Real(leading, BigDecimal.ZERO, digits), key -> BigDecimalMath.log(leading, digits));
    }

    /** The sine, the cosine or the arc tangent, none of which is steeper than 1. */
    Real gentle(BiFunction<BigDecimal, MathContext, BigDecimal> function) {
        if (size().compareTo(LARGEST_ANGLE) > 0) {
            throw outOfRange();
        }
        BigDecimal slack = size().add(BigDecimal.ONE, ROUGH).scaleByPowerOfTen(2 - digits.getPrecision());
        return rounded(function.apply(isTiny() ? BigDecimal.ZERO : value, digits), error.add(slack, ROUGH), digits);
    }
}
