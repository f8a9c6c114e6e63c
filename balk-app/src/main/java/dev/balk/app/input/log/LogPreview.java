package dev.balk.app.input.log;

import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Source;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.ExportReader;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.log.totals.TotalsReader;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The start of a log, for someone who checks or corrects its reading. A log that cannot be fitted has one too.
 *
 * @param sheets the names of all in a workbook
 * @param sheet the one that is shown: the first whose columns can be told, or else the fullest
 * @param guesses the columns as their names and first rows suggest them; empty if they cannot be told
 */
public record LogPreview(
        List<String> sheets,
        @Nullable String sheet,
        Shape shape,
        TableHeading heading,
        List<LogColumns.Choice> guesses) {

    /** It throws {@link BadInput} if the bytes are no table at all. */
    public static LogPreview of(String name, byte[] bytes, LogRequest request) {
        Refusals refusals = new Refusals(name);
        return Source.reading(name, () -> {
            try (TableFile tables = new TableFile(refusals)) {
                tables.open(bytes, request.options().encoding());
                return of(new LogFile(tables, refusals, Progress.NONE), request, refusals);
            }
        });
    }

    private static LogPreview of(LogFile file, LogRequest request, Refusals refusals) throws IOException {
        LogPreview best = null;
        for (Table table : file.tables(request.options())) {
            LogPreview next = of(file, table, request, refusals);
            if (!next.guesses.isEmpty()) {
                return next;
            }
            best = best == null
                            || next.heading.rows().size() > best.heading.rows().size()
                    ? next
                    : best;
        }
        if (best == null) {
            throw refusals.of(LogFile.NO_SHEET);
        }
        return best;
    }

    private static LogPreview of(LogFile file, Table table, LogRequest request, Refusals refusals) throws IOException {
        LogOptions options = request.options();
        Shape shape = request.shape().shape();
        TableHeading heading = null;
        List<LogColumns.Choice> guesses = List.of();
        try {
            if (file.holdsTotals(request)) {
                shape = Shape.TOTALS;
                heading = TotalsReader.heading(table, options, request.totals());
                guesses = TotalsReader.columns(table, options, request.totals()).chosen();
            } else {
                // Only a system's export is refused before it has a heading.
                shape = shape == null ? Shape.EVENTS : shape;
                Optional<ExportReader> export = file.reader(table, options, request.shape());
                if (export.isPresent()) {
                    ExportReader reader = export.get();
                    return new LogPreview(
                            file.sheetNames(), table.sheet(), reader.shape(), reader.heading(), reader.columns());
                }
                shape = Shape.CUSTOMERS;
                heading = TableHeading.find(table.head(), options.columns().values(), refusals);
                guesses = LogColumns.of(new Layout(table, heading, options, refusals), Set.of())
                        .chosen();
            }
        } catch (BadInput untold) {
            // The fit says why.
        }
        return new LogPreview(
                file.sheetNames(),
                table.sheet(),
                shape == null ? Shape.CUSTOMERS : shape,
                heading == null ? TableHeading.find(table.head(), List.of(), refusals) : heading,
                guesses);
    }
}
