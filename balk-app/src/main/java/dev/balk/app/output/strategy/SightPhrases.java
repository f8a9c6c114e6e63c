package dev.balk.app.output.strategy;

import dev.balk.model.Game;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The fixed words of a game that is not plain, which follow what its customers see. */
final class SightPhrases {
    private final Game game;

    // The classes that decide, unless none does.
    private final List<Audience> choosing;

    SightPhrases(Game game, List<Audience> audiences) {
        this.game = game;
        choosing = audiences.stream()
                .filter(each -> each.decides() || game.everyoneJoins())
                .toList();
    }

    private boolean any(Predicate<Sight> test) {
        return choosing.stream().map(Audience::sight).anyMatch(test);
    }

    boolean someSeeCount() {
        return any(Sight::count);
    }

    boolean seesCount() {
        return !any(sight -> !sight.count());
    }

    String text(Phrase phrase) {
        boolean some = someSeeCount();
        boolean ranges = any(sight -> sight.places() > 1);
        return switch (phrase) {
            case HEADING -> seesCount() ? "Threshold" : text(Phrase.ANY_SHAPE_HEADING);
            case ANY_SHAPE_HEADING -> some ? "Threshold or join" : "Join";
            case NOUN -> seesCount() ? "threshold" : "the rule";
            case TOLD -> told();
            case SIGNAL_HEADING -> some ? ">Seen" : ranges ? "Count" : "";
            case SIGNAL_NOUN -> "signal";
            case SWEEP_LEGEND ->
                ((some ? "A number is a threshold. " : "")
                                + (seesCount()
                                        ? ""
                                        : "A percentage is the share of customers who join"
                                                + (ranges ? ", range by range." : ".")))
                        .strip();
            case PLACEMENT_CAVEAT ->
                some || game.everyoneJoins()
                        ? ""
                        : " Customers in this model are not told the count, so they cannot act on that.";
            case STAYS_AXIS ->
                game.lowestCount() < 0 ? "Customers waiting less the stock" : "Customers found on arrival";
            case CURVE_LEGEND -> "When all who decide use a threshold, the last one to join expects to stay this long.";
            case UNDER, COVERAGE, TRAP_CAUSE, TRAP_ESCAPE, EXPANSION_HEADING, STAYS_LEGEND -> "";
        };
    }

    private String told() {
        if (game.everyoneJoins()) {
            return "";
        }
        Sight first = choosing.get(0).sight();
        if (game.classes().isEmpty() && !game.hasSpread() && !first.count() && !first.server()) {
            return first.told();
        }
        Map<String, List<Audience>> alike = choosing.stream()
                .collect(Collectors.groupingBy(Audience::told, LinkedHashMap::new, Collectors.toList()));
        return alike.entrySet().stream()
                .map(each -> (alike.size() == 1 ? "Customers " : "Those in " + Audience.names(each.getValue()) + " ")
                        + each.getKey() + ".")
                .collect(Collectors.joining(" "));
    }
}
