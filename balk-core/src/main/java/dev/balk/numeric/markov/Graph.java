package dev.balk.numeric.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A directed graph on the states from 0. */
public final class Graph {
    private final int[][] successors;

    private Graph(int[][] successors) {
        this.successors = successors;
    }

    public static Graph of(int size, IntFunction<int[]> successors) {
        int[][] lists = new int[size][];
        Arrays.setAll(lists, successors);
        return new Graph(lists);
    }

    public int size() {
        return successors.length;
    }

    int[] successors(int state) {
        return successors[state];
    }

    public Graph reversed() {
        int[] left = new int[size()];
        Arrays.stream(successors).flatMapToInt(Arrays::stream).forEach(target -> left[target]++);
        Graph reversed = of(size(), state -> new int[left[state]]);
        for (int state = 0; state < size(); state++) {
            for (int target : successors[state]) {
                reversed.successors[target][--left[target]] = state;
            }
        }
        return reversed;
    }

    /** These states, and all that they lead to. */
    public BitSet reachedFrom(IntStream starts) {
        BitSet reached = new BitSet();
        starts.forEach(reached::set);
        int[] stack = Arrays.copyOf(reached.stream().toArray(), size());
        for (int height = reached.cardinality(); height > 0; ) {
            for (int target : successors[stack[--height]]) {
                if (!reached.get(target)) {
                    reached.set(target);
                    stack[height++] = target;
                }
            }
        }
        return reached;
    }

    /** The states that no path leaves for good. */
    public BitSet recurrent() {
        int[] component = components();
        BitSet open = new BitSet();
        for (int state = 0; state < size(); state++) {
            for (int target : successors[state]) {
                if (component[target] != component[state]) {
                    open.set(component[state]);
                }
            }
        }
        BitSet recurrent = new BitSet();
        for (int state = 0; state < size(); state++) {
            recurrent.set(state, !open.get(component[state]));
        }
        return recurrent;
    }

    /**
     * The number of each state's strongly connected component. No edge leads to a higher number. See Tarjan, SIAM Journal on
     * Computing 1 (1972), doi:10.1137/0201010.
     */
    public int[] components() {
        int[] component = new int[size()];
        Arrays.fill(component, -1);
        int[] visit = new int[size()];
        int[] lowest = new int[size()];
        int[] nextEdge = new int[size()];
        int[] path = new int[size()];
        int[] waiting = new int[size()];
        int visits = 0;
        int found = 0;
        int held = 0;
        for (int start = 0; start < size(); start++) {
            path[0] = start;
            for (int depth = visit[start] == 0 ? 0 : -1; depth >= 0; ) {
                int state = path[depth];
                if (visit[state] == 0) {
                    visit[state] = ++visits;
                    lowest[state] = visits;
                    waiting[held++] = state;
                }
                if (nextEdge[state] < successors[state].length) {
                    int target = successors[state][nextEdge[state]];
                    if (visit[target] == 0) {
                        path[++depth] = target;
                        continue;
                    }
                    lowest[state] = component[target] < 0 ? Math.min(lowest[state], lowest[target]) : lowest[state];
                    nextEdge[state]++;
                    continue;
                }
                if (lowest[state] == visit[state]) {
                    while (component[state] < 0) {
                        component[waiting[--held]] = found;
                    }
                    found++;
                }
                depth--;
            }
        }
        return component;
    }
}
