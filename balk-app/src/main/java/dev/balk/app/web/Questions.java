package dev.balk.app.web;

import dev.balk.InputException;
import dev.balk.app.chart.Chart;
import dev.balk.app.chart.files.ImageFormat;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.format.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Answers the views of the page. */
final class Questions {
    private static final String LOG = "log";

    private final Map<String, Question> all = new LinkedHashMap<>();
    // Those of the present and the pinned model, and the ones that Back returns to.
    private final Recent<Query, Answer> answers = new Recent<>(6);

    Questions() {
        all.put("outcome", new OutcomeQuestion());
        all.put("plan", new PlanQuestion());
        all.put("policy", new PolicyQuestion());
        all.put("tell", new TellQuestion());
    }

    /** The answer to the question that is asked, or else to the first that has a meaning for the model. */
    Reply answer(Scenario scenario) {
        Form.check(scenario.file());
        String name = scenario.query().model().get("name");
        Map<String, String> whyNot = new LinkedHashMap<>();
        all.forEach((id, question) -> question.whyNot(scenario.file()).ifPresent(reason -> whyNot.put(id, reason)));
        String ask = scenario.query()
                .get("ask")
                .filter(id -> id.equals(LOG) || all.containsKey(id))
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

    private void answer(Json json, Question question, Scenario scenario) {
        PageWords words = new PageWords(question.words());
        Answer answer;
        try {
            answer = answer(question, scenario);
        } catch (BadInput e) {
            json.object("refusal", e, refused -> Reply.blame(json, words.apply(String.valueOf(e.getMessage()))));
            return;
        }
        json.object("answer", answer, given -> given.json(json, words));
    }

    private Answer answer(Question question, Scenario scenario) {
        return answers.get(
                scenario.query().without("file", "figure"), () -> explained(scenario, () -> question.answer(scenario)));
    }

    /** One of an answer's charts, or a file that it offers. */
    byte[] download(Scenario scenario) {
        Query query = scenario.query();
        Question question = all.get(query.get("ask").orElse(""));
        if (question == null) {
            throw new BadInput("there is no such download. Use one of the page's buttons.");
        }
        String file = query.get("file").orElse("");
        if (query.get("figure").isEmpty()) {
            return explained(scenario, () -> question.download(scenario, file));
        }
        List<Chart> charts = answer(question, scenario).charts();
        Chart chart = charts.get(Integer.parseInt(query.get("figure").orElseThrow()));
        return (file.equals("svg") ? ImageFormat.SVG : ImageFormat.PNG).draw(chart);
    }

    private static <T> T explained(Scenario scenario, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw scenario.charted().model().explain(e);
        }
    }
}
