package dev.balk.app.output.planning;

import dev.balk.app.input.Numbers;
import dev.balk.app.input.Value;
import dev.balk.app.output.format.Words;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;

/** The share of their rostered time in which agents cannot serve, from 0 up to but not including 1. */
public record Shrinkage(BigFraction share) {
    private static final BigFraction MOST = BigFraction.of(99, 100);

    /** Reads a share such as 30%. A refusal starts with the name. */
    public static Shrinkage read(String name, String text) {
        BigFraction share = Numbers.share(name, text);
        if (share.signum() < 0 || share.compareTo(MOST) > 0) {
            throw Value.ofOption(name, text).refuse("it must be a share from 0 to 99%. Write it like 30% or 0.3.");
        }
        return new Shrinkage(share);
    }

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
