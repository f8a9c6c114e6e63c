package dev.balk.app.input.log.totals;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.Value;
import dev.balk.app.input.periods.NumberCells;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Durations;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one table's periods, column by column. */
final class ReportCells {
    final Report report;
    final ReportColumns columns;
    final List<Period> periods;
    final Findings findings;

    private final NumberCells numbers;

    ReportCells(Report report, List<Period> periods, Decimals.@Nullable Mark mark, Findings findings) {
        this.report = report;
        this.columns = report.columns;
        this.periods = periods;
        this.findings = findings;
        List<Value> sample = columns.all.stream()
                .filter(column -> column.measure() == null
                        ? !columns.isFree(column)
                        : column.measure().compareTo(Measure.DATE) > 0)
                .flatMap(column -> column.column().sample().stream().map(text -> Value.ofOption("", bare(text))))
                .toList();
        numbers = new NumberCells(sample, mark, report.table.commaSeparated(), findings.notes());
    }

    int size() {
        return periods.size();
    }

    String text(int row, ReportColumn column) {
        return periods.get(row).row().line().cell(column.index());
    }

    /** A column's numbers of 0 or more, without a percent sign; NaN for any other cell. */
    double[] numbers(ReportColumn column) {
        return numbers
                .plain(periods.stream()
                        .map(period -> period.row().cell(column))
                        .map(cell -> cell.withText(bare(cell.text())))
                        .toList())
                .stream()
                .mapToDouble(cell ->
                        NumberCells.isNumber(cell.text()) && !cell.text().startsWith("-")
                                ? Double.parseDouble(cell.text())
                                : Double.NaN)
                .toArray();
    }

    /** A column's times as written. One that cannot be read is listed, and becomes a blank. */
    List<Value> times(ReportColumn column) {
        List<Value> cells = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            String text = ReportTimes.padded(text(i, column));
            boolean sound = (NumberCells.isNumber(text) && !text.startsWith("-")) || Durations.is(text);
            if (!sound) {
                doWithout(i, column, "a time of 0 or more");
            }
            cells.add(periods.get(i).row().value(column, sound ? text : ""));
        }
        return numbers.plain(cells);
    }

    /** Lists a row whose cell is not what it should be, unless that stands for a blank. */
    void doWithout(int row, ReportColumn column, String kind) {
        String text = text(row, column);
        if (!Cells.missing(text) && !text.equals("#DIV/0!")) {
            findings.amended()
                    .add(periods.get(row).row().remark(unreadable(row, column, kind) + ", so it is not used"));
        }
    }

    String unreadable(int row, ReportColumn column, String kind) {
        return column + " is " + Refusals.quoted(text(row, column)) + ", which is not " + kind;
    }

    private static String bare(String text) {
        return text.endsWith("%") ? text.substring(0, text.length() - 1).strip() : text;
    }
}
