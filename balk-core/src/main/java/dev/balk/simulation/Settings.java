package dev.balk.simulation;

import dev.balk.Progress;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * What a {@link Simulator} was asked for, and how that is divided among replications and threads.
 *
 * @param days 0 if the customers set the length of a run of periods
 * @param answeredWithin NaN if no service level is asked for
 */
record Settings(
        long seed,
        long customers,
        Workload workload,
        boolean fixedDelays,
        int threads,
        Progress progress,
        long days,
        double answeredWithin) {
    private static final long BYTES_FOR_A_CUSTOMER = 80;
    private static final int DRAWS_PER_TAIL_WEIGHT = 1_000;
    private static final int SHORTEST_WARM_UP = 20;
    static final int WARM_UP_ALWAYS_AFFORDED = 100_000;

    // More than this, and a replication has had fewer than about five independent looks at the count.
    static final double MOST_DISAGREEMENT = 0.2;

    Settings {
        Objects.requireNonNull(workload, "workload");
        Objects.requireNonNull(progress, "progress");
    }

    // What holds a hundredth of one arrival's share of the time is well inside the bound on what was not seen.
    double negligible() {
        return 0.01 / (double) customers;
    }

    long customersOf(int replication, int replications) {
        return share(customers, replication, replications);
    }

    /** One of so many parts of a total, which are as near equal as they can be. */
    static long share(long total, int part, int parts) {
        return (total + parts - 1 - part) / parts;
    }

    /** Those of the run under one of so many beliefs, which has its share of the customers and random numbers of its own. */
    Settings forBelief(int belief, int beliefs) {
        long own = belief == 0 ? seed : new SplitMix64(~seed).longs(belief).toArray()[belief - 1];
        return new Settings(
                own,
                Math.max(Simulator.REPLICATIONS, customersOf(belief, beliefs)),
                workload,
                fixedDelays,
                threads,
                progress,
                days == 0 ? 0 : Math.max(Simulator.REPLICATIONS, share(days, belief, beliefs)),
                answeredWithin);
    }

    /** The arrivals to let pass, given those that the forecast asks for. */
    long warmUp(double wanted, int replications) {
        return (long) Math.min(
                SHORTEST_WARM_UP + wanted, (double) Math.max(WARM_UP_ALWAYS_AFFORDED, customersOf(0, replications)));
    }

    /** The customers that a run needs, given its forecast and how far its replications disagreed. */
    double customersNeeded(double expected, double disagreement) {
        double forecast = Math.max(expected, DRAWS_PER_TAIL_WEIGHT * workload.tailWeight());
        return disagreement > MOST_DISAGREEMENT ? Math.max(forecast, 20 * disagreement * (double) customers) : forecast;
    }

    <T> List<T> replicate(
            Work work,
            RandomStreams streams,
            int replications,
            int inSystem,
            BiFunction<Integer, UniformRandomProvider, T> replication) {
        // Each thread makes its own stream. Made together, they would share cache lines, and the threads would contend.
        List<T> results = new ArrayList<>();
        work.inOrder(
                streams.stage(),
                replications,
                BYTES_FOR_A_CUSTOMER * inSystem,
                i -> replication.apply((int) i, streams.stream(seed, (int) i)),
                results::add);
        return results;
    }

    // A simulation has no near ties for the time limit to bound.
    Work work() {
        return new Work(threads, Duration.ZERO, progress);
    }
}
