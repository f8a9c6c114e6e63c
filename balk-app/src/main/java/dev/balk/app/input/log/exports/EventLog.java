package dev.balk.app.input.log.exports;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.CustomerTable.Label;
import dev.balk.app.input.log.exports.CustomerTable.Row;
import dev.balk.app.input.log.exports.EventColumns.Found;
import dev.balk.app.input.log.exports.EventStore.Fate;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.log.exports.TimeOrder.Timed;
import dev.balk.app.input.log.exports.Vocabulary.Word;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A log with a row for each event, in any order. A customer's row takes the place of their arrival's. */
final class EventLog implements ExportReader {
    private final Export export;
    private final Found columns;
    private final CustomerTable table;
    private final Vocabulary words;
    private final EventStore store = new EventStore();
    private final Groups groups;
    private final TimeOrder order;
    private final EventAccount account;
    // Whether the column of dates holds dates, and not labels of days.
    private final boolean dated;
    private final boolean arrivalsOnly;
    private final boolean asterisk;
    private String date = "";

    EventLog(Export export, Found columns, LogOptions options, ShapeOptions shape, boolean asterisk) {
        this.export = export;
        this.columns = columns;
        this.asterisk = asterisk;
        Column dates = columns.date();
        dated = dates != null
                && 2
                                * dates.sample().stream()
                                        .filter(cell -> TimeOrder.date(cell) != null)
                                        .count()
                        > dates.sample().size();
        EnumMap<Role, Label> labels = new EnumMap<>(Role.class);
        List.of(Role.ARRIVAL, Role.START, Role.DEPARTURE).forEach(role -> labels.put(role, Label.of(columns.time())));
        labels.put(Role.OUTCOME, new Label("outcome", null));
        if (dates != null) {
            (dated ? List.of(Role.DATE, Role.START_DATE, Role.DEPARTURE_DATE) : List.of(Role.DATE))
                    .forEach(role -> labels.put(role, Label.of(dates)));
        }
        table = new CustomerTable(export, options, labels, columns.queue());
        words = new Vocabulary(new EventWords(shape.meanings(), asterisk), columns.event(), export.refusals());
        groups = new Groups(store, table, columns.queue());
        order = new TimeOrder(options);
        arrivalsOnly = options.rules().assured().arrivalsAlone();
        account = new EventAccount(export, columns, words, asterisk, LogOptions.NONE.equalsIgnoreCase(shape.queue()));
    }

    @Override
    public Shape shape() {
        return asterisk ? Shape.QUEUE_LOG : Shape.EVENTS;
    }

    @Override
    public TableHeading heading() {
        return export.heading();
    }

    @Override
    public List<LogColumns.Choice> columns() {
        return Stream.of(
                        LogColumns.guess("--id", columns.id()),
                        LogColumns.guess("--event", columns.event()),
                        LogColumns.guess("--event-time", columns.time()),
                        LogColumns.guess("--date", columns.date()),
                        LogColumns.guess("--queue", columns.queue()))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Layout read(Set<String> notes, DoubleConsumer progress) throws IOException {
        int last = export.survey(this::survey, progress);
        boolean startsArrive = words.settle();
        int[] ids = store.lastOfEachId();
        if (order.settle(export.refusals())) {
            for (int id : ids) {
                order.follow(eventsUpTo(id));
            }
        }
        Pairing pairing = new Pairing(store, groups);
        for (int id : ids) {
            byQueue(order.sorted(eventsUpTo(id))).forEach(pairing::pair);
        }
        for (int event = 0; event < store.size(); event++) {
            account.add(store.fate(event), words.word(store.word(event)), groups, event);
        }
        account.requireOneQueue(pairing.clashes(), arrivalsOnly);
        account.describe(startsArrive, notes);
        return table.layout(last, Pass::new);
    }

    private void survey(TableLine line) {
        follow(line);
        if (whyNoEvent(line) != null) {
            return;
        }
        Word word = words.word(Export.cell(line, columns.event()));
        String id = Export.cell(line, columns.id());
        String time = Export.cell(line, columns.time());
        time = dated ? date + TimeOrder.AFTER_DATE + time : time;
        order.survey(time);
        // One who balks may never have been given an id.
        id = id.isEmpty() ? "\t" + line.number() : dated ? id : id + "\t" + date;
        store.add(id, word.number, time, groups.of(line));
        word.count += groups.mayBeKept(store.size() - 1) ? 1 : 0;
    }

    // A date holds for the rows below it that have none.
    private void follow(TableLine line) {
        String cell = Export.cell(line, columns.date());
        date = cell.isEmpty() ? date : cell;
    }

    private @Nullable String whyNoEvent(TableLine line) {
        String misplaced = export.misplaced(line, columns.event());
        String text = Export.cell(line, columns.event());
        if (misplaced != null || text.isEmpty()) {
            return misplaced != null ? misplaced : "it has no event";
        }
        Word word = words.word(text);
        if (word.kind == EventKind.IGNORE) {
            return word.ignored;
        }
        return !word.anonymous && Export.cell(line, columns.id()).isEmpty() ? "it has no id" : null;
    }

    /** An id's events in the order of their lines. */
    private List<Timed> eventsUpTo(int last) {
        List<Timed> events = new ArrayList<>();
        for (int event = last; event != EventStore.NONE; event = store.link(event)) {
            events.add(new Timed(event, words.word(store.word(event)).kind, order.time(store.time(event))));
        }
        Collections.reverse(events);
        return events;
    }

    /** An event that names no queue is in that of the event before it, or else of the first that names one. */
    private List<List<Timed>> byQueue(List<Timed> events) {
        if (columns.queue() == null) {
            return List.of(events);
        }
        Map<String, List<Timed>> queues = new LinkedHashMap<>();
        String queue = events.stream()
                .map(each -> groups.queue(each.event()))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        for (Timed event : events) {
            queue = groups.queue(event.event()).isEmpty() ? queue : groups.queue(event.event());
            queues.computeIfAbsent(queue, name -> new ArrayList<>()).add(event);
        }
        return List.copyOf(queues.values());
    }

    /** One pass over the lines, which meets the events in the order in which they were stored. */
    private final class Pass implements Function<TableLine, List<Row>> {
        private int next;
        private String day = "";

        @Override
        public List<Row> apply(TableLine line) {
            String cell = Export.cell(line, columns.date());
            day = cell.isEmpty() ? day : cell;
            String reason = whyNoEvent(line);
            if (reason != null) {
                return List.of(table.row(line).skipped(reason));
            }
            if (next == store.size()) {
                throw export.refusals().of("it changed while it was being read. Fit a copy of it.");
            }
            int event = next++;
            Fate fate = store.fate(event);
            if (fate.isCustomer()) {
                return List.of(customer(event, fate).with(Role.DATE, day));
            }
            reason = whyNot(fate, words.word(store.word(event)));
            return reason == null ? List.of() : List.of(groups.row(event).skipped(reason));
        }
    }

    private static @Nullable String whyNot(Fate fate, Word word) {
        if (word.kind == EventKind.UNKNOWN) {
            return Refusals.quoted(word.text) + " is not a known event; --event-is says what it is";
        }
        return switch (fate) {
            case REPEAT -> "another line has the same event";
            case NO_ARRIVAL -> "its customer has no arrival, and may have come before the log begins";
            case AFTER_END -> "its customer has already left";
            default -> null;
        };
    }

    private Row customer(int arrival, Fate fate) {
        Row row = groups.row(arrival);
        put(row, arrival, Role.ARRIVAL, Role.DATE);
        for (int event = store.link(arrival); event != EventStore.NONE; event = store.link(event)) {
            if (words.word(store.word(event)).kind == EventKind.START) {
                put(row, event, Role.START, Role.START_DATE);
            } else {
                put(row, event, Role.DEPARTURE, Role.DEPARTURE_DATE);
            }
        }
        return row.with(
                Role.OUTCOME,
                switch (fate) {
                    case SERVED -> CustomerTable.SERVED;
                    case HUNG_UP -> CustomerTable.HUNG_UP;
                    case BALKED -> CustomerTable.BALKED;
                    default -> "";
                });
    }

    private void put(Row row, int event, Role time, Role day) {
        String text = store.time(event);
        int split = text.indexOf(TimeOrder.AFTER_DATE);
        row.with(time, text.substring(split + 1)).with(day, text.substring(0, Math.max(0, split)));
    }
}
