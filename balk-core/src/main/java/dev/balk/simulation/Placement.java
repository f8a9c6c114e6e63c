package dev.balk.simulation;

import dev.balk.Estimate;
import java.util.List;
import java.util.Optional;

/** The stay of customers who were placed at one count, while all who came later followed the strategy. */
public final class Placement {
    /** How the interval of the gain from joining compares with zero. */
    public enum Advice {
        /** The whole interval is above it. */
        PAYS,
        /** The whole interval is below it. */
        DOES_NOT_PAY,
        /** The interval holds it, as it should at a mixed equilibrium. */
        TOO_CLOSE
    }

    private final int seen;
    private final List<String> servers;
    private final Optional<String> className;
    private final long customers;
    private final Estimate delay;
    private final Estimate served;
    private final Estimate gain;

    Placement(
            int seen,
            List<String> servers,
            Optional<String> className,
            long customers,
            Estimate delay,
            Estimate served,
            Estimate gain) {
        this.seen = seen;
        this.servers = servers;
        this.className = className;
        this.customers = customers;
        this.delay = delay;
        this.served = served;
        this.gain = gain;
    }

    /** The number that each found in the system. */
    public int seen() {
        return seen;
    }

    /** The states of the server that they found, with any belief, in words and with the likeliest first; empty in a plain game. */
    public List<String> statesFound() {
        return servers;
    }

    /** The name of their class; empty if the game has no classes. */
    public Optional<String> className() {
        return className;
    }

    /** How many were placed, each in a queue of its own. */
    public long customers() {
        return customers;
    }

    /** Their mean stay, service included. It is infinite if there is any chance that it never ends. */
    public Estimate delay() {
        return delay;
    }

    /** The share of them who were served. */
    public Estimate served() {
        return served;
    }

    /** The reward times that share, less the price and the cost of the stay, as {@link SignalEstimates#gain} is. */
    public Estimate gain() {
        return gain;
    }

    /** Whether joining at this count pays, as far as the 95% interval shows. */
    public Advice advice() {
        if (gain.contains(0)) {
            return Advice.TOO_CLOSE;
        }
        return gain.low() > 0 ? Advice.PAYS : Advice.DOES_NOT_PAY;
    }

    @Override
    public String toString() {
        return "Placement[seen " + seen + "; delay " + delay + "; " + advice() + "]";
    }
}
