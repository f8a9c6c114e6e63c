package dev.balk.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.InputException;
import dev.balk.chain.rules.Horizon;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.CustomerGames;
import dev.balk.testing.ListedGame;
import dev.balk.testing.ListedWaits;
import dev.balk.testing.ListedWaits.Steady;
import dev.balk.testing.ServerGames;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class WaitsTest {
    private static final Strategy ALL = Strategy.join(List.of(1));
    private static final double SOON = 0.7;

    static Stream<Named<JsonNode>> references() {
        return Cases.in("everyone-joins").filter(each -> each.getPayload().has("answeredWithin"));
    }

    @ParameterizedTest
    @MethodSource("references")
    void matchesTheReferences(JsonNode reference) {
        Measures measures = Measures.of(Cases.game(reference.get("model")), ALL);

        assertThat(new double[] {
                    measures.meanWait().orElseThrow(),
                    measures.waitProbability().orElseThrow(),
                    measures.serviceLevel(reference.get("answeredWithin").asDouble())
                            .orElseThrow(),
                    measures.occupancy().orElseThrow()
                })
                .containsExactly(
                        Stream.of("meanWait", "waitProbability", "serviceLevel", "occupancy")
                                .mapToDouble(key ->
                                        reference.get("measures").get(key).asDouble())
                                .toArray(),
                        within(1e-9));
    }

    private static Game agents(double load, int servers) {
        return Game.of(load, Service.ofLevels(List.of(Level.of(1).withServers(servers))), Reward.NONE);
    }

    private static double erlangB(double load, int servers) {
        double blocked = 1;
        for (int i = 1; i <= servers; i++) {
            blocked = load * blocked / (i + load * blocked);
        }
        return blocked;
    }

    @ParameterizedTest
    @CsvSource({"143, 144", "1950, 2000", "1995, 2000", "0.001, 3"})
    void erlangBAndCAreSpecialCases(double load, int servers) {
        double blocked = erlangB(load, servers);
        double waits = blocked / (1 - load / servers * (1 - blocked));
        double slack = servers - load;
        Game plain = agents(load, servers).withReward(1e6).withInformation(Information.NONE);

        for (Game game : List.of(agents(load, servers), plain)) {
            Measures measures = Measures.of(game, ALL);
            assertThat(measures.waitProbability().orElseThrow()).isCloseTo(waits, within(1e-12 * waits));
            assertThat(measures.meanWait().orElseThrow()).isCloseTo(waits / slack, within(1e-11 * waits / slack));
            assertThat(measures.serviceLevel(0.1).orElseThrow())
                    .isCloseTo(1 - waits * Math.exp(-0.1 * slack), within(1e-10));
            assertThat(measures.waitQuantile(0.8).orElseThrow())
                    .isCloseTo(Math.max(0, Math.log(waits / 0.2) / slack), within(1e-8));
            assertThat(measures.occupancy().orElseThrow()).isCloseTo(load / servers, within(1e-12));
        }
        Measures lossy = Measures.of(agents(load, servers).withRoom(servers), ALL);
        assertThat(lossy.serviceLevel(0).orElseThrow()).isCloseTo(1 - blocked, within(1e-12));
        assertThat(lossy.meanWait()).hasValue(0);
    }

    @Test
    void aTrapWaitsAsIfTheLevelThatItNeverReachesWereNotThere() {
        int cap = 400;
        double time = 198;
        // One who joins behind n waits longer than this if fewer than n services end in it.
        double fewer = 0;
        double late = 0;
        double joiners = 0;
        double logPoisson = -2 * time;
        for (int seen = 0; seen < cap; seen++) {
            double weight = Math.pow(1.5, seen - cap);
            late += weight * fewer;
            joiners += weight;
            fewer += Math.exp(logPoisson);
            logPoisson += Math.log(2 * time / (seen + 1));
        }

        Measures trap = Measures.of(Game.of(3, Service.of(2).above(600, 5), 200), Strategy.threshold(cap));

        assertThat(trap.waitQuantile(1 - late / joiners).orElseThrow()).isCloseTo(time, within(1e-5));
    }

    @Test
    void theChanceOfWaitingAtALoadOf143On144HasAllItsDigits() {
        assertThat(Measures.of(agents(143, 144), ALL).waitProbability().orElseThrow())
                .isCloseTo(0.901283301371, within(1e-12));
    }

    @Test
    void thoseWhoGiveUpAsFastAsTheyAreServedMakeAPoissonCount() {
        double load = 2100;
        double tail = 1;
        double logTerm = -load;
        for (int count = 0; count < 2000; logTerm += Math.log(load / ++count)) {
            tail -= Math.exp(logTerm);
        }

        Measures measures = Measures.of(agents(load, 2000).withAbandonAfter(1), ALL);

        assertThat(measures.waitProbability().orElseThrow()).isCloseTo(tail, within(1e-11));
        assertThat(measures.meanWait().orElseThrow()).isCloseTo(measures.abandonFraction(), within(1e-12));
        assertThat(measures.serviceLevel(100).orElseThrow()).isCloseTo(1 - measures.abandonFraction(), within(1e-10));
    }

    /** One class takes the same game to the general engine. */
    @Test
    void theFastPathForErlangsModelsAgreesWithTheGeneralEngine() {
        Random random = new Random(76);
        for (int i = 0; i < 24; i++) {
            int servers = 1 + random.nextInt(40);
            Game game = agents(servers * (i % 4 == 0 ? 0.95 : 2) * random.nextDouble(), servers)
                    .withPrice(0.3)
                    .withCapacityCost(0.1);
            game = i % 2 == 1 ? game.withAbandonAfter(0.1 + 9 * random.nextDouble()) : game;
            game = i % 4 > 1 ? game.withRoom(1 + random.nextInt(60)) : game;

            Solution fast = Solver.standard().solve(game);
            Solution general = Solver.standard().solve(game.withClasses(List.of(CustomerClass.of("all", 1))));

            assertThat(fast.truncatedAt().isPresent())
                    .isEqualTo(general.truncatedAt().isPresent());
            assertThat(all(fast)).as("%s", game).containsExactly(all(general), within(1e-10));
        }
    }

    private static double[] all(Solution solution) {
        Measures measures =
                Measures.of(solution.game(), solution.equilibria().get(0).strategy());
        return new double[] {
            measures.throughput(),
            measures.balkFraction(),
            measures.abandonFraction(),
            measures.meanTime().orElseThrow(),
            measures.meanWait().orElseThrow(),
            measures.waitProbability().orElseThrow(),
            measures.serviceLevel(SOON).orElseThrow(),
            measures.occupancy().orElseThrow(),
            measures.busyFraction(),
            measures.stationary().get(1),
            measures.profit(),
            measures.welfare()
        };
    }

    static Stream<Named<List<Game>>> kinds() {
        return Stream.of(
                        new ServerGames(71).kinds(6, 6),
                        new CustomerGames(72).kinds(6, 5),
                        new CustomerGames(73).spreads(2, 5))
                .flatMap(each -> each);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyKindAgreesWithTheListedChain(List<Game> games) {
        ServerGames random = new ServerGames(74);
        for (Game game : games) {
            Strategy strategy = random.strategy(game);
            Measures measures = Measures.of(game, strategy);
            if (Horizon.hasBatches(game)) {
                assertThat(List.of(measures.meanWait(), measures.serviceLevel(1), measures.waitQuantile(0.5)))
                        .containsOnly(OptionalDouble.empty());
            } else {
                assertAgrees(measures, game, strategy);
            }
        }
    }

    @Test
    void plainGamesWhoseServersComeAndGoAgreeWithTheListedChain() {
        Random random = new Random(75);
        for (int i = 0; i < 30; i++) {
            List<Level> levels =
                    new ArrayList<>(List.of(Level.of(0.5 + random.nextDouble()).withServers(1 + random.nextInt(3))));
            for (int above = 1 + random.nextInt(3); above < 7; above += 1 + random.nextInt(4)) {
                levels.add(Level.of(0.5 + random.nextDouble())
                        .withServers(1 + random.nextInt(6))
                        .withAbove(above));
            }
            Game game = Game.of(1 + 3 * random.nextDouble(), Service.ofLevels(levels), 5);
            Strategy strategy = Strategy.threshold(2 + 7 * random.nextDouble());
            if (i % 2 == 1) {
                game = game.withInformation(Information.announceAbove(List.of(2, 7)));
                strategy = Strategy.join(List.of(1, random.nextDouble(), 0));
            }
            assertAgrees(Measures.of(game, strategy), game.withRoom(9), strategy);
        }
    }

    @Test
    void anEndlessPlainQueueAgreesWithALongRoom() {
        Level one = Level.of(1);
        Game game = Game.of(3, Service.ofLevels(List.of(one, one.withAbove(6).withServers(4))), 9)
                .withInformation(Information.NONE);

        Measures endless = Measures.of(game, ALL);
        Measures roomy = Measures.of(game.withRoom(200), ALL);

        assertThat(endless.meanWait().orElseThrow()).isCloseTo(roomy.meanWait().orElseThrow(), within(1e-11));
        assertThat(endless.serviceLevel(2).orElseThrow())
                .isCloseTo(roomy.serviceLevel(2).orElseThrow(), within(1e-10));
        assertThat(endless.meanServers()).isCloseTo(roomy.meanServers(), within(1e-12));
    }

    @Test
    void aFunctionGivesTheWaitsOfItsRates() {
        Strategy strategy = Strategy.threshold(4);
        Game smooth = Game.of(2, Service.ofFunction(m -> BigFraction.of(3 * m, m + 1), 3), 5);

        assertAgrees(
                Measures.of(smooth, strategy),
                smooth.withService(Service.ofRates(List.of(1.5, 2, 2.25, 2.4))).withRoom(5),
                strategy);
    }

    @Test
    void noStrategyMakesThoseWithoutARewardBalk() {
        Strategy half = Strategy.threshold(0.5);

        assertThat(Measures.of(agents(1, 2), half).meanWait().orElseThrow()).isCloseTo(1.0 / 3, within(1e-12));
        assertThat(Measures.exist(agents(3, 2), half)).isFalse();
    }

    @Test
    void refusesANegativeTime() {
        assertThatThrownBy(() -> Measures.of(agents(1, 2), ALL).serviceLevel(-1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("0 or more");
    }

    private static void assertAgrees(Measures measures, Game game, Strategy strategy) {
        ListedGame listed = new ListedGame(game, strategy);
        List<Integer> all = IntStream.range(0, game.customers().size()).boxed().toList();
        assertAgrees(game, listed, all, measures.meanWait(), measures.waitProbability(), measures.serviceLevel(SOON));
        for (int i = 0; i < game.classes().size(); i++) {
            ClassMeasures own = measures.byCustomers().get(i);
            assertAgrees(game, listed, List.of(i), own.meanWait(), own.waitProbability(), own.serviceLevel(SOON));
        }
        assertThat(measures.meanServers()).as("%s", game).isCloseTo(listed.expected(ListedWaits::onDuty), within(1e-9));
        if (game.beliefs().isEmpty()) {
            assertThat(measures.occupancy().orElse(0) * measures.meanServers())
                    .isCloseTo(ListedWaits.atWork(listed.under(0), game.stock()), within(1e-9));
        }
        double quantile = measures.waitQuantile(0.9).orElse(0);
        if (quantile > 0) {
            assertThat(listed.expected(
                            chain -> ListedWaits.steady(chain, all, 1, quantile).late()))
                    .isCloseTo(0.1 * measures.joinRate(), within(1e-9));
        }
    }

    private static void assertAgrees(
            Game game,
            ListedGame listed,
            List<Integer> classes,
            OptionalDouble mean,
            OptionalDouble chance,
            OptionalDouble level) {
        List<Steady> each = IntStream.range(0, game.versions().size())
                .mapToObj(belief -> ListedWaits.steady(
                        listed.under(belief),
                        classes,
                        classes.stream()
                                .mapToDouble(i -> game.versions()
                                        .get(belief)
                                        .customers()
                                        .get(i)
                                        .share()
                                        .doubleValue())
                                .sum(),
                        SOON))
                .toList();
        ToDoubleFunction<ToDoubleFunction<Steady>> expected = value -> IntStream.range(0, each.size())
                .mapToDouble(belief -> game.chances().get(belief).doubleValue() * value.applyAsDouble(each.get(belief)))
                .sum();
        double joiners = expected.applyAsDouble(Steady::joiners);
        assertThat(new double[] {mean.orElse(0) * joiners, chance.orElse(0) * joiners, level.orElseThrow()})
                .as("%s of %s", classes, game)
                .containsExactly(
                        new double[] {
                            expected.applyAsDouble(Steady::waiting),
                            expected.applyAsDouble(Steady::delayed),
                            expected.applyAsDouble(one -> one.answered() / one.arrivals())
                        },
                        within(1e-9));
    }
}
