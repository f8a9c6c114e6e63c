package dev.balk.app.input.log.columns;

import org.jspecify.annotations.Nullable;

/**
 * What rows mean that do not speak for themselves. Null is for what nobody has settled.
 *
 * @param blank a row with nothing but an arrival
 * @param zero a service, or a stay, that takes no time
 * @param clockError how long before the arrival a start still means no wait, in the log's unit
 * @param id the column that ties a customer's rows together, or {@code none}
 */
public record RowRules(
        @Nullable Blank blank,
        @Nullable Zero zero,
        @Nullable MissingWait missingWait,
        @Nullable MissingStart missingStart,
        @Nullable Repeats repeats,
        @Nullable Double clockError,
        @Nullable String id,
        Assurances assured) {

    public enum Blank {
        BALK,
        HANGUP,
        UNKNOWN
    }

    public enum Zero {
        SERVED,
        BALK,
        HANGUP,
        SKIP
    }

    /** For a row that was served, and has no arrival or no wait. */
    public enum MissingWait {
        ZERO,
        UNKNOWN
    }

    /** For a row that has a departure and no start: it hung up, was served, or was served from its arrival on. */
    public enum MissingStart {
        HANGUP,
        SERVED,
        ARRIVAL
    }

    /** For a row that is the same as an earlier one: in every cell, or for {@link #TIMES} in the columns that are read. */
    public enum Repeats {
        KEEP,
        SKIP,
        TIMES
    }

    /**
     * What only the user can vouch for.
     *
     * @param customers that no row holds the totals of a period
     * @param arrivalsAlone that no other time is wanted
     * @param skips that the fit is wanted though many rows cannot be used
     */
    public record Assurances(boolean customers, boolean arrivalsAlone, boolean skips) {}

    public RowRules with(Blank blank) {
        return new RowRules(blank, zero, missingWait, missingStart, repeats, clockError, id, assured);
    }

    public RowRules with(Zero zero) {
        return new RowRules(blank, zero, missingWait, missingStart, repeats, clockError, id, assured);
    }

    public RowRules with(MissingWait missingWait) {
        return new RowRules(blank, zero, missingWait, missingStart, repeats, clockError, id, assured);
    }

    public RowRules with(MissingStart missingStart) {
        return new RowRules(blank, zero, missingWait, missingStart, repeats, clockError, id, assured);
    }

    public RowRules with(Repeats repeats) {
        return new RowRules(blank, zero, missingWait, missingStart, repeats, clockError, id, assured);
    }

    public RowRules withClockError(double clockError) {
        return new RowRules(blank, zero, missingWait, missingStart, repeats, clockError, id, assured);
    }

    public RowRules withId(String id) {
        return new RowRules(blank, zero, missingWait, missingStart, repeats, clockError, id, assured);
    }
}
