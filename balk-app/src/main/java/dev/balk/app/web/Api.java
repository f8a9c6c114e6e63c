package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.InputException;
import dev.balk.app.chart.Chart;
import dev.balk.app.chart.ChartOptions;
import dev.balk.app.chart.ChartedModel;
import dev.balk.app.chart.PlotReport;
import dev.balk.app.chart.files.HtmlReport;
import dev.balk.app.chart.files.ImageFormat;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solver;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the page can ask for. A model comes only in a request's body, never as the name of a file. */
final class Api {
    // The prefix of a refusal, and the key that it starts with.
    private static final Pattern BLAME =
            Pattern.compile("(?:the form: )?(([\\w.-]+?)(?:(?<=announceAbove)\\.\\d+)? is .*|.*)", Pattern.DOTALL);

    private final Solver solver;
    private final Reply start;
    // The requests of one turn are for the same model, which is then solved once.
    private volatile @Nullable Solved last;

    private record Solved(Map<String, String> fields, OtherShapes shapes, ChartedModel charted) {}

    Api(@Nullable ModelFile given, Solver solver) {
        this.solver = solver;
        Map<String, ModelFile> examples = Assets.examples();
        ModelFile first = Objects.requireNonNullElse(given, examples.get("two-speed.yaml"));
        start = Reply.json(200, json -> {
            form(json, first);
            json.objects(
                    "examples",
                    List.copyOf(examples.values()),
                    example -> form(json.put("name", example.model().name()), example));
        });
    }

    /** The first model and the examples. */
    Reply start() {
        return start;
    }

    Reply answer(String action, byte[] body) {
        try {
            return switch (action) {
                case "open" -> open(body);
                case "solve", "chart", "download" -> onModel(action, Query.parse(body));
                default -> Reply.refusal(404, "there is no such action.");
            };
        } catch (BadInput e) {
            Matcher blame = BLAME.matcher(String.valueOf(e.getMessage()));
            boolean unused = blame.matches();
            return Reply.json(422, json -> json.put("error", blame.group(1)).put("field", blame.group(2)));
        }
    }

    private static Reply open(byte[] content) {
        ModelFile file = ModelFile.parse("the file", content);
        return Reply.json(200, json -> form(json, file));
    }

    private static void form(Json json, ModelFile file) {
        json.object("model", Query.form(file), model -> model.forEach(json::put));
        // The form has no periods, so a model that needs them is refused, and any other comes with a note.
        if (file.hasPeriods()) {
            json.put("note", file.model().periodsNote().map(note -> "Note that " + note));
        }
    }

    private Reply onModel(String action, Query query) {
        ChartedModel charted = charted(query.model(), query.otherShapes());
        try {
            return switch (action) {
                case "solve" -> Reply.json(200, json -> Findings.json(json, charted, query.selection()));
                case "chart" ->
                    Reply.json(200, query.kind(charted.model().game()).describe(charted, query.options())::json);
                default -> Reply.download(download(charted, query));
            };
        } catch (InputException e) {
            throw charted.model().explain(e);
        }
    }

    private ChartedModel charted(Map<String, String> fields, OtherShapes shapes) {
        Solved known = last;
        if (known == null || !known.fields().equals(fields) || known.shapes() != shapes) {
            ModelFile file = ModelFile.ofFields(fields);
            known = new Solved(fields, shapes, new ChartedModel(file, file.model(), solver.withOtherShapes(shapes)));
            last = known;
        }
        return known.charted();
    }

    private static byte[] download(ChartedModel charted, Query query) {
        Supplier<Chart> chart = () -> query.kind(charted.model().game()).describe(charted, query.options());
        return switch (query.get("file").orElse("")) {
            case "yaml" -> charted.yaml().getBytes(UTF_8);
            case "csv" -> written(Format.CSV, charted.report());
            case "json" -> written(Format.JSON, charted.report());
            case "html" ->
                new HtmlReport(charted, null, ChartOptions.DEFAULT).html().getBytes(UTF_8);
            case "svg" -> ImageFormat.SVG.draw(chart.get());
            case "png" -> ImageFormat.PNG.draw(chart.get());
            case "points" ->
                written(
                        Format.CSV,
                        PlotReport.of(
                                charted.about(), "", query.kind(charted.model().game()), chart.get()));
            default -> throw new BadInput("there is no such download. Use one of the page's buttons.");
        };
    }

    private static byte[] written(Format format, Report report) {
        StringWriter text = new StringWriter();
        format.write(report, new PrintWriter(text));
        return text.toString().getBytes(UTF_8);
    }
}
