package dev.balk.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.RandomGames;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class MeasuresTest {
    private static final Map<String, ToDoubleFunction<Measures>> BY_KEY = Map.ofEntries(
            Map.entry("throughput", Measures::throughput),
            Map.entry("balkFraction", Measures::balkFraction),
            Map.entry("meanInSystem", Measures::meanInSystem),
            Map.entry("meanTime", measures -> measures.meanTime().orElseThrow()),
            Map.entry("busyFraction", Measures::busyFraction),
            Map.entry("switchRate", Measures::switchRate),
            Map.entry("customerSurplus", Measures::customerSurplus),
            Map.entry("revenue", Measures::revenue),
            Map.entry("operatingCost", Measures::operatingCost),
            Map.entry("profit", Measures::profit),
            Map.entry("welfare", Measures::welfare));

    static Stream<Named<JsonNode>> strategies() {
        return Cases.in("strategies");
    }

    static Stream<Named<JsonNode>> otherTools() {
        return Cases.in("other-tools")
                .filter(named -> named.getPayload().has("balkFraction")
                        || named.getPayload().has("meanInSystem"));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void matchesExactFractions(JsonNode reference) {
        Measures measures =
                Measures.of(Cases.game(reference.get("model")), Strategy.join(Cases.numbers(reference.get("join"))));

        JsonNode expected = reference.get("measures");
        BY_KEY.forEach((key, measure) -> assertThat(measure.applyAsDouble(measures))
                .as(key)
                .isCloseTo(expected.get(key).asDouble(), within(1e-12)));
        assertList(measures.levelShare(), expected.get("levelShare"));
        assertList(measures.stationary(), reference.get("stationary"));
    }

    private static void assertList(List<Double> actual, JsonNode expected) {
        assertThat(actual).hasSize(expected.size());
        for (int i = 0; i < actual.size(); i++) {
            assertThat(actual.get(i)).isCloseTo(expected.get(i).asDouble(), withinPercentage(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource("otherTools")
    void matchesPublishedValuesToTheirLastDigit(JsonNode reference) {
        Measures measures = Measures.of(
                Cases.game(reference.get("model")), Strategy.threshold(Cases.number(reference.get("threshold"))));

        BY_KEY.forEach((key, measure) -> {
            if (reference.has(key)) {
                assertDigits(measure.applyAsDouble(measures), reference.get(key));
            }
        });
        if (reference.has("emptyProbability")) {
            assertDigits(measures.stationary().get(0), reference.get("emptyProbability"));
        }
    }

    private static void assertDigits(double actual, JsonNode printed) {
        double lastDigit =
                printed.isIntegralNumber() ? 0 : printed.decimalValue().ulp().doubleValue();
        assertThat(actual).isCloseTo(printed.asDouble(), within(Math.max(lastDigit, 1e-13 * printed.asDouble())));
    }

    @Test
    void isUniformAtALoadOfExactlyOne() {
        Measures measures = Measures.of(Game.of(7, Service.of(7), 1), Strategy.threshold(600_000));

        assertThat(measures.meanInSystem()).isCloseTo(300_000, withinPercentage(1e-8));
        assertThat(measures.balkFraction()).isCloseTo(1.0 / 600_001, withinPercentage(1e-8));
    }

    @Test
    void staysRightInOverloadAndInLightLoadAtHugeThresholds() {
        Strategy huge = Strategy.threshold(500_000);
        Measures overload = Measures.of(Game.of(3, Service.of(2), 1), huge);
        Measures light = Measures.of(Game.of(1, Service.of(4), 1), huge);

        // Counted down from the cap, the overloaded queue is geometric with ratio 2/3.
        assertThat(overload.meanInSystem()).isCloseTo(499_998, within(1e-6));
        assertThat(overload.throughput()).isCloseTo(2, within(1e-12));
        assertThat(light.meanTime().orElseThrow()).isCloseTo(1.0 / 3, within(1e-14));
        assertThat(light.balkFraction()).isZero();
    }

    @Test
    void hasNoMeanTimeWhenNobodyJoins() {
        Measures measures = Measures.of(Cases.PAPER.withCapacityCost(3), Strategy.threshold(0));

        assertThat(measures.meanTime()).isEmpty();
        assertThat(measures.balkFraction()).isEqualTo(1);
        assertThat(measures.levelShare()).containsExactly(1.0, 0.0);
        assertThat(measures.profit()).isEqualTo(-6);
    }

    @Test
    void givesTheSameForManyStrategiesAsForEachAlone() {
        List<Strategy> strategies = List.of(
                Strategy.threshold(3),
                Strategy.threshold(24.5),
                Strategy.join(List.of(1, 0.5, 1)),
                Strategy.threshold(30),
                Strategy.threshold(2));

        assertThat(Measures.ofEach(Cases.PAPER, strategies))
                .map(Measures::welfare)
                .isEqualTo(strategies.stream()
                        .map(strategy -> Measures.of(Cases.PAPER, strategy).welfare())
                        .toList());
    }

    @Test
    void obeysLittlesLaw() {
        RandomGames random = new RandomGames(31);
        for (int trial = 0; trial < 200; trial++) {
            int size = 2 + random.below(60);
            Game game = random.wide(size);
            Strategy strategy = trial % 2 == 0 ? random.strategy(size) : Strategy.threshold(size - 0.3);
            Measures measures = Measures.of(game, strategy);
            List<Double> stays = Solver.standard().delays(game, strategy).all();
            List<Double> seen = measures.stationary();

            double present = IntStream.range(0, size)
                    .mapToDouble(n -> seen.get(n) * strategy.probability(n).doubleValue() * stays.get(n))
                    .sum();
            assertThat(present * game.arrivalRate().doubleValue())
                    .as("%s under %s", game, strategy)
                    .isCloseTo(measures.meanInSystem(), withinPercentage(1e-9));
        }
    }
}
