package dev.balk.chain.phased;

import static dev.balk.numeric.Fractions.larger;
import static dev.balk.numeric.Fractions.smaller;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Switch;
import dev.balk.numeric.Fractions;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * How far along the counts anything happens in a game.
 *
 * @param lastRule the count, 0 or more, above which no rule of the server changes
 * @param batch the largest batch that is not everyone
 * @param patience a count from which joining never pays, whatever others do; empty if none is known
 */
public record Horizon(int lastRule, int servers, int batch, OptionalInt patience) {
    // Any count past every limit will do.
    private static final int FAR = 100_000_000;

    public static Horizon of(Game game) {
        boolean ownServes = game.modes().isEmpty()
                || game.modes().stream().anyMatch(mode -> mode.service().isEmpty());
        List<Level> own = game.service().levels().orElseThrow();
        List<Level> ofModes = game.modes().stream()
                .map(Mode::service)
                .flatMap(service -> service.stream().flatMap(each -> each.levels().orElseThrow().stream()))
                .toList();
        List<Level> serving = Stream.concat(ownServes ? own.stream() : Stream.empty(), ofModes.stream())
                .filter(level -> level.servers() > 0)
                .toList();
        int lastRule = IntStream.concat(
                        Stream.concat(own.stream(), ofModes.stream()).mapToInt(level -> level.firstCount() - 1),
                        game.switches().stream()
                                .flatMapToInt(move -> IntStream.of(
                                        move.above().orElse(0), move.atMost().orElse(0))))
                .reduce(0, Math::max);
        int servers = serving.stream().mapToInt(Level::servers).reduce(1, Math::max);
        int batch = serving.stream()
                .filter(level -> !level.takesAll())
                .mapToInt(Level::batch)
                .reduce(1, Math::max);
        return new Horizon(
                Math.min(FAR, lastRule),
                Math.min(FAR, servers),
                Math.min(FAR, batch),
                patience(game, serving, servers));
    }

    /**
     * Let M be the most customers that any level serves in a unit of time, and C the most servers. The function that rises by
     * 1/M for the first position and each one past C, and by half of that for those between, falls no faster than time passes.
     * So one who is served from position k has stayed f(k) = (k − (min(k, C) − 1)/2)/M on average, or more.
     *
     * <p>One who is served with probability P thus stays at least P·f, and with evictions at a rate of at most ξ also (1 −
     * P)/ξ. That is a loss once f passes (reward − price)/waitingCost, or under a subsidy (reward − price)/(waitingCost + price·ξ).
     */
    private static OptionalInt patience(Game game, List<Level> serving, int servers) {
        BigFraction accepted = game.acceptedStay();
        BigFraction eviction = game.switches().stream()
                .filter(Switch::evicts)
                .collect(Collectors.toMap(Switch::from, move -> move.rate().orElseThrow(), BigFraction::add))
                .values()
                .stream()
                .reduce(BigFraction.ZERO, Fractions::larger);
        if (eviction.signum() > 0 && game.price().signum() < 0) {
            BigFraction net = game.waitingCost().add(game.price().multiply(eviction));
            if (net.signum() <= 0) {
                return OptionalInt.empty();
            }
            accepted = larger(game.reward(), BigFraction.ZERO)
                    .subtract(game.price())
                    .divide(net);
        }
        BigFraction fastest = serving.stream().map(Level::rate).reduce(BigFraction.ZERO, Fractions::larger);
        if (accepted.multiply(fastest).compareTo(BigFraction.ONE) < 0) {
            return OptionalInt.of(0);
        }
        if (serving.stream().anyMatch(Level::takesAll)) {
            return OptionalInt.empty();
        }
        BigFraction served = accepted.multiply(serving.stream()
                .map(level -> level.capacity().multiply(level.batch()))
                .reduce(BigFraction.ZERO, Fractions::larger));
        BigFraction last = smaller(served.multiply(2).subtract(1), served.add(BigFraction.of(servers - 1, 2)));
        return OptionalInt.of(smaller(last, BigFraction.of(FAR)).intValue());
    }

    /** A count up to which the states must be listed, for all that can occur up to this one to be among them. */
    public int past(int count) {
        return Math.max(count, lastRule + 1) + batch + 1;
    }
}
