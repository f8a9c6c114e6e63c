package dev.balk.chain.payoffs;

import dev.balk.model.Reward;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The law of a spread's draw, which has a mean of 1. Shares count from the top, since the highest rewards join first. */
public interface RewardLaw {
    /** The share that is left out of a spread without an upper end. */
    double NEGLIGIBLE = 1e-16;

    /** The share whose draw is above a value. */
    double above(double draw);

    /** The lowest draw among a share. */
    double lowestOf(double share);

    /** The draws of a share, summed over it. That of everyone is 1. */
    double totalOf(double share);

    static RewardLaw of(Reward spread) {
        double cv = spread.cv().doubleValue();
        return switch (spread.distribution().orElseThrow()) {
            case UNIFORM -> new Uniform();
            case EXPONENTIAL -> new SizeBiased(ExponentialDistribution.of(1), GammaDistribution.of(2, 1));
            case GAMMA ->
                cv < NarrowGamma.WIDEST
                        ? new NarrowGamma(cv)
                        : new SizeBiased(
                                GammaDistribution.of(1 / (cv * cv), cv * cv),
                                GammaDistribution.of(1 + 1 / (cv * cv), cv * cv));
            case LOGNORMAL -> {
                double variance = Math.log1p(cv * cv);
                yield new SizeBiased(
                        LogNormalDistribution.of(-variance / 2, Math.sqrt(variance)),
                        LogNormalDistribution.of(variance / 2, Math.sqrt(variance)));
            }
        };
    }

    /** The lowest reward among a share of the customers, who need not have a spread. */
    static double lowestOf(Reward reward, double share) {
        return reward.shift().doubleValue()
                + (reward.isSpread() ? reward.scale().doubleValue() * of(reward).lowestOf(share) : 0);
    }

    /** From 0 to 2. */
    record Uniform() implements RewardLaw {
        @Override
        public double above(double draw) {
            return Math.max(0, Math.min(1, 1 - draw / 2));
        }

        @Override
        public double lowestOf(double share) {
            return 2 - 2 * share;
        }

        @Override
        public double totalOf(double share) {
            return share * (2 - share);
        }
    }

    /** A law, and the one whose density is its density times the draw. */
    record SizeBiased(ContinuousDistribution law, ContinuousDistribution biased) implements RewardLaw {
        @Override
        public double above(double draw) {
            return draw < Double.POSITIVE_INFINITY ? law.survivalProbability(draw) : 0;
        }

        @Override
        public double lowestOf(double share) {
            return law.inverseSurvivalProbability(share);
        }

        @Override
        public double totalOf(double share) {
            return share == 0 || share == 1 ? share : biased.survivalProbability(lowestOf(share));
        }
    }

    /**
     * A gamma law whose series would take too many terms. Its cube root is normal, to within 1e-8 in any share. See Wilson and
     * Hilferty, PNAS 17 (1931), doi:10.1073/pnas.17.12.684.
     */
    record NarrowGamma(double cv) implements RewardLaw {
        private static final double WIDEST = 1e-3;
        private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

        @Override
        public double above(double draw) {
            return NORMAL.survivalProbability((Math.cbrt(draw) - 1 + cv * cv / 9) * 3 / cv);
        }

        @Override
        public double lowestOf(double share) {
            return Math.pow(root(NORMAL.inverseSurvivalProbability(share)), 3);
        }

        @Override
        public double totalOf(double share) {
            double z = NORMAL.inverseSurvivalProbability(share);
            return Double.isInfinite(z) ? share : share + cv * NORMAL.density(z) * root(z);
        }

        private double root(double z) {
            return Math.max(0, 1 - cv * cv / 9 + z * cv / 3);
        }
    }
}
