package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.measures.Measures;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.CustomerGames;
import dev.balk.testing.ListedGame;
import dev.balk.testing.ServerGames;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The new kinds of customer contain the plain ones, and a spread's search agrees with brute force. */
class CustomerPropertiesTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1).withOtherShapes(OtherShapes.ALWAYS);
    private static final int SEED = Integer.getInteger("seed", 31);
    private static final int GAMES = Integer.getInteger("games", 15);

    static Stream<Named<UnaryOperator<Game>>> sameGames() {
        return Stream.of(
                Named.of(
                        "identical classes",
                        game -> game.withClasses(List.of(
                                CustomerClass.of("a", 0.3),
                                CustomerClass.of("b", 0.5),
                                CustomerClass.of("c", 0.2)
                                        .withReward(game.rewards().times(2))
                                        .withPrice(game.price().multiply(2))
                                        .withWaitingCost(2)))),
                Named.of("one belief", game -> game.withBeliefs(List.of(Belief.of(1, game)))),
                Named.of(
                        "two beliefs that agree",
                        game -> game.withBeliefs(List.of(Belief.of(0.25, game), Belief.of(0.75, game)))));
    }

    @ParameterizedTest
    @MethodSource("sameGames")
    void theEquilibriaAreTheSame(UnaryOperator<Game> change) {
        Stream<Game> servers = Stream.concat(
                        new ServerGames(SEED).kinds(3, 5),
                        new CustomerGames(SEED).spreads(3, 5).limit(2))
                .flatMap(kind -> kind.getPayload().stream());
        Stream.concat(servers, plainGames())
                .forEach(game -> assertThat(throughputs(change.apply(game)))
                        .as("%s", game)
                        .containsExactly(throughputs(game), within(1e-8)));
    }

    static Stream<Named<UnaryOperator<Game>>> nearGames() {
        return Stream.of(
                Named.of("a very long patience", game -> game.withAbandonAfter(1e9)),
                Named.of("a narrow lognormal", game -> game.withReward(Reward.lognormal(game.reward(), 1e-8))),
                Named.of("a narrow gamma", game -> game.withReward(Reward.gamma(game.reward(), 1e-8))),
                Named.of(
                        "a narrow uniform",
                        game -> game.withReward(Reward.uniform(-1e-8, 1e-8).plus(game.reward()))));
    }

    @ParameterizedTest
    @MethodSource("nearGames")
    void theEquilibriaApproachThoseOfThePlainGame(UnaryOperator<Game> change) {
        plainGames()
                .forEach(game -> assertThat(throughputs(change.apply(game)))
                        .as("%s", game)
                        .containsExactly(throughputs(game), within(1e-5)));
    }

    /** Most have several equilibria. */
    private static Stream<Game> plainGames() {
        Random random = new Random(SEED);
        return IntStream.range(0, GAMES).mapToObj(i -> {
            int above = 3 + random.nextInt(6);
            return Game.of(
                    1.5 + 1.5 * random.nextDouble(),
                    Service.of(1).above(above, 2 + random.nextDouble()),
                    above * (0.6 + 0.4 * random.nextDouble()));
        });
    }

    private static double[] throughputs(Game game) {
        Solution solution = SOLVER.solve(game);
        return Stream.concat(solution.equilibria().stream(), solution.otherEquilibria().stream())
                .mapToDouble(found -> Measures.of(game, found.strategy()).throughput())
                .sorted()
                .toArray();
    }

    static Stream<Named<List<Game>>> spreads() {
        return new CustomerGames(SEED).spreads(GAMES, 5);
    }

    @ParameterizedTest
    @MethodSource("spreads")
    void inASpreadThoseJoinWhoGainInTheListedChain(List<Game> games) {
        int solved = 0;
        for (Game game : games) {
            Solution solution = SOLVER.solve(game);
            solved += solution.inDoubt() ? 0 : 1;
            for (Equilibrium found : solution.equilibria()) {
                ListedGame listed = new ListedGame(game, found.strategy());
                for (Prospect prospect : SOLVER.prospects(game, found.strategy())) {
                    double join = prospect.join().doubleValue();
                    String where = prospect + " under " + found + " in " + game;
                    // The oracle's mistakes cannot tell a signal that is all but never met from one that is not.
                    if (prospect.met() && listed.meets(prospect.signal())) {
                        assertThat(join < 1e-7 || listed.gainAtRank(prospect.signal(), join - 1e-7) > -1e-7)
                                .as(where)
                                .isTrue();
                        assertThat(join > 1 - 1e-7 || listed.gainAtRank(prospect.signal(), join + 1e-7) < 1e-7)
                                .as(where)
                                .isTrue();
                    }
                }
                assertThat(SOLVER.check(game, found.strategy(), 1e-8).subgamePerfect())
                        .as("%s in %s", found, game)
                        .isEqualTo(Answer.YES);
            }
        }
        assertThat(solved).isGreaterThan(games.size() * 9 / 10);
    }

    /** With one signal, every equilibrium is a change of sign in the gain of the last to join. */
    @Test
    void aSpreadWhoSeeNothingHaveTheEquilibriaOfAFineGrid() {
        int several = 0;
        Random random = new Random(SEED);
        for (int trial = 0; trial < 6; trial++) {
            double least = 1.2 + random.nextDouble();
            Game game = Game.of(4, Service.of(1).above(4, 8), Reward.uniform(least, least + 0.3))
                    .withInformation(Information.NONE)
                    .withRoom(8);
            Prospect only = SOLVER.prospects(game, Strategy.threshold(1)).get(0);
            double[] gains = IntStream.rangeClosed(0, 100)
                    .mapToDouble(i ->
                            new ListedGame(game, Strategy.threshold(i / 100.0)).gainAtRank(only.signal(), i / 100.0))
                    .toArray();
            double[] roots = IntStream.rangeClosed(0, 100)
                    .filter(i -> gains[i] > 0 != (i < 100 && gains[i + 1] > 0))
                    .mapToDouble(i -> Math.min(1, (i + 0.5) / 100))
                    .toArray();

            assertThat(SOLVER.solve(game).equilibria().stream()
                            .mapToDouble(found ->
                                    found.strategy().probability(only.signal()).doubleValue())
                            .toArray())
                    .as("%s: %s", game, Arrays.toString(gains))
                    .containsExactly(roots, within(0.005));
            several += roots.length > 1 ? 1 : 0;
        }
        assertThat(several).isPositive();
    }
}
