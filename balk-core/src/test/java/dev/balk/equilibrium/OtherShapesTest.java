package dev.balk.equilibrium;

import static dev.balk.testing.PlainGains.assertContent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.LimitException;
import dev.balk.decision.Axis;
import dev.balk.decision.Objective;
import dev.balk.decision.Optimizer;
import dev.balk.decision.Outcome;
import dev.balk.decision.Ranking;
import dev.balk.decision.Sweep;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.Oracle;
import dev.balk.testing.PlainGains;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class OtherShapesTest {
    private static final Solver ALWAYS = Solver.standard().withOtherShapes(OtherShapes.ALWAYS);
    private static final Solver UNASKED = Solver.standard().withOtherShapes(OtherShapes.IF_NO_THRESHOLD);
    private static final Game NO_THRESHOLD = game(4, 2.1, level(0, 5, 1), level(2, 2, 0.5), level(3, 5, 0.5));
    private static final Game ANNOUNCED =
            game(1, 1.3, level(0, 1, 1), level(2, 6, 1)).withInformation(Information.LEVEL);

    private static Level level(int above, int servers, Number rate) {
        Level level = Level.of(rate).withServers(servers);
        return above == 0 ? level : level.withAbove(above);
    }

    private static Game game(Number arrivals, Number reward, Level... levels) {
        return Game.of(arrivals, Service.ofLevels(List.of(levels)), reward);
    }

    static Stream<Named<JsonNode>> cases() {
        return Cases.in("other-shapes");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theReferenceEquilibriaAreFound(JsonNode expected) {
        Game game = Cases.game(expected.get("model"));
        Solution solution = ALWAYS.solve(game);
        List<Equilibrium> all = Stream.concat(solution.equilibria().stream(), solution.otherEquilibria().stream())
                .toList();

        assertThat(all).extracting(Equilibrium::isThreshold).containsExactly(true, false, false);
        for (int i = 0; i < all.size(); i++) {
            JsonNode one = expected.get("equilibria").get(i);
            Equilibrium found = all.get(i);
            assertThat(found.kind().name())
                    .isEqualToIgnoringCase(one.get("kind").asString());
            assertThat(found.stability().name())
                    .isEqualToIgnoringCase(one.get("stability").asString());
            for (JsonNode entry : one.get("strategy")) {
                assertThat(found.strategy()
                                .probability(entry.get("level").asInt() - 1)
                                .doubleValue())
                        .isCloseTo(entry.get("join").get(0).asDouble(), within(1e-9));
            }
            Measures measures = Measures.of(game, found.strategy());
            assertThat(measures.throughput())
                    .isCloseTo(one.at("/measures/throughput").asDouble(), within(1e-7));
            assertThat(measures.meanInSystem())
                    .isCloseTo(one.at("/measures/meanInSystem").asDouble(), within(1e-7));
        }
        assertThat(solution.coverage()).isEqualTo(Coverage.PURE);
    }

    @Test
    void itRunsUnaskedOnlyWhereNoThresholdExists() {
        Solution solution = UNASKED.solve(NO_THRESHOLD);
        Equilibrium only = solution.otherEquilibria().get(0);
        Strategy exact = Strategy.join(List.of(1, 1, 0.5, 1, 1));

        assertThat(solution.otherEquilibria()).hasSize(1);
        assertThat(Oracle.stay(NO_THRESHOLD, exact, 2)).isEqualByComparingTo(NO_THRESHOLD.acceptedStay());
        assertThat(only.strategy().probability(2).doubleValue()).isCloseTo(0.5, within(1e-12));
        assertContent(NO_THRESHOLD, only.strategy());
        assertThat(only.subgamePerfect()).isEqualTo(Answer.YES);
        assertThat(solution.basin(only)).isEmpty();
        assertThatIllegalStateException().isThrownBy(only::threshold).withMessageContaining("not a threshold");
        assertThatIllegalStateException().isThrownBy(only::count);
        assertThatIllegalStateException().isThrownBy(only::probability);
        for (Solution plain :
                List.of(UNASKED.solve(ANNOUNCED), Solver.standard().solve(NO_THRESHOLD))) {
            assertThat(plain.otherEquilibria()).isEmpty();
            assertThat(plain.otherSearch()).isEqualTo(OtherSearch.NOT_RUN);
            assertThat(plain.coverage()).isEqualTo(Coverage.THRESHOLDS);
        }
    }

    @Test
    void aTieOnFiftySignalsIsOneInterval() {
        Solution solution = ALWAYS.solve(game(40, 1, level(0, 50, 1)));
        Equilibrium interval = solution.otherEquilibria().get(0);

        assertThat(solution.otherEquilibria()).hasSize(1);
        assertThat(solution.coverage()).isEqualTo(Coverage.ALL);
        assertThat(interval.stability()).isEqualTo(Stability.BORDERLINE);
        assertThat(interval.indifferent().stream().map(signal -> signal.index()).toList())
                .isEqualTo(IntStream.range(0, 50).boxed().toList());
        assertThat(interval.withProbability(0.25).strategy().probability(49))
                .isEqualByComparingTo(BigFraction.of(1, 4));
    }

    @Test
    void aTieIsNotTakenForOneNearby() {
        BigFraction little = BigFraction.of(10).pow(-40);
        for (BigFraction reward : List.of(BigFraction.ONE.add(little), BigFraction.ONE.subtract(little))) {
            Solution solution = ALWAYS.solve(game(40, reward, level(0, 50, 1)));

            assertThat(solution.otherEquilibria()).isEmpty();
            assertThat(solution.coverage()).isEqualTo(Coverage.ALL);
        }
    }

    @Test
    void underHeavyLoadVeryFewMayMix() {
        Game game = game(50_000, 2, level(0, 1, 2), level(2, 4, 1.5), level(3, 5, 0.5))
                .withInformation(Information.announceAbove(List.of(0, 2, 4)));
        List<Equilibrium> others = ALWAYS.solve(game).otherEquilibria();

        assertThat(others).extracting(Equilibrium::stability).containsExactly(Stability.STABLE, Stability.UNSTABLE);
        for (Equilibrium other : others) {
            double few = other.strategy().probability(1).doubleValue();
            assertThat(few).isLessThan(0.005);
            assertContent(game, other.strategy());
            assertThat(PlainGains.of(game, Strategy.join(List.of(1, few * 1.01, 1, 0)), 0)[1] > 0)
                    .isEqualTo(other.stability() == Stability.UNSTABLE);
        }
    }

    @Test
    void hundredsOfCandidatesAreSearchedAlikeOnAnyThreads() {
        Game game = game(12, 13.1, level(0, 8, 1), level(120, 16, 1));
        Solution solution = ALWAYS.withThreads(1).solve(game);

        assertThat(solution.candidates().to()).isGreaterThan(200);
        assertThat(solution.otherSearch()).isEqualTo(OtherSearch.FINISHED);
        assertThat(solution.coverage()).isEqualTo(Coverage.PURE);
        assertThat(ALWAYS.withThreads(3).solve(ANNOUNCED).otherEquilibria())
                .isEqualTo(ALWAYS.withThreads(1).solve(ANNOUNCED).otherEquilibria());
    }

    @Test
    void theTimeLimitEndsTheSearchAndLessensTheCoverage() {
        // The whole search takes tens of thousands of tables of two million cells.
        Game large = Game.of(3, Service.of(2).above(1000, 5), 390.01);
        Solution solution = ALWAYS.withTimeLimit(Duration.ofMillis(100)).solve(large);

        assertThat(solution.otherSearch()).isEqualTo(OtherSearch.CUT_SHORT);
        assertThat(solution.coverage()).isIn(Coverage.THRESHOLDS, Coverage.FOUND);
        assertThat(solution.equilibria()).isNotEmpty();
    }

    @Test
    void aGameWithTooManyChoicesIsRefusedOnlyIfTheSearchWasAskedFor() {
        Game game = game(4, 2.1, level(0, 5, 1), level(2, 2, 0.5), level(3, 5, 0.5), level(4000, 1, 1000));

        assertThatThrownBy(() -> ALWAYS.solve(game))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("2,000");
        assertThat(UNASKED.solve(game).otherSearch()).isEqualTo(OtherSearch.TOO_LARGE);
        assertThat(UNASKED.solve(game).coverage()).isEqualTo(Coverage.THRESHOLDS);
    }

    @Test
    void aThresholdIsATrapBesideAnotherShapeWithMoreCapacity() {
        Solution solution = ALWAYS.solve(ANNOUNCED);
        Solution alone = Solver.standard().solve(ANNOUNCED);

        assertThat(alone.isTrap(alone.equilibria().get(0))).isFalse();
        assertThat(solution.isTrap(solution.equilibria().get(0))).isTrue();
        assertThat(solution.otherEquilibria()).noneMatch(solution::isTrap);
    }

    @Test
    void decisionsWeighThoseThatCanLastAndDoNotTrustASearchCutShort() {
        Optimizer optimizer = Optimizer.maximizing(Objective.THROUGHPUT);
        Sweep sweep =
                Sweep.of(List.of(Axis.range("reward", 1.3, 1.3, 1)), values -> ANNOUNCED.withReward(values.get(0)));
        Ranking hurried = optimizer.optimize(sweep, ALWAYS.withTimeLimit(Duration.ZERO));

        assertThat(Outcome.of(ALWAYS.solve(ANNOUNCED)))
                .extracting(outcome -> outcome.equilibrium().isThreshold())
                .containsExactly(true, false);
        assertThat(optimizer.optimize(sweep, ALWAYS).otherwise().orElseThrow().objective())
                .isCloseTo(0.77127960007, within(1e-7));
        assertThat(hurried.best()).isEmpty();
        assertThat(hurried.undecided()).isEqualTo(1);
    }
}
