package dev.balk.app.input.log;

import dev.balk.app.input.Unit;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.estimation.Estimator;
import dev.balk.estimation.Fit;
import dev.balk.estimation.Visits;
import dev.balk.estimation.days.Totals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a log turned out to hold. */
public sealed interface ReadLog {
    Account account();

    /**
     * How a log was read.
     *
     * @param name the log's file name, safe to print
     * @param unit that of its times, if it is known; seconds if it has an axis
     * @param axis that of its times, with each day visited, or null for plain numbers
     * @param dated whether the axis's days are real dates
     * @param notes how the log was read, in sentences
     * @param skipped every row of the data that was not used
     * @param amended the rows that were used under an assumption
     * @param doubts reasons to think that the log was misread, in sentences
     */
    record Account(
            String name,
            @Nullable Unit unit,
            @Nullable ClockAxis axis,
            boolean dated,
            List<String> notes,
            List<Remark> skipped,
            List<Remark> amended,
            @Nullable LogColumns columns,
            List<String> doubts) {
        /** Whether the log has times of day. */
        public boolean clock() {
            return axis != null;
        }

        public @Nullable String unitSymbol() {
            return unit == null ? null : unit.symbol();
        }
    }

    /** A visit for each customer, with its steady fit and the estimator that made it, window included. */
    record OfVisits(Fit fit, Visits visits, Estimator estimator, Account account) implements ReadLog {}

    /** Totals for each period. No window has been applied. */
    record OfTotals(Totals totals, Account account) implements ReadLog {}

    /** Visits of which only the arrivals mean anything. No window has been applied. */
    record OfArrivals(Visits arrivals, Account account) implements ReadLog {}
}
