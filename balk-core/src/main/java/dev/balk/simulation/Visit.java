package dev.balk.simulation;

import dev.balk.simulation.line.Crowd;
import dev.balk.simulation.line.Customer;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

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
        STRANDED,
        /** The customer joined, and gave up waiting. */
        ABANDONED
    }

    private final double arrival;
    private final double start;
    private final double departure;
    private final int seen;
    private final Outcome outcome;
    private final Optional<String> customers;
    private final OptionalDouble reward;
    private final OptionalInt belief;

    Visit(Customer customer, boolean joined, double origin, Crowd crowd) {
        arrival = origin + customer.arrived;
        start = origin + customer.started;
        departure = origin + customer.left;
        seen = customer.seen;
        customers = crowd.className(customer);
        reward = crowd.reward(customer);
        belief = crowd.belief();
        Outcome ending = switch (customer.end) {
            case SERVED -> Outcome.SERVED;
            case EVICTED -> Outcome.EVICTED;
            case GAVE_UP -> Outcome.ABANDONED;
            case STRANDED -> Outcome.STRANDED;
        };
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

    /** When the customer gave up; empty for one who did not. */
    public OptionalDouble abandonment() {
        return outcome == Outcome.ABANDONED ? OptionalDouble.of(departure) : OptionalDouble.empty();
    }

    /** The name of the customer's class; empty if the game has no classes. */
    public Optional<String> className() {
        return customers;
    }

    /** What being served was worth to this customer; empty for one without a reward. */
    public OptionalDouble reward() {
        return reward;
    }

    /** The belief that was true, counted from 1; empty if the game has none. */
    public OptionalInt belief() {
        return belief;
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
