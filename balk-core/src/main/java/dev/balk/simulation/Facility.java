package dev.balk.simulation;

import dev.balk.simulation.line.Customer;

/** One running queue, which its owner takes from event to event. */
interface Facility {
    enum Event {
        JOIN,
        BALK,
        /** A completion, somebody giving up, or a change in the server. */
        OTHER,
        /** Nothing happened in the time allowed, or nothing ever can. */
        NONE
    }

    Event next();

    /** Ends the arrivals that are of interest. Those present are to leave as they may. */
    void close();

    /** Whether those present will never leave. */
    boolean stranded();

    /** Whether nobody will arrive again. */
    boolean deserted();

    int count();

    /** After {@link Event#JOIN}, the customer who joined. */
    Customer subject();

    /** After {@link Event#BALK}, the customer who did not. */
    Customer balker();

    /** When this busy period began. Customers' times are counted from then. */
    double origin();
}
