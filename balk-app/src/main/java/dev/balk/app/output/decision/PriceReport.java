package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Breakdown;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.EquilibriumFields;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.decision.Pricing;
import dev.balk.decision.ProfitMaximum;
import dev.balk.decision.SocialOptimum;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best prices for society and for the operator.
 *
 * @param now the outcomes at the model's own price
 * @param optimum the measures of the social optimum at its price, or at the model's own if it has none
 * @param secondBest the outcome at the price whose assumed equilibrium has the most welfare, where that was sought
 * @param otherwise the maximum under the opposite assumption
 * @param fellShort whether a search of the prices did
 * @param shapes where equilibria that are not thresholds were weighed
 */
public record PriceReport(
        AboutModel about,
        Solution solution,
        List<Outcome> now,
        SocialOptimum social,
        Measures optimum,
        Optional<Outcome> secondBest,
        Assumption assumption,
        ProfitMaximum maximum,
        ProfitMaximum otherwise,
        boolean fellShort,
        OtherShapes shapes)
        implements Report {
    /** Searches the prices. The solver must weigh other shapes as {@code shapes} says. */
    public static PriceReport of(AboutModel about, Solver solver, Assumption assumption, OtherShapes shapes) {
        Game game = about.game();
        Pricing pricing = Pricing.of(game, solver);
        Solution solution = solver.solve(game);
        SocialOptimum social = pricing.socialOptimum();
        ProfitMaximum maximum = pricing.profitMaximum(assumption);
        ProfitMaximum otherwise = pricing.profitMaximum(assumption.opposite());
        Optional<Outcome> secondBest = pricing.secondBest(assumption);
        return new PriceReport(
                about,
                solution,
                Outcome.of(solution),
                social,
                Measures.of(social.suggestedPrice().map(pricing::gameAt).orElse(game), social.strategy()),
                secondBest,
                assumption,
                maximum,
                otherwise,
                pricing.inDoubt(),
                shapes);
    }

    @Override
    public boolean undecided() {
        return fellShort
                || solution.inDoubt()
                || social.solutionAtSuggestedPrice().filter(Solution::inDoubt).isPresent()
                || Stream.of(maximum.safe(), otherwise.safe())
                        .flatMap(Optional::stream)
                        .anyMatch(outcome -> outcome.solution().inDoubt());
    }

    /** The outcome at the model's price that is the worst or the best for welfare. */
    Optional<Outcome> selfish(Assumption which) {
        return which.pick(now, Objective.WELFARE);
    }

    /** The welfare that it loses against the social best. */
    Optional<Double> loss(Assumption which) {
        return selfish(which)
                .map(outcome ->
                        Math.max(0, social.measures().welfare() - Measure.WELFARE.shown(outcome.measures(), about)));
    }

    private OptionalDouble socialThreshold() {
        return about.view() instanceof ServerView server
                ? server.threshold(social.strategy())
                : OptionalDouble.of(social.threshold());
    }

    @Override
    public void text(PrintWriter out) {
        new PriceText(this).write(out);
    }

    @Override
    public void json(Json json) {
        about.json(json);
        StrategyView view = about.view();
        json.put("assume", assumption)
                .object("socialOptimum", social, best -> {
                    json.put("threshold", socialThreshold());
                    if (view instanceof ServerView server) {
                        json.objects("strategy", server.entries(best.strategy()), entry -> entry.forEach(json::put));
                    } else {
                        view.thresholds()
                                .expansion(Rationals.of(best.threshold()))
                                .forEach(json::put);
                    }
                    json.put("welfare", best.measures().welfare())
                            .put("achievable", best.achievable())
                            .put("priceFrom", best.priceFrom())
                            .put("priceTo", best.priceTo())
                            .put("suggestedPrice", best.suggestedPrice())
                            .put("suggestedPriceExactly", best.suggestedPrice().map(Plain::fraction))
                            .put("onlyEquilibrium", best.onlyEquilibrium())
                            .put("exact", best.exact())
                            .put("measures", Breakdown.members(about, optimum));
                })
                .object(
                        "welfareLoss",
                        this,
                        report -> json.put("best", loss(Assumption.BEST)).put("worst", loss(Assumption.WORST)))
                .object("profitMaximum", maximum, each -> maximum(json, each))
                .object("otherwise", otherwise, each -> maximum(json.put("assume", assumption.opposite()), each));
        if (view instanceof ServerView) {
            json.object("secondBest", secondBest.orElse(null), outcome -> {
                json.put("welfare", outcome.measures().welfare());
                priced(json, outcome);
            });
        }
    }

    private void maximum(Json json, ProfitMaximum maximum) {
        json.put("price", maximum.price())
                .put("profit", maximum.profit())
                .put("attained", maximum.attained())
                .put("exact", maximum.exact())
                .object("safe", maximum.safe().orElse(null), outcome -> priced(json, outcome))
                .object("beyond", maximum.beyond().orElse(null), outcome -> priced(json, outcome));
    }

    private void priced(Json json, Outcome outcome) {
        json.put("price", outcome.game().price())
                .put("priceExactly", Plain.fraction(outcome.game().price()))
                .put("profit", outcome.measures().profit());
        EquilibriumFields.member(json, "equilibrium", about, outcome);
    }

    @Override
    public void csv(Csv csv) {
        List<String> last = Breakdown.staffingColumns(about);
        List<@Nullable Object> columns = Csv.cells(
                "maximize",
                "assume",
                "threshold",
                "price",
                "priceFrom",
                "priceTo",
                "welfare",
                "profit",
                "attained",
                "exact",
                "onlyEquilibrium",
                "safePrice",
                "strategy");
        columns.addAll(last);
        csv.row(columns);
        row(
                csv,
                optimum,
                "welfare",
                "",
                socialThreshold(),
                social.suggestedPrice(),
                social.priceFrom(),
                social.priceTo(),
                social.measures().welfare(),
                "",
                "",
                social.exact(),
                social.onlyEquilibrium(),
                social.suggestedPrice().map(Rationals::format),
                about.view() instanceof ServerView server ? server.cell(social.strategy()) : "");
        profitRow(csv, assumption, maximum);
        profitRow(csv, assumption.opposite(), otherwise);
        secondBest.ifPresent(outcome -> row(
                csv,
                outcome.measures(),
                "welfare",
                assumption,
                EquilibriumFields.thresholdCell(outcome),
                outcome.game().price(),
                "",
                "",
                outcome.measures().welfare(),
                outcome.measures().profit(),
                true,
                false,
                "",
                Rationals.format(outcome.game().price()),
                EquilibriumFields.strategyCell(outcome)));
    }

    private void row(Csv csv, @Nullable Measures measures, @Nullable Object... first) {
        List<@Nullable Object> cells = Csv.cells(first);
        cells.addAll(Csv.under(Breakdown.staffingColumns(about), Breakdown.cells(about, measures)));
        csv.row(cells);
    }

    private void profitRow(Csv csv, Assumption which, ProfitMaximum found) {
        row(
                csv,
                found.safe().map(Outcome::measures).orElse(null),
                "profit",
                which,
                found.safe().map(EquilibriumFields::thresholdCell),
                found.price(),
                "",
                "",
                found.safe().map(outcome -> outcome.measures().welfare()),
                found.profit(),
                found.attained(),
                found.exact(),
                "",
                found.safe().map(outcome -> Rationals.format(outcome.game().price())),
                found.safe().map(EquilibriumFields::strategyCell));
    }
}
