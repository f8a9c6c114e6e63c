package dev.balk.app.input.log.exports;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.exports.EventColumns.Found;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asterisk's queue_log: lines of time|callid|queue|agent|event|data..., or the same fields from its database. */
final class QueueLog {
    private static final List<String> FIELDS =
            List.of("time", "callid", "queue", "agent", "event", "data1", "data2", "data3", "data4", "data5");
    private static final int EVENT = FIELDS.indexOf("event");

    private static final Pattern LINE = Pattern.compile("\\d{9,10}+(?:\\.\\d++)?(?:\\|[^|]*+){3}\\|([A-Z_]++)\\|");

    // Events that no other system writes.
    private static final Set<String> OWN = Set.of(
            "ENTERQUEUE",
            "COMPLETEAGENT",
            "COMPLETECALLER",
            "RINGNOANSWER",
            "EXITWITHTIMEOUT",
            "QUEUESTART",
            "CONFIGRELOAD",
            "ADDMEMBER",
            "REMOVEMEMBER",
            "PAUSEALL",
            "UNPAUSEALL");

    private QueueLog() {}

    /** Whether a text starts like the file that Asterisk writes, in which a caller's name may hold any quote. */
    static boolean isFile(List<String> start) {
        List<String> events = start.stream()
                .map(LINE::matcher)
                .filter(Matcher::lookingAt)
                .map(line -> line.group(1))
                .toList();
        return 2 * events.size() > start.size()
                && events.stream().anyMatch(each -> OWN.contains(each) || each.matches("(?:UN)?PAUSE|AGENT.*|CONNECT"));
    }

    /** The column that most often holds Asterisk's events, or -1. */
    static int eventColumn(List<TableLine> head) {
        int[] counts = new int[head.stream().mapToInt(TableLine::width).max().orElse(0)];
        int best = -1;
        for (TableLine line : head) {
            for (int i = 0; i < line.width(); i++) {
                if (OWN.contains(line.raw().get(i).strip())) {
                    counts[i]++;
                    best = best < 0 || counts[i] > counts[best] ? i : best;
                }
            }
        }
        return best;
    }

    /** Whether a column of these words is the queue_log's, and not the last event of each call in a report on it. */
    static boolean recognises(List<TableLine> head) {
        int event = eventColumn(head);
        return event >= 0
                && head.stream().anyMatch(line -> OWN.contains(line.cell(event)) && !endsCall(line.cell(event)));
    }

    /** The table, with Asterisk's names for its columns unless it has a header. */
    static Export export(Table table, List<TableLine> head, Refusals refusals) {
        Export export = Export.of(table, head, refusals);
        if (export.column("time", "callid", "event") != null
                || (eventColumn(head) < EVENT && export.heading().line() > 0)) {
            return export;
        }
        // A database puts a number of its own first.
        List<String> names = new ArrayList<>(Collections.nCopies(Math.max(0, eventColumn(head) - EVENT), ""));
        names.addAll(FIELDS);
        return Export.named(table, head, names, refusals);
    }

    static Found columns(Export export, ShapeOptions shape) {
        List<Column> all = export.heading().columns();
        int at = eventColumn(export.heading().rows());
        Column found = at < 0 || at >= all.size() ? export.column("event") : all.get(at);
        Column event = export.column("--event", shape.event(), found);
        Column id = export.column("--id", shape.id(), export.column("callid", "uniqueid", "id"));
        Column time = export.column(
                "--event-time",
                shape.time(),
                export.column("time", "timestamp", "datetime", "timeid", "created", "date"));
        Column queue = export.column("queuename", "queue", "qname");
        Column named = export.column("--queue", shape.queue(), queue);
        return new Found(
                required(id, "--id", export),
                required(event, "--event", export),
                required(time, "--event-time", export),
                time != null && time.holdsClockTimes() && !time.holdsDates() ? export.column("date") : null,
                named == null ? queue : named);
    }

    private static boolean endsCall(String event) {
        return event.startsWith("COMPLETE") || event.startsWith("EXIT") || event.equals("RINGNOANSWER");
    }

    private static Column required(@Nullable Column column, String option, Export export) {
        if (column == null) {
            throw export.refusals()
                    .of("as Asterisk's queue_log it needs the columns time, callid and event. "
                            + export.heading().described() + " Name the one that is missing with " + option + " COL.");
        }
        return column;
    }
}
