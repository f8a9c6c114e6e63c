package dev.balk.chain.phased;

import dev.balk.chain.payoffs.Outlay;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rates of a tagged customer's chain that no strategy changes, in doubles and by state. Nobody changes the arrays. */
final class TaggedRates {
    final StateSpace space;

    /** The charge on being served, and on leaving unserved. */
    final double[] onServed;

    final double[] onUnserved;

    /** The next state after an arrival, and the rate of arrivals. */
    final int[] up;

    final double[] arrivals;

    /** The charge in a unit of time, one server's rate, the rate of eviction, that of one customer giving up, and that of all moves but arrivals. */
    final double[] charge;

    final double[] service;
    final double[] eviction;
    final double[] impatience;
    final double[] leaving;

    /**
     * Most states are a block of their own, with at most one completion, of one customer, one change, and nobody who may give up. Behind this position
     * such a state has just the two moves below. One that it lacks has rate 0 and leads past the last state.
     */
    final int[] simpleBehind;

    final int[] down;
    final double[] downRate;
    final int[] across;
    final double[] acrossRate;

    TaggedRates(StateSpace space, Outlay outlay) {
        this.space = space;
        int size = space.size;
        onServed = byState(outlay, Outlay.Charges::served);
        onUnserved = byState(outlay, Outlay.Charges::unserved);
        impatience = new double[size];
        up = new int[size];
        arrivals = new double[size];
        charge = byState(outlay, Outlay.Charges::time);
        service = new double[size];
        eviction = new double[size];
        leaving = new double[size];
        simpleBehind = new int[size];
        down = new int[size];
        downRate = new double[size];
        across = new int[size];
        acrossRate = new double[size];
        for (int state = 0; state < size; state++) {
            int completions = space.changes[state] - space.completions[state];
            int changes = space.evictions[state] - space.changes[state];
            up[state] = space.admits(state) ? space.target[space.arrival[state]] : size;
            arrivals[state] = space.totalRate(space.arrival[state], space.completions[state + 1]);
            service[state] = space.totalRate(space.completions[state], space.changes[state]);
            eviction[state] = space.totalRate(space.evictions[state], space.abandonment[state]);
            impatience[state] = space.totalRate(space.abandonment[state], space.arrival[state]);
            charge[state] += eviction[state] * onUnserved[state];
            down[state] = completions > 0 ? space.target[space.completions[state]] : size;
            downRate[state] = space.busy[state] * service[state];
            across[state] = changes > 0 ? space.target[space.changes[state]] : size;
            acrossRate[state] = space.totalRate(space.changes[state], space.evictions[state]);
            leaving[state] =
                    downRate[state] + acrossRate[state] + eviction[state] + space.impatient[state] * impatience[state];
            boolean simple = space.block[state] == state && completions <= 1 && space.drop[state] <= 1 && changes <= 1;
            simpleBehind[state] = simple && space.impatient[state] == 0 ? space.busy[state] : Integer.MAX_VALUE;
        }
    }

    private double[] byState(Outlay outlay, Function<Outlay.Charges, BigFraction> part) {
        double[] byBelief = outlay.byBelief().stream()
                .map(part)
                .mapToDouble(BigFraction::doubleValue)
                .toArray();
        return IntStream.range(0, space.size)
                .mapToDouble(state -> byBelief[outlay.place(space.belief(state))])
                .toArray();
    }
}
