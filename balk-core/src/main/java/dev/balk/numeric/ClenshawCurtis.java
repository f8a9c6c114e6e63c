package dev.balk.numeric;

import java.util.function.DoubleUnaryOperator;

/** The integral of a smooth function that is costly to evaluate. See Trefethen, SIAM Review 50 (2008), doi:10.1137/060659831. */
public final class ClenshawCurtis {
    private static final int FEWEST = 8;
    private static final int MOST = 4_096;

    private ClenshawCurtis() {}

    /**
     * Doubles the points, each time in ascending order, until the error is put below a tolerance. It is taken to shrink
     * from the last difference of two rules as that did from the one before, but by a hundred at most.
     */
    public static double integrate(DoubleUnaryOperator function, double from, double to, double tolerance) {
        double[] values = {function.applyAsDouble(from), function.applyAsDouble(to)};
        double integral = Double.NaN;
        double difference = Double.NaN;
        for (int parts = 2; parts <= MOST; parts *= 2) {
            double[] finer = new double[parts + 1];
            for (int i = 0; i <= parts; i++) {
                finer[i] = i % 2 == 0
                        ? values[i / 2]
                        : function.applyAsDouble(from + (to - from) * (1 - Math.cos(Math.PI * i / parts)) / 2);
            }
            values = finer;
            double coarser = integral;
            integral = (to - from) * mean(values);
            double before = difference;
            difference = Math.abs(integral - coarser);
            if (parts >= FEWEST
                    && difference * (difference < before ? Math.max(0.01, difference / before) : 1) <= tolerance) {
                break;
            }
        }
        return integral;
    }

    private static double mean(double[] values) {
        int parts = values.length - 1;
        double mean = 0;
        for (int i = 0; i <= parts; i++) {
            double weight = 1;
            for (int j = 1; 2 * j <= parts; j++) {
                weight -= (2 * j == parts ? 1 : 2) * Math.cos(2 * Math.PI * j * i / parts) / (4.0 * j * j - 1);
            }
            mean += (i == 0 || i == parts ? 0.5 : 1) * weight / parts * values[i];
        }
        return mean;
    }
}
