package dev.balk.app.input.log.options;

import dev.balk.app.input.log.exports.ShapeOptions;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a log that does not have one row for each customer. */
final class ShapeArguments {
    @Option(
            names = "--shape",
            paramLabel = "SHAPE",
            description = "customers, events, queue_log, sacct, swf or totals.")
    private @Nullable Shape shape;

    @Option(names = "--id", paramLabel = "COL", description = "Ties together the events or the legs of one customer.")
    private @Nullable String id;

    @Option(names = "--event", paramLabel = "COL", description = "What happened, in a log with a row for each event.")
    private @Nullable String event;

    @Option(names = "--event-time", paramLabel = "COL", description = "When the event happened.")
    private @Nullable String time;

    @Option(names = "--queue", paramLabel = "COL", description = "The event's queue. 'none' fits all queues as one.")
    private @Nullable String queue;

    @Option(
            names = "--event-is",
            paramLabel = "WORD=MEANING",
            description = "An event's meaning: arrive, start, end, abandon, balk or ignore.")
    private List<String> meanings = new ArrayList<>();

    ShapeOptions options() {
        return new ShapeOptions(shape, id, event, time, queue, meanings);
    }
}
