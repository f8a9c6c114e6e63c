package dev.balk.chain.rules;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One thing that can happen in a state.
 *
 * @param rate that of all arrivals for an arrival, of each busy server for a completion, and of each who waits for an abandonment
 * @param calls the moves up a level that it brings
 */
public record Move(Kind kind, BigFraction rate, State to, int calls) {
    /** In the order in which a state lists its moves. */
    public enum Kind {
        /** Those at the head of the line leave served, as many as the count falls by. */
        COMPLETION,
        /** Only the phase changes. */
        CHANGE,
        /** Everyone leaves unserved. */
        EVICTION,
        /** One who waits gives up. */
        ABANDONMENT,
        /** One customer comes, who may balk. */
        ARRIVAL
    }
}
