package dev.balk.chain.phased;

import dev.balk.numeric.Approximation;
import dev.balk.numeric.markov.DoubleElimination;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What a tagged customer can expect to be charged, in doubles, while others join with probabilities between two bounds. An
 * adversary picks the low or the high one afresh in every state of the tagged chain, so the least and the most hold for every
 * strategy between them. See Quatmann, Dehnert, Jansen, Junges and Katoen, ATVA 2016, arXiv:1602.05113. For one thread.
 */
final class TaggedTable {
    private static final int MOST_POLICIES = 50;

    private final StateSpace space;
    private final TaggedLayout layout;
    private final int positions;
    private final int top;
    private final double onServed;

    /** By state: the next one after an arrival, and the least and the most rate of joining. */
    private final int[] up;

    private final double[] low;
    private final double[] high;

    /** By state: the charge in a unit of time, one server's rate, the rate of eviction, and that of all moves but arrivals. */
    private final double[] charge;

    private final double[] service;
    private final double[] eviction;
    private final double[] leaving;

    /** By state of a block or a banded row: the rate of joining that it was last factored with. */
    private final double[] chosen;

    private final DoubleElimination byBlocks;
    private final DoubleElimination banded;

    /** The present row, and those before it. */
    private final double[][] rows;

    private boolean most;
    private int position;
    private int firstClosed;

    /**
     * Takes the probabilities on the first signals, with zeros on the rest.
     *
     * @param positions the last position that is asked about
     */
    TaggedTable(StateSpace space, double[] lowest, double[] highest, int positions, Outlay outlay) {
        this.space = space;
        this.positions = positions;
        layout = space.tagged;
        onServed = outlay.served().doubleValue();
        top = space.highest(signal -> signal < highest.length && highest[signal] > 0, positions);
        int size = space.first(top + 1);
        up = new int[size];
        low = new double[size];
        high = new double[size];
        charge = new double[size];
        service = new double[size];
        eviction = new double[size];
        leaving = new double[size];
        chosen = new double[size];
        double time = outlay.time().doubleValue();
        double onEvicted = outlay.evicted().doubleValue();
        for (int state = 0; state < size; state++) {
            int signal = space.signals.of[state];
            if (space.admits(state) && signal < highest.length) {
                up[state] = space.target[space.arrival[state]];
                low[state] = space.rate[space.arrival[state]] * lowest[signal];
                high[state] = space.rate[space.arrival[state]] * highest[signal];
            }
            service[state] = sum(space.completions[state], space.changes[state]);
            eviction[state] = sum(space.evictions[state], space.arrival[state]);
            leaving[state] = space.busy[state] * service[state] + sum(space.changes[state], space.arrival[state]);
            charge[state] = time + eviction[state] * onEvicted;
        }
        byBlocks = new DoubleElimination(layout.blocks);
        banded = layout.firstByBlocks > 1 ? new DoubleElimination(layout.band) : byBlocks;
        rows = new double[Math.min(layout.depth, Math.max(1, positions)) + 1][size];
    }

    private double sum(int firstMove, int endMove) {
        double sum = 0;
        for (int move = firstMove; move < endMove; move++) {
            sum += space.rate[move];
        }
        return sum;
    }

    /** A bound on the relative error of every result. */
    double error() {
        return Approximation.ROUNDING * (double) layout.roundings(top);
    }

    /** By state below the last position: the least or the most for one who joins there. It is infinite if the stay may never end. */
    double[] onJoining(boolean worst, Runnable checkpoint) {
        most = worst;
        Arrays.fill(chosen, Double.NaN);
        double[] result = new double[space.first(positions)];
        Arrays.fill(result, 0, space.first(Math.min(0, positions)), onServed);
        for (position = 1; position <= positions; position++) {
            checkpoint.run();
            double[] row = rows[rows.length - 1];
            System.arraycopy(rows, 0, rows, 1, rows.length - 1);
            rows[0] = row;
            int last = layout.lastCount(position, top);
            firstClosed = space.first(last);
            if (position < layout.firstByBlocks) {
                solve(space.first(position), space.first(last + 1), banded, true);
                Arrays.fill(
                        chosen, position + 1 == layout.firstByBlocks ? 0 : chosen.length, chosen.length, Double.NaN);
            } else {
                byBlocks(space.first(position), space.first(last + 1), row);
            }
            for (int state = space.first(position - 1); state < space.first(position); state++) {
                result[state] = space.admits(state) ? row[space.target[space.arrival[state]]] : 0;
            }
        }
        return result;
    }

    private void byBlocks(int from, int to, double[] row) {
        int[] block = space.block;
        for (int state = to - 1; state >= from; state--) {
            if (block[state] < state) {
                solve(block[state], state + 1, byBlocks, false);
                state = block[state];
                continue;
            }
            double earned = earned(state, state + 1);
            if (state >= firstClosed || high[state] == 0) {
                row[state] = earned > 0 ? earned / leaving[state] : 0;
                continue;
            }
            // The reciprocal does not wait for the cell before, as a division would.
            double joined = row[up[state]];
            double value = (earned + high[state] * joined) * (1 / (leaving[state] + high[state]));
            if (low[state] < high[state]) {
                double other =
                        (low[state] > 0 ? earned + low[state] * joined : earned) * (1 / (leaving[state] + low[state]));
                value = other > value == most ? other : value;
            }
            row[state] = value;
        }
    }

    /** A state's charge in a unit of time, with all that follows from its moves to earlier rows and to later blocks. */
    private double earned(int state, int nextBlock) {
        int[] target = space.target;
        double[] rate = space.rate;
        double sum = charge[state];
        int ahead = space.busy[state];
        if (position <= ahead || position <= space.drop[state]) {
            sum += service[state] * onServed;
            ahead = layout.ahead(state, position);
        }
        int changes = space.changes[state];
        if (ahead > 0) {
            double[] before = rows[space.drop[state]];
            for (int move = space.completions[state]; move < changes; move++) {
                sum += ahead * rate[move] * before[target[move]];
            }
        }
        for (int move = changes; move < space.evictions[state]; move++) {
            sum += target[move] >= nextBlock ? rate[move] * rows[0][target[move]] : 0;
        }
        return sum;
    }

    /** Lists a state's moves within a range, and gives its rate of leaving the range. */
    private double link(int state, int to, DoubleElimination elimination) {
        int behind = layout.behind(state, position);
        double exit = (space.busy[state] - behind) * service[state] + eviction[state];
        for (int move = behind > 0 ? space.completions[state] : space.changes[state];
                move < space.evictions[state];
                move++) {
            if (space.target[move] < to) {
                elimination.link(space.target[move], (move < space.changes[state] ? behind : 1) * space.rate[move]);
            } else {
                exit += space.rate[move];
            }
        }
        if (chosen[state] > 0 && up[state] < to) {
            elimination.link(up[state], chosen[state]);
            return exit;
        }
        return exit + chosen[state];
    }

    /** Policy iteration on a block or a banded row. A block keeps its factors from the row before if its policy is the same. */
    private void solve(int from, int to, DoubleElimination elimination, boolean isBand) {
        boolean changed = isBand;
        boolean open = false;
        for (int state = from; state < to; state++) {
            boolean closed = state >= firstClosed;
            changed |= choose(state, closed ? 0 : chosen[state] == low[state] ? low[state] : high[state]);
            open |= !closed && low[state] < high[state];
        }
        evaluate(from, to, elimination, changed);
        if (!open) {
            return;
        }
        double[] row = rows[0];
        int end = Math.min(to, firstClosed);
        if (!most && anyInfinite(from, to)) {
            BitSet doomed = doomed(from, to);
            for (int state = from; state < end; state++) {
                choose(state, endless(up[state], to, doomed) ? low[state] : high[state]);
            }
            evaluate(from, to, elimination, true);
        }
        double error = Approximation.ROUNDING * (double) layout.roundings(isBand);
        double regret = 0;
        for (int policies = 1; ; policies++) {
            changed = false;
            regret = 0;
            for (int state = from; state < end; state++) {
                if (low[state] < high[state] && row[state] < Double.POSITIVE_INFINITY) {
                    double joined = row[up[state]];
                    double advantage = chosen[state] == low[state] == most ? joined - row[state] : row[state] - joined;
                    double doubt = 4 * error * row[state];
                    regret = Math.max(regret, (high[state] - low[state]) * (advantage + doubt));
                    changed |= advantage > doubt
                            && policies < MOST_POLICIES
                            && choose(state, chosen[state] == low[state] ? high[state] : low[state]);
                }
            }
            if (!changed) {
                break;
            }
            evaluate(from, to, elimination, true);
        }
        // No policy gains more than the regret in a unit of time, and a unit of time is charged at least 1.
        for (int state = from; state < to && regret > 0; state++) {
            row[state] =
                    most ? row[state] / Math.max(0, 1 - regret) : row[state] / (1 + Math.min(regret, Double.MAX_VALUE));
        }
    }

    private boolean choose(int state, double rate) {
        boolean changed = chosen[state] != rate;
        chosen[state] = rate;
        return changed;
    }

    private void evaluate(int from, int to, DoubleElimination elimination, boolean refactor) {
        if (refactor) {
            elimination.factor(from, to, state -> link(state, to, elimination));
        }
        double[] row = rows[0];
        for (int state = from; state < to; state++) {
            row[state] =
                    earned(state, to) + (chosen[state] > 0 && up[state] >= to ? chosen[state] * row[up[state]] : 0);
        }
        elimination.accumulate(from, to, row);
    }

    private boolean anyInfinite(int from, int to) {
        for (int state = from; state < to; state++) {
            if (rows[0][state] == Double.POSITIVE_INFINITY) {
                return true;
            }
        }
        return false;
    }

    private boolean endless(int state, int to, BitSet doomed) {
        return state >= to ? rows[0][state] == Double.POSITIVE_INFINITY : doomed.get(state);
    }

    /**
     * The states of a range whose stay is infinite under every policy, which comparing infinite values cannot tell. The others
     * have a way out that never risks one of them. See Baier and Katoen, Principles of Model Checking, algorithm 45.
     */
    private BitSet doomed(int from, int to) {
        BitSet doomed = new BitSet();
        while (true) {
            BitSet left = new BitSet();
            left.set(from, to);
            for (int before = -1; left.cardinality() != before; ) {
                before = left.cardinality();
                for (int state = to - 1; state >= from; state--) {
                    left.set(state, left.get(state) && (doomed.get(state) || !escapes(state, to, doomed, left)));
                }
            }
            if (left.equals(doomed)) {
                return doomed;
            }
            doomed = left;
        }
    }

    private boolean escapes(int state, int to, BitSet doomed, BitSet left) {
        int behind = layout.behind(state, position);
        boolean safe = earned(state, to) < Double.POSITIVE_INFINITY;
        boolean out = space.busy[state] > behind || eviction[state] > 0;
        for (int move = behind > 0 ? space.completions[state] : space.changes[state];
                move < space.evictions[state];
                move++) {
            safe &= !endless(space.target[move], to, doomed);
            out |= !left.get(space.target[move]);
        }
        if (state < firstClosed && high[state] > 0) {
            safe &= low[state] == 0 || !endless(up[state], to, doomed);
            out |= !endless(up[state], to, doomed) && !left.get(up[state]);
        }
        return safe && out;
    }
}
