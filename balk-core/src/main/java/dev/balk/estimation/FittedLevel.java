package dev.balk.estimation;

import dev.balk.Estimate;

/** One service level that the data supports. */
public final class FittedLevel {
    private final int firstCount;
    private final int servers;
    private final long departures;
    private final Estimate rate;

    FittedLevel(int firstCount, int servers, long departures, Estimate rate) {
        this.firstCount = firstCount;
        this.servers = servers;
        this.departures = departures;
        this.rate = rate;
    }

    /** The smallest number in the system at which this level is in force. */
    public int firstCount() {
        return firstCount;
    }

    /** The servers on duty, busy or not. */
    public int servers() {
        return servers;
    }

    /** The services that ended at this level. */
    public long departures() {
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
