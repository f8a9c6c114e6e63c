package dev.balk.estimation.days;

/** Where the servers of a period come from. Later releases may add more. */
public enum ServerEvidence {
    /** They were given to the estimator. */
    GIVEN,

    /** The mean of the agents that the totals report. */
    REPORTED,

    /** The mean number in service while somebody waits. */
    WHILE_WAITING,

    /** Nobody waited, so there were at least so many. */
    LOWER_BOUND,

    /** The number with which a steady queue has the wait that the totals report. */
    FROM_WAITS,

    /** The record has no starts of service, so they are the count up to which the period's departures grow. */
    FROM_DEPARTURES,

    /** The record has no starts of service and shows no change of servers, so they are those of its steady fit. */
    STEADY_FIT,

    /** Nothing in the period shows them, so they are those of the period before, or else of the one after. */
    NEIGHBOUR,

    /** Nothing in the record shows them. */
    UNKNOWN
}
