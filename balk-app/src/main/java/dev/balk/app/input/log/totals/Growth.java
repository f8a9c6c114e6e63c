package dev.balk.app.input.log.totals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/** Tells totals from means by the least-squares slope of their logarithm on that of the count: 1 for totals, 0 for means. */
final class Growth {
    private static final int FEWEST = 4;
    private static final double CHANCE = 0.001;

    private Growth() {}

    /** The nearer reading, if the other is ruled out. */
    static Basis of(double[] times, double[] counts) {
        int[] rows = IntStream.range(0, times.length)
                .filter(i -> times[i] > 0 && counts[i] > 0)
                .toArray();
        if (rows.length < FEWEST) {
            return Basis.UNSAID;
        }
        double[] x = centred(rows, counts);
        double[] y = centred(rows, times);
        double spread = dot(x, x);
        double slope = dot(x, y) / spread;
        double error = Math.sqrt(Math.max(0, dot(y, y) - slope * slope * spread) / (rows.length - 2) / spread);
        double margin = TDistribution.of(rows.length - 2.0).inverseSurvivalProbability(CHANCE) * error;
        if (!(spread > 1e-9) || Math.abs(slope - 0.5) < 0.15) {
            return Basis.UNSAID;
        }
        return slope < 0.5
                ? (slope + margin < 1 ? Basis.MEAN : Basis.UNSAID)
                : slope - margin > 0 ? Basis.TOTAL : Basis.UNSAID;
    }

    private static double[] centred(int[] rows, double[] values) {
        double[] logs =
                Arrays.stream(rows).mapToDouble(i -> Math.log(values[i])).toArray();
        double mean = Arrays.stream(logs).average().orElse(0);
        return Arrays.stream(logs).map(value -> value - mean).toArray();
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] * other[i])
                .sum();
    }
}
