package dev.balk.chain;

import dev.balk.model.Signal;
import dev.balk.numeric.LaplaceInversion;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The stays under one strategy, as {@code Delays} documents them. Positions count from 1. */
public interface Stays {
    List<Double> all();

    List<BigFraction> allExactly();

    double remaining(int position, int inSystem);

    BigFraction exactlyRemaining(int position, int inSystem);

    /** The stay of one who joins on a signal; empty if it is infinite. */
    default Optional<BigFraction> exactly(Signal signal) {
        int place = signal.count()
                .orElse(signal.range().orElse(signal.situation().level().orElse(1) - 1));
        return signal.count().isPresent()
                ? Optional.of(exactlyRemaining(place + 1, place + 1))
                : allExactly().stream().skip(place).findFirst();
    }

    /** The stay of one who joins with this many in the system. */
    default double onJoining(int seen) {
        return remaining(seen + 1, seen + 1);
    }

    default BigFraction exactlyOnJoining(int seen) {
        return exactlyRemaining(seen + 1, seen + 1);
    }

    Law ofJoiner();

    Law onSeeing(int seen);

    /**
     * The distribution of a stay.
     *
     * @param phases the most events in it
     * @param shortest a time before which, and {@code longest} one after which, it ends with a probability below 1e-12
     * @param atOnce the probability that it takes no time at all, which those times leave out
     */
    record Law(
            LaplaceInversion.Transform transform,
            int phases,
            double mean,
            double shortest,
            double longest,
            double atOnce) {}
}
