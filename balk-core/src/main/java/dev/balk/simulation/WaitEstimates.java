package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.simulation.Pool.Run;
import dev.balk.simulation.Pool.Sample;
import dev.balk.simulation.Reach.Happening;
import dev.balk.simulation.intervals.RatioEstimator;
import dev.balk.simulation.line.Waits;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** What the waits of all, or of one class, come to over the runs of a pool. Each is empty with batches. */
final class WaitEstimates {
    private final Pool pool;
    private final Function<Run, Summary> among;
    private final List<Summary> summaries;
    private final List<Sample<Waits>> samples;

    WaitEstimates(Pool pool, Function<Run, Summary> among) {
        this.pool = pool;
        this.among = among;
        summaries = pool.runs().stream().map(among).toList();
        samples = pool.samples(among, totals -> totals.waits, Waits::number);
    }

    private boolean can(Happening happening) {
        return summaries.stream().anyMatch(summary -> summary.reach().has(happening));
    }

    private double most(ToDoubleFunction<Summary> amount) {
        return summaries.stream().mapToDouble(amount).max().orElseThrow();
    }

    private double[] pooled(ToDoubleFunction<Waits> amount) {
        return Pool.pooled(samples, amount);
    }

    private boolean known() {
        return !can(Happening.BATCHING) && !samples.isEmpty() && RatioEstimator.canAverage(pooled(Waits::number));
    }

    Optional<Estimate> mean() {
        if (!can(Happening.BATCHING)
                && summaries.stream().anyMatch(summary -> summary.stranding().waits())) {
            return Optional.of(Estimate.exactly(Double.POSITIVE_INFINITY));
        }
        if (!known()) {
            return Optional.empty();
        }
        return Optional.of(
                can(Happening.WAITING)
                        ? new RatioEstimator(pooled(Waits::sum), pooled(Waits::number))
                                .positive(most(Summary::episodeTime))
                        : Estimate.exactly(0));
    }

    Optional<Estimate> probability() {
        if (!known()) {
            return Optional.empty();
        }
        return Optional.of(
                can(Happening.WAITING) && can(Happening.STARTING_AT_ONCE)
                        ? share(Waits::delayed)
                        : Estimate.exactly(can(Happening.WAITING) ? 1 : 0));
    }

    private Estimate share(ToDoubleFunction<Waits> some) {
        return Summary.part(
                        pooled(some),
                        () -> pooled(waits -> (double) waits.number() - some.applyAsDouble(waits)),
                        pooled(Waits::number),
                        1,
                        most(Summary::episodeArrivals))
                .interval();
    }

    Optional<Estimate> serviceLevel() {
        return can(Happening.BATCHING) || Double.isNaN(summaries.get(0).answeredWithin())
                ? Optional.empty()
                : Optional.of(pool.expected(run -> among.apply(run).serviceLevel()));
    }

    /**
     * The interval holds the times at which that of the share who wait longer holds {@code beyond}. Its ends are moved out to the edges
     * of their bins, since many waits can be equal.
     */
    Optional<Estimate> quantile(double beyond) {
        if (!known()) {
            return Optional.empty();
        }
        if (!can(Happening.WAITING)) {
            return Optional.of(Estimate.exactly(0));
        }
        int end = samples.stream()
                .flatMap(sample -> sample.each().stream())
                .mapToInt(Waits::endBin)
                .max()
                .orElseThrow();
        int low = first(end, bin -> from(bin).low() <= beyond);
        int middle = first(end, bin -> from(bin).mean() <= beyond);
        int high = first(end + 1, bin -> from(bin).high() <= beyond);
        return Optional.of(Estimate.of(
                middle == 0 ? 0 : within(middle - 1, beyond),
                Waits.edge(Math.max(0, low - 1)),
                high > end ? Double.POSITIVE_INFINITY : Waits.edge(high)));
    }

    private Estimate from(int bin) {
        return share(waits -> waits.from(bin));
    }

    private double within(int bin, double beyond) {
        double before = from(bin).mean();
        double part = (before - beyond) / (before - from(bin + 1).mean());
        return Waits.edge(bin) + part * (Waits.edge(bin + 1) - Waits.edge(bin));
    }

    /** The first bin from which a test holds, or else the end. */
    private static int first(int end, IntPredicate holds) {
        int low = 0;
        for (int high = end; low < high; ) {
            int middle = (low + high) >>> 1;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
