package dev.balk.chain;

import dev.balk.model.Strategy;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * The expected stay W(n, m) of a customer with n ahead and m in the system, in doubles:
 *
 * <pre>(λ p(m) + μ(m)) W(n, m) = 1 + λ p(m) W(n, m+1) + μ(m) W(n−1, m−1),   W(−1, ·) = 0.</pre>
 *
 * Both neighbours of a cell lie on the diagonal 2n − m before its own, so one array is updated in place, a diagonal at
 * a time, and no cell waits for the one beside it.
 */
public final class DelayTable {
    private final int top;
    private final double[] up;
    private final double[] down;
    private final double[] hold;

    /** A table for counts 1 to {@code top}. Nobody joins at the top, whatever {@code join} says. */
    DelayTable(Rates rates, IntToDoubleFunction join, int top) {
        this.top = top;
        up = new double[top + 1];
        down = new double[top + 1];
        hold = new double[top + 1];
        for (int m = 1; m <= top; m++) {
            double arrival = m < top ? rates.arrival() * join.applyAsDouble(m) : 0;
            double total = arrival + rates.service(m);
            up[m] = arrival / total;
            down[m] = rates.service(m) / total;
            hold[m] = 1 / total;
        }
    }

    /** The table of a strategy. Nobody may join at {@code top}. */
    public static DelayTable of(Rates rates, Strategy strategy, int top) {
        return new DelayTable(rates, m -> strategy.probability(m).doubleValue(), top);
    }

    /** W(n) = W(n, n+1) for n from 0 to top − 1. The listener hears the share done, and may throw to stop. */
    public Estimate[] onJoining(DoubleConsumer listener) {
        double[] row = sweep(top - 2, listener);
        Estimate[] delays = new Estimate[top];
        for (int seen = 0; seen < top; seen++) {
            delays[seen] = bounded(row[seen + 1]);
        }
        return delays;
    }

    /** W(ahead, count), for 0 ≤ ahead &lt; count ≤ top. */
    public Estimate at(int ahead, int count, DoubleConsumer listener) {
        return bounded(sweep(2 * ahead - count, listener)[count]);
    }

    /** The first count on a diagonal: a cell needs n ≥ 0 and m > n. */
    static int firstCount(int diagonal) {
        return Math.max(-diagonal, diagonal + 2);
    }

    private double[] sweep(int lastDiagonal, DoubleConsumer listener) {
        double[] row = new double[top + 2];
        for (int diagonal = -top; diagonal <= lastDiagonal; diagonal++) {
            if ((diagonal + top) % 256 == 255) {
                listener.accept((double) (diagonal + top) / (lastDiagonal + top));
            }
            for (int m = firstCount(diagonal); m <= top; m += 2) {
                row[m] = hold[m] + up[m] * row[m + 1] + down[m] * row[m - 1];
            }
        }
        return row;
    }

    // Nothing is subtracted, so relative errors only add: at most 11 roundings on each of 2·top diagonals.
    private Estimate bounded(double delay) {
        return Estimate.within(delay, delay * (24.0 * top + 16) * Estimate.ROUNDING);
    }
}
