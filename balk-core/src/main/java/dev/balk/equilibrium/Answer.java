package dev.balk.equilibrium;

/** The answer to a question that a near tie can leave open. */
public enum Answer {
    /** It is so. */
    YES,
    /** It is not so. */
    NO,
    /** The time limit or the available precision ran out before a near tie was settled. */
    UNDECIDED,
    /** The question has no meaning in this game. */
    NOT_APPLICABLE;

    Answer and(Answer other) {
        return this == NO || other == NO ? NO : this == YES ? other : UNDECIDED;
    }
}
