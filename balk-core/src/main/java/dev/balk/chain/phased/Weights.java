package dev.balk.chain.phased;

import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.markov.Term;
import java.util.Arrays;
import java.util.List;

/** {@link Beliefs} in doubles. Nothing is computed until a signal pools states. */
record Weights(Beliefs<ScaledDouble> beliefs) {
    private static final double[] CERTAIN = {1};

    boolean met(int[] states) {
        return Arrays.stream(states)
                .anyMatch(state -> !beliefs.played().shares().get(state).isZero());
    }

    /** The probability of each state. One that is positive is never rounded to zero, since its stay may be infinite. */
    double[] among(int[] states) {
        if (states.length == 1) {
            return CERTAIN;
        }
        List<Term<ScaledDouble>> weights = beliefs.among(states);
        double[] rounded = new double[states.length];
        for (int i = 0; i < rounded.length; i++) {
            rounded[i] = weights.get(i).isZero()
                    ? 0
                    : Math.max(Double.MIN_VALUE, weights.get(i).coefficient().doubleValue());
        }
        return rounded;
    }

    double mean(int[] states, double[] byState) {
        return states.length == 1 ? byState[states[0]] : mean(states, among(states), byState);
    }

    /** It leaves out the states that have no value. */
    static double mean(int[] states, double[] weights, double[] byState) {
        double mean = 0;
        for (int i = 0; i < states.length && states[i] < byState.length; i++) {
            mean += weights[i] > 0 ? weights[i] * byState[states[i]] : 0;
        }
        return mean;
    }
}
