package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.output.ModelWriter;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Answer;
import dev.balk.estimation.Fit;
import dev.balk.estimation.FittedLevel;
import dev.balk.estimation.Period;
import dev.balk.estimation.State;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model fitted to a log.
 *
 * @param written the file that the model went to, if any
 * @param unfolded whether the text lists every count and every skipped row
 * @param test writes the test on unseen data, which follows the warnings in the text
 */
public record FitReport(
        ReadLog.OfVisits log, FittedModel model, @Nullable String written, boolean unfolded, Consumer<PrintWriter> test)
        implements Report {
    private static final Pattern WORD_BREAK = Pattern.compile("_(.)");

    /** A warning as it is reported. */
    record Caution(String kind, String message) {
        void members(Json json) {
            json.put("kind", kind).put("message", message);
        }
    }

    @Override
    public void text(PrintWriter out) {
        new FitText(this).write(out);
    }

    @Override
    public void json(Json json) {
        json(json, model.forJson(), () -> json.objects("warnings", cautions(), each -> each.members(json)));
    }

    /** Writes every key, with another model and other warnings. */
    public void json(Json json, ModelWriter written, Runnable warnings) {
        Fit fit = log.fit();
        json.put("timeUnit", log.account().unitSymbol())
                .put("customers", fit.customers())
                .put("served", fit.served())
                .put("balked", fit.balked())
                .put("hungUp", fit.hungUp())
                .put("stillPresent", fit.stillPresent())
                .put("sittings", fit.sittings())
                .put("meanTime", fit.meanTime())
                .put("meanWait", fit.meanWait())
                .put("meanService", fit.meanService())
                .put("predictedMeanTime", fit.predictedMeanTime())
                .put("predictedMeanWait", fit.predicted().meanWait())
                .put("predictedBalkFraction", fit.predicted().balkFraction())
                .put("predictedAbandonFraction", fit.predicted().abandonFraction())
                .put("settles", fit.settles())
                .put("backlogs", fit.backlogs())
                .put("serviceVariation", fit.serviceVariation())
                .estimate("arrivalRate", Optional.of(fit.arrivalRate()));
        json.objects("levels", fit.levels(), level -> level(json, level)).estimate("threshold", fit.threshold());
        json.estimate("abandonAfter", fit.abandonAfter())
                .object(
                        "spread",
                        fit.spread().orElse(null),
                        spread -> json.put("distribution", Plain.word(spread.distribution()))
                                .estimate("mean", Optional.of(spread.mean()))
                                .estimate("cv", Optional.of(spread.cv())))
                .put("equilibrium", fit.equilibrium() == Answer.UNDECIDED ? null : fit.equilibrium() == Answer.YES);
        json.object(
                        "patience",
                        fit.patience(),
                        range -> json.put("from", range.from())
                                .put("to", range.to())
                                .put("low", range.low())
                                .put("high", range.high()))
                .object("model", written, writer -> writer.members(json));
        warnings.run();
        json.put("notes", notes())
                .object("columns", log.account().columns(), columns -> columns(json, columns))
                .objects("states", fit.states(), state -> state(state, json::put, json::estimate))
                .objects("periods", fit.periods(), period -> period(json, period))
                .objects("amended", log.account().amended(), remark -> remark(json, remark))
                .objects("skipped", log.account().skipped(), remark -> remark(json, remark));
    }

    /** Gives each field of a count under the name that JSON and CSV share. */
    private static void state(
            State state, BiConsumer<String, Object> total, BiConsumer<String, Optional<Estimate>> estimate) {
        total.accept("count", state.count());
        total.accept("time", state.time());
        total.accept("joins", state.joins());
        total.accept("departures", state.departures());
        total.accept("balks", state.balks());
        total.accept("hangUps", state.hangUps());
        total.accept("fittedServiceRate", state.fittedServiceRate());
        total.accept("fittedJoinProbability", state.fittedJoinProbability());
        estimate.accept("serviceRate", state.serviceRate());
        estimate.accept("arrivalRate", state.arrivalRate());
        estimate.accept("joinProbability", state.joinProbability());
    }

    static void columns(Json json, LogColumns columns) {
        json.put("names", columns.names())
                .objects(
                        "chosen",
                        columns.chosen(),
                        choice -> json.put("role", choice.role())
                                .put("option", choice.option())
                                .put("column", choice.column())
                                .put("number", choice.number())
                                .put("guessed", choice.guessed()));
    }

    private static void level(Json json, FittedLevel level) {
        json.put("above", level.above()).put("servers", level.servers()).put("departures", level.departures());
        json.estimate("rate", Optional.of(level.rate()));
    }

    private static void period(Json json, Period period) {
        json.put("hour", period.hour()).put("time", period.time()).put("arrivals", period.arrivals());
        json.estimate("arrivalRate", Optional.of(period.arrivalRate()));
    }

    static void remark(Json json, Remark remark) {
        if (remark.sheet() != null) {
            json.put("sheet", remark.sheet());
        }
        json.put("line", remark.line()).put("reason", remark.reason());
    }

    static String key(Enum<?> constant) {
        return WORD_BREAK
                .matcher(Plain.word(constant))
                .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
    }

    @Override
    public void csv(Csv csv) {
        List<State> states = log.fit().states();
        csv.row(List.copyOf(cells(states.get(0)).keySet()));
        states.forEach(state -> csv.row(List.copyOf(cells(state).values())));
    }

    private static Map<String, Object> cells(State state) {
        Map<String, Object> cells = new LinkedHashMap<>();
        state(state, cells::put, inCells(cells::put));
        return cells;
    }

    /** An estimate takes three columns. */
    static BiConsumer<String, Optional<Estimate>> inCells(BiConsumer<String, Object> cell) {
        return (name, estimate) -> {
            cell.accept(name, estimate.map(Estimate::mean));
            cell.accept(name + "Low", estimate.map(Estimate::low));
            cell.accept(name + "High", estimate.map(Estimate::high));
        };
    }

    /** What the one table of the CSV has no place for, as messages. */
    public List<String> besideCsv() {
        return Stream.concat(reading(false).stream(), warnings().stream()).toList();
    }

    private List<String> notes() {
        Fit fit = log.fit();
        if (fit.backlogs() == 0) {
            return log.account().notes();
        }
        String note = "At the start of "
                + (fit.sittings() == 1 ? "the log" : Words.count(fit.backlogs(), "sitting", "sittings"))
                + (fit.meanWait().isPresent()
                        ? ", customers wait though a server seems free."
                        : ", nobody leaves for far longer than a service takes.")
                + " That points to a backlog that the log does not hold, or to servers who opened late. So the first "
                + new FitWords(log.account().unit()).rough(fit.backlogTime() / fit.backlogs())
                + (fit.backlogs() > 1 ? " of each, on average," : "")
                + " is left out of the service rates and the table of counts. Those customers still count in the"
                + " observed means.";
        return Stream.concat(log.account().notes().stream(), Stream.of(note)).toList();
    }

    /** How the log was read, in sentences. */
    List<String> reading(boolean everyRow) {
        return reading(notes(), log.account(), everyRow);
    }

    static List<String> reading(List<String> notes, ReadLog.Account account, boolean everyRow) {
        List<String> sentences = new ArrayList<>(notes);
        sentences.addAll(RowGroups.of("Skipped", account.skipped(), everyRow));
        sentences.addAll(RowGroups.of("Used", account.amended(), everyRow));
        return sentences;
    }

    List<String> warnings() {
        return cautions().stream().map(Caution::message).toList();
    }

    /** The doubts about the reading, and then the warnings of the fit. */
    List<Caution> cautions() {
        FitWarnings warnings = new FitWarnings(log);
        return Stream.concat(
                        log.account().doubts().stream().map(doubt -> new Caution("doubtfulReading", doubt)),
                        log.fit().warnings().stream().map(each -> new Caution(key(each), warnings.sentence(each))))
                .toList();
    }

    /** The table of {@code --skipped}. */
    public void skippedRows(Csv csv) {
        skippedRows(csv, log.account().skipped());
    }

    public static void skippedRows(Csv csv, List<Remark> skipped) {
        csv.row("sheet", "line", "reason");
        for (Remark remark : skipped) {
            csv.row(remark.sheet() == null ? null : Csv.text(remark.sheet()), remark.line(), Csv.text(remark.reason()));
        }
    }
}
