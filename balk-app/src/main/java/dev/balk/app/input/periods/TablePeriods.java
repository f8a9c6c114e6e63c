package dev.balk.app.input.periods;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.Changes;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Heading.Holds;
import dev.balk.app.input.periods.RowTimes.Timed;
import dev.balk.app.input.table.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the periods of a table, and says how it did. */
final class TablePeriods {
    private final PeriodSheet sheet;
    private final Columns columns;
    private final ModelFile model;
    private final List<String> notes;

    private TablePeriods(PeriodSheet sheet, Columns columns, ModelFile model, List<String> notes) {
        this.sheet = sheet;
        this.columns = columns;
        this.model = model;
        this.notes = notes;
    }

    static List<Span> of(PeriodSheet sheet, Columns columns, ModelFile model, List<String> vary, List<String> notes) {
        TablePeriods table = new TablePeriods(sheet, columns, model, notes);
        List<String> given = table.given(vary);
        table.requireWhole(given);
        List<Span> spans = table.spans();
        if (table.columns.servers == null && given.stream().noneMatch(path -> path.endsWith(".servers"))) {
            notes.add("Neither the table nor the model gives a number of servers, so there is one.");
        }
        return spans;
    }

    /** The paths that the model, the options and the columns named after keys give a value. */
    private List<String> given(List<String> vary) {
        return Stream.of(
                        model.fields().stream().map(Field::path),
                        columns.keys.stream().map(Heading::path),
                        vary.stream().map(option -> option.split("=", 2)[0]))
                .flatMap(paths -> paths.map(Spelling::fold))
                .toList();
    }

    /** Refuses a table and a model that between them lack the demand or the handling time. */
    private void requireWhole(List<String> given) {
        // Where no column is understood as demand, an ignored one may well be it.
        if (columns.demand.isEmpty()
                && !(given.contains("arrivalrate") && columns.ignored().isEmpty())) {
            throw columns.lacking(
                    "the demand",
                    "Name it calls for the number in each period, or calls per hour for a rate."
                            + " For a log with a row for each customer, use 'balk fit --by hour'.");
        }
        if (columns.handling == null
                && given.stream().noneMatch(path -> path.matches("(?:.*\\.)?(?:service|rate|servicetime)"))) {
            throw columns.lacking(
                    "the handling time, and the model has none",
                    "Name it AHT (s) or AHT (min), or give one for all periods, like --set service.1.serviceTime=4min.");
        }
    }

    private List<Span> spans() {
        List<String> later = new ArrayList<>();
        List<Row> rows = Rows.of(columns, sheet.origin(), later);
        if (rows.size() > Limits.PERIODS) {
            throw PeriodSheet.tooLong(sheet.origin());
        }
        Value closes = model.closes().orElse(null);
        List<List<Timed>> days = RowTimes.of(rows, columns, closes, later).stream()
                .map(this::open)
                .filter(day -> !day.isEmpty())
                .toList();
        if (days.isEmpty()) {
            throw sheet.origin().refuse("every period is closed. Give at least one its demand.");
        }
        Openings openings = new Openings(days, closes);
        List<Timed> open = openings.rows();
        notes.add(whenWords());
        notes.add(openings.words());
        if (open.size() < rows.size()) {
            later.add((rows.size() - open.size()) + " of the table's periods "
                    + (rows.size() - open.size() == 1 ? "is" : "are") + " taken as closed"
                    + (columns.servers == null ? "." : ", as is any with neither demand nor servers."));
        }
        if (closes != null) {
            days.stream()
                    .map(day -> day.get(day.size() - 1))
                    .filter(last -> (last.to() - Clock.of(closes)) % Clock.DAY != 0)
                    .findFirst()
                    .ifPresent(last -> later.add("The model closes at " + Echo.value(closes.text())
                            + ", but the table's day ends at " + Clock.end(last.to()) + " "
                            + last.row().origin().mention() + ". The table is followed."));
        }
        List<Changes> changes = RowValues.of(open, columns, model, numbers(open, later), notes);
        notes.addAll(later);
        if (!columns.ignored().isEmpty()) {
            notes.add("Not read: " + Columns.listed(columns.ignored()) + ".");
        }
        return IntStream.range(0, open.size())
                .mapToObj(i -> new Span(
                        open.get(i).day(),
                        open.get(i).from(),
                        open.get(i).to(),
                        openings.closesAfter(i),
                        changes.get(i)))
                .toList();
    }

    private String whenWords() {
        return "In " + Echo.prose(sheet.origin().source()) + ", " + columns.start + " is the start of each period"
                + (columns.end == null ? "" : (columns.days.isEmpty() ? " and " : ", ") + columns.end + " its end")
                + (columns.days.isEmpty() ? "" : " and " + Columns.listed(columns.days) + " its day") + ".";
    }

    /** A day without its closed periods. Its own column may be blank before it opens and after it closes. */
    private List<Timed> open(List<Timed> day) {
        int from = 0;
        int to = day.size();
        while (from < to && isBlankInItsDay(day.get(from).row())) {
            from++;
        }
        while (from < to && isBlankInItsDay(day.get(to - 1).row())) {
            to--;
        }
        return day.subList(from, to).stream()
                .filter(timed -> !isClosed(timed.row()))
                .toList();
    }

    private static boolean isBlankInItsDay(Row row) {
        Heading demand = row.demand();
        return demand != null
                && demand.holds() == Holds.ONE_DAY
                && row.cell(demand).text().isEmpty();
    }

    private boolean isClosed(Row row) {
        Heading column = row.demand();
        String demand = column == null ? "" : row.cell(column).text();
        String servers =
                columns.servers == null ? "1" : row.cell(columns.servers).text();
        return demand.equalsIgnoreCase("closed")
                || (RowValues.isZero(demand) && (RowValues.isZero(servers) || Cells.missing(servers)));
    }

    private NumberCells numbers(List<Timed> rows, List<String> numberNotes) {
        List<Value> cells = rows.stream()
                .map(Timed::row)
                .flatMap(row -> Stream.concat(
                                Stream.of(row.demand(), columns.handling, columns.servers), columns.keys.stream())
                        .filter(Objects::nonNull)
                        .map(row::cell))
                .toList();
        return new NumberCells(cells, null, sheet.commaSeparated(), numberNotes);
    }
}
