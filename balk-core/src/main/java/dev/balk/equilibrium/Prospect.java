package dev.balk.equilibrium;

import dev.balk.chain.Evaluation;
import dev.balk.model.Signal;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What a customer can expect from joining on one signal, while all others follow a strategy. Where the signal leaves the state
 * open, each state counts by how often arrivals find it. On a signal that is never met, that is the limit as everyone joins by
 * mistake with a vanishing probability.
 */
public final class Prospect {
    private final Signal signal;
    private final boolean met;
    private final BigFraction join;
    private final double stay;
    private final double served;
    private final double gain;
    private final double bestReply;

    Prospect(Evaluation evaluation, int index) {
        signal = evaluation.signal(index);
        met = evaluation.meets(index);
        join = evaluation.probability(index);
        stay = evaluation.stay(index).value();
        served = evaluation.served(index);
        gain = evaluation.gain(index).value() + 0.0;
        bestReply = evaluation.bestReply(index);
    }

    /** What the customer sees. */
    public Signal signal() {
        return signal;
    }

    /** Whether arrivals go on getting this signal, in the long run of a system that starts empty. */
    public boolean met() {
        return met;
    }

    /** The strategy's probability of joining on it. */
    public BigFraction join() {
        return join;
    }

    /** The expected time until the customer leaves, served or not. It is infinite if that might never happen. */
    public double stay() {
        return stay;
    }

    /** The probability of being served. */
    public double served() {
        return served;
    }

    /** What joining gains over balking, in money. With a spread it is that of the mean reward, and without a reward it is infinite. Near zero, only {@link Solver#check} tells its sign for certain. */
    public double gain() {
        return gain;
    }

    /**
     * The share of those who get the signal for whom joining gains. Without a spread it is 0 or 1, or the strategy's own
     * probability if the gain is too near zero to tell.
     */
    public double bestReply() {
        return bestReply;
    }

    @Override
    public String toString() {
        return signal + ": stay " + stay + ", gain " + gain + (met ? "" : ", never met");
    }
}
