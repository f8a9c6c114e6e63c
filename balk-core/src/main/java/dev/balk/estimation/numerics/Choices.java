package dev.balk.estimation.numerics;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** The recorded joins and balks at each count, and the simple rules that might explain them. */
public final class Choices {
    private static final double SIGNIFICANCE = 1e-3;
    private static final double FEWEST_EXPECTED = 5;
    private static final double MISPLACED = 0.2;

    final double[] joins;
    final double[] balks;
    private final double allJoins;
    private final double allBalks;

    public Choices(double[] joins, double[] balks) {
        this.joins = joins;
        this.balks = balks;
        allJoins = Arrays.stream(joins).sum();
        allBalks = Arrays.stream(balks).sum();
    }

    /** The share who joined at each count. Where nobody came, it is that of the count before. */
    public double[] shares() {
        double[] shares = new double[joins.length];
        for (int count = 0; count < shares.length; count++) {
            double all = joins[count] + balks[count];
            shares[count] = all > 0 ? joins[count] / all : count == 0 ? 1 : shares[count - 1];
        }
        return shares;
    }

    /** The Bayesian information criterion of a rule. */
    public double criterion(double logLikelihood, int parameters) {
        return parameters * Math.log(allJoins + allBalks) - 2 * logLikelihood;
    }

    /** That of one chance of balking, whatever the count. */
    public double constantCriterion() {
        return criterion(binomial(allJoins, allBalks), 1);
    }

    /** That of the best threshold, mixed or not, with one chance of a slip to either side. */
    public double thresholdCriterion() {
        double least = Double.POSITIVE_INFINITY;
        double all = allJoins + allBalks;
        double slips = allJoins;
        for (int count = 0; count < joins.length; count++) {
            if (count > 0) {
                least = Math.min(least, criterion(binomial(slips, all - slips), 2));
            }
            slips -= joins[count];
            double others = binomial(slips, all - slips - joins[count] - balks[count]);
            least = Math.min(least, criterion(others + binomial(joins[count], balks[count]), 3));
            slips += balks[count];
        }
        return least;
    }

    private static double binomial(double these, double others) {
        return (these > 0 ? these * Math.log(these / (these + others)) : 0)
                + (others > 0 ? others * Math.log(others / (these + others)) : 0);
    }

    /** Whether the balks depart from these chances of joining significantly, and by a fifth of their number in all. */
    public boolean contradict(double[] chances) {
        double statistic = 0;
        double misplaced = 0;
        int cells = 0;
        double excess = 0;
        double variance = 0;
        for (int count = 0; count < joins.length; count++) {
            double all = joins[count] + balks[count];
            excess += all * chances[count] - joins[count];
            variance += all * chances[count] * (1 - chances[count]);
            if (variance >= FEWEST_EXPECTED || count + 1 == joins.length) {
                statistic += excess * excess / Math.max(variance, FEWEST_EXPECTED);
                misplaced += Math.abs(excess);
                cells++;
                excess = 0;
                variance = 0;
            }
        }
        return misplaced > MISPLACED * allBalks
                && ChiSquaredDistribution.of(cells).survivalProbability(statistic) < SIGNIFICANCE;
    }
}
