package dev.balk.estimation;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** An estimate with its 95% confidence interval. */
public final class Estimate {
    private static final double TAIL = 0.025;

    private final double mean;
    private final double low;
    private final double high;

    Estimate(double mean, double low, double high) {
        this.mean = mean;
        this.low = low;
        this.high = high;
    }

    /** Events over exposure, with Garwood's exact interval for a Poisson count. */
    static Estimate rate(long events, double exposure) {
        double low = events == 0 ? 0 : GammaDistribution.of((double) events, 1).inverseCumulativeProbability(TAIL);
        double high = GammaDistribution.of(events + 1.0, 1).inverseSurvivalProbability(TAIL);
        return new Estimate(events / exposure, low / exposure, high / exposure);
    }

    /** The share of one kind among two, with the exact interval of Clopper and Pearson. */
    static Estimate share(double these, double others) {
        return new Estimate(
                these / (these + others),
                these == 0 ? 0 : BetaDistribution.of(these, others + 1).inverseCumulativeProbability(TAIL),
                others == 0 ? 1 : BetaDistribution.of(these + 1, others).inverseSurvivalProbability(TAIL));
    }

    /** The probability of joining that a rate of joins implies. */
    Estimate shareOf(double whole) {
        return new Estimate(Math.min(1, mean / whole), Math.min(1, low / whole), Math.min(1, high / whole));
    }

    Estimate plus(double shift) {
        return new Estimate(mean + shift, low + shift, high + shift);
    }

    /** The estimate itself. */
    public double mean() {
        return mean;
    }

    /** The interval's lower end. */
    public double low() {
        return low;
    }

    /** The interval's upper end. */
    public double high() {
        return high;
    }

    @Override
    public String toString() {
        return mean + " (" + low + " to " + high + ")";
    }
}
