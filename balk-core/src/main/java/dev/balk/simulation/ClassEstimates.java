package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.simulation.Accounts.Account;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a simulation found for one class of customers. Rates and money are per unit of time, and fractions are of its own
 * arrivals. With beliefs, each is the expectation over them, except that the mean stay is over all who join.
 */
public final class ClassEstimates {
    private final String name;
    private final int place;
    private final Pool pool;

    ClassEstimates(String name, int place, Pool pool) {
        this.name = name;
        this.place = place;
        this.pool = pool;
    }

    private Estimate expected(Function<Summary, Estimate> measure) {
        return pool.expected(run -> measure.apply(run.summary().ofClass(place)));
    }

    /** The name of the class. */
    public String name() {
        return name;
    }

    /** Those served in a unit of time. */
    public Estimate throughput() {
        return expected(own -> own.served().interval());
    }

    /** The share who balk, or find no room. */
    public Estimate balkFraction() {
        return expected(Summary::balkFraction);
    }

    /** The share who join and leave unserved. */
    public Estimate abandonFraction() {
        return expected(Summary::abandonFraction);
    }

    /** The mean number of them in the system. */
    public Estimate meanInSystem() {
        return expected(own -> own.present().interval());
    }

    /** The mean stay of those who join; empty if too few left, and infinite if some of them can be left waiting for ever. */
    public Optional<Estimate> meanTime() {
        return pool.meanTime(run -> run.summary().ofClass(place));
    }

    private WaitEstimates waits() {
        return new WaitEstimates(pool, run -> run.summary().ofClass(place));
    }

    /** Their {@linkplain QueueEstimates#meanWait mean wait}. */
    public Optional<Estimate> meanWait() {
        return waits().mean();
    }

    /** Their {@linkplain QueueEstimates#waitProbability probability of waiting}. */
    public Optional<Estimate> waitProbability() {
        return waits().probability();
    }

    /** Their {@linkplain QueueEstimates#serviceLevel service level}. */
    public Optional<Estimate> serviceLevel() {
        return waits().serviceLevel();
    }

    /** What they gain: each one's own reward, less the price and the cost of their time. Without a reward, it counts as 0. */
    public Estimate customerSurplus() {
        return pool.expected(run -> run.accounts().ofClass(place, Account::surplus));
    }

    /** What they pay. */
    public Estimate revenue() {
        return pool.expected(run -> run.accounts().ofClass(place, Account::paid));
    }

    @Override
    public String toString() {
        return name + "[throughput " + throughput() + "; balkFraction " + balkFraction() + "]";
    }
}
