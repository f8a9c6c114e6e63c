package dev.balk.app.output;

import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a solution means, in sentences for someone who has not read the theory. */
final class SolutionStory {
    private static final int MOST_NAMED = 6;

    private final SolveReport report;
    private final Solution solution;
    private final List<Equilibrium> all;
    private final Thresholds names;

    SolutionStory(SolveReport report) {
        this.report = report;
        solution = report.solution();
        all = solution.equilibria();
        names = Thresholds.of(report.about());
    }

    /** The paragraphs. */
    List<String> paragraphs() {
        return Stream.of(all.isEmpty() ? none() : meaning(), traps(), terms(), coverage(), undecided())
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    private String none() {
        return !solution.undecided().isEmpty()
                ? ""
                : (solution.complete()
                                ? "No threshold equilibrium exists"
                                : "No threshold equilibrium was found, and no pure one exists")
                        + ": wherever the last to join is content, a customer at another queue length would act"
                        + " differently. Customers may settle on a rule that is no threshold, which 'balk check --join'"
                        + " can test.";
    }

    private String meaning() {
        String rule = rule(all.get(all.size() - 1));
        if (all.size() == 1) {
            return (solution.complete() ? "This is the only threshold equilibrium. " : "") + rule;
        }
        return (solution.complete() ? "There are " : "There are at least ")
                + Words.count(all.size(), "", "threshold equilibria")
                + ". " + rule + " The same holds for each of the others. Which one sets in depends on where customers"
                + " start: from anywhere in its basin, they drift to it.";
    }

    String rule(Equilibrium found) {
        String under = "Under " + (names.informed() ? "threshold " : "") + names.name(found) + ", ";
        if (found.threshold() == 0) {
            return under + "nobody joins, and nobody would gain by joining.";
        }
        int count = found.count();
        String share = Words.percent(found.probability());
        String who;
        if (names.informed()) {
            who = "customers join when they see fewer than " + count + " in the system"
                    + (found.kind() == Kind.PURE
                            ? " and leave (balk) otherwise"
                            : ", " + share + " of those who see " + count + " do so too, and the rest leave (balk)");
        } else if (count == names.ranges().size()) {
            who = "everybody joins";
        } else if (names.ranges().size() == 1) {
            who = share + " of customers join and the rest leave (balk)";
        } else {
            List<String> parts = new ArrayList<>();
            if (count > 0) {
                parts.add("customers join while fewer than " + names.ranges().get(count) + " are in the system");
            }
            if (found.kind() != Kind.PURE) {
                parts.add(share + " of those who are told " + names.range(count) + " join");
            }
            parts.add("the rest leave (balk)");
            who = Words.list(parts);
        }
        return under + who + ", and nobody gains by acting differently.";
    }

    private String traps() {
        List<Equilibrium> traps = all.stream()
                .filter(found -> solution.isTrap(found) && found.kind() != Kind.INTERVAL)
                .toList();
        if (traps.isEmpty()) {
            return "";
        }
        Equilibrium highest = traps.get(traps.size() - 1);
        Equilibrium top = all.get(all.size() - 1);
        String noun = names.informed() ? "Threshold" : "The rule";
        return (traps.size() == 1
                        ? noun + " " + names.name(highest) + " is a trap"
                        : noun + "s " + some(traps.stream().map(names::name).toList()) + " are traps")
                + (names.informed()
                        ? ": nobody joins a long queue, so the service never speeds up as it does under "
                        : ": too few join for the service to speed up as often as it does under ")
                + names.name(top) + ". Under " + names.name(highest) + ", " + lost(highest)
                + " of customers are lost; under " + names.name(top) + ", " + lost(top) + "."
                + solution.basin(highest)
                        .map(basin -> " To get out, customers must come to "
                                + (names.informed() ? "use a threshold above " : "join more than under ")
                                + names.name(basin.to()) + ".")
                        .orElse("");
    }

    private String lost(Equilibrium found) {
        return Words.percent(report.measures().get(all.indexOf(found)).balkFraction());
    }

    private String terms() {
        List<String> terms = new ArrayList<>();
        all.stream()
                .filter(found -> found.stability() == Stability.UNSTABLE)
                .findFirst()
                .ifPresent(mixed -> terms.add("An unstable one is a tipping point between two basins"
                        + (names.informed()
                                ? ": under " + names.name(mixed) + ", " + Words.percent(mixed.probability())
                                        + " of those who see " + mixed.count() + " join."
                                : ".")));
        if (all.stream().anyMatch(found -> found.kind() == Kind.INTERVAL)) {
            terms.add("In an interval, every threshold between its ends is an equilibrium.");
        }
        if (all.stream().anyMatch(found -> found.stability() == Stability.BORDERLINE)) {
            terms.add("A borderline one rests on an exact tie, and the least change of the reward can remove it.");
        }
        if (all.stream().anyMatch(found -> found.subgamePerfect() == Answer.NO)) {
            terms.add("Where one is not subgame perfect, joining would pay at some longer queue that never occurs.");
        }
        return String.join(" ", terms);
    }

    private String coverage() {
        List<String> notes = new ArrayList<>();
        solution.resolution()
                .ifPresent(gap -> notes.add("Every pure threshold was tested exactly. Mixed ones were sought at join"
                        + " probabilities 1/" + Math.round(1 / gap)
                        + " apart, and more finely near a tie, so a pair that"
                        + " lies closer could have been missed."));
        if (names.ranges().size() > 1) {
            notes.add("Only thresholds are covered: rules that join in the lower ranges and balk in the higher ones.");
        }
        return String.join(" ", notes);
    }

    private String undecided() {
        if (solution.undecided().isEmpty()) {
            return "";
        }
        List<String> ranges = solution.undecided().stream()
                .map(range ->
                        names.name(range.from()) + (range.to() == range.from() ? "" : " to " + names.name(range.to())))
                .toList();
        return "Undecided: " + (names.informed() ? "thresholds " : "the rules ") + some(ranges)
                + ". There an expected stay is so close to what customers accept that the two were not told apart, so"
                + " there may be more equilibria. A higher --time-limit may settle it.";
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? Words.list(names)
                : String.join(", ", names.subList(0, MOST_NAMED - 1)) + " and "
                        + Words.count(names.size() - MOST_NAMED + 1L, "more", "more");
    }
}
