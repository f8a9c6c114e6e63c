package dev.balk.simulation;

import java.util.OptionalDouble;

/** What happened to one simulated customer. Times run from the opening, in the game's unit. */
public final class Visit {
    private final double arrival;
    private final double start;
    private final double departure;
    private final int seen;

    Visit(Customer customer, double origin) {
        arrival = origin + customer.arrived;
        start = origin + customer.started;
        departure = origin + customer.left;
        seen = customer.seen;
    }

    /** When the customer came. */
    public double arrival() {
        return arrival;
    }

    /** When service first began, though it may have been interrupted later; empty for one who balked. */
    public OptionalDouble start() {
        return balked() ? OptionalDouble.empty() : OptionalDouble.of(start);
    }

    /** When service ended; empty for one who balked. */
    public OptionalDouble departure() {
        return balked() ? OptionalDouble.empty() : OptionalDouble.of(departure);
    }

    /** Whether the customer left at once. */
    public boolean balked() {
        return Double.isNaN(start);
    }

    /** The number in the system on arrival, whether or not the customer was told it. */
    public int seen() {
        return seen;
    }

    @Override
    public String toString() {
        return "Visit[arrival " + arrival + "; seen " + seen
                + (balked() ? "; balked]" : "; start " + start + "; departure " + departure + "]");
    }
}
