package dev.balk.estimation.days;

import static dev.balk.estimation.days.Centre.DAY;
import static dev.balk.estimation.days.DayEstimatorTest.HOURLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.estimation.Estimator;
import dev.balk.estimation.Visits;
import dev.balk.estimation.days.Centre.Call;
import dev.balk.estimation.days.HoldOut.Finding;
import dev.balk.estimation.days.HoldOut.Omission;
import dev.balk.estimation.days.HoldOut.Prediction;
import dev.balk.estimation.days.HoldOut.Subject;
import dev.balk.estimation.days.Totals.Row;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HoldOutTest {
    private static Centre steady(int hours) {
        Centre centre = new Centre(new double[hours], new int[hours]);
        Arrays.fill(centre.rates, 60);
        Arrays.fill(centre.agents, 4);
        centre.patience = 240;
        return centre;
    }

    private static HoldOut ofSteadyFit(DayEstimator days, List<Call> calls) {
        Visits visits = Centre.visits(calls);
        return days.holdOut(visits, Estimator.standard(), Estimator.standard().fit(visits));
    }

    private static Prediction of(HoldOut test, Subject subject) {
        return test.predictions().stream()
                .filter(each -> each.subject() == subject)
                .findFirst()
                .orElseThrow();
    }

    private static List<Function<List<Call>, HoldOut>> kinds(Centre centre) {
        DayEstimator clock = DayEstimator.standard().withClockTimes(time -> time);
        return List.of(
                calls -> ofSteadyFit(clock, calls),
                calls -> DayEstimatorTest.fit(HOURLY, calls).holdOut(),
                calls -> clock.fit(centre.totals(calls, true)).holdOut(),
                calls -> HOURLY.fit(centre.totals(calls, false)).holdOut());
    }

    @Test
    void theLaterPartChangesTheVerdictButNotThePrediction() {
        Centre centre = steady(8);
        List<Call> calls = centre.run(12, 1);
        centre.demandOnDay = day -> day < 6 ? 0 : 1.5;
        List<Call> busier = Stream.concat(
                        calls.stream().filter(call -> call.arrival() < 6 * DAY), centre.run(12, 2).stream())
                .toList();
        for (Function<List<Call>, HoldOut> kind : kinds(centre)) {
            HoldOut same = kind.apply(calls);
            HoldOut changed = kind.apply(busier);
            assertThat(same.finding().orElseThrow()).isNotEqualTo(Finding.MISSES);
            assertThat(changed.earlier().orElseThrow().days()).isEqualTo(6);
            assertThat(of(changed, Subject.MEAN_WAIT).finding()).isEqualTo(Finding.MISSES);
            assertThat(of(changed, Subject.LOST_FRACTION).finding()).isEqualTo(Finding.MISSES);
            assertThat(changed.predictions().stream().map(Prediction::predicted))
                    .containsExactlyElementsOf(same.predictions().stream()
                            .map(Prediction::predicted)
                            .toList());
        }
    }

    @Test
    void likeIsComparedWithLike() {
        // The answered wait half as long as all do, so a mix-up would show.
        Centre centre = steady(10);
        centre.patience = 40;
        List<Call> calls = centre.run(60, 3);
        List<Call> later =
                calls.stream().filter(call -> call.arrival() > 30 * DAY).toList();
        for (Function<List<Call>, HoldOut> kind : kinds(centre)) {
            HoldOut test = kind.apply(calls);
            double wait = later.stream()
                    .filter(call -> call.served() || !test.answeredOnly())
                    .mapToDouble(call -> (call.served() ? call.start() : call.end()) - call.arrival())
                    .average()
                    .orElseThrow();
            assertThat(of(test, Subject.MEAN_WAIT).observed()).isCloseTo(wait, within(1e-6));
            assertThat(test.predictions())
                    .allSatisfy(each -> assertThat(each.predicted()).isCloseTo(each.observed(), withinPercentage(12)));
            assertThat(test.finding()).contains(Finding.AGREES);
        }
    }

    @Test
    void aTrueModelIsSeldomSaidToMiss() {
        Centre centre = steady(20);
        centre.patience = Double.POSITIVE_INFINITY;
        assertThat(IntStream.range(0, 60)
                        .mapToObj(seed -> ofSteadyFit(DayEstimator.standard(), centre.run(1, seed)))
                        .filter(test -> test.finding().orElseThrow() == Finding.MISSES))
                .hasSizeLessThan(4);
    }

    @Test
    void aLongQueueThatCannotSwingFarHasLittleNoise() {
        Centre centre = steady(400);
        centre.patience = Double.POSITIVE_INFINITY;
        Arrays.fill(centre.agents, 2);
        centre.balkAt = 30;
        List<Call> served = centre.run(1, 6).stream().filter(Call::served).toList();
        Prediction wait = of(ofSteadyFit(DayEstimator.standard(), served), Subject.MEAN_WAIT);
        assertThat(wait.finding()).isEqualTo(Finding.AGREES);
        assertThat(wait.noise()).isLessThan(wait.observed() / 10);
    }

    @Test
    void workPastItsTimeIsGivenUp() {
        assertThat(TimeLimit.run(() -> new CountDownLatch(1).await(1, TimeUnit.HOURS), Duration.ofMillis(1)))
                .isEmpty();
    }

    @Test
    void aMonthOfErraticCallsIsPredictedClosely() {
        Centre bank = Centre.bank();
        bank.serviceVariation = 1.3;
        HoldOut test = DayEstimatorTest.fit(HOURLY, bank.run(30, 4)).holdOut();
        assertThat(test.predictions())
                .hasSize(4)
                .allSatisfy(each -> assertThat(each.predicted()).isCloseTo(each.observed(), withinPercentage(15)));
    }

    private static HoldOut ofTotals(double offered, double service, int agents) {
        List<Row> rows = new ArrayList<>();
        for (int hour = 0; hour < 48; hour++) {
            rows.add(Row.of(hour * 3_600.0, (hour + 1) * 3_600.0, offered)
                    .withMeanService(service)
                    .withMeanWait(1)
                    .withAgents(agents));
        }
        return HOURLY.fit(Totals.of(rows)).holdOut();
    }

    @Test
    void itSaysWhyItIsLeftOut() {
        assertThat(ofSteadyFit(DayEstimator.standard(), steady(2).run(1, 5)).omission())
                .contains(Omission.TOO_SHORT);
        assertThat(DayEstimatorTest.fit(HOURLY, steady(8).run(1, 5)).holdOut().omission())
                .contains(Omission.ONE_DAY);
        assertThat(ofTotals(100, 180, 4).omission()).contains(Omission.OVERLOAD);
        // It barely keeps up, so that it takes thousands of days to settle.
        assertThat(ofTotals(79.8, 180, 4).omission()).contains(Omission.TOO_LARGE);
        assertThat(ofTotals(3_600_000, 0.1, 110).omission()).contains(Omission.TOO_LARGE);
    }
}
