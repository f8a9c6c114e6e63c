package dev.balk.app.input.log.totals;

import static dev.balk.app.input.periods.Clock.DAY;
import static dev.balk.app.input.periods.Clock.HOUR;
import static dev.balk.app.input.periods.Clock.MINUTE;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.periods.Clock;
import dev.balk.app.input.periods.TimeCells;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.DayRollover;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds when each row of a report starts, and keeps one row for each time. */
final class Periods {
    final boolean dated;

    private final Findings findings;
    private final ReportDays days;
    private final TimeCells cells;
    private final List<Period> placed = new ArrayList<>();

    Periods(List<ReportRow> rows, LogOptions options, Refusals refusals, Findings findings) {
        this.findings = findings;
        if (rows.stream().allMatch(row -> row.start().matches("\\d\\d?"))) {
            rows.stream()
                    .filter(row -> Integer.parseInt(row.start()) > 24)
                    .findFirst()
                    .ifPresent(row -> {
                        throw row.value(timeColumn(row), row.start())
                                .refuse(
                                        "it is the number of a period, and no time of day. Write each start like 08:30.");
                    });
        }
        cells = new TimeCells(
                rows.stream()
                        .flatMap(row -> Stream.of(row.start(), row.end()))
                        .distinct()
                        .toList(),
                findings.notes());
        boolean wholeDays =
                rows.stream().allMatch(row -> row.end().isEmpty() && row.start().matches("|.* 0?0:00(?::00)?"));
        days = new ReportDays(
                rows.stream().map(ReportRow::day).toList(), options.dateOrder(), wholeDays, refusals, findings);
        dated = days.dated;
        int turns = 0;
        for (ReportRow row : rows) {
            double day = days.number(row.day());
            if (Double.isNaN(day)) {
                findings.skipped()
                        .add(row.remark(
                                row.day().isEmpty()
                                        ? "it has no date"
                                        : Refusals.quoted(row.day()) + " is not a date"));
                continue;
            }
            Period period = place(row, day + turns);
            Period last = placed.isEmpty() ? period : placed.get(placed.size() - 1);
            if (last.day() == period.day() && period.seconds() < last.seconds()) {
                if (last.seconds() / HOUR == 12
                        && period.seconds() / HOUR == 1
                        && !row.start().matches("(?i).*[ap]\\.?m.*")) {
                    throw row.value(timeColumn(row), row.start())
                            .refuse("it follows " + Clock.start(last.seconds()) + ", so the clock has 12 hours. Write"
                                    + " the times with AM and PM, or up to 24:00.");
                }
                if (!dated && options.days() == DayRollover.Days.MANY) {
                    turns++;
                    period = period.moved(DAY);
                }
            }
            placed.add(period);
        }
    }

    private static ReportColumn timeColumn(ReportRow row) {
        ReportColumns columns = row.report().columns;
        return columns.get(
                columns.has(Measure.PERIOD) ? Measure.PERIOD : columns.has(Measure.END) ? Measure.END : Measure.DATE);
    }

    private Period place(ReportRow row, double day) {
        String text = row.start().isEmpty() ? row.end() : row.start();
        if (text.isEmpty()) {
            return new Period(row, day, 0, Double.NaN, Double.NaN);
        }
        TimeCells.Times times = cells.read(row.value(timeColumn(row), text));
        Period period =
                new Period(row, day, 0, times.to() == null ? offset(text) : Double.NaN, Double.NaN).moved(times.from());
        if (times.to() != null) {
            return period.lasting(length(times.to() - times.from()));
        }
        if (row.start().isEmpty() || row.end().isEmpty()) {
            return period;
        }
        ReportColumn column = Objects.requireNonNullElse(row.report().columns.find(Measure.END), timeColumn(row));
        int to = cells.read(row.value(column, row.end())).from();
        String lastDay = TimeCells.dayIn(row.end());
        if (dated && !lastDay.isEmpty()) {
            double zone = Double.isNaN(offset(row.end())) || Double.isNaN(period.offset())
                    ? period.offset()
                    : offset(row.end());
            double length = new Period(row, days.number(lastDay), to, zone, 0).start() - period.start();
            if (!(length > 0)) {
                throw row.value(column, row.end())
                        .refuse("a period must end after it starts. Mend it, or give --period-end none.");
            }
            return period.lasting(whole(length));
        }
        // In 1:00 and 1:30 PM, both are in the afternoon.
        String range = row.start() + "-" + row.end();
        int from = row.end().matches("(?i).*[ap]\\.?m\\.?") && TimeCells.isTime(range)
                ? cells.read(row.value(column, range)).from()
                : times.from();
        return period.moved(from - times.from()).lasting(length(to - from));
    }

    private static double offset(String text) {
        Stamp stamp = Stamps.parse(text);
        return stamp == null ? Double.NaN : stamp.offset();
    }

    private static double length(int difference) {
        return whole(Math.floorMod(difference - 1, DAY) + 1);
    }

    // Some reports name a period's last minute or second, as in 08:00-08:29.
    private static double whole(double length) {
        return (length + 1) % MINUTE == 0
                ? length + 1
                : (length + MINUTE) % (5 * MINUTE) == 0 ? length + MINUTE : length;
    }

    /** The periods in order. Two rows for one time are refused, unless one merely repeats the other. */
    List<Period> distinct() {
        placed.sort(Comparator.comparingDouble(Period::start));
        List<Period> kept = new ArrayList<>();
        for (Period period : placed) {
            Period last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last == null || last.start() < period.start()) {
                kept.add(period);
            } else if (last.row().report() != period.row().report()) {
                throw ofTwoSheets(last, period);
            } else if (last.row().line().cells().equals(period.row().line().cells())
                    && !last.row().day().isEmpty()) {
                findings.skipped()
                        .add(period.row()
                                .remark("it repeats line " + last.row().line().number()));
            } else if (dated && endsSummerTime(period)) {
                findings.skipped().add(period.row().remark("it is in the hour that comes twice when summer time ends"));
            } else {
                throw twice(last, period);
            }
        }
        return kept;
    }

    private static boolean endsSummerTime(Period period) {
        LocalDate date = LocalDate.ofEpochDay((long) period.day());
        return date.getDayOfWeek() == DayOfWeek.SUNDAY
                && List.of(4, 10, 11).contains(date.getMonthValue())
                && period.seconds() >= HOUR
                && period.seconds() < 4 * HOUR;
    }

    static BadInput ofTwoSheets(Period one, Period other) {
        return other.row()
                .report()
                .refusals
                .of("it covers the same time as the sheet "
                        + Refusals.quoted(
                                String.valueOf(one.row().report().table.sheet()))
                        + ". Choose one with --sheet.");
    }

    /** The unused columns that tell two rows apart, with those of words first. */
    private Stream<ReportColumn> telling(Period one, Period other) {
        ReportColumns columns = one.row().report().columns;
        return columns.all.stream()
                .filter(column -> column.measure() == null && columns.isFree(column))
                .filter(column -> !one.row()
                        .cell(column)
                        .text()
                        .equals(other.row().cell(column).text()))
                .filter(column ->
                        !Cells.temporal(one.row().cell(column).text().replace("%", "")) || numbersQueues(column))
                .sorted(Comparator.comparing(column -> column.column().holdsTimes()));
    }

    /** Whether a column of numbers has a few values, each with about as many rows, and no time twice under one. */
    private boolean numbersQueues(ReportColumn column) {
        Map<String, List<Period>> groups = placed.stream()
                .collect(Collectors.groupingBy(
                        period -> period.row().cell(column).text()));
        return groups.values().stream()
                        .allMatch(group -> group.size() > 1
                                && 2L * group.size() * groups.size() >= placed.size()
                                && group.stream().map(Period::start).distinct().count() == group.size())
                && 3 * placed.stream().map(Period::start).distinct().count() <= 2L * placed.size()
                && !column.column().holdsClockTimes();
    }

    private BadInput twice(Period one, Period other) {
        Report report = one.row().report();
        String problem = "lines " + one.row().line().number() + " and "
                + other.row().line().number() + " are for the same time";
        List<ReportRow> rows = placed.stream()
                .map(Period::row)
                .filter(row -> row.report() == report)
                .toList();
        return telling(one, other)
                .findFirst()
                .map(column -> report.several(rows, column, problem))
                .orElseGet(() -> report.refusals.of(problem + ". Keep one row for each period of one queue"
                        + (one.row().day().isEmpty()
                                ? ". If they are on different days, name the days' column with --date, or give --days many."
                                : report.columns.has(Measure.PERIOD)
                                        ? "."
                                        : ", or name the times of day with --period-start.")));
    }
}
