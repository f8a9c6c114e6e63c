package dev.balk.simulation.states;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One event, with all that follows from it at once.
 *
 * @param clock for a delay, a number that it keeps from one state to the next
 * @param exact a delay's rate, the rate at which one customer gives up, the probability of this end to a completion, or 1 for
 *     joining
 * @param weight the same as a double
 * @param calls the moves up a level that it brings
 * @param entersMode whether a mode is entered, even if it is the same one again by way of another
 */
public record Move(Cause cause, int clock, BigFraction exact, double weight, State to, int calls, boolean entersMode) {
    /** What happens. */
    public enum Cause {
        JOIN,
        COMPLETION,
        GIVING_UP,
        STARTUP,
        COOLDOWN,
        SWITCH,
        EVICTION
    }
}
