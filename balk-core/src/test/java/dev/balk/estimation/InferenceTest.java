package dev.balk.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.Estimate;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queues whose truth is known. */
class InferenceTest {
    private static final double HOUR = 3_600;
    private static final double DAY = 24 * HOUR;

    private static int covers(Estimate estimate, double truth) {
        return estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
    }

    @Test
    void intervalsCoverTheTruthAndNothingIsInvented() {
        int arrivals = 0;
        int services = 0;
        int plain = 0;
        int alarms = 0;
        for (int seed = 0; seed < 400; seed++) {
            Fit fit = new Queues(seed).markovian(700, 0.7, 1).fit();
            arrivals += covers(fit.arrivalRate(), 0.7);
            services += covers(fit.levels().get(0).rate(), 1);
            plain += fit.levels().size() == 1 && fit.threshold().isEmpty() && fit.sittings() == 1 ? 1 : 0;
            alarms += fit.warnings().contains(Warning.ARRIVALS_DEPEND_ON_COUNT) ? 1 : 0;
        }
        // 95% of 400 is 380, with a standard deviation of 4.4.
        assertThat(arrivals).isBetween(367, 393);
        assertThat(services).isBetween(367, 393);
        assertThat(plain).isGreaterThan(390);
        // At 0.1%, four alarms in 400 have a chance of under 0.1%.
        assertThat(alarms).isLessThan(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aThresholdGivesNaorsRangeOfPatience(boolean recordsBalks) {
        Queues queue = new Queues(1).threshold(5);
        queue.recordsBalks = recordsBalks;
        Fit fit = queue.markovian(20_000, 2, 2).fit();
        double rate = fit.game().service().finalCapacity().doubleValue();
        assertThat(fit.threshold().orElseThrow().mean()).isEqualTo(5);
        assertThat(fit.arrivalRate().mean()).isCloseTo(2, withinPercentage(2));
        assertThat(fit.patience().from()).isCloseTo(5 / rate, withinPercentage(1e-9));
        assertThat(fit.patience().to().orElseThrow()).isCloseTo(6 / rate, withinPercentage(1e-9));
        assertThat(fit.patience().low())
                .isCloseTo(5 / fit.levels().get(0).rate().high(), withinPercentage(0.01));
        assertThat(Solver.standard().check(fit.game(), Strategy.threshold(5)).equilibrium())
                .isEqualTo(Answer.YES);
        // At load 1 a joiner sees 0 to 4 equally often.
        assertThat(fit.predictedMeanTime()).isCloseTo(1.5, withinPercentage(2));
        assertThat(fit.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3.3, true", "3.3, false", "3.8, true", "3.8, false", "0.4, true"})
    void findsAMixedThreshold(double threshold, boolean recordsBalks) {
        int covered = 0;
        for (int seed = 0; seed < 40; seed++) {
            Queues queue = new Queues(seed).threshold(threshold);
            queue.recordsBalks = recordsBalks;
            covered += covers(queue.markovian(10_000, 1, 1).fit().threshold().orElseThrow(), threshold);
        }
        assertThat(covered).isGreaterThanOrEqualTo(34);
    }

    @ParameterizedTest
    @CsvSource({"2, 1.5, true", "3, 0.8, true", "12, 10, true", "2, 1.5, false", "5, 4, false", "30, 27, false"})
    void countsTheServers(int servers, double load, boolean recordsStarts) {
        Queues queue = new Queues(3);
        queue.servers = servers;
        queue.recordsStarts = recordsStarts;
        Fit fit = queue.markovian(100_000 / load, load, 1).fit();
        assertThat(fit.levels()).extracting(FittedLevel::servers).containsExactly(servers);
        assertThat(fit.levels().get(0).rate().mean()).isCloseTo(1, withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void endsThatAreNotedLateAddNoServer(int servers) {
        Queues queue = new Queues(4);
        queue.servers = servers;
        queue.lateEnd = queue.exponential(0.1);
        queue.markovian(2_000, 0.8 * servers, 1);
        assertThat(queue.fit().levels()).extracting(FittedLevel::servers).containsOnly(servers);
        assertThat(Estimator.standard().withServers(7).fit(queue.visits()).levels())
                .extracting(FittedLevel::servers)
                .containsOnly(7);
    }

    @ParameterizedTest
    @CsvSource({"60, 20", "7200, 300"})
    void nightsAreNotIdleTime(double meanGap, int days) {
        Queues queue = new Queues(5);
        for (int day = 0; day < days; day++) {
            queue.sitting(
                    day * DAY + 6 * HOUR, day * DAY + 22 * HOUR, queue.exponential(meanGap), queue.exponential(30));
        }
        Fit fit = Estimator.standard().withClockTimes().fit(queue.visits());
        assertThat(fit.sittings()).isEqualTo(days);
        assertThat(covers(fit.arrivalRate(), 1 / meanGap))
                .as("%s", fit.arrivalRate())
                .isOne();
    }

    @Test
    void aStepOfTwoPercentIsNoLevelAndOneOfFiveIs() {
        for (int faster : new int[] {10_200_000, 10_500_000}) {
            CountStatistics counts = new CountStatistics();
            for (int count = 1; count <= 4; count++) {
                counts.at(count).time = 1;
                counts.at(count).joins = 10_000_000;
                counts.at(count).departures = count > 2 ? faster : 10_000_000;
            }
            assertThat(LevelSelection.of(counts, 1).fitted()).hasSize(faster < 10_300_000 ? 1 : 2);
        }
    }

    @Test
    void saysWhenArrivalsVaryByHour() {
        Queues queue = new Queues(6);
        for (int hour = 0; hour < 24 * 5; hour++) {
            double gap = hour % 24 == 12 ? 30 : 90;
            queue.sitting(hour * HOUR, (hour + 1) * HOUR, queue.exponential(gap), queue.exponential(5));
        }
        Fit fit = Estimator.standard().withClockTimes().fit(queue.visits());
        assertThat(fit.warnings()).contains(Warning.ARRIVALS_VARY);
        assertThat(fit.periods().get(12).arrivalRate().mean()).isCloseTo(1 / 30.0, withinPercentage(12));
    }

    @Test
    void saysWhenRushesTooShortForAPeriodMakeArrivalsDependOnTheCount() {
        Queues queue = new Queues(11);
        for (int minute = 0; minute < 240; minute += 3) {
            queue.sitting(60 * minute, 60 * minute + 120, queue.exponential(90), queue.exponential(8));
            queue.sitting(60 * minute + 120, 60 * minute + 180, queue.exponential(10), queue.exponential(8));
        }

        assertThat(queue.fit().warnings())
                .contains(Warning.ARRIVALS_DEPEND_ON_COUNT)
                .doesNotContain(Warning.ARRIVALS_VARY);
    }

    @Test
    void saysWhenUnrecordedBalksThinOutTheArrivals() {
        Queues queue = new Queues(12);
        queue.joins = seen -> 1 / (1.0 + seen);
        queue.recordsBalks = false;

        assertThat(queue.markovian(1_000, 2, 1).fit().warnings()).contains(Warning.ARRIVALS_DEPEND_ON_COUNT);
    }

    @Test
    void saysWhenServiceIsNotExponential() {
        Queues queue = new Queues(7);
        Fit fit = queue.sitting(0, 300, queue.exponential(2), () -> 1).fit();
        assertThat(fit.warnings()).contains(Warning.SERVICE_NOT_EXPONENTIAL);
    }

    @Test
    void saysWhenTheQueueOnlyGrows() {
        Fit fit = new Queues(8).markovian(300, 2, 1).fit();
        assertThat(fit.warnings()).contains(Warning.OVERLOAD);
        assertThat(fit.threshold()).isEmpty();
    }

    @Test
    void aFullHouseWithoutWaitsGivesOnlyALowerBound() {
        Queues queue = new Queues(10).threshold(2);
        queue.servers = 2;
        queue.recordsBalks = false;
        queue.recordsStarts = false;
        Fit fit = queue.markovian(10_000, 1, 1).fit();
        assertThat(fit.warnings()).containsExactly(Warning.WAITING_UNSEEN);
        assertThat(fit.patience().to()).isEmpty();
        assertThat(fit.arrivalRate().mean()).isCloseTo(1, withinPercentage(3));
    }
}
