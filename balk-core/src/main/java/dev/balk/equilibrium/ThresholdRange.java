package dev.balk.equilibrium;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The thresholds between two whole numbers, both ends included. */
public final class ThresholdRange {
    private final int from;
    private final int to;

    ThresholdRange(int from, int to) {
        this.from = from;
        this.to = to;
    }

    /** Adds a range to an ascending list, merged with the last one if they touch. */
    static void extend(List<ThresholdRange> ranges, int from, int to) {
        int end = ranges.size() - 1;
        if (end >= 0 && ranges.get(end).to() >= from) {
            ranges.set(end, new ThresholdRange(ranges.get(end).from(), to));
        } else {
            ranges.add(new ThresholdRange(from, to));
        }
    }

    /** The lowest threshold. */
    public int from() {
        return from;
    }

    /** The highest threshold, which may be the lowest too. */
    public int to() {
        return to;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ThresholdRange that && from == that.from && to == that.to;
    }

    @Override
    public int hashCode() {
        return 31 * from + to;
    }

    @Override
    public String toString() {
        return from == to ? Integer.toString(from) : from + " to " + to;
    }
}
