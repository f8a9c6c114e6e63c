package dev.balk.chain.phased;

import dev.balk.chain.GainBounds;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.payoffs.CustomerType;
import dev.balk.chain.payoffs.Outlay;
import dev.balk.chain.payoffs.SpreadReply;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Sign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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

    /** By state: the least and the most probability of joining. */
    private final double[] lowest;

    private final double[] highest;
    private final Losses least;
    private final Losses most;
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
        int signals = box.size();
        lowest = space.signals.joining(
                IntStream.range(0, signals).mapToDouble(box::low).toArray());
        highest = space.signals.joining(
                IntStream.range(0, signals).mapToDouble(box::high).toArray());
        int positions = space.positions(signals);
        most = Losses.between(chain, lowest, highest, true, positions, space.top, checkpoint);
        least = Arrays.equals(lowest, highest)
                ? most
                : Losses.between(chain, lowest, highest, false, positions, space.top, checkpoint);
    }

    @Override
    public double low(int signal) {
        Approximation gain = gain(signal, true);
        return gain.value() - gain.margin();
    }

    @Override
    public double high(int signal) {
        Approximation gain = gain(signal, false);
        return gain.value() + gain.margin();
    }

    private Approximation gain(int signal, boolean worst) {
        CustomerType type = space.signals.type(signal);
        return type.alwaysJoins()
                ? Approximation.within(Double.POSITIVE_INFINITY, 0)
                : type.gain(loss(space.signals.pools.get(signal), (worst ? most : least).of(type), worst));
    }

    /** The reply to a mixture of states lies between the replies to each. */
    @Override
    public double share(int signal, boolean fewest) {
        CustomerType type = space.signals.type(signal);
        if (!type.isSpread()) {
            return GainBounds.super.share(signal, fewest);
        }
        Losses losses = fewest ? most : least;
        double extreme = fewest ? 1 : 0;
        for (int state : space.signals.pools.get(signal).states) {
            int belief = space.belief(state);
            double stay = losses.table(Outlay.STAY)[state];
            double share = share(
                    signal,
                    type.sum().add(1, belief, stay, losses.served(state)).reply(),
                    fewest);
            if (space.payoffs.leaving() && type.mayDislike(belief)) {
                // The tables bound only the loss of a positive reward.
                double other = share(
                        signal, type.sum().add(1, belief, stay, fewest ? 1 : 0).reply(), fewest);
                share = fewest ? Math.min(share, other) : Math.max(share, other);
            }
            extreme = fewest ? Math.min(extreme, share) : Math.max(extreme, share);
        }
        return extreme;
    }

    private double share(int signal, SpreadReply reply, boolean fewest) {
        return reply.share((fewest ? 1 : -1) * most.doubt(signal, reply, most.error()));
    }

    /**
     * More joining only adds to the states that a customer can reach. So a part of the {@link Excess} that is zero under the
     * highest strategy is zero throughout, and one that is positive under the lowest is positive throughout.
     */
    @Override
    public Sign fineSign(int signal) {
        int[] states = space.signals.pools.get(signal).states;
        CustomerType type = space.signals.type(signal);
        if (type.isSpread() || Arrays.stream(states).mapToDouble(most.of(type)).anyMatch(Double::isInfinite)) {
            return Sign.UNKNOWN;
        }
        if (ends.isEmpty()) {
            ends.add(chain.excess(highest, checkpoint));
            ends.add(Arrays.equals(lowest, highest) ? ends.get(0) : chain.excess(lowest, checkpoint));
        }
        BigFraction accepted = type.lossAt(BigFraction.ZERO);
        List<Sign> sides = ends.get(0).after(signal).stream()
                .flatMap(reference -> Arrays.stream(states)
                        .mapToObj(state -> side(new Pool(new int[] {state}, Pool.ALL), reference, accepted)))
                .distinct()
                .toList();
        return sides.size() == 1 ? sides.get(0).opposite() : Sign.UNKNOWN;
    }

    private Sign side(Pool state, Residuals.Reference reference, BigFraction accepted) {
        Excess.Parts parts = ends.get(0).of(state, reference, checkpoint);
        int steady = parts.steady().compareTo(accepted);
        boolean neverAbove = steady <= 0 && parts.added().isZero();
        boolean neverBelow = steady >= 0 && parts.saved().isZero();
        if (neverAbove == neverBelow) {
            return neverAbove ? Sign.EQUAL : Sign.UNKNOWN;
        }
        Sign atLeast = ends.get(1).of(state, reference, checkpoint).against(accepted);
        return atLeast == Sign.EQUAL ? Sign.UNKNOWN : atLeast;
    }

    /** A weight that is within a factor of another moves the mean's distance from the least value by no more than that factor. */
    private Approximation loss(Pool pool, IntToDoubleFunction byState, boolean upper) {
        int[] states = pool.states;
        double floor = Double.POSITIVE_INFINITY;
        double ceiling = 0;
        for (int state : states) {
            floor = Math.min(floor, byState.applyAsDouble(state));
            ceiling = Math.max(ceiling, byState.applyAsDouble(state));
        }
        double loss = upper ? ceiling : floor;
        if (floor < ceiling) {
            Pooling pooled = pooling();
            double factor = pooled.onPath() < Double.POSITIVE_INFINITY
                            && pooled.weights().met(states)
                    ? pooled.onPath()
                    : pooled.offPath();
            if (factor < Double.POSITIVE_INFINITY) {
                double above = Math.max(0, pooled.weights().mean(pool, byState) - floor);
                loss = upper ? Math.min(ceiling, floor + above * factor) : floor + above / factor;
            }
        }
        double relative = most.error() + Approximation.ROUNDING * 4 * (states.length - 1);
        return Approximation.within(loss, Double.isFinite(loss) ? loss * relative : 0);
    }

    /** Each weight is a ratio of sums of products with one rate from each state, and so is the chance of each closed class. */
    private Pooling pooling() {
        if (pooling == null) {
            BitSet reached = space.reached(highest);
            double onPath = chain.lawError;
            double offPath = chain.lawError;
            for (int state = 0; state < space.size; state++) {
                if (lowest[state] < highest[state] && space.admits(state)) {
                    double spread = 4 * (highest[state] - lowest[state]) / lowest[state];
                    offPath += spread;
                    onPath += reached.get(state) ? spread : 0;
                }
            }
            pooling = new Pooling(chain.weights(highest, checkpoint), Math.exp(2 * onPath), Math.exp(2 * offPath));
        }
        return pooling;
    }
}
