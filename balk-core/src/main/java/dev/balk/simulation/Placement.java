package dev.balk.simulation;

import dev.balk.Estimate;

/** The stay of customers who were placed at one count, while all who came later followed the strategy. */
public final class Placement {
    /** How the interval of the stay compares with the longest that a customer accepts. */
    public enum Advice {
        /** The whole interval is below it. */
        PAYS,
        /** The whole interval is above it. */
        DOES_NOT_PAY,
        /** The interval holds it, as it should at a mixed equilibrium. */
        TOO_CLOSE
    }

    private final int seen;
    private final long customers;
    private final Estimate delay;
    private final double acceptedStay;

    Placement(int seen, long customers, Estimate delay, double acceptedStay) {
        this.seen = seen;
        this.customers = customers;
        this.delay = delay;
        this.acceptedStay = acceptedStay;
    }

    /** The number that each found in the system. */
    public int seen() {
        return seen;
    }

    /** How many were placed, each in a queue of its own. */
    public long customers() {
        return customers;
    }

    /** Their mean stay, service included. */
    public Estimate delay() {
        return delay;
    }

    /** Whether joining at this count pays, as far as the 95% interval shows. */
    public Advice advice() {
        if (delay.contains(acceptedStay)) {
            return Advice.TOO_CLOSE;
        }
        return delay.high() < acceptedStay ? Advice.PAYS : Advice.DOES_NOT_PAY;
    }

    @Override
    public String toString() {
        return "Placement[seen " + seen + "; delay " + delay + "; " + advice() + "]";
    }
}
