package dev.balk.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A spread, a threshold or neither, as the choices show. */
class JoiningTest {
    static Stream<Game> spreads() {
        return Stream.of(
                Game.of(5, SimulatedLogs.servers(4), Reward.lognormal(2, 0.5)).withAbandonAfter(4),
                Game.of(3, Service.of(2).above(5, 4), Reward.gamma(3, 0.3)));
    }

    @ParameterizedTest
    @MethodSource("spreads")
    void theIntervalsCoverASpread(Game game) {
        SimulatedLogs logs = SimulatedLogs.of(game, 3_000);
        int covered = 0;
        for (int seed = 0; seed < 12; seed++) {
            Fit fit = logs.fit(seed);
            Spread spread = fit.spread().orElseThrow();
            covered += spread.mean().contains(game.rewards().mean().doubleValue()) ? 1 : 0;
            covered += spread.cv().contains(game.rewards().cv().doubleValue()) ? 1 : 0;
            assertThat(spread.mean().high() / spread.mean().low()).isLessThan(1.5);
            assertThat(fit.equilibrium()).isEqualTo(Answer.YES);
            assertThat(fit.warnings()).isEmpty();
        }
        // Of 24 intervals at 95%, five miss with a chance of about 1%.
        assertThat(covered).isGreaterThan(19);
    }

    @Test
    void balksThatRiseInAStraightLineAreAUniformSpread() {
        // One who sees n expects n + 1, so this is a patience from 1 to 8.
        Queues queue = new Queues(9);
        queue.joins = seen -> 1 - seen / 7.0;
        Fit fit = queue.markovian(10_000, 2, 1).fit();
        assertThat(fit.model().rewards().distribution()).contains(Reward.Distribution.UNIFORM);
        assertThat(fit.spread().orElseThrow().mean().contains(4.5)).isTrue();
        assertThat(fit.threshold().orElseThrow().mean()).isEqualTo(4);
        assertThat(fit.game().reward().doubleValue()).isBetween(4.0, 5.0);
        assertThat(Solver.standard().solve(fit.model()).equilibria())
                .extracting(each -> Measures.of(fit.model(), each.strategy()).balkFraction())
                .singleElement()
                .satisfies(
                        balks -> assertThat(balks).isCloseTo(fit.predicted().balkFraction(), withinPercentage(1e-3)));
    }

    @Test
    void saysWhenNoSpreadHasTheObservedChoicesAsAnEquilibrium() {
        Queues queue = new Queues(1);
        queue.joins = seen -> seen == 2 ? 0.3 : 1 - seen / 9.0;
        Fit fit = queue.markovian(5_000, 2, 1).fit();
        assertThat(fit.spread()).isPresent();
        assertThat(fit.warnings()).contains(Warning.NOT_AN_EQUILIBRIUM);
    }

    @Test
    void aThresholdWithSlipsIsNoSpread() {
        Queues queue = new Queues(2);
        queue.joins = seen -> seen < 5 ? 0.95 : 0.05;
        Fit fit = queue.markovian(5_000, 1, 1).fit();
        assertThat(fit.spread()).isEmpty();
        assertThat(fit.threshold().orElseThrow().mean()).isEqualTo(5);
        assertThat(fit.warnings()).containsExactly(Warning.NO_COMMON_THRESHOLD);
    }

    @Test
    void balksAtAnyCountOnlyThinTheArrivals() {
        Queues queue = new Queues(3);
        queue.joins = seen -> 0.4;
        Fit fit = queue.markovian(10_000, 1.5, 1).fit();
        assertThat(fit.model().everyoneJoins()).isTrue();
        assertThat(fit.arrivalRate().mean()).isCloseTo(1.5, withinPercentage(3));
        assertThat(fit.model().arrivalRate().doubleValue()).isCloseTo(0.6, withinPercentage(3));
        assertThat(fit.warnings()).containsExactly(Warning.NO_COMMON_THRESHOLD);
    }

    @Test
    void whereNobodyBalksNeitherGameTurnsAnybodyAway() {
        Fit fit = new Queues(4).markovian(500, 0.8, 1).fit();
        double spare = fit.model().service().finalCapacity().doubleValue()
                - fit.model().arrivalRate().doubleValue();
        assertThat(fit.model().everyoneJoins()).isTrue();
        assertThat(fit.predictedMeanTime()).isCloseTo(1 / spare, withinPercentage(1e-5));
        List<Equilibrium> equilibria = Solver.standard().solve(fit.game()).equilibria();
        assertThat(equilibria).extracting(Equilibrium::strategy).containsExactly(fit.strategy());
        assertThat(Measures.of(fit.game(), fit.strategy()).balkFraction()).isLessThan(1e-9);
    }

    @Test
    void theTopOfARushIsNoThresholdHoweverOftenItComes() {
        for (int rushes : new int[] {1, 20}) {
            Queues queue = new Queues(5);
            Visits.Builder visits = Visits.builder();
            for (int rush = 0; rush < rushes; rush++) {
                // A coach brings 30 before the desk has finished with the first.
                double now = 100 * rush;
                double free = now;
                for (int i = 0; i < 30; i++) {
                    double end = free + (i == 0 ? 20 : queue.exponential(1).getAsDouble());
                    visits.served(now, free, end);
                    free = end;
                    now += queue.exponential(0.1).getAsDouble();
                }
                visits.served(100 * rush + 99, 100 * rush + 99, 100 * rush + 99.5);
            }
            Fit fit = Estimator.standard().withGap(100).fit(visits.build());
            assertThat(fit.threshold()).isEmpty();
        }
    }
}
