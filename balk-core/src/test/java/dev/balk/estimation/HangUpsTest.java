package dev.balk.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HangUpsTest {
    private static final Game CENTRE =
            Game.of(5, SimulatedLogs.servers(5), Reward.NONE).withAbandonAfter(1.5);

    @ParameterizedTest
    @CsvSource({"true, true", "false, true", "true, false"})
    void theIntervalCoversTheMeanTimeToGiveUp(boolean starts, boolean times) {
        SimulatedLogs logs = SimulatedLogs.of(CENTRE, 1_000);
        logs = starts ? logs : logs.withoutStarts();
        logs = times ? logs : logs.withoutHangUpTimes();
        int covered = 0;
        int plain = 0;
        for (int seed = 0; seed < 100; seed++) {
            Fit fit = logs.fit(seed);
            covered += fit.abandonAfter().orElseThrow().contains(1.5) ? 1 : 0;
            plain += fit.levels().size() == 1
                            && fit.levels().get(0).servers() == 5
                            && fit.warnings().isEmpty()
                    ? 1
                    : 0;
            assertThat(fit.untimedHangUps()).isEqualTo(times ? 0 : fit.hungUp());
        }
        // 95 are expected, with a standard deviation of 2.2.
        assertThat(covered).isBetween(89, 99);
        assertThat(plain).isGreaterThan(94);
    }

    @Test
    void thoseWhomAStandbyServerSendsBackWaitAgain() {
        Service standby =
                Service.ofLevels(List.of(Level.of(1), Level.of(1).withAbove(4).withServers(3)));
        Fit fit = SimulatedLogs.of(Game.of(2, standby, Reward.NONE).withAbandonAfter(5), 20_000)
                .fit(1);
        assertThat(fit.levels()).extracting(FittedLevel::servers).containsExactly(1, 3);
        assertThat(fit.abandonAfter().orElseThrow().mean()).isCloseTo(5, withinPercentage(5));
    }

    @Test
    void theModelPredictsTheHangUpsBesideAThreshold() {
        Fit fit = SimulatedLogs.of(CENTRE.withReward(1.7), 20_000).fit(2);
        assertThat(fit.patience().low()).isLessThan(1.7);
        assertThat(fit.patience().high().orElseThrow()).isGreaterThan(1.7);
        assertThat(fit.equilibrium()).isEqualTo(Answer.YES);
        assertThat(Solver.standard().solve(fit.model()).equilibria())
                .singleElement()
                .satisfies(each -> assertThat(
                                Measures.of(fit.model(), each.strategy()).balkFraction())
                        .isCloseTo(fit.predicted().balkFraction(), withinPercentage(1e-6)));
        assertThat(fit.predicted().abandonFraction())
                .isCloseTo(Measures.of(fit.model(), fit.strategy()).abandonFraction(), withinPercentage(1e-6))
                .isCloseTo(fit.observed().abandonFraction(), withinPercentage(4));
        assertThat(fit.predicted().meanWait().orElseThrow())
                .isCloseTo(fit.meanWait().orElseThrow(), withinPercentage(4));
    }

    @Test
    void withNeitherStartsNorTimesNothingIsEstimated() {
        Fit fit = SimulatedLogs.of(CENTRE, 1_000)
                .withoutStarts()
                .withoutHangUpTimes()
                .fit(1);
        assertThat(fit.abandonAfter()).isEmpty();
        assertThat(fit.model().abandonAfter()).isEmpty();
        assertThat(fit.warnings()).contains(Warning.HANG_UPS);
    }

    /** Those who give up after between 2 and 4 are not exponential, and a clock that ticks in units changes no verdict. */
    @ParameterizedTest
    @CsvSource({"true, 1e-9", "false, 1e-9", "true, 1"})
    void saysWhetherTimesToGiveUpAreExponential(boolean exponential, double tick) {
        SplittableRandom random = new SplittableRandom(3);
        Visits.Builder visits = Visits.builder();
        double free = 0;
        for (double now = 0; now < 30_000; now += 2 * random.nextExponential()) {
            double start = Math.max(now, free);
            double leaves = now + (exponential ? 3 * random.nextExponential() : random.nextDouble(2, 4));
            if (leaves < start) {
                visits.hungUp(Math.floor(now / tick), Math.floor(leaves / tick));
            } else {
                free = start + 2 * random.nextExponential();
                visits.served(Math.floor(now / tick), Math.floor(start / tick), Math.floor(free / tick));
            }
        }
        Fit fit = Estimator.standard().fit(visits.build());
        assertThat(fit.warnings().contains(Warning.HANG_UPS_NOT_EXPONENTIAL)).isEqualTo(!exponential);
        assertThat(fit.untimedHangUps()).isZero();
    }
}
