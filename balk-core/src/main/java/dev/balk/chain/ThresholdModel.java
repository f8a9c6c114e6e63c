package dev.balk.chain;

import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** A game whose signals lie in one row, so that a threshold describes a strategy. */
public interface ThresholdModel extends QueueModel {
    /** The highest threshold of any game. */
    int MAX_THRESHOLD = 1_000_000;

    Signals signals();

    @Override
    default Strategy strategy(double[] probabilities) {
        int size = signals().size() == Signals.ENDLESS
                ? probabilities.length
                : signals().size();
        return Strategy.join(Arrays.stream(Arrays.copyOf(probabilities, size))
                .mapToObj(Rationals::of)
                .toList());
    }

    /** The highest threshold that can be evaluated. */
    int highestThreshold();

    /** Refuses an input that would need thresholds past that. */
    void requireThreshold(String field, Object value, int threshold);

    /** Refuses a search that would have to evaluate thresholds up to this one, where a fast path might still take it. */
    default void requireTables(int threshold) {}

    /** The steps up to the one that starts at this threshold. */
    Steps steps(int last);

    /** The probabilities inside a step of equilibria at which measures may lie outside those at its ends. */
    List<BigFraction> intervalPoints(int step);

    /** A bound on the subsidies that could earn more than serving nobody. */
    double largestUsefulSubsidy();

    /** The threshold with the most welfare, where it is proven to be whole. Otherwise it has to be sought numerically. */
    default Optional<WholeOptimum> mostWelfare(Work work) {
        return Optional.empty();
    }

    /** A best threshold. It is not {@code decided} if the time ran out on a near tie, which was then taken for a tie. */
    record WholeOptimum(int threshold, boolean decided) {}
}
