package dev.balk.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.estimation.numerics.Confidence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small records, worked out by hand. */
class CountingTest {
    private static final Estimator ESTIMATOR = Estimator.standard();

    private static Visits.Builder three() {
        return Visits.builder().served(0, 0, 2).served(1, 2, 5).served(6, 6, 7);
    }

    @Test
    void visitsDoNotShowWhatTheirBuilderIsGivenLater() {
        Visits.Builder builder = three();
        Visits visits = builder.build();
        builder.balked(9);

        assertThat(visits.arrival(2)).isEqualTo(6);
        assertThatThrownBy(() -> visits.arrival(3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> visits.balked(3)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void talliesTimeJoinsAndDeparturesAtEachCount() {
        Fit fit = ESTIMATOR.fit(three().build());
        assertThat(fit.states()).extracting(State::time).containsExactly(1.0, 5.0, 1.0);
        assertThat(fit.states()).extracting(State::joins).containsExactly(2, 1, 0);
        assertThat(fit.states()).extracting(State::departures).containsExactly(0, 2, 1);
        assertThat(fit.meanTime()).isCloseTo(7 / 3.0, within(1e-14));
        assertThat(fit.meanWait().orElseThrow()).isCloseTo(1 / 3.0, within(1e-14));
        // Two arrivals were waited for over six units, and three services took six.
        assertThat(fit.arrivalRate().mean()).isEqualTo(2 / 6.0);
        assertThat(fit.levels().get(0).rate().mean()).isEqualTo(0.5);
        assertThat(fit.patience().from()).isCloseTo(4, within(1e-12));
        assertThat(fit.patience().to()).isEmpty();
        assertThat(fit.warnings()).contains(Warning.LITTLE_DATA);
    }

    @Test
    void intervalsAreThoseOfThePublishedTables() {
        // Garwood's limits for 3 events, and Clopper and Pearson's for 3 in 10.
        assertThat(Confidence.rate(3, 1).low()).isCloseTo(0.6187, within(1e-4));
        assertThat(Confidence.rate(3, 1).high()).isCloseTo(8.7673, within(1e-4));
        assertThat(Confidence.share(3, 7).low()).isCloseTo(0.0667, within(1e-4));
        assertThat(Confidence.share(3, 7).high()).isCloseTo(0.6525, within(1e-4));
    }

    @Test
    void equalTimesGiveTheSameCountsInAnyOrder() {
        List<double[]> rows = new ArrayList<>(List.of(
                new double[] {0, 0, 2},
                new double[] {0, 2, 3},
                new double[] {2, 3, 4},
                new double[] {2, 2, 2},
                new double[] {4, 4, 4},
                new double[] {4, 4, 6}));
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            Collections.shuffle(rows, random);
            Visits.Builder visits = Visits.builder();
            rows.forEach(row -> visits.served(row[0], row[1], row[2]));
            List<State> states = ESTIMATOR.fit(visits.build()).states();
            assertThat(states).extracting(State::time).containsExactly(0.0, 3.0, 3.0);
            assertThat(states).extracting(State::joins).containsExactly(3, 3, 0);
            assertThat(states).extracting(State::departures).containsExactly(0, 3, 3);
        }
    }

    @Test
    void oneWhoBalksAsAnotherLeavesSawTheLongerQueue() {
        Fit fit = ESTIMATOR.fit(three().balked(2).build());
        assertThat(fit.states()).extracting(State::balks).containsExactly(0, 0, 1);
        assertThat(fit.threshold().orElseThrow().mean()).isEqualTo(2);
    }

    @Test
    void aHangUpTakesRoomButIsNoService() {
        Fit fit = ESTIMATOR.fit(three().hungUp(3, 4).build());
        assertThat(fit.hungUp()).isEqualTo(1);
        assertThat(fit.states()).extracting(State::time).containsExactly(1.0, 4.0, 2.0);
        assertThat(fit.states()).extracting(State::hangUps).containsExactly(0, 0, 1);
        assertThat(fit.levels().get(0).rate().mean()).isEqualTo(0.5);
        assertThat(fit.meanTime()).isCloseTo(7 / 3.0, within(1e-14));
        // One who was served waited 1, and so did the one who gave up.
        assertThat(fit.abandonAfter().orElseThrow().mean()).isEqualTo(2);
        assertThat(fit.warnings()).doesNotContain(Warning.HANG_UPS);
    }

    @Test
    void oneStillWaitingIsNoBalkAndOneWhoWasPassedIsLeftOut() {
        Fit fit = ESTIMATOR.fit(three().stillPresent(6.5).stillPresent(3).build());
        assertThat(fit.stillPresent()).isEqualTo(1);
        assertThat(fit.balked()).isZero();
        assertThat(fit.skipReason(3)).isEmpty();
        assertThat(fit.skipReason(4)).contains(SkipReason.NO_DEPARTURE);
        assertThat(fit.states()).extracting(State::time).containsExactly(1.0, 4.5, 1.5);
        assertThat(fit.patience().to()).isEmpty();
    }

    @Test
    void thoseWhoCameBeforeAWindowStillTakeUpRoom() {
        Window window = Window.union(List.of(Window.between(3, 6.5), Window.between(0.5, 4)));
        Fit fit = ESTIMATOR.withWindow(window).fit(three().build());
        assertThat(fit.skipReason(0)).contains(SkipReason.OUTSIDE_WINDOW);
        assertThat(fit.customers()).isEqualTo(2);
        assertThat(fit.states()).extracting(State::time).containsExactly(1.0, 4.0, 1.0);
        assertThat(fit.states()).extracting(State::joins).containsExactly(1, 1, 0);
    }

    @Test
    void aStatedGapIsNotIdleTime() {
        Fit fit = ESTIMATOR.withGap(0.5).fit(three().build());
        assertThat(fit.sittings()).isEqualTo(2);
        assertThat(fit.states().get(0).time()).isZero();
    }

    @Test
    void aMistypedHourIsLeftOutUnlessKept() {
        Visits.Builder visits = Visits.builder();
        for (int i = 0; i < 20; i++) {
            visits.served(100 * i, 100 * i, 100 * i + 30 + i + (i == 7 ? 3_600 : 0));
        }
        Estimator clock = ESTIMATOR.withClockTimes().withServers(1);
        assertThat(clock.fit(visits.build()).skipReason(7)).contains(SkipReason.OUTLIER);
        assertThat(clock.fit(visits.build()).customers()).isEqualTo(19);
        assertThat(clock.withOutliersKept().fit(visits.build()).customers()).isEqualTo(20);
    }

    @Test
    void refusesWhatShowsNoRate() {
        assertThatThrownBy(() -> ESTIMATOR.fit(Visits.builder().build())).hasMessageContaining("no service rate");
        assertThatThrownBy(() -> ESTIMATOR.fit(Visits.builder().served(0, 0, 1).build()))
                .hasMessageContaining("no arrival rate");
        assertThatThrownBy(() -> Visits.builder().served(2, 1, 3)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Visits.builder().balked(Double.NaN)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Visits.builder().served(1, Double.NaN, 3)).isInstanceOf(InputException.class);
        Visits.Builder crowd = Visits.builder();
        for (int i = 0; i <= 20_000; i++) {
            crowd.served(i, 1e6);
        }
        assertThatThrownBy(() -> ESTIMATOR.fit(crowd.build())).isInstanceOf(LimitException.class);
    }

    @Test
    void anyTinyRecordIsFittedOrRefusedWithAReason() {
        Random random = new Random(2);
        int fitted = 0;
        for (int round = 0; round < 3_000; round++) {
            Visits.Builder visits = Visits.builder();
            int size = 1 + random.nextInt(9);
            for (int i = 0; i < size; i++) {
                int arrival = random.nextInt(8);
                int start = arrival + random.nextInt(2);
                switch (random.nextInt(10)) {
                    case 0 -> visits.balked(arrival);
                    case 1 -> visits.hungUp(arrival, arrival + random.nextInt(3));
                    case 2 -> visits.stillPresent(arrival);
                    case 3 -> visits.stillPresent(arrival, start);
                    case 4, 5 -> visits.served(arrival, arrival + random.nextInt(4));
                    default -> visits.served(arrival, start, start + random.nextInt(4));
                }
            }
            Estimator estimator = round % 3 == 0 ? ESTIMATOR.withWindow(Window.between(2, 7)) : ESTIMATOR;
            try {
                Fit fit = estimator.fit(visits.build());
                long omitted = IntStream.range(0, size)
                        .filter(visit -> fit.skipReason(visit).isPresent())
                        .count();
                assertThat(fit.customers() + omitted).isEqualTo(size);
                assertThat(fit.game().reward().doubleValue())
                        .isBetween(fit.patience().from(), fit.patience().to().orElse(Double.MAX_VALUE));
                fitted++;
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("Give a longer record");
            }
        }
        assertThat(fitted).isGreaterThan(1_500);
    }
}
