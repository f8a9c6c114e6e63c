package dev.balk.simulation.intervals;

import dev.balk.Estimate;
import java.util.Arrays;

/**
 * An amount per unit of time, such as money, that is summed from others within each replication, so that their
 * correlation counts.
 *
 * @param fixed a part that is known exactly
 * @param amounts the rest, as each replication's total
 * @param below how much less it could be through events too rare to show in the spread of the amounts
 * @param above how much more
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record LongRunRate(double fixed, double[] amounts, double below, double above) {
    public LongRunRate times(double factor) {
        return new LongRunRate(
                fixed * factor,
                Arrays.stream(amounts).map(amount -> amount * factor).toArray(),
                Math.abs(factor) * (factor < 0 ? above : below),
                Math.abs(factor) * (factor < 0 ? below : above));
    }

    public LongRunRate plus(LongRunRate other) {
        double[] sums = new double[amounts.length];
        Arrays.setAll(sums, i -> amounts[i] + other.amounts[i]);
        return new LongRunRate(fixed + other.fixed, sums, below + other.below, above + other.above);
    }

    public LongRunRate minus(LongRunRate other) {
        return plus(other.times(-1));
    }

    public Estimate over(double[] times) {
        Estimate spread = new RatioEstimator(amounts, times).symmetric();
        double mean = fixed + spread.mean();
        return Estimate.of(
                mean,
                mean - Math.hypot(spread.mean() - spread.low(), below),
                mean + Math.hypot(spread.high() - spread.mean(), above));
    }
}
