package dev.balk.chain.phased;

import dev.balk.numeric.markov.Elimination;
import dev.balk.numeric.markov.Elimination.LongRun;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rates of the system's chain under one strategy, in some arithmetic. */
final class Generator<T> {
    final StateSpace space;
    final Terms<T> math;
    private final List<Term<T>> rates;
    private final List<Term<T>> wholes;
    private final List<Term<T>> join;

    private Generator(StateSpace space, Terms<T> math, List<Term<T>> rates, List<Term<T>> wholes, List<Term<T>> join) {
        this.space = space;
        this.math = math;
        this.rates = rates;
        this.wholes = wholes;
        this.join = join;
    }

    /** Under which nobody joins. */
    static <T> Generator<T> of(StateSpace space, Terms<T> math) {
        List<Term<T>> wholes = math.zeros(space.tagged.firstByBlocks + 1);
        for (int servers = 1; servers < wholes.size(); servers++) {
            wholes.set(servers, math.of(BigFraction.of(servers)));
        }
        return new Generator<>(space, math, space.rates.stream().map(math::of).toList(), wholes, List.of());
    }

    /** With these probabilities on the first signals, and zeros on the rest. */
    Generator<T> joining(List<Term<T>> probabilities) {
        return new Generator<>(space, math, rates, wholes, probabilities);
    }

    Generator<T> under(List<BigFraction> probabilities) {
        return joining(probabilities.stream().map(math::of).toList());
    }

    Term<T> rate(int move) {
        return rates.get(space.rateNumber[move]);
    }

    /** The rate of a completion by any of so many servers. */
    Term<T> rate(int move, int servers) {
        return servers == 1 ? rate(move) : math.multiply(wholes.get(servers), rate(move));
    }

    Term<T> probability(int signal) {
        return signal >= 0 && signal < join.size() ? join.get(signal) : math.zero;
    }

    /** The rate of those who join in a state. */
    Term<T> joiners(int state) {
        return space.admits(state)
                ? math.multiply(rate(space.arrival[state]), probability(space.signals.of[state]))
                : math.zero;
    }

    /** The highest count that joining can lead to. */
    int reach() {
        return space.reach(signal -> !probability(signal).isZero());
    }

    /** The long run from an empty system. With mistakes, customers join with a vanishing probability where they would not. */
    LongRun<T> longRun(boolean mistakes, Runnable checkpoint) {
        int size = mistakes ? space.size : space.first(reach() + 1);
        Elimination<T> elimination = new Elimination<>(math, space.whole);
        elimination.factor(0, size, state -> {
            checkpoint.run();
            for (int move = space.completions[state]; move < space.arrival[state]; move++) {
                elimination.link(space.target[move], rate(move, move < space.changes[state] ? space.busy[state] : 1));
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
        return elimination.longRun(space.start, size);
    }
}
