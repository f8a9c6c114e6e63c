package dev.balk.app.input.log.totals;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Value;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.log.totals.OpenPeriods.Entry;
import dev.balk.app.input.periods.Clock;
import dev.balk.app.input.periods.NumberCells;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableFile;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.input.time.Decimals;
import dev.balk.estimation.days.Totals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads a file with a row for each period. */
public final class TotalsReader {
    private static final List<Role> OF_ONE_CUSTOMER =
            List.of(Role.START, Role.DEPARTURE, Role.STAY, Role.BALKED, Role.OUTCOME);

    private final LogOptions options;
    private final TotalsOptions totals;
    private final Refusals refusals;
    private final Findings findings = new Findings();
    private final Map<Report, Counts> counts = new HashMap<>();
    private final Map<Report, ReportTimes> times = new HashMap<>();

    private TotalsReader(LogOptions options, TotalsOptions totals, Refusals refusals) {
        this.options = options;
        this.totals = totals;
        this.refusals = refusals;
    }

    /** Whether the options or the first rows say that the file holds totals. A sheet of customers goes before them. */
    public static boolean holdsTotals(TableFile file, LogOptions options, TotalsOptions totals) throws IOException {
        if (totals.any() || OF_ONE_CUSTOMER.stream().anyMatch(options.columns()::containsKey)) {
            return totals.any();
        }
        boolean found = false;
        for (Table table : tables(file, options)) {
            List<TableLine> head = table.head();
            try {
                ReportColumns columns = new ReportColumns(head, options, totals, new Refusals(""));
                if (Recognition.holdsTotals(columns)) {
                    found = true;
                } else if (file.isWorkbook() && options.sheets().isEmpty()) {
                    new Layout(table, columns.heading, options, new Refusals(""));
                    return false;
                }
            } catch (BadInput neither) {
                // Whichever reader takes the file says what is wrong with it.
            }
        }
        return found;
    }

    /** A table's header, as that of totals. */
    public static TableHeading heading(Table table, LogOptions options, TotalsOptions totals) throws IOException {
        return new ReportColumns(table.head(), options, totals, new Refusals("")).heading;
    }

    /** The columns that its first rows suggest. It throws {@link BadInput} if they cannot be told. */
    public static LogColumns columns(Table table, LogOptions options, TotalsOptions totals) throws IOException {
        ReportColumns columns = new ReportColumns(table.head(), options, totals, new Refusals(""));
        columns.choose();
        return columns.described();
    }

    public static TotalsReading read(TableFile file, LogOptions options, TotalsOptions totals, Refusals refusals)
            throws IOException {
        if (!file.isWorkbook() && !options.sheets().isEmpty()) {
            throw refusals.of("it is a text file, which has no sheets. Leave out --sheet.");
        }
        for (Role role : OF_ONE_CUSTOMER) {
            if (options.columns().containsKey(role)) {
                throw new BadInput("--" + role.name().toLowerCase(Locale.ROOT)
                        + " is for a log with a row for each customer, and this one is read as totals. Leave it out.");
            }
        }
        TotalsReader reader = new TotalsReader(options, totals, refusals);
        return reader.read(reader.reports(file));
    }

    private static List<Table> tables(TableFile file, LogOptions options) {
        return !file.isWorkbook() || options.sheets().isEmpty()
                ? file.tables(false)
                : options.sheets().stream()
                        .map(name -> file.sheet("--sheet", name))
                        .distinct()
                        .map(file.tables(true)::get)
                        .toList();
    }

    private List<Report> reports(TableFile file) throws IOException {
        List<Report> reports = new ArrayList<>();
        List<String> others = new ArrayList<>(file.isWorkbook() ? file.sheetNames() : List.of());
        List<BadInput> failures = new ArrayList<>();
        for (Table table : tables(file, options)) {
            List<TableLine> head = table.head();
            Refusals here = refusals.in(table.sheet());
            boolean recognised = false;
            try {
                ReportColumns columns = new ReportColumns(head, options, totals, here);
                if (columns.heading.rows().isEmpty()) {
                    throw here.of("it has no rows below its header. Give a table with a row for each period.");
                }
                recognised = Recognition.holdsTotals(columns);
                columns.choose();
                reports.add(new Report(table, columns, options, here, findings));
                others.remove(table.sheet());
            } catch (BadInput e) {
                if (recognised || !options.sheets().isEmpty()) {
                    throw e;
                }
                failures.add(head.size() > 2 ? 0 : failures.size(), e);
            }
        }
        if (reports.isEmpty()) {
            throw failures.isEmpty()
                    ? refusals.of("it has no sheet to read. Give one with a row for each period.")
                    : failures.get(0);
        }
        if (!others.isEmpty() && options.sheets().isEmpty()) {
            findings.notes()
                    .add("Sheets that are hidden or lack these columns were not read: " + Refusals.listed(others)
                            + ".");
        }
        return reports;
    }

    private TotalsReading read(List<Report> reports) throws IOException {
        double interval = interval();
        List<ReportRow> rows = new ArrayList<>();
        for (Report report : reports) {
            rows.addAll(report.rows());
        }
        int unplaced = reports.stream().mapToInt(report -> report.unplaced).sum();
        requireMost(rows.size(), unplaced, reports.get(0));
        Periods placed = new Periods(rows, options, refusals, findings);
        List<Period> periods = Lengths.of(placed.distinct(), interval, TotalsReader::isBusy, refusals, findings);
        List<Entry> entries = new ArrayList<>();
        for (Report report : reports) {
            entries.addAll(entries(
                    report,
                    periods.stream()
                            .filter(period -> period.row().report() == report)
                            .toList()));
        }
        int usable =
                (int) entries.stream().filter(entry -> entry.offered() >= 0).count();
        requireMost(usable, unplaced + entries.size() - usable, reports.get(0));
        entries.sort(Comparator.comparingDouble(entry -> entry.period().start()));
        // A row whose time is lost may be any of those that are missing.
        List<Entry> open = new OpenPeriods(placed.dated, findings).of(entries, unplaced == 0);
        ClockAxis axis = new ClockAxis(periods.stream()
                .mapToDouble(Period::offset)
                .filter(Double::isFinite)
                .min()
                .orElse(0));
        Totals read = Totals.of(open.stream()
                .filter(entry -> entry.offered() >= 0)
                .map(entry -> row(entry, axis))
                .toList());
        if (read.rows().stream().allMatch(row -> row.offered() == 0)) {
            throw refusals.of(
                    "nobody came in any period. Give a report with some demand, or name its column with --offered.");
        }
        List<String> notes = Stream.of(
                        reports.stream().map(report -> report.columns.words()),
                        Stream.of(lengths(periods)),
                        findings.notes().stream())
                .flatMap(part -> part)
                .distinct()
                .toList();
        List<String> sheets = reports.stream()
                .map(report -> String.valueOf(report.table.sheet()))
                .toList();
        Comparator<Remark> byLine = Comparator.<Remark>comparingInt(
                        remark -> sheets.indexOf(String.valueOf(remark.sheet())))
                .thenComparingInt(Remark::line);
        return new TotalsReading(
                read,
                axis,
                placed.dated,
                notes,
                findings.skipped().stream().sorted(byLine).toList(),
                findings.amended().stream().distinct().sorted(byLine).toList(),
                reports.get(0).columns.described(),
                findings.doubts().stream().distinct().toList());
    }

    private double interval() {
        String text = totals.interval();
        if (text == null) {
            return Double.NaN;
        }
        long seconds = Numbers.duration("--period-length", text).toSeconds();
        // A bare 30 is meant as minutes.
        if (seconds < 1 || seconds > 366L * Clock.DAY || NumberCells.isNumber(text.strip())) {
            throw Value.ofOption("--period-length", text)
                    .refuse("it must be from a second to a year, with its unit. Write it like 30min.");
        }
        return (double) seconds;
    }

    private static boolean isBusy(Period period) {
        ReportColumns columns = period.row().report().columns;
        ReportColumn count = columns.get(columns.has(Measure.OFFERED) ? Measure.OFFERED : Measure.ANSWERED);
        return Decimals.parse(period.row().cell(count).text(), Decimals.Mark.POINT) > OpenPeriods.QUIET;
    }

    private List<Entry> entries(Report report, List<Period> periods) {
        ReportCells cells = new ReportCells(report, periods, options.decimal(), findings);
        Counts numbers = new Counts(cells);
        ReportTimes means = new ReportTimes(cells, numbers, options.unit());
        counts.put(report, numbers);
        times.put(report, means);
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < periods.size(); i++) {
            boolean empty = numbers.offered[i] == 0 && numbers.served(i) == 0 && numbers.lost(i) == 0;
            entries.add(new Entry(periods.get(i), numbers.offered[i], empty, means.agents[i], i));
        }
        return entries;
    }

    private Totals.Row row(Entry entry, ClockAxis axis) {
        Period period = entry.period();
        axis.visited(period.day(), period.offset());
        double from = axis.at(period.day(), period.seconds(), period.offset());
        Totals.Row row = Totals.Row.of(from, from + period.length(), entry.offered());
        int i = entry.index();
        if (i < 0) {
            return row;
        }
        Counts numbers = Objects.requireNonNull(counts.get(period.row().report()));
        ReportTimes means = Objects.requireNonNull(times.get(period.row().report()));
        row = with(row, Totals.Row::withAnswered, numbers.answered[i]);
        row = with(row, Totals.Row::withAbandoned, numbers.abandoned[i]);
        row = with(row, Totals.Row::withMeanWait, means.wait[i]);
        row = with(row, Totals.Row::withMeanWaitOfAll, means.waitOfAll[i]);
        row = with(row, Totals.Row::withMeanWaitOfAbandoned, means.waitOfAbandoned[i]);
        row = with(row, Totals.Row::withMeanService, means.service[i]);
        return with(row, Totals.Row::withAgents, means.agents[i]);
    }

    private static Totals.Row with(Totals.Row row, BiFunction<Totals.Row, Double, Totals.Row> setter, double value) {
        return Double.isFinite(value) ? setter.apply(row, value) : row;
    }

    // A fit of the few rows that happen to be readable would be a fit of some other queue.
    private void requireMost(int used, int unreadable, Report report) {
        if (used > 0 && used >= unreadable) {
            return;
        }
        String example = findings.skipped().stream()
                .min(Comparator.comparing(remark -> remark.reason().matches(".*(?:--where|totals|header|nor a count)")))
                .map(remark -> " On line " + remark.line() + ", for one, " + remark.reason() + ".")
                .orElse("");
        throw refusals.of(String.format(
                        Locale.ROOT,
                        "only %,d of %,d rows can be used.",
                        used,
                        used + findings.skipped().size())
                + example
                + (example.contains("--where")
                        ? report.choices()
                        : " " + report.columns.words()
                                + " Mend the rows, or name other columns with --period-start and --offered."));
    }

    private static String lengths(List<Period> periods) {
        List<String> lengths = periods.stream()
                .map(Period::length)
                .distinct()
                .sorted()
                .map(length -> Clock.length(length.intValue()))
                .toList();
        return "The periods last " + lengths.get(0)
                + (lengths.size() > 1 ? " to " + lengths.get(lengths.size() - 1) : "") + ".";
    }
}
