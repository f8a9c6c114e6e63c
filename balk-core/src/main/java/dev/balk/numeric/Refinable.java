package dev.balk.numeric;

import java.util.function.Predicate;

/** A quantity that can be computed ever more precisely. Each method adds to a comparison of it with a target. */
public interface Refinable {
    /** One that is known no better than this. */
    static Refinable fixedAt(Approximation value) {
        return new Refinable() {
            @Override
            public void start(Comparison comparison) {
                comparison.learnValue(value);
            }

            @Override
            public void inDoubles(Comparison comparison, Predicate<Comparison> enough, Runnable checkpoint) {}

            @Override
            public void inLimbs(Comparison comparison, int limbs, Runnable checkpoint) {}

            @Override
            public boolean exactly(Comparison comparison, long maxBits, Runnable checkpoint) {
                return false;
            }
        };
    }

    /** What needs no computing. */
    void start(Comparison comparison);

    /** The most that doubles can prove, or less if that is enough. */
    void inDoubles(Comparison comparison, Predicate<Comparison> enough, Runnable checkpoint);

    /** With this many limbs of {@link Ladder#LIMB_BITS}, unless that takes too much memory. */
    void inLimbs(Comparison comparison, int limbs, Runnable checkpoint);

    /** In exact fractions of up to this many bits, or as many as fit in memory. It says whether they sufficed. */
    boolean exactly(Comparison comparison, long maxBits, Runnable checkpoint);
}
