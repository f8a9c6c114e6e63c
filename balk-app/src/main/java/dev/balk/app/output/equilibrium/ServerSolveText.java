package dev.balk.app.output.equilibrium;

import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.measures.Measures;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the solution of a game that is not plain means. Its equilibria go by their numbers. */
final class ServerSolveText {
    private static final int MOST_TOLD = 10;

    private final SolveReport report;
    private final Solution solution;
    private final List<Equilibrium> all;
    private final StrategyView view;
    private final List<Integer> told;

    ServerSolveText(SolveReport report, StrategyView view) {
        this.report = report;
        this.view = view;
        solution = report.solution();
        all = solution.equilibria();
        told = told();
    }

    /** Of a long list, only those that can last are told, and of many such only the lowest and the highest. */
    private List<Integer> told() {
        if (report.unfolded() || all.size() <= MOST_TOLD) {
            return positions(found -> true);
        }
        List<Integer> lasting = lasting();
        return IntStream.range(0, lasting.size())
                .filter(i -> i < MOST_TOLD / 2 || i >= lasting.size() - MOST_TOLD / 2)
                .mapToObj(lasting::get)
                .toList();
    }

    private List<Integer> lasting() {
        return positions(found -> found.stability() != Stability.UNSTABLE);
    }

    private List<Integer> positions(Predicate<Equilibrium> test) {
        return IntStream.range(0, all.size())
                .filter(i -> test.test(all.get(i)))
                .boxed()
                .toList();
    }

    void write(PrintWriter out) {
        Words.paragraph(out, opening());
        if (all.size() > 1) {
            out.println();
            int width = Integer.toString(all.size()).length();
            for (int position : told) {
                String number = Integer.toString(position + 1);
                Words.hanging(out, " ".repeat(2 + width - number.length()) + number + ". ", rule(position));
            }
        }
        closing().forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    List<String> paragraphs() {
        List<String> paragraphs = new ArrayList<>(List.of(opening()));
        if (all.size() > 1) {
            told.forEach(position -> paragraphs.add((position + 1) + ". " + rule(position)));
        }
        paragraphs.addAll(closing());
        return paragraphs;
    }

    private String rule(int position) {
        return view.rule(all.get(position));
    }

    private String opening() {
        if (all.isEmpty()) {
            return "No equilibrium was found.";
        }
        if (all.size() == 1) {
            return (solution.complete() ? "This is the only equilibrium. " : "One equilibrium was found. ") + rule(0)
                    + " Nobody gains by acting differently.";
        }
        return (solution.complete() ? "There are " : "The search found ") + Words.count(all.size(), "", "equilibria")
                + ". In each, nobody gains by acting differently, and which one sets in depends on where customers start."
                + " To test or draw one, give its number to --equilibrium."
                + (told.size() < all.size() ? " Add --all to have every one told in words." : "");
    }

    private List<String> closing() {
        return Stream.of(traps(), terms(), CoverageText.ofAnyShape(solution))
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    private String traps() {
        List<Integer> traps = positions(solution::isTrap);
        List<Integer> better = positions(found -> !solution.isTrap(found));
        if (traps.isEmpty() || better.isEmpty()) {
            return "";
        }
        int trap = traps.get(traps.size() - 1);
        // Customers cannot stay at a tipping point, so one that can last is the fairer contrast.
        int top = lasting().stream()
                .filter(better::contains)
                .reduce((lower, higher) -> higher)
                .orElse(better.get(better.size() - 1));
        return (traps.size() == 1
                        ? "Equilibrium " + (trap + 1) + " is a trap: "
                        : "Equilibria "
                                + Words.some(traps.stream()
                                        .map(position -> Integer.toString(position + 1))
                                        .toList())
                                + " are traps. Under " + (trap + 1) + ", ")
                + cause(report.measures().get(trap), report.measures().get(top)) + " under " + (top + 1)
                + ". Under " + (trap + 1) + ", " + lost(trap) + " of customers are lost; under " + (top + 1) + ", "
                + lost(top) + ".";
    }

    private static String cause(Measures trap, Measures top) {
        if (trap.joinRate() == 0) {
            return "it does not pay to be the only one who joins, so service never gets going as it does";
        }
        return IntStream.range(1, trap.levelShare().size())
                .filter(level ->
                        trap.levelShare().get(level) == 0 && top.levelShare().get(level) > 0)
                .mapToObj(
                        level -> "the queue never grows long enough to bring in level " + (level + 1) + ", as it does")
                .findFirst()
                .orElse("too few join to bring out as much capacity as");
    }

    private String lost(int position) {
        Measures measures = report.measures().get(position);
        return Words.percent(Math.min(1, measures.balkFraction() + measures.abandonFraction()));
    }

    private String terms() {
        List<String> terms = new ArrayList<>();
        // The rules in words already say what a number is.
        all.stream()
                .flatMap(found -> view.legend(found).stream().skip(1))
                .distinct()
                .forEach(terms::add);
        if (lasting().size() < all.size()) {
            terms.add(SolveText.TIPPING_POINT);
        }
        if (all.stream().anyMatch(found -> found.kind() == Kind.INTERVAL)) {
            terms.add(
                    "In an interval, some customers are indifferent whatever share of them joins. Its figures are for half.");
        }
        if (all.stream().anyMatch(found -> found.stability() == Stability.BORDERLINE)) {
            terms.add(SolveText.BORDERLINE);
        }
        return String.join(" ", terms);
    }
}
