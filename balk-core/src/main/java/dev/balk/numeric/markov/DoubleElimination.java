package dev.balk.numeric.markov;

import java.util.function.IntToDoubleFunction;

/** {@link Elimination} in plain doubles, for the tables that a search needs by the thousand. */
public final class DoubleElimination {
    private final FillPattern pattern;
    private final int[] targets;
    private final double[] entries;
    private final double[] pivots;
    private final double[] exits;
    private final double[] row;

    public DoubleElimination(FillPattern pattern) {
        this.pattern = pattern;
        targets = pattern.targets;
        entries = new double[pattern.entries()];
        pivots = new double[pattern.lower.length];
        exits = new double[pattern.lower.length];
        row = new double[pattern.lower.length];
    }

    public void link(int target, double rate) {
        row[target] += rate;
    }

    public void factor(int from, int to, IntToDoubleFunction moves) {
        for (int state = to - 1; state >= from; state--) {
            double exit = moves.applyAsDouble(state);
            for (int entry = pattern.end[state] - 1; entry >= pattern.upper[state]; entry--) {
                int gone = targets[entry];
                double rate = row[gone];
                row[gone] = 0;
                entries[entry] = rate;
                if (rate > 0) {
                    exit += rate * exits[gone];
                    for (int onward = pattern.lower[gone]; onward < pattern.upper[gone]; onward++) {
                        row[targets[onward]] += rate * entries[onward];
                    }
                }
            }
            row[state] = 0;
            double pivot = exit;
            for (int entry = pattern.lower[state]; entry < pattern.upper[state]; entry++) {
                pivot += row[targets[entry]];
            }
            for (int entry = pattern.lower[state]; entry < pattern.upper[state]; entry++) {
                entries[entry] = pivot > 0 ? row[targets[entry]] / pivot : 0;
                row[targets[entry]] = 0;
            }
            pivots[state] = pivot;
            exits[state] = pivot > 0 ? exit / pivot : 1;
        }
    }

    public void accumulate(int from, int to, double[] values) {
        for (int state = to - 1; state >= from; state--) {
            double earned = gather(values, state, pattern.upper[state], pattern.end[state]);
            values[state] = earned > 0 ? earned / pivots[state] : 0;
        }
        for (int state = from; state < to; state++) {
            values[state] = gather(values, state, pattern.lower[state], pattern.upper[state]);
        }
    }

    private double gather(double[] values, int state, int first, int end) {
        double sum = values[state];
        for (int entry = first; entry < end; entry++) {
            // A value may be infinite.
            if (entries[entry] > 0) {
                sum += entries[entry] * values[targets[entry]];
            }
        }
        return sum;
    }
}
