package dev.balk.estimation;

import dev.balk.Estimate;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Exact 95% confidence intervals for counts. */
final class Confidence {
    private static final double TAIL = 0.025;

    private Confidence() {}

    /** Events over exposure, with Garwood's exact interval for a Poisson count. */
    static Estimate rate(long events, double exposure) {
        double low = events == 0 ? 0 : GammaDistribution.of((double) events, 1).inverseCumulativeProbability(TAIL);
        double high = GammaDistribution.of(events + 1.0, 1).inverseSurvivalProbability(TAIL);
        return Estimate.of(events / exposure, low / exposure, high / exposure);
    }

    /** The share of one kind among two, with the exact interval of Clopper and Pearson. */
    static Estimate share(double these, double others) {
        return Estimate.of(
                these / (these + others),
                these == 0 ? 0 : BetaDistribution.of(these, others + 1).inverseCumulativeProbability(TAIL),
                others == 0 ? 1 : BetaDistribution.of(these + 1, others).inverseSurvivalProbability(TAIL));
    }

    /** The probability of joining that a rate of joins implies. */
    static Estimate shareOf(Estimate part, double whole) {
        return Estimate.of(
                Math.min(1, part.mean() / whole), Math.min(1, part.low() / whole), Math.min(1, part.high() / whole));
    }

    static Estimate shifted(Estimate estimate, double shift) {
        return Estimate.of(estimate.mean() + shift, estimate.low() + shift, estimate.high() + shift);
    }
}
