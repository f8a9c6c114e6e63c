package dev.balk.numeric.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Eliminates a range of a chain's states from the last to the first. A state's rate of leaving is always summed from its
 * links, so nothing is subtracted. See Grassmann, Taksar and Heyman, Operations Research 33 (1985), doi:10.1287/opre.33.5.1107.
 *
 * <p>A state that is left with no way out is the lowest of a closed class, and is called its root.
 */
public final class Elimination<T> {
    private final Terms<T> math;
    private final FillPattern pattern;

    /** Rates to higher states, and probabilities of going to lower ones. */
    private final List<Term<T>> entries;

    private final List<Term<T>> pivots;
    private final List<Term<T>> exits;
    private final List<Term<T>> row;

    public Elimination(Terms<T> math, FillPattern pattern) {
        this.math = math;
        this.pattern = pattern;
        entries = math.zeros(pattern.entries());
        pivots = math.zeros(pattern.lower.length);
        exits = math.zeros(pattern.lower.length);
        row = math.zeros(pattern.lower.length);
    }

    /** Adds a move within the range to the state that is being listed. */
    public void link(int target, Term<T> rate) {
        row.set(target, math.add(row.get(target), rate));
    }

    /** Takes a function that calls {@link #link} for a state's moves within the range, and gives its rate of leaving the range. */
    public void factor(int from, int to, IntFunction<Term<T>> moves) {
        for (int state = to - 1; state >= from; state--) {
            Term<T> exit = moves.apply(state);
            for (int entry = pattern.end[state] - 1; entry >= pattern.upper[state]; entry--) {
                int gone = pattern.targets[entry];
                Term<T> rate = row.set(gone, math.zero);
                entries.set(entry, rate);
                if (!rate.isZero()) {
                    exit = math.add(exit, math.multiply(rate, exits.get(gone)));
                    for (int onward = pattern.lower[gone]; onward < pattern.upper[gone]; onward++) {
                        math.addTo(row, pattern.targets[onward], rate, entries.get(onward));
                    }
                }
            }
            row.set(state, math.zero);
            Term<T> pivot = exit;
            for (int entry = pattern.lower[state]; entry < pattern.upper[state]; entry++) {
                pivot = math.add(pivot, row.get(pattern.targets[entry]));
            }
            for (int entry = pattern.lower[state]; entry < pattern.upper[state]; entry++) {
                entries.set(entry, math.divide(row.set(pattern.targets[entry], math.zero), pivot));
            }
            pivots.set(state, pivot);
            exits.set(state, pivot.isZero() ? math.one : math.divide(exit, pivot));
        }
    }

    /** Turns what each state earns in a unit of time into the total that is earned from it until the range is left. */
    public void accumulate(int from, int to, List<Term<T>> values) {
        for (int state = to - 1; state >= from; state--) {
            gather(values, state, pattern.upper[state], pattern.end[state]);
            values.set(state, math.divide(values.get(state), pivots.get(state)));
        }
        for (int state = from; state < to; state++) {
            gather(values, state, pattern.lower[state], pattern.upper[state]);
        }
    }

    private void gather(List<Term<T>> values, int state, int first, int end) {
        for (int entry = first; entry < end; entry++) {
            math.addTo(values, state, entries.get(entry), values.get(pattern.targets[entry]));
        }
    }

    /**
     * The long run from a law of the first state, after all states below this many have been factored with no exit.
     *
     * @param shares the share of time in each state
     * @param roots the root of the closed class of each state that has a share
     * @param passing the expected time in each state that has none
     */
    public record LongRun<T>(List<Term<T>> shares, List<Integer> roots, List<Term<T>> passing) {}

    public LongRun<T> longRun(List<Term<T>> start, int size) {
        int all = pivots.size();
        List<Term<T>> passing = new ArrayList<>(start);
        for (int state = size - 1; state >= 0; state--) {
            spread(passing, state, pattern.lower[state], pattern.upper[state]);
        }
        List<Term<T>> shares = math.zeros(all);
        List<Term<T>> totals = math.zeros(all);
        Integer[] roots = new Integer[all];
        Arrays.fill(roots, -1);
        for (int state = 0; state < size; state++) {
            Term<T> pivot = pivots.get(state);
            if (pivot.isZero()) {
                // What has come to a root is the probability of ending in its class.
                shares.set(state, passing.get(state).isZero() ? math.zero : math.one);
                roots[state] = state;
            } else {
                shares.set(state, math.divide(shares.get(state), pivot));
                passing.set(state, shares.get(state).isZero() ? math.divide(passing.get(state), pivot) : math.zero);
                spread(passing, state, pattern.upper[state], pattern.end[state]);
            }
            if (!shares.get(state).isZero()) {
                math.addTo(totals, roots[state], shares.get(state), math.one);
                spread(shares, state, pattern.upper[state], pattern.end[state]);
                for (int entry = pattern.upper[state]; entry < pattern.end[state]; entry++) {
                    roots[pattern.targets[entry]] =
                            entries.get(entry).isZero() ? roots[pattern.targets[entry]] : roots[state];
                }
            }
        }
        for (int state = 0; state < size; state++) {
            if (!shares.get(state).isZero()) {
                shares.set(
                        state,
                        math.multiply(
                                passing.get(roots[state]), math.divide(shares.get(state), totals.get(roots[state]))));
            }
        }
        return new LongRun<>(shares, List.of(roots), passing);
    }

    private void spread(List<Term<T>> values, int state, int first, int end) {
        for (int entry = first; entry < end; entry++) {
            math.addTo(values, pattern.targets[entry], entries.get(entry), values.get(state));
        }
    }
}
