package dev.balk.app.web.views;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.equilibrium.GrowthText;
import dev.balk.app.output.format.Words;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.app.web.views.Lasting.Span;
import dev.balk.equilibrium.Coverage;
import dev.balk.equilibrium.Solution;
import java.util.ArrayList;
import java.util.List;

/** What happens? */
final class OutcomeQuestion implements SteadyQuestion {
    static final String UNDECIDED =
            "Part of this is undecided: a tie was too near to settle, or a search fell short, so outcomes may be missing.";

    // Each mean wait takes about as long as a solution.
    private static final int MOST_WITH_WAITS = 20;

    @Override
    public Answer answer(Scenario scenario) {
        ChartedModel charted = scenario.charted();
        AboutModel about = charted.about();
        Solution solution = charted.report().solution();
        Lasting lasting = Lasting.of(solution);
        Answer answer = SteadyQuestion.begin(scenario, sentence(lasting, about))
                .caution(doubt(solution))
                .caution(ShortPatience.of(about))
                .caution(trap(lasting))
                .extra(json -> Findings.json(json, charted, scenario.query().selection()));
        if (solution.growsForEver()) {
            return answer.caution(GrowthText.of(about).replaceFirst("^[^.]*\\. ", ""));
        }
        if (!lasting.outcomes().isEmpty()) {
            numbers(answer, lasting, about);
        }
        if (!charted.report().listed().isEmpty()) {
            ChartOptions options =
                    scenario.query().without("from", "to", "chart").options();
            SteadyQuestion.tryChart(answer, ChartKind.STATIONARY, charted, options);
        }
        return answer.story(charted.report().findings());
    }

    private static String sentence(Lasting lasting, AboutModel about) {
        Solution solution = lasting.solution();
        if (solution.growsForEver()) {
            return "The queue grows for ever.";
        }
        if (lasting.outcomes().isEmpty()) {
            return solution.inDoubt() ? "What happens is undecided." : "No outcome that can last was found.";
        }
        Span lost = lasting.lost();
        Span stay = lasting.of(Measure.MEAN_TIME, about);
        String losses = !stay.exists() && lost.low() == 1
                ? "nobody joins"
                : (lost.high() == 0 ? "no customer is lost" : lost.percent() + " of customers are lost")
                        + (stay.exists() ? ", and the mean stay is " + stay.words(Measure.Unit.TIME, about) : "");
        if (lasting.outcomes().size() == 1) {
            boolean only = !solution.inDoubt()
                    && (solution.coverage() == Coverage.ALL || about.view().lastJoinerDecides());
            return about.game().everyoneJoins()
                    ? Words.capitalized(losses) + "."
                    : (only ? "Customers settle in one way: " : "One outcome that can last was found: ") + losses + ".";
        }
        int traps = lasting.traps().size();
        String several = "Several outcomes can last"
                + (traps == 0 ? ". " : traps == 1 ? ", and one is a trap. " : ", and some are traps. ");
        return lost.percent().equals(Words.percent(lost.low()))
                ? several + "In each, " + losses + "."
                : several + "From " + lost.percent() + " of customers are lost, depending on which sets in.";
    }

    private static String doubt(Solution solution) {
        if (!solution.inDoubt()) {
            return "";
        }
        return solution.game().everyoneJoins() ? "The work was cut short before the outcome was found." : UNDECIDED;
    }

    private static String trap(Lasting lasting) {
        if (lasting.traps().isEmpty()) {
            return "";
        }
        return "In a trap, too few join to bring out the capacity that would make it worth joining. Customers who start"
                + " there stay there, and "
                + new Lasting(lasting.solution(), lasting.traps()).lost().percent() + " of them are lost.";
    }

    private static void numbers(Answer answer, Lasting lasting, AboutModel about) {
        answer.number("Customers lost", lasting.lost().percent());
        List<Measure> shown = new ArrayList<>();
        if (lasting.outcomes().size() <= MOST_WITH_WAITS
                && Measure.forGame(about).contains(Measure.MEAN_WAIT)) {
            shown.add(Measure.MEAN_WAIT);
        }
        shown.add(Measure.MEAN_TIME);
        shown.add(lastNumber(lasting));
        for (Measure measure : shown) {
            Span span = lasting.of(measure, about);
            if (span.exists()) {
                answer.number(measure.label(about), span.words(measure.unit(), about), unit(measure, about));
            }
        }
    }

    /** What a number is in, where the model has no unit of time to write after it. */
    private static String unit(Measure measure, AboutModel about) {
        return switch (measure.unit()) {
            case RATE -> about.model().timeUnit().isPresent() ? "" : "per unit of time";
            case TIME -> about.model().timeUnit().isPresent() ? "" : "units of time";
            case SHARE, COUNT -> "";
        };
    }

    /** The money, if the model has any. */
    private static Measure lastNumber(Lasting lasting) {
        if (lasting.outcomes().stream().anyMatch(each -> each.measures().revenue() != 0)) {
            return Measure.PROFIT;
        }
        return lasting.outcomes().stream().anyMatch(each -> each.measures().operatingCost() != 0)
                ? Measure.OPERATING_COST
                : Measure.OCCUPANCY;
    }
}
