package dev.balk.app.input.periods;

import static dev.balk.app.input.periods.Clock.DAY;
import static dev.balk.app.input.periods.Clock.HOUR;
import static dev.balk.app.input.periods.Clock.MINUTE;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Value;
import dev.balk.app.input.periods.TimeCells.Times;
import dev.balk.app.input.table.Cells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a table's rows in order, and finds when each starts and ends. No row is stretched over a gap. */
final class RowTimes {
    // So many equal steps in a row are a length of their own, and not rows that are missing.
    private static final int RUN = 3;
    private static final int BETWEEN_NIGHTS = 6 * HOUR;

    /** A row on its day's clock. */
    record Timed(Row row, String day, int from, int to) {}

    private record Written(
            Row row, Value start, int from, @Nullable Value end, int to) {}

    private final Columns columns;
    private final List<String> notes;
    private final @Nullable Value closes;
    private final List<List<Written>> days = new ArrayList<>();
    private int step;

    private RowTimes(Columns columns, @Nullable Value closes, List<String> notes) {
        this.columns = columns;
        this.closes = closes;
        this.notes = notes;
    }

    /** The rows of each day. The model's closing time may cut a day's last row short. */
    static List<List<Timed>> of(List<Row> rows, Columns columns, @Nullable Value closes, List<String> notes) {
        RowTimes times = new RowTimes(columns, closes, notes);
        times.read(rows);
        times.step = times.commonStep();
        return times.days.stream().map(times::timed).toList();
    }

    private void read(List<Row> rows) {
        List<Heading> timed = columns.end == null ? List.of(columns.start) : List.of(columns.start, columns.end);
        TimeCells cells = new TimeCells(
                rows.stream()
                        .flatMap(row ->
                                timed.stream().map(column -> row.cell(column).text()))
                        .toList(),
                notes);
        Map<String, List<Written>> byDay = new LinkedHashMap<>();
        for (Row row : rows) {
            Value start = row.cell(columns.start);
            Times times = cells.read(start);
            Value end = columns.end == null ? null : row.cell(columns.end);
            Written written = end != null && !Cells.missing(end.text())
                    ? new Written(
                            row, start, times.from() % DAY, end, cells.read(end).from())
                    : times.to() != null
                            ? new Written(row, start, times.from() % DAY, start, times.to())
                            : new Written(row, start, times.from() % DAY, null, 0);
            byDay.computeIfAbsent(Days.key(row.day()), day -> new ArrayList<>()).add(written);
        }
        List<List<Written>> given = List.copyOf(byDay.values());
        double[] dates =
                Days.dates(given.stream().map(day -> day.get(0).row().day()).toList());
        IntStream.range(0, given.size())
                .boxed()
                .sorted(Comparator.comparingDouble(day -> dates.length == 0 ? 0 : dates[day]))
                .forEach(day -> days.add(onOneClock(given.get(day))));
    }

    /** A day's rows from the earliest, with times that go on counting past midnight. */
    private static List<Written> onOneClock(List<Written> rows) {
        if (rows.size() > 2 && IntStream.range(1, rows.size()).allMatch(i -> rows.get(i).from < rows.get(i - 1).from)) {
            Collections.reverse(rows);
        }
        Map<Integer, Written> seen = new HashMap<>();
        List<Written> day = new ArrayList<>();
        for (Written row : rows) {
            Written same = seen.put(row.from, row);
            if (same != null) {
                String label = row.row.day();
                throw row.start.refuse(
                        "the time is a duplicate of that " + same.start.origin().mention()
                                + (label.isEmpty()
                                        ? ". Keep one row for each period, and for a week add a column named day."
                                        : ", on " + Echo.value(label)
                                                + ". Keep one row for each period, and give each day its own name or date."));
            }
            Written last = day.isEmpty() ? null : day.get(day.size() - 1);
            int from = last == null ? row.from : Clock.after(last.from, row.from);
            if (last != null && (from < 0 || from >= day.get(0).from + DAY)) {
                throw row.start.refuse("it is out of order, since " + mention(last.start) + ". Sort the rows by time."
                        + Clock.afternoon(last.from, row.from));
            }
            day.add(new Written(row.row, row.start, from, row.end, row.to));
        }
        return day;
    }

    /** The most frequent distance between starts, and the shortest of several; 0 if no day has two rows. */
    private int commonStep() {
        Map<Integer, Integer> counts = new TreeMap<>();
        for (List<Written> day : days) {
            IntStream.range(0, day.size() - 1).forEach(i -> counts.merge(step(day, i), 1, Integer::sum));
        }
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static int step(List<Written> day, int row) {
        return day.get(row + 1).from - day.get(row).from;
    }

    private List<Timed> timed(List<Written> day) {
        List<Timed> timed = new ArrayList<>();
        for (int i = 0; i < day.size(); i++) {
            Written row = day.get(i);
            Value end = row.end;
            int to = end != null ? stated(day, i, end) : i + 1 < day.size() ? row.from + length(day, i) : last(day);
            timed.add(new Timed(row.row, day.get(0).row.day(), row.from, to));
        }
        return timed;
    }

    private int stated(List<Written> day, int index, Value end) {
        Written row = day.get(index);
        int next = index + 1 < day.size() ? day.get(index + 1).from : day.get(0).from + DAY;
        int to = row.to == row.from % DAY && row.to != 0 ? -1 : Clock.after(row.from, row.to % DAY);
        if (to < 0) {
            throw end.refuse("a period must end after it starts, at " + Clock.start(row.from) + ". Give a later time."
                    + Clock.afternoon(row.from, row.to));
        }
        // Some tables name a period's last minute or second, as in 08:00-08:29.
        int rest = Stream.of(1, MINUTE)
                .filter(unit -> (to + unit - row.from) % (5 * MINUTE) == 0 && to + unit <= next)
                .findFirst()
                .orElse(0);
        if (to > next) {
            throw end.refuse("it overlaps the period that starts at " + Clock.start(next)
                    + ". End it by then, or remove the row if it is a total.");
        }
        return to + rest;
    }

    private int length(List<Written> day, int index) {
        int length = step(day, index);
        if (length == step || isRun(day, index)) {
            return length;
        }
        // A night shift leaves the middle of a date empty.
        if (length >= BETWEEN_NIGHTS
                && day.get(0).from == 0
                && index > 1
                && step(day, index - 1) == step
                && day.get(day.size() - 1).from + step == DAY) {
            return step;
        }
        Written row = day.get(index);
        throw day.get(index + 1)
                .start
                .refuse("it comes " + Clock.length(length) + " after " + Clock.start(row.from) + " "
                        + row.start.origin().mention() + ", where other rows are " + Clock.length(step) + " apart. "
                        + (length > step
                                ? "Add the rows that are missing, with 0 or closed for their demand, or"
                                : "Mend the time, or")
                        + " give each row's end in a column named end.");
    }

    private static boolean isRun(List<Written> day, int index) {
        return IntStream.rangeClosed(Math.max(0, index - RUN + 1), Math.min(index, day.size() - 1 - RUN))
                .anyMatch(first -> IntStream.range(first, first + RUN).allMatch(i -> step(day, i) == step(day, index)));
    }

    private int last(List<Written> day) {
        int index = day.size() - 1;
        Written row = day.get(index);
        int usual = index > 0 && isRun(day, index - 1) ? step(day, index - 1) : step;
        int closing = closes == null ? -1 : Clock.after(row.from, Clock.of(closes) % DAY);
        if (closing > 0 && (usual == 0 || closing <= row.from + usual)) {
            return closing;
        }
        if (usual == 0) {
            throw row.start.refuse(
                    "nothing says when the period ends. Write it like 08:00-08:30, or add a column named end.");
        }
        return Math.min(row.from + usual, day.get(0).from + DAY);
    }

    private static String mention(Value value) {
        return value + " " + value.origin().mention();
    }
}
