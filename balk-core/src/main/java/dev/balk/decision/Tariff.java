package dev.balk.decision;

import dev.balk.measures.ClassMeasures;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Who pays the one price that is sought. A class without a reward would pay any, so it keeps the price that it has. */
final class Tariff {
    private Tariff() {}

    /** The game in which {@link Game#withPrice} sets the price of all who decide, and of nobody else. */
    static Game single(Game game) {
        return single(game, game.price());
    }

    private static Game single(Game game, BigFraction price) {
        Game level = game.withBeliefs(List.of()).withOnePrice(price);
        List<CustomerClass> classes = IntStream.range(0, game.classes().size())
                .mapToObj(i -> {
                    Customers given = game.customers().get(i);
                    CustomerClass each = level.classes().get(i);
                    return given.reward().isNone() ? each.withPrice(given.price()) : each;
                })
                .toList();
        return level.withClasses(classes)
                .withBeliefs(game.beliefs().stream()
                        .map(belief -> Belief.of(belief.chance(), single(belief.version(), price)))
                        .toList());
    }

    /** How many pay the price in a unit of time. */
    static double payers(Outcome outcome) {
        return allDecide(outcome.game())
                ? outcome.measures().joinRate()
                : classes(outcome, true).mapToDouble(ClassMeasures::joinRate).sum();
    }

    /** The operating cost, less what those pay who have no choice. The profit is the price times the payers, less this. */
    static double netCost(Outcome outcome) {
        return outcome.measures().operatingCost()
                - (allDecide(outcome.game())
                        ? 0
                        : classes(outcome, false)
                                .mapToDouble(ClassMeasures::revenue)
                                .sum());
    }

    private static boolean allDecide(Game game) {
        return game.customers().stream().noneMatch(each -> each.reward().isNone());
    }

    private static Stream<ClassMeasures> classes(Outcome outcome, boolean deciding) {
        List<ClassMeasures> all = outcome.measures().byCustomers();
        return IntStream.range(0, all.size())
                .filter(i -> outcome.game().customers().get(i).reward().isNone() != deciding)
                .mapToObj(all::get);
    }
}
