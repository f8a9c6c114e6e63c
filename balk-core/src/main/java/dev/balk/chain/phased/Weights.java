package dev.balk.chain.phased;

import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.markov.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A {@link Posterior} in doubles. Nothing is computed until a signal pools states. */
record Weights(Posterior<ScaledDouble> posterior) {
    private static final double[] CERTAIN = {1};

    boolean met(int... states) {
        return Arrays.stream(states)
                .anyMatch(state -> !posterior.played().shares().get(state).isZero());
    }

    /** The probability of each state. One that is positive is never rounded to zero, since its stay may be infinite. */
    double[] among(Pool pool) {
        if (!pool.pools()) {
            return CERTAIN;
        }
        List<Term<ScaledDouble>> weights = posterior.among(pool);
        double[] rounded = new double[weights.size()];
        for (int i = 0; i < rounded.length; i++) {
            rounded[i] = weights.get(i).isZero()
                    ? 0
                    : Math.max(Double.MIN_VALUE, weights.get(i).coefficient().doubleValue());
        }
        return rounded;
    }

    double mean(Pool pool, IntToDoubleFunction byState) {
        return mean(pool, among(pool), byState);
    }

    static double mean(Pool pool, double[] weights, IntToDoubleFunction byState) {
        double mean = 0;
        for (int i = 0; i < weights.length; i++) {
            mean += weights[i] > 0 ? weights[i] * byState.applyAsDouble(pool.states[i]) : 0;
        }
        return mean;
    }
}
