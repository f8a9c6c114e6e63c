package dev.balk.estimation;

import dev.balk.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** One service level that the data supports. */
public final class FittedLevel {
    private final int firstCount;
    private final int servers;
    private final int departures;
    private final Estimate rate;

    FittedLevel(int firstCount, int servers, int departures, Estimate rate) {
        this.firstCount = firstCount;
        this.servers = servers;
        this.departures = departures;
        this.rate = rate;
    }

    /** The count above which it is in force; empty for the first level. */
    public OptionalInt above() {
        return firstCount == 0 ? OptionalInt.empty() : OptionalInt.of(firstCount - 1);
    }

    /** The level in force at each count from 0 to the top. */
    static FittedLevel[] byCount(List<FittedLevel> levels, int top) {
        FittedLevel[] levelAt = new FittedLevel[top + 1];
        levels.forEach(level -> Arrays.fill(levelAt, level.firstCount(), levelAt.length, level));
        return levelAt;
    }

    int firstCount() {
        return firstCount;
    }

    /** The servers on duty, busy or not. */
    public int servers() {
        return servers;
    }

    /** How many services ended at this level. Its {@link #rate} rests on them. */
    public int departures() {
        return departures;
    }

    /** The rate of each busy server. The interval takes the switch points and the servers as known. */
    public Estimate rate() {
        return rate;
    }

    @Override
    public String toString() {
        return "from " + firstCount + ", " + servers + " at rate " + rate;
    }
}
