package dev.balk.app.input.periods;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Value;
import dev.balk.app.input.periods.Heading.Holds;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.Decimals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells the rows that are periods from totals, headings and footnotes, and gives each its day. */
public final class Rows {
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(?:.*[^a-z])?(?:(?:sub|grand)?totals?|totale|totaal|sum|summe|gesamt\\w*|average|avg|mean|overall|all"
                    + "|min|minimum|max|maximum)(?:[^a-z].*)?");
    private static final int MOST_LISTED = 10;
    private static final int LONGEST_DAY = 100;

    private final Columns columns;
    private final Origin table;
    private final List<Row> rows = new ArrayList<>();
    private final List<Integer> skipped = new ArrayList<>();
    /** What each day column last held, since it may be filled only where it changes. */
    private final List<String> dayParts;

    private String heading = "";
    private double sum;
    private double sumOfDay;

    private Rows(Columns columns, Origin table) {
        this.columns = columns;
        this.table = table;
        dayParts = new ArrayList<>(Collections.nCopies(columns.days.size(), ""));
    }

    static List<Row> of(Columns columns, Origin table, List<String> notes) {
        Rows rows = new Rows(columns, table);
        // Where days are set off by headings, the first stands above the header.
        if (!columns.above.isEmpty() && columns.below.stream().anyMatch(Rows::isDayHeading)) {
            TableLine last = columns.above.get(columns.above.size() - 1);
            rows.heading = isDayHeading(last) ? last.firstFilled(0) : "";
        }
        columns.below.forEach(rows::add);
        if (rows.rows.isEmpty()) {
            throw table.refuse("no row has a time in the column " + columns.start + ". Give times like 08:00.");
        }
        if (!rows.skipped.isEmpty()) {
            notes.add("Totals and remarks are left out: " + (rows.skipped.size() == 1 ? "line " : "lines ")
                    + rows.skipped.stream()
                            .limit(MOST_LISTED)
                            .map(String::valueOf)
                            .collect(Collectors.joining(", "))
                    + (rows.skipped.size() > MOST_LISTED ? " and more." : "."));
        }
        return rows.rows;
    }

    /** Whether a cell has a word such as total or average. */
    public static boolean namesTotal(String cell) {
        return cell.length() < 100
                && !Cells.temporal(cell)
                && TOTAL.matcher(cell).matches();
    }

    private static boolean isDayHeading(TableLine line) {
        return line.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1 && Days.isOne(line.firstFilled(0));
    }

    private void add(TableLine line) {
        String start = line.cell(columns.start.index());
        if (start.equalsIgnoreCase(columns.header.cell(columns.start.index())) && Columns.named(line) > 0) {
            return;
        }
        if (isDayHeading(line)) {
            heading = line.firstFilled(0);
            Collections.fill(dayParts, "");
            return;
        }
        if (isNoPeriod(line, start)) {
            skipped.add(line.number());
            return;
        }
        Origin origin = table.at(line.number());
        if (!line.firstFilled(columns.header.width()).isEmpty()
                && !Cells.missing(line.cell(columns.header.width()))
                && Cells.temporal(line.cell(columns.header.width()))) {
            throw origin.refuse("the row has more cells than the header has names, ending in "
                    + Echo.value(line.firstFilled(columns.header.width()))
                    + ". If a number like 1,200 was split at its comma, write 1200. Otherwise name the column.");
        }
        String day = day(line, start);
        if (day.length() > LONGEST_DAY) {
            throw origin.refuse("the day is " + Echo.value(day) + ": a name is limited to " + LONGEST_DAY
                    + " characters. Give a shorter one.");
        }
        if (columns.demand.isEmpty() || columns.demand.get(0).holds() != Holds.ONE_DAY) {
            if (!rows.isEmpty() && rows.get(rows.size() - 1).day().isEmpty() && !day.isEmpty()) {
                throw rows.get(0)
                        .origin()
                        .refuse("the row has no day, but line " + line.number() + " has " + Echo.value(day)
                                + ". Give the first row of each day its day.");
            }
            sumOfDay = rows.isEmpty() || rows.get(rows.size() - 1).day().equals(day) ? sumOfDay : 0;
            rows.add(new Row(origin, line, day, columns.demand.isEmpty() ? null : columns.demand.get(0)));
        } else {
            columns.demand.forEach(column -> rows.add(new Row(origin, line, column.name(), column)));
        }
        double demand = demand(line);
        sum += Double.isNaN(demand) ? 0 : demand;
        sumOfDay += Double.isNaN(demand) ? 0 : demand;
    }

    private boolean isNoPeriod(TableLine line, String start) {
        boolean total = columns.days.stream()
                .map(day -> line.cell(day.index()))
                .anyMatch(cell -> cell.matches("(?i).*(?:total|summe|gesamt).*"));
        if (total || TimeCells.isTime(start)) {
            return total;
        }
        if (line.cells().stream().anyMatch(Rows::namesTotal)) {
            return true;
        }
        double demand = demand(line);
        if (Double.isNaN(demand)) {
            // What starts with a digit is more likely a time gone wrong than a remark.
            return start.isEmpty() || !Character.isDigit(start.charAt(0)) || start.matches("\\d++ \\p{L}{4}.*");
        }
        boolean sums = rows.size() > 1 && (isNear(demand, sum) || isNear(demand, sumOfDay));
        if (!sums && Cells.missing(start)) {
            throw new Value(table.at(line.number()), columns.start.key(), start)
                    .refuse(
                            "the row has demand, and it is not the sum of those above. Give it its time, or write total.");
        }
        return sums && (start.isEmpty() || !Character.isDigit(start.charAt(0)));
    }

    // The rows may be rounded where their total is not.
    private boolean isNear(double demand, double total) {
        return Math.abs(demand - total) <= 0.01 * total;
    }

    private double demand(TableLine line) {
        return columns.demand.isEmpty()
                ? Double.NaN
                : Decimals.parse(line.cell(columns.demand.get(0).index()), Decimals.Mark.POINT);
    }

    private String day(TableLine line, String start) {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < dayParts.size(); i++) {
            String cell = line.cell(columns.days.get(i).index());
            dayParts.set(i, Cells.missing(cell) || cell.equals("\"") ? dayParts.get(i) : TimeCells.withoutTime(cell));
            parts.add(dayParts.get(i));
        }
        String own = TimeCells.dayIn(start);
        heading = own.isEmpty() ? heading : own;
        if (parts.stream().noneMatch(part -> part.equals(heading) || Days.dates(List.of(part)).length > 0)) {
            parts.add(heading);
        }
        parts.removeIf(String::isEmpty);
        // A weekday before its date still reads as that date.
        parts.sort((a, b) -> Boolean.compare(Days.weekday(a) < 0, Days.weekday(b) < 0));
        return String.join(" ", parts);
    }
}
