package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.chain.QueueModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.CustomerGames;
import dev.balk.testing.ListedGame;
import dev.balk.testing.ServerGames;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The part of {@link ContractTest} for games that are not plain, whose equilibria have any shape. */
class ServerContractTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);
    private static final int MOST_FOR_BRUTE_FORCE = 10;

    static Stream<Named<List<Game>>> kinds() {
        int seed = Integer.getInteger("seed", 21);
        int games = Integer.getInteger("games", 25);
        return Stream.concat(new ServerGames(seed).kinds(games, 5), new CustomerGames(seed).kinds(games, 4));
    }

    static Stream<Named<List<Game>>> withSpreads() {
        return Stream.concat(kinds(), new CustomerGames(23).spreads(8, 5));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void thePureEquilibriaAreThoseThatBruteForceFinds(List<Game> games) {
        int tried = 0;
        for (Game game : games) {
            QueueModel model = QueueModels.of(game);
            int size = model.choices();
            if (size > MOST_FOR_BRUTE_FORCE) {
                continue;
            }
            Set<Map<Signal, BigFraction>> content = new HashSet<>();
            for (int bits = 0; bits < 1 << size; bits++) {
                int chosen = bits;
                double[] join = IntStream.range(0, size)
                        .mapToDouble(s -> chosen >> s & 1)
                        .toArray();
                double[] gains = model.gains(join, Cases.work(1));
                if (IntStream.range(0, size).allMatch(s -> join[s] == 1 ? gains[s] > -1e-9 : gains[s] < 1e-9)
                        && SOLVER.check(game, model.strategy(join)).subgamePerfect() == Answer.YES) {
                    content.add(onPath(game, model.strategy(join)));
                }
            }

            Solution solution = SOLVER.solve(game);

            assertThat(solution.coverage()).as("%s", game).isIn(Coverage.PURE, Coverage.ALL);
            assertThat(solution.equilibria())
                    .as("%s", game)
                    .map(found -> onPath(game, found.strategy()))
                    .doesNotHaveDuplicates()
                    .containsAll(content);
            assertThat(solution.equilibria())
                    .filteredOn(found -> found.kind() == Kind.PURE)
                    .allMatch(found -> content.contains(onPath(game, found.strategy())));
            tried++;
        }
        assertThat(tried).isGreaterThan(games.size() / 2);
    }

    private static Map<Signal, BigFraction> onPath(Game game, Strategy strategy) {
        return SOLVER.prospects(game, strategy).stream()
                .filter(Prospect::met)
                .collect(Collectors.toMap(Prospect::signal, Prospect::join));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void nobodyGainsByDeviatingInTheListedChain(List<Game> games) {
        for (Game game : games) {
            Solution solution = SOLVER.solve(game);
            for (Equilibrium found : solution.equilibria()) {
                ListedGame listed = new ListedGame(game, found.strategy());
                for (Prospect prospect : SOLVER.prospects(game, found.strategy())) {
                    double join = prospect.join().doubleValue();
                    assertThat(listed.gain(prospect.signal()))
                            .as("%s under %s in %s", prospect, found, game)
                            .isBetween(
                                    join > 0 ? -1e-7 : Double.NEGATIVE_INFINITY,
                                    join < 1 ? 1e-7 : Double.POSITIVE_INFINITY);
                }
            }
            assertThat(solution.equilibria().stream()
                            .map(found -> Measures.of(game, found.strategy()).throughput())
                            .toList())
                    .isSorted();
        }
    }

    @ParameterizedTest
    @MethodSource("withSpreads")
    void thoseWhoJoinAreServedOrLeaveAndTheirStaysAreDistributedAsTheirMeanSays(List<Game> games) {
        ServerGames random = new ServerGames(22);
        for (Game game : games.subList(0, 8)) {
            Strategy strategy = random.strategy(game);
            Measures measures = Measures.of(game, strategy);
            for (int belief = 0; belief < game.versions().size(); belief++) {
                assertBalanced(
                        game.versions().get(belief),
                        game.beliefs().isEmpty()
                                ? measures
                                : measures.byBelief().get(belief));
            }
            if (measures.meanTime().orElse(0) > 0) {
                TimeInSystem stay = SOLVER.delays(game, strategy).timeInSystem();
                assertThat(stay.mean())
                        .as("Little's law in %s", game)
                        .isCloseTo(measures.meanTime().orElseThrow(), within(1e-11));
                // The mean is the area under the survival function, here by the trapezoid rule in the logarithm of
                // time.
                double[] times = IntStream.range(-56, 48)
                        .mapToDouble(i -> stay.mean() * Math.exp(i / 4.0))
                        .toArray();
                assertThat(Arrays.stream(times)
                                        .map(time -> time * (1 - stay.withinProbability(time)) / 4)
                                        .sum()
                                / stay.mean())
                        .as("%s under %s", game, strategy)
                        .isCloseTo(1, within(2e-5));
            }
        }
    }

    private static void assertBalanced(Game game, Measures measures) {
        List<Mode> modes = game.modes();
        double arrivals = modes.isEmpty()
                ? game.arrivalRate().doubleValue()
                : IntStream.range(0, modes.size())
                        .mapToDouble(i -> measures.modeShare().get(i)
                                * modes.get(i)
                                        .arrivalRate()
                                        .orElse(game.arrivalRate())
                                        .doubleValue())
                        .sum();
        assertThat(measures.throughput() / arrivals + measures.abandonFraction() + measures.balkFraction())
                .as("%s", game)
                .isCloseTo(1, within(1e-13));
        for (int i = 0; i < game.classes().size(); i++) {
            ClassMeasures own = measures.byCustomers().get(i);
            assertThat(own.throughput()
                            + own.abandonFraction()
                                    * arrivals
                                    * game.customers().get(i).share().doubleValue())
                    .as("%s", game)
                    .isCloseTo(own.joinRate(), within(1e-12));
        }
    }
}
