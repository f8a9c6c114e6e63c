package dev.balk.app.input.log.shapes;

import dev.balk.Progress;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.LogProfile;
import dev.balk.app.input.log.columns.Notation;
import dev.balk.app.input.log.columns.NotationResolver;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.Reshaped;
import dev.balk.app.input.log.columns.RowRules;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.UndatedRows;
import dev.balk.estimation.Visits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the passes over a log's tables. */
public final class VisitReader {

    public final LogProfile log = new LogProfile();
    public final NotationResolver resolver;

    private final List<Layout> layouts;
    private final LogOptions options;
    private final Refusals refusals;
    private final Set<String> notes;
    private final Progress progress;
    private final boolean dated;

    /** One reading of the log. The axis is null for plain numbers. */
    public record Reading(
            Visits visits, RowAudit audit, @Nullable ClockAxis axis, boolean dated) {}

    public VisitReader(
            List<Layout> layouts, LogOptions options, Refusals refusals, Set<String> notes, Progress progress)
            throws IOException {
        this.layouts = layouts;
        this.options = options;
        this.refusals = refusals;
        this.notes = notes;
        this.progress = progress;
        for (Layout layout : layouts) {
            scan(layout, "Surveying the log", line -> log.add(layout, line));
        }
        if (log.selected() == 0 && !options.where().isEmpty()) {
            throw refusals.of("no row matches --where." + layouts.get(0).choices() + " Give one of those.");
        }
        resolver = new NotationResolver(layouts, log, options, refusals, notes);
        dated = resolver.dated();
    }

    public Reading read(DateOrder order) throws IOException {
        double[] places = places();
        ClockAxis axis = resolver.axis();
        Visits.Builder visits = Visits.builder(log.selected());
        RowAudit audit = new RowAudit(log.rows());

        RowReader.Conventions conventions =
                new RowReader.Conventions(options.rules().blank() == RowRules.Blank.BALK, log.startsRecorded(), new TreeSet<>());
        List<DoubleSummaryStatistics> ranges = new ArrayList<>();
        for (Layout layout : layouts) {
            Map<Role, Notation> notations = resolver.notations(layout);
            RowTimes times = new RowTimes(layout, notations, axis, order, dated, log.of(Role.ARRIVAL));
            RowReader reader = new RowReader(layout, times, visits, conventions);
            TotalsRow totals = new TotalsRow(layout, notations);
            ranges.add(totals.arrivals);
            audit.sheet(layout.table.sheet());
            scan(layout, "Reading the log", line -> {
                if (audit.full()) {
                    throw refusals.of("it grew while it was being read. Fit a copy of it.");
                }
                try {
                    times.follow(line);
                    requireCustomer(layout, line);
                    double arrival = times.arrival(line, audit.size() < places.length ? places[audit.size()] : 0);
                    if (!resolver.clock() && totals.standIn(line, arrival)) {
                        throw new UnusableRow("it is a row of totals");
                    }
                    String assumed = reader.read(line, arrival);
                    String made = layout.table instanceof Reshaped reshaped ? reshaped.assumption(line) : null;
                    audit.used(line.number(), made == null ? assumed : made);
                    totals.add(line, arrival);
                } catch (UnusableRow why) {
                    audit.skipped(line.number(), why);
                }
            });
            if (times.passedMidnight()) {
                notes.add("Times that run on past midnight under the same date are taken to be on the next day.");
            }
        }
        requireApart(ranges);
        if (!conventions.unknownOutcomes().isEmpty()) {
            notes.add("These outcomes are not known, so the times alone decide for their rows: "
                    + Refusals.listed(conventions.unknownOutcomes()) + ".");
        }
        return new Reading(visits.build(), audit, axis, dated);
    }

    private static void requireCustomer(Layout layout, TableLine line) throws UnusableRow {
        String reason = whyNot(layout, line);
        if (reason != null) {
            throw new UnusableRow(reason);
        }
    }

    private static @Nullable String whyNot(Layout layout, TableLine line) {
        String flaw = layout.flaw(line);
        return flaw == null ? layout.exclusion(line) : flaw;
    }

    // Sheets of the same hours may be one queue, separate queues, or copies of each other.
    private void requireApart(List<DoubleSummaryStatistics> ranges) {
        if (options.sheets().isEmpty() && UndatedRows.overlap(ranges) >= 0) {
            List<String> names = layouts.stream()
                    .map(each -> String.valueOf(each.table.sheet()))
                    .toList();
            throw refusals.of("sheet " + Refusals.quoted(names.get(UndatedRows.overlap(ranges)))
                    + " covers the same time as another. Choose among " + Refusals.listed(names)
                    + " with --sheet NAME. Repeat the option if they share one queue.");
        }
    }

    /** For a log without dates, each row's day or shift. */
    private double[] places() throws IOException {
        if (dated
                || (!resolver.clock() && layouts.size() == 1 && !layouts.get(0).has(Role.DATE))) {
            return new double[0];
        }
        UndatedRows undated = new UndatedRows();

        for (Layout layout : layouts) {
            ClockAxis axis = resolver.clock() ? new ClockAxis(0) : null;
            RowTimes times =
                    new RowTimes(layout, resolver.notations(layout), axis, DateOrder.DMY, false, log.of(Role.ARRIVAL));
            scan(layout, "Finding the days", line -> {
                times.follow(line);
                double arrival = whyNot(layout, line) == null ? times.unplaced(line) : Double.NaN;
                undated.add(layout.table.sheet() + "/" + times.dateCell(), arrival);
            });
        }
        return resolver.clock() ? undated.days(options.days(), refusals, notes) : undated.shifts(notes);
    }

    private void scan(Layout layout, String stage, Consumer<TableLine> reader) throws IOException {
        double before = layouts.indexOf(layout);
        layout.table.scan(
                line -> {
                    if (!layout.isHeading(line)) {
                        reader.accept(line);
                    }
                    return true;
                },
                share -> progress.report(stage, (before + share) / layouts.size()));
    }
}
