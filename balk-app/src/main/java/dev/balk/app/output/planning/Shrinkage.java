package dev.balk.app.output.planning;

import dev.balk.app.output.format.Words;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;

/** The share of their rostered time in which agents cannot serve, from 0 up to but not including 1. */
public record Shrinkage(BigFraction share) {
    /** The number to roster so that this many are on duty. */
    public long roster(int servers) {
        return BigFraction.of(servers)
                .divide(BigFraction.ONE.subtract(share))
                .bigDecimalValue(0, RoundingMode.CEILING)
                .longValueExact();
    }

    @Override
    public String toString() {
        return Words.number(share.multiply(100).doubleValue()) + "% shrinkage";
    }
}
