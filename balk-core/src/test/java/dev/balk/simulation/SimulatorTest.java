package dev.balk.simulation;

import static dev.balk.simulation.Intervals.assertNear;
import static dev.balk.testing.Cases.PAPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.Estimate;
import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.simulation.Placement.Advice;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    private static final Simulator SEEDED = Simulator.standard().withSeed(1).withCustomers(50_000);
    private static final Strategy ALL = Strategy.join(List.of(1));

    private static List<Object> results(Simulator simulator) {
        Simulation run = simulator.run(PAPER, Strategy.threshold(24.5));
        return List.of(
                run.throughput(),
                run.meanTime(),
                run.levelShare(),
                run.welfare(),
                simulator.place(PAPER, Strategy.threshold(24.5), 24).delay());
    }

    @Test
    void aSeedGivesOneResultOnAnyNumberOfThreads() {
        List<Object> alone = results(SEEDED.withThreads(1));
        assertThat(results(SEEDED.withThreads(2))).isEqualTo(alone);
        assertThat(results(SEEDED.withThreads(7))).isEqualTo(alone);
        assertThat(results(SEEDED.withSeed(2))).doesNotContainAnyElementsOf(alone);
    }

    @Test
    void aChosenSeedGivesTheRunAgain() {
        Simulation first = Simulator.standard().withCustomers(50_000).run(PAPER, Strategy.threshold(16));
        assertThat(SEEDED.withSeed(first.seed())
                        .run(PAPER, Strategy.threshold(16))
                        .meanInSystem())
                .isEqualTo(first.meanInSystem());
    }

    @Test
    void saysWhetherJoiningPays() {
        assertThat(SEEDED.place(PAPER, Strategy.threshold(36), 35).advice()).isEqualTo(Advice.PAYS);
        assertThat(SEEDED.place(PAPER, Strategy.threshold(36), 36).advice()).isEqualTo(Advice.DOES_NOT_PAY);
        assertThat(SEEDED.place(PAPER, Strategy.threshold(24.8329739331034), 24).advice())
                .isEqualTo(Advice.TOO_CLOSE);
    }

    @Test
    void whatWasMerelyNotSeenKeepsAWidth() {
        Game quiet = Game.of(1, Service.of(10).above(20, 20), 5).withSwitchCost(3);
        Simulation run = SEEDED.run(quiet, Strategy.threshold(30));
        for (Estimate unseen :
                List.of(run.balkFraction(), run.switchRate(), run.levelShare().get(1), run.operatingCost())) {
            assertThat(unseen.mean()).isZero();
            assertThat(unseen.high()).isBetween(3.0 / 50_000, 0.001);
        }
        assertThat(run.levelShare().get(0).low()).isLessThan(1);
        Estimate equalStays = SEEDED.withWorkload(Workload.DETERMINISTIC)
                .place(quiet, Strategy.threshold(30), 0)
                .delay();
        assertThat(equalStays.low()).isLessThan(0.1);
        assertThat(equalStays.high()).isGreaterThan(0.1);
    }

    // A sum of 2,000 services has a deviation of 45, so 256 of them give about ±5.7.
    @Test
    void theFewPlacedBehindALongLineGiveANarrowInterval() {
        Estimate delay = SEEDED.withCustomers(100)
                .place(Game.of(1, Service.of(1), 1), Strategy.threshold(2000), 1999)
                .delay();
        assertNear(delay, 2000);
        assertThat(delay.high() - delay.low()).isBetween(7.0, 17.0);
    }

    @Test
    void whatCannotHappenIsExact() {
        Simulation run = SEEDED.run(PAPER.withCapacityCost(0.5), Strategy.threshold(16));
        assertThat(run.switchRate()).isEqualTo(Estimate.exactly(0));
        assertThat(run.levelShare()).containsExactly(Estimate.exactly(1), Estimate.exactly(0));
        assertThat(run.operatingCost()).isEqualTo(Estimate.exactly(1));
        assertThat(SEEDED.run(PAPER.withInformation(Information.NONE), ALL).balkFraction())
                .isEqualTo(Estimate.exactly(0));
    }

    @Test
    void nobodyJoins() {
        Simulation run = SEEDED.withCustomers(100).run(PAPER, Strategy.threshold(0));
        assertThat(run.balkFraction()).isEqualTo(Estimate.exactly(1));
        assertThat(run.welfare()).isEqualTo(Estimate.exactly(0));
        assertThat(run.meanTime()).isEmpty();
        assertThat(run.tooShort()).isFalse();
    }

    // The weights fall to the switch point and rise again as they fell, so the mean count is half the threshold.
    @Test
    void twoFarApartModesAreTooSlowToMix() {
        Simulation run = SEEDED.run(Game.of(3, Service.of(4.5).above(50, 2), 5), Strategy.threshold(100));
        assertThat(run.tooShort()).isTrue();
        assertThat(run.customersNeeded()).isGreaterThan(Simulator.MAX_CUSTOMERS);
        assertThat(run.meanInSystem().contains(50)).isTrue();
    }

    @Test
    void aModeThatNoReplicationMetStillGivesAWarning() {
        Simulation run = SEEDED.run(Game.of(1, Service.of(2).above(40, 0.5), 5), Strategy.threshold(68));
        assertThat(run.levelShare().get(1).mean()).isZero();
        assertThat(run.tooShort()).isTrue();
    }

    @Test
    void theAdvisedLengthIsEnough() {
        Game game = Game.of(1, Service.of(1), 5);
        Simulation brief = SEEDED.run(game, Strategy.threshold(60));
        assertThat(brief.tooShort()).isTrue();
        Simulation longer =
                SEEDED.withCustomers((long) Math.ceil(brief.customersNeeded())).run(game, Strategy.threshold(60));
        assertThat(longer.tooShort()).isFalse();
        assertNear(longer.meanInSystem(), 30);
    }

    @Test
    void heavyTailsNeedLongRuns() {
        Game quiet = Game.of(1, Service.of(100), 5);
        assertThat(SEEDED.run(quiet, Strategy.threshold(3)).tooShort()).isFalse();
        assertThat(SEEDED.withWorkload(Workload.lognormal(3))
                        .run(quiet, Strategy.threshold(3))
                        .tooShort())
                .isTrue();
    }

    @Test
    void longLinesAndManyServers() {
        Simulator longer = SEEDED.withCustomers(300_000);
        Simulation overloaded = longer.run(Game.of(3, Service.of(2), 1), Strategy.threshold(2000));
        assertNear(overloaded.meanInSystem(), 1998);
        assertNear(overloaded.meanTime().orElseThrow(), 999);
        Service pool = Service.ofLevels(List.of(Level.of(1).withServers(200)));
        assertNear(longer.run(Game.of(190, pool, 1), Strategy.threshold(250)).meanInSystem(), 194.9358023893);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-45, 1e45})
    void theUnitOfTimeDoesNotMatter(double rate) {
        Simulation run = SEEDED.run(Game.of(rate, Service.of(rate), 1), Strategy.threshold(4));
        assertNear(run.meanTime().orElseThrow(), 2.5 / rate);
        assertNear(run.throughput(), 0.8 * rate);
    }

    @Test
    void aShortStayKeepsItsDigitsBetweenLongGaps() {
        Simulation run = SEEDED.run(Game.of(1e-20, Service.of(1), 1), Strategy.threshold(4));
        assertThat(run.meanTime().orElseThrow().mean()).isCloseTo(1, within(0.03));
    }

    @Test
    void aFloodOfBalkersDoesNotSlowAPlacedCustomer() {
        assertNear(
                SEEDED.place(Game.of(1e20, Service.of(1), 1), Strategy.threshold(4), 3)
                        .delay(),
                4);
    }

    @Test
    void aFunctionIsSimulatedAsItsLevelsAre() {
        Service function = Service.ofFunction(count -> BigFraction.of(count > 23 ? 5 : 2), 5);
        assertThat(SEEDED.run(PAPER.withService(function), Strategy.threshold(30))
                        .levelShare())
                .isEqualTo(SEEDED.run(PAPER, Strategy.threshold(30)).levelShare());
        assertThatThrownBy(() -> SEEDED.run(PAPER.withService(function).withInformation(Information.NONE), ALL))
                .hasMessageContaining("the service needs a last level");
    }

    @Test
    void rangesOfOneCountAreFullInformation() {
        Strategy strategy = Strategy.join(List.of(1, 0.5, 0.25, 0));
        Simulation told = SEEDED.run(PAPER.withInformation(Information.announceAbove(List.of(0, 1, 2))), strategy);
        assertThat(told.welfare()).isEqualTo(SEEDED.run(PAPER, strategy).welfare());
        assertNear(told.delays().get(2).orElseThrow(), 1.5);
        assertThat(told.delays().get(3)).isEmpty();
    }

    @Test
    void anEndlessRangeInOverloadIsRefusedOnlyIfItIsReached() {
        Game game = PAPER.withArrivalRate(5).withInformation(Information.LEVEL);
        assertThatThrownBy(() -> SEEDED.run(game, Strategy.join(List.of(1, 1))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("join.2 is 1", "join at rate 5 but are served at 5");
        assertThat(SEEDED.run(game, Strategy.join(List.of(0, 1))).throughput()).isEqualTo(Estimate.exactly(0));
    }

    @Test
    void limitsAreRefusedBeforeTheWork() {
        Simulator endless = SEEDED.withCustomers(Simulator.MAX_CUSTOMERS);
        Game unseen = Game.of(0.9999999, Service.of(1), 1).withInformation(Information.NONE);
        assertThatThrownBy(() -> endless.run(unseen, ALL)).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> endless.place(PAPER, ALL, Simulator.MAX_IN_SYSTEM))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> endless.log(PAPER, ALL, visit -> {})).isInstanceOf(LimitException.class);

        assertThatThrownBy(() -> SEEDED.withCustomers(Simulator.MAX_CUSTOMERS + 1))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void anInterruptStopsARun() {
        Simulator stopping = SEEDED.withCustomers(Simulator.MAX_CUSTOMERS)
                .withProgress((stage, fraction) -> Thread.currentThread().interrupt());
        try {
            assertThatThrownBy(() -> stopping.run(PAPER, ALL)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
