package dev.balk.app.input.log.exports;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a log's shape. All that is null or empty is worked out from the file. A column is a name, a
 * number or {@code none}.
 *
 * @param id the column that ties a customer's rows together
 * @param queue the column that says which queue an event is of
 * @param meanings entries of the form {@code WORD=MEANING}, for the words in the column of events
 */
public record ShapeOptions(
        @Nullable Shape shape,
        @Nullable String id,
        @Nullable String event,
        @Nullable String time,
        @Nullable String queue,
        List<String> meanings) {

    /** What one row of a log stands for. */
    public enum Shape {
        CUSTOMERS,
        EVENTS,
        QUEUE_LOG,
        SACCT,
        SWF,
        TOTALS
    }
}
