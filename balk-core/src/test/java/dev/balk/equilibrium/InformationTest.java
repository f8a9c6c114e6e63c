package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.LimitException;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.RandomGames;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class InformationTest {
    private static final Solver SOLVER = Solver.standard();

    private static Game unseen(Number arrivalRate, Service service, Number reward) {
        return Game.of(arrivalRate, service, reward).withInformation(Information.NONE);
    }

    private static Strategy join(Number... probabilities) {
        return Strategy.join(List.of(probabilities));
    }

    @Test
    void anUnseenQueueIsJoinedAtEdelsonAndHildebrandsRate() {
        // The stay is 1/(μ − x), so x = μ − 1/r, however fast the arrivals.
        Solution solution = SOLVER.solve(unseen(1000, Service.of(2), 4));

        assertThat(solution.complete()).isTrue();
        assertThat(solution.equilibria()).map(Equilibrium::probability).containsExactly(1.75 / 1000);
        assertThat(SOLVER.solve(unseen(1.75, Service.of(2), 4)).toString()).isEqualTo("[pure 1 (borderline)]");
        assertThat(SOLVER.solve(unseen(1, Service.of(2), 0.5)).toString()).isEqualTo("[pure 0 (borderline)]");
    }

    @Test
    void aDoubleRootIsOneBorderlineEquilibrium() {
        Service service = Service.ofRates(List.of(1, 4));
        // The stay is 16/((4 − x)(4 + 3x)), which is least at x = 4/3, where it is 3/4.
        assertThat(SOLVER.solve(unseen(2, service, 0.75)).equilibria())
                .map(found -> found.stability() + " " + (float) found.threshold())
                .containsExactly("STABLE 0.0", "BORDERLINE 0.6666667");
        BigFraction nudge = Rationals.of(1e-45);
        assertThat(SOLVER.solve(unseen(2, service, Rationals.of(0.75).add(nudge)))
                        .equilibria())
                .map(Equilibrium::stability)
                .containsExactly(Stability.STABLE, Stability.UNSTABLE, Stability.STABLE);
        assertThat(SOLVER.solve(unseen(2, service, Rationals.of(0.75).subtract(nudge)))
                        .equilibria())
                .hasSize(1);
    }

    @Test
    void threeSpeedsCanGiveFiveEquilibria() {
        Game game = unseen(400, Service.of(1).above(20, 20).above(400, 380), 3);
        Solution solution = SOLVER.solve(game);

        assertThat(solution.equilibria())
                .hasSize(5)
                .allSatisfy(found -> assertThat(
                                Measures.of(game, found.strategy()).meanTime().orElseThrow())
                        .isCloseTo(3, within(1e-9)));
        assertThat(solution.equilibria()).map(solution::isTrap).containsExactly(true, false, true, false, false);
    }

    @Test
    void anEndlessQueueHasAGeometricTailAndAnExponentialStay() {
        Game game = unseen(3, Service.of(2), 1);
        Measures measures = Measures.of(game, join(0.5));

        assertThat(measures.stationary()).containsExactly(0.25);
        assertThat(measures.tail().orElseThrow().mass()).isEqualTo(0.75);
        assertThat(measures.tail().orElseThrow().ratio()).isEqualTo(0.75);
        assertThat(measures.balkFraction()).isEqualTo(0.5);
        assertThat(SOLVER.delays(game, join(0.5)).allExactly()).containsExactly(BigFraction.of(2));
        assertThat(SOLVER.delays(game, join(0.5)).timeInSystem().withinProbability(3))
                .isCloseTo(1 - Math.exp(-1.5), within(1e-8));
        assertThat(SOLVER.delays(game, join(0.666666)).timeInSystem().quantile(0.5))
                .isCloseTo(Math.log(2) / 2e-6, withinPercentage(1e-5));
    }

    @Test
    void theStayInAnEndlessQueueMatchesALongCappedOne() {
        RandomGames random = new RandomGames(9);
        for (int trial = 0; trial < 25; trial++) {
            Game full = random.general();
            full = full.withArrivalRate(
                    full.service().finalCapacity().multiply(3).divide(4));
            Game game = full.withInformation(random.partial());
            Strategy all = Strategy.join(Collections.nCopies(game.ranges().size(), 1));
            TimeInSystem capped = SOLVER.delays(full, Strategy.threshold(150)).timeInSystem();

            assertThat(SOLVER.delays(game, all).timeInSystem().withinProbability(capped.mean()))
                    .as("%s", game)
                    .isCloseTo(capped.withinProbability(capped.mean()), within(1e-8));
            assertThat(SOLVER.delays(game, all).onJoining(1))
                    .isCloseTo(SOLVER.delays(full, Strategy.threshold(150)).onJoining(1), within(1e-12));
        }
    }

    @Test
    void underHeavyLoadEquilibriaLieAtTinyProbabilities() {
        Game game = Game.of(1000, Service.of(0.5).above(3, 1.5), 3.5)
                .withInformation(Information.announceAbove(List.of(3)));

        assertThat(SOLVER.check(game, join(0.0015, 0)).equilibrium()).isEqualTo(Answer.YES);
        assertThat(SOLVER.solve(game).equilibria())
                .map(Equilibrium::stability)
                .containsExactly(Stability.STABLE, Stability.UNSTABLE, Stability.STABLE);
        assertThat(SOLVER.solve(game).equilibria().get(1).probability()).isCloseTo(0.0015, within(1e-12));
    }

    @Test
    void overloadIsNoEquilibriumAndHasNoMeasures() {
        Game game = unseen(2, Service.of(2), 100);
        Verdict verdict = SOLVER.check(game, join(1));

        assertThat(verdict.equilibrium()).isEqualTo(Answer.NO);
        assertThat(verdict.maxGain().orElseThrow()).isInfinite();
        assertThat(Measures.exist(game, join(1))).isFalse();
        assertThatThrownBy(() -> Measures.of(game, join(1))).hasMessageContaining("grows for ever");
        assertThat(SOLVER.curve(game, 0, 1, 0.5))
                .map(CurvePoint::delay)
                .containsExactly(0.0, 1.0, Double.POSITIVE_INFINITY);
    }

    @Test
    void anEquilibriumThatIsNoThresholdPassesTheCheck() {
        Service standby =
                Service.ofLevels(List.of(Level.of(1), Level.of(1).withAbove(2).withServers(6)));
        Game game = Game.of(1, standby, 1.3).withInformation(Information.LEVEL);

        assertThat(SOLVER.check(game, join(0.753, 1), 1e-3).equilibrium()).isEqualTo(Answer.YES);
        assertThat(SOLVER.check(game, join(0.6, 1), 1e-3).equilibrium()).isEqualTo(Answer.NO);
        assertThat(SOLVER.check(game, join(0.753, 0.9)).deviation()).hasValueSatisfying(best -> {
            assertThat(best.range()).hasValue(1);
            assertThat(best.seen()).isEqualTo(3);
        });
        assertThat(SOLVER.check(game, join(0.6, 1)).subgamePerfect()).isEqualTo(Answer.NOT_APPLICABLE);
    }

    @Test
    void refusesWhatDoesNotFit() {
        Game told = Cases.PAPER.withInformation(Information.LEVEL);
        Game function = unseen(1, Service.ofFunction(m -> 2, 2), 1);

        assertThatThrownBy(() -> SOLVER.check(told, join(1))).hasMessageContaining("2 ranges");
        assertThatThrownBy(() -> SOLVER.curve(told, 0, 3, 1)).hasMessageContaining("at most 2");
        assertThatThrownBy(() -> SOLVER.solve(function)).hasMessageContaining("last level");
        assertThatThrownBy(() -> SOLVER.solve(told.withInformation(Information.announceAbove(List.of(5000)))))
                .isInstanceOf(LimitException.class);
    }
}
