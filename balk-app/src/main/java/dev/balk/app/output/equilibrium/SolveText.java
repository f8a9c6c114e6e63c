package dev.balk.app.output.equilibrium;

import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ThresholdView;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Coverage;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.OtherSearch;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.measures.Measures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a solution means, in sentences for someone who has not read the theory. */
final class SolveText {
    static final String TIPPING_POINT =
            "An unstable one is a tipping point: customers who stray from it drift further away.";
    static final String BORDERLINE =
            "A borderline one rests on an exact tie, and the least change of the reward can remove it.";

    private static final int MOST_NAMED = 6;

    private final SolveReport report;
    private final Solution solution;
    private final List<Equilibrium> all;
    private final List<Equilibrium> listed;
    private final ThresholdView view;

    SolveText(SolveReport report) {
        this.report = report;
        solution = report.solution();
        all = solution.equilibria();
        listed = report.listed();
        view = report.about().view().thresholds();
    }

    /** The paragraphs. */
    List<String> paragraphs() {
        return Stream.of(
                        all.isEmpty() ? none() : meaning(),
                        others(),
                        traps(),
                        report.unusedLevel(),
                        terms(),
                        CoverageText.of(solution, view),
                        report.byBounds() ? CoverageText.BY_BOUNDS : "",
                        undecided())
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    private String none() {
        return solution.complete()
                ? "No threshold equilibrium exists: wherever the last to join is content, a customer at another queue"
                        + " length would act differently."
                : "";
    }

    private String meaning() {
        String rule = view.rule(all.get(all.size() - 1));
        if (all.size() == 1) {
            String which = listed.size() == 1 ? "This" : "The first";
            return (solution.complete() ? which + " is the only threshold equilibrium. " : "") + rule;
        }
        return (solution.complete() ? "There are " : "The search settled ")
                + Words.count(all.size(), "", "threshold equilibria")
                + ". " + rule + " The same holds for each of the others. Which one sets in depends on where customers"
                + " start: from anywhere in its basin, they drift to it.";
    }

    private String others() {
        List<Equilibrium> others = solution.otherEquilibria();
        if (others.isEmpty()) {
            boolean sought =
                    solution.otherSearch() != OtherSearch.NOT_RUN && solution.otherSearch() != OtherSearch.TOO_LARGE;
            return sought && solution.coverage() != Coverage.ALL ? "No equilibrium of another shape was found." : "";
        }
        int told = report.unfolded() ? others.size() : Math.min(MOST_NAMED, others.size());
        return Words.count(
                        others.size(),
                        "equilibrium that is not a threshold was",
                        "equilibria that are not thresholds were")
                + " found. " + others.stream().limit(told).map(view::rule).collect(Collectors.joining(" "))
                + (told < others.size() ? " Add --all for the rest." : "")
                + " Nobody gains by acting differently. To test or draw one, give its number to --equilibrium"
                + (all.isEmpty() ? "." : ", with --any-strategy.");
    }

    private String traps() {
        List<Equilibrium> traps = listed.stream()
                .filter(found -> solution.isTrap(found) && found.kind() != Kind.INTERVAL)
                .toList();
        if (traps.isEmpty()) {
            return "";
        }
        Equilibrium highest = traps.get(traps.size() - 1);
        Equilibrium top = top();
        String noun = Words.capitalized(view.noun(highest));
        return (traps.size() == 1
                        ? noun + " " + view.label(highest) + " is a trap"
                        : noun + "s "
                                + Words.some(traps.stream().map(view::label).toList()) + " are traps")
                + ": " + view.text(Phrase.TRAP_CAUSE)
                + view.label(top) + ". Under " + view.label(highest) + ", " + lost(highest)
                + " of customers are lost; under " + view.label(top) + ", " + lost(top) + "."
                + solution.basin(highest)
                        .filter(basin -> solution.otherEquilibria().isEmpty())
                        .map(basin -> " To get out, customers must come to "
                                + view.text(Phrase.TRAP_ESCAPE)
                                + view.label(basin.to()) + ".")
                        .orElse("");
    }

    /** The highest threshold, unless another shape serves more. */
    private Equilibrium top() {
        Equilibrium last = listed.get(listed.size() - 1);
        Equilibrium threshold = all.isEmpty() ? last : all.get(all.size() - 1);
        return measures(last).throughput() > measures(threshold).throughput() ? last : threshold;
    }

    private Measures measures(Equilibrium found) {
        return report.measures().get(listed.indexOf(found));
    }

    private String lost(Equilibrium found) {
        return Words.percent(measures(found).balkFraction());
    }

    private String terms() {
        List<String> terms = new ArrayList<>();
        listed.stream()
                .filter(found -> found.stability() == Stability.UNSTABLE)
                .findFirst()
                .ifPresent(mixed -> terms.add(
                        !mixed.isThreshold()
                                ? TIPPING_POINT
                                : "An unstable one is a tipping point between two basins"
                                        + view.mixing(mixed)
                                                .map(clause -> ": under " + view.label(mixed) + ", " + clause)
                                                .orElse("")
                                        + "."));
        if (!all.isEmpty() && !solution.otherEquilibria().isEmpty()) {
            terms.add("A basin, and the stability of a threshold, hold for customers who keep to thresholds.");
        }
        if (all.stream().anyMatch(found -> found.kind() == Kind.INTERVAL)) {
            terms.add("In an interval, every threshold between its ends is an equilibrium.");
        }
        if (listed.stream().anyMatch(found -> found.stability() == Stability.BORDERLINE)) {
            terms.add(BORDERLINE);
        }
        if (all.stream().anyMatch(found -> found.subgamePerfect() == Answer.NO)) {
            terms.add("Where one is not subgame perfect, joining would pay at some longer queue that never occurs.");
        }
        return String.join(" ", terms);
    }

    private String undecided() {
        if (solution.undecided().isEmpty()) {
            return "";
        }
        List<String> ranges = solution.undecided().stream()
                .map(range ->
                        view.label(range.from()) + (range.to() == range.from() ? "" : " to " + view.label(range.to())))
                .toList();
        return "Undecided: " + view.text(Phrase.NOUN) + "s " + Words.some(ranges)
                + ". There an expected stay is so close to what customers accept that the two were not told apart, so"
                + " there may be more equilibria. A slightly different reward may settle it, or a higher --time-limit if the run took that long.";
    }
}
