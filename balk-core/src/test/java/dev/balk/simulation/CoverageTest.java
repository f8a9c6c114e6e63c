package dev.balk.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.Estimate;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The intervals hold the exact values about 95 times in 100. */
class CoverageTest {
    private static final int RUNS = 100;

    // A true 95% interval falls below this once in 2,000 sets of runs.
    private static final int FEWEST = 87;

    static Stream<Named<JsonNode>> references() {
        return Cases.in("strategies");
    }

    private static <T> List<T> repeated(long customers, Function<Simulator, T> run) {
        return IntStream.range(0, RUNS)
                .mapToObj(seed -> run.apply(Simulator.standard().withSeed(seed).withCustomers(customers)))
                .toList();
    }

    private static <T> long hits(List<T> runs, Function<T, Estimate> measure, double exact) {
        return runs.stream().map(measure).filter(each -> each.contains(exact)).count();
    }

    private static Map<String, Function<Simulation, Estimate>> measures() {
        Map<String, Function<Simulation, Estimate>> all = new LinkedHashMap<>();
        all.put("throughput", Simulation::throughput);
        all.put("balkFraction", Simulation::balkFraction);
        all.put("meanInSystem", Simulation::meanInSystem);
        all.put("meanTime", run -> run.meanTime().orElseThrow());
        all.put("busyFraction", Simulation::busyFraction);
        all.put("switchRate", Simulation::switchRate);
        all.put("customerSurplus", Simulation::customerSurplus);
        all.put("revenue", Simulation::revenue);
        all.put("operatingCost", Simulation::operatingCost);
        all.put("profit", Simulation::profit);
        all.put("welfare", Simulation::welfare);
        return all;
    }

    @ParameterizedTest
    @MethodSource("references")
    void everyMeasureInTheShortestRunThatGetsNoWarning(JsonNode reference) {
        Game game = Cases.game(reference.get("model"));
        Strategy strategy = Strategy.join(Cases.numbers(reference.get("join")));
        double advised = Simulator.standard().withSeed(0).run(game, strategy).customersNeeded();
        List<Simulation> runs = repeated((long) Math.ceil(advised), simulator -> simulator.run(game, strategy));
        JsonNode exact = reference.get("measures");
        measures()
                .forEach((name, measure) -> assertThat(
                                hits(runs, measure, exact.get(name).asDouble()))
                        .as(name)
                        .isGreaterThanOrEqualTo(FEWEST));
        for (int level : new int[] {0, 1}) {
            double share = exact.get("levelShare").get(level).asDouble();
            assertThat(hits(runs, run -> run.levelShare().get(level), share)).isGreaterThanOrEqualTo(FEWEST);
        }
        assertThat(runs.stream().filter(Simulation::tooShort).count()).isLessThanOrEqualTo(RUNS - FEWEST);
    }

    @ParameterizedTest
    @MethodSource("references")
    void theDelayInTheMiddleAtTheMarginAndBeyondIt(JsonNode reference) {
        Game game = Cases.game(reference.get("model"));
        Strategy strategy = Strategy.join(Cases.numbers(reference.get("join")));
        for (int seen : new int[] {strategy.size() / 2, strategy.size() - 1, strategy.size()}) {
            List<Placement> runs = repeated(1_000, simulator -> simulator.place(game, strategy, seen));
            double exact = reference.get("delays").get(seen).asDouble();
            assertThat(hits(runs, Placement::delay, exact)).as("seen " + seen).isGreaterThanOrEqualTo(FEWEST);
        }
    }

    // With equal rates and threshold 4, each of the five counts has a fifth of the time.
    @Test
    void theIntervalsAreNoWiderThanTheyNeedBe() {
        Game game = Game.of(1, Service.of(1), 5);
        List<Simulation> runs = IntStream.range(0, 1_000)
                .mapToObj(seed ->
                        Simulator.standard().withSeed(seed).withCustomers(8_000).run(game, Strategy.threshold(4)))
                .toList();
        // Three standard deviations either side of 950.
        assertThat(hits(runs, Simulation::meanInSystem, 2)).isBetween(929L, 971L);
        assertThat(hits(runs, Simulation::balkFraction, 0.2)).isBetween(929L, 971L);
        assertThat(hits(runs, run -> run.meanTime().orElseThrow(), 2.5)).isBetween(929L, 971L);
        assertThat(hits(runs, Simulation::welfare, 2)).isBetween(929L, 971L);
    }

    static Stream<Workload> workloads() {
        return Stream.of(
                Workload.EXPONENTIAL,
                Workload.DETERMINISTIC,
                Workload.gamma(0.5),
                Workload.gamma(1.5),
                Workload.lognormal(0.8));
    }

    @ParameterizedTest
    @MethodSource("workloads")
    void pollaczekKhinchine(Workload workload) {
        Game game = Game.of(2, Service.of(3), 5).withInformation(Information.NONE);
        List<Simulation> runs =
                repeated(40_000, simulator -> simulator.withWorkload(workload).run(game, Strategy.join(List.of(0.75))));
        double load = 0.5;
        double stay = (1 + load * (1 + workload.cv() * workload.cv()) / (2 * (1 - load))) / 3;
        assertThat(hits(runs, run -> run.meanTime().orElseThrow(), stay)).isGreaterThanOrEqualTo(FEWEST);
        assertThat(hits(runs, Simulation::meanInSystem, 1.5 * stay)).isGreaterThanOrEqualTo(FEWEST);
    }

    // Erlang's loss formula holds for any work: with load 2 on 3 servers, 4 in 19 are lost.
    @ParameterizedTest
    @MethodSource("workloads")
    void erlangsLossFormula(Workload workload) {
        Game game = Game.of(2, Service.ofLevels(List.of(Level.of(1).withServers(3))), 5);
        List<Simulation> runs =
                repeated(10_000, simulator -> simulator.withWorkload(workload).run(game, Strategy.threshold(3)));
        assertThat(hits(runs, Simulation::balkFraction, 4.0 / 19)).isGreaterThanOrEqualTo(FEWEST);
    }

    // Behind two others: what is left of one service, (1 + cv²) / 2, and two whole ones.
    @ParameterizedTest
    @MethodSource("workloads")
    void aPlacedCustomerFindsTheResidualWorkOfRenewalTheory(Workload workload) {
        Game game = Game.of(1, Service.of(2), 5);
        List<Placement> runs =
                repeated(4_000, simulator -> simulator.withWorkload(workload).place(game, Strategy.threshold(5), 2));
        double stay = (2 + (1 + workload.cv() * workload.cv()) / 2) / 2;
        assertThat(hits(runs, Placement::delay, stay)).isGreaterThanOrEqualTo(FEWEST);
    }

    // The weights of the counts 0 to 4 are 1, 1, 1, 2 and 4.
    @Test
    void ratesThatFall() {
        Game game = Game.of(2, Service.of(2).above(2, 1), 5);
        List<Simulation> runs = repeated(20_000, simulator -> simulator.run(game, Strategy.threshold(4)));
        assertThat(hits(runs, Simulation::meanInSystem, 25.0 / 9)).isGreaterThanOrEqualTo(FEWEST);
        assertThat(hits(runs, run -> run.meanTime().orElseThrow(), 2.5)).isGreaterThanOrEqualTo(FEWEST);
    }

    // At a mixed equilibrium, those who mix expect exactly the reward.
    @Test
    void thoseToldARangeAreIndifferentAtItsEquilibrium() {
        Game game = Cases.PAPER.withInformation(Information.LEVEL);
        Strategy equilibrium = Strategy.join(List.of(1, 0.5515035805013484));
        List<Simulation> runs = repeated(30_000, simulator -> simulator.run(game, equilibrium));
        assertThat(hits(runs, run -> run.delays().get(1).orElseThrow(), 8.5)).isGreaterThanOrEqualTo(FEWEST);
    }

    // The weights are 2^-n, so the second level is in force for 1 part in 2^13, and is often never met.
    @Test
    void aLevelThatIsRarelyMet() {
        Level costly = Level.of(2).withAbove(12).withCost(1000);
        Game game =
                Game.of(1, Service.ofLevels(List.of(Level.of(2), costly)), 5).withInformation(Information.NONE);
        List<Simulation> runs = repeated(10_000, simulator -> simulator.run(game, Strategy.join(List.of(1))));
        double share = Math.pow(2, -13);
        assertThat(runs).anyMatch(run -> run.levelShare().get(1).mean() == 0);
        assertThat(hits(runs, run -> run.levelShare().get(1), share)).isGreaterThanOrEqualTo(FEWEST);
        assertThat(hits(runs, Simulation::operatingCost, 1000 * share)).isGreaterThanOrEqualTo(FEWEST);
    }
}
