package dev.balk.app.output.decision;

import dev.balk.app.output.format.Words;
import dev.balk.decision.Outcome;
import dev.balk.measures.ClassMeasures;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Says whom the one price is for, where customers come in classes or a belief has a price of its own. */
public final class PriceScope {
    // The search of a spread without an end starts where one in a million joins.
    private static final double NEXT_TO_NOBODY = 1e-6;

    private PriceScope() {}

    /** What the price replaces and what it leaves; empty if it is simply the model's. */
    public static String of(Game game) {
        boolean own = game.versions().stream()
                .anyMatch(version -> !version.price().equals(game.price())
                        || deciding(version)
                                .anyMatch(i -> version.classes().get(i).price().isPresent()));
        List<String> kept = game.customers().stream()
                .filter(each -> each.reward().isNone())
                .map(each -> Words.quoted(each.name().orElseThrow()))
                .toList();
        String replaced = own
                ? "One price for all" + (kept.isEmpty() ? "" : " who decide") + " takes the place of those that "
                        + (game.beliefs().isEmpty()
                                ? "classes"
                                : game.classes().isEmpty() ? "beliefs" : "classes or beliefs")
                        + " have of their own."
                : "";
        String left = kept.isEmpty()
                ? ""
                : " Without a reward, " + Words.some(kept) + " would pay anything, and so "
                        + (kept.size() == 1 ? "keeps" : "keep") + " the price in the model."
                        + " To charge the others, set each one's own, as in --set customers."
                        + (deciding(game).max().orElseThrow() + 1) + ".price=PRICE.";
        return (replaced + left).strip();
    }

    /** How to seek the price of one class; empty without classes. */
    static String ofOneClass(Game game) {
        return game.classes().size() < 2
                ? ""
                : "To search a class's own price, give its values, as in --vary customers."
                        + (deciding(game).max().orElseThrow() + 1) + ".price=FROM:TO:STEP.";
    }

    /** The price that those who decide pay, or the range of their prices. */
    static String label(Game game) {
        List<BigFraction> prices = game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .filter(each -> !each.reward().isNone())
                .map(Customers::price)
                .distinct()
                .sorted((one, other) -> one.subtract(other).signum())
                .toList();
        return String.join(
                " to ",
                Stream.of(prices.get(0), prices.get(prices.size() - 1))
                        .map(Rationals::format)
                        .distinct()
                        .toList());
    }

    /** Whether nobody who decides joins, or next to nobody of a spread. */
    public static boolean turnsAllAway(Outcome outcome) {
        Game game = outcome.game();
        List<ClassMeasures> classes = outcome.measures().byCustomers();
        double joining = classes.isEmpty()
                ? outcome.measures().joinRate()
                : deciding(game).mapToDouble(i -> classes.get(i).joinRate()).sum();
        return joining
                <= (game.hasSpread() ? NEXT_TO_NOBODY * game.arrivalRate().doubleValue() : 0);
    }

    /** That outcome as something to do. */
    static String nobody(Game game) {
        return deciding(game).count() < game.classes().size() ? "serve only those who always join" : "serve nobody";
    }

    private static IntStream deciding(Game game) {
        return IntStream.range(0, game.classes().size())
                .filter(i -> !game.customers().get(i).reward().isNone());
    }
}
