package dev.balk.app.input.log.totals;

import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.estimation.days.Totals;
import java.util.List;

/**
 * The totals of a table. Every time is in seconds, and points in time are on the axis.
 *
 * @param dated whether the table has dates
 * @param notes how it was read
 * @param doubts where that reading may be wrong
 */
public record TotalsReading(
        Totals totals,
        ClockAxis axis,
        boolean dated,
        List<String> notes,
        List<Remark> skipped,
        List<Remark> amended,
        LogColumns columns,
        List<String> doubts) {}
