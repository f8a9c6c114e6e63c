package dev.balk.decision.windows;

import dev.balk.chain.GainBounds;
import dev.balk.chain.Steps;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.ThresholdModel;
import dev.balk.measures.Measures;
import dev.balk.work.Work;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Proven bounds on the mixed equilibria of one step that can last: they hold only at prices from {@code low} to {@code high},
 * and earn no more than {@code profit}.
 */
public record MixedPriceBounds(int step, double low, double high, double profit) {
    // Covers the rounding of the measures.
    private static final double SLACK = 1e-12;

    /** The bounds, or nothing if the step has no such equilibrium at or above the lowest price. The model's price is 0. */
    static Optional<MixedPriceBounds> of(ThresholdModel model, Steps steps, int step, double lowestPrice, Work work) {
        boolean betweenEnds = model.intervalPoints(step).isEmpty();
        // Where more joining never lowers the gain, a mixed equilibrium is a tipping point or part of an interval.
        if (betweenEnds && steps.trend(step) > 0) {
            return Optional.empty();
        }
        GainBounds gains = model.over(StrategyBox.ofSteps(step, step), work);
        double low = gains.low(step);
        // Those who join on the signals before must be content at the same price.
        double high =
                IntStream.rangeClosed(0, step).mapToDouble(gains::high).min().orElseThrow();
        if (high < Math.max(low, lowestPrice)) {
            return Optional.empty();
        }
        double profit = Math.max(0, high) * model.game().arrivalRate().doubleValue();
        if (betweenEnds) {
            profit = Stream.of(BigFraction.ZERO, BigFraction.ONE)
                    .map(end -> Measures.of(model.game(), model.signals().threshold(step, end)))
                    .mapToDouble(end -> high * end.throughput()
                            - end.operatingCost()
                            + SLACK * (Math.abs(high) * end.throughput() + end.operatingCost()))
                    .max()
                    .orElseThrow();
        }
        return Optional.of(new MixedPriceBounds(step, low, high, profit));
    }
}
