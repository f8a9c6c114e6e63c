package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.ColumnProfile;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogProfile;
import dev.balk.app.input.log.columns.Notation;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules.MissingWait;
import dev.balk.app.input.log.shapes.UnusableRow.Fault;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.BusinessDay;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.Dates;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamp.Date;
import dev.balk.app.input.time.Stamps;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the times of one table's rows, in their order, onto the log's axis. A time that is blank is NaN. */
final class RowTimes {
    private static final int DIGITS = 14;

    private final Layout layout;
    private final Map<Role, Notation> notations;
    private final @Nullable ClockAxis axis;
    private final DateOrder order;
    private final boolean dated;
    private final ColumnProfile arrivals;
    private final UnsetTimes unset;
    private final @Nullable MissingWait missingWait;
    private final BusinessDay businessDay = new BusinessDay();

    // A date holds for the rows below it that have none, as with merged cells.
    private String dateCell = "";
    private double day = Double.NaN;
    private double offset = Double.NaN;
    private double shift;
    private double written;
    private double timeOfDay;
    private boolean unqueued;
    // Where the log holds the times between arrivals: their sum, NaN before a day's first, and the first broken row.
    private double total = Double.NaN;
    private int brokenAt;

    /** The axis is null for plain numbers. */
    RowTimes(
            Layout layout,
            Map<Role, Notation> notations,
            @Nullable ClockAxis axis,
            DateOrder order,
            boolean dated,
            LogProfile log,
            @Nullable MissingWait missingWait) {
        this.layout = layout;
        this.notations = notations;
        this.axis = axis;
        this.order = order;
        this.dated = dated;
        arrivals = log.of(Role.ARRIVAL);
        this.missingWait = missingWait;
        unset = new UnsetTimes(log, axis != null, dated && !layout.has(Role.DATE));
    }

    boolean clock() {
        return axis != null;
    }

    boolean has(Role role) {
        return notations.containsKey(role);
    }

    /** Whether a column holds durations. */
    boolean relative(Role role) {
        return notation(role).form() == null;
    }

    /** Must see every row, even those that are left out. */
    void follow(TableLine line) {
        String cell = layout.cell(line, Role.DATE);
        if (!cell.isEmpty() && !cell.equals(dateCell)) {
            dateCell = cell;
            total = Double.NaN;
            brokenAt = 0;
        }
        if (layout.hasGaps()
                && brokenAt == 0
                && !Layout.isSummary(line)
                && line.cells().stream().anyMatch(Cells::temporal)) {
            String gap = layout.cell(line, Role.ARRIVAL);
            boolean first = Double.isNaN(total);
            // The first customer has nobody before them, so their gap is often blank.
            double span = first && gap.isEmpty() ? 0 : notation(Role.ARRIVAL).amount(gap);
            boolean sound = span >= 0 && layout.flaw(line) == null;
            total = sound ? sum(first ? 0 : total, span) : Double.NaN;
            brokenAt = sound || first ? 0 : line.number();
        }
    }

    boolean passedMidnight() {
        return businessDay.passedMidnight();
    }

    String dateCell() {
        return dateCell;
    }

    /** The last arrival, before a log without dates was put on one axis. */
    double written() {
        return written;
    }

    /** Whether the last arrival was missing, and its start stood for it. */
    boolean unqueued() {
        return unqueued;
    }

    /** The arrival as a time of day or a plain number, or NaN. */
    double unplaced(TableLine line) {
        if (layout.hasGaps()) {
            return total;
        }
        Role role = origin(line);
        String cell = layout.cell(line, role);
        if (axis == null) {
            return notation(role).amount(cell);
        }
        Stamp stamp = absent(cell) ? null : notation(role).stamp(cell);
        return stamp == null ? Double.NaN : stamp.seconds();
    }

    /** The arrival. Without dates, {@code place} is the row's day, or for plain numbers its shift. */
    double arrival(TableLine line, double place) throws UnusableRow {
        if (layout.hasGaps()) {
            written = summed(line);
            return written + place;
        }
        Role role = origin(line);
        unqueued = role != Role.ARRIVAL;
        String cell = layout.cell(line, role);
        if (absent(cell)) {
            throw new UnusableRow(
                    missingWait == MissingWait.UNKNOWN ? Fault.NONE : Fault.NO_ARRIVAL,
                    "it has no arrival",
                    cell.isEmpty() ? "it has no arrival" : "its arrival is 0, which must stand for a blank");
        }
        if (axis == null) {
            shift = place;
            written = amount(role, cell);
            return written + shift;
        }
        Stamp stamp = stamp(role, cell);
        if (stamp.date() != null) {
            day = day(stamp.date(), role, cell);
        } else if (!dated) {
            day = place;
        } else if (!dateCell.isEmpty()) {
            double date = day(Role.DATE, dateCell);
            day = arrivals.inOrder() ? businessDay.day(date, stamp.seconds()) : date;
        } else if (Double.isNaN(day)) {
            throw new UnusableRow(Fault.UNREADABLE, "it has no date, and nor has any row above it");
        }
        offset = stamp.offset();
        timeOfDay = stamp.seconds();
        axis.visited(day, offset);
        double arrival = axis.at(day, stamp.hasTime() ? stamp.seconds() : 0, offset);
        written = dated ? arrival : stamp.seconds();
        return arrival;
    }

    private Role origin(TableLine line) {
        boolean byStart = missingWait == MissingWait.ZERO && has(Role.START) && !relative(Role.START);
        return byStart && absent(layout.cell(line, Role.ARRIVAL)) ? Role.START : Role.ARRIVAL;
    }

    private boolean absent(String cell) {
        return cell.isEmpty() || unset.arrival(cell);
    }

    private double summed(TableLine line) throws UnusableRow {
        if (brokenAt > 0 && brokenAt < line.number()) {
            throw new UnusableRow(
                    Fault.UNREADABLE,
                    "its arrival is not known, since the time between arrivals on line " + brokenAt
                            + " cannot be used");
        }
        if (Double.isNaN(total) || line.cells().stream().noneMatch(Cells::temporal)) {
            throw UnusableRow.unreadable(
                    layout.column(Role.ARRIVAL), layout.cell(line, Role.ARRIVAL), "a time of 0 or more");
        }
        return total;
    }

    /** The start or the departure of the row whose arrival was read last. */
    double moment(TableLine line, Role role, double arrival) throws UnusableRow {
        String cell = has(role) ? layout.cell(line, role) : "";
        if (cell.isEmpty() || relative(role)) {
            return sum(arrival, span(line, role));
        }
        if (unset.later(role, cell, axis == null ? written : timeOfDay)) {
            return Double.NaN;
        }
        if (axis == null) {
            return amount(role, cell) + shift;
        }
        Stamp stamp = stamp(role, cell);
        double seconds = stamp.hasTime() ? stamp.seconds() : 0;
        double zone = Double.isNaN(stamp.offset()) ? offset : stamp.offset();
        Role dateRole = role == Role.START ? Role.START_DATE : Role.DEPARTURE_DATE;
        String ownDate = layout.cell(line, dateRole);
        if (stamp.date() != null || !ownDate.isEmpty()) {
            return axis.at(
                    stamp.date() == null ? day(dateRole, ownDate) : day(stamp.date(), role, cell), seconds, zone);
        }
        if (Stamps.days(cell) > 0 && Stamps.days(cell) > Stamps.days(layout.cell(line, Role.ARRIVAL))) {
            return axis.at(day + Stamps.days(cell) - Stamps.days(layout.cell(line, Role.ARRIVAL)), seconds, zone);
        }
        // A time a little before the arrival is a slip, and one long before it is on the next day.
        double sameDay = axis.at(day, seconds, zone);
        int turn = arrival - sameDay > Stamp.DAY / 2 ? 1 : sameDay - arrival > Stamp.DAY * 23 / 24 ? -1 : 0;
        return axis.at(day + turn, seconds, zone);
    }

    double span(TableLine line, Role role) throws UnusableRow {
        String cell = has(role) ? layout.cell(line, role) : "";
        return cell.isEmpty() ? Double.NaN : amount(role, cell);
    }

    /** A sum, rounded so that 0.1 + 0.2 is the same instant as 0.3. */
    double sum(double time, double span) {
        double sum = time + span;
        if (span == 0 || sum == 0 || Double.isNaN(sum) || axis != null) {
            return axis == null ? sum : ClockAxis.micros(sum);
        }
        double scale = Math.pow(10, DIGITS - Math.ceil(Math.log10(Math.max(Math.abs(time), Math.abs(sum)))));
        double rounded = scale >= 1 && scale <= 1e22 ? Math.rint(sum * scale) / scale : sum;
        return span > 0 ? Math.max(time, rounded) : rounded;
    }

    private double amount(Role role, String cell) throws UnusableRow {
        double amount = notation(role).amount(cell);
        if (Double.isNaN(amount)) {
            throw UnusableRow.unreadable(layout.column(role), cell, relative(role) ? "a duration" : "a number");
        }
        return amount;
    }

    private Stamp stamp(Role role, String cell) throws UnusableRow {
        Stamp stamp = notation(role).stamp(cell);
        if (stamp == null) {
            throw UnusableRow.unreadable(layout.column(role), cell, "a time");
        }
        return stamp;
    }

    private double day(Role role, String cell) throws UnusableRow {
        Date date = Dates.alone(cell);
        if (date == null && cell.length() >= 5) {
            Stamp serial = Notation.serial(Decimals.parse(cell, Decimals.Mark.POINT) + layout.table.serialShift());
            date = serial == null ? null : serial.date();
        }
        return day(date, role, cell);
    }

    private double day(@Nullable Date date, Role role, String cell) throws UnusableRow {
        double found = date == null ? Double.NaN : date.day(order);
        if (Double.isNaN(found)) {
            throw UnusableRow.unreadable(
                    layout.column(role), cell, "a date from " + Date.FIRST_YEAR + " to " + Date.LAST_YEAR);
        }
        return found;
    }

    private Notation notation(Role role) {
        return Objects.requireNonNull(notations.get(role));
    }
}
