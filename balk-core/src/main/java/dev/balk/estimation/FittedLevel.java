package dev.balk.estimation;

import dev.balk.Estimate;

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

    /** The smallest number in the system at which this level is in force: 0, or one more than a model file's {@code above}. */
    public int firstCount() {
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
