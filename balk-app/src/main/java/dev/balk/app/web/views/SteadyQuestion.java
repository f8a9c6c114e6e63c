package dev.balk.app.web.views;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.model.Game;
import java.util.Optional;

/** A question about the long run, in which a model's own values hold all the time. */
interface SteadyQuestion extends Question {
    @Override
    default Optional<String> whyNot(ModelFile file) {
        return file.needsItsPeriods()
                ? Optional.of("This model has values only for its periods, so it has no long run to look at. Give it an"
                        + " arrival rate and a service of its own, or see how many you need through the day.")
                : whyNot(file.model().game());
    }

    default Optional<String> whyNot(Game game) {
        return Optional.empty();
    }

    /** An answer that starts with this sentence, and says so if the model's periods play no part in it. */
    static Answer begin(Scenario scenario, String sentence) {
        return new Answer(sentence)
                .caution(
                        scenario.file().hasPeriods()
                                ? "This leaves out the periods, and takes the model's own values to hold all the time."
                                : "");
    }

    /** Adds a chart that the answer can do without. In its place comes the reason why it cannot be drawn. */
    static void tryChart(Answer answer, ChartKind kind, ChartedModel charted, ChartOptions options) {
        try {
            answer.chart(kind.describe(charted, options));
        } catch (BadInput e) {
            answer.caution("There is no chart: " + e.getMessage());
        }
    }
}
