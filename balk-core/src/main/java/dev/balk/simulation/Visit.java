package dev.balk.simulation;

import dev.balk.simulation.line.Customer;
import java.util.Locale;
import java.util.OptionalDouble;

/** What happened to one simulated customer. Times run from the opening, in the game's unit. */
public final class Visit {
    /** How a visit ended. */
    public enum Outcome {
        /** Service was completed, or an item was taken from stock. */
        SERVED,
        /** The customer chose not to join, or found the room full. */
        BALKED,
        /** A switch sent the customer away unserved. */
        EVICTED,
        /** The customer joined, and nothing that can still happen ends the stay. */
        STRANDED
    }

    private final double arrival;
    private final double start;
    private final double departure;
    private final int seen;
    private final Outcome outcome;

    Visit(Customer customer, boolean joined, double origin) {
        arrival = origin + customer.arrived;
        start = origin + customer.started;
        departure = origin + customer.left;
        seen = customer.seen;
        Outcome ending = customer.evicted ? Outcome.EVICTED : Outcome.SERVED;
        outcome = !joined ? Outcome.BALKED : Double.isNaN(departure) ? Outcome.STRANDED : ending;
    }

    /** When the customer came. */
    public double arrival() {
        return arrival;
    }

    /** When service first began, though it may have been interrupted later; empty if it never did. */
    public OptionalDouble start() {
        return Double.isNaN(start) ? OptionalDouble.empty() : OptionalDouble.of(start);
    }

    /** When service ended; empty for one who was not served. */
    public OptionalDouble departure() {
        return outcome == Outcome.SERVED ? OptionalDouble.of(departure) : OptionalDouble.empty();
    }

    /** When the customer was sent away; empty for one who was not. */
    public OptionalDouble eviction() {
        return outcome == Outcome.EVICTED ? OptionalDouble.of(departure) : OptionalDouble.empty();
    }

    /** How the visit ended. In a plain game everyone is served or balks. */
    public Outcome outcome() {
        return outcome;
    }

    /** Whether the customer left at once, unserved. */
    public boolean balked() {
        return outcome == Outcome.BALKED;
    }

    /** The number in the system on arrival, less any stock, whether or not the customer was told it. */
    public int seen() {
        return seen;
    }

    @Override
    public String toString() {
        return "Visit[arrival " + arrival + "; seen " + seen + (Double.isNaN(start) ? "" : "; start " + start) + "; "
                + (outcome == Outcome.SERVED ? "departure" : outcome.name().toLowerCase(Locale.ROOT))
                + (Double.isNaN(departure) ? "]" : " " + departure + "]");
    }
}
