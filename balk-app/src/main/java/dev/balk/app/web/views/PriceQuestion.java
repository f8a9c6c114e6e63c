package dev.balk.app.web.views;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.decision.PriceReport;
import dev.balk.app.output.decision.PriceScope;
import dev.balk.app.output.decision.PriceText;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Query;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.decision.Outcome;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What should we charge? */
final class PriceQuestion implements SteadyQuestion {
    // A smaller share of the profit does not show in the digits that are given.
    private static final double SLIGHT = 1e-3;

    @Override
    public Optional<String> whyNot(Game game) {
        return game.everyoneJoins()
                ? Optional.of(
                        "Everyone joins in this model, whatever the price. Give customers a reward, a patience or an"
                                + " accepted wait to let them decide.")
                : Optional.empty();
    }

    @Override
    public Answer answer(Scenario scenario) {
        ChartedModel charted = scenario.charted();
        AboutModel about = charted.about();
        Query query = scenario.query().without("chart");
        ChartOptions options = query.options();
        PriceReport report = PriceReport.of(about, scenario.solver(), options.assumption(), query.otherShapes());
        PriceText text = new PriceText(report);
        Outcome safe = report.maximum().safe().orElseThrow();
        String price = Rationals.format(safe.game().price());
        Lasting then = new Lasting(safe.solution(), List.of(safe));
        double profit = report.maximum().profit();
        boolean differ = Math.abs(report.otherwise().profit() - profit) > SLIGHT * Math.abs(profit);
        boolean serves = !PriceScope.turnsAllAway(safe);
        Answer answer = SteadyQuestion.begin(scenario, text.headline())
                .caution(report.undecided() ? OutcomeQuestion.UNDECIDED : "")
                .caution(
                        differ
                                ? "Customers can settle in several ways, and this assumes that the "
                                        + Plain.word(report.assumption()) + " sets in."
                                : "")
                .caution(PriceScope.of(about.game()))
                .number(
                        "Most profitable price",
                        serves ? price : "none",
                        safe.game().price().signum() < 0 ? "a subsidy" : "")
                .number("Profit at that price", then.of(Measure.PROFIT, about).words(Measure.Unit.RATE, about))
                .number("Customers lost", then.lost().percent(), "at that price");
        welfare(answer, report);
        SteadyQuestion.tryChart(answer, ChartKind.PRICE, charted, options);
        TextTable table = text.table();
        List<String> headings = new ArrayList<>(table.headings());
        headings.set(0, "Case");
        // A class's own price would go on standing beside the one that is adopted.
        boolean adoptable = serves
                && PriceScope.of(about.game()).isEmpty()
                && !safe.game().price().equals(about.game().price());
        return answer.table("Prices compared", headings, table.cells())
                .story(List.of(text.scope().replace(PriceScope.of(about.game()), "")))
                .story(text.paragraphs())
                .extra(json -> json.put("adopt", adoptable ? settings(scenario, price) : Map.of()));
    }

    /** A price is weighed against the waiting cost, whose default needs a stated unit of time if the model has units. */
    private static Map<String, String> settings(Scenario scenario, String price) {
        return scenario.charted()
                .model()
                .timeUnit()
                .filter(unit -> Stream.of("timeUnit", "waitingCost")
                        .allMatch(key ->
                                scenario.query().model().getOrDefault(key, "").isBlank()))
                .map(unit -> Map.of("price", price, "timeUnit", unit))
                .orElse(Map.of("price", price));
    }

    /** A price can allow the most welfare without bringing it about. */
    private static void welfare(Answer answer, PriceReport report) {
        String label = "Price for most welfare";
        String whose = "yours and the customers'";
        Optional<BigFraction> assumed =
                report.secondBest().map(outcome -> outcome.game().price());
        if (assumed.isPresent()) {
            answer.number(label, Rationals.format(assumed.orElseThrow()), whose);
        } else {
            String note = report.social().onlyEquilibrium() ? whose : "if the best outcome sets in";
            report.social().suggestedPrice().ifPresent(price -> answer.number(label, Rationals.format(price), note));
        }
    }

    @Override
    public Map<String, String> words() {
        return Map.of("--from", "“Chart from”", "--to", "“Chart to”");
    }
}
