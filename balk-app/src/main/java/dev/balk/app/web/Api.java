package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.InputException;
import dev.balk.app.chart.Chart;
import dev.balk.app.chart.files.HtmlReport;
import dev.balk.app.chart.files.ImageFormat;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.chart.game.PlotReport;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.format.Format;
import dev.balk.app.web.exchange.Form;
import dev.balk.app.web.exchange.Query;
import dev.balk.app.web.exchange.Recent;
import dev.balk.app.web.exchange.Reply;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.app.web.views.Findings;
import dev.balk.app.web.views.Question;
import dev.balk.app.web.views.Questions;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solver;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the page can ask for. A model comes only in a request's body, never as the name of a file. */
final class Api {
    private final Solver solver;
    private final Reply start;
    private final Questions questions = new Questions();
    // The views of a model share its solution, and so do those of a pinned one.
    private final Recent<Solved, ChartedModel> solved = new Recent<>(2);

    private record Solved(Map<String, String> fields, OtherShapes shapes) {}

    Api(@Nullable ModelFile given, Solver solver) {
        this.solver = solver;
        Map<String, ModelFile> examples = Assets.examples();
        ModelFile first = Objects.requireNonNullElse(given, examples.get("two-speed.yaml"));
        start = Reply.json(200, json -> {
            Form.json(json, first);
            json.objects(
                    "examples",
                    List.copyOf(examples.values()),
                    example -> json.put("name", Form.of(example).get("name")).put("model", Form.of(example)));
        });
    }

    /** The first model and the examples. */
    Reply start() {
        return start;
    }

    Reply answer(String action, byte[] body) {
        try {
            return switch (action) {
                case "open" -> Reply.json(200, json -> Form.json(json, ModelFile.parse("the file", body)));
                case "answer" -> questions.answer(scenario(Query.parse(body)));
                case "solve", "chart", "download" -> onModel(action, Query.parse(body));
                default -> Reply.refusal(404, "there is no such action.");
            };
        } catch (BadInput e) {
            return Reply.json(422, json -> Reply.blame(json, String.valueOf(e.getMessage())));
        }
    }

    private Scenario scenario(Query query) {
        ModelFile file = Form.read(query.model());
        Solver chosen = solver.withOtherShapes(query.otherShapes());
        Solved key = new Solved(query.model(), query.otherShapes());
        return new Scenario(
                file, query, chosen, () -> solved.get(key, () -> new ChartedModel(file, file.model(), chosen)));
    }

    private Reply onModel(String action, Query query) {
        if (action.equals("download") && Questions.offers(query)) {
            return questions.download(scenario(query));
        }
        ChartedModel charted = scenario(query).charted();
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

    private static byte[] download(ChartedModel charted, Query query) {
        Supplier<Chart> chart = () -> query.kind(charted.model().game()).describe(charted, query.options());
        return switch (query.get("file").orElse("")) {
            case "yaml" -> charted.yaml().getBytes(UTF_8);
            case "csv" -> Reply.written(Format.CSV, charted.report());
            case "json" -> Reply.written(Format.JSON, charted.report());
            case "html" ->
                new HtmlReport(charted, null, ChartOptions.DEFAULT).html().getBytes(UTF_8);
            case "svg" -> ImageFormat.SVG.draw(chart.get());
            case "pdf" -> ImageFormat.PDF.draw(chart.get());
            case "png" -> ImageFormat.PNG.draw(chart.get());
            case "points" ->
                Reply.written(
                        Format.CSV,
                        PlotReport.of(
                                charted.about(), "", query.kind(charted.model().game()), chart.get()));
            default -> throw Question.noSuchDownload();
        };
    }
}
