package dev.balk.estimation;

import dev.balk.estimation.numerics.Moments;
import dev.balk.estimation.numerics.Sittings;
import java.util.Arrays;

/** Finds the few stays that a mistyped hour or date has set far apart from the rest. Times are in seconds. */
final class Outliers {
    private static final int FEWEST_ORDINARY = 10;
    private static final double MOST_OUTLIERS = 0.1;
    private static final double RATIO = 3;
    // An exponential tail leaves such a gap once in 20,000 logs.
    private static final double DEVIATIONS = 10;

    private Outliers() {}

    /** The shortest stay that is an outlier, or infinity. */
    static double from(Visits visits) {
        double[] stays = new double[visits.size()];
        int size = 0;
        double longest = 0;
        for (int visit = 0; visit < visits.size(); visit++) {
            if (visits.outcome(visit) == Visits.SERVED) {
                stays[size++] = visits.stay(visit);
                longest = Math.max(longest, visits.stay(visit));
            }
        }
        if (longest < Sittings.HOUR) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.sort(stays, 0, size);
        Moments shorter = new Moments();
        for (int i = 0; i < size; i++) {
            if (i >= Math.max(FEWEST_ORDINARY, (1 - MOST_OUTLIERS) * size)
                    && stays[i] >= Math.max(Sittings.HOUR, RATIO * stays[i - 1])
                    && stays[i] - stays[i - 1] > DEVIATIONS * shorter.deviation()) {
                return stays[i];
            }
            shorter.add(stays[i]);
        }
        return Double.POSITIVE_INFINITY;
    }
}
