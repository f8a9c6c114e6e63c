package dev.balk.chain.phased;

/** The rates of a tagged customer's chain that no strategy changes, in doubles and by state. Nobody changes the arrays. */
final class TaggedRates {
    final StateSpace space;
    final double onServed;

    /** The next state after an arrival, and the rate of arrivals. */
    final int[] up;

    final double[] arrivals;

    /** The charge in a unit of time, one server's rate, the rate of eviction, and that of all moves but arrivals. */
    final double[] charge;

    final double[] service;
    final double[] eviction;
    final double[] leaving;

    /**
     * Most states are a block of their own, with at most one completion, of one customer, and one change. Behind this position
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
        onServed = outlay.served().doubleValue();
        up = new int[size];
        arrivals = new double[size];
        charge = new double[size];
        service = new double[size];
        eviction = new double[size];
        leaving = new double[size];
        simpleBehind = new int[size];
        down = new int[size];
        downRate = new double[size];
        across = new int[size];
        acrossRate = new double[size];
        double time = outlay.time().doubleValue();
        double onEvicted = outlay.evicted().doubleValue();
        for (int state = 0; state < size; state++) {
            int completions = space.changes[state] - space.completions[state];
            int changes = space.evictions[state] - space.changes[state];
            up[state] = space.admits(state) ? space.target[space.arrival[state]] : size;
            arrivals[state] = space.totalRate(space.arrival[state], space.completions[state + 1]);
            service[state] = space.totalRate(space.completions[state], space.changes[state]);
            eviction[state] = space.totalRate(space.evictions[state], space.arrival[state]);
            charge[state] = time + eviction[state] * onEvicted;
            down[state] = completions > 0 ? space.target[space.completions[state]] : size;
            downRate[state] = space.busy[state] * service[state];
            across[state] = changes > 0 ? space.target[space.changes[state]] : size;
            acrossRate[state] = space.totalRate(space.changes[state], space.evictions[state]);
            leaving[state] = downRate[state] + acrossRate[state] + eviction[state];
            boolean simple = space.block[state] == state && completions <= 1 && space.drop[state] <= 1 && changes <= 1;
            simpleBehind[state] = simple ? space.busy[state] : Integer.MAX_VALUE;
        }
    }
}
