package dev.balk.app.input.log.totals;

import dev.balk.app.input.Value;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.table.TableLine;

/**
 * One period's line in a report.
 *
 * @param day a date, a weekday or any other label; empty if it has none
 * @param start a time of day or a range, perhaps with its date; empty if only the day or the end is given
 * @param end the same, or empty
 */
record ReportRow(Report report, TableLine line, String day, String start, String end) {
    Value cell(ReportColumn column) {
        return value(column, line.cell(column.index()));
    }

    Value value(ReportColumn column, String text) {
        return new Value(report.origin.at(line.number()), column.heading().key(), text);
    }

    Remark remark(String reason) {
        return new Remark(report.table.sheet(), line.number(), reason);
    }
}
