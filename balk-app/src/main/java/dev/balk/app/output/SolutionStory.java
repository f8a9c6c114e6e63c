package dev.balk.app.output;

import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a solution means, in sentences for someone who has not read the theory. */
final class SolutionStory {
    private static final int MOST_NAMED = 6;

    private final SolveReport report;
    private final Solution solution;
    private final List<Equilibrium> all;

    SolutionStory(SolveReport report) {
        this.report = report;
        solution = report.solution();
        all = solution.equilibria();
    }

    void write(PrintWriter out) {
        if (!all.isEmpty()) {
            Words.paragraph(out, meaning());
        }
        IntStream.range(0, all.size())
                .filter(i -> solution.isTrap(all.get(i)) && all.get(i).kind() == Kind.PURE)
                .max()
                .ifPresent(highest -> Words.paragraph(out, traps(highest)));
        String terms = terms();
        if (!terms.isEmpty()) {
            Words.paragraph(out, terms);
        }
        if (!solution.complete()) {
            Words.paragraph(
                    out,
                    "Undecided: thresholds "
                            + some(solution.undecided().stream()
                                    .map(Object::toString)
                                    .toList())
                            + ". There the expected stay is so close to what customers accept that the time ran out"
                            + " before the two were told apart, so there may be more equilibria. Raise --time-limit to"
                            + " settle it.");
        }
    }

    private String meaning() {
        int highest = all.get(all.size() - 1).count();
        String rule = highest == 0
                ? "Under threshold 0 nobody joins, and nobody would gain by joining."
                : "Under threshold " + highest + ", customers join when they see fewer than " + highest
                        + " in the system and leave (balk) otherwise, and nobody gains by acting differently.";
        if (all.size() == 1) {
            return (solution.complete() ? "This is the only threshold equilibrium. " : "") + rule;
        }
        return (solution.complete() ? "There are " : "There are at least ")
                + Words.count(all.size(), "", "threshold equilibria")
                + ". " + rule + " The same holds for each of the others. Which one sets in depends on where customers"
                + " start: from any threshold in its basin, they drift to it.";
    }

    private String traps(int highestTrap) {
        List<String> traps = all.stream()
                .filter(found -> solution.isTrap(found) && found.kind() == Kind.PURE)
                .map(Thresholds::name)
                .toList();
        int top = all.size() - 1;
        return (traps.size() == 1
                        ? "Threshold " + traps.get(0) + " is a trap"
                        : "Thresholds " + some(traps) + " are traps")
                + ": nobody joins a long queue, so the server never speeds up as it does under "
                + Thresholds.name(all.get(top))
                + ". Under " + Thresholds.name(all.get(highestTrap)) + ", " + lost(highestTrap)
                + " of customers are lost; under "
                + Thresholds.name(all.get(top)) + ", " + lost(top) + "."
                + solution.basin(all.get(highestTrap))
                        .map(basin -> " To get out, customers must come to use a threshold above "
                                + Thresholds.name(basin.to()) + ".")
                        .orElse("");
    }

    private String lost(int index) {
        return Words.percent(report.measures().get(index).balkFraction());
    }

    private String terms() {
        List<String> terms = new ArrayList<>();
        all.stream()
                .filter(found -> found.kind() == Kind.MIXED)
                .findFirst()
                .ifPresent(mixed -> terms.add("A mixed threshold is a tipping point between two basins: under "
                        + Thresholds.name(mixed) + ", " + Words.percent(mixed.probability()) + " of those who see "
                        + mixed.count() + " join."));
        if (all.stream().anyMatch(found -> found.kind() == Kind.INTERVAL)) {
            terms.add("In an interval, every threshold between its ends is an equilibrium.");
        }
        if (all.stream().anyMatch(found -> found.stability() == Stability.BORDERLINE)) {
            terms.add("A borderline one rests on an exact tie, and the least change of the reward can remove it.");
        }
        return String.join(" ", terms);
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? Words.list(names)
                : String.join(", ", names.subList(0, MOST_NAMED - 1)) + " and "
                        + Words.count(names.size() - MOST_NAMED + 1L, "more", "more");
    }
}
