package dev.balk.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.estimation.Variation.Scale;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** A warning is given where it is true, and seldom otherwise. */
class WarningsTest {
    private static final double HOUR = 3_600;
    private static final double DAY = 24 * HOUR;

    private static Fit byClock(Queues queue) {
        return Estimator.standard().withClockTimes().fit(queue.visits());
    }

    /** Days from 9:00 to 17:00, with so many arrivals an hour. */
    private static Fit days(long seed, int days, IntToDoubleFunction perHour) {
        Queues queue = new Queues(seed);
        for (int day = 0; day < days; day++) {
            queue.sitting(
                    day * DAY + 9 * HOUR,
                    day * DAY + 17 * HOUR,
                    queue.exponential(HOUR / perHour.applyAsDouble(day)),
                    queue.exponential(120));
        }
        return byClock(queue);
    }

    @Test
    void cleanLogsAreSeldomWarnedOf() {
        int alarms = 0;
        for (int seed = 0; seed < 100; seed++) {
            alarms += new Queues(seed).markovian(300, 0.7, 1).fit().warnings().isEmpty() ? 0 : 1;
            alarms += days(seed, 30, day -> 5).warnings().isEmpty() ? 0 : 1;
        }
        assertThat(alarms).isLessThan(7);
    }

    @Test
    void namesTheScaleOnWhichDemandVaries() {
        assertThat(days(1, 365, day -> 4 + day / 91.0).variations())
                .extracting(Variation::scale)
                .containsExactly(Scale.WEEK);
        assertThat(days(2, 28, day -> day % 7 == 5 ? 20 : 10).variations())
                .extracting(Variation::scale, Variation::busyNumber)
                .containsExactly(tuple(Scale.WEEKDAY, 6));
        assertThat(days(3, 3, day -> day == 1 ? 4 : 16).variations())
                .extracting(Variation::scale, Variation::quietNumber)
                .containsExactly(tuple(Scale.DAY, 2));
    }

    @Test
    void hoursAreThoseOfTheLocalClock() {
        Queues queue = new Queues(9);
        queue.sitting(9 * HOUR, 12 * HOUR, queue.exponential(60), queue.exponential(20));
        queue.sitting(DAY + 8 * HOUR, DAY + 11 * HOUR, queue.exponential(60), queue.exponential(20));
        Fit fit = Estimator.standard()
                .withClockTimes(time -> time < DAY ? time : time + HOUR)
                .fit(queue.visits());
        assertThat(fit.periods()).extracting(each -> each.hour().getAsInt()).containsExactly(9, 10, 11);
    }

    @Test
    void aChangeOfAFewPercentIsNoVariationHoweverLongTheLog() {
        assertThat(days(4, 365, day -> day % 2 == 0 ? 14 : 16).variations()).isEmpty();
    }

    @Test
    void aRushThatClearsIsNoOverloadAndNoLevel() {
        Queues queue = new Queues(5).sitting(0, 200, () -> 2.1, () -> 0.5);
        queue.sitting(200, 210, queue.exponential(0.2), queue.exponential(5));
        queue.sitting(600, 900, queue.exponential(2), queue.exponential(0.5));
        Fit fit = Estimator.standard().withGap(1_000).fit(queue.visits());
        assertThat(fit.settles()).isTrue();
        assertThat(fit.warnings()).doesNotContain(Warning.OVERLOAD);
    }

    @Test
    void aSeldomUsedLevelIsThinThoughTheDataIsNotLittle() {
        Fit fit = SimulatedLogs.of(Game.of(0.5, Service.of(1).above(9, 6), Reward.NONE), 27_000)
                .fit(1);
        assertThat(fit.levels()).hasSize(2);
        assertThat(fit.warnings()).containsExactly(Warning.THIN_RATE);
    }

    @Test
    void serversWhoFollowTheClockAreNoStandbyServers() {
        Queues queue = new Queues(6);
        for (int shift = 0; shift < 40; shift++) {
            queue.servers = shift % 2 == 0 ? 2 : 8;
            double opens = Math.floorDiv(shift, 2) * DAY + (shift % 2 == 0 ? 6 : 14) * HOUR;
            queue.sitting(
                    opens, opens + 6 * HOUR, queue.exponential(300 / (0.8 * queue.servers)), queue.exponential(300));
        }
        Fit fit = byClock(queue);
        assertThat(fit.fewestServers()).hasValue(2);
        assertThat(fit.mostServers()).hasValue(8);
        assertThat(fit.levels()).extracting(FittedLevel::servers).containsExactly(5);
        assertThat(fit.levels().get(0).rate().mean()).isCloseTo(1 / 300.0, withinPercentage(2));
        assertThat(fit.warnings()).contains(Warning.SERVERS_VARY);
    }

    @Test
    void aSlowAfternoonIsNoLevel() {
        Queues queue = new Queues(7);
        for (int shift = 0; shift < 80; shift++) {
            double opens = Math.floorDiv(shift, 2) * DAY + (shift % 2 == 0 ? 6 : 14) * HOUR;
            queue.sitting(opens, opens + 6 * HOUR, queue.exponential(100), queue.exponential(shift % 2 == 0 ? 50 : 85));
        }
        assertThat(byClock(queue).levels()).hasSize(1);
    }

    @Test
    void steadyServiceIsNoChangeOfSpeed() {
        Queues queue = new Queues(8);
        assertThat(queue.sitting(0, 10_000, queue.exponential(1.25), () -> 1)
                        .fit()
                        .levels())
                .hasSize(1);
    }
}
