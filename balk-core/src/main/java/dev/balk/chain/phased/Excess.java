package dev.balk.chain.phased;

import dev.balk.model.Level;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.Sign;
import dev.balk.numeric.markov.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A loss as the stay f(k) from position k under one level that never changes, plus what other service adds, less what it saves.
 * By Dynkin's formula, the difference is the expected integral of the charge plus the drift of f, which is zero under that
 * level. Its two signs are summed apart, so each keeps its digits however small it is.
 *
 * <p>Round numbers make such near ties the rule: at 320 a second and a patience of 2 s, the customer in position 640 loses only
 * if the queue runs dry behind them. That can be a chance of 1e-200, for which the ladder would need minutes.
 */
final class Excess {
    private final StateSpace space;
    private final Generator<ScaledDouble> chain;
    private final Beliefs<ScaledDouble> beliefs;
    private final Outlay outlay;
    private final int positions;
    private final Map<Level, List<List<Term<ScaledDouble>>>> tables = new HashMap<>();

    /** The loss on a signal in its three parts. */
    record Parts(BigFraction steady, Term<ScaledDouble> added, Term<ScaledDouble> saved, double error) {
        /** The loss less a target. Its sign may be known where its size is below the range of doubles. */
        Approximation less(BigFraction target) {
            double exact = steady.subtract(target).doubleValue();
            double more = added.isZero() ? 0 : added.coefficient().doubleValue();
            double fewer = saved.isZero() ? 0 : saved.coefficient().doubleValue();
            double floor = added.isZero() && saved.isZero() && steady.compareTo(target) == 0 ? 0 : Double.MIN_NORMAL;
            return Approximation.within(exact + more - fewer, error * (Math.abs(exact) + more + fewer) + floor);
        }

        Sign against(BigFraction target) {
            int side = steady.compareTo(target);
            boolean above = side > 0 || !added.isZero();
            boolean below = side < 0 || !saved.isZero();
            return above && below ? less(target).sign() : above ? Sign.ABOVE : below ? Sign.BELOW : Sign.EQUAL;
        }
    }

    /** What is known of a state's service, apart from its count. */
    private record Pace(BigFraction rate, int busy, int drop, BigFraction eviction) {}

    Excess(Generator<ScaledDouble> chain, Outlay outlay, int positions, Beliefs<ScaledDouble> beliefs) {
        this.chain = chain;
        this.outlay = outlay;
        this.positions = positions;
        this.beliefs = beliefs;
        space = chain.space;
    }

    /** The level that those who join on a signal most likely start under; empty if they differ in position, or find no server. */
    Optional<Level> levelAfter(int signal) {
        int[] states = space.signals.states[signal];
        if (space.count(states[0]) < 0 || space.count(states[0]) != space.count(states[states.length - 1])) {
            return Optional.empty();
        }
        double[] weights = new Weights(beliefs).among(states);
        int likeliest = 0;
        for (int i = 1; i < states.length; i++) {
            likeliest = weights[i] > weights[likeliest] ? i : likeliest;
        }
        return Optional.of(space.rules.serving(space.states.get(space.target[space.arrival[states[likeliest]]])))
                .filter(level -> level.servers() > 0);
    }

    /** The parts for one who is in any of some states at one count, whose loss must be finite. */
    Parts of(int[] states, Level level, Runnable checkpoint) {
        List<List<Term<ScaledDouble>>> both = tables.computeIfAbsent(level, fresh -> solve(level, checkpoint));
        long roundings = space.tagged.roundings(space.top) + (states.length > 1 ? 2 * space.lawRoundings() : 0);
        return new Parts(
                steady(level, space.count(states[0]) + 1),
                beliefs.mean(states, both.get(0)),
                beliefs.mean(states, both.get(1)),
                2 * Approximation.ROUNDING * (double) roundings);
    }

    private BigFraction steady(Level level, int position) {
        int turns = level.batch() > 1 ? 1 + (position - 1) / level.batch() : Math.max(position, level.servers());
        return BigFraction.of(turns).divide(level.capacity()).add(outlay.served());
    }

    private List<List<Term<ScaledDouble>>> solve(Level level, Runnable checkpoint) {
        Map<Pace, Integer> numbers = new HashMap<>();
        int[] pace = new int[space.size];
        Arrays.setAll(pace, state -> numbers.computeIfAbsent(pace(state), fresh -> numbers.size()));
        // Most states of a row have one of a few paces, and so the same residual.
        int[] knownAt = new int[numbers.size()];
        List<List<Term<ScaledDouble>>> bySign =
                List.of(chain.math.zeros(knownAt.length), chain.math.zeros(knownAt.length));
        List<TaggedChain.Charge<ScaledDouble>> charges = new ArrayList<>();
        for (List<Term<ScaledDouble>> ofOneSign : bySign) {
            charges.add((state, position) -> {
                if (knownAt[pace[state]] != position) {
                    BigFraction residual = residual(level, state, position);
                    bySign.get(0).set(pace[state], residual.signum() > 0 ? chain.math.of(residual) : chain.math.zero);
                    bySign.get(1)
                            .set(
                                    pace[state],
                                    residual.signum() < 0 ? chain.math.of(residual.negate()) : chain.math.zero);
                    knownAt[pace[state]] = position;
                }
                return ofOneSign.get(pace[state]);
            });
        }
        return new TaggedChain<>(chain, positions, chain.math.zero).onJoining(charges, checkpoint);
    }

    private Pace pace(int state) {
        BigFraction eviction = BigFraction.ZERO;
        for (int move = space.evictions[state]; move < space.arrival[state]; move++) {
            eviction = eviction.add(space.rates.get(space.rateNumber[move]));
        }
        int drop = space.drop[state] < space.count(state) ? space.drop[state] : Integer.MAX_VALUE;
        return new Pace(space.rules.serving(space.states.get(state)).rate(), space.busy[state], drop, eviction);
    }

    private BigFraction residual(Level level, int state, int position) {
        Pace pace = pace(state);
        BigFraction here = steady(level, position);
        int ahead = space.tagged.ahead(state, position);
        BigFraction change = outlay.served().subtract(here).multiply(space.tagged.own(state, position));
        if (ahead > 0) {
            change = change.add(
                    steady(level, position - pace.drop()).subtract(here).multiply(ahead));
        }
        return outlay.time()
                .add(pace.rate().multiply(change))
                .add(pace.eviction().multiply(outlay.evicted().subtract(here)));
    }
}
