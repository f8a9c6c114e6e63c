package dev.balk.simulation;

import static dev.balk.simulation.Intervals.assertNear;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.Estimate;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.Intervals.Score;
import dev.balk.testing.Cases;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Servers with a state, against reference answers and closed forms. */
class ServerMeasuresTest {
    private static final Simulator SEEDED = Simulator.standard().withSeed(1).withCustomers(100_000);
    private static final Strategy ALL = Strategy.join(List.of(1));
    private static final Game SET_UP = Cases.game("""
            {arrivalRate: 0.5, reward: 9, information: 'none', switchCost: 3,
             service: [{servers: 0}, {above: 0, servers: 1, rate: 1, startup: 4, cost: 2}]}""");

    @Test
    void theMeasuresOfEveryReferenceEquilibrium() {
        Score score = new Score();
        long seed = 0;
        for (JsonNode reference : Cases.file("servers").get("cases")) {
            Game game = Cases.game(reference.get("model"));
            for (JsonNode equilibrium : reference.get("equilibria")) {
                Strategy strategy = Cases.strategy(game, equilibrium.get("strategy"));
                Simulation run = SEEDED.withSeed(seed++).withCustomers(30_000).run(game, strategy);
                Map.of(
                                "throughput", run.throughput(),
                                "balkFraction", run.balkFraction(),
                                "abandonFraction", run.abandonFraction(),
                                "meanInSystem", run.meanInSystem())
                        .forEach((name, estimate) -> score.add(
                                name + " of " + game + " under " + strategy,
                                estimate,
                                equilibrium.get("measures").get(name).asDouble()));
            }
        }
        score.assertCovers(116);
    }

    // M/G/1 with a set-up U adds (2 E[U] + λ E[U²]) / (2 + 2 λ E[U]) to the stay, and a cycle lasts (1/λ + E[U]) / (1 −
    // ρ).
    @ParameterizedTest
    @MethodSource("dev.balk.simulation.CoverageTest#workloads")
    void setUpTimes(Workload workload) {
        double stay = 1 + (1 + workload.cv() * workload.cv()) / 2;
        for (boolean fixed : new boolean[] {false, true}) {
            Simulation run =
                    SEEDED.withWorkload(workload).withFixedDelays(fixed).run(SET_UP, ALL);
            assertNear(run.meanTime().orElseThrow(), stay + (fixed ? 8.0 / 3 : 4));
            assertNear(run.switchRate(), 1.0 / 12);
            assertNear(run.levelShare().get(1), 0.5);
            assertNear(run.operatingCost(), 3.0 / 12 + 2 * 10.0 / 12);
            assertThat(run.balkFraction()).isEqualTo(Estimate.exactly(0));
        }
    }

    // One who finds n stays for n + 1 services, and for the set-up unless the server is on.
    @Test
    void staysBySignalAndOfPlacedCustomers() {
        Game game = SET_UP.withInformation(Information.FULL);
        Strategy strategy = Strategy.threshold(4);
        List<SignalEstimates> stays = SEEDED.run(game, strategy).bySignal();
        assertThat(stays).hasSize(7);
        for (SignalEstimates each : stays) {
            Situation server = each.signal().situation();
            int seen = each.signal().count().orElseThrow();
            double stay = seen + 1 + (server.level().orElseThrow() == 1 ? 4 : 0);
            assertNear(each.stay(), stay);
            assertNear(each.gain(), 9.0 - stay, 1);
            assertNear(
                    SEEDED.withCustomers(10_000)
                            .place(game, strategy, seen, server)
                            .delay(),
                    stay);
        }
    }

    // At count 1, starting has the weight 2/3 and serving 1/2, where the empty system has 1.
    @Test
    void aPlacedCustomerFindsHiddenStatesAsArrivalsDo() {
        Game game = SET_UP.withInformation(Information.COUNT);
        assertNear(SEEDED.place(game, Strategy.threshold(4), 1).delay(), 2 + 4 * (2.0 / 3) / (2.0 / 3 + 0.5));
        // When nobody joins, the one ahead came by mistake, and spends 4 before its service and 1 in it.
        assertNear(SEEDED.place(game, Strategy.threshold(0), 1).delay(), 2 + 4 * 0.8);
    }

    // The N-policy adds (N − 1) / 2 to the number in an M/M/1 queue.
    @Test
    void aServerWhoSleepsUntilFiveWait() {
        Game game = Cases.game("""
                {arrivalRate: 0.5, reward: 9, information: 'none',
                 service: [{servers: 0}, {above: 4, servers: 1, rate: 1, until: 0}]}""");
        Simulation run = SEEDED.run(game, ALL);
        assertNear(run.meanInSystem(), 3);
        assertNear(run.delays().get(0).orElseThrow(), 6);
        assertNear(run.switchRate(), 0.05);
    }

    // An idle server is switched off before the next arrival with probability p, and each cycle has 1/p − 1 more busy
    // periods.
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCoolDownIsResetByAnArrival(boolean fixed) {
        Game game = Cases.game("""
                {arrivalRate: 0.5, reward: 9, information: 'none',
                 service: [{servers: 0}, {above: 0, servers: 1, rate: 1, cooldown: 3}]}""");
        double off = fixed ? Math.exp(-1.5) : 1 / 2.5;
        Simulation run = SEEDED.withFixedDelays(fixed).run(game, ALL);
        assertNear(run.switchRate(), 0.25 * off);
        assertNear(run.levelShare().get(0), 0.5 * off);
    }

    // Multiple vacations V add E[V²] / (2 E[V]) to the stay.
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClockStartsAgainWhenItsModeIsEnteredAgain(boolean fixed) {
        Game game = Cases.game("""
                {arrivalRate: 0.5, reward: 9, information: 'none', service: 1,
                 modes: [{name: 'in'}, {name: 'away', service: 0, cost: 6}],
                 switches: [{from: 'in', to: 'away', atMost: 0}, {from: 'away', to: 'in', time: 4}]}""");
        Simulation run = SEEDED.withFixedDelays(fixed).run(game, ALL);
        assertNear(run.meanTime().orElseThrow(), 2 + (fixed ? 2 : 4));
        assertNear(run.modeShare().get(1), 0.5);
        assertNear(run.operatingCost(), 3);
    }

    // The orders that are open make an M/G/1 queue, which is empty for half the time and holds 3/4 on average.
    @Test
    void aCustomerTakesOverTheItemThatIsBeingMade() {
        Game game =
                Cases.game("{arrivalRate: 0.5, reward: 9, information: 'none', service: 1, stock: 1, holdingCost: 4}");
        Simulation run = SEEDED.withWorkload(Workload.DETERMINISTIC).run(game, ALL);
        assertNear(run.meanStock(), 0.5);
        assertNear(run.meanInSystem(), 0.25);
        assertNear(run.meanTime().orElseThrow(), 0.5);
        assertNear(run.throughput(), 0.5);
        assertNear(run.operatingCost(), 2);
        assertThat(SEEDED.place(game, ALL, -1).delay()).isEqualTo(Estimate.exactly(0));
    }

    // Everyone leaves at the next completion or catastrophe, at rates 1 and 3, however fast they come.
    @Test
    void theEvictedPayAndGetNothing() {
        Game game = Cases.game("""
                {arrivalRate: 20, reward: 8, price: 1, information: 'none', service: {rate: 1, batch: 'all'},
                 modes: [{name: 'on'}], switches: [{from: 'on', to: 'on', rate: 3, evicts: true}]}""");
        Simulation run = SEEDED.withCustomers(400_000).run(game, ALL);
        assertNear(run.abandonFraction(), 0.75);
        assertNear(run.throughput(), 5);
        assertNear(run.meanTime().orElseThrow(), 0.25);
        assertNear(run.revenue(), 20);
        assertNear(run.customerSurplus(), 40 - 20 - 5, 3);
        Placement placed = SEEDED.place(game, ALL, 3);
        assertNear(placed.served(), 0.25);
        assertNear(placed.gain(), 0.75);
        assertThat(SEEDED.place(game.withPrice(2), ALL, 3).advice()).isEqualTo(Placement.Advice.DOES_NOT_PAY);
    }

    // Erlang's loss formula holds for any work: with load 2 on 3 servers, 4 in 19 are lost.
    @ParameterizedTest
    @MethodSource("dev.balk.simulation.CoverageTest#workloads")
    void aFullRoomTurnsArrivalsAway(Workload workload) {
        Game game =
                Cases.game("{arrivalRate: 2, reward: 9, information: 'none', service: {rate: 1, servers: 3}, room: 3}");
        assertNear(SEEDED.withWorkload(workload).run(game, ALL).balkFraction(), 4.0 / 19);
    }

    @Test
    void aSeedGivesOneResultOnAnyNumberOfThreads() {
        assertThat(SEEDED.withThreads(5).run(SET_UP, ALL).welfare())
                .isEqualTo(SEEDED.withThreads(1).run(SET_UP, ALL).welfare())
                .isNotEqualTo(SEEDED.withSeed(2).run(SET_UP, ALL).welfare());
    }
}
