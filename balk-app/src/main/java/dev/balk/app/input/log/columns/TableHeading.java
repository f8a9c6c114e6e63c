package dev.balk.app.input.log.columns;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Unit;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's header row and its columns.
 *
 * @param line the header's number, or 0 if there is none
 * @param rows the first rows below it
 */
public record TableHeading(int line, List<Column> columns, List<TableLine> rows) {
    private static final int DEEPEST = 100;
    private static final int SAMPLE = 200;

    /** Picks the row that names the most columns; failing that, the last row of words above the data. */
    public static TableHeading find(List<TableLine> head, Collection<String> named, Refusals refusals) {
        List<String> wanted = named.stream().map(TableHeading::fold).toList();
        int best = -1;
        long most = 1;
        int firstData = -1;
        for (int i = 0; i < Math.min(DEEPEST, head.size()); i++) {
            if (holdsData(head.get(i))) {
                firstData = firstData < 0 ? i : firstData;
                continue;
            }
            long score = head.get(i).cells().stream()
                    .mapToLong(cell -> wanted.contains(fold(cell)) ? 2 : known(cell) ? 1 : 0)
                    .sum();
            // Of two rows that are as good, the lower is nearer the data, unless it repeats the header inside it.
            if (score > most || (score == most && best >= 0 && firstData < 0)) {
                most = score;
                best = i;
            }
        }
        if (best < 0 && firstData < 0 && head.stream().anyMatch(TableHeading::holdsData)) {
            throw refusals.of("it has no header in its first " + DEEPEST + " rows. Remove the rows above the header.");
        }
        if (best < 0 && firstData < 0) {
            // A list of arrivals has one time in each row.
            firstData = IntStream.range(0, Math.min(DEEPEST, head.size()))
                    .filter(i -> head.get(i).cells().stream().anyMatch(Cells::temporal))
                    .findFirst()
                    .orElse(-1);
        }
        if (best < 0) {
            best = firstData < 0 ? 0 : firstData - 1;
            best -= best > 0 && isUnits(head.get(best)) ? 1 : 0;
        }
        TableLine header = best < 0 || head.isEmpty() ? new TableLine(0, List.of()) : head.get(best);
        List<TableLine> rows = head.subList(Math.min(best + 1, head.size()), head.size());
        return new TableHeading(header.number(), columns(header, rows), rows);
    }

    public static boolean holdsData(TableLine line) {
        return line.cells().stream().filter(Cells::temporal).count() >= 2;
    }

    /** The column with this name or number. */
    public Column named(String option, String given, Refusals refusals) {
        String name = Cells.clean(given);
        List<Column> found =
                columns.stream().filter(each -> each.name().equals(name)).toList();
        if (found.isEmpty()) {
            found = columns.stream()
                    .filter(each -> fold(each.name()).equals(fold(name)))
                    .toList();
        }
        if (found.isEmpty() && name.matches("[1-9]\\d{0,4}") && Integer.parseInt(name) <= columns.size()) {
            found = List.of(columns.get(Integer.parseInt(name) - 1));
        }
        if (found.size() == 1) {
            if (uncalculated(found.get(0))) {
                throw refusals.of(found.get(0).label() + Cells.HOLDS_FORMULAS);
            }
            return found.get(0);
        }
        String hint = Spelling.nearest(name, columns.stream().map(Column::name).toList())
                .map(near -> " Did you mean " + Refusals.quoted(near) + "?")
                .orElse("");
        throw refusals.of(option + " is " + Echo.value(name) + ": "
                + (found.isEmpty() ? "there is no such column." + hint : "several columns have that name.") + " "
                + described() + " Give a column's name or number.");
    }

    /** The text by which an option names a column: its name, or its number if that would not do. */
    public String handle(Column column) {
        boolean plain = column.name().matches("\\p{L}[\\p{L}\\p{N} _.()/-]{0,59}")
                && !column.name().equalsIgnoreCase(LogOptions.NONE)
                && columns.stream()
                                .filter(each -> each.name().equals(column.name()))
                                .count()
                        == 1;
        return plain ? column.name() : String.valueOf(column.index() + 1);
    }

    /** Whether a row is a title or the header, and so no part of the data. */
    public boolean includes(TableLine row) {
        return row.number() == line || (row.number() < line && !holdsData(row));
    }

    /** A sentence that lists the columns, each with its first value. */
    public String listed() {
        return "The columns are "
                + columns.stream()
                        .filter(each -> !each.name().isEmpty() || !each.sample().isEmpty())
                        .limit(Refusals.MOST_LISTED)
                        .map(each -> (each.index() + 1) + (each.name().isEmpty() ? "" : " " + each.label()) + " ("
                                + Echo.value(
                                        each.sample().isEmpty()
                                                ? ""
                                                : each.sample().get(0)) + ")")
                        .collect(Collectors.joining(", "))
                + ".";
    }

    /** The same, and another if one holds formulas without values. */
    public String described() {
        return listed()
                + columns.stream()
                        .filter(this::uncalculated)
                        .findFirst()
                        .map(each -> " " + each.label() + Cells.HOLDS_FORMULAS)
                        .orElse("");
    }

    /** Whether most of a column's first cells are formulas without a stored value. */
    boolean uncalculated(Column column) {
        return rows.stream()
                        .filter(row -> row.cell(column.index()).equals(Cells.UNCALCULATED))
                        .count()
                > column.sample().size();
    }

    private static List<Column> columns(TableLine header, List<TableLine> rows) {
        TableLine units = !rows.isEmpty() && isUnits(rows.get(0)) ? rows.get(0) : new TableLine(0, List.of());
        int width = header.width() > 0
                ? header.width()
                : rows.stream().mapToInt(TableLine::width).max().orElse(0);
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            int index = i;
            List<String> sample = rows.stream()
                    .skip(units.width() > 0 ? 1 : 0)
                    .map(row -> row.cell(index))
                    .filter(cell -> !Cells.missing(cell))
                    .limit(SAMPLE)
                    .toList();
            String name = header.cell(i).replaceFirst("^#\\s*(?=\\p{L})", "");
            Header parts = Header.of(name);
            Unit unit = parts.unit() == null ? Header.of(units.cell(i)).unit() : parts.unit();
            columns.add(new Column(i, name, parts, unit, sample));
        }
        return columns;
    }

    private static boolean isUnits(TableLine line) {
        List<String> cells = line.cells();
        return cells.stream().noneMatch(Cells::temporal)
                && cells.stream().map(Header::of).anyMatch(each -> each.words().isEmpty() && each.unit() != null);
    }

    private static boolean known(String cell) {
        Header header = Header.of(cell);
        return (header.bare() && header.unit() == null)
                || Stream.of(Role.values()).anyMatch(role -> header.rank(role) > 0);
    }

    private static String fold(String name) {
        return Spelling.fold(Cells.unaccented(Cells.clean(name)));
    }
}
