package dev.balk.chain;

import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Comparison;
import dev.balk.numeric.Sign;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a customer can expect while all others follow one strategy. A gain is that of joining over balking, in money. */
public interface Evaluation {
    Strategy strategy();

    Signal signal(int signal);

    /** The strategy's probability of joining on a signal. */
    default BigFraction probability(int signal) {
        return strategy().probability(signal);
    }

    /** The number of signals, from the first, that hold all that are met and all on which the strategy joins. */
    int signals();

    /** Whether the signal is given in the long run of a system that starts empty. */
    boolean meets(int signal);

    /** Whether it is ever given in that system, if only before the long run. */
    default boolean reaches(int signal) {
        return meets(signal);
    }

    /** The signals, met or not, among which the best deviation of each sort must be. */
    IntStream decisive();

    /** Whether those who get the signal join a queue that grows for ever. Their stay and their loss are then infinite. */
    boolean endless(int signal);

    Approximation stay(int signal);

    /** The probability that one who joins is served. */
    default double served(int signal) {
        return 1;
    }

    Approximation gain(int signal);

    /** The share who gain by joining, as {@code Prospect} documents it. */
    default double bestReply(int signal) {
        Sign sign = gain(signal).sign();
        return sign == Sign.ABOVE
                ? 1
                : sign == Sign.BELOW ? 0 : probability(signal).doubleValue();
    }

    /**
     * What an arrival expects from the best reply over the strategy, which is negative if fewer should join. It is empty where the
     * gain tells, as it does unless rewards have a spread or there are none.
     */
    default Optional<Approximation> regret(int signal) {
        return Optional.empty();
    }

    /** The gain against a target, which a {@link dev.balk.numeric.Ladder} can refine until it is exact. */
    Comparison compare(int signal, BigFraction target);

    /** Whether the gain is known to be the same under every strategy that joins on no signal more than this one. */
    boolean constant(int signal);

    /** The same, where those strategies differ from this one only on some signals. It may say so only of a gain of zero. */
    default boolean constant(int signal, BitSet among) {
        return constant(signal);
    }

    ReservationPrice reservationPrice(int signal);
}
