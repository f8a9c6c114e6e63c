package dev.balk.equilibrium;

import dev.balk.model.Game;
import dev.balk.model.Signal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A way in which one customer does better than by following the strategy. */
public final class Deviation {
    private final int seen;
    private final OptionalInt range;
    private final Signal signal;
    private final boolean plain;
    private final boolean joins;
    private final OptionalDouble gain;

    Deviation(Game game, Signal signal, boolean joins, OptionalDouble gain) {
        List<Integer> ranges = game.ranges();
        range = ranges.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(signal.range().orElse(signal.server().level().orElse(1) - 1));
        seen = range.isPresent() ? ranges.get(range.getAsInt()) : signal.count().orElse(0);
        this.signal = signal;
        this.joins = joins;
        this.gain = gain;
        plain = game.isPlain();
    }

    /** All that the customer sees. */
    public Signal signal() {
        return signal;
    }

    /** The number in the system that the customer sees, or the first count of the {@link #range}, or else 0. */
    public int seen() {
        return seen;
    }

    /** The range that the customer is told, counted from 0; empty in a game without {@linkplain Game#ranges ranges}. */
    public OptionalInt range() {
        return range;
    }

    /** Whether the better choice there is to join. If not, it is to balk. */
    public boolean joins() {
        return joins;
    }

    /**
     * The expected gain over following the strategy, in money. It is always positive, but one that is below 1e-150
     * times the waiting cost is not given accurately. It is infinite for balking at a stay that may never end, and empty if the time ran out before it was known to six digits.
     */
    public OptionalDouble gain() {
        return gain;
    }

    @Override
    public String toString() {
        return (!plain ? "on " + signal : range.isPresent() ? "in range " + range.getAsInt() : "on seeing " + seen)
                + (joins ? ", joining gains " : ", balking gains ")
                + (gain.isPresent() ? Double.toString(gain.getAsDouble()) : "something");
    }
}
