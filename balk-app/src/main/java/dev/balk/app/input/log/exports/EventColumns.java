package dev.balk.app.input.log.exports;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.table.TableLine;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds from a table's first rows whether it has a row for each event, and in which columns. */
final class EventColumns {
    private static final Pattern EVENT = Pattern.compile("event(?:type|name)?|(?:lifecycle)?transition|lifecycle");
    private static final Pattern ID = Pattern.compile("(?:case|customer|cust|call|caller|client|patient|ticket|job|task"
            + "|request|session|visit|visitor|order|entity|person|user|trace|unique|linked|interaction|contact|token)"
            + "(?:id|no|nr|num|number|key|conceptname)?|u?u?id");
    private static final Pattern TIME = Pattern.compile("(?:event|sim|simulation|log|unix|date)?"
            + "(?:time(?:stamp)?|timetimestamp|ts|t|clock|when|at|epoch|createdat)(?:in)?"
            + "(?:m?s|secs?|seconds|mins?|minutes|h|hours|utc)?|m?s|secs?|seconds|mins?|minutes|hours");
    private static final Pattern SPAN = Pattern.compile(".*(?:wait|duration|service|talk|stay|elapsed|depart|end).*");
    private static final Pattern TOTAL =
            Pattern.compile(".*(?:offered|answered|abandoned|calls|contacts|arrivals|customers|volume|count|agents).*");
    private static final int MOST_WORDS = 60;
    private static final int FEWEST = 12;
    private static final int WIDEST = 30;

    private final Export export;
    private final List<TableLine> rows;
    private final EventWords words;
    private final Map<String, EventKind> kinds = new HashMap<>();
    private final ShapeOptions shape;
    private final @Nullable Column foreign;
    private final @Nullable Column event;

    /**
     * The columns of a log of events.
     *
     * @param date beside times of day
     * @param queue one that parts the events of an id
     */
    record Found(
            Column id,
            Column event,
            Column time,
            @Nullable Column date,
            @Nullable Column queue) {}

    EventColumns(Export export, ShapeOptions shape) {
        this.export = export;
        this.shape = shape;
        rows = export.heading().rows();
        words = new EventWords(shape.meanings(), false);
        Column known =
                free(column -> isWords(column) && (isNamedEvent(column) || share(column, this::opens) > 0)).stream()
                        .max(Comparator.comparingDouble(this::promise))
                        .orElse(null);
        foreign = known == null || promise(known) == 0 ? foreignEvents() : null;
        event = export.column("--event", shape.event(), foreign == null ? known : foreign);
    }

    /** Whether the rows are events, and not customers with an outcome. */
    boolean holdsEvents() {
        if (event == null || rows.size() < 2) {
            return false;
        }
        if (foreign != null) {
            return true;
        }
        double arrivals = share(event, kind -> kind == EventKind.ARRIVE);
        double opening = arrivals + share(event, kind -> kind == EventKind.START);
        double closing = share(event, EventKind::closes);
        Column id = id(event);
        boolean repeats = id != null && 8 * visits(id, event) >= rows.size();
        if (repeats && arrivals >= 0.1 && closing > 0 && clocks().size() <= 1) {
            return true;
        }
        if (clocks().size() > 1
                || (times().isEmpty() && !repeats)
                || !free(EventColumns::isSpan).isEmpty()) {
            return false;
        }
        // The first rows of a long log that is shuffled, or sorted by event, repeat no id.
        return isNamedEvent(event)
                ? repeats || (opening >= 0.1 && (closing > 0 || (id != null && rows.size() > 900)))
                : (repeats || (id != null && rows.size() > 900)) && opening >= 0.2 && closing >= 0.2;
    }

    Found find(LogOptions options) {
        if (event == null) {
            throw missing("says what happened", "--event");
        }
        Column id = id(event);
        if (id == null) {
            throw missing("ties a customer's events together", "--id");
        }
        List<Column> times = times().stream()
                .filter(each -> !each.equals(id) && !each.equals(event))
                .toList();
        Column time = export.column("--event-time", shape.time(), times.size() == 1 ? times.get(0) : null);
        if (time == null) {
            throw missing("says when each event happened", "--event-time");
        }
        Column date = time.holdsDates()
                ? null
                : export.column("--date", options.columns().get(Role.DATE), date(time));
        return new Found(id, event, time, date, export.column("--queue", shape.queue(), queue(id, event)));
    }

    private @Nullable Column queue(Column id, Column event) {
        Column named = export.column("queue", "queuename", "queueid", "skill", "huntgroup");
        Column queue = named != null
                ? named
                : export.column("conceptname", "activity", "activityname", "station", "stage", "node", "task");
        if (queue == null || queue.equals(id) || queue.equals(event)) {
            return null;
        }
        // A column called "queue" may hold its length, and a "station" the server. Those change within a visit.
        boolean counts = queue.sample().stream().allMatch(cell -> cell.matches("\\d\\d?"));
        if (rows.stream()
                .anyMatch(row -> opens(kind(Export.cell(row, event)))
                        && Export.cell(row, queue).isEmpty())) {
            return counts ? null : named;
        }
        boolean everywhere = rows.stream()
                .noneMatch(row -> kind(Export.cell(row, event)).closes()
                        && Export.cell(row, queue).isEmpty());
        boolean steady = !everywhere || 10 * whole(id, event, queue) >= 9 * whole(id, event, null);
        return steady && !(counts && named != null && queue.sample().contains("0")) ? queue : null;
    }

    /** A column of words that are not known, each of which an id has once, beside the table's only times. */
    private @Nullable Column foreignEvents() {
        if (export.heading().columns().size() > WIDEST
                || rows.size() < FEWEST
                || !free(each -> isNamed(each, TOTAL) && each.holdsTimes()).isEmpty()
                || !free(EventColumns::isSpan).isEmpty()
                || clocks().size() > 1) {
            return null;
        }
        List<Column> times = times();
        List<Column> others = times.size() == 1 ? free(each -> !times.contains(each) && !each.holdsDates()) : List.of();
        for (Column column : others) {
            long distinct = column.sample().stream().distinct().count();
            if (distinct > 1 && distinct < FEWEST && others.stream().anyMatch(id -> followsIds(column, id))) {
                return column;
            }
        }
        return null;
    }

    // Visits begin with one word and never repeat it, which a customer's category would.
    private boolean followsIds(Column words, Column id) {
        Map<String, List<String>> byId = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Export.cell(row, id),
                        Collectors.mapping(row -> Export.cell(row, words), Collectors.toList())));
        Map<String, Long> firsts = byId.values().stream()
                .filter(seen -> seen.size() > 1
                        && !seen.contains("")
                        && Set.copyOf(seen).size() == seen.size())
                .collect(Collectors.groupingBy(seen -> seen.get(0), Collectors.counting()));
        return byId.size() >= FEWEST / 2 && firsts.values().stream().anyMatch(count -> 5 * count >= 4L * byId.size());
    }

    private BadInput missing(String purpose, String option) {
        return export.refusals()
                .of("it is read with a row for each event, but no one column clearly " + purpose + ". "
                        + export.heading().described() + " Name it with " + option + " COL. If each row is a"
                        + " customer, give --shape customers.");
    }

    /** The column that ties the most events into visits. A row's own number ties none, and a server's name few. */
    private @Nullable Column id(Column event) {
        Comparator<Column> order = Comparator.<Column>comparingLong(each -> visits(each, event))
                .thenComparing(each -> !Export.key(each.name()).equals("id"));
        List<Column> others = free(each -> !each.equals(event) && !each.holdsClockTimes() && !isNamed(each, TIME));
        Column found = others.stream()
                .filter(each -> isNamed(each, ID) && !each.sample().isEmpty())
                .max(order)
                .orElse(null);
        if (found == null || visits(found, event) == 0) {
            found = others.stream()
                    .filter(each -> 6 * visits(each, event) >= rows.size() && !each.holdsDates())
                    .max(order)
                    .orElse(found);
        }
        return export.column("--id", shape.id(), found);
    }

    /** How many values of a column come with two or more different events. */
    private long visits(Column id, Column event) {
        return rows.stream()
                .filter(row -> !Export.cell(row, id).isEmpty())
                .collect(Collectors.groupingBy(
                        row -> Export.cell(row, id),
                        Collectors.mapping(row -> Export.cell(row, event), Collectors.toSet())))
                .values()
                .stream()
                .filter(seen -> seen.size() > 1)
                .count();
    }

    /** How many ids both begin and end a visit, with one value in a column if one is given. */
    private long whole(Column id, Column event, @Nullable Column within) {
        Map<String, Set<EventKind>> seen = new HashMap<>();
        for (TableLine row : rows) {
            seen.computeIfAbsent(
                            Export.cell(row, id) + "\t" + Export.cell(row, within),
                            key -> EnumSet.noneOf(EventKind.class))
                    .add(kind(Export.cell(row, event)));
        }
        EventKind first = share(event, kind -> kind == EventKind.ARRIVE) > 0 ? EventKind.ARRIVE : EventKind.START;
        return seen.values().stream()
                .filter(kinds -> kinds.contains(first) && kinds.stream().anyMatch(EventKind::closes))
                .count();
    }

    private List<Column> clocks() {
        return free(each -> each.holdsClockTimes() && !each.holdsOnlyDates());
    }

    private List<Column> times() {
        List<Column> clocks = clocks();
        List<Column> named = (clocks.isEmpty() ? free(Column::holdsTimes) : clocks)
                .stream().filter(each -> isNamed(each, TIME)).toList();
        return !named.isEmpty()
                ? named
                : !clocks.isEmpty() ? clocks : free(each -> each.holdsTimes() && !isNamed(each, ID));
    }

    private @Nullable Column date(Column time) {
        Column named = export.column("date", "eventdate", "day");
        List<Column> dates = free(each -> each.holdsOnlyDates() && !each.equals(time));
        return named != null && !named.equals(time) ? named : dates.size() == 1 ? dates.get(0) : null;
    }

    /** Of several columns of words, the one with both arrivals and ends is best, and then the one with a fit name. */
    private double promise(Column column) {
        double opening = share(column, this::opens);
        return Math.min(opening, share(column, EventKind::closes)) + (isNamedEvent(column) ? 0.15 : 0);
    }

    private double share(Column column, Predicate<EventKind> test) {
        return rows.stream()
                        .filter(row -> test.test(kind(Export.cell(row, column))))
                        .count()
                / Math.max(1.0, rows.size());
    }

    private boolean opens(EventKind kind) {
        return kind == EventKind.ARRIVE || kind == EventKind.START;
    }

    private EventKind kind(String word) {
        return kinds.computeIfAbsent(word, each -> EventWords.isServed(each) ? EventKind.COMPLETE : words.kind(each));
    }

    private List<Column> free(Predicate<Column> test) {
        return export.heading().columns().stream().filter(test).toList();
    }

    private static boolean isWords(Column column) {
        return !column.sample().isEmpty()
                && (isNamedEvent(column)
                        || (!column.holdsTimes()
                                && column.sample().stream().distinct().count() <= MOST_WORDS));
    }

    private static boolean isSpan(Column column) {
        return isNamed(column, SPAN) && column.holdsTimes();
    }

    private static boolean isNamedEvent(Column column) {
        return isNamed(column, EVENT);
    }

    private static boolean isNamed(Column column, Pattern names) {
        return names.matcher(Export.key(column.name())).matches();
    }
}
