package dev.balk.app.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.balk.Estimate;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.simulation.ClassEstimates;
import dev.balk.simulation.Placement;
import dev.balk.simulation.PrismModel;
import dev.balk.simulation.SignalEstimates;
import dev.balk.simulation.Simulation;
import dev.balk.simulation.Simulator;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The solver, the simulator and the export read the rules of a server and of its customers apart, and must agree on random games. */
class ServerAgreementTest {
    private static final AboutModel NO_UNITS =
            new AboutModel(ModelFile.read("../examples/naor.yaml", InputStream.nullInputStream())
                    .model());

    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static Stream<Arguments> seeds() {
        return Stream.concat(
                LongStream.range(0, Long.getLong("servers", 40)).mapToObj(seed -> arguments(seed, false)),
                LongStream.range(0, Long.getLong("customers", 20)).mapToObj(seed -> arguments(seed, true)));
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

    private static Map<String, Double> rates(PrismModel model) {
        Program program = new Program(model.text());
        return model.properties().stream()
                .collect(Collectors.toMap(query -> query.split("\"", -1)[1], query -> value(program, query)));
    }

    private static void assertFractions(RandomServer random, Map<String, Double> rates, Measures solved) {
        double arrivals = rates.get("arrivals");
        double unserved = rates.getOrDefault("evicted", 0.0) + rates.getOrDefault("abandoned", 0.0);
        assertEqual("balks in " + random, rates.get("balks"), arrivals * solved.balkFraction());
        assertEqual("unserved in " + random, unserved, arrivals * solved.abandonFraction());
        for (int i = 1; i <= solved.byCustomers().size(); i++) {
            double share = solved.byCustomers().get(i - 1).balkFraction();
            assertEqual("balks of a class in " + random, rates.get("balks" + i), rates.get("arrivals" + i) * share);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theExportedQueueHasTheSolversMeasures(long seed, boolean realCustomers) {
        RandomServer random = RandomServer.of(seed, realCustomers);
        Measures solved = Measures.of(random.game(), random.strategy());
        Map<String, Double> rates = rates(PrismModel.ofQueue(random.game(), random.strategy()));
        if (random.game().beliefs().isEmpty()) {
            assertFractions(random, rates, solved);
        } else {
            assertFractions(
                    random,
                    rates(PrismModel.ofQueue(random.game(), random.strategy(), 2)),
                    solved.byBelief().get(1));
        }
        assertEqual("served in " + random, rates.get("served"), solved.throughput());
        assertEqual("present in " + random, rates.get("inSystem"), solved.meanInSystem());
        assertEqual("stock in " + random, rates.getOrDefault("stock", 0.0), solved.meanStock());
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
    void theSimulatorFindsTheSolversMeasuresAndStays(long seed, boolean realCustomers) {
        RandomServer random = RandomServer.of(seed, realCustomers);
        Measures solved = Measures.of(random.game(), random.strategy());
        Simulation run =
                Simulator.standard().withSeed(seed).withCustomers(20_000).run(random.game(), random.strategy());
        assertMeasures(" in " + random, run, solved);
        Map<Signal, Prospect> prospects = SOLVER.prospects(random.game(), random.strategy()).stream()
                .collect(Collectors.toMap(Prospect::signal, each -> each));
        for (SignalEstimates each : run.bySignal()) {
            Prospect prospect = prospects.get(each.signal());
            assertThat(prospect.met()).isTrue();
            assertNear(each + " in " + random, each.stay(), prospect.stay());
            assertNear(each + " in " + random, each.gain(), prospect.gain());
        }
    }

    private static void assertMeasures(String where, Simulation run, Measures solved) {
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
                .forEach((measure, estimate) -> assertNear(measure + where, estimate, measure.of(solved, NO_UNITS)));
        for (int level = 0; level < run.levelShare().size(); level++) {
            assertNear(
                    "level" + where,
                    run.levelShare().get(level),
                    solved.levelShare().get(level));
        }
        for (int mode = 0; mode < run.modeShare().size(); mode++) {
            assertNear(
                    "mode" + where,
                    run.modeShare().get(mode),
                    solved.modeShare().get(mode));
        }
        assertStay(where, run.meanTime(), solved.meanTime());
        assertThat(run.byCustomers()).hasSameSizeAs(solved.byCustomers());
        for (int i = 0; i < run.byCustomers().size(); i++) {
            ClassEstimates own = run.byCustomers().get(i);
            ClassMeasures exact = solved.byCustomers().get(i);
            Map.of(
                            Measure.THROUGHPUT, own.throughput(),
                            Measure.BALK_FRACTION, own.balkFraction(),
                            Measure.ABANDON_FRACTION, own.abandonFraction(),
                            Measure.MEAN_IN_SYSTEM, own.meanInSystem(),
                            Measure.CUSTOMER_SURPLUS, own.customerSurplus(),
                            Measure.REVENUE, own.revenue())
                    .forEach((measure, estimate) ->
                            assertNear(measure + " of " + own.name() + where, estimate, measure.of(exact, NO_UNITS)));
            assertStay(" of " + own.name() + where, own.meanTime(), exact.meanTime());
        }
        assertThat(run.byBelief()).hasSameSizeAs(solved.byBelief());
        for (int i = 0; i < run.byBelief().size(); i++) {
            assertMeasures(
                    " under belief " + (i + 1) + where,
                    run.byBelief().get(i),
                    solved.byBelief().get(i));
        }
    }

    private static void assertStay(String where, Optional<Estimate> simulated, OptionalDouble solved) {
        simulated
                .filter(stay -> Double.isFinite(stay.mean()))
                .ifPresent(stay -> assertNear("stay" + where, stay, solved.orElseThrow()));
    }

    // Signals that are never met are taken too, so the limit of rare mistakes is also compared.
    @ParameterizedTest
    @MethodSource("seeds")
    void placedAndExportedCustomersHaveTheSolversProspects(long seed, boolean realCustomers) {
        RandomServer random = RandomServer.of(seed, realCustomers);
        Game game = random.game();
        Strategy strategy = random.strategy();
        List<Prospect> prospects = SOLVER.prospects(game, strategy).stream()
                .filter(each -> each.signal().count().isPresent())
                .toList();
        int step = realCustomers ? Math.max(4, prospects.size() / 4) : 4;
        for (int i = (int) (seed % step); i < prospects.size(); i += step) {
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
            assertNear(what, placed.gain(), prospect.gain());
            if (seen >= 0 && placed.statesFound().size() == 1) {
                PrismModel model = PrismModel.of(game, strategy, seen, signal.situation());
                Program program = new Program(model.text());
                assertEqual(what, value(program, model.properties().get(0)), prospect.stay());
                assertEqual(what, value(program, "P=? [ F \"served\" ]"), prospect.served());
            }
        }
    }
}
