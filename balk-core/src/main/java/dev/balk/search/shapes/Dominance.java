package dev.balk.search.shapes;

import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.numeric.Sign;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Iterated strict dominance within a box: a signal whose gain keeps one side throughout has only one best reply. */
final class Dominance {
    // Bounds that lie this close to zero, against the scale, may hold nothing but rounding.
    private static final double NARROW = 1e-6;

    private final TimedGame game;

    /**
     * A box that shrinks no further.
     *
     * @param tied the signals whose gain is exactly zero throughout
     * @param unproven the fixed signals on which customers are not known to be content throughout
     */
    record Reduced(Box box, BitSet tied, BitSet unproven) {}

    Dominance(TimedGame game) {
        this.game = game;
    }

    /** A box with all the equilibria of this one, or nothing if it has none. Each signal must be open from 0 to 1, or pure. */
    Optional<Reduced> reduce(Box start) {
        Box box = start;
        while (true) {
            GainBounds bounds = game.over(box);
            Sign[] signs = coarse(box, bounds);
            // Near ties are slow, and may be gone once the rest is fixed.
            signs = tells(box, signs) ? signs : refined(box, bounds, signs, new BitSet());
            BitSet open = box.open();
            BitSet join = new BitSet();
            BitSet balk = new BitSet();
            BitSet tied = new BitSet();
            BitSet unproven = new BitSet();
            for (int s = 0; s < signs.length; s++) {
                if (signs[s] == Sign.EQUAL) {
                    tied.set(s);
                } else if (signs[s] == Sign.UNKNOWN) {
                    unproven.set(s, !open.get(s));
                } else if (open.get(s)) {
                    (signs[s] == Sign.ABOVE ? join : balk).set(s);
                } else if ((signs[s] == Sign.ABOVE) != (box.low(s) == 1)) {
                    return Optional.empty();
                }
            }
            if (join.isEmpty() && balk.isEmpty()) {
                return Optional.of(new Reduced(box, tied, unproven));
            }
            box = box.with(join, 1).with(balk, 0);
        }
    }

    /** The side that each gain keeps throughout any box, where that can be proven. Some are known to vanish in it, and are not tried. */
    Sign[] signs(Box box, BitSet vanishing) {
        GainBounds bounds = game.over(box);
        return refined(box, bounds, coarse(box, bounds), vanishing);
    }

    private static Sign[] coarse(Box box, GainBounds bounds) {
        return IntStream.range(0, box.size()).mapToObj(bounds::sign).toArray(Sign[]::new);
    }

    /** Whether some signs fix an open signal, or contradict a fixed one. */
    private static boolean tells(Box box, Sign[] signs) {
        BitSet open = box.open();
        return IntStream.range(0, signs.length)
                .anyMatch(s -> (signs[s] == Sign.ABOVE || signs[s] == Sign.BELOW)
                        && (open.get(s) || (signs[s] == Sign.ABOVE) != (box.low(s) == 1)));
    }

    private Sign[] refined(Box box, GainBounds bounds, Sign[] signs, BitSet vanishing) {
        boolean point = box.open().isEmpty();
        Evaluation highest = null;
        for (int s = 0; s < signs.length; s++) {
            if (signs[s] == Sign.UNKNOWN
                    && !vanishing.get(s)
                    && (point || bounds.high(s) - bounds.low(s) < NARROW * game.scale())) {
                signs[s] = bounds.fineSign(s);
                highest = highest != null ? highest : game.under(box.highest());
                if (signs[s] == Sign.UNKNOWN && (point || highest.constant(s, box.open()))) {
                    signs[s] = game.sign(highest, s);
                }
            }
        }
        return signs;
    }
}
