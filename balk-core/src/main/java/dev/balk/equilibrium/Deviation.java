package dev.balk.equilibrium;

import dev.balk.chain.QueueModel;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Signal;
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

    Deviation(QueueModel model, Signal signal, boolean joins, OptionalDouble gain) {
        if (model instanceof ThresholdModel row && signal.count().isEmpty()) {
            range = OptionalInt.of(
                    signal.range().orElse(signal.situation().level().orElse(1) - 1));
            seen = row.signals().firstCount(range.getAsInt());
        } else {
            range = signal.range();
            seen = signal.count().orElse(0);
        }
        this.signal = signal;
        this.joins = joins;
        this.gain = gain;
        plain = model.game().isPlain();
    }

    /** All that the customer sees. */
    public Signal signal() {
        return signal;
    }

    /** The number in the system that the customer sees, or the first count of the {@link #range}. In a game that is not plain, ask {@link #signal}. */
    public int seen() {
        return seen;
    }

    /** The range that the customer is told, counted from 0; empty in a game without {@linkplain dev.balk.model.Game#ranges ranges}. */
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
