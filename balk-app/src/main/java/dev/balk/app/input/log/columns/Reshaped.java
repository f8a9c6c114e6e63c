package dev.balk.app.input.log.columns;

import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableLine;
import org.jspecify.annotations.Nullable;

/** A table with a row for each customer that is made from a log of another shape. Its columns are no guess. */
public interface Reshaped extends Table {
    /** Why one of its rows is no customer's, or null. */
    @Nullable
    String flaw(TableLine line);

    /** What had to be assumed to make one of its rows, or null. */
    @Nullable
    String assumption(TableLine line);
}
