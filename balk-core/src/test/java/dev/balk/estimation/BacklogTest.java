package dev.balk.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTest {
    private static final int SITTINGS = 60;

    /** Sittings of 25 mean services at a load of 85%, each with some unrecorded customers first and servers who open late. */
    private static Fit fit(int servers, int unseen, double opens, double ring, boolean starts) {
        SplittableRandom random = new SplittableRandom(1);
        Visits.Builder visits = Visits.builder();
        for (int sitting = 0; sitting < SITTINGS; sitting++) {
            double now = 1_000 * sitting;
            double[] free = new double[servers];
            Arrays.fill(free, now + opens);
            for (int i = 0; now < 1_000 * sitting + 25; i++) {
                now += i < unseen ? 0 : random.nextExponential() / (0.85 * servers);
                Arrays.sort(free);
                double start = Math.max(now, free[0]) + ring;
                free[0] = start + (1 - ring) * random.nextExponential();
                if (i >= unseen && starts) {
                    visits.served(now, start, free[0]);
                } else if (i >= unseen) {
                    visits.served(now, free[0]);
                }
            }
        }
        return Estimator.standard().fit(visits.build());
    }

    @ParameterizedTest
    @CsvSource({
        "1, 10, 0, true",
        "4, 30, 0, true",
        "12, 40, 0, true",
        "1, 0, 8, true",
        "4, 0, 8, true",
        "1, 20, 0, false"
    })
    void theServiceIsFittedOnceTheBacklogIsOver(int servers, int unseen, double opens, boolean starts) {
        Fit fit = fit(servers, unseen, opens, 0, starts);
        assertThat(fit.backlogs()).isGreaterThan(SITTINGS - 5);
        assertThat(fit.levels()).extracting(FittedLevel::servers).containsExactly(servers);
        assertThat(fit.levels().get(0).rate().mean()).isCloseTo(1, withinPercentage(6));
        assertThat(fit.arrivalRate().mean()).isCloseTo(0.85 * servers, withinPercentage(6));
        assertThat(fit.threshold()).isEmpty();
    }

    @Test
    void customersInServiceUnseenAreABacklogThoughNobodyIsInLine() {
        Fit fit = fit(12, 9, 0, 0, true);
        assertThat(fit.backlogs()).isGreaterThan(SITTINGS / 3);
        assertThat(fit.levels()).extracting(FittedLevel::servers).containsExactly(12);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, true", "4, 0, true", "1, 0.4, true", "4, 0.2, true", "1, 0, false", "4, 0, false"})
    void sittingsThatStartEmptyHaveNoneEvenIfATelephoneRings(int servers, double ring, boolean starts) {
        assertThat(fit(servers, 0, 0, ring, starts).backlogs()).isZero();
    }

    @Test
    void allWhoCameBeforeTheServerStillGiveTheArrivalRate() {
        Visits.Builder visits = Visits.builder();
        for (int i = 0; i < 5; i++) {
            visits.served(i, 20 + 2 * i, 22 + 2 * i);
        }
        Fit fit = Estimator.standard().fit(visits.build());
        assertThat(fit.customers()).isEqualTo(5);
        assertThat(fit.backlogTime()).isEqualTo(20);
        assertThat(fit.arrivalRate().mean()).isEqualTo(1);
        assertThat(fit.levels().get(0).rate().mean()).isEqualTo(0.5);
    }
}
