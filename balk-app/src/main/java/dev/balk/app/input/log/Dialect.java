package dev.balk.app.input.log;

import static dev.balk.app.input.log.Stamp.HOUR;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.Decimals.Mark;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles from the survey how each column of times is written, or refuses where two readings remain. */
final class Dialect {
    private static final List<Role> TIMED =
            Stream.concat(Role.MOMENTS.stream(), Role.SPANS.stream()).toList();

    private final Survey survey;
    private final LogOptions options;
    private final Refusals refusals;
    private final Set<String> notes;
    private final Form form;
    private final @Nullable Unit bareUnit;

    Dialect(List<Layout> layouts, Survey survey, LogOptions options, Refusals refusals, Set<String> notes) {
        this.survey = survey;
        this.options = options;
        this.refusals = refusals;
        this.notes = notes;
        Column arrival = layouts.get(0).column(Role.ARRIVAL);
        Unit own = arrival.unit();
        if (survey.of(Role.ARRIVAL).hoursLost() && !layouts.get(0).has(Role.DATE)) {
            throw refusals.of("arrivals such as " + Refusals.quoted(survey.of(Role.ARRIVAL).example)
                    + " are minutes and seconds that start again each hour, so the hours are missing. In a spreadsheet,"
                    + " format the times as hh:mm:ss and save again, or give the workbook itself.");
        }
        form = Form.ofArrivals(
                survey, options.times(), own == null || arrival.name().contains(":"), refusals);
        bareUnit = bareUnit(layouts.get(0));
        if (clock() && survey.of(Role.ARRIVAL).numbers > survey.of(Role.ARRIVAL).stamps) {
            notes.add("Arrivals such as " + Refusals.quoted(survey.of(Role.ARRIVAL).example) + " are read as "
                    + form.words + ". --times numbers reads them as they stand.");
        }
    }

    /** Whether the log's times are by the clock, and so in seconds. */
    boolean clock() {
        return form != Form.NUMBER;
    }

    /** The unit of the visits' times, if it is known. */
    @Nullable
    Unit unit() {
        return clock() ? Unit.SECOND : bareUnit;
    }

    /** Whether the arrivals carry their own dates. */
    boolean dated() {
        return form == Form.EPOCH || form == Form.SERIAL || survey.of(Role.ARRIVAL).dated > 0;
    }

    Map<Role, Notation> notations(Layout layout) {
        Map<Role, Notation> notations = new EnumMap<>(Role.class);
        Notation arrival = notation(layout, Role.ARRIVAL, form);
        for (Role role : TIMED) {
            if (role == Role.ARRIVAL) {
                notations.put(role, arrival);
            } else if (layout.has(role) && survey.of(role).filled > 0) {
                Form own = Role.SPANS.contains(role) ? null : form.beside(survey.of(role));
                if (own != null && ((clock() && own == Form.NUMBER) || sinceArrival(layout, role, own, arrival))) {
                    own = null;
                    notes.add(layout.column(role).label() + " is read as the time from the arrival to the " + role.noun
                            + ".");
                }
                try {
                    notations.put(role, notation(layout, role, own));
                } catch (BadInput doubt) {
                    if (!Role.SPANS.contains(role)
                            || !layout.has(Role.DEPARTURE)
                            || options.columns().containsKey(role)) {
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

    // The unit of numbers whose header names none.
    private @Nullable Unit bareUnit(Layout layout) {
        Unit arrivals = clock() ? null : layout.column(Role.ARRIVAL).unit();
        if (options.unit() != null || arrivals != null) {
            return options.unit() != null ? options.unit() : arrivals;
        }
        List<Column> named = TIMED.stream()
                .filter(role -> role != Role.ARRIVAL && layout.has(role) && survey.of(role).numbers > 0)
                .map(layout::column)
                .filter(column -> column.unit() != null)
                .toList();
        if (named.stream().map(Column::unit).distinct().count() == 1) {
            return named.get(0).unit();
        }
        return named.isEmpty() && form == Form.EPOCH && survey.of(Role.ARRIVAL).epochScale() == 1 ? Unit.SECOND : null;
    }

    private Notation notation(Layout layout, Role role, @Nullable Form own) {
        Evidence evidence = survey.of(role);
        Column column = layout.column(role);
        Mark mark = mark(evidence, column);
        if (own != null && own != Form.NUMBER) {
            return new Notation(own, mark, null, evidence.epochScale(), 1);
        }
        Unit unit = column.unit() == null ? bareUnit : column.unit();
        Unit target = unit();
        boolean spelled = evidence.filled > 2 * evidence.numbers && Spans.is(evidence.example);
        if (target == null && spelled && role == Role.ARRIVAL) {
            throw refusals.of("arrivals such as " + Refusals.quoted(evidence.example)
                    + " are times since some start. Give the log's unit with --unit, such as --unit min.");
        }
        if (target == null && (unit != null || spelled)) {
            throw refusals.of(column.label() + " has a unit of time, but the arrivals' header names none."
                    + " Give the log's unit with --unit, such as --unit min.");
        }
        if (target != null && unit == null && (evidence.colonEitherWay != null || (evidence.numbers > 0 && !spelled))) {
            throw refusals.of(column.label() + " holds durations such as "
                    + Refusals.quoted(Objects.requireNonNullElse(evidence.colonEitherWay, evidence.example))
                    + ", and nothing says whether they are in seconds, minutes or hours. Give --unit s, min or h.");
        }
        if (target == null) {
            return new Notation(own, mark, null, 1, Double.NaN);
        }
        if (unit != null && column.unit() == null && options.unit() == null && !spelled) {
            notes.add(column.label() + " names no unit, and is taken to be in " + unit.symbol()
                    + " like the other times. --unit gives another.");
        }
        double scale = unit == null ? Double.NaN : unit.in(target).doubleValue();
        return new Notation(own, mark, unit, scale, Unit.SECOND.in(target).doubleValue());
    }

    private Mark mark(Evidence evidence, Column column) {
        if (options.decimal() != null) {
            return options.decimal();
        }
        Set<Mark> marks = EnumSet.copyOf(evidence.marks);
        if (marks.isEmpty()) {
            TIMED.forEach(role -> marks.addAll(survey.of(role).marks));
        }
        if (marks.size() != 1 && evidence.commaEitherWay != null) {
            throw refusals.of(column.label() + " holds " + Refusals.quoted(evidence.commaEitherWay)
                    + ", whose comma could mark decimals or thousands. Give --decimal comma or --decimal point.");
        }
        // A writer of decimals gives every value three of them, or shows some with fewer.
        if (marks.isEmpty() && evidence.pointEitherWay != null && evidence.shortWholes && !evidence.longWholes) {
            throw refusals.of(column.label() + " holds " + Refusals.quoted(evidence.pointEitherWay)
                    + ", whose point could mark decimals or thousands. Give --decimal point or --decimal comma.");
        }
        return marks.equals(Set.of(Mark.COMMA)) ? Mark.COMMA : Mark.POINT;
    }

    /** Whether the first rows hold values that are too small to be points in time. */
    private boolean sinceArrival(Layout layout, Role role, Form own, Notation arrival) {
        Notation reader = notation(layout, role, own);
        int rows = 0;
        int small = 0;
        double values = 0;
        double arrivals = 0;
        for (LogLine line : layout.heading.rows()) {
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
        return survey.of(role).dated == 0
                && own != Form.EPOCH
                && own != Form.SERIAL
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
