package dev.balk.app.input.log.columns;

import static dev.balk.app.input.time.Stamp.HOUR;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Unit;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.ClockAxis;
import dev.balk.app.input.time.Decimals.Mark;
import dev.balk.app.input.time.Durations;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles from the profiles how each column of times is written, or refuses where two readings remain. */
public final class NotationResolver {
    private static final int CONVINCING = 5;

    private final LogProfile log;
    private final LogOptions options;
    private final Refusals refusals;
    private final Set<String> notes;
    private final TimeFormat form;
    private final BareUnits bare;

    public NotationResolver(
            List<Layout> layouts, LogProfile log, LogOptions options, Refusals refusals, Set<String> notes) {
        this.log = log;
        this.options = options;
        this.refusals = refusals;
        this.notes = notes;
        Layout first = layouts.get(0);
        Column arrival = first.column(Role.ARRIVAL);
        Unit own = arrival.unit();
        if (log.of(Role.ARRIVAL).hoursLost() && !first.has(Role.DATE) && !first.hasGaps()) {
            throw refusals.of("arrivals such as " + Refusals.quoted(log.of(Role.ARRIVAL).example)
                    + " are minutes and seconds that start again each hour, so the hours are missing. In a spreadsheet,"
                    + " format the times as hh:mm:ss and save again, or give the workbook itself.");
        }
        form = first.hasGaps()
                ? TimeFormat.NUMBER
                : TimeFormat.ofArrivals(
                        log, options.times(), own == null || arrival.name().contains(":"), refusals);
        bare = clock() ? BareUnits.byTheClock(options.unit()) : bareUnits(first);
        if (form == TimeFormat.EPOCH && options.zone() == null) {
            notes.add("Its times count from 1970, so hours and days are those of UTC. --zone gives the local ones, as"
                    + " in --zone Europe/Berlin.");
        } else if (options.zone() != null) {
            if (form != TimeFormat.EPOCH && !allZoned()) {
                throw refusals.of("--zone is for times that count from 1970 or are written like 2024-03-05T09:00Z, and"
                        + " these are not. Leave it out.");
            }
            notes.add("Hours and days are those of the zone " + options.zone().getId() + ".");
        }
        if (first.hasGaps()) {
            notes.add(arrival.label() + " holds the time since the arrival in the row above, and is added up.");
        }
        if (clock() && log.of(Role.ARRIVAL).numbers > log.of(Role.ARRIVAL).stamps) {
            notes.add("Arrivals such as " + Refusals.quoted(log.of(Role.ARRIVAL).example) + " are read as " + form.words
                    + ". --times numbers reads them as they stand.");
        }
    }

    private boolean allZoned() {
        Stamp first = Stamps.parse(log.of(Role.ARRIVAL).example);
        return first != null
                && first.date() != null
                && first.date().fixed() != null
                && Role.MOMENTS.stream()
                        .map(log::of)
                        .allMatch(each -> each.zoned == each.stamps && each.dated == each.stamps);
    }

    /** Whether the log's times are by the clock, and so in seconds. */
    public boolean clock() {
        return form != TimeFormat.NUMBER;
    }

    /** The unit of the visits' times, if it is known. */
    public @Nullable Unit unit() {
        return bare.log();
    }

    /** Whether the arrivals have dates, their own or in a column beside them. */
    public boolean dated() {
        ColumnProfile dates = log.of(Role.DATE);
        boolean own = form == TimeFormat.EPOCH || form == TimeFormat.SERIAL || log.of(Role.ARRIVAL).dated > 0;
        return clock() && (own || 2 * log.realDates > dates.filled || dates.serial());
    }

    /** A new axis in the zone of the arrivals, or null for plain numbers. */
    public @Nullable ClockAxis axis() {
        ColumnProfile arrivals = log.of(Role.ARRIVAL);
        if (Role.MOMENTS.stream().map(log::of).anyMatch(each -> each.zoned > 0) && arrivals.zoned < arrivals.stamps) {
            notes.add("Only some times have a zone. Arrivals without one are taken to be in "
                    + (arrivals.zoned > 0 ? "the zone of the others." : "UTC."));
        }
        ZoneId zone = options.zone();
        if (form == TimeFormat.EPOCH && zone != null) {
            return new ClockAxis(Notation.offset(arrivals.first / arrivals.epochScale(), zone));
        }
        return clock() ? new ClockAxis(arrivals.zoned > 0 ? arrivals.leastOffset : 0) : null;
    }

    public Map<Role, Notation> notations(Layout layout) {
        Map<Role, Notation> notations = new EnumMap<>(Role.class);
        Notation arrival = notation(layout, Role.ARRIVAL, form);
        for (Role role : Role.TIMED) {
            if (role == Role.ARRIVAL) {
                notations.put(role, arrival);
            } else if (layout.has(role) && log.of(role).filled > 0) {
                TimeFormat own = Role.DURATIONS.contains(role) ? null : form.beside(log.of(role));
                if (own != null
                        && ((clock() && own == TimeFormat.NUMBER)
                                || sinceArrival(layout, role, notation(layout, role, own), arrival))) {
                    own = null;
                    notes.add(layout.column(role).label() + " is read as the time from the arrival to the " + role.noun
                            + ".");
                }
                try {
                    notations.put(role, notation(layout, role, own));
                } catch (BadInput doubt) {
                    Notation shown = role == Role.WAIT ? shownByStarts(layout, notations) : null;
                    if (shown != null) {
                        notations.put(role, shown);
                        continue;
                    }
                    boolean spare =
                            Role.EXITS.contains(role) || (Role.DURATIONS.contains(role) && layout.has(Role.DEPARTURE));
                    if (!spare || options.columns().containsKey(role)) {
                        throw doubt;
                    }
                    notes.add(layout.column(role).label()
                            + " is not used, since its numbers have two readings. Name it with " + role.option
                            + " to see the option that settles them.");
                }
            }
        }
        return notations;
    }

    /** Bare waits in the one unit in which they are the times from arrival to start; or null. */
    private @Nullable Notation shownByStarts(Layout layout, Map<Role, Notation> notations) {
        Notation arrival = notations.get(Role.ARRIVAL);
        Notation start = notations.get(Role.START);
        if (!clock() || arrival == null || start == null || start.form() == null) {
            return null;
        }
        for (Unit unit : List.of(Unit.SECOND, Unit.MINUTE)) {
            double scale = unit.in(Unit.SECOND).doubleValue();
            Notation wait = new Notation(null, Mark.POINT, unit, scale, 1);
            int rows = 0;
            int agreed = 0;
            for (TableLine line : layout.heading.rows()) {
                double from = size(arrival, layout.cell(line, Role.ARRIVAL));
                double to = size(start, layout.cell(line, Role.START));
                if (from > 0 && to > from + 3 * scale) {
                    rows++;
                    agreed += Math.abs(wait.amount(layout.cell(line, Role.WAIT)) - (to - from)) <= 2 * scale ? 1 : 0;
                }
            }
            if (agreed >= CONVINCING && agreed >= 0.9 * rows) {
                notes.add(layout.column(Role.WAIT).label() + " names no unit, and agrees with the starts if it is in "
                        + unit.symbol() + ".");
                return wait;
            }
        }
        return null;
    }

    private BareUnits bareUnits(Layout layout) {
        Mark mark = mark(log.of(Role.ARRIVAL), layout.column(Role.ARRIVAL));
        return BareUnits.of(layout, log, options.unit(), mark, role -> {
            Notation alike = Notation.asWritten(
                    mark, Objects.requireNonNullElse(layout.column(role).unit(), Unit.SECOND));
            return !sinceArrival(layout, role, alike, alike);
        });
    }

    private Notation notation(Layout layout, Role role, @Nullable TimeFormat own) {
        ColumnProfile profile = log.of(role);
        Column column = layout.column(role);
        Mark mark = mark(profile, column);
        if (own != null && own != TimeFormat.NUMBER) {
            double scale = own == TimeFormat.SERIAL ? layout.table.serialShift() : profile.epochScale();
            return new Notation(own, mark, null, scale, 1, options.zone());
        }
        boolean duration = own == null || (role == Role.ARRIVAL && layout.hasGaps());
        Unit unit = column.unit() != null ? column.unit() : duration ? bare.durations() : bare.points();
        Unit target = unit();
        boolean spelled = profile.filled > 2 * profile.numbers && Durations.is(profile.example);
        if (target == null && spelled && role == Role.ARRIVAL) {
            throw refusals.of("arrivals such as " + Refusals.quoted(profile.example)
                    + " are times since some start. Give the log's unit with --unit, such as --unit min.");
        }
        if (target == null && (unit != null || spelled)) {
            throw refusals.of(column.label() + " has a unit of time, but the arrivals' header names none."
                    + " Give theirs with --unit, such as --unit min.");
        }
        if (target != null && unit == null && (profile.colonEitherWay != null || (profile.numbers > 0 && !spelled))) {
            throw refusals.of(column.label() + " holds durations such as "
                    + Refusals.quoted(Objects.requireNonNullElse(profile.colonEitherWay, profile.example))
                    + ", and nothing says whether they are in seconds, minutes or hours. Give --unit s, min or h,"
                    + " or put each column's unit in its header.");
        }
        if (target == null) {
            return new Notation(own, mark, null, 1, Double.NaN);
        }
        if (unit != null && column.unit() == null && unit != options.unit() && !spelled) {
            notes.add(column.label() + " names no unit, and is taken to be in " + unit.symbol()
                    + " like the other times. Another can be given in its header.");
        }
        double scale = unit == null ? Double.NaN : unit.in(target).doubleValue();
        return new Notation(own, mark, unit, scale, Unit.SECOND.in(target).doubleValue());
    }

    private Mark mark(ColumnProfile profile, Column column) {
        if (options.decimal() != null) {
            return options.decimal();
        }
        Set<Mark> marks = EnumSet.copyOf(profile.marks);
        if (marks.isEmpty()) {
            Role.TIMED.forEach(role -> marks.addAll(log.of(role).marks));
        }
        if (marks.size() != 1 && profile.commaEitherWay != null) {
            throw refusals.of(column.label() + " holds " + Refusals.quoted(profile.commaEitherWay)
                    + ", whose comma could mark decimals or thousands. Give --decimal comma or --decimal point.");
        }
        // A writer of decimals gives every value three of them, or shows some with fewer.
        if (marks.isEmpty() && profile.pointEitherWay != null && profile.shortWholes && !profile.longWholes) {
            throw refusals.of(column.label() + " holds " + Refusals.quoted(profile.pointEitherWay)
                    + ", whose point could mark decimals or thousands. Give --decimal point or --decimal comma.");
        }
        return marks.equals(Set.of(Mark.COMMA)) ? Mark.COMMA : Mark.POINT;
    }

    /** Whether the first rows hold values that are too small to be points in time. */
    private boolean sinceArrival(Layout layout, Role role, Notation reader, Notation arrival) {
        int rows = 0;
        int small = 0;
        double values = 0;
        double arrivals = 0;
        for (TableLine line : layout.heading.rows()) {
            double from = size(arrival, layout.cell(line, Role.ARRIVAL));
            double value = size(reader, layout.cell(line, role));
            // Zero may stand for a blank.
            if (value > 0 && !Double.isNaN(from) && layout.flaw(line) == null) {
                rows++;
                small += (clock() ? value < HOUR && from > 2 * HOUR && from < 21 * HOUR : value < from) ? 1 : 0;
                values += value;
                arrivals += from;
            }
        }
        return log.of(role).dated == 0
                && reader.form() != TimeFormat.EPOCH
                && reader.form() != TimeFormat.SERIAL
                && 3 * small > (clock() ? 2 * rows : rows)
                && 2 * values < arrivals;
    }

    private double size(Notation notation, String cell) {
        if (!clock()) {
            return notation.amount(cell);
        }
        Stamp stamp = notation.stamp(cell);
        return stamp == null ? Double.NaN : stamp.seconds();
    }
}
