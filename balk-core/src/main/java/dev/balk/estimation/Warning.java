package dev.balk.estimation;

/** A way in which the model fits badly, or a reason to trust it less. Later releases may add more. */
public enum Warning {
    /** Fewer than 100 services. */
    LITTLE_DATA,

    /** The {@linkplain Fit#serviceVariation variation of service} is significantly outside 0.75 to 1.25. */
    SERVICE_NOT_EXPONENTIAL,

    /** A recorded service takes under 80% or over 125% of the time for which a fitted one holds a server. */
    SERVICE_TIME_DIFFERS,

    /** The arrival rate {@linkplain Fit#variations varies} significantly, and by much, with the time. */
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

    /** Some customers left unserved, and nobody in the model does, since the record does not show their waiting. */
    HANG_UPS,

    /** Neither one threshold nor a spread of patience explains the recorded balks. */
    NO_COMMON_THRESHOLD,

    /** The observed choices are not an {@linkplain Fit#equilibrium equilibrium} of the model. */
    NOT_AN_EQUILIBRIUM,

    /** Nobody is recorded while every server is busy, so those who wait or leave may be missing from the record. */
    WAITING_UNSEEN,

    /** Customers come faster than they can be served, nothing puts them off, and the observed queue grows. */
    OVERLOAD,

    /** The predicted mean time is under 80% or over 125% of the observed one, beyond chance or by a factor of 2. */
    POOR_PREDICTION,

    /** There are services enough, but the interval of one rate reaches more than 25% above its estimate. */
    THIN_RATE,

    /** The rate of giving up differs significantly between the stages of a wait, by a factor of 1.5 or more. */
    HANG_UPS_NOT_EXPONENTIAL,

    /** The {@linkplain Fit#fewestServers servers on duty} change with the time, and the model has their mean. */
    SERVERS_VARY,

    /** The model does not {@linkplain Fit#settles settle}, though the record shows no lasting overload. */
    NO_STEADY_STATE,

    /** Times are whole minutes that many events share, which can pass for the levels or the servers that were fitted. */
    COARSE_CLOCK
}
