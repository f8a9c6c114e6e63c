package dev.balk.app.web.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.InputException;
import dev.balk.app.chart.Chart;
import dev.balk.app.chart.files.Framing;
import dev.balk.app.chart.files.ImageFormat;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Form;
import dev.balk.app.web.exchange.Query;
import dev.balk.app.web.exchange.Recent;
import dev.balk.app.web.exchange.Reply;
import dev.balk.app.web.exchange.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Answers the views of the page. */
public final class Questions {
    private static final String LOG = "log";
    // A link of release 0.1.0 names a chart, and no question.
    private static final Map<String, String> OF_CHART =
            Map.of("sawtooth", "why", "delay", "why", "diagram", "change", "heatmap", "change", "price", "price");

    private final Map<String, Question> all = new LinkedHashMap<>();
    // Those of the present and the pinned model, and the ones that Back returns to.
    private final Recent<Query, Answer> answers = new Recent<>(6);

    public Questions() {
        all.put("outcome", new OutcomeQuestion());
        all.put("why", new WhyQuestion());
        all.put("change", new ChangeQuestion());
        all.put("price", new PriceQuestion());
        all.put("plan", new PlanQuestion());
        all.put("policy", new PolicyQuestion());
        all.put("tell", new TellQuestion());
    }

    /** The answer to the question that is asked, or else to the first that has a meaning for the model. */
    public Reply answer(Scenario scenario) {
        Form.check(scenario.file());
        String name = scenario.query().model().get("name");
        Map<String, String> whyNot = new LinkedHashMap<>();
        all.forEach((id, question) -> question.whyNot(scenario.file()).ifPresent(reason -> whyNot.put(id, reason)));
        String ask = scenario.query()
                .get("ask")
                .filter(id -> id.equals(LOG) || all.containsKey(id))
                .or(() -> chartOf(scenario.query()).map(OF_CHART::get).filter(id -> !whyNot.containsKey(id)))
                .orElse(scenario.file().hasPeriods() ? "plan" : "outcome");
        Question question = all.get(ask);
        return Reply.json(200, json -> {
            json.put("ask", ask).put("name", name).put("whyNot", whyNot);
            if (question != null && !whyNot.containsKey(ask)) {
                json.object("choices", question, asked -> asked.choices(json, scenario));
                answer(json, question, scenario);
            }
        });
    }

    /** In a link of release 0.1.0, an axis without a chart is that of the sawtooth. */
    private static Optional<String> chartOf(Query query) {
        return query.get("chart")
                .or(() -> query.get("from").or(() -> query.get("to")).map(end -> "sawtooth"));
    }

    private void answer(Json json, Question question, Scenario scenario) {
        PageWords words = new PageWords(question.words());
        Answer answer;
        try {
            answer = answer(question, scenario);
        } catch (BadInput e) {
            String message = words.apply(String.valueOf(e.getMessage()));
            json.object("refusal", message, text -> {
                if (text.startsWith(Reply.OF_THE_FORM)) {
                    Reply.blame(json, text);
                } else {
                    json.put("error", Words.capitalized(text));
                }
            });
            return;
        }
        json.object("answer", answer, given -> given.json(json, words));
    }

    private Answer answer(Question question, Scenario scenario) {
        return answers.get(
                scenario.query().without("file", "figure"), () -> explained(scenario, () -> question.answer(scenario)));
    }

    /** Whether a download is one of a view's, and not the model's own. */
    public static boolean offers(Query query) {
        return query.get("figure").isPresent() || query.get("file").orElse("").contains(".");
    }

    /** One of an answer's charts, or a file that it offers. */
    public Reply download(Scenario scenario) {
        Query query = scenario.query();
        Question question = all.get(query.get("ask").orElse(""));
        if (question == null) {
            throw Question.noSuchDownload();
        }
        String file = query.get("file").orElse("");
        if (query.get("figure").isEmpty()) {
            return Reply.download(explained(scenario, () -> question.download(scenario, file)));
        }
        List<Chart> charts = answer(question, scenario).charts();
        Chart chart = IntStream.range(0, charts.size())
                .filter(index -> query.get("figure").orElseThrow().equals(Integer.toString(index)))
                .mapToObj(charts::get)
                .findFirst()
                .orElseThrow(Question::noSuchDownload);
        if (file.equals("points")) {
            String points = Csv.lines(csv -> {
                csv.row("chart", "series", "part", "x", "y", "value");
                chart.rows(csv, Csv.text(chart.title()));
            });
            return Reply.download(points.getBytes(UTF_8));
        }
        List<String> warnings = new ArrayList<>();
        byte[] picture = ImageFormat.named("." + file)
                .orElseThrow(Question::noSuchDownload)
                .draw(List.of(chart), Framing.DEFAULT, warnings::add);
        return Reply.download(picture, String.join(" ", warnings).replace("write an .svg file", "download the SVG"));
    }

    private static <T> T explained(Scenario scenario, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw scenario.charted().model().explain(e);
        }
    }
}
