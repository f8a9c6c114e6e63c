package dev.balk.app.input.log;

import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.ExportReader;
import dev.balk.app.input.log.exports.Exports;
import dev.balk.app.input.log.exports.ShapeOptions;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.log.totals.TotalsReader;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the tables of a log that hold customers. */
final class LogFile {
    static final String NO_SHEET = "it has no sheet to read. Give a workbook with a row for each customer.";

    private final Refusals refusals;
    private final TableFile file;
    private final Progress progress;
    // By sheet, for each table that has been looked at.
    private final Map<String, Optional<ExportReader>> readers = new HashMap<>();
    private @Nullable Boolean totals;

    LogFile(TableFile file, Refusals refusals, Progress progress) {
        this.file = file;
        this.refusals = refusals;
        this.progress = progress;
    }

    List<String> sheetNames() {
        return file.isWorkbook() ? file.sheetNames() : List.of();
    }

    boolean holdsTotals(LogRequest request) throws IOException {
        Shape shape = request.shape().shape();
        if (totals == null) {
            totals = shape == Shape.TOTALS
                    || (shape == null
                            && !exported(request.options(), request.shape())
                            && TotalsReader.holdsTotals(file, request.options(), request.totals()));
        }
        return totals;
    }

    /** Whether the log is a system's export, with no plain row for each customer or period. */
    private boolean exported(LogOptions options, ShapeOptions shape) throws IOException {
        for (Table table : tables(options)) {
            try {
                if (reader(table, options, shape).isPresent()) {
                    return true;
                }
            } catch (BadInput lacking) {
                // It is for the layouts to say so, since another sheet may have the columns.
                return true;
            }
        }
        return false;
    }

    List<Layout> layouts(LogOptions options, ShapeOptions shape, Set<String> notes) throws IOException {
        if (file.isWorkbook() && options.sheets().isEmpty()) {
            return everySheet(options, shape, notes);
        }
        List<Layout> layouts = new ArrayList<>();
        for (Table table : tables(options)) {
            layouts.add(layout(table, options, shape, notes));
        }
        return layouts;
    }

    /** The text, the sheets that the options name, or else every visible sheet. */
    List<Table> tables(LogOptions options) {
        if (options.sheets().isEmpty()) {
            return file.tables(false);
        }
        if (!file.isWorkbook()) {
            throw refusals.of("it is a text file, which has no sheets. Leave out --sheet.");
        }
        Set<Integer> named = new TreeSet<>();
        options.sheets().forEach(name -> named.add(file.sheet("--sheet", name)));
        return named.stream().map(file.tables(true)::get).toList();
    }

    Optional<ExportReader> reader(Table table, LogOptions options, ShapeOptions shape) throws IOException {
        Optional<ExportReader> reader = readers.get(String.valueOf(table.sheet()));
        if (reader == null) {
            Exports exports = new Exports(options, shape);
            reader = Optional.ofNullable(
                    file.isWorkbook()
                            ? exports.ofSheet(table, refusals.in(table.sheet()))
                            : exports.ofText(table, file.content(), refusals));
            readers.put(String.valueOf(table.sheet()), reader);
        }
        return reader;
    }

    private Layout layout(Table table, LogOptions options, ShapeOptions shape, Set<String> notes) throws IOException {
        Optional<ExportReader> reader = reader(table, options, shape);
        if (reader.isPresent()) {
            return reader.get().read(notes, share -> progress.report("Finding the customers", share));
        }
        Refusals here = refusals.in(table.sheet());
        TableHeading heading = TableHeading.find(table.head(), options.columns().values(), here);
        if (heading.rows().isEmpty()) {
            throw here.of((heading.line() == 0 ? "it is empty." : "it has no rows below its header.")
                    + " Give a log with a row for each customer.");
        }
        return new Layout(table, heading, options, here);
    }

    private List<Layout> everySheet(LogOptions options, ShapeOptions shape, Set<String> notes) throws IOException {
        List<Layout> layouts = new ArrayList<>();
        List<String> others = new ArrayList<>(file.sheetNames());
        BadInput refusal = refusals.of(NO_SHEET);
        long most = -1;
        for (Table sheet : file.tables(false)) {
            // Outside the try, so that a damaged sheet is not passed over.
            long rows = sheet.head().stream().filter(TableHeading::holdsData).count();
            boolean recognised = false;
            try {
                recognised = reader(sheet, options, shape).isPresent() && shape.shape() == null;
                layouts.add(layout(sheet, options, shape, notes));
                others.remove(name(sheet));
            } catch (BadInput e) {
                // Nor is a sheet of events that only needs an option.
                if (recognised) {
                    throw e;
                }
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
