package dev.balk.chain;

import dev.balk.work.Deadline;
import dev.balk.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Settles near ties with ever more precision, each rung with a proven bound, and at last in exact fractions. All
 * comparisons take one rung before any takes the next, so a hard one cannot use up the time of the easy ones.
 */
public final class Ladder {
    private static final int[] LIMBS = {2, 3, 5, 10, 24, FixedPointWalk.MAX_LIMBS};

    // What one comparison may hold in memory, about 60 MB.
    private static final long MAX_BITS = 500_000_000;

    private final Work work;
    private @Nullable Deadline deadline;

    /** The time limit runs from the first comparison that needs a rung. */
    public Ladder(Work work) {
        this.work = work;
    }

    /** Climbs until each comparison is known well enough, the rungs end, or the time is up. */
    public void climb(List<Comparison> comparisons, Predicate<Comparison> enough) {
        if (comparisons.stream().allMatch(enough)) {
            return;
        }
        if (deadline == null) {
            deadline = work.startDeadline();
        }
        Runnable checkpoint = deadline::checkpoint;
        try {
            rung("doubles", comparisons, enough, c -> walk(c, DoubleWalk.NARROW_BAND, checkpoint));
            rung(
                    "doubles",
                    comparisons,
                    enough.or(c -> !limitedByBand(c)),
                    c -> walk(c, DoubleWalk.WIDE_BAND, checkpoint));
            for (int limbs : LIMBS) {
                int bits = limbs * FixedPointWalk.LIMB_BITS;
                rung(bits + " bits", comparisons, enough, c -> {
                    // Short exact fractions cost no more than the walk, and settle a true tie too.
                    if (!exactly(c, 4L * bits, checkpoint)
                            && 4L * bits * c.stay().top() <= MAX_BITS) {
                        c.learnExcess(FixedPointWalk.excess(c.stay(), limbs, checkpoint));
                    }
                });
            }
            rung(
                    "exact fractions",
                    comparisons,
                    enough,
                    c -> exactly(c, MAX_BITS / c.stay().top(), checkpoint));
        } catch (Deadline.Passed timeUp) {
            // What is still open stays undecided.
        }
    }

    private void rung(String name, List<Comparison> all, Predicate<Comparison> enough, Consumer<Comparison> step) {
        List<Comparison> open = all.stream().filter(enough.negate()).toList();
        if (!open.isEmpty()) {
            work.forEach("Settling near ties in " + name, open.size(), i -> step.accept(open.get(i)));
        }
    }

    private static void walk(Comparison comparison, double negligible, Runnable checkpoint) {
        comparison.learnExcess(DoubleWalk.excess(comparison.stay(), negligible, checkpoint));
    }

    // Whether the margin is no larger than what the narrow band can drop, rather than being rounding.
    private static boolean limitedByBand(Comparison comparison) {
        Stay stay = comparison.stay();
        return comparison.gap().margin() < 16.0 * stay.top() * DoubleWalk.NARROW_BAND * stay.worstExcess();
    }

    private static boolean exactly(Comparison comparison, long maxBits, Runnable checkpoint) {
        checkpoint.run();
        Stay stay = comparison.stay();
        Optional<ExactTable> table = ExactTable.of(stay.rates(), stay.strategy(), stay.top(), maxBits);
        table.ifPresent(exact -> comparison.learnExactly(exact.at(stay.ahead(), stay.ahead() + 1, checkpoint)));
        return table.isPresent();
    }
}
