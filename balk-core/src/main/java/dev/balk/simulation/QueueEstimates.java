package dev.balk.simulation;

import dev.balk.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a simulated queue yielded, in the long run or over a part of a day, with 95% intervals. Rates and money are per unit of time. A
 * <em>wait</em> lasts until service first starts, or until the customer leaves unserved. A <em>stay</em> includes the service.
 *
 * <p>With beliefs, a measure is the expectation over them, except that stays and waits are over all who join.
 */
public class QueueEstimates {
    private final Pool pool;

    QueueEstimates(Pool pool) {
        this.pool = pool;
    }

    private Estimate expected(Function<Summary, Estimate> measure) {
        return pool.expected(run -> measure.apply(run.summary()));
    }

    WaitEstimates waits() {
        return new WaitEstimates(pool, Pool.Run::summary);
    }

    /** Customers served in a unit of time. */
    public Estimate throughput() {
        return expected(summary -> summary.served().interval());
    }

    /** The share of arrivals who balk. */
    public Estimate balkFraction() {
        return expected(Summary::balkFraction);
    }

    /** The share of arrivals who join and leave unserved. */
    public Estimate abandonFraction() {
        return expected(Summary::abandonFraction);
    }

    /** The mean number of items in stock. */
    public Estimate meanStock() {
        return expected(summary -> summary.stock().interval());
    }

    /** The mean number in the system, those in service included. */
    public Estimate meanInSystem() {
        return expected(summary -> summary.present().interval());
    }

    /**
     * The mean stay of all who join, timed on each customer and not through Little's law; empty if too few left. It is
     * infinite if the queue can come to hold customers who will never leave.
     */
    public Optional<Estimate> meanTime() {
        return pool.meanTime(Pool.Run::summary);
    }

    /** The mean wait of those who join; empty if too few left, or with batches. It is infinite if some can be left to wait for ever. */
    public Optional<Estimate> meanWait() {
        return waits().mean();
    }

    /** The share of those who join whose wait is not 0; empty if too few left, or with batches. */
    public Optional<Estimate> waitProbability() {
        return waits().probability();
    }

    /**
     * The share of all arrivals whose service starts within the time given to {@link Simulator#withAnsweredWithin}. Those who balk or
     * give up count against it. It is empty without such a time, or with batches.
     */
    public Optional<Estimate> serviceLevel() {
        return waits().serviceLevel();
    }

    /** The mean number of servers on duty. Those who are starting are not. */
    public Estimate meanServers() {
        return expected(Summary::meanServers);
    }

    /** The mean number of busy servers over the mean number on duty; empty if none ever was. */
    public Optional<Estimate> occupancy() {
        return pool.occupancy();
    }

    /** The share of time that the system is not empty. */
    public Estimate busyFraction() {
        return expected(Summary::busyFraction);
    }

    /** The share of time that each level is in force. For a function, it lists the levels that can be reached. */
    public List<Estimate> levelShare() {
        return pool.expectedShares(Summary::levelShare);
    }

    /** The share of time in each of the game's modes; empty if it has none. */
    public List<Estimate> modeShare() {
        return pool.expectedShares(Summary::modeShare);
    }

    /** Moves up a level in a unit of time. */
    public Estimate switchRate() {
        return expected(summary -> summary.switches().interval());
    }

    /** What customers pay. */
    public Estimate revenue() {
        return pool.expected(run -> run.accounts().revenue());
    }

    /** The costs of the levels, of their capacity, of switching, of the modes and of the stock. */
    public Estimate operatingCost() {
        return pool.expected(run -> run.accounts().operatingCost());
    }

    /** The revenue less the operating cost. */
    public Estimate profit() {
        return pool.expected(run -> run.accounts().profit());
    }
}
