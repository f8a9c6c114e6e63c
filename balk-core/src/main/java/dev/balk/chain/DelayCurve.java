package dev.balk.chain;

import dev.balk.work.Work;
import java.util.function.DoubleFunction;

/**
 * The expected stay of the last customer to join, against the threshold that all use. It does not depend on what
 * customers accept. Ask for thresholds in ascending order: going back may start the computation again.
 */
public interface DelayCurve {
    /** f(n): the stay of one who sees n − 1 under threshold n, and 0 for n = 0. */
    Estimate at(int n);

    /** w(n + q) for q from 0 to 1: the stay of one who sees n, when others who see n join with probability q. */
    DoubleFunction<Estimate> step(int n);

    /**
     * The cheaper curve for thresholds {@code first} to {@code last}, of which this many values are wanted. The choice
     * depends on neither the kernel nor the threads, so results do not either.
     */
    static DelayCurve of(Rates rates, int first, int last, long values, Work work) {
        int start = first;
        while (start <= last && rates.flatUpTo(start)) {
            start++;
        }
        double tables = (double) values * (last - start + 1) / (last - first + 1);
        double cells = tables * ((double) start * start + (double) start * last + (double) last * last) / 6;
        DelayCurve byTables = new TableCurve(rates, work);
        return cells <= 4.0 * last * last + 2000.0 * last
                ? byTables
                : new CircleCurve(rates, start, last, byTables, Kernel.best(), work);
    }
}
