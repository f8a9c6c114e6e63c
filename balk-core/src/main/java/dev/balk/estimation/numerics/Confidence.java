package dev.balk.estimation.numerics;

import dev.balk.Estimate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Exact 95% confidence intervals for counts. */
public final class Confidence {
    private static final double TAIL = 0.025;

    private Confidence() {}

    /** Events over exposure, with the interval of Garwood, Biometrika 28 (1936), doi:10.1093/biomet/28.3-4.437. */
    public static Estimate rate(long events, double exposure) {
        double low = events == 0 ? 0 : GammaDistribution.of((double) events, 1).inverseCumulativeProbability(TAIL);
        double high = GammaDistribution.of(events + 1.0, 1).inverseSurvivalProbability(TAIL);
        return Estimate.of(events / exposure, low / exposure, high / exposure);
    }

    /** One kind's share of two, after Clopper and Pearson, Biometrika 26 (1934), doi:10.1093/biomet/26.4.404. */
    public static Estimate share(double these, double others) {
        return Estimate.of(
                these / (these + others),
                these == 0 ? 0 : BetaDistribution.of(these, others + 1).inverseCumulativeProbability(TAIL),
                others == 0 ? 1 : BetaDistribution.of(these + 1, others).inverseSurvivalProbability(TAIL));
    }

    /** The estimate of a function that never falls, whose interval therefore has the same coverage. */
    public static Estimate map(Estimate estimate, DoubleUnaryOperator function) {
        return Estimate.of(
                function.applyAsDouble(estimate.mean()),
                function.applyAsDouble(estimate.low()),
                function.applyAsDouble(estimate.high()));
    }
}
