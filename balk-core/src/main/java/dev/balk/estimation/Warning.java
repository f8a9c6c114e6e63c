package dev.balk.estimation;

/** A way in which the model fits badly, or a reason to trust it less. Later releases may add more. */
public enum Warning {
    /** Fewer than 100 services, or a rate whose interval reaches more than 25% above its estimate. */
    LITTLE_DATA,

    /** The {@linkplain Fit#serviceVariation variation of service} is significantly outside 0.75 to 1.25. */
    SERVICE_NOT_EXPONENTIAL,

    /** A recorded service takes under 80% or over 125% of the time for which a fitted one holds a server. */
    SERVICE_TIME_DIFFERS,

    /** The arrival rate differs significantly between {@linkplain Fit#periods periods}, by a factor of 1.5 or more. */
    ARRIVALS_VARY,

    /**
     * The arrival rate differs significantly between the counts at which every arrival is recorded, by a factor of 1.5
     * or more. Rushes, groups and unrecorded balks do that.
     */
    ARRIVALS_DEPEND_ON_COUNT,
    /** Customers come much more evenly than at random, as with appointments. */
    REGULAR_ARRIVALS,

    /** More than a quarter of arrivals come at the same instant as the one before. */
    SIMULTANEOUS_ARRIVALS,

    /** Some customers left the queue unserved, which nobody in the model does. */
    HANG_UPS,

    /** Customers balk at several counts, so they do not share one threshold. */
    NO_COMMON_THRESHOLD,

    /** No patience makes the threshold an equilibrium: some who join expect a longer stay than those who balk. */
    NOT_AN_EQUILIBRIUM,

    /** Nobody is recorded while every server is busy, so those who wait or leave may be missing from the record. */
    WAITING_UNSEEN,

    /** Customers come faster than they can be served, and nobody is seen to balk. */
    OVERLOAD,

    /** The predicted mean time is under 80% or over 125% of the observed one. */
    POOR_PREDICTION
}
