package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.Dispositions;
import dev.balk.app.input.log.columns.Dispositions.Disposition;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules;
import dev.balk.app.input.log.columns.RowRules.Blank;
import dev.balk.app.input.log.columns.RowRules.MissingStart;
import dev.balk.app.input.log.columns.RowRules.MissingWait;
import dev.balk.app.input.log.columns.RowRules.Zero;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.log.shapes.UnusableRow.Fault;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.Stamp;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out what happened to the customer of each row in one table. */
final class RowReader {
    static final String BLANK = "it has nothing but an arrival, and counts as still there when observation ended";

    private static final Pattern NEVER = Pattern.compile("-1(?:\\.0++)?|0[0:.]*+");

    private final Layout layout;
    private final RowTimes times;
    private final Conventions conventions;
    private final RowRules rules;
    private final RowOutcomes outcomes;

    // Of the row that is being read.
    private int number;
    private double arrival;
    private @Nullable Oddity oddity;
    private @Nullable String assumption;
    private boolean marked;

    /**
     * What blanks mean in this log.
     *
     * @param startsRecorded whether a blank start shows that there was no service
     * @param unknownOutcomes gathers the words in an outcome column that say nothing to us
     */
    record Conventions(RowRules rules, boolean startsRecorded, Set<String> unknownOutcomes) {}

    RowReader(Layout layout, RowTimes times, Conventions conventions) {
        this.layout = layout;
        this.times = times;
        this.conventions = conventions;
        rules = conventions.rules();
        outcomes = new RowOutcomes(layout, conventions.unknownOutcomes());
    }

    /** What had to be assumed for the last row, if anything. */
    @Nullable
    String assumption() {
        return assumption;
    }

    Seen read(TableLine line, double arrival) throws UnusableRow {
        this.arrival = arrival;
        number = line.number();
        marked = false;
        try {
            return read(line, outcomes.stated(line));
        } catch (UnusableRow why) {
            for (Role role : Role.TIMED) {
                Disposition word = outcomes.word(line, role);
                if (word != null) {
                    marked = true;
                    return read(line, word);
                }
            }
            throw why;
        }
    }

    private Seen read(TableLine line, @Nullable Disposition outcome) throws UnusableRow {
        oddity = times.unqueued() ? Oddity.UNQUEUED : null;
        assumption = times.unqueued() ? "it has no arrival, so it counts as served at once" : null;
        if (outcome == Disposition.BALKED) {
            return visit(outcome, Double.NaN, arrival);
        }
        if (layout.arrivalsAlone()) {
            return visit(Disposition.UNFINISHED, Double.NaN, arrival);
        }
        // Some systems write 0, 0:00:00 or −1 for both where there was no service.
        boolean never = neverServed(line) && !nearMidnight(line);
        double written = never ? Double.NaN : moment(line, Role.START);
        double end = never ? Double.NaN : moment(line, Role.DEPARTURE);
        boolean timed = !Double.isNaN(written) && !Double.isNaN(end);
        boolean sentinel = sentinel(line, Role.SERVICE);
        double wait =
                !Double.isNaN(written) || (sentinel && sentinel(line, Role.WAIT)) ? Double.NaN : span(line, Role.WAIT);
        double start = onTime(Double.isNaN(written) ? times.sum(arrival, wait) : written);
        end = Double.isNaN(end) ? times.sum(arrival, span(line, Role.STAY)) : end;
        double left = Double.isNaN(end) ? exit(line) : Double.NaN;
        // One who leaves the queue to be served has not given up.
        boolean started = left <= written;
        if (left >= arrival && (outcome == Disposition.HUNG_UP || (outcome == null && !served(line) && !started))) {
            return hangUp(left);
        }
        if (outcome == Disposition.HUNG_UP) {
            return hangUp(Double.isNaN(end) ? start : onTime(end));
        }
        double service = sentinel ? Double.NaN : span(line, Role.SERVICE);
        if (service < 0 || (timed && end < start && end >= arrival)) {
            throw new UnusableRow("its service ends before it starts");
        }
        // An end and a service time give the start. Either alone leaves the wait open.
        if (Double.isNaN(start)
                && !times.has(Role.START)
                && times.has(Role.WAIT)
                && (end >= arrival) != (service > 0)) {
            start = withoutWait();
        }
        end = Double.isNaN(end) ? times.sum(start, service) : end;
        start = Double.isNaN(start) ? onTime(times.sum(end, -service)) : start;
        if (end < arrival) {
            throw new UnusableRow("it leaves before it arrives");
        }
        return Double.isNaN(end) ? unended(line, outcome, start, service) : ended(outcome, start, end);
    }

    /** Whether a row has no time of any kind, as in a form that was not filled in. */
    boolean timeless(TableLine line) {
        return neverServed(line)
                && Role.DURATIONS.stream()
                        .map(role -> layout.cell(line, role))
                        .allMatch(cell -> cell.isEmpty() || NEVER.matcher(cell).matches());
    }

    /** When the customer left unserved, or NaN. */
    private double exit(TableLine line) throws UnusableRow {
        for (Role role : Role.EXITS) {
            if (!never(line, role)) {
                return moment(line, role);
            }
        }
        return Double.NaN;
    }

    private boolean served(TableLine line) throws UnusableRow {
        return span(line, Role.SERVICE) > 0;
    }

    private double withoutWait() {
        if (rules.missingWait() != MissingWait.ZERO) {
            oddity = Oddity.NO_WAIT;
            return Double.NaN;
        }
        oddity = Oddity.UNQUEUED;
        assumption = "it has no wait, so it counts as served at once";
        return arrival;
    }

    private boolean sentinel(TableLine line, Role role) {
        String cell = times.has(role) ? layout.cell(line, role) : "";
        return cell.startsWith("-") && NEVER.matcher(cell).matches();
    }

    private Seen ended(@Nullable Disposition outcome, double start, double end) throws UnusableRow {
        if (Double.isNaN(start) && (times.has(Role.START) || (times.has(Role.SERVICE) && !times.has(Role.WAIT)))) {
            oddity = Oddity.NO_START;
            MissingStart meaning = Objects.requireNonNullElse(
                    rules.missingStart(), conventions.startsRecorded() ? MissingStart.HANGUP : MissingStart.SERVED);
            if (meaning == MissingStart.HANGUP && (outcome == null || rules.missingStart() != null)) {
                assumption = "it leaves with no start of service, so it counts as a hang-up";
                return visit(Disposition.HUNG_UP, Double.NaN, end);
            }
            if (meaning == MissingStart.ARRIVAL && end > arrival) {
                assumption = "it has no start, so it counts as served at once";
                return visit(Disposition.SERVED, arrival, end);
            }
        }
        if (end == arrival || end == start) {
            return instant(outcome, start, end);
        }
        if (start < arrival || start > end) {
            oddity = start < arrival ? Oddity.EARLY_START : Oddity.LATE_START;
            assumption = (start < arrival ? "it starts before it arrives" : "its wait is longer than its stay")
                    + ", so only its arrival and departure are used";
        }
        return visit(Disposition.SERVED, start, end);
    }

    private Seen instant(@Nullable Disposition outcome, double start, double end) throws UnusableRow {
        oddity = outcome == Disposition.SERVED ? Oddity.SERVED_IN_NO_TIME : Oddity.ZERO;
        Zero meaning = Objects.requireNonNullElse(rules.zero(), Zero.SERVED);
        if (meaning == Zero.SKIP) {
            throw new UnusableRow(Fault.NONE, "its service takes no time");
        }
        if (meaning == Zero.SERVED) {
            return visit(Disposition.SERVED, Double.isNaN(start) ? start : end, end);
        }
        boolean balks = meaning == Zero.BALK && end == arrival;
        assumption = balks
                ? "it leaves as it arrives, so it counts as a balk"
                : "its service takes no time, so it counts as a hang-up";
        return visit(balks ? Disposition.BALKED : Disposition.HUNG_UP, Double.NaN, end);
    }

    private Seen unended(TableLine line, @Nullable Disposition outcome, double start, double service)
            throws UnusableRow {
        if (service == 0 && outcome == null) {
            return blank(line);
        }
        if (!Double.isNaN(service)) {
            throw new UnusableRow(
                    oddity != Oddity.NO_WAIT
                            ? Fault.CONTRADICTION
                            : rules.missingWait() == null ? Fault.NO_WAIT : Fault.NONE,
                    "it has a service time, but no start or wait to count it from");
        }
        if (start < arrival) {
            throw new UnusableRow("it starts before it arrives, and has no departure");
        }
        if (Double.isNaN(start) && outcome == null) {
            return blank(line);
        }
        if (outcome == null && !times.has(Role.START) && times.has(Role.SERVICE)) {
            assumption = "it has a wait and no service, so it counts as a hang-up";
            return visit(Disposition.HUNG_UP, Double.NaN, start);
        }
        oddity = outcome == Disposition.UNFINISHED ? null : Oddity.UNENDED;
        assumption = "it has no departure, and counts as still there when observation ended";
        return visit(Disposition.UNFINISHED, start, Double.isNaN(start) ? arrival : start);
    }

    private Seen blank(TableLine line) throws UnusableRow {
        boolean refused = Boolean.FALSE.equals(Dispositions.truth(layout.cell(line, Role.SERVED)));
        oddity = refused ? Oddity.UNANSWERED : Oddity.BLANK;
        if (rules.blank() == Blank.HANGUP) {
            return hangUp(Double.NaN);
        }
        assumption = rules.blank() == Blank.BALK ? null : BLANK;
        return visit(rules.blank() == Blank.BALK ? Disposition.BALKED : Disposition.UNFINISHED, Double.NaN, arrival);
    }

    private Seen hangUp(double left) throws UnusableRow {
        if (left < arrival) {
            throw new UnusableRow("it hangs up before it arrives");
        }
        assumption = Double.isNaN(left) ? "it hangs up at an unknown time, so it takes up no room" : assumption;
        return visit(Disposition.HUNG_UP, Double.NaN, Double.isNaN(left) ? arrival : left);
    }

    private Seen visit(Disposition outcome, double start, double end) {
        return new Seen(layout.table.sheet(), number, times.written(), arrival, start, end, outcome, oddity);
    }

    private double onTime(double time) {
        Double error = rules.clockError();
        if (error == null || !(time < arrival && arrival - time <= error)) {
            return time;
        }
        assumption = "it starts just before it arrives, so it counts as served at once";
        return arrival;
    }

    private double moment(TableLine line, Role role) throws UnusableRow {
        return marked && outcomes.word(line, role) != null ? Double.NaN : times.moment(line, role, arrival);
    }

    private double span(TableLine line, Role role) throws UnusableRow {
        return marked && outcomes.word(line, role) != null ? Double.NaN : times.span(line, role);
    }

    private boolean neverServed(TableLine line) {
        return never(line, Role.START) && never(line, Role.DEPARTURE);
    }

    private boolean never(TableLine line, Role role) {
        String cell = layout.cell(line, role);
        return cell.isEmpty()
                || (cell.length() <= "00:00:00.000".length()
                        && times.has(role)
                        && (!times.relative(role) || cell.startsWith("-"))
                        && NEVER.matcher(cell).matches());
    }

    private boolean nearMidnight(TableLine line) {
        double written = times.unplaced(line);
        return written <= 0 || (times.clock() && written > Stamp.DAY * 23 / 24);
    }
}
