package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import dev.balk.testing.Cases;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Servers with a state, where the answer is known from theory or from the plain game. */
class ServerStateTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);
    private static final Situation STARTING = Situation.ANY.withLevel(1).withStarting(true);
    private static final Situation SECOND = Situation.ANY.withLevel(2).withStarting(false);

    private static Game setUp(String more) {
        return Cases.game("{service: [{servers: 0}, {above: 0, servers: 1, rate: 1, startup: 1}], " + more + "}");
    }

    private static List<Double> throughputs(Solution solution) {
        return solution.equilibria().stream()
                .map(found -> Measures.of(solution.game(), found.strategy()).throughput())
                .toList();
    }

    private static List<String> kinds(Solution solution) {
        return solution.equilibria().stream()
                .map(found -> found.kind() + " " + found.stability())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"8.51", "9.2", "7.3"})
    void oneModeThatChangesNothingGivesThePlainGame(double reward) {
        Solution plain = SOLVER.solve(Cases.PAPER.withReward(reward));

        Solution withMode = SOLVER.solve(plain.game().withModes(List.of(Mode.named("only"))));

        assertThat(kinds(withMode)).isEqualTo(kinds(plain));
        assertThat(throughputs(withMode))
                .zipSatisfy(
                        throughputs(plain),
                        (actual, expected) -> assertThat(actual).isCloseTo(expected, within(1e-8)));
        assertThat(withMode.equilibria())
                .zipSatisfy(
                        plain.equilibria(),
                        (actual, expected) ->
                                assertThat(withMode.isTrap(actual)).isEqualTo(plain.isTrap(expected)));
    }

    @Test
    void withOneModeThePapersOwnTieIsAnInterval() {
        Solution plain = SOLVER.solve(Cases.PAPER);

        Solution withMode = SOLVER.solve(Cases.PAPER.withModes(List.of(Mode.named("only"))));

        assertThat(kinds(withMode)).isEqualTo(kinds(plain));
        assertThat(withMode.inDoubt()).isFalse();
    }

    @Test
    void aVanishingStartUpApproachesThePlainGame() {
        Game plain = Cases.PAPER.withReward(8.51);
        List<Double> expected = throughputs(SOLVER.solve(plain));
        double before = 1;
        for (double startup : new double[] {1e-3, 1e-5, 1e-7}) {
            Service service = Service.ofLevels(
                    List.of(Level.of(2), Level.of(5).withAbove(23).withStartup(startup)));

            List<Double> actual =
                    throughputs(SOLVER.solve(plain.withService(service).withInformation(Information.COUNT)));

            assertThat(actual).hasSameSizeAs(expected);
            double distance = IntStream.range(0, actual.size())
                    .mapToDouble(i -> Math.abs(actual.get(i) - expected.get(i)))
                    .max()
                    .orElseThrow();
            assertThat(distance).isPositive().isLessThan(before / 50);
            before = distance;
        }
    }

    @Test
    void thoseWhoSee6WhileItStartsAnd7WhileItServesAreExactlyIndifferent() {
        Game game = setUp("arrivalRate: 0.9, reward: 8");

        Solution solution = SOLVER.solve(game);

        assertThat(kinds(solution)).containsExactly("PURE BORDERLINE", "INTERVAL BORDERLINE", "PURE BORDERLINE");
        assertThat(solution.coverage()).isEqualTo(Coverage.ALL);
        assertThat(solution.equilibria().get(1).indifferent())
                .map(signal -> List.of(signal.situation(), signal.count().orElseThrow()))
                .containsExactly(List.of(STARTING, 6), List.of(SECOND, 7));
        assertThat(List.of(solution.equilibria().get(0), solution.equilibria().get(2)))
                .map(found ->
                        found.strategy().in(STARTING) + ", " + found.strategy().in(SECOND))
                .containsExactly("threshold 6, threshold 7", "threshold 7, threshold 8");
    }

    @ParameterizedTest
    @CsvSource({"1, 7, 8", "-1, 6, 7"})
    void aHairBesideThatTieDecidesIt(int side, int starting, int serving) {
        BigFraction hair =
                BigFraction.of(side, 10).multiply(BigFraction.of(1, 10).pow(39));

        Solution solution = SOLVER.solve(setUp("arrivalRate: 0.9, reward: 8").withReward(hair.add(8)));

        assertThat(kinds(solution)).containsExactly("PURE STABLE");
        Strategy strategy = solution.equilibria().get(0).strategy();
        assertThat(List.of(strategy.in(STARTING).size(), strategy.in(SECOND).size()))
                .containsExactly(starting, serving);
    }

    // In position 160 the stay is exactly the patience, but for the remote chance that the second level ends first.
    @Test
    void aNearTieFromRoundNumbersIsDecided() {
        Solution solution = SOLVER.solve(
                Cases.game(
                        "{arrivalRate: 200, reward: 0.5, service: [{servers: 8, rate: 20}, {above: 20, servers: 16, startup: 0.01}]}"));

        assertThat(kinds(solution)).containsExactly("PURE STABLE");
        assertThat(solution.equilibria().get(0).strategy().in(SECOND).size()).isEqualTo(159);
    }

    @Test
    void aStayThatNeverEndsIsInfinite() {
        Game game = Cases.game(
                "{arrivalRate: 1, reward: 6, service: [{servers: 0}, {above: 4, servers: 1, rate: 1, until: 0}]}");
        Strategy tooFew = Strategy.threshold(3);

        Prospect first = SOLVER.prospects(game, tooFew).get(0);

        assertThat(List.of(first.stay(), first.served(), first.gain()))
                .containsExactly(Double.POSITIVE_INFINITY, 0.0, Double.NEGATIVE_INFINITY);
        assertThat(Measures.of(game, tooFew).stationary()).containsExactly(0.0, 0.0, 0.0, 1.0);
        Verdict verdict = SOLVER.check(game, tooFew);
        assertThat(verdict.subgamePerfect()).isEqualTo(Answer.NO);
        assertThat(verdict.offPathDeviation().orElseThrow().gain()).hasValue(Double.POSITIVE_INFINITY);
    }

    // The mean stay of M/M/1 with an exponential set-up is 1/(μ − λ) plus the set-up.
    @Test
    void anEndlessQueueIsCutWhereNothingNotices() {
        Game game = setUp("arrivalRate: 2, reward: 6, information: 'none'");

        Solution solution = SOLVER.solve(game);

        assertThat(kinds(solution)).containsExactly("MIXED STABLE");
        assertThat(throughputs(solution).get(0)).isCloseTo(0.8, within(1e-9));
        assertThat(solution.truncatedAt()).isPresent();
        assertThat(solution.coverage()).isEqualTo(Coverage.FOUND);
        assertThat(Measures.of(game, Strategy.join(List.of(0.49))).meanTime().orElseThrow())
                .isCloseTo(51, within(1e-11));
        assertThat(Measures.exist(game, Strategy.join(List.of(0.5)))).isFalse();
        assertThat(SOLVER.check(game, Strategy.join(List.of(0.5))).maxGain()).hasValue(Double.POSITIVE_INFINITY);
    }

    @Test
    void anEndlessQueueWithServersAndOneModeHasThePlainGamesStays() {
        Game plain = Cases.game(
                "{arrivalRate: 2.6, reward: 3, service: [{rate: 1}, {above: 3, servers: 3}], information: {announceAbove: [1, 5]}}");
        Strategy strategy = Strategy.join(List.of(1, 0.8, 0.95));

        List<Prospect> prospects = SOLVER.prospects(plain.withModes(List.of(Mode.named("only"))), strategy);

        assertThat(prospects)
                .zipSatisfy(
                        SOLVER.delays(plain, strategy).all(),
                        (actual, expected) -> assertThat(actual.stay()).isCloseTo(expected, within(1e-11)));
    }

    // With lost sales the stock is M/M/1/S, and no customer waits.
    @Test
    void whoFindsStockIsServedAtOnce() {
        Game game = Cases.game("{arrivalRate: 1, reward: 3, service: 2, stock: 2, holdingCost: 7}");

        Measures measures = Measures.of(game, Strategy.threshold(2));

        assertThat(measures.operatingCost()).isCloseTo(10, within(1e-14));
        assertThat(measures.balkFraction()).isCloseTo(1.0 / 7, within(1e-15));
        assertThat(SOLVER.delays(game, Strategy.threshold(2)).timeInSystem().quantile(0.99))
                .isZero();
        assertThat(SOLVER.delays(game, Strategy.threshold(3)).timeInSystem().withinProbability(0))
                .isCloseTo(6.0 / 7, within(1e-15));
    }

    // A cycle is a wait of 1 for the call, a start-up of 1, and a service of 1.
    @Test
    void theOperatorPaysForALevelFromItsCall() {
        Game game = Cases.game("{arrivalRate: 1, reward: 3, switchCost: 30, capacityCost: 3,"
                + " service: [{servers: 0}, {above: 0, servers: 1, rate: 1, startup: 1, cost: 6}]}");

        Measures measures = Measures.of(game, Strategy.threshold(1));

        assertThat(measures.switchRate()).isCloseTo(1.0 / 3, within(1e-15));
        assertThat(measures.operatingCost()).isCloseTo(10 + 6, within(1e-14));
        assertThat(measures.levelShare().get(1)).isCloseTo(1.0 / 3, within(1e-15));
    }

    // Half of the time is spent in each mode.
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0 | 16.5", "{rate: 1, cost: 4} | 17"})
    void aModesCostsAddToThoseOfTheLevel(String service, double cost) {
        Game game = Cases.game("{arrivalRate: 1, reward: 3, capacityCost: 3, service: {rate: 2, cost: 10},"
                + " modes: [{name: 'a'}, {name: 'b', cost: 1, service: " + service + "}],"
                + " switches: [{from: 'a', to: 'b', rate: 1}, {from: 'b', to: 'a', rate: 1}]}");

        assertThat(Measures.of(game, Strategy.threshold(2)).operatingCost()).isCloseTo(cost, within(1e-14));
    }

    @Test
    void largeGamesKeepTheirTrapAndTheirBestEquilibrium() {
        Game game = Cases.game(
                "{arrivalRate: 3, reward: 85.1, service: [{rate: 2}, {above: 230, rate: 5, startup: 0.2, until: 210}]}");

        Solution solution = SOLVER.solve(game);

        List<Equilibrium> pure = solution.equilibria().stream()
                .filter(found -> found.kind() == Kind.PURE)
                .toList();
        assertThat(pure).map(solution::isTrap).containsExactly(true, false);
        assertThat(pure).allMatch(found -> SOLVER.check(game, found.strategy()).subgamePerfect() == Answer.YES);
        assertThat(pure.get(1).strategy().in(SECOND).size()).isEqualTo(425);
        assertThat(solution.coverage()).isEqualTo(Coverage.FOUND);
        assertThat(solution.inDoubt()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "modes: [{name: 'a'}, {name: 'b'}] | modes.2 | cannot be reached",
                "room: 3, modes: [{name: 'a'}, {name: 'b'}], switches: [{from: 'a', to: 'b', above: 3}] | modes.2 | cannot be reached",
                "modes: [{name: 'a'}, {name: 'b', service: 0}], switches: [{from: 'a', to: 'b', rate: 1}] | modes.2 | stop for good",
                "modes: [{name: 'a'}, {name: 'b'}], switches: [{from: 'a', to: 'b', above: 1}, {from: 'b', to: 'a', atMost: 2}] | switches.1.to | loop",
                "modes: [{name: 'a'}], switches: [{from: 'a', to: 'c', rate: 1}] | switches.1.to | no such mode",
                "modes: [{name: 'a', service: [{rate: 1}, {above: 3, servers: 0, rate: 1}]}] | modes.1 | stop for good",
                "room: 3, modes: [{name: 'a', service: [{servers: 0}, {above: 3, servers: 1}]}] | room | fills up",
                "modes: [{name: 'a', service: {rate: 1, batch: 'all'}}] | room | any length",
                "stock: 10000 | stock | limited to 10,000 counts"
            })
    void aServerThatMakesNoSenseIsRefusedWithTheCause(String keys, String field, String cause) {
        Game game = Cases.game("{arrivalRate: 1, reward: 3, service: 1, " + keys + "}");

        assertThatThrownBy(() -> SOLVER.solve(game))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.field()).isEqualTo(field))
                .hasMessageContaining(cause);
    }

    @Test
    void theLimitOnStatesHoldsFromBothSides() {
        List<Mode> modes =
                IntStream.range(0, 100).mapToObj(i -> Mode.named("m" + i)).toList();
        List<Switch> ring = IntStream.range(0, 100)
                .mapToObj(i -> Switch.of("m" + i, "m" + (i + 1) % 100).withRate(1))
                .toList();
        Game game = Game.of(1, Service.of(1), 1000)
                .withModes(modes.subList(0, 3))
                .withSwitches(
                        List.of(ring.get(0), ring.get(1), Switch.of("m2", "m0").withRate(1)));

        assertThat(SOLVER.candidates(game.withReward(9_990)).to()).isEqualTo(9_990);
        assertThatThrownBy(() -> SOLVER.candidates(game.withReward(10_001))).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> SOLVER.candidates(game.withModes(modes).withSwitches(ring)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("30,000 states");
    }

    @Test
    void aStrategyForAStateThatCustomersCannotSeeIsRefused() {
        Strategy strategy = Strategy.bySituation(Map.of(STARTING, Strategy.threshold(2)));

        assertThatThrownBy(() -> SOLVER.check(setUp("arrivalRate: 1, reward: 4, information: 'count'"), strategy))
                .hasMessageContaining("do not see the server");
        assertThatThrownBy(() -> SOLVER.check(Cases.PAPER, strategy)).isInstanceOf(InputException.class);
    }
}
