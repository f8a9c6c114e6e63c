package dev.balk.chain.phased;

import dev.balk.numeric.markov.Elimination.LongRun;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How likely an arrival is to be in each of the states that look alike. For one thread. */
final class Posterior<T> {
    private final Supplier<Generator<T>> source;
    private final Runnable checkpoint;
    private @Nullable Generator<T> chain;
    private @Nullable LongRun<T> played;
    private @Nullable LongRun<T> withMistakes;

    Posterior(Supplier<Generator<T>> source, Runnable checkpoint) {
        this.source = source;
        this.checkpoint = checkpoint;
    }

    private Generator<T> chain() {
        chain = chain != null ? chain : source.get();
        return chain;
    }

    LongRun<T> played() {
        played = played != null ? played : chain().longRun(false, checkpoint);
        return played;
    }

    LongRun<T> withMistakes() {
        withMistakes = withMistakes != null ? withMistakes : chain().longRun(true, checkpoint);
        return withMistakes;
    }

    /**
     * The probability of each of some states that admit arrivals, given one of them. If none is met, it is the limit as everyone
     * joins by mistake with a vanishing probability. If even then the system only passes through them, that time counts.
     */
    List<Term<T>> among(Pool pool) {
        if (!pool.pools()) {
            return List.of(chain().math.one);
        }
        List<Term<T>> weights = weights(pool, played().shares());
        weights = weights.isEmpty() ? weights(pool, withMistakes().shares()) : weights;
        return weights.isEmpty() ? weights(pool, withMistakes().passing()) : weights;
    }

    private List<Term<T>> weights(Pool pool, List<Term<T>> times) {
        Generator<T> rates = chain();
        Terms<T> math = rates.math;
        boolean byShare = pool.customers != Pool.ALL && rates.space.signals.of.length > 1;
        List<Term<T>> weights = new ArrayList<>(pool.states.length);
        Term<T> total = math.zero;
        for (int state : pool.states) {
            Term<T> weight = math.multiply(times.get(state), rates.rate(rates.space.arrival[state]));
            weights.add(byShare ? math.multiply(weight, rates.share(state, pool.customers)) : weight);
            total = math.add(total, weights.get(weights.size() - 1));
        }
        Term<T> all = total;
        weights.replaceAll(weight -> weight.order() > all.order() ? math.zero : math.divide(weight, all));
        return all.isZero() ? List.of() : weights;
    }

    Term<T> mean(Pool pool, List<Term<T>> byState) {
        List<Term<T>> weights = among(pool);
        Terms<T> math = chain().math;
        Term<T> mean = math.zero;
        for (int i = 0; i < pool.states.length; i++) {
            mean = math.add(mean, math.multiply(weights.get(i), byState.get(pool.states[i])));
        }
        return mean;
    }
}
