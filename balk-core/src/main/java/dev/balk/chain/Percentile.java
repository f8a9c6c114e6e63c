package dev.balk.chain;

import dev.balk.InputException;
import dev.balk.model.Rationals;
import org.apache.commons.numbers.fraction.BigFraction;

/** The shares of customers on the two sides of a percentile of a stay or a wait. */
public record Percentile(double earlier, double later) {
    /** A percentile lies at least this far from 0 and from 1. */
    private static final double EXTREME = 1e-6;

    /** Refuses a share that is too near an end. */
    public static Percentile of(Number share) {
        BigFraction exact = Rationals.of(share);
        double later = BigFraction.ONE.subtract(exact).doubleValue();
        if (Math.min(exact.doubleValue(), later) < EXTREME) {
            throw new InputException("share", Rationals.format(exact), "give a number from 0.000001 to 0.999999.");
        }
        return new Percentile(exact.doubleValue(), later);
    }
}
