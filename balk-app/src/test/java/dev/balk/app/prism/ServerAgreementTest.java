package dev.balk.app.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.Estimate;
import dev.balk.app.output.Measure;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.simulation.Placement;
import dev.balk.simulation.PrismModel;
import dev.balk.simulation.SignalStay;
import dev.balk.simulation.Simulation;
import dev.balk.simulation.Simulator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The solver, the simulator and the export read the rules of a server apart, and must agree on random games. */
class ServerAgreementTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("servers", 40));
    }

    private static double value(Program program, String property) {
        return ((Number) program.check(property)).doubleValue();
    }

    private static void assertEqual(String what, double exported, double solved) {
        assertThat(exported).as(what).isCloseTo(solved, within(1e-9));
    }

    /** Three half-widths are six standard errors. An interval without width claims the value itself. */
    private static void assertNear(String what, Estimate simulated, double solved) {
        double width = simulated.high() == simulated.low() ? 0 : simulated.high() - simulated.low();
        assertThat(simulated.mean()).as(what + ": " + simulated).isCloseTo(solved, within(1.5 * width + 1e-9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theExportedQueueHasTheSolversMeasures(long seed) {
        RandomServer random = RandomServer.of(seed);
        Measures solved = Measures.of(random.game(), random.strategy());
        PrismModel model = PrismModel.ofQueue(random.game(), random.strategy());
        Program program = new Program(model.text());
        Map<String, Double> rates = model.properties().stream()
                .collect(Collectors.toMap(query -> query.split("\"", -1)[1], query -> value(program, query)));
        double arrivals = rates.get("arrivals");

        assertEqual("served in " + random, rates.get("served"), solved.throughput());
        assertEqual("present in " + random, rates.get("inSystem"), solved.meanInSystem());
        assertEqual("stock in " + random, rates.getOrDefault("stock", 0.0), solved.meanStock());
        assertEqual("balks in " + random, rates.get("balks"), arrivals * solved.balkFraction());
        assertEqual("evicted in " + random, rates.getOrDefault("evicted", 0.0), arrivals * solved.abandonFraction());
        assertEqual("switches in " + random, rates.get("switches"), solved.switchRate());
        assertEqual("cost in " + random, rates.get("cost"), solved.operatingCost());
        for (int mode = 0; mode < random.game().modes().size(); mode++) {
            assertEqual(
                    "mode in " + random,
                    rates.get("mode" + (mode + 1)),
                    solved.modeShare().get(mode));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSimulatorFindsTheSolversMeasuresAndStays(long seed) {
        RandomServer random = RandomServer.of(seed);
        Measures solved = Measures.of(random.game(), random.strategy());
        Simulation run =
                Simulator.standard().withSeed(seed).withCustomers(20_000).run(random.game(), random.strategy());
        Map.of(
                        Measure.THROUGHPUT, run.throughput(),
                        Measure.BALK_FRACTION, run.balkFraction(),
                        Measure.ABANDON_FRACTION, run.abandonFraction(),
                        Measure.MEAN_IN_SYSTEM, run.meanInSystem(),
                        Measure.MEAN_STOCK, run.meanStock(),
                        Measure.BUSY_FRACTION, run.busyFraction(),
                        Measure.SWITCH_RATE, run.switchRate(),
                        Measure.CUSTOMER_SURPLUS, run.customerSurplus(),
                        Measure.PROFIT, run.profit(),
                        Measure.WELFARE, run.welfare())
                .forEach((measure, estimate) -> assertNear(measure + " in " + random, estimate, measure.of(solved)));
        for (int level = 0; level < run.levelShare().size(); level++) {
            assertNear(
                    "level in " + random,
                    run.levelShare().get(level),
                    solved.levelShare().get(level));
        }
        for (int mode = 0; mode < run.modeShare().size(); mode++) {
            assertNear(
                    "mode in " + random,
                    run.modeShare().get(mode),
                    solved.modeShare().get(mode));
        }
        run.meanTime()
                .filter(stay -> Double.isFinite(stay.mean()))
                .ifPresent(stay ->
                        assertNear("stay in " + random, stay, solved.meanTime().orElseThrow()));
        Map<Signal, Prospect> prospects = SOLVER.prospects(random.game(), random.strategy()).stream()
                .collect(Collectors.toMap(Prospect::signal, each -> each));
        for (SignalStay each : run.signalStays()) {
            Prospect prospect = prospects.get(each.signal());
            assertThat(prospect.met()).isTrue();
            assertNear(each + " in " + random, each.stay(), prospect.stay());
            assertNear(each + " in " + random, each.gain(), prospect.gain());
        }
    }

    // Signals that are never met are taken too, so the limit of rare mistakes is also compared.
    @ParameterizedTest
    @MethodSource("seeds")
    void placedAndExportedCustomersHaveTheSolversProspects(long seed) {
        RandomServer random = RandomServer.of(seed);
        Game game = random.game();
        Strategy strategy = random.strategy();
        List<Prospect> prospects = SOLVER.prospects(game, strategy).stream()
                .filter(each -> each.signal().count().isPresent())
                .toList();
        for (int i = (int) (seed % 4); i < prospects.size(); i += 4) {
            Prospect prospect = prospects.get(i);
            Signal signal = prospect.signal();
            String what = signal + " in " + random;
            int seen = signal.count().getAsInt();
            Placement placed = Simulator.standard()
                    .withSeed(seed)
                    .withCustomers(2_000)
                    .place(game, strategy, seen, signal.situation());
            assertNear(what, placed.delay(), prospect.stay());
            assertNear(what, placed.served(), prospect.served());
            if (seen >= 0 && placed.situations().size() == 1) {
                PrismModel model = PrismModel.of(game, strategy, seen, signal.situation());
                Program program = new Program(model.text());
                assertEqual(what, value(program, model.properties().get(0)), prospect.stay());
                assertEqual(what, value(program, "P=? [ F \"served\" ]"), prospect.served());
            }
        }
    }
}
