package dev.balk.chain.phased;

import dev.balk.numeric.Approximation;
import dev.balk.numeric.markov.DoubleElimination;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the adversary's choices in the blocks or the banded rows of a {@link TaggedTable}, where states lead to each other. See
 * Howard, Dynamic Programming and Markov Processes (1960).
 */
final class PolicyIteration {
    private static final int MOST_POLICIES = 50;

    private final TaggedTable table;
    private final StateSpace space;
    private final TaggedLayout layout;
    private final boolean isBand;
    private final DoubleElimination elimination;
    private final int[] up;
    private final double[] low;
    private final double[] high;

    /** By state: the rate of joining that it was last factored with. */
    private final double[] chosen;

    PolicyIteration(TaggedTable table, boolean isBand) {
        this.table = table;
        this.isBand = isBand;
        space = table.rates.space;
        layout = space.tagged;
        elimination = new DoubleElimination(isBand ? layout.band : layout.blocks);
        up = table.rates.up;
        low = table.low;
        high = table.high;
        chosen = new double[low.length];
        Arrays.fill(chosen, Double.NaN);
    }

    /** Lists a state's moves within a range, and gives its rate of leaving the range. */
    private double link(int state, int to) {
        int behind = layout.behind(state, table.position);
        double exit = (space.busy[state] - behind) * table.rates.service[state] + table.rates.eviction[state];
        for (int move = behind > 0 ? space.completions[state] : space.changes[state];
                move < space.evictions[state];
                move++) {
            if (space.target[move] < to) {
                elimination.link(space.target[move], (move < space.changes[state] ? behind : 1) * space.rate[move]);
            } else {
                exit += space.rate[move];
            }
        }
        if (space.impatient[state] > 0) {
            int later = layout.impatientBehind(state, table.position);
            exit += (space.impatient[state] - later) * table.rates.impatience[state];
            if (later > 0) {
                elimination.link(space.target[space.abandonment[state]], later * table.rates.impatience[state]);
            }
        }
        if (chosen[state] > 0 && up[state] < to) {
            elimination.link(up[state], chosen[state]);
            return exit;
        }
        return exit + chosen[state];
    }

    /** Fills in a range of the present row. A block keeps its factors from the row before if its policy is the same. */
    void solve(int from, int to) {
        boolean changed = isBand;
        boolean open = false;
        for (int state = from; state < to; state++) {
            boolean closed = state >= table.firstClosed;
            changed |= choose(state, closed ? 0 : chosen[state] == low[state] ? low[state] : high[state]);
            open |= !closed && low[state] < high[state];
        }
        evaluate(from, to, changed);
        if (!open) {
            return;
        }
        double[] row = table.rows[0];
        int end = Math.min(to, table.firstClosed);
        if (!table.most && anyInfinite(from, to)) {
            BitSet doomed = doomed(from, to);
            for (int state = from; state < end; state++) {
                choose(state, endless(up[state], to, doomed) ? low[state] : high[state]);
            }
            evaluate(from, to, true);
        }
        double error = Approximation.ROUNDING * (double) layout.roundings(isBand);
        double regret = 0;
        for (int policies = 1; ; policies++) {
            changed = false;
            regret = 0;
            for (int state = from; state < end; state++) {
                if (low[state] < high[state] && row[state] < Double.POSITIVE_INFINITY) {
                    double joined = row[up[state]];
                    double advantage =
                            chosen[state] == low[state] == table.most ? joined - row[state] : row[state] - joined;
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
            evaluate(from, to, true);
        }
        // No policy gains more than the regret in a unit of time, and a unit of time is charged at least 1.
        for (int state = from; state < to && regret > 0; state++) {
            row[state] = table.most
                    ? row[state] / Math.max(0, 1 - regret)
                    : row[state] / (1 + Math.min(regret, Double.MAX_VALUE));
        }
    }

    private boolean choose(int state, double rate) {
        boolean changed = chosen[state] != rate;
        chosen[state] = rate;
        return changed;
    }

    private void evaluate(int from, int to, boolean refactor) {
        if (refactor) {
            elimination.factor(from, to, state -> link(state, to));
        }
        double[] row = table.rows[0];
        for (int state = from; state < to; state++) {
            row[state] = table.earned(state, to)
                    + (chosen[state] > 0 && up[state] >= to ? chosen[state] * row[up[state]] : 0);
        }
        elimination.accumulate(from, to, row);
    }

    private boolean anyInfinite(int from, int to) {
        for (int state = from; state < to; state++) {
            if (table.rows[0][state] == Double.POSITIVE_INFINITY) {
                return true;
            }
        }
        return false;
    }

    private boolean endless(int state, int to, BitSet doomed) {
        return state >= to ? table.rows[0][state] == Double.POSITIVE_INFINITY : doomed.get(state);
    }

    /**
     * The states of a range whose stay is infinite under every policy, which comparing infinite values cannot tell. The others
     * have a way out that never risks one of them. See Baier and Katoen, Principles of Model Checking (2008), chapter 10.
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
        int behind = layout.behind(state, table.position);
        boolean safe = table.earned(state, to) < Double.POSITIVE_INFINITY;
        boolean out = space.busy[state] > behind || table.rates.eviction[state] > 0 || space.impatient[state] > 0;
        for (int move = behind > 0 ? space.completions[state] : space.changes[state];
                move < space.evictions[state];
                move++) {
            safe &= !endless(space.target[move], to, doomed);
            out |= !left.get(space.target[move]);
        }
        if (state < table.firstClosed && high[state] > 0) {
            safe &= low[state] == 0 || !endless(up[state], to, doomed);
            out |= !endless(up[state], to, doomed) && !left.get(up[state]);
        }
        return safe && out;
    }
}
