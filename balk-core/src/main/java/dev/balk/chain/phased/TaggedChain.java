package dev.balk.chain.phased;

import dev.balk.chain.payoffs.Outlay;
import dev.balk.numeric.markov.Elimination;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** {@link TaggedTable} for one strategy and in any arithmetic: more digits, exact fractions, or a Laplace transform. For one use. */
final class TaggedChain<T> {
    private final Generator<T> chain;
    private final StateSpace space;
    private final TaggedLayout layout;
    private final Terms<T> math;
    private final Term<T> discount;
    private final int positions;
    private final int reach;
    private final List<Term<T>> joiners;
    private final BitSet factoredClosed = new BitSet();
    private final BitSet factored = new BitSet();
    private int position;
    private int firstClosed;

    /** What the tagged customer is charged in a unit of time. */
    interface Charge<T> {
        Term<T> in(int state, int position);
    }

    /** One expectation, with its present row and those before it. */
    private final class Table {
        final List<List<Term<T>>> rows = new ArrayList<>();
        final List<Term<T>> onJoining = math.zeros(space.first(positions));
        final Charge<T> charge;
        final IntFunction<Term<T>> onServed;
        final IntFunction<Term<T>> onUnserved;

        Table(Charge<T> charge, IntFunction<Term<T>> onServed, IntFunction<Term<T>> onUnserved) {
            this.onUnserved = onUnserved;
            this.charge = charge;
            this.onServed = onServed;
            for (int back = 0; back <= Math.min(layout.depth, Math.max(1, positions)); back++) {
                rows.add(math.zeros(space.size));
            }
            for (int state = 0; state < space.first(0); state++) {
                onJoining.set(state, onServed.apply(state));
            }
        }

        List<Term<T>> row() {
            return rows.get(0);
        }
    }

    /** The discount is a further rate of leaving every state, which is the argument of a transform. */
    TaggedChain(Generator<T> chain, int positions, Term<T> discount) {
        this.chain = chain;
        this.positions = positions;
        this.discount = discount;
        space = chain.space;
        layout = space.tagged;
        math = chain.math;
        reach = chain.reach();
        joiners = math.zeros(space.size);
        for (int state = 0; state < space.first(reach); state++) {
            joiners.set(state, chain.joiners(state));
        }
    }

    /** By state below the last position: what one who joins there can expect to be charged. */
    List<Term<T>> onJoining(Outlay outlay, Runnable checkpoint) {
        Table table = table(outlay);
        solve(List.of(table), checkpoint);
        return table.onJoining;
    }

    /** The same for each of several charges that are only for time. */
    List<List<Term<T>>> onJoining(List<Charge<T>> charges, Runnable checkpoint) {
        List<Table> tables = charges.stream().map(charge -> forTime(charge)).toList();
        solve(tables, checkpoint);
        return tables.stream().map(table -> table.onJoining).toList();
    }

    /**
     * An outlay, and then for each state something that is zero if that charge stays the same when fewer join on some signals. It
     * is the time spent where an arrival on one of them changes the expectation. Only exact fractions can tell.
     */
    List<List<Term<T>>> withSensitivity(Outlay outlay, BitSet signals, Runnable checkpoint) {
        Table table = table(outlay);
        Table sensitivity = forTime((state, at) -> !joining(state).isZero()
                        && space.signals.gives(state, signals::get)
                        && !table.row().get(state).equals(table.row().get(space.target[space.arrival[state]]))
                ? math.one
                : math.zero);
        solve(List.of(table, sensitivity), checkpoint);
        return List.of(table.onJoining, sensitivity.onJoining);
    }

    private Table forTime(Charge<T> charge) {
        return new Table(charge, state -> math.zero, state -> math.zero);
    }

    private Table table(Outlay outlay) {
        IntFunction<Term<T>> time = byState(outlay, Outlay.Charges::time);
        return new Table(
                (state, at) -> time.apply(state),
                byState(outlay, Outlay.Charges::served),
                byState(outlay, Outlay.Charges::unserved));
    }

    private IntFunction<Term<T>> byState(Outlay outlay, Function<Outlay.Charges, BigFraction> part) {
        List<Term<T>> byBelief =
                outlay.byBelief().stream().map(part).map(math::of).toList();
        return state -> byBelief.get(outlay.place(space.belief(state)));
    }

    private void solve(List<Table> tables, Runnable checkpoint) {
        Elimination<T> byBlocks = new Elimination<>(math, layout.blocks);
        Elimination<T> banded = layout.firstByBlocks > 1 ? new Elimination<>(math, layout.band) : byBlocks;
        for (position = 1; position <= positions; position++) {
            tables.forEach(table -> Collections.rotate(table.rows, 1));
            int last = layout.lastCount(position, reach);
            firstClosed = space.first(last);
            boolean isBand = position < layout.firstByBlocks;
            Elimination<T> elimination = isBand ? banded : byBlocks;
            for (int to = space.first(last + 1); to > space.first(position); ) {
                checkpoint.run();
                int from = isBand ? space.first(position) : space.block[to - 1];
                int end = to;
                if (isBand || !factored.get(from) || factoredClosed.get(from) != from >= firstClosed) {
                    elimination.factor(from, to, state -> {
                        checkpoint.run();
                        return link(state, end, elimination);
                    });
                    factored.set(from, !isBand);
                    factoredClosed.set(from, from >= firstClosed);
                }
                for (Table table : tables) {
                    for (int state = from; state < to; state++) {
                        earn(table, state, to);
                    }
                    elimination.accumulate(from, to, table.row());
                }
                to = from;
            }
            for (int state = space.first(position - 1); state < space.first(position); state++) {
                for (Table table : tables) {
                    table.onJoining.set(
                            state,
                            space.admits(state) ? table.row().get(space.target[space.arrival[state]]) : math.zero);
                }
            }
        }
    }

    private Term<T> joining(int state) {
        return state < firstClosed ? joiners.get(state) : math.zero;
    }

    private Term<T> link(int state, int to, Elimination<T> elimination) {
        Term<T> exit = discount;
        for (int move = space.completions[state]; move < space.completions[state + 1]; move++) {
            int target = space.target[move];
            Term<T> rate = move < space.arrival[state] ? chain.rate(move) : joining(state);
            if (move < space.changes[state] || (move >= space.abandonment[state] && move < space.arrival[state])) {
                int behind = move < space.changes[state]
                        ? layout.behind(state, position)
                        : layout.impatientBehind(state, position);
                exit = math.add(exit, chain.rate(move, space.times(state, move) - behind));
                elimination.link(target, chain.rate(move, behind));
            } else if (target < to && (move < space.evictions[state] || move == space.arrival[state])) {
                elimination.link(target, rate);
            } else {
                exit = math.add(exit, rate);
            }
        }
        return exit;
    }

    /** Sets a state's cell to its charge in a unit of time, with all that follows from its moves out of the range. */
    private void earn(Table table, int state, int to) {
        List<Term<T>> row = table.row();
        row.set(state, table.charge.in(state, position));
        int ahead = layout.ahead(state, position);
        for (int move = space.completions[state]; move < space.completions[state + 1]; move++) {
            int target = space.target[move];
            if (move < space.changes[state]) {
                math.addTo(row, state, chain.rate(move, layout.own(state, position)), table.onServed.apply(state));
                if (ahead > 0) {
                    math.addTo(
                            row,
                            state,
                            chain.rate(move, ahead),
                            table.rows.get(space.drop[state]).get(target));
                }
            } else if (move >= space.evictions[state] && move < space.abandonment[state]) {
                math.addTo(row, state, chain.rate(move), table.onUnserved.apply(state));
            } else if (move >= space.abandonment[state] && move < space.arrival[state]) {
                math.addTo(
                        row,
                        state,
                        chain.rate(move, layout.ownImpatient(state, position)),
                        table.onUnserved.apply(state));
                math.addTo(
                        row,
                        state,
                        chain.rate(move, layout.impatientAhead(state, position)),
                        table.rows.get(1).get(target));
            } else if (target >= to) {
                math.addTo(
                        row, state, move < space.arrival[state] ? chain.rate(move) : joining(state), row.get(target));
            }
        }
    }
}
