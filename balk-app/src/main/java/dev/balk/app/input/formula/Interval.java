package dev.balk.app.input.formula;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Interval arithmetic, rounded outwards: Moore, Interval Analysis (1966). An end may be infinite, but the values are finite. Where
 * an operation is undefined for some of them, the result holds for the rest.
 */
record Interval(double low, double high) {
    static final double INFINITY = Double.POSITIVE_INFINITY;
    static final Interval ALL = new Interval(-INFINITY, INFINITY);
    static final Interval ONE = new Interval(1, 1);
    static final Interval SIGNS = new Interval(-1, 1);

    Interval {
        // What has overflowed is still finite.
        low = Math.min(low, Double.MAX_VALUE) + 0.0;
        high = Math.max(high, -Double.MAX_VALUE) + 0.0;
    }

    static Interval of(BigFraction number) {
        double value = number.doubleValue();
        boolean exact = Double.isFinite(value) && BigFraction.from(value).equals(number);
        return exact ? new Interval(value, value) : around(value, value);
    }

    /** The functions of {@link Math} are off by at most a unit of the last place. */
    private static Interval around(double low, double high) {
        return new Interval(Math.nextDown(Math.nextDown(low)), Math.nextUp(Math.nextUp(high)));
    }

    /** The values of a term at the counts of an interval. */
    static Interval of(Term term, Interval counts) {
        if (term.parts().isEmpty()) {
            return term.op() == Term.Op.COUNT ? counts : of(term.number());
        }
        Interval x = of(term.first(), counts);
        return x.apply(term, term.parts().size() > 1 ? of(term.second(), counts) : x);
    }

    /** The term's own operation, on this and perhaps a second part. */
    Interval apply(Term term, Interval other) {
        return switch (term.op()) {
            case PLUS -> plus(other);
            case TIMES -> times(other);
            case OVER -> times(other.reciprocal());
            case POWER -> term.second().isWhole() ? wholePower(term.second().number()) : power(other);
            case NEGATIVE -> negative();
            case ABS -> abs();
            case MIN -> new Interval(Math.min(low, other.low), Math.min(high, other.high));
            case MAX -> new Interval(Math.max(low, other.low), Math.max(high, other.high));
            case FLOOR -> floor();
            case MOD ->
                new Interval(Math.min(0, other.low), Math.max(0, other.high))
                        .within(plus(
                                other.times(times(other.reciprocal()).floor()).negative()));
            case EXP -> exp();
            case LOG -> log();
            case SIN -> wave(Math::sin);
            case COS -> wave(Math::cos);
            case ATAN -> around(Math.atan(low), Math.atan(high));
            case NUMBER, COUNT -> throw new IllegalArgumentException(term.op() + " has no parts");
        };
    }

    boolean isFinite() {
        return low > -INFINITY && high < INFINITY;
    }

    boolean hasSign() {
        return low > 0 || high < 0;
    }

    /** What two bounds on the same values say together. They can be disjoint only if there are no values. */
    Interval within(Interval other) {
        return low > other.high || high < other.low
                ? this
                : new Interval(Math.max(low, other.low), Math.min(high, other.high));
    }

    Interval negative() {
        return new Interval(-high, -low);
    }

    Interval abs() {
        return new Interval(Math.max(0, Math.max(low, -high)), Math.max(high, -low));
    }

    private Interval floor() {
        return new Interval(Math.floor(low), Math.floor(high));
    }

    Interval plus(Interval other) {
        return new Interval(-sumUp(-low, -other.low), sumUp(high, other.high));
    }

    private static double sumUp(double x, double y) {
        double sum = x + y;
        return sum - x == y && sum - y == x ? sum : Math.nextUp(sum);
    }

    Interval times(Interval other) {
        return new Interval(-negative().mostOfProduct(other), mostOfProduct(other));
    }

    private double mostOfProduct(Interval other) {
        return Math.max(
                Math.max(productUp(low, other.low), productUp(low, other.high)),
                Math.max(productUp(high, other.low), productUp(high, other.high)));
    }

    private static double productUp(double x, double y) {
        if (x == 0 || y == 0) {
            return 0;
        }
        double up = Math.abs(x) == 1 || Math.abs(y) == 1 ? x * y : Math.nextUp(x * y);
        return x > 0 == y > 0 ? up : Math.min(0, up);
    }

    Interval reciprocal() {
        if (low < 0 && high <= 0) {
            return negative().reciprocal().negative();
        }
        return low < 0 || high == 0 ? ALL : new Interval(Math.max(0, Math.nextDown(1 / high)), Math.nextUp(1 / low));
    }

    Interval exp() {
        return around(Math.exp(low), Math.exp(high)).within(new Interval(low >= 0 ? 1 : 0, high <= 0 ? 1 : INFINITY));
    }

    Interval log() {
        return around(Math.log(Math.max(0, low)), Math.log(Math.max(0, high)))
                .within(new Interval(low >= 1 ? 0 : -INFINITY, high <= 1 ? 0 : INFINITY));
    }

    Interval wholePower(BigFraction exponent) {
        if (exponent.signum() <= 0) {
            return exponent.isZero() ? ONE : wholePower(exponent.negate()).reciprocal();
        }
        if (exponent.getNumerator().bitLength() > Integer.SIZE) {
            return power(of(exponent));
        }
        double times = exponent.doubleValue();
        Interval base = times % 2 == 0 ? abs() : this;
        return around(Math.pow(base.low, times), Math.pow(base.high, times))
                .within(new Interval(base.low >= 0 ? 0 : -INFINITY, INFINITY));
    }

    /** A negative number has only whole powers, which may have either sign. */
    Interval power(Interval exponent) {
        boolean signed = low < 0 && Math.floor(exponent.high) >= exponent.low;
        Interval size = (signed ? abs() : this).log().times(exponent).exp();
        return signed ? size.times(SIGNS) : size;
    }

    private Interval wave(DoubleUnaryOperator function) {
        if (!(high - low < 2)) {
            return SIGNS;
        }
        double value = function.applyAsDouble(low);
        double width = high - low + 1e-14;
        return new Interval(value - width, value + width).within(SIGNS);
    }
}
