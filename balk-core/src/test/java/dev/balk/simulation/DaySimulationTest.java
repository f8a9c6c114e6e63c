package dev.balk.simulation;

import static dev.balk.simulation.Intervals.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.Estimate;
import dev.balk.LimitException;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.simulation.Intervals.Score;
import dev.balk.testing.Cases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Days of periods, against reference answers and closed forms. */
class DaySimulationTest {
    private static final Simulator SEEDED = Simulator.standard().withSeed(1).withCustomers(60_000);

    private static DaySimulation run(Simulator simulator, DayPart... periods) {
        return simulator.runDay(List.of(periods), Collections.nCopies(periods.length, Strategy.join(List.of(1))));
    }

    private static DayPart period(double length, String model) {
        return DayPart.of(length, Cases.game(model));
    }

    /** Each period of these cases is an hour, and sets the servers and the arrivals in an hour. */
    private static DayPart[] hours(JsonNode model) {
        List<DayPart> periods = new ArrayList<>();
        for (JsonNode hour : model.get("periods")) {
            Level level = Level.of(1 / model.at("/service/serviceTime").asDouble())
                    .withServers(hour.get("set").get("service.1.servers").asInt());
            double arrivals =
                    Double.parseDouble(hour.get("arrivalRate").asString().replace("/h", ""));
            Game game = Game.of(arrivals / 60, Service.ofLevels(List.of(level)), Reward.NONE);
            periods.add(DayPart.of(
                    60,
                    model.has("abandonAfter")
                            ? game.withAbandonAfter(model.get("abandonAfter").asDouble())
                            : game));
        }
        periods.add(periods.remove(periods.size() - 1).closing());
        return periods.toArray(DayPart[]::new);
    }

    @Test
    void everyReferenceDay() {
        Score score = new Score();
        int runs = 0;
        for (JsonNode reference : Cases.file("days").get("cases")) {
            Simulator simulator = SEEDED.withCustomers(200_000)
                    .withAnsweredWithin(reference.get("answeredWithin").asDouble());
            DaySimulation day = run(simulator, hours(reference.get("model")));
            assertThat(day.tooShort()).isFalse();
            for (int i = 0; i < day.periods().size(); i++, runs++) {
                JsonNode exact = reference.get("periods").get(i);
                QueueEstimates found = day.periods().get(i);
                score.add(
                        "in system",
                        found.meanInSystem(),
                        exact.get("meanInSystem").asDouble());
                score.add(
                        "level",
                        found.serviceLevel().orElseThrow(),
                        exact.get("serviceLevel").asDouble());
            }
        }
        score.assertCovers(runs);
    }

    // With servers for all, the mean count goes toward the arrival rate at rate 1. Each hour starts where the other
    // ends.
    @Test
    void aRepeatingDayIsInItsPeriodicRegime() {
        DaySimulation day = run(
                SEEDED,
                period(1, "{arrivalRate: 10, price: 2, service: {rate: 1, servers: 60, cost: 3}}"),
                period(1, "{arrivalRate: 2, price: 5, service: {rate: 1, servers: 40, cost: 7}}"));
        double lag = 8 * (1 - Math.exp(-1)) / (1 + Math.exp(-1));
        assertNear(day.periods().get(0).meanInSystem(), 10 - lag, 0.3);
        assertNear(day.periods().get(1).throughput(), 2 + lag, 0.3);
        assertNear(day.periods().get(1).revenue(), 10);
        assertNear(day.total().profit(), 15 - 5);
        assertNear(day.total().occupancy().orElseThrow(), 6.0 / 50);
        assertThat(day.total().operatingCost()).isEqualTo(Estimate.exactly(5));
        assertThat(day.total().meanServers()).isEqualTo(Estimate.exactly(50));
        assertThat(day.tooShort()).isFalse();
    }

    // Those who come while nobody serves wait for the rest of that period, which the list begins after.
    @Test
    void thePeriodsAfterTheLastClosingLeadIntoTheFirst() {
        DaySimulation day = run(
                SEEDED.withAnsweredWithin(1),
                period(1, "{arrivalRate: 1, service: {rate: 0.1, servers: 50}}").closing(),
                period(4, "{arrivalRate: 1, service: [{servers: 0}, {above: 99, servers: 1, rate: 1}]}"));
        assertNear(day.periods().get(1).meanWait().orElseThrow(), 2);
        assertNear(day.periods().get(1).serviceLevel().orElseThrow(), 0.25);
        assertNear(day.periods().get(1).meanTime().orElseThrow(), 12);
        assertNear(day.total().waitProbability().orElseThrow(), 0.8, 0.02);
        assertThat(day.warmUp()).isZero();
    }

    // All the work ends just as the second period does, before its servers go. So the first period's customers stay 1/2
    // + 0.7.
    @Test
    void equalWorkThatEndsWithAPeriodIsDone() {
        String shut = "{arrivalRate: 3, service: [{servers: 0}, {above: 99, servers: 1, rate: 1}]}";
        DaySimulation day = run(
                SEEDED.withWorkload(Workload.DETERMINISTIC),
                period(1, shut),
                period(0.7, "{arrivalRate: 9, service: {serviceTime: 0.7, servers: 50}}"),
                period(5, shut),
                period(1, "{arrivalRate: 1, service: {rate: 1, servers: 99}}").closing());
        assertNear(day.periods().get(0).meanTime().orElseThrow(), 1.2, 0.03);
    }

    // The first to come does so at once. Half of its start is left at the boundary, and that half then takes 3.
    @Test
    void aFixedStartKeepsItsShareAtABoundary() {
        String model =
                "{arrivalRate: %s, room: 1, service: [{servers: 0}, {above: 0, servers: 1, rate: 1, startup: %s}]}";
        DaySimulation day = run(
                SEEDED.withDays(64).withFixedDelays(true),
                period(1, model.formatted(1000, 2)),
                period(1, model.formatted(1, 6)).closing());
        assertNear(day.periods().get(0).meanWait().orElseThrow(), 1 + 6 * 0.5005 - 0.001, 0.01);
        assertThat(day.periods().get(1).switchRate().mean()).isZero();
    }

    @Test
    void thoseWhomNobodyServesAfterClosingWaitForEver() {
        DayPart asleep = period(2, "{arrivalRate: 1, service: [{servers: 0}, {above: 99, servers: 1, rate: 2}]}");
        QueueEstimates total =
                run(SEEDED.withDays(64).withAnsweredWithin(9), asleep.closing()).total();
        assertThat(total.meanWait().orElseThrow().mean()).isInfinite();
        assertThat(total.meanTime().orElseThrow().mean()).isInfinite();
        assertThat(total.serviceLevel().orElseThrow().mean()).isZero();
    }

    @Test
    void aQueueThatGrowsFromDayToDayIsRefusedOrFlagged() {
        DayPart rush = period(1, "{arrivalRate: 3, service: 2}");
        assertThatThrownBy(() -> run(SEEDED, rush, period(1, "{arrivalRate: 1, service: 2}")))
                .hasMessageContaining("grows from day to day");
        assertThat(run(SEEDED, rush, period(3, "{arrivalRate: 1, service: 2}")).tooShort())
                .isFalse();
        DayPart broken = period(1, """
                {arrivalRate: 3, service: 4, modes: [{name: 'up'}, {name: 'down', service: 0}],
                 switches: [{from: 'up', to: 'down', rate: 1}, {from: 'down', to: 'up', rate: 1}]}""");
        assertThat(run(SEEDED.withCustomers(10_000), broken).tooShort()).isTrue();
        assertThatThrownBy(() -> run(SEEDED, rush, broken)).hasMessageContaining("as many modes");
        assertThatThrownBy(() -> run(SEEDED.withDays(9_000_000_000L), rush.closing()))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void theThreadsDoNotChangeTheResult() {
        DayPart hour = period(5, "{arrivalRate: 3, service: 2, abandonAfter: 1}");
        Simulator brief = SEEDED.withDays(100);
        assertThat(run(brief.withThreads(1), hour).total().meanWait())
                .isEqualTo(run(brief.withThreads(3), hour).total().meanWait());
    }
}
