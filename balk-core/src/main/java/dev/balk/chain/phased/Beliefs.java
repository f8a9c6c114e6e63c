package dev.balk.chain.phased;

import dev.balk.numeric.markov.Elimination.LongRun;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How likely an arrival is to be in each of the states that look alike. For one thread. */
final class Beliefs<T> {
    private final Generator<T> chain;
    private final Terms<T> math;
    private final Runnable checkpoint;
    private @Nullable LongRun<T> played;
    private @Nullable LongRun<T> withMistakes;

    Beliefs(Generator<T> chain, Runnable checkpoint) {
        this.chain = chain;
        this.checkpoint = checkpoint;
        math = chain.math;
    }

    LongRun<T> played() {
        played = played != null ? played : chain.longRun(false, checkpoint);
        return played;
    }

    LongRun<T> withMistakes() {
        withMistakes = withMistakes != null ? withMistakes : chain.longRun(true, checkpoint);
        return withMistakes;
    }

    /**
     * The probability of each of some states that admit arrivals, given one of them. If none is met, it is the limit as everyone
     * joins by mistake with a vanishing probability. If even then the system only passes through them, that time counts.
     */
    List<Term<T>> among(int[] states) {
        if (states.length == 1) {
            return List.of(math.one);
        }
        List<Term<T>> weights = weights(states, played().shares());
        weights = weights.isEmpty() ? weights(states, withMistakes().shares()) : weights;
        return weights.isEmpty() ? weights(states, withMistakes().passing()) : weights;
    }

    private List<Term<T>> weights(int[] states, List<Term<T>> times) {
        List<Term<T>> weights = new ArrayList<>(states.length);
        Term<T> total = math.zero;
        for (int state : states) {
            weights.add(math.multiply(times.get(state), chain.rate(chain.space.arrival[state])));
            total = math.add(total, weights.get(weights.size() - 1));
        }
        Term<T> all = total;
        weights.replaceAll(weight -> weight.order() > all.order() ? math.zero : math.divide(weight, all));
        return all.isZero() ? List.of() : weights;
    }

    Term<T> mean(int[] states, List<Term<T>> byState) {
        List<Term<T>> weights = among(states);
        Term<T> mean = math.zero;
        for (int i = 0; i < states.length; i++) {
            mean = math.add(mean, math.multiply(weights.get(i), byState.get(states[i])));
        }
        return mean;
    }
}
