package dev.balk.equilibrium;

import org.jspecify.annotations.Nullable;

/** The thresholds between two whole numbers, both ends included. */
public final class ThresholdRange {
    private final int from;
    private final int to;

    ThresholdRange(int from, int to) {
        this.from = from;
        this.to = to;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ThresholdRange that && from == that.from && to == that.to;
    }

    @Override
    public int hashCode() {
        return 31 * from + to;
    }

    @Override
    public String toString() {
        return from == to ? Integer.toString(from) : from + " to " + to;
    }
}
