package dev.balk.chain.phased;

import dev.balk.chain.phased.Residuals.Reference;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.Sign;
import dev.balk.numeric.markov.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A loss as the loss f(k) from position k under one level that never changes, plus what other service adds, less what it saves.
 * By Dynkin's formula, the difference is the expected integral of the charge plus the drift of f, which is zero under that
 * level. Its two signs are summed apart, so each keeps its digits however small it is.
 *
 * <p>Round numbers make such near ties the rule: at 320 a second and a patience of 2 s, the customer in position 640 loses only
 * if the queue runs dry behind them. That can be a chance of 1e-200, for which the ladder would need minutes.
 */
final class Excess {
    private final StateSpace space;
    private final Generator<ScaledDouble> chain;
    private final Posterior<ScaledDouble> posterior;
    private final PhasedChain owner;
    private final double cutError;
    private final Map<Reference, List<List<Term<ScaledDouble>>>> tables = new HashMap<>();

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

    Excess(PhasedChain owner, Generator<ScaledDouble> chain, double cutError, Posterior<ScaledDouble> posterior) {
        this.owner = owner;
        this.chain = chain;
        this.cutError = cutError;
        this.posterior = posterior;
        space = chain.space;
    }

    /** What those who join on a signal most likely start under; empty if they differ in position, or find no server. */
    Optional<Reference> after(int signal) {
        Pool pool = space.signals.pools.get(signal);
        int[] states = pool.states;
        if (space.count(states[0]) < 0 || space.count(states[0]) != space.count(pool.last())) {
            return Optional.empty();
        }
        double[] weights = new Weights(posterior).among(pool);
        int likeliest = 0;
        for (int i = 1; i < states.length; i++) {
            likeliest = weights[i] > weights[likeliest] ? i : likeliest;
        }
        int joined = space.target[space.arrival[states[likeliest]]];
        return Optional.of(space.serving(joined))
                .filter(level -> level.servers() > 0)
                .map(level -> new Reference(
                        level, space.belief(joined), space.signals.type(signal).loss()));
    }

    /** The parts for one who is in any of some states at one count, whose loss must be finite. */
    Parts of(Pool pool, Reference reference, Runnable checkpoint) {
        Residuals residuals = owner.residuals(reference);
        int position = space.count(pool.last()) + 1;
        List<List<Term<ScaledDouble>>> both = tables.get(reference);
        if (both == null || both.get(0).size() <= pool.last()) {
            // Ties come in ascending order, so a table that only just sufficed would be made again for each.
            int positions = both == null ? position : Math.min(space.top, 2 * position);
            both = new TaggedChain<>(chain, positions, chain.math.zero).onJoining(residuals.bySign(), checkpoint);
            tables.put(reference, both);
        }
        long roundings = space.tagged.roundings(space.top) + (pool.pools() ? 2 * space.lawRoundings() : 0);
        return new Parts(
                residuals.steady(position),
                posterior.mean(pool, both.get(0)),
                posterior.mean(pool, both.get(1)),
                2 * Approximation.ROUNDING * (double) roundings + cutError);
    }
}
