package dev.balk.simulation;

import static dev.balk.simulation.Intervals.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.Estimate;
import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.Intervals.Score;
import dev.balk.simulation.Visit.Outcome;
import dev.balk.testing.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Servers that are slow to mix, that stop for good, or that cannot keep up. */
class ServerHazardsTest {
    private static final Simulator SEEDED = Simulator.standard().withSeed(1).withCustomers(50_000);
    private static final Strategy ALL = Strategy.join(List.of(1));
    private static final Estimate FOR_EVER = Estimate.exactly(Double.POSITIVE_INFINITY);
    private static final Game SLEEPER = Cases.game("""
            {arrivalRate: 1, reward: 9, service: [{servers: 0}, {above: 4, servers: 1, rate: 2, until: 0}]}""");

    private static Game breakdowns(double rate, double repair) {
        return Cases.game("""
                {arrivalRate: 1, reward: 9, service: 2, information: 'none',
                 modes: [{name: 'up'}, {name: 'down', service: 0}],
                 switches: [{from: 'up', to: 'down', rate: %s}, {from: 'down', to: 'up', time: %s}]}""".formatted(rate, repair));
    }

    /** A server who at first turns for good into one with fast arrivals, at this rate, or into one with none. */
    private static Game forked(double toBusy) {
        return Cases.game("""
                {arrivalRate: 1, reward: 9, service: 4, information: 'none',
                 modes: [{name: 'new'}, {name: 'busy', arrivalRate: 2}, {name: 'shut', arrivalRate: 0}],
                 switches: [{from: 'new', to: 'busy', rate: %s}, {from: 'new', to: 'shut', rate: 1}]}""".formatted(toBusy));
    }

    private static List<Visit> log(Simulator simulator, Game game, Strategy strategy) {
        List<Visit> visits = new ArrayList<>();
        simulator.withCustomers(2_000).log(game, strategy, visits::add);
        return visits;
    }

    @Test
    void tooFewJoinToWakeTheServer() {
        Strategy three = Strategy.threshold(3);
        Simulation run = SEEDED.run(SLEEPER, three);
        assertThat(run.meanTime()).contains(FOR_EVER);
        assertThat(run.meanInSystem()).isEqualTo(Estimate.exactly(3));
        assertThat(run.throughput()).isEqualTo(Estimate.exactly(0));
        assertThat(run.tooShort()).isFalse();
        Placement placed = SEEDED.place(SLEEPER, three, 1);
        assertThat(placed.delay()).isEqualTo(FOR_EVER);
        assertThat(placed.advice()).isEqualTo(Placement.Advice.DOES_NOT_PAY);
        assertNear(SEEDED.place(SLEEPER, three, 4).delay(), 2.5);
        List<Visit> visits = log(SEEDED, SLEEPER, three);
        assertThat(visits.subList(0, 3))
                .allMatch(visit -> visit.outcome() == Outcome.STRANDED
                        && !visit.balked()
                        && visit.departure().isEmpty());
        assertThat(visits.subList(3, 2_000)).allMatch(Visit::balked);
    }

    @Test
    void theLastInTheLogAreServedOnceLaterArrivalsWakeTheServer() {
        for (int seed = 0; seed < 5; seed++) {
            assertThat(log(SEEDED.withSeed(seed), SLEEPER, Strategy.threshold(99)))
                    .hasSize(2_000)
                    .allMatch(visit -> visit.outcome() == Outcome.SERVED);
        }
    }

    @Test
    void aTinyChanceOfWaitingForEverMakesTheMeanInfinite() {
        Game game = Cases.game("""
                {arrivalRate: 1, reward: 9, service: 2, modes: [{name: 'up'}, {name: 'dead', service: 0}],
                 switches: [{from: 'up', to: 'dead', rate: 1e-12}]}""");
        assertThat(SEEDED.place(game, Strategy.threshold(3), 1, Situation.ANY.withMode("up"))
                        .delay())
                .isEqualTo(FOR_EVER);
        assertThat(SEEDED.withCustomers(100).run(game, Strategy.threshold(3)).canBeLongEnough())
                .isFalse();
    }

    @Test
    void theEvictedDoNotPassForServed() {
        Game game = Cases.game("""
                {arrivalRate: 1, reward: 9, service: 1, modes: [{name: 'on'}],
                 switches: [{from: 'on', to: 'on', time: 5, evicts: true}]}""");
        List<Visit> visits = log(SEEDED.withFixedDelays(true), game, Strategy.threshold(9));
        assertThat(visits).anyMatch(visit -> visit.outcome() == Outcome.EVICTED);
        for (Visit visit : visits) {
            double sweep = 5 * Math.ceil(visit.arrival() / 5);
            if (visit.outcome() == Outcome.EVICTED) {
                assertThat(visit.departure()).isEmpty();
                assertThat(visit.eviction().orElseThrow()).isBetween(sweep - 1e-9, sweep + 1e-9);
            } else {
                assertThat(visit.departure().orElse(0)).isLessThan(sweep);
            }
        }
    }

    // With breakdowns at rate a and repairs at rate b, the number is (λ/μ' + λ a / (b (a + b))) / (1 − λ/μ'), where μ'
    // = μ b / (a + b).
    @Test
    void rareLongBreakdownsNeedALongRunAndTheAdvisedOneCovers() {
        assertThat(SEEDED.run(breakdowns(1e-4, 100), ALL).tooShort()).isTrue();
        Game game = breakdowns(0.02, 5);
        Simulator advised = SEEDED.withCustomers((long) SEEDED.run(game, ALL).customersNeeded());
        Score score = new Score();
        for (int seed = 0; seed < 12; seed++) {
            Simulation run = advised.withSeed(seed).run(game, ALL);
            assertThat(run.tooShort()).isFalse();
            score.add("in the system", run.meanInSystem(), (0.55 + 0.02 / (0.2 * 0.22)) / 0.45);
            score.add("down", run.modeShare().get(1), 1.0 / 11);
        }
        score.assertCovers(12);
    }

    @Test
    void theWarmUpOutlastsASlowStart() {
        Game game = Cases.game("""
                {arrivalRate: 1, reward: 9, service: 2, modes: [{name: 'building', service: 0}, {name: 'open'}],
                 switches: [{from: 'building', to: 'open', time: 1000}]}""");
        Simulation run = SEEDED.run(game, Strategy.threshold(1));
        assertThat(run.warmUp()).isGreaterThan(10_000);
        assertNear(run.meanInSystem(), 1.0 / 3);
    }

    // A third of the queues are M/M/1 with load 1/2, and the rest empty.
    @Test
    void closedClassesAreWeightedByTheirChances() {
        Score score = new Score();
        for (int seed = 0; seed < 8; seed++) {
            Simulation run = SEEDED.withSeed(seed).withCustomers(15_000).run(forked(0.5), ALL);
            assertThat(run.replications()).isGreaterThan(100);
            assertThat(run.tooShort()).isFalse();
            score.add("busy", run.modeShare().get(1), 1.0 / 3);
            score.add("served", run.throughput(), 2.0 / 3);
            score.add("stay", run.meanTime().orElseThrow(), 0.5);
        }
        score.assertCovers(8);
        assertThat(SEEDED.run(forked(1e-5), ALL).tooShort()).isTrue();
        assertThat(log(SEEDED, forked(1e-5), ALL)).hasSizeLessThan(30);
    }

    @Test
    void ofTwoFixedClocksTheShorterAlwaysWins() {
        Simulation run = SEEDED.withFixedDelays(true).run(forked(2), ALL);
        assertThat(run.modeShare().get(2)).isEqualTo(Estimate.exactly(0));
        assertNear(run.throughput(), 2);
    }

    @Test
    void fixedCyclesAreNotAllMeasuredInStep() {
        Score score = new Score();
        for (int seed = 0; seed < 8; seed++) {
            Game game = breakdowns(0.01, 50).withRoom(3);
            score.add(
                    "down",
                    SEEDED.withSeed(seed)
                            .withFixedDelays(true)
                            .run(game, ALL)
                            .modeShare()
                            .get(1),
                    1.0 / 3);
        }
        score.assertCovers(8);
    }

    // The N-policy adds (N − 1) / 2 to the number in an M/M/1 queue, and here its cycle hardly varies.
    @Test
    void theCyclesOfAServerWhoWaitsForAHundredAreNotMeasuredInStep() {
        Game game = Cases.game("""
                {arrivalRate: 1, reward: 9, information: 'none',
                 service: [{servers: 0}, {above: 99, servers: 1, rate: 101, until: 0}]}""");
        Score score = new Score();
        for (int seed = 0; seed < 8; seed++) {
            Simulation run = SEEDED.withSeed(seed).run(game, ALL);
            assertThat(run.tooShort()).isFalse();
            score.add("in the system", run.meanInSystem(), 49.5 + 0.01);
        }
        score.assertCovers(8);
    }

    // The start is all but always called off, and the cool-down, if it ever came, would all but always be reset.
    @Test
    void aFixedClockThatWasNeverTriedGivesAWarning() {
        Game game = Cases.game("""
                {arrivalRate: 1, reward: 9, room: 3, information: 'none',
                 service: [{rate: 8}, {above: 0, rate: 9, startup: 4, cooldown: 40}]}""");
        Simulator longer = SEEDED.withCustomers(300_000);
        assertThat(longer.run(game, ALL).tooShort()).isFalse();
        assertThat(longer.withFixedDelays(true).run(game, ALL).tooShort()).isTrue();
    }

    @Test
    void aQueueThatGrowsForEverIsRefusedWithTheCause() {
        Game halfTheTime = breakdowns(1, 1);
        assertThatThrownBy(() -> SEEDED.run(halfTheTime, ALL))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("join at a mean rate of 1 but are served at 1", "grows for ever");
        assertThatThrownBy(() -> SEEDED.place(halfTheTime, ALL, 2)).hasMessageContaining("grows for ever");
        assertThatThrownBy(() -> log(SEEDED, halfTheTime, ALL)).hasMessageContaining("grows for ever");
        assertNear(SEEDED.run(halfTheTime, Strategy.join(List.of(0.5))).throughput(), 0.5);
        Game batches = Cases.game("{arrivalRate: 2, reward: 9, information: 'none', service: {rate: 1, batch: 3}}");
        assertNear(SEEDED.run(batches, ALL).throughput(), 2);
        assertThatThrownBy(() -> SEEDED.run(batches.withArrivalRate(3), ALL)).hasMessageContaining("served at 3");
    }

    @Test
    void aHugeRoomCostsNothingUnlessItFills() {
        Game game = breakdowns(0.1, 1).withRoom(1_000_000_000);
        Estimate turnedAway = SEEDED.run(game, ALL).balkFraction();
        assertThat(turnedAway.mean()).isZero();
        assertThat(turnedAway.high()).isPositive();
        assertThatThrownBy(() -> SEEDED.run(game.withInformation(Information.COUNT), Strategy.threshold(1_000_000)))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void aStrategyMustFitWhatCustomersSee() {
        Strategy byLevel = Strategy.bySituation(Map.of(Situation.ANY.withLevel(1), Strategy.threshold(2)));
        Game level = SLEEPER.withInformation(Information.LEVEL);
        Strategy tooHigh = Strategy.bySituation(Map.of(Situation.ANY.withLevel(3), Strategy.threshold(2)));
        assertThatThrownBy(() -> SEEDED.run(SLEEPER, tooHigh)).hasMessageContaining("never see that state");
        assertThatThrownBy(() -> SEEDED.run(SLEEPER.withInformation(Information.COUNT), byLevel))
                .hasMessageContaining("see nothing of the server");
        assertThatThrownBy(() -> SEEDED.run(level, byLevel)).hasMessageContaining("one for each state");
        assertThatThrownBy(() -> SEEDED.run(level, ALL)).hasMessageContaining("one for each level");
        assertThatThrownBy(() -> SEEDED.run(Cases.PAPER, byLevel)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> SEEDED.place(SLEEPER, ALL, 0, Situation.ANY.withLevel(2)))
                .hasMessageContaining("It can be in: level 1.");
    }
}
