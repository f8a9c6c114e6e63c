package dev.balk.app.prism;

import dev.balk.InputException;
import dev.balk.measures.Measures;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A small game in which any of the server's keys may meet, and of the customers' too if that is asked, and a strategy of any shape for it. */
record RandomServer(Game game, Strategy strategy) {
    static RandomServer of(long seed, boolean realCustomers) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        while (true) {
            try {
                Game game = (realCustomers ? RandomCustomers.of(random, RandomServer::game) : game(random))
                        .requireConsistent();
                Strategy strategy = strategy(game, random);
                // The solver also refuses a server who can stop for good, and a state that is never reached.
                Measures.of(game, strategy);
                return new RandomServer(game, strategy);
            } catch (InputException doesNotFit) {
                // Another is drawn.
            }
        }
    }

    static BigFraction halves(Random random, int most) {
        return BigFraction.of(1 + random.nextInt(most), 2);
    }

    private static Game game(Random random) {
        int stock = random.nextInt(3) == 0 ? 1 + random.nextInt(3) : 0;
        List<Mode> modes = new ArrayList<>();
        List<Switch> switches = new ArrayList<>();
        int size = random.nextInt(4);
        for (int i = 0; i < size; i++) {
            Mode mode = Mode.named("m" + i).withCost(random.nextInt(3));
            mode = random.nextBoolean() ? mode.withService(service(random, stock, false)) : mode;
            mode = random.nextInt(3) == 0 ? mode.withArrivalRate(random.nextInt(4)) : mode;
            modes.add(random.nextInt(3) == 0 ? mode.withShownAs("alike") : mode);
            switches.add(move(random, i, (i + 1) % size, stock));
            switches.add(move(random, i, random.nextInt(size), stock));
        }
        return Game.of(halves(random, 5), service(random, stock, true), 6)
                .withPrice(1)
                .withWaitingCost(1.5)
                .withCapacityCost(0.25)
                .withSwitchCost(2)
                .withHoldingCost(stock > 0 ? 0.5 : 0)
                .withStock(stock)
                .withRoom(3 + random.nextInt(4))
                .withModes(modes)
                .withSwitches(switches)
                .withInformation(information(random));
    }

    static Information information(Random random) {
        List<Information> kinds = List.of(
                Information.FULL,
                Information.FULL,
                Information.COUNT,
                Information.LEVEL,
                Information.NONE,
                Information.announceAbove(List.of(1, 3)));
        return kinds.get(random.nextInt(kinds.size()));
    }

    private static Service service(Random random, int stock, boolean lags) {
        List<Level> levels = new ArrayList<>();
        int above = -stock - 1;
        int until = -stock;
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int servers = levels.isEmpty() && random.nextInt(3) == 0 ? 0 : stock > 0 ? 1 : 1 + random.nextInt(5) / 2;
            Level level = Level.of(halves(random, 5)).withServers(servers).withCost(random.nextInt(3));
            if (servers == 1 && random.nextBoolean()) {
                level = random.nextInt(4) == 0 ? level.withBatchOfAll() : level.withBatch(2 + random.nextInt(2));
            }
            if (!levels.isEmpty()) {
                above += 1 + random.nextInt(3);
                level = level.withAbove(above);
                if (lags) {
                    until += random.nextInt(above - until + 1);
                    level = level.withUntil(until)
                            .withStartup(random.nextInt(3))
                            .withCooldown(random.nextInt(3));
                }
            }
            levels.add(level);
        }
        return Service.ofLevels(levels);
    }

    private static Switch move(Random random, int from, int to, int stock) {
        Switch move = Switch.of("m" + from, "m" + to);
        int kind = from == to ? 0 : random.nextInt(6);
        if (kind == 5 || random.nextInt(3) == 0) {
            int bound = random.nextInt(4 + stock) - stock;
            move = random.nextBoolean() ? move.withAbove(bound) : move.withAtMost(bound);
        }
        if (kind < 3) {
            return move.withTime(halves(random, 6)).withEvicts(kind == 0);
        }
        return kind == 5 ? move : move.withAfterService(BigFraction.of(1 + random.nextInt(4), 4));
    }

    private static Strategy strategy(Game game, Random random) {
        Map<Situation, Strategy> lists = new LinkedHashMap<>();
        for (int belief = 0; belief < game.versions().size(); belief++) {
            Game version = game.versions().get(belief);
            List<Level> levels = version.service().levels().orElseThrow();
            for (int customers = 0; customers < game.customers().size(); customers++) {
                for (int mode = 0; mode < Math.max(1, game.modes().size()); mode++) {
                    for (int phase = 0; phase < 2 * levels.size() - 1; phase++) {
                        boolean starting = phase % 2 == 1;
                        if (!starting
                                || !levels.get(phase / 2 + 1)
                                        .startup()
                                        .orElseThrow()
                                        .isZero()) {
                            lists.put(
                                    Signal.of(game, belief, customers, 0, mode, phase / 2, starting)
                                            .situation(),
                                    list(game, version.customers().get(customers), random));
                        }
                    }
                }
            }
        }
        return lists.getOrDefault(Situation.ANY, Strategy.bySituation(lists));
    }

    private static Strategy list(Game game, Customers customers, Random random) {
        int size = customers.information().showsCount()
                ? game.room().orElseThrow() - game.lowestCount()
                : Math.max(1, customers.ranges().size());
        return Strategy.join(IntStream.range(0, size)
                .mapToObj(i -> customers.reward().isNone()
                        ? BigFraction.ONE
                        : BigFraction.of(Math.min(2, (random.nextInt(9) + 1) / 2), 2))
                .toList());
    }
}
