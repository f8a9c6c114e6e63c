package dev.balk.chain;

import dev.balk.work.Work;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;

/**
 * A curve that is computed once and then read in any order, by any number of threads. A step is kept as a Chebyshev
 * series, which is made on first use and depends on nothing that was asked before.
 */
public final class StoredCurve implements DelayCurve {
    private static final int FEWEST_NODES = 16;
    private static final int MOST_NODES = 128;

    // Interpolation at these nodes magnifies the errors of the values by less than this.
    private static final double MAGNIFICATION = 5;

    private final DelayCurve source;
    private final Estimate[] delays;
    private final Map<Integer, DoubleFunction<Estimate>> steps = new ConcurrentHashMap<>();

    public StoredCurve(Rates rates, int last, Work work) {
        source = DelayCurve.of(rates, 0, last, last + 1, work);
        delays = new Estimate[last + 1];
        Arrays.setAll(delays, source::at);
    }

    @Override
    public Estimate at(int n) {
        return delays[n];
    }

    @Override
    public DoubleFunction<Estimate> step(int n) {
        return steps.computeIfAbsent(n, this::interpolated);
    }

    private synchronized Estimate direct(int n, double q) {
        return source.step(n).apply(q);
    }

    private synchronized DoubleFunction<Estimate> interpolated(int n) {
        DoubleFunction<Estimate> step = source.step(n);
        for (int nodes = FEWEST_NODES; nodes <= MOST_NODES; nodes *= 2) {
            double[] series = new double[nodes];
            double error = 0;
            double margin = 0;
            for (int j = 0; j < nodes; j++) {
                double angle = Math.PI * (j + 0.5) / nodes;
                Estimate value = step.apply((1 + Math.cos(angle)) / 2);
                error = Math.max(error, value.error());
                margin = Math.max(margin, value.margin());
                for (int k = 0; k < nodes; k++) {
                    series[k] += 2 * value.value() * Math.cos(k * angle) / nodes;
                }
            }
            if (Math.abs(series[nodes - 1]) + Math.abs(series[nodes - 2]) <= error
                    && meetsItsEnds(series, step, error)) {
                Estimate bounds = new Estimate(0, MAGNIFICATION * margin, MAGNIFICATION * error);
                return q -> new Estimate(sum(series, 2 * q - 1), bounds.margin(), bounds.error());
            }
        }
        // Under very heavy load a step falls too abruptly for a series.
        return q -> direct(n, q);
    }

    private static boolean meetsItsEnds(double[] series, DoubleFunction<Estimate> step, double error) {
        return Math.abs(sum(series, -1) - step.apply(0).value()) <= MAGNIFICATION * error
                && Math.abs(sum(series, 1) - step.apply(1).value()) <= MAGNIFICATION * error;
    }

    // Clenshaw's recurrence.
    private static double sum(double[] series, double x) {
        double next = 0;
        double afterNext = 0;
        for (int k = series.length - 1; k >= 1; k--) {
            double here = series[k] + 2 * x * next - afterNext;
            afterNext = next;
            next = here;
        }
        return series[0] / 2 + x * next - afterNext;
    }
}
