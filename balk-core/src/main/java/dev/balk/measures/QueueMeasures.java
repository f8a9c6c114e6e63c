package dev.balk.measures;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a queue yields, in the long run or over a part of a day. Rates and money are per unit of time. A <em>wait</em> lasts until service
 * first starts, or until the customer leaves unserved. A <em>stay</em> includes the service.
 *
 * <p>Only the library is meant to implement it.
 */
public interface QueueMeasures {
    /** Customers served in a unit of time. */
    double throughput();

    /** Customers who join in a unit of time, and pay the price. */
    double joinRate();

    /** The share of arrivals who balk, or find no room. */
    double balkFraction();

    /** The share of arrivals who join and leave unserved. */
    double abandonFraction();

    /** The mean number in the system, those in service included. */
    double meanInSystem();

    /** The mean stay of those who join; empty if nobody does. */
    OptionalDouble meanTime();

    /** The mean wait of those who join; empty if nobody does, or if service is in batches. */
    OptionalDouble meanWait();

    /** The share of those who join whose wait is not 0; empty as {@link #meanWait} is. */
    OptionalDouble waitProbability();

    /**
     * The share of all arrivals whose service starts within a time. Those who balk or give up count against it. It is empty if service is
     * in batches.
     *
     * @throws dev.balk.InputException if the time is negative, or the queue is too large for it
     */
    OptionalDouble serviceLevel(Number answeredWithin);

    /** The mean number of servers on duty. Those who are starting are not. */
    double meanServers();

    /** The mean number of busy servers over the mean number on duty; empty if none ever is. */
    OptionalDouble occupancy();

    /** The share of time that the system is not empty. */
    double busyFraction();

    /** The mean number of items in stock. */
    double meanStock();

    /** The share of time that each level is in force. */
    List<Double> levelShare();

    /** The share of time in each of the game's modes. */
    List<Double> modeShare();

    /** Moves up a level in a unit of time. A start that is called off counts too. */
    double switchRate();

    /** What customers pay. It is negative under a subsidy. */
    double revenue();

    /** The costs of the levels, of their capacity, of switching, of the modes and of the stock. */
    double operatingCost();

    /** The revenue less the operating cost. */
    default double profit() {
        return revenue() - operatingCost();
    }
}
