package dev.balk.app.web.upload;

import dev.balk.app.chart.traffic.ForecastChart;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.LogPreview;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.log.options.FitArguments;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Forecast;
import dev.balk.app.input.periods.Heading.Holds;
import dev.balk.app.input.periods.Slot;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.format.Words;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Form;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A table of periods as {@code plan --periods} reads it, made into a model that holds those periods itself. */
final class ForecastAnswer {
    private static final String SERVERS = "service.1.servers";
    private static final Map<Holds, String> KEYS = Map.of(
            Holds.START, "period-start",
            Holds.END, "period-end",
            Holds.DAY, "date",
            Holds.DEMAND, "offered",
            Holds.HANDLING, "service",
            Holds.SERVERS, "agents");

    private final ModelFile file;
    private final Timetable timetable;
    private final List<Slot> slots;
    private final boolean staffed;

    private ForecastAnswer(Forecast forecast, ModelFile file) {
        this.file = file;
        timetable = forecast.timetable(file);
        slots = timetable.slots();
        staffed = file.field(SERVERS).isPresent() || holds(forecast, Holds.SERVERS);
    }

    /** The forecast, if the user says that the file is one, or it has demand and nothing on what became of that. */
    static Optional<Forecast> recognise(byte[] bytes, LogPreview seen, LogChoices choices, FitArguments arguments) {
        if (choices.is("shape", LogControl.FORECAST)) {
            return Optional.of(open(bytes, seen, choices, arguments));
        }
        boolean outcomes = seen.guesses().stream()
                .anyMatch(guess -> !KEYS.containsValue(guess.option().substring(2)));
        if (choices.has("shape")
                || outcomes
                || (seen.shape() == Shape.TOTALS ? seen.guesses().isEmpty() : seen.shape() != Shape.CUSTOMERS)
                || !choices.allSuit(LogControl.FORECAST)) {
            return Optional.empty();
        }
        try {
            return Optional.of(open(bytes, seen, choices, arguments)).filter(Forecast::isPlausible);
        } catch (BadInput other) {
            return Optional.empty();
        }
    }

    private static Forecast open(byte[] bytes, LogPreview seen, LogChoices choices, FitArguments arguments) {
        LogOptions options = arguments.request().options();
        if (options.sheets().size() > 1) {
            throw new BadInput("a forecast is read from one sheet. Tick only one in --sheet.");
        }
        Map<Holds, Integer> named = new EnumMap<>(Holds.class);
        KEYS.forEach((holds, key) -> choices.get(key)
                .ifPresent(name -> named.put(
                        holds,
                        name.equalsIgnoreCase(LogOptions.NONE)
                                ? -1
                                : seen.heading()
                                        .named("--" + key, name, new Refusals(LogWords.NAME))
                                        .index())));
        return Forecast.of(
                LogWords.NAME,
                bytes,
                options.encoding(),
                choices.get("sheet").orElse(null),
                new Forecast.Named(named, seen.heading().line(), options.unit()));
    }

    static List<LogColumns.Choice> columns(Forecast forecast) {
        return forecast.columns().stream()
                .map(column -> {
                    String key = KEYS.getOrDefault(column.holds(), "offered");
                    return new LogColumns.Choice(key, "--" + key, column.name(), column.index() + 1, true);
                })
                .toList();
    }

    static LogReading.Result of(Forecast forecast, LogChoices choices, FitArguments arguments) {
        choices.requireUnits();
        ModelFile file = ModelFile.empty().with(List.of("name=Your forecast", "timeUnit=min"));
        file = file.with(arguments.assignments());
        file = arguments.servers() == null ? file : file.with(SERVERS + "=" + arguments.servers());
        Set<String> wanted = new HashSet<>(Set.of("abandonAfter"));
        if (!holds(forecast, Holds.SERVERS)) {
            wanted.add("servers");
        }
        boolean timed = holds(forecast, Holds.HANDLING) || choices.has("serviceTime");
        if (!holds(forecast, Holds.HANDLING)) {
            wanted.add("serviceTime");
        }
        // The demand can be shown before there is a handling time. What stands in for that goes nowhere.
        ForecastAnswer read = new ForecastAnswer(forecast, timed ? file : file.with(LogChoices.SERVICE_TIME + "=1min"));
        List<String> notes = new ArrayList<>(read.timetable.notes());
        notes.removeIf(note -> note.startsWith("Neither the table nor the model"));
        if (!read.staffed) {
            notes.add("The table has no agents, so each period starts with the fewest that keep up.");
        }
        return new LogReading.Result(read.answer(timed), notes, timed ? read.fields() : null, wanted, "");
    }

    private static boolean holds(Forecast forecast, Holds what) {
        return forecast.columns().stream().anyMatch(column -> column.holds() == what);
    }

    private Answer answer(boolean timed) {
        Slot peak = slots.stream()
                .max(Comparator.comparingDouble(ForecastAnswer::perHour))
                .orElseThrow();
        String total = Words.count(Math.round(arrivals()));
        String rate = Words.number(perHour(peak), 4);
        Answer answer = new Answer("This forecast has " + total + " customers in "
                        + Words.count(slots.size(), "period", "periods") + ". Demand peaks from " + peak.from()
                        + ", at "
                        + rate + " an hour.")
                .number("Customers", total)
                .number("Arrivals at the peak", rate + "/h", peak.label());
        if (timed && arrivals() > 0) {
            answer.number("A service takes", Words.number(work() / arrivals(), 3) + " min", "on average")
                    .number("Work", Words.number(work() / 60, 3) + " h", "if all are served");
        }
        List<String> headings = List.of("Period", ">Customers", ">Each takes (min)", ">Servers");
        int width = timed ? headings.size() : 2;
        return answer.chart(ForecastChart.of(slots, ForecastAnswer::perHour))
                .table(
                        "The periods",
                        headings.subList(0, width),
                        slots.stream()
                                .map(slot -> List.of(
                                                slot.label(),
                                                Words.number(arrivals(slot), 4),
                                                Words.number(minutesEach(slot), 3),
                                                Words.count(servers(slot)))
                                        .subList(0, width))
                                .toList());
    }

    /** The model's own values are the means of the day, for the views of a steady queue. */
    private Map<String, String> fields() {
        if (arrivals() == 0) {
            throw new BadInput(
                    "nobody comes in any period. Give a table with some demand, or name its column with --offered.");
        }
        double minutes = slots.stream().mapToDouble(Slot::seconds).sum() / 60;
        Map<String, String> fields = new LinkedHashMap<>(file.form());
        fields.put("arrivalRate", Words.number(60 * arrivals() / minutes) + "/h");
        fields.putIfAbsent(LogChoices.SERVICE_TIME, Words.number(work() / arrivals()) + " min");
        double onDuty = slots.stream()
                .mapToDouble(slot -> (double) servers(slot) * slot.seconds() / 60)
                .sum();
        fields.putIfAbsent(SERVERS, Long.toString(Math.max(1, (long) Math.ceil(onDuty / minutes))));
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            String period = "periods." + (i + 1) + ".";
            slot.day().ifPresent(day -> fields.put(period + "day", day));
            fields.put(period + "from", slot.from());
            slot.ownFields()
                    .forEach(field -> fields.put(
                            period + (field.path().equals("arrivalRate") ? "" : "set.") + field.path(), field.text()));
            if (!slot.hasDemand()) {
                fields.put(period + "arrivalRate", "0");
            }
            if (!staffed) {
                fields.put(period + "set." + SERVERS, Integer.toString(servers(slot)));
            }
            if (slot.closes()) {
                fields.put(i + 1 < slots.size() ? period + "closes" : "closes", slot.to());
            }
        }
        ModelFile whole = Form.read(fields);
        Form.check(whole);
        return Form.of(whole);
    }

    private double arrivals() {
        return slots.stream().mapToDouble(ForecastAnswer::arrivals).sum();
    }

    /** In minutes. */
    private double work() {
        return slots.stream()
                .mapToDouble(slot -> arrivals(slot) * minutesEach(slot))
                .sum();
    }

    private int servers(Slot slot) {
        return staffed
                ? game(slot).service().levels().orElseThrow().get(0).servers()
                : 1 + (int) Math.min(1e9 - 1, perHour(slot) / 60 * minutesEach(slot) + 1e-9);
    }

    private static double arrivals(Slot slot) {
        return perHour(slot) * slot.seconds() / 3_600;
    }

    private static double perHour(Slot slot) {
        return slot.hasDemand() ? 60 * game(slot).arrivalRate().doubleValue() : 0;
    }

    private static double minutesEach(Slot slot) {
        return 1 / game(slot).service().levels().orElseThrow().get(0).rate().doubleValue();
    }

    private static Game game(Slot slot) {
        return slot.model(List.of()).game();
    }
}
