package dev.balk.simulation.line;

import dev.balk.simulation.states.State;
import org.jspecify.annotations.Nullable;

/** One customer on the way through a queue, and the countdown of their work. A time is NaN until it has come. */
public final class Customer extends Countdown {
    /** How a stay can end. */
    public enum End {
        SERVED,
        EVICTED,
        GAVE_UP,
        STRANDED
    }

    /** The time that one customer will spend waiting before giving up. */
    static final class Patience extends Countdown {
        final Customer owner;

        Patience(Customer owner, double time) {
            super(time);
            this.owner = owner;
        }
    }

    public final double arrived;
    public final int seen;
    public double started = Double.NaN;
    public double left = Double.NaN;
    public End end = End.SERVED;

    /** The place of the class in the game's list. */
    public int customers;

    /** The share of that class who have a higher reward. */
    public double rank;

    /** The state that the customer came upon, where the count does not tell it. */
    public @Nullable State found;

    @Nullable
    Patience patience;

    @Nullable
    Customer ahead;

    @Nullable
    Customer behind;

    public Customer(double arrived, int seen, double work) {
        super(work);
        this.arrived = arrived;
        this.seen = seen;
    }

    /** One in a batch counts as started when its head did, or on coming. */
    public void startWith(Customer head) {
        if (Double.isNaN(started)) {
            started = arrived > head.started ? arrived : head.started;
        }
    }

    /** Gives a customer who is not yet in line a limit to their waiting. */
    public void giveUpAfter(double time) {
        patience = new Patience(this, time);
    }
}
