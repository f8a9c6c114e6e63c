package dev.balk.equilibrium;

import java.util.OptionalDouble;

/** A way in which one customer does better than by following the strategy. */
public final class Deviation {
    private final int seen;
    private final boolean joins;
    private final OptionalDouble gain;

    Deviation(int seen, boolean joins, OptionalDouble gain) {
        this.seen = seen;
        this.joins = joins;
        this.gain = gain;
    }

    /** The number in the system that the customer sees, or with less than full information the range, counted from 0. */
    public int seen() {
        return seen;
    }

    /** Whether the better choice there is to join. If not, it is to balk. */
    public boolean joins() {
        return joins;
    }

    /**
     * The expected gain over following the strategy, in money. It is always positive, but one that is below 1e-150
     * times the waiting cost is not given accurately. It is infinite for balking at a queue that grows for ever, and empty if the time ran out before it was known to six digits.
     */
    public OptionalDouble gain() {
        return gain;
    }

    @Override
    public String toString() {
        return "on seeing " + seen + (joins ? ", joining gains " : ", balking gains ")
                + (gain.isPresent() ? Double.toString(gain.getAsDouble()) : "something");
    }
}
