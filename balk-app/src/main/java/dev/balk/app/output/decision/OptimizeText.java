package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.CoverageText;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Axis;
import dev.balk.decision.Outcome;
import dev.balk.decision.Policy;
import dev.balk.decision.Ranking;
import dev.balk.measures.Measures;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The best policy, for people. */
final class OptimizeText {
    private final OptimizeReport report;
    private final AboutModel about;
    private final Ranking ranking;
    private final Measure goal;
    private final String assumed;
    private final String opposite;
    /** Where nobody decides there is one outcome, and nothing to assume. */
    private final boolean forced;

    OptimizeText(OptimizeReport report) {
        this.report = report;
        about = report.about();
        ranking = report.ranking();
        forced = about.game().everyoneJoins()
                && report.leaders().stream()
                        .allMatch(policy -> policy.outcome().game().everyoneJoins());
        goal = Measure.valueOf(report.optimizer().objective().name());
        assumed = Plain.word(report.optimizer().assumption());
        opposite = Plain.word(report.optimizer().assumption().opposite());
    }

    void write(PrintWriter out) {
        about.model().name().ifPresent(out::println);
        Map<String, Policy> rows = new LinkedHashMap<>();
        report.leaders().forEach(policy -> rows.put(Integer.toString(rows.size() + 1), policy));
        report.miss().ifPresent(policy -> rows.put("Nearest", policy));
        report.asGiven().ifPresent(policy -> rows.put("As given", policy));
        if (!rows.isEmpty()) {
            table(out, rows);
        }
        Stream.of(
                        ranking.best().map(this::found).orElseGet(this::nothing),
                        report.switchWarning()
                                .map(warning -> "Warning: " + warning)
                                .orElse(""),
                        otherwise(),
                        edges(),
                        coverage())
                .filter(paragraph -> !paragraph.isEmpty())
                .forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    private void table(PrintWriter out, Map<String, Policy> rows) {
        List<String> headings = new ArrayList<>(List.of(""));
        report.grid().labels().forEach(label -> headings.add(">" + label));
        headings.add(">" + goal.column(about, 1).heading());
        List<Measure> others = new ArrayList<>(List.of(Measure.BALK_FRACTION, Measure.MEAN_TIME));
        if (!forced) {
            headings.addAll(List.of(">At " + opposite, ">" + heading(rows.values())));
        } else if (rows.values().stream()
                .allMatch(policy -> policy.outcome().measures().balkFraction() == 0)) {
            others.remove(Measure.BALK_FRACTION);
        }
        if (rows.values().stream()
                .anyMatch(policy -> policy.outcome().measures().abandonFraction() > 0)) {
            others.add(Measure.ABANDON_FRACTION);
        }
        if (about.levels() > 1
                || rows.values().stream()
                        .anyMatch(policy -> policy.outcome().measures().switchRate() > 0)) {
            others.add(Measure.SWITCH_RATE);
        }
        others.forEach(measure -> headings.add(">" + measure.column(about, 1).heading()));

        TextTable table = new TextTable(headings);
        List<Measures> all = rows.values().stream()
                .flatMap(policy -> Stream.of(
                        policy.outcome().measures(), policy.outcomeOtherwise().measures()))
                .toList();
        rows.forEach((name, policy) -> {
            List<String> cells = new ArrayList<>(List.of(name));
            for (int i = 0; i < report.axes().size(); i++) {
                cells.add(
                        policy.values().isEmpty()
                                ? ""
                                : Rationals.format(policy.values().get(i)));
            }
            Outcome outcome = policy.outcome();
            cells.add(goal.column(about, all).text(goal.shown(outcome.measures(), about), 5));
            if (!forced) {
                cells.add(goal.column(about, all)
                        .text(goal.shown(policy.outcomeOtherwise().measures(), about), 5));
                cells.add(StrategyView.of(outcome.game()).point(outcome.equilibrium()));
            }
            others.forEach(measure ->
                    cells.add(measure.column(about, 1).text(measure.of(outcome.measures(), about), 4)));

            table.row(cells);
        });
        table.write(out);
        Legend.write(out, rows.values().stream().filter(policy -> !forced).map(Policy::outcome));
    }

    // The points of a grid can be of different kinds, and only its own view can read a strategy.
    private String heading(Collection<Policy> policies) {
        List<String> headings = policies.stream()
                .map(Policy::outcome)
                .map(outcome -> StrategyView.of(outcome.game()).heading(Stream.of(outcome.equilibrium())))
                .distinct()
                .toList();
        return headings.size() == 1 ? headings.get(0) : about.view().text(Phrase.ANY_SHAPE_HEADING);
    }

    private String found(Policy best) {
        Measures measures = best.outcome().measures();
        return (forced ? "Everyone joins, and" : "If the " + assumed + " equilibrium sets in,") + " the most "
                + goal.key() + " is " + amount(goal.shown(measures, about)) + ", with " + settings(best) + "."
                + (forced && goal != Measure.THROUGHPUT ? " " + cheapest(measures) : "").stripTrailing()
                + report.gain()
                        .map(gain -> Math.abs(gain) <= 1e-9 * Math.abs(best.objective())
                                ? " The model as given does as well."
                                : " That is " + amount(Math.abs(gain)) + (gain > 0 ? " more" : " less")
                                        + " than the model as given.")
                        .orElse("")
                + report.asGiven()
                        .filter(given -> !given.violations().isEmpty())
                        .map(given -> " The model as given fails " + violations(given) + ".")
                        .orElse("");
    }

    private String cheapest(Measures measures) {
        if (goal == Measure.WELFARE) {
            return "With no reward, that is the least cost of waiting and operating together.";
        }
        return measures.operatingCost() == 0
                ? "Service costs nothing in this model. Give capacityCost, or a level's cost, to find the cheapest."
                : measures.revenue() == 0 ? "With no revenue, that is the least operating cost." : "";
    }

    private String nothing() {
        return report.miss()
                .map(miss -> "No policy on the grid meets the requirements. The nearest miss is " + settings(miss)
                        + ", which fails " + violations(miss) + ". Relax that, or widen the grid.")
                .orElse(
                        ranking.overloaded() == ranking.points() - ranking.invalid() && ranking.overloaded() > 0
                                ? "The queue grows for ever at every point of the grid. Let it reach more service."
                                : "No equilibrium that can last was settled at any point of the grid.");
    }

    private String otherwise() {
        return ranking.otherwise()
                .filter(other -> ranking.best()
                        .filter(best -> best.values().equals(other.values()) && best.objective() == other.objective())
                        .isEmpty())
                .map(other -> "If the " + opposite + " one sets in, the most is "
                        + amount(goal.shown(other.outcome().measures(), about)) + ", with " + settings(other) + ".")
                .orElse("");
    }

    private String edges() {
        List<String> names = ranking.onEdge().stream().map(Axis::name).toList();
        return names.isEmpty()
                ? ""
                : "The best policy is on the edge of the grid in " + Words.list(names)
                        + ", so a better one may lie beyond.";
    }

    private String coverage() {
        return "Of " + Words.count(ranking.points(), "point", "points") + ", "
                + Words.count(ranking.feasible(), "is", "are") + " feasible."
                + (ranking.overloaded() == 0
                        ? ""
                        : " At " + Words.count(ranking.overloaded(), "point", "points") + " the queue grows for ever.")
                + ranking.firstInvalid()
                        .map(row -> " "
                                + Words.count(
                                        ranking.invalid(),
                                        "is not a valid model, since ",
                                        "are not valid models; in the first, ")
                                + row.error().orElseThrow().getMessage())
                        .orElse("")
                + (ranking.undecided() == 0
                        ? ""
                        : " " + Words.count(ranking.undecided(), "was", "were")
                                + " left out as undecided, and could be better. If the run took as long as --time-limit, a higher one may settle that.")
                + (forced ? "" : " " + CoverageText.weighed(report.shapes(), about.view())).stripTrailing();
    }

    private String settings(Policy policy) {
        return Words.list(report.grid().assignments(policy.values()));
    }

    private String violations(Policy policy) {
        return Bound.failures(policy.violations(), report.bounds(), about);
    }

    private String amount(double value) {
        return about.rateColumn(Words.number(value));
    }
}
