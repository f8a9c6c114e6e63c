package dev.balk.numeric.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Which links can appear as the states of a graph are eliminated from the last to the first. A state's entries are its links to
 * lower states, and then those to higher ones as they stood when each of those was eliminated. Both ascend.
 */
public final class FillPattern {
    final int[] targets;

    /** Where each state's entries start, where those to higher states do, and where they end. */
    final int[] lower;

    final int[] upper;
    final int[] end;

    private FillPattern(int[] targets, int[] lower, int[] upper, int[] end) {
        this.targets = targets;
        this.lower = lower;
        this.upper = upper;
        this.end = end;
    }

    /** The pattern, unless it has more entries than this. */
    public static Optional<FillPattern> of(Graph graph, int mostEntries) {
        int size = graph.size();
        int[] targets = new int[size];
        int[] lower = new int[size];
        int[] upper = new int[size];
        int[] end = new int[size];
        int entries = 0;
        BitSet row = new BitSet(size);
        for (int state = size - 1; state >= 0; state--) {
            row.clear();
            for (int target : graph.successors(state)) {
                row.set(target);
            }
            for (int gone = row.length() - 1; gone > state; gone = row.previousSetBit(gone - 1)) {
                for (int entry = lower[gone]; entry < upper[gone]; entry++) {
                    row.set(targets[entry]);
                }
            }
            row.clear(state);
            int needed = entries + row.cardinality();
            if (needed > mostEntries) {
                return Optional.empty();
            }
            targets = needed > targets.length ? Arrays.copyOf(targets, 2 * needed) : targets;
            lower[state] = entries;
            upper[state] = entries;
            for (int target = row.nextSetBit(0); target >= 0; target = row.nextSetBit(target + 1)) {
                targets[entries++] = target;
                upper[state] += target < state ? 1 : 0;
            }
            end[state] = entries;
        }
        return Optional.of(new FillPattern(Arrays.copyOf(targets, entries), lower, upper, end));
    }

    public int entries() {
        return targets.length;
    }

    /**
     * What a state adds to the relative error of a solution, in roundings, if so many terms go into its row. Changing one
     * state's rates by a relative ε moves every solution by at most 2ε, since by the matrix-tree theorem each is a ratio of sums
     * of products with one factor from each state. Each state that is eliminated from its row is one such change. See
     * O'Cinneide, Numerische Mathematik 65 (1993), doi:10.1007/BF01385743.
     */
    public long roundings(int state, int terms) {
        long roundings = end[state] - lower[state] + terms + 8L;
        for (int entry = upper[state]; entry < end[state]; entry++) {
            roundings += upper[targets[entry]] - lower[targets[entry]] + 6;
        }
        return 4 * roundings;
    }
}
