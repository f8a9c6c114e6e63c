package dev.balk.simulation.line;

import dev.balk.simulation.states.State;
import org.jspecify.annotations.Nullable;

/** One customer on the way through a queue. A time is NaN until it has come. */
public final class Customer {
    public final double arrived;
    public final int seen;
    public double started = Double.NaN;
    public double left = Double.NaN;
    public boolean evicted;

    /** The state that the customer came upon, where the count does not tell it. */
    public @Nullable State found;

    /** While waiting, the work that is left. In service, the reading of the line's work clock at which it ends. */
    double work;

    @Nullable
    Customer ahead;

    @Nullable
    Customer behind;

    /** The index in {@link InService}. */
    int place;

    public Customer(double arrived, int seen, double work) {
        this.arrived = arrived;
        this.seen = seen;
        this.work = work;
    }
}
