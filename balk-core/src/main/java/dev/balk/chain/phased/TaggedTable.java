package dev.balk.chain.phased;

import java.util.Arrays;

/**
 * What a tagged customer can expect to be charged, in doubles, while others join with probabilities between two bounds. An
 * adversary picks the low or the high one afresh in every state of the tagged chain, so the least and the most hold for every
 * strategy between them. See Quatmann, Dehnert, Jansen, Junges and Katoen, ATVA 2016, arXiv:1602.05113. For one thread.
 */
final class TaggedTable {
    final TaggedRates rates;

    /** By state: the least and the most rate of joining. */
    final double[] low;

    final double[] high;

    /** The present row, and those before it. Each has a last cell that stays 0. */
    final double[][] rows;

    /** Whether the adversary seeks the most, the present row's position, and its first state in which nobody joins. */
    boolean most;

    int position;
    int firstClosed;

    private final StateSpace space;
    private final TaggedLayout layout;
    private final int positions;
    private final int reach;
    private final int room;

    /** By state: the mean time in it, at the most rate of joining. */
    private final double[] holding;

    /**
     * Takes the probabilities of joining in each state.
     *
     * @param positions the last position that is asked about
     * @param room a count, no less than that, from which nobody is taken to join
     */
    TaggedTable(TaggedRates rates, double[] lowest, double[] highest, int positions, int room) {
        this.rates = rates;
        this.positions = positions;
        space = rates.space;
        layout = space.tagged;
        reach = space.reach(state -> highest[state] > 0);
        layout.requireAffordable(positions, Math.min(room, reach));
        this.room = room;
        int size = space.first(Math.min(room, Math.max(reach, positions)) + 1);
        low = new double[size];
        high = new double[size];
        holding = new double[size];
        for (int state = 0; state < size; state++) {
            low[state] = rates.arrivals[state] * lowest[state];
            high[state] = rates.arrivals[state] * highest[state];
            holding[state] = 1 / (rates.leaving[state] + high[state]);
        }
        rows = new double[Math.min(layout.depth, Math.max(1, positions)) + 1][];
        Arrays.setAll(rows, back -> new double[space.size + 1]);
    }

    /** By state below the last position: the least or the most for one who joins there. It is infinite if the stay may never end. */
    double[] onJoining(boolean worst, Runnable checkpoint) {
        most = worst;
        double[] result = new double[space.first(positions)];
        System.arraycopy(rates.onServed, 0, result, 0, space.first(0));
        PolicyIteration band = layout.firstByBlocks > 1 ? new PolicyIteration(this, true) : null;
        PolicyIteration blocks = layout.blocks.entries() > 0 ? new PolicyIteration(this, false) : null;
        for (position = 1; position <= positions; position++) {
            checkpoint.run();
            double[] row = rows[rows.length - 1];
            System.arraycopy(rows, 0, rows, 1, rows.length - 1);
            rows[0] = row;
            int last = Math.min(room, layout.lastCount(position, reach));
            firstClosed = space.first(last);
            int from = space.first(position);
            if (band != null && position < layout.firstByBlocks) {
                band.solve(from, space.first(last + 1));
            } else {
                for (int state = space.first(last + 1) - 1; state >= from; state = simpleRun(state - 1, from)) {
                    if (blocks != null && space.block[state] < state) {
                        blocks.solve(space.block[state], state + 1);
                        state = space.block[state];
                    } else {
                        row[state] = value(state, earned(state, state + 1));
                    }
                }
            }
            for (int state = space.first(position - 1); state < from; state++) {
                result[state] = row[rates.up[state]];
            }
        }
        return result;
    }

    /** Fills in the simple states from this one down, and gives the first that is not. Nearly all the time is spent here. */
    private int simpleRun(int start, int from) {
        double[] row = rows[0];
        double[] before = rows[1];
        int[] simpleBehind = rates.simpleBehind;
        int state = start;
        for (; state >= from && position > simpleBehind[state]; state--) {
            double earned = rates.charge[state]
                    + rates.downRate[state] * before[rates.down[state]]
                    + rates.acrossRate[state] * row[rates.across[state]];
            double rate = high[state];
            row[state] = rate == low[state] && rate > 0 && state < firstClosed
                    ? earned * holding[state] + rate * holding[state] * row[rates.up[state]]
                    : value(state, earned);
        }
        return state;
    }

    /** That of a state which is a block of its own. It is monotone in the rate of joining, so the adversary picks an end. */
    private double value(int state, double earned) {
        double leaving = rates.leaving[state];
        if (state >= firstClosed || high[state] == 0) {
            return earned > 0 ? earned / leaving : 0;
        }
        double joined = rows[0][rates.up[state]];
        double value = (earned + high[state] * joined) * holding[state];
        double other = (low[state] > 0 ? earned + low[state] * joined : earned) * (1 / (leaving + low[state]));
        return other > value == most ? other : value;
    }

    /** A state's charge in a unit of time, with all that follows from its moves to earlier rows and to later blocks. */
    double earned(int state, int nextBlock) {
        int[] target = space.target;
        double[] rate = space.rate;
        double sum = rates.charge[state];
        int ahead = space.busy[state];
        if (position <= ahead || position <= space.drop[state]) {
            sum += rates.service[state] * rates.onServed[state];
            ahead = layout.ahead(state, position);
        }
        if (space.impatient[state] > 0) {
            int before = layout.impatientAhead(state, position);
            sum += rates.impatience[state]
                    * (layout.ownImpatient(state, position) * rates.onUnserved[state]
                            + (before > 0 ? before * rows[1][target[space.abandonment[state]]] : 0));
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
}
