package dev.balk.estimation.days;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** How far demand strays from the model's, between parts of a record where that is more than chance. */
public final class DemandVariation {
    private static final double FALSE_ALARMS = 1e-3;
    private static final double FACTOR = 1.5;
    private static final double FEWEST_EXPECTED = 10;
    // The standard deviation over the mean of a rate that rises steadily by half.
    private static final double LEAST_VARIATION = 0.115;

    /** Some neighbouring parts, under the number of the first. */
    private record Pool(long number, double arrivals, double expected) {
        /** The square root of a Poisson count has a standard deviation of about a half. */
        double limit(double side) {
            return Math.pow(Math.max(0, Math.sqrt(arrivals) + side), 2) / expected;
        }
    }

    private final Pool quiet;
    private final Pool busy;

    private DemandVariation(Pool quiet, Pool busy) {
        this.quiet = quiet;
        this.busy = busy;
    }

    /** The arrivals of the quietest part, over those that the model expects in it. */
    public double quietRatio() {
        return quiet.limit(0);
    }

    /** The same for the busiest part. */
    public double busyRatio() {
        return busy.limit(0);
    }

    /** The number of the quietest part. */
    public long quietNumber() {
        return quiet.number();
    }

    /** The number of the busiest part. */
    public long busyNumber() {
        return busy.number();
    }

    /** Empty unless a χ² test rejects the model's rates at 0.1%, and the parts differ by half beyond chance. */
    static Optional<DemandVariation> among(Diary diary, ToLongFunction<Tally> part) {
        Map<Long, double[]> parts = new TreeMap<>();
        for (List<Tally> slot : diary.bySlot()) {
            double rate = Tally.of(slot).rate();
            for (Tally tally : slot) {
                double[] counts = parts.computeIfAbsent(part.applyAsLong(tally), key -> new double[2]);
                counts[0] += tally.arrivals;
                counts[1] += rate * tally.exposure();
            }
        }
        List<Pool> pools = pooled(parts);
        int freedom = pools.size() - 1;
        double statistic = pools.stream()
                .mapToDouble(pool -> Math.pow(pool.arrivals() - pool.expected(), 2) / pool.expected())
                .sum();
        if (freedom < 1 || ChiSquaredDistribution.of(freedom).survivalProbability(statistic) >= FALSE_ALARMS) {
            return Optional.empty();
        }
        Pool quiet = Collections.min(pools, Comparator.comparingDouble(pool -> pool.limit(1)));
        Pool busy = Collections.max(pools, Comparator.comparingDouble(pool -> pool.limit(-1)));
        // Among hundreds of days, chance alone sets two far apart. So the size is what is left after chance.
        double excess = (statistic - freedom)
                / pools.stream().mapToDouble(Pool::expected).sum();
        double chance = (1 + Math.sqrt(2 * Math.log(pools.size()))) / 2;
        return excess >= LEAST_VARIATION * LEAST_VARIATION || busy.limit(-chance) >= FACTOR * quiet.limit(chance)
                ? Optional.of(new DemandVariation(quiet, busy))
                : Optional.empty();
    }

    /** Joins neighbours until each expects enough for the test. */
    private static List<Pool> pooled(Map<Long, double[]> parts) {
        List<Pool> pools = new ArrayList<>();
        Pool pool = new Pool(0, 0, 0);
        for (Map.Entry<Long, double[]> part : parts.entrySet()) {
            pool = new Pool(
                    pool.expected() > 0 ? pool.number() : part.getKey(),
                    pool.arrivals() + part.getValue()[0],
                    pool.expected() + part.getValue()[1]);
            if (pool.expected() >= FEWEST_EXPECTED) {
                pools.add(pool);
                pool = new Pool(0, 0, 0);
            }
        }
        return pools;
    }

    @Override
    public String toString() {
        return quietRatio() + " to " + busyRatio() + " times the model's demand";
    }
}
