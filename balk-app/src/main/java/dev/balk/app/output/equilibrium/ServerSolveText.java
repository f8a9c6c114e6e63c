package dev.balk.app.output.equilibrium;

import dev.balk.app.output.BreakdownText;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.OtherSearch;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Situation;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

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
        if (BreakdownText.applies(solution.game())) {
            breakdowns(out);
        }
        closing().forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    /** Tables for every equilibrium would bury the rest, so the lowest and the highest that can last stand for them. */
    private void breakdowns(PrintWriter out) {
        List<Integer> lasting = lasting();
        List<Integer> shown = report.unfolded() || lasting.isEmpty()
                ? told
                : Stream.of(lasting.get(0), lasting.get(lasting.size() - 1))
                        .distinct()
                        .toList();
        for (int position : shown) {
            if (all.size() > 1) {
                Words.paragraph(out, "Under equilibrium " + (position + 1) + ":");
            }
            new BreakdownText(report.about(), report.unfolded())
                    .write(out, all.get(position).strategy(), report.measures().get(position));
        }
        if (shown.size() < all.size()) {
            Words.paragraph(out, "Add --all for such tables under every equilibrium.");
        }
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
        if (solution.growsForEver()) {
            return GrowthText.of(report.about());
        }
        if (all.isEmpty()) {
            return "No equilibrium was found."
                    + (solution.otherSearch() == OtherSearch.CUT_SHORT
                            ? ""
                            : " There need not be one: a stay can jump, even to an endless one, as soon as anybody joins in some"
                                    + " case. 'balk check' shows who would leave any given strategy.");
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
        if (solution.growsForEver()) {
            return List.of();
        }
        return Stream.of(
                        traps(),
                        report.unusedLevel(),
                        terms(),
                        coolDown(solution.game()),
                        CoverageText.ofAnyShape(solution))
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

    static String coolDown(Game game) {
        return game.versions().stream()
                        .flatMap(version -> version.service().levels().orElseThrow().stream())
                        .noneMatch(level ->
                                level.cooldown().filter(time -> !time.isZero()).isPresent())
                ? ""
                : "A cool-down adds up all the time that the count is low. One that needs an unbroken spell can keep its level"
                        + " on far longer, which 'balk simulate --fixed-delays' shows.";
    }

    /** A sentence on the mixed equilibria whose prospects pass a test, given its singular and its plural. */
    private Optional<String> onMixed(Predicate<List<Prospect>> test, String one, String several) {
        List<String> numbers = told.stream()
                .filter(position -> all.get(position).kind() == Kind.MIXED
                        && !all.get(position).isSpread()
                        && view instanceof ServerView server
                        && test.test(server.prospects(all.get(position).strategy()).stream()
                                .filter(Prospect::met)
                                .toList()))
                .map(position -> Integer.toString(position + 1))
                .toList();
        return numbers.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        numbers.size() == 1
                                ? "Equilibrium " + numbers.get(0) + " " + one
                                : "Equilibria " + Words.some(numbers) + " " + several);
    }

    private static boolean mixes(Prospect prospect) {
        return !prospect.join().isZero() && !prospect.join().equals(BigFraction.ONE);
    }

    /** Joining on two signals leads to the same state if their stays are the very same number. */
    private static boolean hasTwin(List<Prospect> met) {
        return met.stream()
                .filter(ServerSolveText::mixes)
                .anyMatch(mixing -> met.stream()
                        .anyMatch(other -> !mixes(other)
                                && sameCustomers(
                                        other.signal().situation(),
                                        mixing.signal().situation())
                                && other.signal().index() == mixing.signal().index()
                                && other.stay() == mixing.stay()));
    }

    private static boolean sameCustomers(Situation one, Situation other) {
        return one.customers().equals(other.customers()) && one.belief().equals(other.belief());
    }

    private String terms() {
        List<String> terms = new ArrayList<>();
        // The rules in words already say what a number is.
        all.stream()
                .flatMap(found -> view.legend(found).stream().skip(1))
                .distinct()
                .forEach(terms::add);
        if (solution.game().hasSpread() && !all.isEmpty()) {
            terms.add("Where rewards have a spread, the share who join are those with the highest.");
        }
        if (lasting().size() < all.size()) {
            terms.add(SolveText.TIPPING_POINT);
        }
        String range =
                " of a range of equilibria: those who see the same count in another state are indifferent too, and if"
                        + " more of one kind join, fewer of the other do.";
        onMixed(ServerSolveText::hasTwin, "is a corner" + range, "are corners" + range)
                .ifPresent(terms::add);
        String unmet = " mixed only in cases that never occur.";
        onMixed(met -> met.stream().noneMatch(ServerSolveText::mixes), "is" + unmet, "are" + unmet)
                .ifPresent(terms::add);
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
