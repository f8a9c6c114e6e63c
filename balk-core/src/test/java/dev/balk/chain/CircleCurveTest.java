package dev.balk.chain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.Progress;
import dev.balk.model.Game;
import dev.balk.model.Service;
import dev.balk.testing.RandomGames;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CircleCurveTest {
    private static Work work(int threads) {
        return new Work(threads, Duration.ZERO, Progress.NONE);
    }

    private static DelayCurve circle(Rates rates, int last, Kernel kernel, int threads) {
        return new CircleCurve(rates, 1, last, new TableCurve(rates, work(1)), kernel, work(threads));
    }

    @Test
    void agreesWithTheTableWithinAHundredthOfItsMargin() {
        RandomGames random = new RandomGames(8);
        for (int trial = 0; trial < Integer.getInteger("curveTrials", 600); trial++) {
            int last = 2 + random.below(trial % 25 == 0 ? 2500 : 400);
            assertAgrees(random.wide(last), last, 1 + last / 12);
        }
    }

    static Stream<Game> extremes() {
        return Stream.of(
                Game.of(1e50, Service.of(1e-50).above(100, 2e-50), 1),
                Game.of(1e-50, Service.of(1e49).above(100, 1e50), 1),
                Game.of(1, Service.of(1e-50).above(100, 1e50), 1),
                Game.of(1e50, Service.of(1e-50).above(1, 1e49), 1),
                Game.of(1, Service.of(1).above(1, 1.000000001), 1));
    }

    @ParameterizedTest
    @MethodSource("extremes")
    void holdsAtTheEndsOfTheRangeOfRates(Game game) {
        assertAgrees(game, 300, 7);
    }

    private static void assertAgrees(Game game, int last, int stride) {
        Rates rates = Rates.of(game, last + 1);
        DelayCurve circle = circle(rates, last, Kernel.best(), 2);
        DelayCurve tables = new TableCurve(rates, work(1));
        for (int n = 1 + (last - 1) % stride; n <= last; n += stride) {
            assertClose(circle.step(n - 1).apply(0.3), tables.step(n - 1).apply(0.3), game, n - 0.7);
            assertClose(circle.at(n), tables.at(n), game, n);
        }
    }

    private static void assertClose(Estimate actual, Estimate expected, Game game, double threshold) {
        assertThat(Math.abs(actual.value() - expected.value()))
                .as(() -> game + " at " + threshold)
                .isLessThan(actual.margin() / 100);
    }

    @Test
    void everyKernelAndThreadCountGivesTheSameBits() {
        assertThat(Kernel.best().name()).isEqualTo("vector kernel");
        RandomGames random = new RandomGames(9);
        for (int trial = 0; trial < 10; trial++) {
            int last = 300 + random.below(600);
            Rates rates = Rates.of(random.wide(last), last + 1);
            DelayCurve scalar = circle(rates, last, new ScalarKernel(), 1);
            DelayCurve vector = circle(rates, last, Kernel.best(), 3);
            for (int n = 1; n <= last; n++) {
                assertThat(vector.at(n)).isEqualTo(scalar.at(n));
            }
            assertThat(vector.step(last / 3).apply(0.5))
                    .isEqualTo(scalar.step(last / 3).apply(0.5));
        }
    }
}
