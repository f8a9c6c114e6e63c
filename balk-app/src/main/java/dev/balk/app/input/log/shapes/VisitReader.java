package dev.balk.app.input.log.shapes;

import dev.balk.Progress;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.LogProfile;
import dev.balk.app.input.log.columns.Notation;
import dev.balk.app.input.log.columns.NotationResolver;
import dev.balk.app.input.log.columns.Reshaped;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules;
import dev.balk.app.input.log.columns.RowRules.Repeats;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.log.shapes.UnusableRow.Fault;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.UndatedRows;
import dev.balk.estimation.Visits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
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

    /** How the columns are written, in sentences. */
    public final Set<String> notes = new LinkedHashSet<>();

    private final List<Layout> layouts;
    private final LogOptions options;
    private final Refusals refusals;
    private final int mostRows;
    private final Progress progress;
    private final boolean dated;

    /** One reading of the log. The axis is null for plain numbers. */
    public record Reading(
            Visits visits, RowAudit audit, @Nullable ClockAxis axis, boolean dated) {}

    /**
     * A reading with what speaks for and against it.
     *
     * @param ranges those of the arrivals in each table
     */
    public record Witnessed(Reading reading, Evidence evidence, List<DoubleSummaryStatistics> ranges) {}

    /** Surveys at most so many rows of each table. */
    public VisitReader(List<Layout> layouts, LogOptions options, int mostRows, Refusals refusals, Progress progress)
            throws IOException {
        this.layouts = layouts;
        this.options = options;
        this.mostRows = mostRows;
        this.refusals = refusals;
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

    /** Reads the rows. The notes gain what this reading had to assume. */
    public Witnessed read(DateOrder order, RowRules rules, Set<String> notes) throws IOException {
        double[] places = places(rules, notes);
        ClockAxis axis = resolver.axis();
        Visits.Builder visits = Visits.builder(log.selected());
        RowAudit audit = new RowAudit(log.rows());
        Evidence evidence = new Evidence(visits);
        RowPrints.Every earlier = rules.repeats() == null || rules.repeats() == Repeats.KEEP
                ? null
                : new RowPrints.Every(log.rows(), rules.repeats() == Repeats.TIMES);

        RowReader.Conventions conventions = new RowReader.Conventions(rules, log.startsRecorded(), new TreeSet<>());
        List<DoubleSummaryStatistics> ranges = new ArrayList<>();
        for (Layout layout : layouts) {
            Map<Role, Notation> notations = resolver.notations(layout);
            RowTimes times = new RowTimes(layout, notations, axis, order, dated, log, rules.missingWait());
            RowReader reader = new RowReader(layout, times, conventions);
            TotalsRow totals = new TotalsRow(layout, notations);
            ranges.add(totals.arrivals);
            audit.sheet(layout.table.sheet());
            scan(layout, "Reading the log", line -> {
                if (audit.full()) {
                    throw refusals.of("it grew while it was being read. Fit a copy of it.");
                }
                try {
                    times.follow(line);
                    requireCustomer(layout, line, earlier);
                    double arrival = times.arrival(line, audit.size() < places.length ? places[audit.size()] : 0);
                    if (!resolver.clock() && totals.standIn(line, arrival)) {
                        throw new UnusableRow(Fault.NONE, "it is a row of totals");
                    }
                    Seen visit = reader.read(line, arrival);
                    evidence.add(visit);
                    evidence.prints.add(visit, line, layout);
                    String made = layout.table instanceof Reshaped reshaped ? reshaped.assumption(line) : null;
                    audit.used(line.number(), made == null ? reader.assumption() : made);
                    totals.add(line, arrival);
                } catch (UnusableRow why) {
                    audit.skipped(line.number(), why);
                    if (why.fault != Fault.NO_ARRIVAL || !reader.timeless(line)) {
                        evidence.lose(layout.table.sheet(), line.number(), why);
                    }
                }
            });
            if (times.passedMidnight()) {
                notes.add("Times that run on past midnight under the same date are taken to be on the next day.");
            }
        }
        if (!conventions.unknownOutcomes().isEmpty()) {
            notes.add("These outcomes are not known, so the times alone decide for their rows: "
                    + Refusals.listed(conventions.unknownOutcomes()) + ".");
        }
        return new Witnessed(new Reading(visits.build(), audit, axis, dated), evidence, ranges);
    }

    private static void requireCustomer(Layout layout, TableLine line, RowPrints.@Nullable Every earlier)
            throws UnusableRow {
        String reason = whyNot(layout, line);
        if (reason != null) {
            throw new UnusableRow(reason.equals(Layout.SHIFTED) ? Fault.UNREADABLE : Fault.NONE, reason);
        }
        if (earlier != null && !earlier.add(line, layout)) {
            throw new UnusableRow(Fault.NONE, "it repeats an earlier row");
        }
    }

    private static @Nullable String whyNot(Layout layout, TableLine line) {
        String flaw = layout.flaw(line);
        return flaw == null ? layout.exclusion(line) : flaw;
    }

    /** For a log without dates, each row's day or shift. */
    private double[] places(RowRules rules, Set<String> notes) throws IOException {
        if (dated
                || (!resolver.clock() && layouts.size() == 1 && !layouts.get(0).has(Role.DATE))) {
            return new double[0];
        }
        UndatedRows undated = new UndatedRows();

        for (Layout layout : layouts) {
            ClockAxis axis = resolver.clock() ? new ClockAxis(0) : null;
            RowTimes times = new RowTimes(
                    layout, resolver.notations(layout), axis, DateOrder.DMY, false, log, rules.missingWait());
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
                    if (!layout.heading.includes(line)) {
                        reader.accept(line);
                    }
                    return line.number() - layout.heading.line() < mostRows;
                },
                share -> progress.report(stage, (before + share) / layouts.size()));
    }
}
