package dev.balk.model;

import java.util.Objects;
import java.util.OptionalInt;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One level of a service policy: from which count it is in force, how fast it serves, and what it costs. Each method
 * that takes a number throws {@link dev.balk.InputException} if it is out of range. Counts and servers go up to
 * 1,000,000,000, and rates and costs have the range that {@link Game} gives.
 */
public final class Level {
    private final int firstCount;
    private final BigFraction rate;
    private final int servers;
    private final BigFraction cost;

    private Level(int firstCount, BigFraction rate, int servers, BigFraction cost) {
        this.firstCount = firstCount;
        this.rate = rate;
        this.servers = servers;
        this.cost = cost;
    }

    /** A first level: one server at this positive rate, at no cost. */
    public static Level of(Number rate) {
        return new Level(0, Require.positive("rate", rate), 1, BigFraction.ZERO);
    }

    /** This level, in force with more than {@code count} customers in the system. */
    public Level withAbove(int count) {
        return new Level(Require.count("above", count, 0) + 1, rate, servers, cost);
    }

    /** This level with another positive rate for each server. */
    public Level withRate(Number rate) {
        return new Level(firstCount, Require.positive("rate", rate), servers, cost);
    }

    /** This level with one or more servers. */
    public Level withServers(int servers) {
        return new Level(firstCount, rate, Require.count("servers", servers, 1), cost);
    }

    /** This level with a cost, zero or more, for each unit of time that it is in force. */
    public Level withCost(Number cost) {
        return new Level(firstCount, rate, servers, Require.notNegative("cost", cost));
    }

    /** The count above which this level is in force; empty for a first level. */
    public OptionalInt above() {
        return firstCount == 0 ? OptionalInt.empty() : OptionalInt.of(firstCount - 1);
    }

    /** The smallest number in the system at which this level is in force: 0, or one more than its switch point. */
    public int firstCount() {
        return firstCount;
    }

    /** Services that each busy server completes in a unit of time. */
    public BigFraction rate() {
        return rate;
    }

    /** The servers on duty, busy or not. */
    public int servers() {
        return servers;
    }

    /** The rate times the servers: what it serves when all are busy, and what a capacity cost is charged on. */
    public BigFraction capacity() {
        return servers == 1 ? rate : rate.multiply(servers);
    }

    /** The cost for each unit of time that this level is in force. */
    public BigFraction cost() {
        return cost;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Level that
                && firstCount == that.firstCount
                && rate.equals(that.rate)
                && servers == that.servers
                && cost.equals(that.cost);
    }

    @Override
    public int hashCode() {
        return Objects.hash(firstCount, rate, servers, cost);
    }

    @Override
    public String toString() {
        return (servers > 1 ? servers + " servers at " : "")
                + "rate "
                + Rationals.format(rate)
                + (cost.signum() > 0 ? " at cost " + Rationals.format(cost) : "")
                + (firstCount > 0 ? " above " + (firstCount - 1) : "");
    }
}
