package dev.balk.simulation;

import static dev.balk.simulation.Intervals.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.Estimate;
import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.simulation.Intervals.Score;
import dev.balk.testing.Cases;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Waits and servers, against reference answers and closed forms. */
class WaitMeasuresTest {
    private static final Simulator SEEDED = Simulator.standard().withSeed(1).withCustomers(100_000);
    private static final Strategy ALL = Strategy.join(List.of(1));
    private static final Game MM1 = Cases.game("{arrivalRate: 1, service: 2, reward: 9, information: 'none'}");

    @Test
    void everyReferenceCaseWithWaits() {
        Score score = new Score();
        int runs = 0;
        for (JsonNode reference : Cases.file("everyone-joins").get("cases")) {
            if (reference.has("answeredWithin")) {
                Simulation run = SEEDED.withSeed(runs++)
                        .withAnsweredWithin(reference.get("answeredWithin").asDouble())
                        .run(Cases.game(reference.get("model")), ALL);
                Map.of(
                                "meanWait", run.meanWait(),
                                "waitProbability", run.waitProbability(),
                                "serviceLevel", run.serviceLevel(),
                                "occupancy", run.occupancy())
                        .forEach((name, estimate) -> score.add(
                                name,
                                estimate.orElseThrow(),
                                reference.get("measures").get(name).asDouble()));
            }
        }
        assertThat(runs).isEqualTo(3);
        score.assertCovers(runs);
    }

    // Half wait, and then for an exponential time with mean 1.
    @Test
    void theIntervalsOfOneServerCover() {
        Score score = new Score();
        int runs = 40;
        for (int seed = 0; seed < runs; seed++) {
            Simulation run = SEEDED.withSeed(seed)
                    .withCustomers(20_000)
                    .withAnsweredWithin(1)
                    .run(MM1, ALL);
            score.add("mean", run.meanWait().orElseThrow(), 0.5);
            score.add("probability", run.waitProbability().orElseThrow(), 0.5);
            score.add("level", run.serviceLevel().orElseThrow(), 1 - Math.exp(-1) / 2);
            score.add("p90", run.waitQuantile(0.9).orElseThrow(), Math.log(5));
            score.add("p99", run.waitQuantile(0.99).orElseThrow(), Math.log(50));
            score.add("occupancy", run.occupancy().orElseThrow(), 0.5);
            assertThat(run.waitQuantile(0.3)).contains(Estimate.exactly(0));
            assertThat(run.meanServers()).isEqualTo(Estimate.exactly(1));
        }
        score.assertCovers(runs);
    }

    // Erlang's formula for equal work: within one service, P(wait ≤ t) is (1 − load) exp(arrival rate × t).
    @Test
    void equalWork() {
        Simulation run = SEEDED.withWorkload(Workload.DETERMINISTIC)
                .withAnsweredWithin(0.4)
                .run(MM1, ALL);
        assertNear(run.meanWait().orElseThrow(), 0.25);
        assertNear(run.serviceLevel().orElseThrow(), Math.exp(0.4) / 2, 0.02);
        assertNear(run.waitQuantile(0.7).orElseThrow(), Math.log(1.4));
    }

    // With room for one, a cycle is 1 idle, 0.3 starting and 0.5 serving. The one who joins waits for exactly the
    // start.
    @Test
    void aFixedStartUpIsWithinItsOwnLength() {
        Game game = Cases.game(
                "{arrivalRate: 1, room: 1, service: [{servers: 0}, {above: 0, servers: 1, rate: 2, startup: 0.3}]}");
        Simulation run = SEEDED.withFixedDelays(true).withAnsweredWithin(0.3).run(game, ALL);
        assertNear(run.serviceLevel().orElseThrow(), 1 / 1.8);
        assertNear(run.meanServers(), 0.5 / 1.8);
        assertThat(run.waitProbability()).contains(Estimate.exactly(1));
        assertThat(run.occupancy()).contains(Estimate.exactly(1));
        Estimate median = run.waitQuantile(0.5).orElseThrow();
        assertThat(median.low()).isBetween(0.297, 0.3);
        assertThat(median.high()).isBetween(0.3, 0.303);
    }

    // The server is in breakdown only with a customer who has started, and there is no room for another.
    @Test
    void oneWhoIsPutBackHasNoMoreWait() {
        Game game = Cases.game("""
                {arrivalRate: 1, room: 1, service: 1, modes: [{name: 'up'}, {name: 'down', service: 0}],
                 switches: [{from: 'up', to: 'down', rate: 2, above: 0}, {from: 'down', to: 'up', rate: 1}]}""");
        Simulation run = SEEDED.withAnsweredWithin(0).run(game, ALL);
        assertThat(run.meanWait()).contains(Estimate.exactly(0));
        assertNear(run.meanTime().orElseThrow(), 3);
        assertNear(run.serviceLevel().orElseThrow(), 0.25);
    }

    // Under each belief it is one server, at loads of 1/2 and 1/4, and twice as many join under the second.
    @Test
    void beliefsPoolTheWaitsAndAverageTheServiceLevel() {
        Game game = Cases.game("""
                {arrivalRate: 1, service: 2, customers: [{name: 'a', share: 0.5}, {name: 'b', share: 0.5}],
                 beliefs: [{chance: 0.5, set: {}}, {chance: 0.5, set: {arrivalRate: 2, service: 8}}]}""");
        Simulation run = SEEDED.withCustomers(200_000).withAnsweredWithin(0).run(game, ALL);
        assertNear(run.waitProbability().orElseThrow(), 1.0 / 3, 0.02);
        assertNear(run.serviceLevel().orElseThrow(), 0.625, 0.02);
        assertNear(run.byCustomers().get(1).meanWait().orElseThrow(), (0.5 + 2.0 / 24) / 3);
        assertNear(run.byBelief().get(1).meanWait().orElseThrow(), 1.0 / 24);
    }

    @Test
    void whatIsNotKnownIsEmptyOrUnbounded() {
        Simulator brief = SEEDED.withCustomers(320);
        assertThat(brief.run(MM1, ALL).serviceLevel()).isEmpty();
        assertThat(brief.run(MM1, ALL).waitQuantile(0.999).orElseThrow().high()).isInfinite();
        Simulation batches =
                brief.withAnsweredWithin(1).run(Cases.game("{arrivalRate: 1, service: {rate: 1, batch: 2}}"), ALL);
        assertThat(List.of(
                        batches.meanWait(),
                        batches.waitProbability(),
                        batches.serviceLevel(),
                        batches.waitQuantile(0.5)))
                .allMatch(estimate -> estimate.isEmpty());
        Game asleep =
                Cases.game("{arrivalRate: 1, reward: 9, service: [{servers: 0}, {above: 4, servers: 1, rate: 2}]}");
        assertThat(brief.run(asleep, Strategy.threshold(2))
                        .meanWait()
                        .orElseThrow()
                        .mean())
                .isInfinite();
        assertThatThrownBy(() -> SEEDED.withAnsweredWithin(-1)).isInstanceOf(InputException.class);
    }
}
