package dev.balk.app.web.upload;

import dev.balk.app.output.format.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A control of the log's view. Its key is the option of {@code fit} that it stands for, or else a key of the model.
 *
 * @param shapes those for which it has a meaning, as a regular expression
 * @param example what a box that is empty shows
 * @param choices the label of each value of a list
 */
record LogControl(
        String key, String label, Group group, Kind kind, String shapes, String example, Map<String, String> choices) {
    static final String FORECAST = "forecast";

    private static final String ANY = ".*";
    private static final String LOGS = "(?!forecast).*";
    private static final String CUSTOMERS = "customers";
    private static final String TIMES = "customers|sacct";
    private static final String EVENTS = "events|queue_log";
    private static final String VISITS = "(?!forecast|totals).*";
    private static final String TOTALS = "totals";
    private static final String PERIODS = "totals|forecast";

    /** Where it stands in the view. */
    enum Group {
        TIME,
        MODEL,
        FILE,
        COLUMNS,
        MORE_COLUMNS,
        NOTATION,
        ROWS
    }

    enum Kind {
        LIST,
        TEXT,
        TICK,
        COLUMN,
        /** Columns that are added up. */
        SUM,
        SHEETS,
        /** Pairs of a column and a value. */
        FILTER,
        /** Pairs of a word and one of the choices. */
        MEANINGS
    }

    private static final List<LogControl> WHAT_TO_FIT = List.of(
            list(
                    "by",
                    "Kind of model",
                    Group.TIME,
                    LOGS,
                    "=one steady queue;hour=a day, by the hour;30min=a day, by the half hour"
                            + ";15min=a day, by the quarter hour;2h=a day, by two hours"),
            list(
                    "weekdays",
                    "Days of the week",
                    Group.TIME,
                    LOGS,
                    "=all;mon-fri=Monday to Friday;mon-thu=Monday to Thursday;tue-fri=Tuesday to Friday;sat,sun=weekends"
                            + ";mon=Mondays;tue=Tuesdays;wed=Wednesdays;thu=Thursdays;fri=Fridays;sat=Saturdays;sun=Sundays"),
            text("hours", "Hours", Group.TIME, LOGS, "all, or 9-17"),
            text("from", "From", Group.TIME, LOGS, "the start"),
            text("to", "To", Group.TIME, LOGS, "the end"),
            text("serviceTime", "Handling time", Group.MODEL, ANY, "as in 4 min"),
            text("servers", "Servers on duty", Group.MODEL, ANY, "automatic"),
            text("abandonAfter", "Mean time to give up", Group.MODEL, ANY, "as in 3 min"),
            text("patience", "Patience", Group.MODEL, LOGS, "as in 10 min"),
            list(
                    "shape",
                    "Each row is",
                    Group.FILE,
                    ANY,
                    "=;customers=a customer;totals=the totals of a period;forecast=a period of a forecast;events=an event"
                            + ";queue_log=an event of Asterisk;sacct=a job of Slurm;swf=a job in the Standard Workload Format"),
            of("sheet", "Sheets", Group.FILE, Kind.SHEETS, ANY),
            of("where", "Only rows where", Group.FILE, Kind.FILTER, LOGS));

    private static final List<LogControl> COLUMNS = List.of(
            column("arrival", "Arrival", TIMES),
            column("start", "Start of service", TIMES),
            column("departure", "Departure", TIMES),
            column("period-start", "Start of the period", PERIODS),
            column("offered", "Number who come", PERIODS),
            column("answered", "Number answered", TOTALS),
            column("abandoned", "Number who hung up", TOTALS),
            column("wait", "Wait", CUSTOMERS),
            column("wait", "Mean wait", TOTALS),
            column("service", "Service time", TIMES),
            of("service", "Mean service time", Group.COLUMNS, Kind.SUM, TOTALS),
            column("service", "Mean service time", FORECAST),
            column("agents", "Agents", PERIODS),
            column("outcome", "Outcome", TIMES),
            column("event", "Event", EVENTS),
            column("event-time", "Time of the event", EVENTS),
            column("queue", "Queue", EVENTS),
            column("id", "Customer id", EVENTS + "|sacct"),
            rare("id", "Customer id", CUSTOMERS),
            rare("date", "Date", "customers|events|totals|forecast"),
            rare("stay", "Whole stay", CUSTOMERS),
            rare("hung-up", "Hung up, yes or no", CUSTOMERS),
            rare("hung-up-at", "Time of hanging up", CUSTOMERS),
            rare("balked", "Never joined, yes or no", CUSTOMERS),
            rare("period-end", "End of the period", PERIODS),
            rare("abandon-wait", "Wait before hanging up", TOTALS),
            rare("total-wait", "Total wait", TOTALS),
            of("total-service", "Total service time", Group.MORE_COLUMNS, Kind.SUM, TOTALS));

    private static final List<LogControl> READING = List.of(
            list(
                    "unit",
                    "Unit of bare numbers",
                    Group.NOTATION,
                    ANY,
                    "=;s=seconds;min=minutes;h=hours;d=days;ms=milliseconds"),
            list(
                    "date-order",
                    "Order of dates",
                    Group.NOTATION,
                    LOGS,
                    "=;dmy=day first;mdy=month first;ymd=year first"),
            list("decimal", "Decimal mark", Group.NOTATION, LOGS, "=;point=point;comma=comma"),
            list("times", "Arrival times", Group.NOTATION, VISITS, "=;clock=times of day;numbers=plain numbers"),
            list("days", "Times that start over", Group.NOTATION, LOGS, "=;one=one day;many=several days"),
            text("zone", "Time zone", Group.NOTATION, VISITS, "as in Europe/Berlin"),
            text("period-length", "Length of a period", Group.NOTATION, TOTALS, "as in 30 min"),
            text("encoding", "Encoding", Group.NOTATION, ANY, "as in windows-1251"),
            new LogControl(
                    "event-is",
                    "Meanings of events",
                    Group.NOTATION,
                    Kind.MEANINGS,
                    EVENTS,
                    "",
                    labels("arrive=an arrival;start=a start of service;end=an end;abandon=a hang-up;balk=never joined"
                            + ";ignore=nothing")),
            rows("blank-is", "Only an arrival", "=;hangup=hung up;balk=never joined;unknown=leave out"),
            rows("zero-is", "Service of no time", "=;served=served;hangup=hung up;balk=never joined;skip=leave out"),
            rows("missing-wait", "No wait or arrival", "=;zero=served at once;unknown=not known"),
            rows("missing-start", "No start", "=;hangup=hung up;arrival=served at once;served=served, wait not known"),
            rows("early-start", "Start before the arrival", "=;zero=no wait;unknown=wait not known"),
            rows("repeats", "Rows that are alike", "=;keep=keep all;skip=drop exact copies;times=drop equal times"),
            text("gap", "Closed when empty for", Group.ROWS, LOGS, "as in 2 h"),
            of("arrivals-only", "Read the arrivals alone", Group.ROWS, Kind.TICK, VISITS),
            of("accept-skipped", "Fit though many rows are left out", Group.ROWS, Kind.TICK, VISITS),
            of("keep-outliers", "Keep very long stays", Group.ROWS, Kind.TICK, VISITS));

    static final List<LogControl> ALL =
            Stream.of(WHAT_TO_FIT, COLUMNS, READING).flatMap(List::stream).toList();

    /** The control with this key. Where several have it, the shape decides. */
    static Optional<LogControl> named(String key, String shape) {
        List<LogControl> found =
                ALL.stream().filter(control -> control.key.equals(key)).toList();
        return found.stream()
                .filter(control -> control.suits(shape))
                .findFirst()
                .or(() -> found.stream().findFirst());
    }

    boolean suits(String shape) {
        return shape.matches(shapes);
    }

    boolean namesColumn() {
        return kind == Kind.COLUMN || kind == Kind.SUM;
    }

    void json(Json json) {
        json.put("key", key)
                .put("label", label)
                .put("group", group)
                .put("kind", kind)
                .put("example", example)
                .put(
                        "choices",
                        choices.entrySet().stream()
                                .map(each -> List.of(each.getKey(), each.getValue()))
                                .toList());
    }

    private static LogControl of(String key, String label, Group group, Kind kind, String shapes) {
        return new LogControl(key, label, group, kind, shapes, "", Map.of());
    }

    private static LogControl column(String key, String label, String shapes) {
        return of(key, label, Group.COLUMNS, Kind.COLUMN, shapes);
    }

    private static LogControl rare(String key, String label, String shapes) {
        return of(key, label, Group.MORE_COLUMNS, Kind.COLUMN, shapes);
    }

    private static LogControl text(String key, String label, Group group, String shapes, String example) {
        return new LogControl(key, label, group, Kind.TEXT, shapes, example, Map.of());
    }

    private static LogControl rows(String key, String label, String choices) {
        return list(key, label, Group.ROWS, VISITS, choices);
    }

    private static LogControl list(String key, String label, Group group, String shapes, String choices) {
        return new LogControl(key, label, group, Kind.LIST, shapes, "", labels(choices));
    }

    private static Map<String, String> labels(String choices) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (String choice : choices.split(";", -1)) {
            String[] sides = choice.split("=", 2);
            labels.put(sides[0], sides[1].isEmpty() ? "automatic" : sides[1]);
        }
        return Collections.unmodifiableMap(labels);
    }
}
