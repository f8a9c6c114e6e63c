package dev.balk.app.output.equilibrium;

import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.OtherSearch;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solution;

/** What a solution proves, and where its search fell short, in sentences. */
public final class CoverageText {
    /** For a result that rests on many solutions, one of which is {@linkplain Solution#inDoubt in doubt}. */
    public static final String DOUBT = "A near tie stayed undecided or the search for other shapes fell short, so"
            + " equilibria may be missing. If the run took as long as --time-limit, a higher one may settle it. 'balk solve' gives the details.";

    static final String BY_BOUNDS = "The search for thresholds used proven bounds alone, as --prove asks, so nothing"
            + " here rests on the delay curve, whose error margin is only tested.";

    private static final String COUNTED =
            " Other shapes count only if customers are content even at queue lengths that never occur.";

    private static final String VERIFIED =
            "Those that are listed are verified, but it is not proven that there are no more.";

    private CoverageText() {}

    /** Which shapes a decision rests on; empty for a game that always has a threshold equilibrium. */
    public static String weighed(OtherShapes when, StrategyView view) {
        if (view instanceof ServerView) {
            return "Equilibria of any shape were weighed. 'balk solve' says whether one could have been missed.";
        }
        if (when == OtherShapes.ALWAYS) {
            return "Equilibria of any shape were weighed, but a mixed one that is not a threshold could have been missed.";
        }
        return view.lastJoinerDecides()
                ? ""
                : "Equilibria that are not thresholds were weighed only where no threshold is one. --any-strategy weighs"
                        + " them everywhere.";
    }

    static String of(Solution solution, StrategyView view) {
        return String.join(" ", proven(solution, view), ending(solution), brackets(solution))
                .replaceAll(" +", " ")
                .strip();
    }

    /** The same for a game that is not plain, whose one search is for every shape. */
    static String ofAnyShape(Solution solution) {
        String proven = switch (solution.coverage()) {
            case ALL -> "It is proven that there is no other equilibrium, of any shape.";
            case PURE ->
                solution.game().hasSpread()
                        ? VERIFIED
                        : "It is proven that no pure equilibrium is missing. A mixed one, in which some join at random, could have been missed.";
            case THRESHOLDS, FOUND -> solution.equilibria().isEmpty() ? "" : VERIFIED;
        };

        String counted = solution.equilibria().isEmpty()
                ? ""
                : "A strategy counts only if customers are content even in cases that never occur.";
        return String.join(" ", proven, cut(solution), counted, ending(solution).replace(" for other shapes", ""))
                .replaceAll(" +", " ")
                .strip();
    }

    /** Where an endless queue was cut; empty if none was. */
    static String cut(Solution solution) {
        return solution.truncatedAt().isEmpty()
                ? ""
                : "The queue has no cap, so " + (solution.game().everyoneJoins() ? "it was cut" : "the search cut it")
                        + " at " + solution.truncatedAt().getAsInt() + ", which leaves out less than 1e-13 of the time."
                        + (solution.game().everyoneJoins() ? "" : " Nothing is said of longer queues.");
    }

    private static String proven(Solution solution, StrategyView view) {
        if (solution.otherSearch() == OtherSearch.NOT_RUN) {
            return view.text(Phrase.COVERAGE);
        }
        return switch (solution.coverage()) {
            case ALL -> "It is proven that there is no other equilibrium, of any shape." + COUNTED;
            case PURE ->
                "It is proven that no threshold equilibrium is missing, and no other in which nobody joins at random."
                        + " A mixed one of another shape could have been missed." + COUNTED;
            case THRESHOLDS ->
                "It is proven that no threshold equilibrium is missing. One of another shape could have been missed.";
            case FOUND -> VERIFIED;
        };
    }

    private static String ending(Solution solution) {
        return switch (solution.otherSearch()) {
            case NOT_RUN, FINISHED -> "";
            case TOO_LARGE ->
                "The game is too large for the search for other shapes, but 'balk check --join' can test any rule.";
            case CUT_SHORT -> "The time limit ended the search for other shapes. A higher --time-limit may find more.";
            case UNSTABLE_MISSING ->
                "A count of those found shows that an unstable one, a tipping point between them, is missing from the list.";
            case ONE_MISSING ->
                "A count of those found suggests that one is missing, though it may differ from a listed one only at"
                        + " queue lengths that never occur.";
            case UNDECIDED ->
                "The search for other shapes met a rule that was too near a tie to settle, or lost its way among the mixed ones.";
        };
    }

    private static String brackets(Solution solution) {
        return solution.resolution().isEmpty()
                ? ""
                : "Two threshold equilibria whose join probabilities are within about "
                        + Words.number(solution.resolution().getAsDouble(), 1) + " would count as one.";
    }
}
