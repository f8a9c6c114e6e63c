package dev.balk.app.input.log.exports;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Counted;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.exports.EventColumns.Found;
import dev.balk.app.input.log.exports.EventStore.Fate;
import dev.balk.app.input.log.exports.Vocabulary.Word;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts what became of a log's events. It stops where they are not the visits of one queue, and writes the notes. */
final class EventAccount {
    private static final int MOST_QUEUES = 1_000;

    private final Export export;
    private final Found columns;
    private final Vocabulary words;
    private final boolean asterisk;
    private final boolean pooled;
    private final Map<String, Integer> queues = new HashMap<>();
    private long allCustomers;
    private long parts;
    // Of those that --where keeps.
    private long customers;
    private long ended;
    private long strays;
    private long restarts;

    EventAccount(Export export, Found columns, Vocabulary words, boolean asterisk, boolean pooled) {
        this.export = export;
        this.columns = columns;
        this.words = words;
        this.asterisk = asterisk;
        this.pooled = pooled;
    }

    void add(Fate fate, Word word, Groups groups, int event) {
        allCustomers += fate.isCustomer() ? 1 : 0;
        parts += fate == Fate.PART && word.kind != EventKind.UNKNOWN ? 1 : 0;
        word.needed += fate == Fate.UNKNOWN && groups.mayBeKept(event) ? 1 : 0;
        if (!groups.kept(event)) {
            return;
        }
        customers += fate.isCustomer() ? 1 : 0;
        ended += fate.isCustomer() && fate != Fate.UNFINISHED && fate != Fate.ARRIVES_AGAIN ? 1 : 0;
        restarts += fate == Fate.AFTER_END && word.kind == EventKind.START ? 1 : 0;
        strays += fate == Fate.NO_ARRIVAL && word.kind.closes() ? 1 : 0;
        if (fate.isCustomer() && !groups.queue(event).isEmpty() && queues.size() < MOST_QUEUES) {
            queues.merge(groups.queue(event), 1, Integer::sum);
        }
    }

    /** A clash is an id that two customers seem to have at once. */
    void requireOneQueue(int clashes, boolean arrivalsOnly) {
        words.requireKnown();
        if (allCustomers == 0 || (strays > ended + 2 && !arrivalsOnly)) {
            throw noArrivals();
        }
        if (!arrivalsOnly
                && customers > 0
                && words.texts(word -> word.kind.closes()).isEmpty()) {
            throw export.refusals()
                    .of("no event in " + columns.event().label() + " is an end, so it does not show the queue. To fit"
                            + " the demand alone, give --arrivals-only.");
        }
        if (10L * clashes > allCustomers && clashes > 1) {
            throw export.refusals()
                    .of(columns.id().label() + " does not tell customers apart: an id often arrives again before it"
                            + " has left. " + export.heading().described() + " Name a column that does with --id COL,"
                            + " or the column of queues with --queue COL.");
        }
        Column queue = columns.queue();
        if (queue != null && queues.size() > 1 && !pooled) {
            List<String> largest = queues.keySet().stream()
                    .sorted(Comparator.<String, Integer>comparing(name -> -queues.getOrDefault(name, 0))
                            .thenComparing(name -> name))
                    .toList();
            throw export.refusals()
                    .of("it holds " + (queues.size() < MOST_QUEUES ? "" : "at least ")
                            + Counted.of(queues.size(), "queue", "queues") + ": "
                            + largest.stream()
                                    .limit(Refusals.MOST_LISTED)
                                    .map(name -> Refusals.quoted(name) + " with "
                                            + Counted.of(queues.getOrDefault(name, 0), "customer", "customers"))
                                    .collect(Collectors.joining(", "))
                            + ". Choose one with --where " + typed(queue)
                            + "=NAME. If they share their servers, --queue"
                            + " none fits them as one.");
        }
    }

    private String typed(Column queue) {
        return asterisk && export.column("queue") == null
                ? "queue"
                : queue.name().matches("[\\w:.-]++") ? Echo.value(queue.name()) : String.valueOf(queue.index() + 1);
    }

    private BadInput noArrivals() {
        String found = allCustomers == 0
                ? "no event in " + columns.event().label() + " is an arrival. "
                : "most ends have no arrival with the same " + columns.id().label() + ". ";
        return export.refusals()
                .of(found
                        + (asterisk
                                ? "A queue_log needs each call's ENTERQUEUE. Give the whole log of a time with calls."
                                : export.heading().described() + " Name other columns with --event and --id, or a"
                                        + " word with --event-is WORD=arrive."));
    }

    void describe(boolean startsArrive, Set<String> notes) {
        notes.add((asterisk
                        ? "Read as Asterisk's queue_log: "
                        : "Read with a row for each event, by " + columns.id().label() + " and "
                                + columns.time().label() + ". In "
                                + columns.event().label() + ", ")
                + words.described() + ".");
        notes.add("The whole log has " + Counted.of(allCustomers, "customer", "customers")
                + ". Each is known by the line" + " of their arrival, and "
                + Counted.of(parts, "other line holds", "other lines hold") + " their later events.");
        if (startsArrive) {
            notes.add("The log has no event for joining a queue, so any wait before the start is not seen.");
        }
        if (strays > 0) {
            notes.add(Counted.of(strays, "customer leaves", "customers leave") + " with no arrival in the log, and"
                    + " cannot be counted.");
        }
        if (restarts > 0) {
            notes.add("In " + Counted.of(restarts, "case", "cases") + " a service starts after its customer has left,"
                    + " and is not counted. If customers pass through several stations, name their column with"
                    + " --queue COL.");
        }
        if (pooled && queues.size() > 1) {
            notes.add(Counted.of(queues.size(), "queue is", "queues are") + " fitted as one. A customer counts once"
                    + " in each queue that they enter.");
        }
        List<String> exits = words.texts(
                word -> asterisk && word.kind == EventKind.ABANDON && word.text.matches("EXIT(?:EMPTY|WITHTIMEOUT)"));
        if (!exits.isEmpty()) {
            notes.add("Calls that Asterisk itself takes out of the queue, with " + Refusals.listed(exits)
                    + ", count as hang-ups, so callers may be more patient than the fit says.");
        }
    }
}
