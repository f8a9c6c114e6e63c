package dev.balk.chain.phased;

import dev.balk.chain.payoffs.Outlay;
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
    private final int positions;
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

    /** What is known of a state's service, apart from its count. */
    private record Pace(BigFraction rate, int busy, int drop, BigFraction eviction, int belief, int patient) {}

    /** The level and the belief of the exact part, and what is charged. */
    record Reference(Level level, int belief, Outlay outlay) {}

    Excess(Generator<ScaledDouble> chain, int positions, double cutError, Posterior<ScaledDouble> posterior) {
        this.cutError = cutError;
        this.chain = chain;
        this.positions = positions;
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
        return Optional.of(serving(joined))
                .filter(level -> level.servers() > 0)
                .map(level -> new Reference(
                        level, space.belief(joined), space.signals.type(signal).loss()));
    }

    private Level serving(int state) {
        return space.rules.get(space.belief(state)).serving(space.states.get(state));
    }

    private BigFraction impatience(int belief) {
        return space.rules
                .get(belief)
                .game()
                .abandonAfter()
                .map(BigFraction::reciprocal)
                .orElse(BigFraction.ZERO);
    }

    /** The parts for one who is in any of some states at one count, whose loss must be finite. */
    Parts of(Pool pool, Reference reference, Runnable checkpoint) {
        List<List<Term<ScaledDouble>>> both = tables.computeIfAbsent(reference, fresh -> solve(reference, checkpoint));
        long roundings = space.tagged.roundings(space.top) + (pool.pools() ? 2 * space.lawRoundings() : 0);
        return new Parts(
                steady(reference, space.count(pool.last()) + 1),
                posterior.mean(pool, both.get(0)),
                posterior.mean(pool, both.get(1)),
                2 * Approximation.ROUNDING * (double) roundings + cutError);
    }

    /** With j to wait for, a capacity M and a rate θ of giving up, the wait is j/(M + jθ) and the chance of service M/(M + jθ). */
    private BigFraction steady(Reference reference, int position) {
        Level level = reference.level();
        Outlay.Charges charges = reference.outlay().under(reference.belief());
        int turns = level.batch() > 1 ? (position - 1) / level.batch() : Math.max(0, position - level.servers());
        BigFraction lost = level.batch() > 1
                ? BigFraction.ZERO
                : impatience(reference.belief()).multiply(turns);
        return charges.time()
                .multiply((long) turns + level.servers())
                .add(charges.served().multiply(level.capacity()))
                .add(charges.unserved().multiply(lost))
                .divide(level.capacity().add(lost));
    }

    private List<List<Term<ScaledDouble>>> solve(Reference reference, Runnable checkpoint) {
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
                    BigFraction residual = residual(reference, state, position);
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
        for (int move = space.evictions[state]; move < space.abandonment[state]; move++) {
            eviction = eviction.add(space.rates.get(space.rateNumber[move]));
        }
        int drop = space.drop[state] < space.count(state) ? space.drop[state] : Integer.MAX_VALUE;
        int patient = space.impatient[state] > 0 ? space.count(state) - space.impatient[state] : -1;
        return new Pace(serving(state).rate(), space.busy[state], drop, eviction, space.belief(state), patient);
    }

    private BigFraction residual(Reference reference, int state, int position) {
        Pace pace = pace(state);
        Outlay.Charges charges = reference.outlay().under(pace.belief());
        BigFraction here = steady(reference, position);
        int ahead = space.tagged.ahead(state, position);
        BigFraction change = charges.served().subtract(here).multiply(space.tagged.own(state, position));
        if (ahead > 0) {
            change = change.add(
                    steady(reference, position - pace.drop()).subtract(here).multiply(ahead));
        }
        BigFraction leaving = pace.eviction();
        BigFraction residual = charges.time().add(pace.rate().multiply(change));
        if (space.tagged.ownImpatient(state, position) > 0) {
            BigFraction impatience = impatience(pace.belief());
            leaving = leaving.add(impatience);
            residual = residual.add(steady(reference, position - 1)
                    .subtract(here)
                    .multiply(impatience.multiply(space.tagged.impatientAhead(state, position))));
        }
        return residual.add(leaving.multiply(charges.unserved().subtract(here)));
    }
}
