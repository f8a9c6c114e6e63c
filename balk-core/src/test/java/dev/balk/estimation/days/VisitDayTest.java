package dev.balk.estimation.days;

import static dev.balk.estimation.days.Centre.DAY;
import static dev.balk.estimation.days.Centre.HOUR;
import static dev.balk.estimation.days.DayEstimatorTest.HOURLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.estimation.Estimator;
import dev.balk.estimation.Visits;
import dev.balk.estimation.days.Centre.Call;
import dev.balk.estimation.days.HoldOut.Finding;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Days whose logs are rounded, incomplete or not quite what the model assumes. */
class VisitDayTest {
    private static final Duration AMPLE = Duration.ofHours(1);

    private static DayFit fit(List<Call> calls, UnaryOperator<Call> logged) {
        return DayEstimatorTest.fit(HOURLY, calls.stream().map(logged).toList());
    }

    private static DayFit withoutStarts(List<Call> calls) {
        Visits.Builder builder = Visits.builder();
        for (Call call : calls) {
            if (call.served()) {
                builder.served(call.arrival(), call.end());
            } else {
                builder.hungUp(call.arrival(), call.end());
            }
        }
        Visits visits = builder.build();
        Estimator estimator = Estimator.standard().withClockTimes();
        return HOURLY.fit(visits, estimator, estimator.fit(visits));
    }

    private static void assertService(DayFit fit, Centre centre, double time) {
        assertThat(fit.periods().stream()
                        .mapToInt(period -> period.servers().orElseThrow())
                        .toArray())
                .containsExactly(centre.agents);
        assertThat(fit.periods())
                .allSatisfy(period ->
                        assertThat(period.serviceTime().orElseThrow().mean()).isCloseTo(time, withinPercentage(5)));
    }

    private static double minute(double time) {
        return 60 * Math.floor(time / 60);
    }

    @Test
    void aClockOfWholeMinutesLeavesTheServiceAndTheArrivalsAsTheyAre() {
        Centre till = new Centre(new double[] {30, 70, 70, 70}, new int[] {1, 2, 2, 2});
        till.service = hour -> 80;
        DayFit fit = fit(
                till.run(30, 1), call -> new Call(minute(call.arrival()), minute(call.start()), minute(call.end())));
        assertService(fit, till, 80);
        assertThat(fit.crowding()).isEmpty();
    }

    @Test
    void aClockOfWholeMinutesHidesNoServersWithoutStarts() {
        Centre busy = new Centre(new double[] {380, 380, 380}, new int[] {20, 20, 20});
        DayFit fit = withoutStarts(busy.run(10, 11).stream()
                .map(call -> new Call(minute(call.arrival()), call.start(), minute(call.end())))
                .toList());
        assertThat(fit.whole().servers().orElseThrow()).isBetween(19, 21);
        assertThat(fit.whole().serviceTime().orElseThrow().mean()).isCloseTo(180, withinPercentage(8));
    }

    @Test
    void aPauseBetweenCustomersCountsAsService() {
        Centre till = new Centre(new double[] {55, 55, 55}, new int[] {2, 2, 2});
        till.service = hour -> 100;
        DayFit fit = fit(
                till.run(30, 2), call -> new Call(call.arrival(), 0.7 * call.start() + 0.3 * call.end(), call.end()));
        assertService(fit, till, 100);
        assertThat(fit.whole().meanService().orElseThrow()).isCloseTo(70, withinPercentage(5));
    }

    @Test
    void withoutStartsTheDeparturesShowTheServersOfEachPeriod() {
        Centre bank = Centre.bank();
        DayFit fit = withoutStarts(bank.run(20, 3));
        assertService(fit, bank, 180);
        assertThat(fit.periods()).allMatch(period -> period.serverEvidence() == ServerEvidence.FROM_DEPARTURES);
        assertThat(fit.abandonAfter().orElseThrow().mean()).isCloseTo(240, withinPercentage(8));
    }

    @Test
    void withoutStartsASlowHourIsNoLossOfServers() {
        Centre shop = new Centre(new double[] {50, 50, 50, 50}, new int[] {4, 4, 4, 4});
        shop.service = hour -> hour == 2 ? 260 : 180;
        assertThat(withoutStarts(shop.run(40, 4)).periods())
                .allMatch(period -> period.servers().orElseThrow() == 4);
    }

    @Test
    void hangUpsAtAnUnknownTimeAreNotTakenToHaveWaitedNoTime() {
        Centre bank = Centre.bank();
        bank.patience = 100;
        HoldOut test = fit(
                        bank.run(30, 5),
                        call -> call.served() ? call : new Call(call.arrival(), Double.NaN, call.arrival()))
                .holdOut();
        assertThat(test.answeredOnly()).isTrue();
        assertThat(test.finding()).contains(Finding.AGREES);
    }

    @Test
    void aBacklogThatTheLogLacksHidesNoServers() {
        Centre office = new Centre(new double[] {45, 20, 20, 20}, new int[] {2, 2, 2, 2});
        office.service = hour -> 240;
        DayFit fit = DayEstimatorTest.fit(
                HOURLY,
                office.run(30, 6).stream()
                        .filter(call -> call.arrival() % DAY >= 9 * HOUR)
                        .toList());
        assertThat(fit.periods()).hasSize(3).allMatch(period -> period.servers().orElseThrow() == 2);
        assertThat(fit.misfits(AMPLE)).isNotEmpty().allMatch(each -> each.predicted() < each.observed());
    }

    @Test
    void aRushWithinAPeriodShowsInTheArrivalsAndThePrediction() {
        List<Call> calls = new Centre(new double[] {10, 70, 10, 70}, new int[] {3, 3, 3, 3}).run(30, 7);
        DayFit coarse = DayEstimatorTest.fit(DayEstimator.standard().withPeriods(Duration.ofHours(2)), calls);
        assertThat(coarse.crowding().orElseThrow()).isGreaterThan(1.5);
        assertThat(coarse.misfits(AMPLE)).isNotEmpty();
        DayFit fine = DayEstimatorTest.fit(HOURLY, calls);
        assertThat(fine.crowding()).isEmpty();
        assertThat(fine.misfits(AMPLE)).isEmpty();
    }

    @Test
    void demandThatVariesIsNamedByItsWeekdayOrItsWeeks() {
        Centre shop = new Centre(new double[] {3, 3}, new int[] {2, 2});
        shop.demandOnDay = day -> day % 7 == 4 ? 2 : 1;
        DayFit weekly = HOURLY.fitDemand(Centre.visits(shop.run(140, 8)));
        assertThat(weekly.variationOverWeekdays().orElseThrow().busyNumber()).isEqualTo(4);
        assertThat(weekly.variationOverWeeks()).isEmpty();
        shop.demandOnDay = day -> 1 + day / 280.0;
        DayFit growing = HOURLY.fitDemand(Centre.visits(shop.run(280, 9)));
        assertThat(growing.variationOverWeeks().orElseThrow().busyNumber()).isEqualTo(210);
        assertThat(growing.variationOverWeekdays()).isEmpty();
    }

    @Test
    void manyDaysThatDifferALittleAreNoLargeSpread() {
        Centre shop = new Centre(new double[] {50}, new int[] {5});
        shop.demandOnDay = day -> day % 2 == 0 ? 0.91 : 1.09;
        assertThat(HOURLY.fitDemand(Centre.visits(shop.run(400, 10))).variationOverDays())
                .isEmpty();
    }
}
