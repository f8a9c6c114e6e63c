package dev.balk.chain.phased;

import dev.balk.chain.payoffs.CustomerType;
import dev.balk.chain.payoffs.Outlay;
import dev.balk.chain.payoffs.Payoffs;
import dev.balk.chain.payoffs.Payoffs.Blend;
import dev.balk.chain.payoffs.SpreadReply;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.markov.Term;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** What joining costs each type of customer in each state, in doubles. A table is computed when it is first needed. For one thread. */
final class Losses {
    private static final int BLEND_ROUNDINGS = 8;

    private final StateSpace space;
    private final Payoffs payoffs;
    private final Function<Outlay, double[]> source;
    private final double error;
    private final IdentityHashMap<Outlay, double[]> tables = new IdentityHashMap<>();

    private Losses(StateSpace space, Function<Outlay, double[]> source, double error) {
        this.space = space;
        this.source = source;
        this.error = error + BLEND_ROUNDINGS * Approximation.ROUNDING;
        payoffs = space.payoffs;
    }

    /**
     * The least or the most while arrivals join between two probabilities in each state.
     *
     * @param positions the last position that is asked about
     * @param room a count, no less than that, from which nobody is taken to join
     */
    static Losses between(
            PhasedChain chain,
            double[] low,
            double[] high,
            boolean most,
            int positions,
            int room,
            Runnable checkpoint) {
        StateSpace space = chain.space;
        int reach = space.reach(state -> high[state] > 0);
        return new Losses(
                space,
                outlay -> new TaggedTable(chain.rates(outlay), low, high, positions, room).onJoining(most, checkpoint),
                Approximation.ROUNDING * (double) space.tagged.roundings(Math.max(reach, positions))
                        + chain.cutError(high));
    }

    /**
     * Where nobody sees anything and some join under every belief, Little's law gives the mean over a belief's states without a
     * table. Each of its states then has that mean, which serves every signal as well.
     */
    static Optional<Losses> byLittlesLaw(PhasedChain chain, double[] joining, Weights weights) {
        StateSpace space = chain.space;
        if (!space.signals.blind) {
            return Optional.empty();
        }
        List<Term<ScaledDouble>> shares = weights.posterior().played().shares();
        int beliefs = space.rules.size();
        double[] present = new double[beliefs];
        double[] joiners = new double[beliefs];
        double[] served = new double[beliefs];
        double[] unserved = new double[beliefs];
        for (int state = 0; state < space.size; state++) {
            double share = shares.get(state).coefficient().doubleValue();
            int belief = space.belief(state);
            present[belief] += share * Math.max(0, space.count(state));
            joiners[belief] += space.admits(state) ? share * space.rate[space.arrival[state]] * joining[state] : 0;
            served[belief] += share * space.servedRate(state);
            unserved[belief] += share * space.unservedRate(state);
        }
        if (Arrays.stream(joiners).anyMatch(rate -> rate < Double.MIN_NORMAL / Approximation.ROUNDING)) {
            return Optional.empty();
        }
        return Optional.of(new Losses(
                space,
                outlay -> {
                    double[] means = new double[beliefs];
                    Arrays.setAll(means, belief -> {
                        Outlay.Charges charges = outlay.under(belief);
                        return (charges.time().doubleValue() * present[belief]
                                        + charges.served().doubleValue() * served[belief]
                                        + charges.unserved().doubleValue() * unserved[belief])
                                / joiners[belief];
                    });
                    double[] table = new double[space.size];
                    Arrays.setAll(table, state -> means[space.belief(state)]);
                    return table;
                },
                2 * chain.lawError + chain.cutError(joining)));
    }

    /** A bound on the relative error of every value. */
    double error() {
        return error;
    }

    /** By state below the last position: what one who joins there can expect to be charged. */
    double[] table(Outlay outlay) {
        return tables.computeIfAbsent(outlay, source);
    }

    /** A type's loss by state. */
    IntToDoubleFunction of(CustomerType type) {
        List<Blend> blends = payoffs.blends(type);
        return state -> {
            Blend blend = blends.get(type.loss().place(space.belief(state)));
            double loss = blend.constant() + (blend.stay() > 0 ? blend.stay() * table(Outlay.STAY)[state] : 0);
            return blend.other() > 0
                    ? loss + blend.other() * table(blend.suffers() ? payoffs.suffering() : payoffs.forgoing())[state]
                    : loss;
        };
    }

    /** The chance of being served, from the two tables between which every positive reward's loss lies. */
    double served(int state) {
        double stay = table(Outlay.STAY)[state];
        return !payoffs.leaving() || Double.isInfinite(stay)
                ? 1
                : 1 - (table(payoffs.forgoing())[state] - stay) / payoffs.highest();
    }

    /** That of a signal with a spread, whose states have these weights. */
    SpreadReply reply(int signal, double[] weights) {
        int[] states = space.signals.pools.get(signal).states;
        CustomerType.Sum sum = space.signals.type(signal).sum();
        for (int i = 0; i < states.length; i++) {
            if (weights[i] > 0) {
                sum.add(weights[i], space.belief(states[i]), table(Outlay.STAY)[states[i]], served(states[i]));
            }
        }
        return sum.reply();
    }

    /** How far off the gain of one who is near indifference may be, on a signal with a spread, given a relative error. */
    double doubt(int signal, SpreadReply reply, double relative) {
        double size = space.signals.type(signal).size();
        return Double.isFinite(reply.gain()) ? 4 * relative * (size + Math.abs(reply.gain())) : 0;
    }
}
