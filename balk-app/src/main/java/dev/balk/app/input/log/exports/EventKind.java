package dev.balk.app.input.log.exports;

/** What an event means for a customer. At one instant, a visit's events come in this order. */
enum EventKind {
    ARRIVE,
    START,
    /** The end of a service, even if the log lacks its start. */
    COMPLETE,
    /** A departure, which is a hang-up where others have a start and this customer has none. */
    END,
    /** A hang-up, or the end of a service that has started. */
    ABANDON,
    BALK,
    /** It moves nobody. */
    IGNORE,
    UNKNOWN;

    boolean closes() {
        return this == COMPLETE || this == END || this == ABANDON || this == BALK;
    }
}
