package dev.balk.app.input.log.columns;

import dev.balk.app.input.Unit;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.Decimals.Mark;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The units of numbers whose header names none; null where nothing settles them. Points in time share an axis, and so
 * a unit. A duration never takes the unit of another column: waits in minutes often stand beside services in seconds.
 *
 * @param log that of the visits' times
 */
record BareUnits(
        @Nullable Unit log, @Nullable Unit points, @Nullable Unit durations) {
    // The least step from one unit to the next, that from hours to days.
    private static final double NEXT_UNIT = 24;

    // Not all, since times are rounded and the staff change.
    private static final double MOST_PAIRS = 0.8;

    private record SampleRow(double arrival, boolean waited, double length) {}

    static BareUnits byTheClock(@Nullable Unit stated) {
        return new BareUnits(Unit.SECOND, null, stated);
    }

    /**
     * For a log of plain numbers.
     *
     * @param isPoint whether the column for the start or the departure holds points in time
     */
    static BareUnits of(Layout layout, LogProfile log, @Nullable Unit stated, Mark mark, Predicate<Role> isPoint) {
        List<Role> filled = Role.TIMED.stream()
                .filter(role -> layout.has(role) && log.of(role).filled > 0)
                .toList();
        Predicate<Role> onAxis = role -> role == Role.ARRIVAL || (Role.MOMENTS.contains(role) && isPoint.test(role));
        Unit own = layout.column(Role.ARRIVAL).unit();
        Unit axis = own != null ? own : shared(layout, filled.stream().filter(onAxis));
        if (stated != null) {
            // Beside a bare duration, the option is meant for that.
            boolean forDurations = Stream.concat(
                            filled.stream().filter(Role.DURATIONS::contains).map(layout::column),
                            layout.heading.columns().stream().filter(ColumnMatcher::isDuration))
                    .anyMatch(column -> column.unit() == null);
            return new BareUnits(stated, axis != null && forDurations ? axis : stated, stated);
        }
        if (axis == null && !layout.hasGaps()) {
            List<Role> durations = filled.stream().filter(onAxis.negate()).toList();
            Unit unit = shared(layout, durations.stream());
            axis = unit != null && waitsShow(stays(layout, durations, unit, mark)) ? unit : null;
        }
        return new BareUnits(axis, axis, null);
    }

    private static @Nullable Unit shared(Layout layout, Stream<Role> roles) {
        List<Column> named =
                roles.map(layout::column).filter(each -> each.unit() != null).toList();
        return named.stream().map(Column::unit).distinct().count() == 1
                ? named.get(0).unit()
                : null;
    }

    /** The first rows, if the arrivals are in the durations' unit. */
    private static List<SampleRow> stays(Layout layout, List<Role> durations, Unit unit, Mark mark) {
        Notation notation = Notation.asWritten(mark, unit);
        List<SampleRow> stays = new ArrayList<>();
        for (TableLine line : layout.heading.rows()) {
            ToDoubleFunction<List<Role>> firstOf = roles -> roles.stream()
                    .filter(role ->
                            durations.contains(role) && layout.column(role).unit() == unit)
                    .mapToDouble(role -> notation.amount(layout.cell(line, role)))
                    .findFirst()
                    .orElse(Double.NaN);
            double arrival = notation.amount(layout.cell(line, Role.ARRIVAL));
            double wait = firstOf.applyAsDouble(List.of(Role.START, Role.WAIT));
            double whole = firstOf.applyAsDouble(List.of(Role.DEPARTURE, Role.STAY));
            double length = Double.isNaN(whole) ? wait + firstOf.applyAsDouble(List.of(Role.SERVICE)) : whole;
            if (!Double.isNaN(arrival + length) && layout.flaw(line) == null) {
                stays.add(new SampleRow(arrival, wait > 0, length));
            }
        }
        stays.sort(Comparator.comparingDouble(SampleRow::arrival));
        return stays;
    }

    /**
     * One who waits has found somebody there, which must hold in this unit and fail in the next larger one. They have also
     * found more there than one who does not wait, which fails if the arrivals are in a smaller unit.
     */
    private static boolean waitsShow(List<SampleRow> stays) {
        return waitedAlone(stays, 1) < 0.25 && waitedAlone(stays, NEXT_UNIT) > 0.5 && waitersFoundMore(stays);
    }

    private static boolean waitersFoundMore(List<SampleRow> stays) {
        Map<Boolean, List<Long>> found = stays.stream()
                .collect(Collectors.partitioningBy(
                        SampleRow::waited,
                        Collectors.mapping(
                                stay -> stays.stream()
                                        .filter(other -> other.arrival() < stay.arrival()
                                                && other.arrival() + other.length() > stay.arrival())
                                        .count(),
                                Collectors.toList())));
        List<Long> prompt = found.getOrDefault(false, List.of());
        List<Long> waiters = found.getOrDefault(true, List.of());
        long more = waiters.stream()
                .mapToLong(seen -> prompt.stream().filter(other -> other < seen).count())
                .sum();
        return (double) more >= MOST_PAIRS * waiters.size() * prompt.size();
    }

    /** The share of those who waited that found nobody, with the arrivals this many times as far apart; or NaN. */
    private static double waitedAlone(List<SampleRow> stays, double stretch) {
        double waited = 0;
        double alone = 0;
        double emptyAt = Double.NEGATIVE_INFINITY;
        for (SampleRow stay : stays) {
            double arrival = stretch * stay.arrival();
            waited += stay.waited() ? 1 : 0;
            alone += stay.waited() && arrival >= emptyAt ? 1 : 0;
            emptyAt = Math.max(emptyAt, arrival + stay.length());
        }
        return alone / waited;
    }
}
