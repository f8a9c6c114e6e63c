package dev.balk.app.input.log.exports;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table as a system wrote it, with its header. */
record Export(Table table, TableHeading heading, Refusals refusals) {
    private static final int DEEPEST = 100;

    /** The header is the fullest row of words above the data. Without one, the columns are known by number. */
    static Export of(Table table, List<TableLine> head, Refusals refusals) {
        int best = -1;
        long most = 1;
        for (int i = 0; i < Math.min(DEEPEST, head.size()); i++) {
            List<String> cells =
                    head.get(i).cells().stream().filter(cell -> !cell.isEmpty()).toList();
            boolean timed = cells.stream().anyMatch(Cells::temporal);
            if (timed && cells.size() > 2) {
                break;
            }
            if (!timed && cells.size() > most) {
                most = cells.size();
                best = i;
            }
        }
        return best < 0
                ? named(table, head, List.of(), refusals)
                : at(table, head.subList(best, head.size()), refusals);
    }

    /** For a format without a header, whose first columns have these names. */
    static Export named(Table table, List<TableLine> head, List<String> names, Refusals refusals) {
        int width = head.stream().mapToInt(TableLine::width).reduce(Math.max(1, names.size()), Math::max);
        List<TableLine> rows = new ArrayList<>(head);
        rows.add(
                0,
                new TableLine(
                        0,
                        IntStream.range(0, width)
                                .mapToObj(i -> i < names.size() ? names.get(i) : "column " + (i + 1))
                                .toList()));
        return at(table, rows, refusals);
    }

    private static Export at(Table table, List<TableLine> rows, Refusals refusals) {
        return new Export(table, heading(rows, refusals), refusals);
    }

    /** The heading of rows whose first is the header. */
    static TableHeading heading(List<TableLine> rows, Refusals refusals) {
        return TableHeading.find(
                rows,
                rows.get(0).cells().stream().filter(name -> !name.isEmpty()).toList(),
                refusals);
    }

    /** A cell, which is empty for a placeholder and without such a column. */
    static String cell(TableLine line, @Nullable Column column) {
        String cell = column == null ? "" : line.cell(column.index());
        return Cells.missing(cell) ? "" : cell;
    }

    /** A name or a word without its case, its accents and all that is neither letter nor digit. */
    static String key(String name) {
        StringBuilder key = new StringBuilder();
        Spelling.fold(Cells.unaccented(name))
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** The column with the first of these names that any has. */
    @Nullable
    Column column(String... keys) {
        for (String key : keys) {
            for (Column column : heading.columns()) {
                if (key(column.name()).equals(key)) {
                    return column;
                }
            }
        }
        return null;
    }

    /** The column that an option names, which may be none; without the option, the one that was found. */
    @Nullable
    Column column(String option, @Nullable String given, @Nullable Column found) {
        return given == null ? found : given.equalsIgnoreCase("none") ? null : heading.named(option, given, refusals);
    }

    /** Why a row is out of place, as seen in a column that always has a value; or null. */
    @Nullable
    String misplaced(TableLine line, Column column) {
        if (line.number() < heading.line()) {
            return "it is above the header";
        }
        return !column.name().isEmpty() && line.cell(column.index()).equals(column.name())
                ? "it repeats the header"
                : null;
    }

    /** Gives each row of the data, and returns the number of the last. */
    int survey(Consumer<TableLine> reader, DoubleConsumer progress) throws IOException {
        int[] last = {0};
        table.scan(
                line -> {
                    last[0] = line.number();
                    if (!heading.includes(line)) {
                        reader.accept(line);
                    }
                    return true;
                },
                progress);
        return last[0];
    }
}
