package dev.balk.simulation.intervals;

import dev.balk.Estimate;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The ratio of two totals over independent replications, with the delta method's standard error: Oehlert, American
 * Statistician 46 (1992), doi:10.1080/00031305.1992.10475842. Dividing the totals avoids the bias of averaging each
 * replication's own ratio.
 */
public final class RatioEstimator {
    /** The number of replications in most runs. */
    public static final int REPLICATIONS = 32;

    private static final double TAIL = 0.025;
    private static final double NORMAL = NormalDistribution.of(0, 1).inverseSurvivalProbability(TAIL);
    private static final double STUDENT = student(REPLICATIONS);

    /** The most occurrences that are to be expected of something that was never seen. */
    private static final double UNSEEN = -Math.log(TAIL);

    private static final double ROUNDING = 1e-14;
    private static final int FEWEST_FOR_AVERAGE = 8;
    private static final double NORMAL_FROM_SHAPE = 1e6;

    private final double[] amounts;
    private final double[] bases;
    private final double base;
    private final double mean;
    private final double error;

    public RatioEstimator(double[] amounts, double[] bases) {
        this.amounts = amounts;
        this.bases = bases;
        base = Arrays.stream(bases).sum();
        mean = Arrays.stream(amounts).sum() / base;
        double squares = 0;
        for (int i = 0; i < amounts.length; i++) {
            double residual = (amounts[i] - mean * bases[i]) / base;
            squares += residual * residual;
        }
        error = Math.sqrt(squares * amounts.length / (amounts.length - 1));
    }

    private static double student(long replications) {
        return TDistribution.of(replications - 1.0).inverseSurvivalProbability(TAIL);
    }

    /**
     * The mean of some stays, from their sums and their numbers. It is empty if too few replications had any.
     *
     * @param services roughly how many services in a row a stay spans
     */
    public static Optional<Estimate> average(double[] sums, double[] numbers, int services) {
        if (!canAverage(numbers)) {
            return Optional.empty();
        }
        RatioEstimator ratio = new RatioEstimator(sums, numbers);
        Estimate spread = ratio.skewed(student(nonzero(numbers)), 0);
        // Equal stays have no variance, yet a few among as many again could differ by a service.
        double least = ratio.mean / services * UNSEEN / ratio.base;
        return Optional.of(Estimate.of(
                ratio.mean, Math.min(spread.low(), ratio.mean - least), Math.max(spread.high(), ratio.mean + least)));
    }

    /** Whether enough replications had any customers for a mean over them. */
    public static boolean canAverage(double[] numbers) {
        return nonzero(numbers) >= FEWEST_FOR_AVERAGE;
    }

    private static long nonzero(double[] values) {
        return Arrays.stream(values).filter(value -> value != 0).count();
    }

    public double mean() {
        return mean;
    }

    /** Whether so few replications saw any amount that their spread says little of what was missed. */
    public boolean rare() {
        return 2 * nonzero(amounts) < amounts.length;
    }

    /** Whether most replications have the same ratio, so that their spread says as little. */
    public boolean mostlyAlike() {
        double[] ratios = new double[amounts.length];
        Arrays.setAll(ratios, i -> amounts[i] / bases[i]);
        Arrays.sort(ratios);
        double median = ratios[ratios.length / 2];
        return 2
                        * Arrays.stream(ratios)
                                .filter(ratio -> Math.abs(ratio - median) <= ROUNDING * median)
                                .count()
                > ratios.length;
    }

    /** Student's interval, for an amount of either sign. */
    public Estimate symmetric() {
        return Estimate.of(mean, mean - student() * error, mean + student() * error);
    }

    private double student() {
        return amounts.length == REPLICATIONS ? STUDENT : student(amounts.length);
    }

    /**
     * The interval for an amount that is never negative.
     *
     * @param episode how much one more episode could have added, if the amount is rare
     */
    public Estimate positive(double episode) {
        return skewed(student(), rare() ? episode / base : 0);
    }

    /**
     * The gamma interval for a sum of clumps, whose upper end allows for one clump more. With many it is Student's, and
     * with none it is the Poisson bound on the number of episodes. Adapted from Fay and Feuer, Statistics in
     * Medicine 16 (1997), {@literal doi:10.1002/(SICI)1097-0258(19970415)16:7<791::AID-SIM500>3.0.CO;2-#}.
     */
    private Estimate skewed(double student, double episode) {
        double deviation = error * student / NORMAL;
        double clump = Math.max(episode, mean > 0 ? deviation * (deviation / mean) : 0);
        return Estimate.of(
                mean, quantile(mean, deviation, TAIL), quantile(mean + clump, Math.hypot(deviation, clump), 1 - TAIL));
    }

    private static double quantile(double mean, double deviation, double probability) {
        if (deviation == 0) {
            return mean;
        }
        double shape = (mean / deviation) * (mean / deviation);
        if (shape > NORMAL_FROM_SHAPE) {
            return mean + Math.copySign(NORMAL * deviation, probability - 0.5);
        }
        return mean / shape * GammaDistribution.of(shape, 1).inverseCumulativeProbability(probability);
    }
}
