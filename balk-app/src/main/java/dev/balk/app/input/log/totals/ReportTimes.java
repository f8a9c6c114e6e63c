package dev.balk.app.input.log.totals;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.app.input.periods.HandlingTimes;
import dev.balk.app.input.periods.HandlingTimes.Clue;
import dev.balk.app.input.periods.Heading;
import dev.balk.app.input.periods.NumberCells;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mean times and the agents in each period of one table, in seconds. What is not known is NaN. */
final class ReportTimes {
    private static final double USUAL_CALL = 240;
    // A call that runs over the end of a period, or past the end of a shift, is counted in that period.
    private static final double MOST_OCCUPANCY = 1.15;
    private static final double MOST_WAITS_IN_A_SERVICE = 10;

    final double[] service;
    final double[] wait;
    final double[] waitOfAll;
    final double[] waitOfAbandoned;
    final double[] agents;

    private final ReportCells cells;
    private final ReportColumns columns;
    private final Counts counts;
    private final @Nullable Unit unit;
    // The first column of the service time. Others are taken to be written like it.
    private @Nullable HandlingTimes first;
    private Basis firstBasis = Basis.UNSAID;

    /** @param unit that of times whose header names none, if the user gives it */
    ReportTimes(ReportCells cells, Counts counts, @Nullable Unit unit) {
        this.cells = cells;
        this.counts = counts;
        this.unit = unit;
        columns = cells.columns;
        agents = columns.has(Measure.AGENTS) ? cells.numbers(columns.get(Measure.AGENTS)) : each(i -> Double.NaN);
        service = service();
        boolean both = columns.has(Measure.SPEED_OF_ANSWER) && columns.has(Measure.WAIT);
        wait = means(columns.has(Measure.SPEED_OF_ANSWER) ? Measure.SPEED_OF_ANSWER : Measure.WAIT, counts::served);
        waitOfAll = both ? means(Measure.WAIT, i -> counts.offered[i]) : each(i -> Double.NaN);
        waitOfAbandoned = means(Measure.WAIT_OF_ABANDONED, counts::lost);
        if (columns.has(Measure.WAIT)) {
            note(columns.get(Measure.WAIT) + " is taken for the wait of "
                    + (both ? "all who came." : "those who were answered."));
        }
        if (columns.has(Measure.STAFFED_TIME)) {
            double[] time =
                    seconds(columns.get(Measure.STAFFED_TIME), cells.times(columns.get(Measure.STAFFED_TIME)), null);
            Arrays.setAll(agents, i -> time[i] / cells.periods.get(i).length());
        }
        checkAgents();
    }

    /** Avaya CMS writes 45 seconds as {@code :45}. */
    static String padded(String cell) {
        return cell.startsWith(":") ? "0" + cell : cell;
    }

    private double[] service() {
        if (!columns.serviceParts.isEmpty()) {
            return sum(columns.serviceParts);
        }
        List<Measure> parts = List.of(Measure.TALK, Measure.HOLD, Measure.WRAP_UP);
        List<ReportColumn> present =
                parts.stream().filter(columns::has).map(columns::get).toList();
        if (!columns.has(Measure.HANDLING) && columns.has(Measure.TALK)) {
            if (present.size() > 1) {
                note("The service time is "
                        + String.join(
                                " + ",
                                present.stream().map(ReportColumn::toString).toList()) + ".");
            } else {
                note("The service time is the talk time alone. Any hold and wrap-up time would add to it.");
            }
            return sum(present);
        }
        double[] handling = means(Measure.HANDLING, counts::served);
        // Some systems end the handling time with the call.
        if (columns.has(Measure.HANDLING) && columns.has(Measure.TALK) && columns.has(Measure.WRAP_UP)) {
            double[] least = sum(List.of(columns.get(Measure.TALK), columns.get(Measure.WRAP_UP)));
            if (counts.sum(i -> counts.served(i) * (0.95 * least[i] - handling[i])) > 0) {
                note(columns.get(Measure.HANDLING)
                        + " is less than the talk and the wrap-up together, so the service time is "
                        + String.join(
                                " + ",
                                present.stream().map(ReportColumn::toString).toList()) + ".");
                columns.drop(Measure.HANDLING);
                return sum(present);
            }
        }
        parts.forEach(columns::drop);
        columns.drop(Measure.HELD);
        return handling;
    }

    /** The first part must be known, and a blank in another is none. */
    private double[] sum(List<ReportColumn> parts) {
        double[] sum = means(parts.get(0), counts::served);
        for (ReportColumn part : parts.subList(1, parts.size())) {
            double[] times = means(part, counts::served);
            boolean ofHeld = part.measure() == Measure.HOLD && part.basis() == Basis.MEAN && columns.has(Measure.HELD);
            double[] held = ofHeld ? cells.numbers(columns.get(Measure.HELD)) : each(counts::served);
            for (int i = 0; i < sum.length; i++) {
                double time = times[i] * held[i] / counts.served(i);
                sum[i] += Double.isFinite(time) ? time : 0;
            }
        }
        return sum;
    }

    private double[] means(Measure measure, IntToDoubleFunction count) {
        return columns.has(measure) ? means(columns.get(measure), count) : each(i -> Double.NaN);
    }

    private double[] means(ReportColumn column, IntToDoubleFunction count) {
        List<Value> written = cells.times(column);
        boolean leads = first == null && (column.measure() == Measure.HANDLING || column.measure() == Measure.TALK);
        Basis basis = basis(column, written, count, leads);
        firstBasis = leads ? basis : firstBasis;
        double[] seconds = seconds(column, written, leads ? clues(column, basis) : null);
        double[] means = each(i -> count.applyAsDouble(i) > 0 && !(leads && seconds[i] == 0)
                ? seconds[i] / (basis == Basis.TOTAL ? count.applyAsDouble(i) : 1)
                : Double.NaN);
        if (basis == Basis.TOTAL) {
            note(column + " is read as the total of each period.");
        }
        // The wait only follows the service here, so it must not be absurd beside it.
        if (column.basis() == Basis.UNSAID
                && basis == Basis.MEAN
                && column.measure() == Measure.WAIT
                && median(i -> means[i]) > MOST_WAITS_IN_A_SERVICE * median(i -> service[i])) {
            throw meanOrTotal(column, Measure.WAIT.option, TotalsOptions.TOTAL_WAIT);
        }
        return means;
    }

    /** With clues the unit is worked out, and without them it follows the service time. */
    private double[] seconds(ReportColumn column, List<Value> written, @Nullable List<Clue> clues) {
        Heading heading = column.heading();
        if (heading.unit() == null && unit != null) {
            heading = new Heading(heading.index(), heading.name(), heading.holds(), heading.sure(), new TimeBase(unit));
        }
        HandlingTimes times =
                new HandlingTimes(heading, written, null, ", or give the unit with --unit", cells.findings.notes());
        double[] seconds = clues == null ? times.inSecondsLike(first) : times.inSeconds(clues);
        first = clues == null ? first : times;
        return each(i -> written.get(i).text().matches("[0:.]++") ? 0 : seconds[i]);
    }

    private List<Clue> clues(ReportColumn column, Basis basis) {
        List<Clue> clues = new ArrayList<>();
        double each = basis == Basis.TOTAL ? median(counts::served) : 1;
        double full =
                median(i -> agents[i] > 2 ? agents[i] * cells.periods.get(i).length() / counts.served(i) : 0);
        if (full > 0 && Double.isFinite(full)) {
            clues.add(new Clue("the load on the agents", HandlingTimes.USUAL_OCCUPANCY * full * each));
        } else if (basis == Basis.TOTAL && column.column().name().matches("(?i).*(?:handl|talk|call|acd).*")) {
            clues.add(new Clue("what is usual for calls", USUAL_CALL * each));
        }
        return clues;
    }

    /** A name such as Handle time is a mean in one report and a total in the next. A total grows with the count. */
    private Basis basis(ReportColumn column, List<Value> written, IntToDoubleFunction count, boolean leads) {
        if (column.basis() == Basis.MEAN || (column.basis() == Basis.TOTAL && (column.named() || !leads))) {
            return column.basis();
        }
        double[] sizes = each(i -> NumberCells.isNumber(written.get(i).text())
                ? Double.parseDouble(written.get(i).text())
                : Durations.seconds(written.get(i).text(), Decimals.Mark.POINT, Unit.MINUTE));
        boolean waits = column.measure() != null && column.measure().option.endsWith("wait");
        // A mean wait grows with the count too.
        Basis shown = waits ? Basis.UNSAID : Growth.of(sizes, each(count));
        if (shown != Basis.UNSAID || column.basis() == Basis.TOTAL) {
            return shown == Basis.UNSAID ? Basis.TOTAL : shown;
        }
        if (firstBasis != Basis.UNSAID) {
            return firstBasis;
        }
        // As a total, it would be a few seconds for each customer.
        if (!waits && median(i -> sizes[i] / count.applyAsDouble(i)) < 10 && isInSeconds(column, written)) {
            return Basis.MEAN;
        }
        throw waits
                ? meanOrTotal(column, Measure.WAIT.option, TotalsOptions.TOTAL_WAIT)
                : meanOrTotal(column, Measure.HANDLING.option, TotalsOptions.TOTAL_SERVICE);
    }

    private boolean isInSeconds(ReportColumn column, List<Value> written) {
        TimeBase own = column.heading().unit();
        return (own == null ? unit : own.unit()) == Unit.SECOND
                || written.stream().noneMatch(cell -> NumberCells.isNumber(cell.text()));
    }

    private BadInput meanOrTotal(ReportColumn column, String mean, String total) {
        return cells.report.refusals.of(
                column + " could be the mean for one customer or the total of a period. Name it with "
                        + (column.measure() == Measure.WAIT_OF_ABANDONED
                                ? "the word mean or total in its header, or give --abandon-wait none."
                                : mean + " if it is a mean, or with " + total + " if it is a total."));
    }

    /** The agents must have had the time for the work. */
    private void checkAgents() {
        Measure measure = columns.has(Measure.AGENTS) ? Measure.AGENTS : Measure.STAFFED_TIME;
        if (!columns.has(measure)) {
            return;
        }
        ReportColumn column = columns.get(measure);
        for (int i = 0; i < agents.length; i++) {
            if (measure == Measure.AGENTS && Double.isNaN(agents[i])) {
                cells.doWithout(i, column, "a number");
            }
            agents[i] = agents[i] == 0 && counts.served(i) > 0 ? Double.NaN : agents[i];
        }
        IntToDoubleFunction work = i -> Double.isNaN(agents[i]) ? 0 : counts.served(i) * service[i];
        double occupancy = counts.sum(work)
                / counts.sum(i -> work.applyAsDouble(i) > 0
                        ? agents[i] * cells.periods.get(i).length()
                        : 0);
        if (occupancy > MOST_OCCUPANCY) {
            String problem = String.format(
                    Locale.ROOT,
                    "the agents in %s would have been busy for %,.0f%% of their time",
                    column,
                    100 * occupancy);
            if (column.named()) {
                throw cells.report.refusals.of(
                        problem + ". Check the unit of the service time, or give --agents none.");
            }
            cells.findings
                    .doubts()
                    .add("The number of agents is not used, since " + problem
                            + ". Check the service time and its unit, or name those on duty with --agents.");
            columns.drop(measure);
            Arrays.fill(agents, Double.NaN);
        }
    }

    private void note(String sentence) {
        cells.findings.notes().add(sentence);
    }

    private double median(IntToDoubleFunction value) {
        return HandlingTimes.median(IntStream.range(0, cells.size()), value);
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, cells.size()).mapToDouble(value).toArray();
    }
}
