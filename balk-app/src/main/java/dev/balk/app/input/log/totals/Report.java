package dev.balk.app.input.log.totals;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.columns.Where;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.periods.Days;
import dev.balk.app.input.periods.NumberCells;
import dev.balk.app.input.periods.Rows;
import dev.balk.app.input.periods.TimeCells;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of totals. It tells the rows of periods from all the others, and gives each its day. */
final class Report {
    final Table table;
    final ReportColumns columns;
    final Refusals refusals;
    final Origin origin;
    /** The rows with counts whose time cannot be read. */
    int unplaced;

    private final Findings findings;
    private final Where where;
    private final List<ReportColumn> counts;
    private final List<ReportColumn> queues;
    private final List<ReportRow> rows = new ArrayList<>();
    private final Map<Integer, String> queueAbove = new HashMap<>();
    private String day;
    private String startAbove = "";

    Report(Table table, ReportColumns columns, LogOptions options, Refusals refusals, Findings findings) {
        this.table = table;
        this.columns = columns;
        this.refusals = refusals;
        this.findings = findings;
        origin = Origin.file(refusals.place());
        where = new Where(columns.heading, options.where(), refusals);
        counts = Stream.of(Measure.OFFERED, Measure.ANSWERED, Measure.ABANDONED)
                .filter(columns::has)
                .map(columns::get)
                .toList();
        queues = columns.all.stream()
                .filter(column -> columns.isFree(column) && column.namesQueue())
                .toList();
        String sheet = Objects.requireNonNullElse(table.sheet(), "");
        day = Days.isOne(sheet) || sheet.matches("(?i)day ?\\d++") ? sheet : "";
    }

    List<ReportRow> rows() throws IOException {
        table.scan(
                line -> {
                    String reason = line.number() == columns.heading.line() ? null : add(line);
                    if (reason != null) {
                        findings.skipped().add(new Remark(table.sheet(), line.number(), reason));
                    }
                    return true;
                },
                share -> {});
        for (ReportColumn queue : queues) {
            if (values(rows, queue).size() > 1) {
                throw several(rows, queue, "it holds several queues");
            }
        }
        return rows;
    }

    /** The advice for a table in which no row is left. */
    String choices() {
        return where.choices();
    }

    /** Takes a row, or says why it is no period's. */
    private @Nullable String add(TableLine written) {
        boolean counted = counts.stream().anyMatch(column -> NumberCells.isNumber(written.cell(column.index())));
        String heading = counted ? "" : dayHeading(written);
        day = heading.isEmpty() ? day : heading;
        if (written.number() < columns.heading.line()) {
            return counted && TableHeading.holdsData(written) ? "it is above the header" : null;
        }
        List<String> ends = PeriodCells.ends(cell(written, Measure.PERIOD), table.serialShift());
        String start = ends.get(0);
        String end = ends.size() > 1 ? ends.get(1) : cell(written, Measure.END);
        end = PeriodCells.ends(end, table.serialShift()).get(0);
        String date = PeriodCells.ends(cell(written, Measure.DATE), table.serialShift())
                .get(0);
        boolean total = Rows.namesTotal(date);
        day = date.isEmpty() || total || !(counted || Days.isOne(date)) ? day : TimeCells.withoutTime(date);
        TableLine line = withQueues(written, start + day);
        String time = columns.has(Measure.PERIOD) ? start : columns.has(Measure.END) ? end : date;
        boolean wholeDay = !columns.has(Measure.PERIOD) && !columns.has(Measure.END);
        boolean timed = wholeDay ? !date.isEmpty() && (counted || Days.isOne(date)) : TimeCells.isTime(time);
        if (!timed && !counted) {
            return !heading.isEmpty()
                    ? null
                    : line.cell(counts.get(0).index())
                                    .equals(counts.get(0).column().name())
                            ? "it repeats the header"
                            : "it has neither a time nor a count";
        }
        String excluded = where.exclusion(line);
        if (excluded != null) {
            return excluded;
        }
        if (total
                || isOfAllQueues(line)
                || (!timed && (time.isEmpty() || line.cells().stream().anyMatch(Rows::namesTotal)))) {
            return time.isEmpty() && line.cells().stream().noneMatch(Rows::namesTotal)
                    ? "it has no time"
                    : "it is a row of totals";
        }
        if (!timed) {
            unplaced++;
            return Refusals.quoted(time) + " is not a time of day";
        }
        // Avaya CMS writes 8:00, - and 8:30AM in three cells.
        if (!wholeDay && end.isEmpty() && columns.has(Measure.PERIOD)) {
            int at = columns.get(Measure.PERIOD).index();
            String range = start + "-" + line.cell(at + 2);
            start = line.cell(at + 1).equals("-")
                            && range.matches(".*-.*:.*")
                            && isUnnamed(at + 2)
                            && TimeCells.isTime(range)
                    ? range
                    : start;
        }
        String own = TimeCells.dayIn(time);
        day = own.isEmpty() || wholeDay ? day : own;
        rows.add(new ReportRow(this, line, day, start, end));
        return null;
    }

    /** The day that a line such as {@code Date: 3/5/2024} gives to the rows below it, or empty. */
    private static String dayHeading(TableLine line) {
        List<String> filled =
                line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        String text = filled.size() > 2 ? "" : String.join(" ", filled).replaceFirst("(?i)^(?:date|day|datum):? *", "");
        return Days.isOne(text) ? text : "";
    }

    // A pivot table names a queue only in its first row. Without a name, a second row for one time is another's.
    private TableLine withQueues(TableLine line, String when) {
        List<String> cells = line.raw();
        for (ReportColumn queue : queues) {
            String own = line.cell(queue.index());
            if (!own.isEmpty()) {
                queueAbove.put(queue.index(), own);
            } else if (!when.equals(startAbove) && queue.index() < cells.size()) {
                cells = new ArrayList<>(cells);
                cells.set(queue.index(), queueAbove.getOrDefault(queue.index(), ""));
            }
        }
        startAbove = when;
        return new TableLine(line.number(), cells);
    }

    private boolean isUnnamed(int column) {
        return column >= columns.all.size() || columns.all.get(column).measure() == null;
    }

    private boolean isOfAllQueues(TableLine line) {
        return queues.stream()
                .anyMatch(queue -> !where.tests(queue.index())
                        && queue.column().sample().stream().anyMatch(name -> !isTotal(name))
                        && isTotal(line.cell(queue.index())));
    }

    private static boolean isTotal(String name) {
        return name.matches("(?i)(?:grand |sub-?)?totals?:?");
    }

    private String cell(TableLine line, Measure measure) {
        ReportColumn column = columns.find(measure);
        String cell = column == null ? "" : line.cell(column.index());
        return Cells.missing(cell) ? "" : cell;
    }

    /** The refusal of rows that differ in this column. */
    BadInput several(List<ReportRow> among, ReportColumn column, String problem) {
        List<String> values = values(among, column);
        String name = column.column().name().isEmpty() || column.column().name().contains("=")
                ? String.valueOf(column.index() + 1)
                : column.column().name();
        String condition = Echo.value(name) + "="
                + Echo.value(values.stream()
                        .filter(value -> !value.isEmpty())
                        .findFirst()
                        .orElse(""));
        return refusals.of(problem + ", and " + column + " has " + Refusals.listed(values)
                + ". Fit one at a time, as in --where "
                + (condition.matches("[\\w=.-]++") ? condition : "'" + condition.replace("'", "'\\''") + "'") + ".");
    }

    private static List<String> values(List<ReportRow> among, ReportColumn column) {
        Map<String, String> seen = new LinkedHashMap<>();
        among.forEach(row -> {
            String cell = row.line().cell(column.index());
            seen.putIfAbsent(cell.toLowerCase(Locale.ROOT), cell);
        });
        return List.copyOf(seen.values());
    }
}
