package dev.balk.app.output;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What reports need to know of a game's levels, in every mode and under every belief, to choose what to show. */
public final class Servers {
    private Servers() {}

    /** The levels that have servers. */
    public static Stream<Level> levels(Game game) {
        return all(game).filter(level -> level.servers() > 0);
    }

    private static Stream<Level> all(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.modes().isEmpty()
                        ? Stream.of(version.service())
                        : version.modes().stream().map(mode -> mode.service().orElse(version.service())))
                .flatMap(service -> service.levels().orElseThrow().stream());
    }

    /** The highest rate of one server. */
    public static Optional<BigFraction> fastestRate(Game game) {
        return levels(game).map(Level::rate).filter(rate -> rate.signum() > 0).max(Comparator.naturalOrder());
    }

    /** Whether the number on duty can change. */
    public static boolean vary(Game game) {
        return all(game).map(Level::servers).distinct().count() > 1;
    }

    /** Whether there is a batch anywhere, so that there are no waits. */
    public static boolean takeBatches(Game game) {
        return all(game).anyMatch(level -> level.batch() > 1);
    }

    /** Whether the operator pays for anything. */
    public static boolean cost(Game game) {
        Stream<BigFraction> others = game.versions().stream()
                .flatMap(version -> Stream.concat(
                        Stream.of(version.capacityCost(), version.switchCost(), version.holdingCost()),
                        version.modes().stream().map(Mode::cost)));
        return Stream.concat(all(game).map(Level::cost), others).anyMatch(cost -> !cost.isZero());
    }
}
