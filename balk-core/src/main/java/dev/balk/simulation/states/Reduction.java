package dev.balk.simulation.states;

import dev.balk.LimitException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A finite Markov chain whose states have been removed one by one, from the last, without a subtraction: Grassmann,
 * Taksar and Heyman, Operations Research 33 (1985), doi:10.1287/opre.33.5.1107. A state that is left with no way out is
 * the first of a closed class, and stays.
 */
final class Reduction {
    /** No rate falls below this, so that underflow cannot close a class. */
    static final double LEAST = 1e-200;

    private static final int MOST_ENTRIES = 10_000_000;
    private static final Row NONE = new Row(new int[0], new double[0]);

    /** Weights on some states. One may be listed twice. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Row(int[] to, double[] weights) {}

    // For each state: the time in each later state for a unit of its own, and where it first comes to an earlier one.
    private final Row[] later;
    private final Row[] earlier;
    private final double[] out;
    private boolean rounded;

    /** The chain with these rates, which is stopped in the given states. */
    Reduction(List<Row> rates, BitSet stops) {
        int size = rates.size();
        later = new Row[size];
        earlier = new Row[size];
        out = new double[size];
        double[] row = new double[size];
        int[] touched = new int[size];
        long entries = 0;
        for (int state = size - 1; state >= 0; state--) {
            reduce(state, stops.get(state) ? NONE : rates.get(state), row, touched);
            entries += later[state].to().length + earlier[state].to().length;
            if (entries > MOST_ENTRIES) {
                throw new LimitException(
                        "the number of states",
                        size,
                        "with so many modes or such large batches, planning the run passes the limit of 10,000,000"
                                + " rates. Give the model a smaller room, or let fewer join.");
            }
        }
    }

    private void reduce(int state, Row given, double[] row, int[] touched) {
        int used = add(given, 1, row, touched, 0);
        for (int next = Arrays.stream(given.to()).max().orElse(0); next > state; next--) {
            if (row[next] > 0 && out[next] > 0) {
                used = add(earlier[next], row[next], row, touched, used);
            }
        }
        int[] removed = Arrays.stream(touched, 0, used)
                .filter(other -> other > state && out[other] > 0)
                .toArray();
        int[] kept = Arrays.stream(touched, 0, used)
                .filter(other -> other < state || (other > state && out[other] == 0))
                .toArray();
        for (int other : kept) {
            out[state] += row[other];
        }
        later[state] = new Row(
                removed,
                Arrays.stream(removed).mapToDouble(j -> row[j] / out[j]).toArray());
        earlier[state] = new Row(
                kept, Arrays.stream(kept).mapToDouble(j -> row[j] / out[state]).toArray());
        for (int i = 0; i < used; i++) {
            row[touched[i]] = 0;
        }
    }

    private int add(Row part, double factor, double[] row, int[] touched, int before) {
        int used = before;
        for (int i = 0; i < part.to().length; i++) {
            int to = part.to()[i];
            if (row[to] == 0) {
                touched[used++] = to;
            }
            row[to] += factor * part.weights()[i];
            if (row[to] < LEAST) {
                row[to] = LEAST;
                rounded = true;
            }
        }
        return used;
    }

    /** Whether some rate was raised to {@link #LEAST}, so that the very smallest shares are too large. */
    boolean rounded() {
        return rounded;
    }

    /**
     * The closed classes.
     *
     * @param first for each state, the first of its class; −1 for one that is left for good
     * @param logShare for each state, the log of its share of the time within its class
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Classes(int[] first, double[] logShare) {}

    Classes classes() {
        int[] first =
                IntStream.range(0, out.length).map(i -> out[i] == 0 ? i : -1).toArray();
        double[] logs = Arrays.stream(first)
                .mapToDouble(root -> root < 0 ? Double.NEGATIVE_INFINITY : 0)
                .toArray();
        double[] totals = new double[out.length];
        for (int state = 0; state < out.length; state++) {
            int root = first[state];
            if (root < 0) {
                continue;
            }
            totals[root] = root == state ? 0 : logSum(totals[root], logs[state]);
            for (int i = 0; i < later[state].to().length; i++) {
                int next = later[state].to()[i];
                first[next] = root;
                logs[next] =
                        logSum(logs[next], logs[state] + Math.log(later[state].weights()[i]));
            }
        }
        Arrays.setAll(logs, i -> first[i] < 0 ? logs[i] : logs[i] - totals[first[i]]);
        return new Classes(first, logs);
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    /** At the first state of each closed class, the probability of ending in that class. */
    double[] endsFrom(int start) {
        double[] mass = new double[out.length];
        mass[start] = 1;
        for (int state = start; state >= 0; state--) {
            for (int i = 0; i < earlier[state].to().length; i++) {
                mass[earlier[state].to()[i]] += mass[state] * earlier[state].weights()[i];
            }
        }
        return mass;
    }

    /** From each state, the expected total until the chain stops, of an amount for each unit of time. */
    double[] untilStopped(double[] amounts) {
        double[] total = amounts.clone();
        for (int state = out.length - 1; state >= 0; state--) {
            total[state] = out[state] == 0 ? 0 : total[state] + sum(later[state], total);
        }
        for (int state = 0; state < out.length; state++) {
            total[state] = out[state] == 0 ? 0 : total[state] / out[state] + sum(earlier[state], total);
        }
        return total;
    }

    private static double sum(Row row, double[] values) {
        double sum = 0;
        for (int i = 0; i < row.to().length; i++) {
            sum += row.weights()[i] * values[row.to()[i]];
        }
        return sum;
    }
}
