package dev.balk.app.input.log.exports;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.table.Content;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells from a table's start, or from the options, which system's export it is. */
public final class Exports {
    private final LogOptions options;
    private final ShapeOptions stated;
    private final @Nullable Shape shape;

    public Exports(LogOptions options, ShapeOptions stated) {
        this.options = options;
        this.stated = stated;
        shape = stated.shape();
        if (namesEvents() && shape != null && shape != Shape.EVENTS && shape != Shape.QUEUE_LOG) {
            throw new BadInput(
                    "--event, --event-time, --event-is and --queue are for a log of events. Leave them out, or give"
                            + " --shape events.");
        }
        if (namesCustomers() && (namesEvents() || shape == Shape.EVENTS || shape == Shape.QUEUE_LOG)) {
            throw new BadInput("a log of events has no column for each of --arrival, --departure and the like."
                    + " Leave those out, and name its columns with --id, --event and --event-time.");
        }
        if (shape == Shape.SWF && !options.columns().isEmpty()) {
            throw new BadInput("--shape swf has fixed columns. Leave out the options that name columns.");
        }
    }

    /** The reader of a text file, or null if it has a plain row for each customer or period. */
    public @Nullable ExportReader ofText(Table table, Content file, Refusals refusals) throws IOException {
        if (!mayBeExport()) {
            return null;
        }
        TextLines text = new TextLines(file, options.encoding(), refusals, List::of);
        List<String> start = text.start();
        if (shape == Shape.SWF || (unstated() && Swf.recognises(start, options))) {
            return new Swf(text, options);
        }
        if ((shape == null || shape == Shape.QUEUE_LOG) && !namesCustomers() && QueueLog.isFile(start)) {
            Table lines = text.splitBy(TextLines::atBars);
            return queueLog(lines, lines.head(), refusals);
        }
        Function<String, List<String>> splitter = shape == Shape.SACCT || unstated() ? SacctText.splitter(start) : null;
        ExportReader reader = splitter == null ? null : of(text.splitBy(splitter), true, refusals);
        return reader == null ? of(table, false, refusals) : reader;
    }

    /** The reader of a sheet, or null likewise. */
    public @Nullable ExportReader ofSheet(Table sheet, Refusals refusals) throws IOException {
        if (shape == Shape.SWF) {
            throw refusals.of("the Standard Workload Format is text. Give the text file, or leave out --shape.");
        }
        return mayBeExport() ? of(sheet, false, refusals) : null;
    }

    private @Nullable ExportReader of(Table table, boolean laidOutBySacct, Refusals refusals) throws IOException {
        List<TableLine> head = table.head();
        if (head.isEmpty()) {
            return null;
        }
        if (shape == Shape.QUEUE_LOG || (shape == null && !namesCustomers() && QueueLog.recognises(head))) {
            return queueLog(table, head, refusals);
        }
        Export export = Export.of(table, head, refusals);
        boolean readable = SacctFields.suit(options) || SacctFields.hasSteps(export);
        if (shape == Shape.SACCT || (unstated() && readable && SacctFields.recognises(export, laidOutBySacct))) {
            return new Sacct(export, options, stated);
        }
        if (namesCustomers() || laidOutBySacct) {
            return null;
        }
        boolean asked = shape == Shape.EVENTS || namesEvents();
        EventColumns columns = new EventColumns(export, stated);
        return asked || columns.holdsEvents()
                ? new EventLog(export, columns.find(options), options, stated, false)
                : null;
    }

    private ExportReader queueLog(Table table, List<TableLine> head, Refusals refusals) {
        Export export = QueueLog.export(table, head, refusals);
        return new EventLog(export, QueueLog.columns(export, stated), options, stated, true);
    }

    private boolean mayBeExport() {
        return shape != Shape.CUSTOMERS && shape != Shape.TOTALS;
    }

    private boolean unstated() {
        return shape == null && !namesEvents();
    }

    private boolean namesEvents() {
        return stated.event() != null
                || stated.time() != null
                || stated.queue() != null
                || !stated.meanings().isEmpty();
    }

    private boolean namesCustomers() {
        return !Set.of(Role.DATE).containsAll(options.columns().keySet());
    }
}
