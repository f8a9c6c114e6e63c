package dev.balk.search.spreads;

import dev.balk.chain.GainBounds;
import dev.balk.search.shapes.Box;
import dev.balk.search.shapes.TimedGame;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Shrinks a box to the fewest and the most who can gain by joining within it, again and again. No equilibrium is lost. Where more
 * joining only helps, its corners tend to the least and the greatest equilibrium. See Milgrom and Roberts, Econometrica 58 (1990),
 * doi:10.2307/2938316.
 */
final class Contraction {
    /** Equilibria that are closer than this on every signal count as one. */
    static final double RESOLUTION = 1e-7;

    private static final double NARROW = 1e-4;
    private static final int MOST_ROUNDS = 300;
    // A round that takes less than this off the widths is not worth another, unless the box is about to close.
    private static final double SLOW = 0.995;

    private Contraction() {}

    static Box of(TimedGame game, int size, long rounds) {
        double[] low = new double[size];
        double[] high = new double[size];
        Arrays.fill(high, 1);
        double width = size;
        for (int round = 0; round < Math.min(rounds, MOST_ROUNDS) && width > RESOLUTION / 1e3; round++) {
            GainBounds bounds = game.over(new Box(low, high));
            double before = width;
            width = 0;
            for (int signal = 0; signal < size; signal++) {
                if (low[signal] < high[signal]) {
                    low[signal] = Math.min(high[signal], Math.max(low[signal], bounds.share(signal, true)));
                    high[signal] = Math.max(low[signal], Math.min(high[signal], bounds.share(signal, false)));
                    width += high[signal] - low[signal];
                }
            }
            if (before - width < (1 - SLOW) * Math.min(1, before)) {
                break;
            }
        }
        return new Box(low, high);
    }

    /** The signals on which a box leaves real room, beside the share itself or what it lacks of 1. */
    static BitSet wide(Box box) {
        double[] low = box.lowest();
        double[] high = box.highest();
        BitSet wide = new BitSet();
        box.open().stream()
                .filter(s -> high[s] - low[s] > RESOLUTION / 100 + NARROW * Math.min(high[s], 1 - low[s]))
                .forEach(wide::set);
        return wide;
    }

    /** Whether a box leaves one way to act on all the signals that it can reach. */
    static boolean closed(TimedGame game, Box box) {
        double[] low = box.lowest();
        double[] high = box.highest();
        BitSet reached = game.reached(high);
        return reached.stream().allMatch(signal -> high[signal] - low[signal] < RESOLUTION);
    }
}
