package dev.balk.app.web.views;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Stability;
import dev.balk.model.Game;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Why? The equilibria, on the charts of the theory. */
final class WhyQuestion implements SteadyQuestion {
    @Override
    public Optional<String> whyNot(Game game) {
        return game.everyoneJoins()
                ? Optional.of(
                        "Everyone joins in this model, so there is no choice to explain. Give customers a reward, a"
                                + " patience or an accepted wait to let them decide.")
                : Optional.empty();
    }

    private static List<ChartKind> kinds(Game game) {
        return Stream.of(ChartKind.SAWTOOTH, ChartKind.DELAY, ChartKind.JOINING, ChartKind.STAYS, ChartKind.STATIONARY)
                .filter(kind -> kind.suits(game))
                .toList();
    }

    private static ChartKind kind(Scenario scenario) {
        Game game = scenario.charted().model().game();
        return kinds(game).stream()
                .filter(kind -> scenario.query().get("chart").equals(Optional.of(kind.toString())))
                .findFirst()
                .orElseGet(() -> ChartKind.of(null, 0, game));
    }

    @Override
    public void choices(Json json, Scenario scenario) {
        Game game = scenario.charted().model().game();
        json.put("charts", kinds(game).stream().map(ChartKind::toString).toList())
                .put("chart", kind(scenario).toString())
                // Without thresholds, every shape is sought in any case.
                .put("thresholds", ChartKind.SAWTOOTH.suits(game));
    }

    @Override
    public Answer answer(Scenario scenario) {
        ChartedModel charted = scenario.charted();
        SolveReport report = charted.report();
        List<Equilibrium> all = report.listed();
        long unstable = all.stream()
                .filter(found -> found.stability() == Stability.UNSTABLE)
                .count();
        long traps = all.stream().filter(report.solution()::isTrap).count();
        Answer answer = SteadyQuestion.begin(scenario, sentence(report, traps > 0))
                .caution(report.undecided() ? OutcomeQuestion.UNDECIDED : "")
                .story(report.findings())
                .extra(json -> Findings.json(json, charted, scenario.query().selection()));
        if (report.solution().growsForEver()) {
            return answer;
        }
        String note = report.solution().complete() ? "nobody gains by changing" : "found; there may be more";
        answer.number("Equilibria", Words.count(all.size()), note)
                .number("Can last", Words.count(all.size() - unstable), "customers stay in them")
                .number("Traps", Words.count(traps), "they leave capacity unused")
                .number("Tipping points", Words.count(unstable), "customers drift away");
        SteadyQuestion.tryChart(
                answer,
                kind(scenario),
                charted,
                scenario.query().without("chart").options());
        return answer;
    }

    private static String sentence(SolveReport report, boolean trapped) {
        if (report.solution().growsForEver()) {
            return "Those who always join arrive at least as fast as they can be served.";
        }
        if (trapped) {
            return "More joiners bring out more capacity, so both joining and staying away can confirm themselves.";
        }
        List<Equilibrium> all = report.listed();
        if (all.isEmpty()) {
            return "No way of joining was found that leaves every customer content.";
        }
        if (all.size() == 1 && all.get(0).kind() != Equilibrium.Kind.INTERVAL) {
            return report.measures().get(0).joinRate() == 0
                    ? "In the one equilibrium that was found, nobody would gain by joining."
                    : "Customers who have a choice join only where it pays, and one way of doing so was found that"
                            + " leaves them all content.";
        }
        return all.stream().allMatch(found -> found.stability() == Stability.BORDERLINE)
                ? "Joining and staying away are an exact tie for some customers, and several ways of joining leave"
                        + " them all content."
                : "What a customer gains by joining depends on who else joins, so several ways of joining confirm"
                        + " themselves.";
    }
}
