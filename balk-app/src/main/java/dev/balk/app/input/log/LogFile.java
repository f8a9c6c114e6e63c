package dev.balk.app.input.log;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.ShapeOptions;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Opens a log, and finds the tables in it that hold customers. */
final class LogFile implements Closeable {
    private final Refusals refusals;
    private final TableFile file;

    LogFile(Refusals refusals) {
        this.refusals = refusals;
        this.file = new TableFile(refusals);
    }

    List<Layout> open(String path, InputStream stdin, LogOptions options, Set<String> notes) throws IOException {
        return open(path, stdin, options, new ShapeOptions(null, null, null, null, null, List.of()), notes);
    }

    List<Layout> open(String path, InputStream stdin, LogOptions options, ShapeOptions shape, Set<String> notes)
            throws IOException {
        load(path, stdin, options);
        return layouts(options, shape, notes);
    }

    TableFile load(String path, InputStream stdin, LogOptions options) throws IOException {
        file.open(path, stdin, options.encoding(), "gunzip -c LOG | balk fit -");
        return file;
    }

    /** Whether the log is a system's export, with no plain row for each customer or period. */
    boolean exported(LogOptions options, ShapeOptions shape) throws IOException {
        return false;
    }

    List<Layout> layouts(LogOptions options, ShapeOptions shape, Set<String> notes) throws IOException {
        if (!file.isWorkbook()) {
            if (!options.sheets().isEmpty()) {
                throw refusals.of("it is a text file, which has no sheets. Leave out --sheet.");
            }
            return List.of(layout(file.tables(true).get(0), options));
        }
        Set<Integer> named = new TreeSet<>();
        options.sheets().forEach(name -> named.add(file.sheet("--sheet", name)));
        List<Layout> layouts = new ArrayList<>();
        for (int sheet : named) {
            layouts.add(layout(file.tables(true).get(sheet), options));
        }
        return layouts.isEmpty() ? everySheet(options, notes) : layouts;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Layout layout(Table table, LogOptions options) throws IOException {
        Refusals here = refusals.in(table.sheet());
        TableHeading heading = TableHeading.find(table.head(), options.columns().values(), here);
        if (heading.rows().isEmpty()) {
            throw here.of((heading.line() == 0 ? "it is empty." : "it has no rows below its header.")
                    + " Give a log with a row for each customer.");
        }
        return new Layout(table, heading, options, here);
    }

    private List<Layout> everySheet(LogOptions options, Set<String> notes) throws IOException {
        List<Layout> layouts = new ArrayList<>();
        List<String> others = new ArrayList<>(file.sheetNames());
        BadInput refusal = refusals.of("it has no sheet to read. Give a workbook with a row for each customer.");
        long most = -1;
        for (Table sheet : file.tables(false)) {
            // Outside the try, so that a damaged sheet is not passed over.
            long rows = sheet.head().stream().filter(TableHeading::holdsData).count();
            try {
                layouts.add(layout(sheet, options));
                others.remove(name(sheet));
            } catch (BadInput e) {
                refusal = rows > most ? e : refusal;
                most = Math.max(most, rows);
            }
        }
        if (layouts.isEmpty()) {
            throw refusal;
        }
        if (!others.isEmpty()) {
            notes.add("Sheets that are hidden or lack these columns were not read: " + Refusals.listed(others) + ".");
        }
        return layouts;
    }

    private static String name(Table sheet) {
        return Objects.requireNonNull(sheet.sheet());
    }
}
