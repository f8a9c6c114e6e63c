package dev.balk.chain.phased;

import dev.balk.chain.payoffs.Outlay;
import dev.balk.model.Rationals;
import dev.balk.numeric.Arithmetic;
import dev.balk.numeric.Enclosure;
import dev.balk.numeric.Ladder;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The expected charges under one strategy, on the rungs of the ladder above doubles. The last table is kept for the next signal. */
final class PreciseCharges {
    // A tie that holds whatever others do is a short fraction, but the cells beside it need not be.
    private static final int TIE_BITS = 4_096;

    // What an object takes besides its digits.
    private static final int OVERHEAD_BITS = 1_200;

    private final StateSpace space;
    private final List<BigFraction> join;
    private final Outlay outlay;
    private @Nullable Table<?> rounded;
    private @Nullable Table<BigFraction> exact;

    /** Fractions of so many bits were too short for the table up to this position. */
    private long failedBits;

    private int failedPositions;

    private final class Table<T> {
        final Arithmetic<T> arithmetic;
        final int positions;
        final List<Term<T>> onJoining;
        final Posterior<T> posterior;

        Table(Arithmetic<T> arithmetic, int positions, Runnable checkpoint) {
            this.arithmetic = arithmetic;
            this.positions = positions;
            Generator<T> chain = Generator.of(space, new Terms<>(arithmetic)).under(join);
            onJoining = new TaggedChain<>(chain, positions, chain.math.zero).onJoining(outlay, checkpoint);
            posterior = new Posterior<>(() -> chain, checkpoint);
        }

        /** It is empty if infinite. */
        Optional<Enclosure> mean(Pool pool) {
            Term<T> mean = posterior.mean(pool, onJoining);
            BigFraction value = mean.isZero() ? BigFraction.ZERO : arithmetic.fractionOf(mean.coefficient());
            long roundings = space.tagged.roundings(space.top) + (pool.pools() ? 2 * space.lawRoundings() : 0);
            return mean.isInfinite()
                    ? Optional.empty()
                    : Optional.of(new Enclosure(value, value.multiply(arithmetic.error(roundings))));
        }
    }

    PreciseCharges(StateSpace space, List<BigFraction> join, Outlay outlay) {
        this.space = space;
        this.join = join;
        this.outlay = outlay;
    }

    /** The most bits that each number can have, for all that are held at once to fit. */
    private long affordableBits(Pool pool) {
        long held = (space.tagged.depth + 6L) * space.size
                + space.tagged.band.entries()
                + (pool.pools() ? space.whole.entries() + 8L * space.size : 0);
        return 4 * Ladder.MAX_BITS / held - OVERHEAD_BITS;
    }

    /** With about so many bits, unless that takes too much memory. */
    synchronized Optional<Enclosure> within(int signal, int bits, Runnable checkpoint) {
        Pool pool = space.signals.pools.get(signal);
        Arithmetic<?> arithmetic = Arithmetic.withBits(bits);
        if (bits > affordableBits(pool)) {
            return Optional.empty();
        }
        if (rounded == null
                || rounded.arithmetic.bits() != arithmetic.bits()
                || rounded.positions < space.positions(pool)) {
            // Comparisons come in ascending order, so a table that only just sufficed would be made again for each.
            int before = rounded == null || rounded.arithmetic.bits() != arithmetic.bits() ? 0 : rounded.positions;
            rounded = new Table<>(
                    arithmetic, Math.min(space.top, Math.max(space.positions(pool), 2 * before)), checkpoint);
        }
        return rounded.mean(pool);
    }

    /** In fractions of up to so many bits, if they suffice. */
    Optional<Enclosure> exactly(int signal, long maxBits, Runnable checkpoint) {
        try {
            return exactly(space.signals.pools.get(signal), maxBits, checkpoint);
        } catch (Arithmetic.TooLong tooLong) {
            return Optional.empty();
        }
    }

    /** The same for any states that admit arrivals. It is empty if infinite, and throws {@link Arithmetic.TooLong}. */
    synchronized Optional<Enclosure> exactly(Pool pool, long maxBits, Runnable checkpoint) {
        long bits = Math.min(maxBits, affordableBits(pool) / 2);
        int positions = space.positions(pool);
        if (exact == null || exact.positions < positions) {
            // Shorter fractions fail at once where longer ones have failed before.
            long allowed = bits <= failedBits && positions >= failedPositions ? 0 : bits;
            try {
                exact = new Table<>(Arithmetic.exact(allowed), positions, checkpoint);
            } catch (Arithmetic.TooLong tooLong) {
                failedBits = allowed > 0 ? bits : failedBits;
                failedPositions = allowed > 0 ? positions : failedPositions;
                throw tooLong;
            }
        }
        try {
            return exact.mean(pool);
        } catch (Arithmetic.TooLong tooLong) {
            exact = null;
            throw tooLong;
        }
    }

    /**
     * Whether the charge on a signal is proven to be exactly this, however many fewer join on some signals.
     *
     * @param weightsFixed whether those leave the weights of the signal's states as they are
     */
    boolean isAlways(int signal, BigFraction value, BitSet among, boolean weightsFixed, Runnable checkpoint) {
        Pool pool = space.signals.pools.get(signal);
        boolean near = within(signal, Ladder.LIMB_BITS, checkpoint)
                .filter(mean -> mean.centre().subtract(value).abs().compareTo(mean.radius()) <= 0)
                .isPresent();
        if (!near) {
            return false;
        }
        try {
            Arithmetic<BigFraction> fractions = Arithmetic.exact(Math.min(TIE_BITS, affordableBits(pool) / 4));
            Generator<BigFraction> chain =
                    Generator.of(space, new Terms<>(fractions)).under(join);
            List<List<Term<BigFraction>>> found = new TaggedChain<>(chain, space.positions(pool), chain.math.zero)
                    .withSensitivity(outlay, among, checkpoint);
            Term<BigFraction> wanted = chain.math.of(Rationals.of(value));
            if (weightsFixed) {
                Posterior<BigFraction> posterior = new Posterior<>(() -> chain, checkpoint);
                return posterior.mean(pool, found.get(1)).isZero()
                        && posterior.mean(pool, found.get(0)).equals(wanted);
            }
            return Arrays.stream(pool.states)
                    .allMatch(state -> found.get(1).get(state).isZero()
                            && found.get(0).get(state).equals(wanted));
        } catch (Arithmetic.TooLong tooLong) {
            return false;
        }
    }
}
