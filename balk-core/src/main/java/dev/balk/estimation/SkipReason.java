package dev.balk.estimation;

/** Why a visit was left out of a fit. Later releases may add reasons. */
public enum SkipReason {
    /** It began outside the window. */
    OUTSIDE_WINDOW,

    /** Its stay is so far beyond all the others that an hour or a date was probably mistyped. */
    OUTLIER,

    /** It has no departure, and the customer cannot still have been there when observation ended. */
    NO_DEPARTURE
}
