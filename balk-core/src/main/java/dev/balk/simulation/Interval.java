package dev.balk.simulation;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An estimate with its 95% confidence interval. It has no width only where the model leaves no doubt of the value. */
public final class Interval {
    private final double mean;
    private final double low;
    private final double high;

    Interval(double mean, double low, double high) {
        // Adding zero turns −0 into 0.
        this.mean = mean + 0.0;
        this.low = Math.min(low, mean) + 0.0;
        this.high = Math.max(high, mean) + 0.0;
    }

    static Interval exactly(double value) {
        return new Interval(value, value, value);
    }

    /** The estimate. For a rare event it is not midway between the ends. */
    public double mean() {
        return mean;
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    /** Whether the value lies in the interval, ends included. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Interval that && mean == that.mean && low == that.low && high == that.high;
    }

    @Override
    public int hashCode() {
        return Objects.hash(mean, low, high);
    }

    @Override
    public String toString() {
        return mean + " [" + low + ", " + high + "]";
    }
}
