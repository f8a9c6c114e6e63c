package dev.balk.simulation.line;

import dev.balk.model.Reward;
import dev.balk.model.Reward.Distribution;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Turns a rank, which is the share with a higher reward, into a draw with mean 1. A customer decides by rank, which keeps its
 * digits in a spread so narrow or so skewed that the rewards do not.
 */
final class Spreads {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    // Half the step between uniform numbers, in place of a rank of 0.
    private static final double HIGHEST = 0x1p-54;

    // Below this cv, the cube root of a gamma draw is normal to about eight digits of the draw.
    private static final double NARROW = 0.01;

    // The nodes of a gamma's table lie at normal scores out to 8.5, past those of every rank.
    private static final int NODES_PER_SCORE = 16;
    private static final int MIDDLE = 136;

    private Spreads() {}

    /** Tables of the gamma distribution are kept in {@code gammas}, by their cv. */
    static DoubleUnaryOperator byRank(Reward reward, Map<BigFraction, DoubleUnaryOperator> gammas) {
        if (!reward.isSpread()) {
            return rank -> 0;
        }
        double cv = reward.cv().doubleValue();
        double variance = Math.log1p(cv * cv);
        return switch (reward.distribution().orElseThrow()) {
            case UNIFORM -> rank -> 2 * (1 - rank);
            case EXPONENTIAL -> rank -> -Math.log(Math.max(rank, HIGHEST));
            case LOGNORMAL -> rank -> Math.exp(Math.sqrt(variance) * score(rank) - variance / 2);
            case GAMMA -> gammas.computeIfAbsent(reward.cv(), key -> gamma(cv));
        };
    }

    private static double score(double rank) {
        return NORMAL.inverseSurvivalProbability(Math.max(rank, HIGHEST));
    }

    /** Inverting the distribution for each customer would take most of a run, so a cubic runs through four nodes. */
    private static DoubleUnaryOperator gamma(double cv) {
        if (cv < NARROW) {
            return rank -> Math.pow(1 - cv * cv / 9 + score(rank) * cv / 3, 3);
        }
        GammaDistribution law = GammaDistribution.of(1 / (cv * cv), cv * cv);
        double[] logs = new double[2 * MIDDLE + 1];
        Arrays.setAll(logs, node -> {
            double tail = NORMAL.survivalProbability(Math.abs(node - MIDDLE) / (double) NODES_PER_SCORE);
            double draw = node < MIDDLE ? law.inverseCumulativeProbability(tail) : law.inverseSurvivalProbability(tail);
            return Math.log(Math.max(draw, Double.MIN_NORMAL));
        });
        return rank -> {
            double at = MIDDLE + NODES_PER_SCORE * score(rank);
            int node = (int) at;
            double t = at - node;
            return Math.exp(t * (t - 1) * ((t + 1) * logs[node + 2] - (t - 2) * logs[node - 1]) / 6
                    + (t + 1) * (t - 2) * ((t - 1) * logs[node] - t * logs[node + 1]) / 2);
        };
    }

    static double skew(Reward reward) {
        double cv = reward.cv().doubleValue();
        return reward.distribution().orElse(null) == Distribution.LOGNORMAL ? cv * (cv * cv + 3) : 2 * cv;
    }
}
