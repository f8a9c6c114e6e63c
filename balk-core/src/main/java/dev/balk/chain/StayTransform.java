package dev.balk.chain;

import dev.balk.model.Strategy;
import java.util.Arrays;

/**
 * The Laplace transform φ = E[exp(−sT)] of a joiner's stay T. It obeys the recurrence of {@link DelayTable}, and is
 * swept in the same order:
 *
 * <pre>(s + λ p(m) + μ(m)) φ(n, m) = λ p(m) φ(n, m+1) + μ(m) φ(n−1, m−1),   φ(−1, ·) = 1.</pre>
 */
public final class StayTransform {
    // Added to each cell, so that none becomes subnormal and slow.
    private static final double FLOOR = 1e-150;

    private final int top;
    private final double[] joining;
    private final double[] service;
    private final double[] seen;

    /**
     * The transform for a joiner who sees n with probability {@code seen[n]}.
     *
     * @param top the most that the system can then hold; nobody may join there
     */
    public StayTransform(Rates rates, Strategy strategy, int top, double[] seen) {
        this.top = top;
        this.seen = seen.clone();
        joining = new double[top + 1];
        service = new double[top + 1];
        Arrays.setAll(joining, m -> rates.arrival() * strategy.probability(m).doubleValue());
        Arrays.setAll(service, rates::service);
    }

    /** The real and imaginary parts of φ at s = re + i·im, for positive {@code re}. */
    public double[] at(double re, double im) {
        // The real and imaginary parts of 1/(s + λ p(m) + μ(m)).
        double[] holdRe = new double[top + 1];
        double[] holdIm = new double[top + 1];
        for (int m = 1; m <= top; m++) {
            double total = re + joining[m] + service[m];
            double slope = im / total;
            holdRe[m] = 1 / (total + im * slope);
            holdIm[m] = -slope * holdRe[m];
        }
        double[] rowRe = new double[top + 2];
        double[] rowIm = new double[top + 2];
        Arrays.fill(rowRe, 1);
        int mostAhead = seen.length - 1;
        for (int diagonal = -top; diagonal < mostAhead; diagonal++) {
            int last = Math.min(top, 2 * mostAhead - diagonal);
            for (int m = DelayTable.firstCount(diagonal); m <= last; m += 2) {
                double nextRe = joining[m] * rowRe[m + 1] + service[m] * rowRe[m - 1];
                double nextIm = joining[m] * rowIm[m + 1] + service[m] * rowIm[m - 1];
                rowRe[m] = nextRe * holdRe[m] - nextIm * holdIm[m] + FLOOR;
                rowIm[m] = nextRe * holdIm[m] + nextIm * holdRe[m] + FLOOR;
            }
        }
        double[] mixture = new double[2];
        for (int n = 0; n <= mostAhead; n++) {
            mixture[0] += seen[n] * rowRe[n + 1];
            mixture[1] += seen[n] * rowIm[n + 1];
        }
        return mixture;
    }
}
