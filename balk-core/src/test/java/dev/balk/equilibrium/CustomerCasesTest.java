package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.measures.Measures;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Customers who give up, differ or hold beliefs, against published answers and closed forms. */
class CustomerCasesTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static Stream<Named<JsonNode>> everyoneJoins() {
        return Cases.in("everyone-joins");
    }

    @ParameterizedTest
    @MethodSource("everyoneJoins")
    void whereEveryoneJoinsThereIsOneOutcome(JsonNode reference) {
        Game game = Cases.game(reference.get("model"));

        Solution solution = SOLVER.solve(game);

        assertThat(solution.coverage()).isEqualTo(Coverage.ALL);
        Measures measures = only(solution);
        assertThat(new double[] {
                    measures.throughput(),
                    measures.balkFraction(),
                    measures.abandonFraction(),
                    measures.meanInSystem(),
                    measures.meanTime().orElseThrow()
                })
                .containsExactly(
                        Stream.of("throughput", "balkFraction", "abandonFraction", "meanInSystem", "meanTime")
                                .mapToDouble(key ->
                                        reference.get("measures").get(key).asDouble())
                                .toArray(),
                        within(1e-7));
    }

    private static Measures only(Solution solution) {
        assertThat(solution.equilibria()).hasSize(1);
        return Measures.of(solution.game(), solution.equilibria().get(0).strategy());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{arrivalRate: 1, service: 1}",
                "{arrivalRate: 3, service: [{rate: 1}, {above: 9, rate: 2.5}]}",
                "{arrivalRate: 1, service: 2, beliefs: [{chance: 0.9}, {chance: 0.1, set: {service: 0.9}}]}",
                "{arrivalRate: 3, service: 1, customers: [{name: 'a', share: 0.5}, {name: 'b', share: 0.5, reward: 4}]}"
            })
    void thoseWhoAlwaysJoinCanMakeAQueueThatGrowsForEver(String model) {
        Solution solution = SOLVER.solve(Cases.game(model));

        assertThat(solution.growsForEver()).isTrue();
        assertThat(solution.equilibria()).isEmpty();
        assertThat(solution.inDoubt()).isFalse();
    }

    /** With the patience of a service, the count is that of infinitely many servers: Poisson, with a mean of the load. */
    @Test
    void twoThousandServersInOverloadHaveAPoissonCount() {
        Game game = Cases.game("{arrivalRate: 800, abandonAfter: 3, service: {servers: 2000, serviceTime: 3}}");

        Measures measures = only(SOLVER.solve(game));

        assertThat(measures.meanInSystem()).isCloseTo(2400, within(1e-8));
        assertThat(measures.abandonFraction()).isCloseTo(1 / 6.0, within(1e-12));
        assertThat(measures.stationary().get(2401) / measures.stationary().get(2400))
                .isCloseTo(2400 / 2401.0, within(1e-12));
    }

    /** With j ahead in the line and oneself, the gain has the sign of M(R − 1/μ) − j, whatever the patience. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 1e6})
    void givingUpMovesNoThresholdWithoutAPrice(double patience) {
        Game game = Cases.game("{arrivalRate: 800, reward: 3.2, service: {servers: 2000, serviceTime: 3}}")
                .withAbandonAfter(patience);

        Solution solution = SOLVER.solve(game);

        assertThat(solution.coverage()).isEqualTo(Coverage.ALL);
        assertThat(solution.equilibria())
                .singleElement()
                .satisfies(found -> assertThat(SOLVER.prospects(game, found.strategy()))
                        .filteredOn(each -> !each.join().isZero())
                        .hasSize(2133));
    }

    @Test
    void thatTieIsExactAndLeavesAnInterval() {
        Solution solution = SOLVER.solve(Cases.game("{arrivalRate: 2, reward: 4, service: 1, abandonAfter: 7}"));

        assertThat(solution.equilibria())
                .map(Equilibrium::kind)
                .containsExactly(Equilibrium.Kind.PURE, Equilibrium.Kind.INTERVAL, Equilibrium.Kind.PURE);
        assertThat(solution.equilibria().get(1).indifferent())
                .map(signal -> signal.count().orElseThrow())
                .containsExactly(3);
    }

    /** On seeing n the stay is n + 1, so the share exp(−(n + 1)/4) joins, with a mean reward of n + 5. */
    @Test
    void anExponentialSpreadAtOneServerHasAClosedForm() {
        Game game = Game.of(2, Service.of(1), Reward.exponential(4));
        double[] weights = IntStream.range(0, 60)
                .mapToDouble(n -> Math.pow(2, n) * Math.exp(-n * (n + 1) / 8.0))
                .toArray();
        double total = IntStream.range(0, 60).mapToDouble(n -> weights[n]).sum();
        double throughput = 1 - weights[0] / total;

        Solution solution = SOLVER.solve(game);

        assertThat(solution.coverage()).isEqualTo(Coverage.ALL);
        assertThat(solution.equilibria().get(0).isSpread()).isTrue();
        assertThat(only(solution).throughput()).isCloseTo(throughput, within(1e-12));
        assertThat(only(solution).customerSurplus()).isCloseTo(4 * throughput, within(1e-11));
        assertThat(SOLVER.check(game, solution.equilibria().get(0).strategy(), 1e-12)
                        .subgamePerfect())
                .isEqualTo(Answer.YES);
    }

    /** Rewards from 0 to 4 against a stay of 1: those from 1 to 2 miss a mean gain of ½, and they are a quarter. */
    @Test
    void theCheckOfASpreadGivesTheGainOfTheBestReply() {
        Game game = Game.of(1, Service.of(1), Reward.uniform(0, 4)).withRoom(1);

        Verdict verdict = SOLVER.check(game, Strategy.threshold(0.5));

        assertThat(verdict.equilibrium()).isEqualTo(Answer.NO);
        assertThat(verdict.deviation().orElseThrow().joins()).isTrue();
        assertThat(verdict.maxGain().orElseThrow()).isCloseTo(0.125, within(1e-12));
        assertThat(SOLVER.check(game, Strategy.threshold(1))
                        .deviation()
                        .orElseThrow()
                        .joins())
                .isFalse();
    }

    /** The stay is 1/(2 − 3p), and the last to join has a reward of 4(1 − p). */
    @Test
    void aSpreadWhoSeeNothingJoinAnEndlessQueue() {
        Game game = Game.of(3, Service.of(2), Reward.uniform(0, 4)).withInformation(Information.NONE);

        assertThat(only(SOLVER.solve(game)).throughput()).isCloseTo(1.5, within(1e-9));
    }

    @Test
    void twentyClassesAndFiftyBeliefsAreWithinTheLimits() {
        Game known = Game.of(2, Service.of(1).above(6, 2), 1)
                .withClasses(IntStream.range(0, 20)
                        .mapToObj(i -> CustomerClass.of("c" + i, 0.05).withReward(1.05 + i / 10.0))
                        .toList());
        Game game = known.withBeliefs(IntStream.range(0, 50)
                .mapToObj(i -> Belief.of(0.02, known.withService(Service.of(1).above(6 + i, 2))))
                .toList());

        // All join an empty system, half join behind one, and nobody behind two: the weights are 1, 2 and 2.
        assertThat(only(SOLVER.solve(game)).throughput()).isCloseTo(0.8, within(1e-12));
        assertThatThrownBy(() -> SOLVER.solve(known.withBeliefs(IntStream.range(0, 101)
                        .mapToObj(i -> Belief.of(BigFraction.of(1, 101), known))
                        .toList())))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("limited to 100");
    }

    @Test
    void aChangeReachesTheBeliefsThatDidNotSetIt() {
        Game known = Game.of(1, Service.of(1), 5);
        Game game = known.withBeliefs(List.of(
                Belief.of(0.5, known), Belief.of(0.5, known.withReward(2).withPrice(1))));

        assertThat(game.withReward(7).withArrivalRate(3).versions())
                .containsExactly(
                        Game.of(3, Service.of(1), 7),
                        Game.of(3, Service.of(1), 2).withPrice(1));
        assertThat(game.withOnePrice(3).versions())
                .allMatch(version -> version.price().intValue() == 3);
    }

    @Test
    void aBeliefUnderWhichTheServerStopsIsNamed() {
        Game known = Game.of(1, Service.of(1), 5);

        assertThatThrownBy(() -> SOLVER.solve(known.withBeliefs(
                        List.of(Belief.of(0.5, known), Belief.of(0.5, known.withService(Service.none()))))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("beliefs.2.set.service.1.servers is 0");
    }

    /** The plain game has the interval from 16 to 17, three stable thresholds above it, and a tipping point below each of those. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-9})
    void aNarrowSpreadListsEachEquilibriumOnceAndHasThePlainGamesTrap(double cv) {
        Solution solution = SOLVER.solve(Cases.PAPER.withReward(Reward.lognormal(8.5, cv)));

        assertThat(solution.equilibria())
                .map(each -> each.stability() == Stability.STABLE)
                .containsExactly(true, false, true, false, true, false, true);
        assertThat(solution.equilibria())
                .filteredOn(solution::isTrap)
                .containsExactly(solution.equilibria().get(0));
    }

    @Test
    void aSubsidyThatOutweighsAnyWaitMakesErlangA() {
        // They give up as fast as they are served, so the count is Poisson.
        Game game = Game.of(3, Service.of(2), 3).withAbandonAfter(0.5).withPrice(-0.6);

        Measures measures = only(SOLVER.solve(game));

        assertThat(measures.meanInSystem()).isCloseTo(1.5, within(1e-11));
        assertThat(measures.throughput()).isCloseTo(2 * (1 - Math.exp(-1.5)), within(1e-11));
    }

    @Test
    void theCutFollowsTheEquilibriumAndNotWhatAShortCutSuggests() {
        Game known = Game.of(1.5, Service.of(2), 4).withInformation(Information.NONE);
        Game game = known.withBeliefs(List.of(Belief.of(0.9, known), Belief.of(0.1, known.withService(Service.of(1)))));

        Solution solution = SOLVER.solve(game);

        double rate = only(solution).throughput();
        assertThat(0.9 / (2 - rate) + 0.1 / (1 - rate)).isCloseTo(4, within(1e-7));
        assertThat(solution.truncatedAt().orElseThrow()).isLessThan(5_000);
    }
}
