package dev.balk.estimation.days;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** How far demand strays from the model's, between parts of a record where that is more than chance. */
public final class DemandSpread {
    private static final double FALSE_ALARMS = 1e-3;
    private static final double FACTOR = 1.5;
    private static final double FEWEST_EXPECTED = 10;

    private final double least;
    private final double most;

    private DemandSpread(double least, double most) {
        this.least = least;
        this.most = most;
    }

    /** The arrivals of the quietest part, over those that the model expects in it. */
    public double least() {
        return least;
    }

    /** The same for the busiest part. */
    public double most() {
        return most;
    }

    /** Empty unless the parts differ by a factor of 1.5, and a χ² test rejects the model's rates at 0.1%. */
    static Optional<DemandSpread> among(Diary diary, ToLongFunction<Tally> part) {
        Map<Long, double[]> parts = new TreeMap<>();
        for (List<Tally> slot : diary.bySlot()) {
            double rate = Tally.of(slot).rate();
            for (Tally tally : slot) {
                double[] counts = parts.computeIfAbsent(part.applyAsLong(tally), key -> new double[2]);
                counts[0] += tally.arrivals;
                counts[1] += rate * tally.exposure();
            }
        }
        List<double[]> pools = pooled(parts.values());
        double statistic = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double[] counts : pools) {
            statistic += (counts[0] - counts[1]) * (counts[0] - counts[1]) / counts[1];
            least = Math.min(least, counts[0] / counts[1]);
            most = Math.max(most, counts[0] / counts[1]);
        }
        return pools.size() > 1
                        && most >= FACTOR * least
                        && ChiSquaredDistribution.of(pools.size() - 1).survivalProbability(statistic) < FALSE_ALARMS
                ? Optional.of(new DemandSpread(least, most))
                : Optional.empty();
    }

    /** Joins neighbours until each expects enough for the test. */
    private static List<double[]> pooled(Collection<double[]> parts) {
        List<double[]> pools = new ArrayList<>();
        double[] pool = new double[2];
        for (double[] part : parts) {
            pool[0] += part[0];
            pool[1] += part[1];
            if (pool[1] >= FEWEST_EXPECTED) {
                pools.add(pool);
                pool = new double[2];
            }
        }
        return pools;
    }

    @Override
    public String toString() {
        return least + " to " + most + " times the model's demand";
    }
}
