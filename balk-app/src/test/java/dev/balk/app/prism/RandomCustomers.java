package dev.balk.app.prism;

import static dev.balk.app.prism.RandomServer.halves;

import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Gives random servers customers who may give up, differ, and hold beliefs, in any combination. */
final class RandomCustomers {
    private RandomCustomers() {}

    /** What all the versions of a game must share about one class. */
    private static CustomerClass outline(Random random, int place) {
        CustomerClass own = CustomerClass.of("c" + place, 1).withInformed(random.nextInt(3) == 0);
        own = random.nextBoolean() ? own.withInformation(RandomServer.information(random)) : own;
        return random.nextInt(4) == 0 ? own.withReward(Reward.NONE) : own;
    }

    static Game of(Random random, Function<Random, Game> servers) {
        Game server = servers.apply(random);
        boolean decide = random.nextInt(8) > 0;
        List<CustomerClass> classes = IntStream.range(0, random.nextInt(4))
                .mapToObj(i -> outline(random, i))
                .toList();
        Game game = version(random, server, decide, classes);
        if (random.nextBoolean()) {
            return game;
        }
        // Another server, with its own levels, room and stock, will do if it has the same modes.
        Game other = servers.apply(random);
        while (other.modes().size() != server.modes().size()) {
            other = servers.apply(random);
        }
        Game believed = random.nextBoolean() ? other.withInformation(server.information()) : server;
        return game.withBeliefs(
                List.of(Belief.of(0.25, game), Belief.of(0.75, version(random, believed, decide, classes))));
    }

    private static Game version(Random random, Game server, boolean decide, List<CustomerClass> outlines) {
        int[] parts = random.ints(outlines.size(), 1, 4).toArray();
        Game game = server.withReward(decide ? reward(random) : Reward.NONE)
                .withClasses(IntStream.range(0, parts.length)
                        .mapToObj(i -> filled(
                                random,
                                outlines.get(i),
                                BigFraction.of(parts[i], IntStream.of(parts).sum()),
                                decide))
                        .toList());
        return random.nextInt(3) > 0 ? game.withAbandonAfter(halves(random, 8)) : game;
    }

    private static CustomerClass filled(Random random, CustomerClass outline, BigFraction share, boolean decide) {
        CustomerClass own = CustomerClass.of(outline.name(), share).withInformed(outline.informed());
        own = outline.information().map(own::withInformation).orElse(own);
        own = decide && random.nextBoolean() ? own.withReward(reward(random)) : own;
        own = outline.reward().map(own::withReward).orElse(own);
        own = random.nextBoolean() ? own.withPrice(halves(random, 4)) : own;
        return random.nextBoolean() ? own.withWaitingCost(halves(random, 4)) : own;
    }

    private static Reward reward(Random random) {
        BigFraction mean = halves(random, 16);
        return switch (random.nextInt(8)) {
            case 0 -> Reward.uniform(-1, mean);
            case 1 -> Reward.exponential(mean);
            case 2 -> Reward.gamma(mean, halves(random, 3));
            case 3 -> Reward.lognormal(mean, 0.5);
            default -> Reward.of(mean);
        };
    }
}
