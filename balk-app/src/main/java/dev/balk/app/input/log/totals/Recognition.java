package dev.balk.app.input.log.totals;

import dev.balk.app.input.periods.Clock;
import dev.balk.app.input.periods.Days;
import dev.balk.app.input.periods.TimeCells;
import dev.balk.app.input.time.Dates;
import dev.balk.app.input.time.Stamps;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells from its first rows whether a table holds totals: it counts customers, and its times are round. */
final class Recognition {
    private Recognition() {}

    static boolean holdsTotals(ReportColumns columns) {
        List<ReportColumn> counts = Stream.of(Measure.OFFERED, Measure.ANSWERED, Measure.ABANDONED)
                .flatMap(measure -> columns.candidates(measure).stream())
                // A customer's own row has 0 or 1 there.
                .filter(column ->
                        column.column().sample().stream().anyMatch(cell -> !cell.matches("[01](?:\\.0*)?|\\D*")))
                .sorted(Comparator.comparingInt(ReportColumn::rank).reversed())
                .toList();
        if (counts.isEmpty()) {
            return false;
        }
        List<ReportColumn> times = Stream.of(Measure.PERIOD, Measure.END, Measure.DATE)
                .flatMap(measure -> columns.candidates(measure).stream())
                .toList();
        if (times.isEmpty() && !columns.all.get(0).column().holdsDates()) {
            return false;
        }
        List<ReportColumn> when = times.isEmpty() ? columns.all.subList(0, 1) : times;
        boolean twoCounts =
                counts.stream().map(ReportColumn::measure).distinct().count() > 1
                        || !columns.candidates(Measure.SHARE_ABANDONED).isEmpty();
        boolean summed = Stream.of(Measure.values())
                .filter(Measure::isTime)
                .flatMap(measure -> columns.candidates(measure).stream())
                .anyMatch(column -> column.basis() == Basis.MEAN);
        List<String> starts = when.get(0).column().sample();
        // Small plain numbers are hours of the day only under such a name.
        boolean hours = when.get(0).measure() == Measure.PERIOD
                || (twoCounts && when.get(0).measure() == Measure.DATE);
        if ((!hours && starts.stream().allMatch(cell -> cell.matches("[\\d.,]{1,4}")))
                || !(mostlyRound(starts, 5 * Clock.MINUTE)
                        || (mostlyRound(starts, Clock.MINUTE) && isEven(starts) && (twoCounts || summed)))
                || (when.get(0).measure() != Measure.PERIOD
                        && columns.all.stream().anyMatch(Recognition::holdsMoments))) {
            return false;
        }
        if (twoCounts || summed) {
            return true;
        }
        // One count alone may be the size of a party. Its log then has a wait, a service or a departure as well.
        List<String> count = counts.get(0).column().sample();
        boolean serial = count.stream().distinct().count() == count.size()
                && count.get(0).matches("[01]");
        return counts.get(0).rank() >= Meaning.PLAIN
                && !serial
                && (isEven(starts)
                        || columns.all.stream()
                                .noneMatch(column -> column.measure() != null
                                        && column.measure().isTime()))
                && columns.all.stream()
                        .filter(column -> column.measure() != Measure.DATE
                                && column.index() != when.get(0).index())
                        .allMatch(column -> column.measure() == Measure.END
                                ? mostlyRound(column.column().sample(), Clock.MINUTE) && isPaired(when.get(0), column)
                                : counts.get(0).rank() > Meaning.PLAIN || !isOfOneCustomer(column));
    }

    /** Whether most rows are as far from the next as that is from the one after it. */
    private static boolean isEven(List<String> starts) {
        double[] times = starts.stream()
                .distinct()
                .map(cell -> Stamps.parse(PeriodCells.plain(cell)))
                .mapToDouble(stamp -> stamp == null || !stamp.hasTime() ? 0 : stamp.seconds())
                .toArray();
        long even = IntStream.range(2, times.length)
                .filter(i -> times[i] - times[i - 1] == times[i - 1] - times[i - 2])
                .count();
        return 3 * even >= 2L * (times.length - 2) && times.length > 2;
    }

    private static boolean holdsMoments(ReportColumn column) {
        return isOfOneCustomer(column)
                && !column.column().name().matches("(?i).*(?:max|longest|avg|average|total).*")
                && !mostlyRound(column.column().sample(), 5 * Clock.MINUTE);
    }

    private static boolean isOfOneCustomer(ReportColumn column) {
        return column.column().holdsClockTimes()
                && (column.measure() == null || !column.measure().isTime());
    }

    /** Whether periods mostly end where the next starts. */
    private static boolean isPaired(ReportColumn start, ReportColumn end) {
        List<String> starts = start.column().sample();
        List<String> ends = end.column().sample();
        return 2
                        * ends.stream()
                                .filter(cell -> starts.contains(cell) || cell.matches(".*[49](?::59)?"))
                                .count()
                > ends.size();
    }

    private static boolean mostlyRound(List<String> cells, int step) {
        long round = cells.stream()
                .map(PeriodCells::plain)
                .filter(cell -> cell.contains(":")
                        ? TimeCells.isTime(cell)
                                && cell.matches(
                                        step == Clock.MINUTE
                                                ? "[^:]*:\\d\\d(?::(?:00|59)(?:\\.\\d++)?)?(?![:\\d]).*"
                                                : "[^:]*:\\d[05](?::00(?:\\.0++)?)?(?![:\\d]).*")
                        : Dates.alone(cell) != null
                                || TimeCells.isClock(cell)
                                || Days.weekday(cell) >= 0
                                || cell.matches("\\d\\d?(?:[.,]?(?:00?|15|30|45|5))?"))
                .count();
        return 4 * round >= 3L * cells.size() && round > 0;
    }
}
