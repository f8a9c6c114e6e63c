package dev.balk.app.web.upload;

import dev.balk.LimitException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.log.LogPreview;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.LogColumns;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.log.options.FitArguments;
import dev.balk.app.input.periods.Forecast;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Reply;
import dev.balk.app.web.upload.LogControl.Group;
import dev.balk.app.web.upload.LogControl.Kind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One reading of an uploaded file: how it was read, the controls that correct that, and the answer or the refusal. */
final class LogReading {
    private static final int ROWS_SHOWN = 5;
    private static final int MOST_COLUMNS = 300;
    private static final int MOST_VALUES = 40;
    private static final int LONGEST_VALUE = 100;

    private final byte[] bytes;
    private final int lines;
    private final LogChoices choices;
    // As far as the reading has come. A refusal shows it too.
    private String shape;
    private @Nullable LogPreview preview;
    private List<LogColumns.Choice> columns = List.of();
    private @Nullable Result result;
    private @Nullable String refusal;

    /**
     * What a file gives.
     *
     * @param notes how it was read
     * @param model its fields, unless a value is still wanted
     * @param wanted the keys of the controls that would complete or change the model
     * @param by the length of its periods, or empty
     */
    record Result(
            Answer answer, List<String> notes, @Nullable Map<String, String> model, Set<String> wanted, String by) {}

    private LogReading(byte[] bytes, int lines, LogChoices choices) {
        this.bytes = bytes;
        this.lines = lines;
        this.choices = choices;
        shape = choices.get("shape").orElse("customers");
    }

    static Reply reply(byte[] bytes, int lines, String options) {
        try {
            LogChoices choices = new LogChoices(options);
            return choices.has("file")
                    ? Reply.download(new FitAnswer(bytes, choices).skippedRows())
                    : new LogReading(bytes, lines, choices).reply();
        } catch (BadInput e) {
            return Reply.refusal(422, new LogWords("", null).apply(String.valueOf(e.getMessage())));
        }
    }

    private Reply reply() {
        try {
            result = read();
        } catch (BadInput | LimitException e) {
            refusal = e.getMessage();
        }
        return Reply.json(200, this::json);
    }

    private Result read() {
        // A mistake in a box must not take the file's rows and lists away.
        look(choices.forPreview().arguments());
        FitArguments arguments = choices.arguments();
        LogPreview seen = Objects.requireNonNull(preview);
        if (seen.shape() == Shape.TOTALS && lines > Uploads.MOST_LINES_OF_TOTALS) {
            throw new BadInput("the page takes totals of up to " + Limits.show(Uploads.MOST_LINES_OF_TOTALS)
                    + " lines. Export fewer days or fewer queues, or use Balk's command line.");
        }
        Optional<Forecast> forecast = ForecastAnswer.recognise(bytes, seen, choices, arguments);
        if (forecast.isPresent()) {
            shape = LogControl.FORECAST;
            columns = ForecastAnswer.columns(forecast.get());
            String sheet = forecast.get().sheet();
            if (sheet != null && !sheet.equals(seen.sheet())) {
                preview =
                        LogPreview.of(LogWords.NAME, bytes, arguments.request().withSheet(sheet));
            }
            return ForecastAnswer.of(forecast.get(), choices, arguments);
        }
        FitAnswer fit = new FitAnswer(bytes, choices);
        // The check of a reading may have found better columns than their names suggest.
        fit.columns().ifPresent(read -> columns = read);
        return fit.result();
    }

    private void look(FitArguments arguments) {
        LogPreview seen = LogPreview.of(LogWords.NAME, bytes, arguments.request());
        preview = seen;
        if (!choices.is("shape", LogControl.FORECAST)) {
            shape = Plain.word(seen.shape());
            columns = seen.guesses();
        }
    }

    private void json(Json json) {
        LogWords words = new LogWords(shape, preview == null ? null : preview.heading());
        json.put("shape", shape).put("refusal", refusal == null ? null : words.apply(refusal));
        Set<String> asked = Set.copyOf(words.named());
        Result read = result;
        json.object("answer", read, given -> given.answer().json(json, words))
                .put(
                        "notes",
                        read == null
                                ? List.of()
                                : read.notes().stream().map(words).toList())
                .put("model", read == null ? null : read.model())
                .put("by", read == null ? null : read.by())
                .object("preview", preview, seen -> preview(json, seen));
        Set<String> wanted = read == null ? Set.of() : read.wanted();
        List<LogControl> controls = LogControl.ALL.stream()
                .filter(control -> LogControl.named(control.key(), shape).equals(Optional.of(control)))
                .filter(control -> choices.has(control.key())
                        || wanted.contains(control.key())
                        || words.named().contains(control.key())
                        || offers(control))
                .toList();
        json.objects("controls", controls, control -> {
            control.json(json);
            json.put("asked", asked.contains(control.key()))
                    .put("named", words.named().contains(control.key()))
                    .put(
                            "found",
                            columns.stream()
                                    .filter(each -> each.option().equals("--" + control.key()))
                                    .map(LogColumns.Choice::number)
                                    .toList());
        });
    }

    private boolean offers(LogControl control) {
        if (control.kind() == Kind.SHEETS) {
            return preview != null && preview.sheets().size() > 1;
        }
        return control.suits(shape) && control.group() != Group.MODEL && control.group() != Group.TIME;
    }

    private static void preview(Json json, LogPreview seen) {
        TableHeading heading = seen.heading();
        List<Column> shown = heading.columns().stream().limit(MOST_COLUMNS).toList();
        json.put("sheets", seen.sheets())
                .put("sheet", seen.sheet())
                .objects(
                        "columns",
                        shown,
                        column -> json.put("name", column.name().isEmpty() ? column.label() : cell(column.name()))
                                .put("handle", heading.handle(column))
                                .put("values", values(column)))
                .objects(
                        "rows",
                        heading.rows().stream().limit(ROWS_SHOWN).toList(),
                        row -> json.put("line", row.number())
                                .put(
                                        "cells",
                                        shown.stream()
                                                .map(column -> cell(row.cell(column.index())))
                                                .toList()));
    }

    private static List<String> values(Column column) {
        return column.sample().stream()
                .filter(value -> value.length() <= LONGEST_VALUE)
                .distinct()
                .limit(MOST_VALUES)
                .toList();
    }

    private static String cell(String text) {
        return text.isEmpty() ? "" : Echo.value(text);
    }
}
