package dev.balk.app.input.log.totals;

import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.time.ClockAxis;
import java.util.List;

/**
 * The totals of a table. Every time is in seconds, and points in time are on the axis.
 *
 * @param dated whether the table has dates
 * @param notes how it was read
 */
public record TotalsReading(
        ClockAxis axis, boolean dated, List<String> notes, List<Remark> skipped, List<Remark> amended) {}
