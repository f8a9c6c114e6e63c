package dev.balk.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** The random numbers for each purpose. Each has its own, so that asking for one does not change another. */
enum RandomStreams {
    MEASURE(0, "Simulating"),
    PLACE(1, "Placing customers"),
    LOG(2, "Logging customers");

    // Streams are reached in blocks, so that a late one takes few jumps.
    private static final int BLOCK = 128;

    private final int longJumps;
    private final String stage;

    RandomStreams(int longJumps, String stage) {
        this.longJumps = longJumps;
        this.stage = stage;
    }

    /** What the work is called in reports of progress. */
    String stage() {
        return stage;
    }

    /**
     * One of the streams, counted from 0. They are 2^128 draws apart, so they never overlap. The generator is from
     * Blackman and Vigna, ACM TOMS 47 (2021), doi:10.1145/3460772, and its seeding from Steele, Lea and Flood, SIGPLAN
     * Notices 49 (2014), doi:10.1145/2714064.2660195.
     */
    UniformRandomProvider stream(long seed, int index) {
        XoShiRo256PlusPlus source =
                new XoShiRo256PlusPlus(new SplitMix64(seed).longs(4).toArray());
        for (int left = longJumps + values().length * (index / BLOCK); left > 0; left--) {
            source.longJump();
        }
        for (int i = 0; i < index % BLOCK; i++) {
            source.jump();
        }
        return source;
    }
}
