package dev.balk.app.input.periods;

import dev.balk.app.input.Origin;
import dev.balk.app.input.Value;
import dev.balk.app.input.table.TableLine;
import org.jspecify.annotations.Nullable;

/**
 * One period's cells. A table with a column for each day has several in a line.
 *
 * @param day its label, or empty
 * @param demand the column that has its demand
 */
record Row(
        Origin origin, TableLine line, String day, @Nullable Heading demand) {
    Value cell(Heading column) {
        return new Value(origin, column.key(), line.cell(column.index()));
    }
}
