package dev.balk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value that was estimated from a simulation or a log, with its 95% confidence interval. */
public final class Estimate {
    private final double mean;
    private final double low;
    private final double high;

    private Estimate(double mean, double low, double high) {
        // Adding zero turns −0 into 0.
        this.mean = mean + 0.0;
        this.low = Math.min(low, mean) + 0.0;
        this.high = Math.max(high, mean) + 0.0;
    }

    /** A value with an interval, which is widened if need be to hold the value. */
    public static Estimate of(double mean, double low, double high) {
        return new Estimate(mean, low, high);
    }

    /** A value that is in no doubt, so that its interval has no width. */
    public static Estimate exactly(double value) {
        return new Estimate(value, value, value);
    }

    /** The value. For a rare event it is not midway between the ends. */
    public double mean() {
        return mean;
    }

    /** The interval's lower end. */
    public double low() {
        return low;
    }

    /** The interval's upper end. */
    public double high() {
        return high;
    }

    /** Whether a value lies in the interval, ends included. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that
                && Double.compare(mean, that.mean) == 0
                && Double.compare(low, that.low) == 0
                && Double.compare(high, that.high) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(mean, low, high);
    }

    @Override
    public String toString() {
        return mean + " (" + low + " to " + high + ")";
    }
}
