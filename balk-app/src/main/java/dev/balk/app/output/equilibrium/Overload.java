package dev.balk.app.output.equilibrium;

import dev.balk.InputException;
import dev.balk.app.output.AboutModel;
import dev.balk.measures.Measures;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Strategy;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The rate at which those who always join arrive at a long queue, and the most that can be served there.
 *
 * @param belief the place of the version, from 0
 */
record Overload(int belief, double arrivals, double capacity) {
    // So many times the arrivals, with so much room past the last boundary, keep the count above every boundary.
    private static final int FLOOD = 1_000_000;
    private static final int SPARE_ROOM = 50;

    // A load of exactly 1 is an overload too, and is rounded.
    private static final double FULL = 1 - 1e-9;

    double load() {
        return arrivals / capacity;
    }

    /** That of the worst belief, if a load shows why the queue grows for ever. */
    static Optional<Overload> of(Game game) {
        List<Game> versions = game.versions();
        return IntStream.range(0, versions.size())
                .mapToObj(belief -> of(belief, versions.get(belief)))
                .flatMap(Optional::stream)
                .filter(each -> each.capacity > 0 && each.load() >= FULL)
                .max(Comparator.comparingDouble(Overload::load));
    }

    private static Optional<Overload> of(int belief, Game version) {
        List<Level> levels = Stream.concat(
                        Stream.of(version.service()), version.modes().stream().flatMap(mode -> mode.service().stream()))
                .flatMap(service -> service.levels().orElseThrow().stream())
                .toList();
        if (version.room().isPresent()
                || AboutModel.leavesUnserved(version)
                || (version.hasFormula() && !version.modes().isEmpty())
                || levels.stream().anyMatch(Level::takesAll)) {
            return Optional.empty();
        }
        if (version.modes().isEmpty()) {
            Level last = levels.get(levels.size() - 1).inTheLimit();
            return Optional.of(new Overload(
                    belief,
                    version.arrivalRate().multiply(joining(version)).doubleValue(),
                    last.rate().multiply(last.servers()).multiply(last.batch()).doubleValue()));
        }
        List<BigFraction> rates = version.modes().stream()
                .map(mode -> mode.arrivalRate().orElse(version.arrivalRate()))
                .toList();
        return flooded(version, levels, rates)
                .map(full -> new Overload(
                        belief,
                        joining(version).doubleValue()
                                * IntStream.range(0, rates.size())
                                        .mapToDouble(mode -> full.modeShare().get(mode)
                                                * rates.get(mode).doubleValue())
                                        .sum(),
                        full.throughput()));
    }

    /** The share of the arrivals who always join. */
    static BigFraction joining(Game version) {
        return version.customers().stream()
                .filter(each -> each.reward().isNone())
                .map(Customers::share)
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    /** The measures of a server with modes whose room is always full, which is how it works at a long queue. */
    private static Optional<Measures> flooded(Game version, List<Level> levels, List<BigFraction> rates) {
        int boundary = IntStream.concat(
                        levels.stream()
                                .mapToInt(level ->
                                        Math.max(level.above().orElse(0), level.servers()) + 2 * level.batch()),
                        version.switches().stream()
                                .mapToInt(each -> Math.max(
                                        each.above().orElse(0), each.atMost().orElse(0))))
                .max()
                .orElseThrow();
        try {
            BigFraction flood = Collections.max(rates).multiply(FLOOD);
            Game full = Game.of(flood, version.service(), Reward.NONE)
                    .withModes(version.modes().stream()
                            .map(mode -> mode.withArrivalRate(flood))
                            .toList())
                    .withSwitches(version.switches())
                    .withStock(version.stock())
                    .withRoom(boundary + SPARE_ROOM);
            return Optional.of(Measures.of(full, Strategy.join(List.of(1))));
        } catch (InputException pastALimit) {
            return Optional.empty();
        }
    }
}
