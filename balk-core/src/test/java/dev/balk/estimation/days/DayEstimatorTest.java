package dev.balk.estimation.days;

import static dev.balk.estimation.days.Centre.DAY;
import static dev.balk.estimation.days.Centre.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.InputException;
import dev.balk.estimation.Estimator;
import dev.balk.estimation.Visits;
import dev.balk.estimation.days.Centre.Call;
import dev.balk.estimation.days.Totals.Row;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DayEstimatorTest {
    static final DayEstimator HOURLY = DayEstimator.standard().withPeriods(Duration.ofHours(1));

    static DayFit fit(DayEstimator days, List<Call> calls) {
        Visits visits = Centre.visits(calls);
        Estimator estimator = Estimator.standard().withClockTimes();
        return days.fit(visits, estimator, estimator.fit(visits));
    }

    private static DayFit demand(DayEstimator days, List<Call> calls) {
        return days.fitDemand(Centre.visits(calls));
    }

    private static List<Double> hoursSeen(DayFit fit) {
        return fit.periods().stream().map(period -> period.time() / HOUR).toList();
    }

    private static void assertRecovers(DayFit fit, Centre centre, ServerEvidence evidence) {
        assertThat(fit.periods()).hasSize(centre.rates.length);
        for (int hour = 0; hour < centre.rates.length; hour++) {
            FittedPeriod period = fit.periods().get(hour);
            double error = Math.sqrt(centre.rates[hour] / fit.days());
            assertThat(period.arrivalRate().mean() * HOUR).isCloseTo(centre.rates[hour], within(3.5 * error));
            assertThat(period.servers()).hasValue(centre.agents[hour]);
            assertThat(period.serverEvidence()).isEqualTo(evidence);
            assertThat(period.serviceTime().orElseThrow().mean())
                    .isCloseTo(centre.service.applyAsDouble(hour), withinPercentage(5));
        }
    }

    @Test
    void visitsAndTheirTotalsGiveTheDayThatMadeThem() {
        Centre bank = Centre.bank();
        bank.service = hour -> hour < 4 ? 180 : 230;
        List<Call> calls = bank.run(30, 13);
        DayFit[] fits = {fit(HOURLY, calls), HOURLY.fit(bank.totals(calls, true)), HOURLY.fit(bank.totals(calls, false))
        };
        assertRecovers(fits[0], bank, ServerEvidence.WHILE_WAITING);
        assertRecovers(fits[1], bank, ServerEvidence.REPORTED);
        assertRecovers(fits[2], bank, ServerEvidence.FROM_WAITS);
        for (DayFit fit : fits) {
            assertThat(fit.abandonAfter().orElseThrow().mean()).isCloseTo(240, withinPercentage(5));
            assertThat(fit.periods())
                    .extracting(FittedPeriod::hasOwnServiceTime)
                    .containsExactly(false, false, false, false, true, true);
            assertThat(fit.periods())
                    .extracting(FittedPeriod::closes)
                    .containsOnlyOnce(true)
                    .endsWith(true);
            assertThat(fit.variationOverDays()).isEmpty();
        }
    }

    @Test
    void theWaitOfTheAnsweredIsNotTakenForThatOfAll() {
        // With impatient callers the answered wait far less than all do.
        Centre centre = new Centre(new double[] {60, 60, 60, 60}, new int[] {3, 3, 3, 3});
        centre.patience = 40;
        DayFit fit = HOURLY.fit(centre.totals(centre.run(60, 2), true));
        FittedPeriod whole = fit.whole();
        assertThat(whole.meanWait().orElseThrow() / whole.lostFraction().orElseThrow())
                .isLessThan(25);
        assertThat(fit.abandonAfter().orElseThrow().mean()).isCloseTo(40, withinPercentage(8));
    }

    @Test
    void erlangAAgreesWithTheLibrary() {
        for (int servers : new int[] {2, 9, 14}) {
            Game game = Game.of(3, Service.ofLevels(List.of(Level.of(0.25).withServers(servers))), Reward.NONE);
            assertThat(ErlangA.of(3, 4, servers, 0.5).ofAll())
                    .isCloseTo(
                            Measures.of(game.withAbandonAfter(2), Strategy.join(List.of(1)))
                                    .meanWait()
                                    .orElseThrow(),
                            within(1e-9));
        }
        // M/M/1 at a load of 0.75.
        assertThat(ErlangA.of(0.75, 1, 1, 0).ofAnswered()).isCloseTo(3, within(1e-12));
    }

    @Test
    void erraticServiceDoesNotPassForADifferenceBetweenPeriods() {
        Centre bank = Centre.bank();
        bank.serviceVariation = 1.6;
        DayFit fit = fit(DayEstimator.standard().withPeriods(Duration.ofMinutes(15)), bank.run(10, 3));
        assertThat(fit.periods()).hasSize(24).noneMatch(FittedPeriod::hasOwnServiceTime);
        assertThat(fit.serviceVariation()).isCloseTo(1.6, within(0.25));
    }

    @Test
    void aRingingPhoneIsNoFullHouse() {
        Centre quiet = new Centre(new double[] {60, 60}, new int[] {6, 6});
        quiet.ring = 4;
        assertThat(fit(HOURLY, quiet.run(20, 4)).periods())
                .allMatch(period -> period.servers().orElseThrow() == 6);
    }

    @Test
    void whereNobodyWaitsTheServersAreALowerBound() {
        List<FittedPeriod> periods = fit(HOURLY, new Centre(new double[] {20, 0, 100}, new int[] {30, 30, 5}).run(5, 5))
                .periods();
        assertThat(periods)
                .extracting(FittedPeriod::serverEvidence)
                .containsExactly(ServerEvidence.LOWER_BOUND, ServerEvidence.NEIGHBOUR, ServerEvidence.WHILE_WAITING);
        assertThat(periods.get(0).servers().orElseThrow()).isBetween(2, 8);
        assertThat(periods.get(1).arrivalRate().mean()).isZero();
    }

    @Test
    void balksCountAsDemandWhetherRecordedOrNot() {
        Centre shop = new Centre(new double[] {40, 60, 40}, new int[] {2, 2, 2});
        shop.balkAt = 5;
        List<Call> calls = shop.run(40, 6);
        for (List<Call> log : List.of(calls, calls.stream().filter(Call::served).toList())) {
            DayFit fit = fit(HOURLY, log);
            assertRecovers(fit, shop, ServerEvidence.WHILE_WAITING);
            assertThat(fit.parts().get(0).game().everyoneJoins()).isFalse();
            assertThat(fit.holdOut().finding()).contains(HoldOut.Finding.AGREES);
        }
    }

    @Test
    void whereNobodyIsSeenToWaitTheDayStillLetsCustomersIn() {
        Centre plugs = new Centre(new double[] {20, 0, 30, 30}, new int[] {2, 2, 2, 2});
        plugs.balkAt = 2;
        plugs.service = hour -> hour < 3 ? 180 : 220;
        HoldOut test = fit(
                        HOURLY, plugs.run(40, 14).stream().filter(Call::served).toList())
                .holdOut();
        assertThat(test.finding()).as("%s", test).contains(HoldOut.Finding.AGREES);
    }

    @Test
    void withoutStartsTheServiceIsTimedByTheServers() {
        Centre shop = new Centre(new double[] {15, 30, 20}, new int[] {2, 2, 2});
        Visits.Builder builder = Visits.builder();
        shop.run(60, 7).forEach(call -> builder.served(call.arrival(), call.end()));
        Visits visits = builder.build();
        Estimator estimator = Estimator.standard().withClockTimes();
        assertRecovers(HOURLY.fit(visits, estimator, estimator.fit(visits)), shop, ServerEvidence.STEADY_FIT);
    }

    @Test
    void closedDaysAndHoursAreNoExposure() {
        Centre bank = Centre.bank();
        bank.demandOnDay = day -> day == 2 || day == 6 ? 0 : 1;
        // The log starts at 10:30 and ends at 09:00, and day 5 closes at noon.
        List<Call> calls = bank.run(9, 8).stream()
                .filter(call -> call.arrival() >= 10.5 * HOUR && call.arrival() < 8 * DAY + 9 * HOUR)
                .filter(call -> call.arrival() < 5 * DAY + 12 * HOUR || call.arrival() > 6 * DAY)
                .toList();
        assertThat(hoursSeen(demand(HOURLY, calls))).containsExactly(6.0, 5.0, 5.5, 6.0, 5.0, 5.0);
    }

    @Test
    void quietDaysAreExposureButADayOffEachWeekIsNot() {
        Centre quiet = new Centre(new double[] {0.5, 0.5, 0.5, 0.5}, new int[] {1, 1, 1, 1});
        quiet.demandOnDay = day -> day % 7 == 6 ? 0 : 1;
        assertThat(hoursSeen(demand(HOURLY, quiet.run(140, 9)))).allMatch(hours -> hours >= 118 && hours <= 120);
    }

    @Test
    void anOpeningMayBeOffTheHourAndOvernight() {
        Centre bar = new Centre(new double[] {50, 50, 50, 50}, new int[] {4, 4, 4, 4});
        bar.opens = 22.5;
        DayFit fit = demand(HOURLY, bar.run(4, 10));
        assertThat(fit.days()).isEqualTo(4);
        assertThat(fit.whole().from()).hasMinutes(22 * 60 + 30);
        assertThat(fit.whole().to()).hasMinutes(26 * 60 + 30);
        assertThat(hoursSeen(fit)).containsExactly(2.0, 4.0, 4.0, 4.0, 2.0);
    }

    private static Centre roundTheClock(double atNight) {
        Centre centre = new Centre(new double[24], new int[24]);
        Arrays.setAll(centre.rates, hour -> hour == 3 ? 0 : hour < 6 ? atNight : 40);
        Arrays.fill(centre.agents, 4);
        centre.opens = 0;
        return centre;
    }

    @Test
    void aQuietNightIsNotClosed() {
        DayFit fit = demand(HOURLY, roundTheClock(0.7).run(5, 11));
        assertThat(fit.periods()).hasSize(24).noneMatch(FittedPeriod::closes);
        assertThat(hoursSeen(fit)).containsOnly(5.0);
    }

    @Test
    void theHourThatSummerTimeSkipsOrRepeatsCountsAsItPassed() {
        Centre centre = roundTheClock(40);
        centre.rates[3] = 40;
        List<Call> calls = centre.run(4, 12);
        double change = DAY + 2 * HOUR;
        List<Double> spring = hoursSeen(demand(
                HOURLY.withClockTimes(time -> time < change ? time : time + HOUR),
                calls.stream().filter(call -> call.arrival() < 3 * DAY - HOUR).toList()));
        assertThat(spring.subList(0, 5)).containsExactly(3.0, 3.0, 2.0, 3.0, 3.0);
        List<Double> autumn = hoursSeen(demand(
                HOURLY.withClockTimes(time -> time < change ? time : time - HOUR),
                calls.stream().filter(call -> call.arrival() < 3 * DAY + HOUR).toList()));
        assertThat(autumn.subList(0, 5)).containsExactly(3.0, 4.0, 3.0, 3.0, 3.0);
    }

    @Test
    void rowsOfZerosAreClosedOnlyWhereManyWereDue() {
        List<Row> rows = new ArrayList<>();
        for (int hour = 0; hour < 3 * 24; hour++) {
            boolean open = hour / 24 != 1 && hour % 24 >= 9 && hour % 24 < 12;
            rows.add(Row.of(hour * HOUR, (hour + 1) * HOUR, !open || hour == 10 ? 0 : hour % 24 == 10 ? 2 : 50));
        }
        DayFit fit = HOURLY.fit(Totals.of(rows));
        assertThat(hoursSeen(fit)).containsExactly(2.0, 2.0, 2.0);
        assertThat(fit.periods().get(1).arrivalRate().mean() * HOUR).isCloseTo(1, within(1e-9));
        assertThat(fit.parts()).isEmpty();
        assertThatThrownBy(() -> HOURLY.withPeriods(Duration.ofMinutes(30)).fit(Totals.of(rows)))
                .isInstanceOf(InputException.class);
    }

    @Test
    void callsThatAreCarriedOverAreNoHangUps() {
        Totals totals = Totals.of(List.of(
                Row.of(0, HOUR, 50).withAnswered(46).withMeanWait(9),
                Row.of(HOUR, 2 * HOUR, 50).withAnswered(54).withMeanWait(9)));
        assertThat(HOURLY.fit(totals).hungUp()).isZero();
        assertThat(HOURLY.fit(totals).abandonAfter()).isEmpty();
    }
}
