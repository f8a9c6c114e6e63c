package dev.balk.app.input.log.exports;

import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** The reader of one table that has been recognised as a system's export. It is used once. */
public interface ExportReader {
    /** Surveys the whole table, says in the notes how it was read, and lays it out with a row for each customer. */
    Layout read(Set<String> notes, DoubleConsumer progress) throws IOException;

    Shape shape();

    /** That of the export itself. */
    TableHeading heading();

    /** The export's columns that were found, among those that an option can name. */
    List<LogColumns.Choice> columns();
}
