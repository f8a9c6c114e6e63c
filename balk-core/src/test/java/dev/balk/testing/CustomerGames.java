package dev.balk.testing;

import dev.balk.InputException;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;

/** Small seeded games with every kind of customer, on every kind of server and under every kind of information. */
public final class CustomerGames {
    private final Random random;
    private final ServerGames servers;

    public CustomerGames(long seed) {
        random = new Random(seed);
        servers = new ServerGames(seed);
    }

    /** So many games of each kind without a spread. All have room for at most so many, or none if that is 0. */
    public Stream<Named<List<Game>>> kinds(int each, int room) {
        Map<String, UnaryOperator<Game>> kinds = new LinkedHashMap<>();
        kinds.put("giving up", this::givingUp);
        kinds.put("classes", this::classes);
        kinds.put("beliefs", this::beliefs);
        kinds.put("giving up, classes and beliefs", game -> beliefs(classes(givingUp(game))));
        kinds.put("everyone joins", game -> givingUp(game).withReward(Reward.NONE));
        return games(kinds, each, room);
    }

    /** The same with spreads. */
    public Stream<Named<List<Game>>> spreads(int each, int room) {
        Map<String, UnaryOperator<Game>> kinds = new LinkedHashMap<>();
        kinds.put("a spread", this::spread);
        kinds.put("a spread and giving up", game -> givingUp(spread(game)));
        kinds.put("a spread, classes and beliefs", game -> beliefs(classes(spread(game))));
        return games(kinds, each, room);
    }

    private Stream<Named<List<Game>>> games(Map<String, UnaryOperator<Game>> kinds, int each, int room) {
        return kinds.entrySet().stream()
                .map(kind -> Named.of(
                        kind.getKey(),
                        Stream.generate(() -> kind.getValue().apply(server(room)))
                                .filter(CustomerGames::valid)
                                .limit(each)
                                .toList()));
    }

    private static boolean valid(Game game) {
        try {
            return QueueModels.of(game).choices() > 0 && !QueueModels.of(game).growsForEver();
        } catch (InputException refused) {
            return false;
        }
    }

    private BigFraction between(double low, double high) {
        return BigFraction.of(Math.round(997 * (low + (high - low) * random.nextDouble())), 997);
    }

    private Game server(int room) {
        if (random.nextBoolean()) {
            return servers.kinds(1, room)
                    .toList()
                    .get(random.nextInt(6))
                    .getPayload()
                    .get(0);
        }
        Game game = Game.of(between(0.6, 2.8), speedsUp(), between(1.5, 4.2))
                .withInformation(random.nextBoolean() ? Information.FULL : information());
        return room == 0 ? game : game.withRoom(room);
    }

    private Service speedsUp() {
        Level first = Level.of(1).withServers(random.nextInt(4) == 0 ? 2 : 1);
        return Service.ofLevels(
                random.nextInt(4) == 0
                        ? List.of(first)
                        : List.of(first, first.next(1 + random.nextInt(4)).withRate(between(1.5, 3))));
    }

    private Information information() {
        return List.of(
                        Information.FULL,
                        Information.COUNT,
                        Information.LEVEL,
                        Information.NONE,
                        Information.announceAbove(List.of(1, 3)))
                .get(random.nextInt(5));
    }

    private Game givingUp(Game game) {
        return game.withAbandonAfter(random.nextBoolean() ? between(0.3, 3) : between(3, 20));
    }

    private Game spread(Game game) {
        BigFraction mean = between(1.5, 4);
        return game.withReward(
                switch (random.nextInt(4)) {
                    case 0 -> Reward.uniform(mean.subtract(between(0.1, 2)), mean.add(between(0.1, 1)));
                    case 1 -> Reward.exponential(mean);
                    case 2 -> Reward.gamma(mean, between(0.03, 0.5));
                    default -> Reward.lognormal(mean, between(0.02, 0.3));
                });
    }

    private Game classes(Game game) {
        BigFraction share = between(0.1, 0.9);
        CustomerClass other = CustomerClass.of("other", BigFraction.ONE.subtract(share));
        other = random.nextInt(8) == 0 ? other.withReward(Reward.NONE) : other.withReward(between(1, 4.2));
        other = random.nextInt(3) == 0 ? other.withWaitingCost(between(0.8, 2)) : other;
        other = random.nextInt(3) == 0 ? other.withPrice(between(-0.2, 1)) : other;
        other = random.nextInt(3) == 0 ? other.withInformation(information()) : other;
        return game.withClasses(List.of(CustomerClass.of("usual", share), other.withInformed(random.nextBoolean())));
    }

    private Game beliefs(Game game) {
        Game other = switch (random.nextInt(8)) {
            case 0 -> game.withArrivalRate(between(0.4, 2.8));
            case 1 -> game.withReward(between(-0.5, 2));
            case 2 -> game.withWaitingCost(between(0.7, 2)).withPrice(between(0, 1));
            case 3 -> givingUp(game);
            case 4 -> game.withRoom(2 + random.nextInt(2)).withStock(random.nextInt(2));
            case 5 -> game.classes().isEmpty() ? game.withReward(between(1, 4)) : otherShares(game);
            default -> game.withService(speedsUp());
        };
        BigFraction chance = between(0.2, 0.8);
        return game.withBeliefs(List.of(Belief.of(chance, game), Belief.of(BigFraction.ONE.subtract(chance), other)));
    }

    /** The same classes, half and half. */
    private static Game otherShares(Game game) {
        CustomerClass given = game.classes().get(1);
        CustomerClass other = CustomerClass.of("other", 0.5)
                .withReward(given.reward().orElseThrow())
                .withInformed(given.informed());
        return game.withClasses(List.of(
                CustomerClass.of("usual", 0.5),
                given.information().map(other::withInformation).orElse(other)));
    }
}
