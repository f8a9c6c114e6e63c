package dev.balk.chain.phased;

import dev.balk.chain.GainBounds;
import dev.balk.chain.StrategyBox;
import dev.balk.model.Level;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Sign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the gains under a box of strategies. On a signal that pools states, they are the extremes over those states, or
 * tighter where the box leaves the weights of the states little room.
 */
public final class PhasedBounds implements GainBounds {
    private final PhasedChain chain;
    private final StateSpace space;
    private final double[] lowest;
    private final double[] highest;
    private final double[] least;
    private final double[] most;
    private final double error;
    private final Runnable checkpoint;

    /** Those under the highest and the lowest strategy, once they are needed. */
    private final List<Excess> ends = new ArrayList<>();

    private @Nullable Pooling pooling;

    /**
     * The weights under the highest strategy.
     *
     * @param onPath a factor within which those of a signal that is met stay throughout the box, and {@code offPath} the same for the others
     */
    private record Pooling(Weights weights, double onPath, double offPath) {}

    PhasedBounds(PhasedChain chain, StrategyBox box, Runnable checkpoint) {
        this.chain = chain;
        this.checkpoint = checkpoint;
        space = chain.space;
        lowest = IntStream.range(0, box.size()).mapToDouble(box::low).toArray();
        highest = IntStream.range(0, box.size()).mapToDouble(box::high).toArray();
        TaggedTable table = new TaggedTable(chain.lossRates, lowest, highest, space.positions(box.size()), space.top);
        most = table.onJoining(true, checkpoint);
        least = Arrays.equals(lowest, highest) ? most : table.onJoining(false, checkpoint);
        error = table.error() + chain.cutError(highest);
    }

    @Override
    public double low(int signal) {
        Approximation gain = chain.gain(loss(signal, most, true));
        return gain.value() - gain.margin();
    }

    @Override
    public double high(int signal) {
        Approximation gain = chain.gain(loss(signal, least, false));
        return gain.value() + gain.margin();
    }

    /**
     * More joining only adds to the states that a customer can reach. So a part of the {@link Excess} that is zero under the
     * highest strategy is zero throughout, and one that is positive under the lowest is positive throughout.
     */
    @Override
    public Sign fineSign(int signal) {
        int[] states = space.signals.states[signal];
        if (chain.cutError(highest) > 0 || Arrays.stream(states).anyMatch(state -> Double.isInfinite(most[state]))) {
            return Sign.UNKNOWN;
        }
        if (ends.isEmpty()) {
            ends.add(chain.excess(highest, highest.length, checkpoint));
            ends.add(Arrays.equals(lowest, highest) ? ends.get(0) : chain.excess(lowest, lowest.length, checkpoint));
        }
        BigFraction accepted = chain.lossAt(BigFraction.ZERO);
        List<Sign> sides = ends.get(0).levelAfter(signal).stream()
                .flatMap(level -> Arrays.stream(states).mapToObj(state -> side(new int[] {state}, level, accepted)))
                .distinct()
                .toList();
        return sides.size() == 1 ? sides.get(0).opposite() : Sign.UNKNOWN;
    }

    private Sign side(int[] state, Level level, BigFraction accepted) {
        Excess.Parts parts = ends.get(0).of(state, level, checkpoint);
        int steady = parts.steady().compareTo(accepted);
        boolean neverAbove = steady <= 0 && parts.added().isZero();
        boolean neverBelow = steady >= 0 && parts.saved().isZero();
        if (neverAbove == neverBelow) {
            return neverAbove ? Sign.EQUAL : Sign.UNKNOWN;
        }
        Sign atLeast = ends.get(1).of(state, level, checkpoint).against(accepted);
        return atLeast == Sign.EQUAL ? Sign.UNKNOWN : atLeast;
    }

    /** A weight that is within a factor of another moves the mean's distance from the least value by no more than that factor. */
    private Approximation loss(int signal, double[] byState, boolean upper) {
        int[] states = space.signals.states[signal];
        double floor = Double.POSITIVE_INFINITY;
        double ceiling = 0;
        for (int state : states) {
            floor = Math.min(floor, byState[state]);
            ceiling = Math.max(ceiling, byState[state]);
        }
        double loss = upper ? ceiling : floor;
        if (floor < ceiling) {
            Pooling pooled = pooling();
            double factor = pooled.onPath() < Double.POSITIVE_INFINITY
                            && pooled.weights().met(states)
                    ? pooled.onPath()
                    : pooled.offPath();
            if (factor < Double.POSITIVE_INFINITY) {
                double above = Math.max(0, pooled.weights().mean(states, byState) - floor);
                loss = upper ? Math.min(ceiling, floor + above * factor) : floor + above / factor;
            }
        }
        double relative = error + Approximation.ROUNDING * 4 * (states.length - 1);
        return Approximation.within(loss, Double.isFinite(loss) ? loss * relative : 0);
    }

    /** Each weight is a ratio of sums of products with one rate from each state, and so is the chance of each closed class. */
    private Pooling pooling() {
        if (pooling == null) {
            BitSet reached = space.graph(
                            state -> space.signals.of[state] < highest.length && highest[space.signals.of[state]] > 0)
                    .reachedFrom(IntStream.of(space.start));
            double onPath = chain.lawError;
            double offPath = chain.lawError;
            for (int signal = 0; signal < highest.length; signal++) {
                if (lowest[signal] < highest[signal]) {
                    double spread = 4 * (highest[signal] - lowest[signal]) / lowest[signal];
                    for (int state : space.signals.states[signal]) {
                        offPath += spread;
                        onPath += reached.get(state) ? spread : 0;
                    }
                }
            }
            pooling = new Pooling(chain.weights(highest, checkpoint), Math.exp(2 * onPath), Math.exp(2 * offPath));
        }
        return pooling;
    }
}
