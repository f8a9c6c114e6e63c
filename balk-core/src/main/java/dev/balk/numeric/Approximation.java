package dev.balk.numeric;

/**
 * A computed number and how far off it may be.
 *
 * @param margin what a comparison must clear to be decided
 * @param error the accuracy that the value is reported with: the margin where that is proven, and the much smaller
 *     tested error where the margin is only a precaution
 */
public record Approximation(double value, double margin, double error) {
    /** The largest relative error of one rounding. */
    public static final double ROUNDING = 0x1p-53;

    /** A value with a proven bound on its error. */
    public static Approximation within(double value, double bound) {
        return new Approximation(value, bound, bound);
    }

    /** This plus a number that may itself be two roundings off. */
    public Approximation plus(double term) {
        if (Double.isInfinite(value)) {
            return this;
        }
        double sum = value + term;
        double slack = 3 * ROUNDING * (Math.abs(term) + Math.abs(sum)) + Double.MIN_NORMAL;
        return new Approximation(sum, margin + slack, error + slack);
    }

    /** This times a number that may itself be a rounding off. */
    public Approximation times(double factor) {
        double size = Math.abs(factor);
        double slack = size == 1 || Double.isInfinite(value) ? 0 : 2 * ROUNDING * Math.abs(value);
        return new Approximation(value * factor, (margin + slack) * size, (error + slack) * size);
    }

    /** The side of zero, if the value is outside its margin. */
    public Sign sign() {
        return value > margin ? Sign.ABOVE : value < -margin ? Sign.BELOW : Sign.UNKNOWN;
    }
}
