package dev.balk.decision;

/** A requirement that a policy fails. */
public final class Violation {
    private final Requirement requirement;
    private final double value;
    private final double distance;

    Violation(Requirement requirement, double value, double distance) {
        this.requirement = requirement;
        this.value = value;
        this.distance = distance;
    }

    /** The one that is not met. */
    public Requirement requirement() {
        return requirement;
    }

    /** The measure at the outcome that fails by the most, or NaN if it does not exist there. */
    public double value() {
        return value;
    }

    /** By how much, relative to the bound unless that is 0. It is infinite if there is no value. */
    public double distance() {
        return distance;
    }

    @Override
    public String toString() {
        return requirement + " fails at " + value;
    }
}
