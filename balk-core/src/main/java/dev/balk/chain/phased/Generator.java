package dev.balk.chain.phased;

import dev.balk.numeric.markov.Elimination;
import dev.balk.numeric.markov.Elimination.LongRun;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rates of the system's chain under one strategy, in some arithmetic. */
final class Generator<T> {
    final StateSpace space;
    final Terms<T> math;
    private final List<Term<T>> rates;
    private final List<Term<T>> wholes;
    private final List<List<Term<T>>> shares;
    private final List<Term<T>> join;

    private Generator(
            StateSpace space,
            Terms<T> math,
            List<Term<T>> rates,
            List<Term<T>> wholes,
            List<List<Term<T>>> shares,
            List<Term<T>> join) {
        this.shares = shares;
        this.space = space;
        this.math = math;
        this.rates = rates;
        this.wholes = wholes;
        this.join = join;
    }

    /** Under which nobody joins. */
    static <T> Generator<T> of(StateSpace space, Terms<T> math) {
        List<Term<T>> wholes = math.zeros(1
                + IntStream.concat(IntStream.of(space.busy), IntStream.of(space.impatient))
                        .reduce(1, Math::max));
        for (int whole = 1; whole < wholes.size(); whole++) {
            wholes.set(whole, math.of(BigFraction.of(whole)));
        }
        List<List<Term<T>>> shares = space.rules.stream()
                .map(rules -> rules.game().customers().stream()
                        .map(each -> math.of(each.share()))
                        .toList())
                .toList();
        return new Generator<>(
                space, math, space.rates.stream().map(math::of).toList(), wholes, shares, math.zeros(space.size));
    }

    /** With these probabilities in each state. */
    Generator<T> joining(List<Term<T>> byState) {
        return new Generator<>(space, math, rates, wholes, shares, byState);
    }

    /** With these on each signal. */
    Generator<T> under(List<BigFraction> probabilities) {
        List<Term<T>> bySignal = probabilities.stream().map(math::of).toList();
        List<Term<T>> byState = math.zeros(space.size);
        for (int customers = 0; customers < space.signals.of.length; customers++) {
            int[] signals = space.signals.of[customers];
            for (int state = 0; state < space.size; state++) {
                if (signals[state] >= 0) {
                    math.addTo(byState, state, share(state, customers), bySignal.get(signals[state]));
                }
            }
        }
        return joining(byState);
    }

    /** A class's share of the arrivals in a state. */
    Term<T> share(int state, int customers) {
        return shares.get(space.belief(state)).get(customers);
    }

    Term<T> rate(int move) {
        return rates.get(space.rateNumber[move]);
    }

    /** The rate of a move by any of so many servers or customers. */
    Term<T> rate(int move, int times) {
        return times == 1 ? rate(move) : math.multiply(wholes.get(times), rate(move));
    }

    /** The rate of those who join in a state. */
    Term<T> joiners(int state) {
        return space.admits(state) ? math.multiply(rate(space.arrival[state]), join.get(state)) : math.zero;
    }

    /** The highest count that joining can lead to. */
    int reach() {
        return space.reach(state -> !join.get(state).isZero());
    }

    /** The long run from an empty system. With mistakes, customers join with a vanishing probability where they would not. */
    LongRun<T> longRun(boolean mistakes, Runnable checkpoint) {
        int size = mistakes ? space.size : space.first(reach() + 1);
        Elimination<T> elimination = new Elimination<>(math, space.whole);
        elimination.factor(0, size, state -> {
            checkpoint.run();
            for (int move = space.completions[state]; move < space.arrival[state]; move++) {
                elimination.link(space.target[move], rate(move, space.times(state, move)));
            }
            if (space.admits(state)) {
                Term<T> joiners = joiners(state);
                int move = space.arrival[state];
                elimination.link(
                        space.target[move],
                        mistakes && joiners.isZero() ? math.multiply(rate(move), math.epsilon) : joiners);
            }
            return math.zero;
        });
        List<Term<T>> start = math.zeros(space.size);
        for (int belief = 0; belief < space.starts.length; belief++) {
            start.set(space.starts[belief], math.of(space.chances.get(belief)));
        }
        return elimination.longRun(start, size);
    }
}
