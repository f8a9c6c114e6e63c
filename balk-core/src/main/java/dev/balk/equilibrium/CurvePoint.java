package dev.balk.equilibrium;

import dev.balk.model.Rationals;
import org.apache.commons.numbers.fraction.BigFraction;

/** A threshold, and the expected stay of the last customer to join when all use it. */
public final class CurvePoint {
    private final BigFraction threshold;
    private final double delay;

    CurvePoint(BigFraction threshold, double delay) {
        this.threshold = threshold;
        this.delay = delay;
    }

    /** The threshold, exactly on the grid that was asked for. */
    public BigFraction threshold() {
        return threshold;
    }

    /**
     * The stay of one who sees the threshold rounded up, less one, or is told that range. It is 0 at threshold 0, where
     * nobody joins, and infinite if the queue grows for ever. Otherwise it is within a relative 1e-8.
     */
    public double delay() {
        return delay;
    }

    @Override
    public String toString() {
        return Rationals.format(threshold) + ": " + delay;
    }
}
