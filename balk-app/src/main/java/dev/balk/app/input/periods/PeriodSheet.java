package dev.balk.app.input.periods;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Source;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableFile;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The rows of the text file or the sheet that {@code --periods} names. */
record PeriodSheet(Origin origin, @Nullable String name, List<TableLine> lines, boolean commaSeparated) {
    // Headings and totals come on top of the periods.
    private static final int MOST_LINES = 2 * Limits.PERIODS;
    private static final long MOST_BYTES = 100_000_000;

    /** A path may end in # and the name of a sheet. Standard input is null if it is used up. */
    static PeriodSheet read(String given, @Nullable InputStream stdin, List<String> notes) {
        if (given.isEmpty()) {
            throw new BadInput("--periods is empty. Give a CSV or xlsx file, or - for standard input.");
        }
        if (stdin == null && given.equals("-")) {
            throw new BadInput("--periods is -: standard input already holds the model. Put one of them in a file.");
        }
        return Source.reading(given, () -> {
            int mark = given.lastIndexOf('#');
            boolean named = mark > 0 && !Files.exists(Path.of(given));
            String path = named ? given.substring(0, mark) : given;
            Refusals refusals = new Refusals(Echo.prose(Source.name(path)));
            try (TableFile file = new TableFile(refusals)) {
                file.open(path, stdin == null ? InputStream.nullInputStream() : stdin, null, "gunzip TABLE");
                if (named && !file.isWorkbook()) {
                    throw refusals.of("it is a text file, which has no sheets. Leave out the # and the name.");
                }
                Table table = named
                        ? file.tables(true).get(file.sheet("the name after #", given.substring(mark + 1)))
                        : only(
                                file,
                                first -> "Name one after the file, as in --periods "
                                        + Refusals.quoted(path + "#" + first) + ".",
                                refusals,
                                notes);
                return of(table, refusals);
            }
        });
    }

    /** The sheet of this name, or else the only one that fits. */
    static PeriodSheet of(TableFile file, @Nullable String name, Refusals refusals, List<String> notes)
            throws IOException {
        return of(
                name == null || !file.isWorkbook()
                        ? only(file, first -> "Name one with --sheet.", refusals, notes)
                        : file.tables(true).get(file.sheet("--sheet", name)),
                refusals);
    }

    private static Table only(TableFile file, UnaryOperator<String> remedy, Refusals refusals, List<String> notes)
            throws IOException {
        List<Table> all = file.tables(false);
        if (all.isEmpty()) {
            throw refusals.of("it has no sheet to read. Give a workbook with a row for each period.");
        }
        List<Table> fitting = new ArrayList<>();
        for (Table sheet : all) {
            if (all.size() == 1 || sheet.head().stream().anyMatch(line -> Columns.named(line) > 1)) {
                fitting.add(sheet);
            }
        }
        if (fitting.size() != 1) {
            List<String> names = names(fitting.isEmpty() ? all : fitting);
            throw refusals.of((fitting.isEmpty()
                            ? "none of the sheets " + Refusals.listed(names) + " has a header like time, calls."
                            : "the sheets " + Refusals.listed(names) + " could each hold the periods.")
                    + " " + remedy.apply(names.get(0)));
        }
        if (all.size() > 1) {
            notes.add("Sheets without such a table are not read: "
                    + Refusals.listed(names(all.stream()
                            .filter(sheet -> !fitting.contains(sheet))
                            .toList())) + ".");
        }
        return fitting.get(0);
    }

    private static List<String> names(List<Table> sheets) {
        return sheets.stream()
                .map(sheet -> Objects.requireNonNull(sheet.sheet()))
                .toList();
    }

    private static PeriodSheet of(Table table, Refusals refusals) throws IOException {
        Origin origin = Origin.file(refusals.in(table.sheet()).place());
        List<TableLine> lines = new ArrayList<>();
        AtomicLong bytes = new AtomicLong();
        table.scan(
                line -> {
                    if (lines.size() == MOST_LINES) {
                        throw tooLong(origin);
                    }
                    if (bytes.addAndGet(line.bytes()) > MOST_BYTES) {
                        throw origin.refuse(
                                "a table of periods is limited to 100 MB in memory, where a cell takes about"
                                        + " 50 bytes more than its text. Remove the columns that are not needed.");
                    }
                    return lines.add(line);
                },
                share -> {});
        return new PeriodSheet(origin, table.sheet(), lines, table.commaSeparated());
    }

    static BadInput tooLong(Origin origin) {
        return origin.refuse(
                "a table is limited to " + Limits.show(Limits.PERIODS)
                        + " periods. Give fewer days, or longer periods. For a log with a row for each customer, use 'balk fit'.");
    }
}
