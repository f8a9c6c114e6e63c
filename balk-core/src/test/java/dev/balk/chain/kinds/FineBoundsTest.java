package dev.balk.chain.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.Progress;
import dev.balk.chain.Steps;
import dev.balk.chain.ThresholdModel;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.numeric.Sign;
import dev.balk.testing.Oracle;
import dev.balk.testing.PlainGains;
import dev.balk.testing.RandomGames;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FineBoundsTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    @Test
    void neverClaimASideInABoxThatHoldsARoot() {
        RandomGames random = new RandomGames(61);
        int claims = 0;
        for (int trial = 0; trial < 240; trial++) {
            Game drawn = trial % 2 == 0 ? random.general() : random.standby();
            int end = 2 + random.below(5);
            boolean ranges = trial % 5 == 0;
            Game shown = ranges ? drawn.withInformation(Information.announceAbove(List.of(1, end))) : drawn;
            int step = ranges ? random.below(2) : end;
            double root = (1 + random.below(63)) / 64.0;
            Strategy there = QueueModels.withThresholds(shown).signals().threshold(step, BigFraction.from(root));
            double gain = PlainGains.of(shown, there, step + 1)[step];
            Game game = shown.withReward(shown.reward().doubleValue() - gain);
            ThresholdModel model = QueueModels.withThresholds(game);
            Steps.FineBounds bounds = model.steps(step + 1).fineBounds(step).orElseThrow();

            for (int i = 0; i < 12; i++) {
                double low = i == 0 ? 0 : random.below(1024) / 1024.0;
                double high = Math.min(1, low + Math.scalb(1.0, -random.below(12)));
                Sign side = bounds.throughout(low, high, () -> {});
                if (side != Sign.UNKNOWN) {
                    claims++;
                    // The gain changes side at the root, so the end nearer to it is the harder test.
                    BigFraction q = BigFraction.from(Math.max(low, Math.min(high, root)));
                    double plain = PlainGains.of(game, model.signals().threshold(step, q), step + 1)[step];
                    assertThat(side == Sign.ABOVE ? plain : -plain)
                            .as("%s, step %d, from %s to %s", game, step, low, high)
                            .isGreaterThan(-1e-12);
                }
                if (low < root
                        && root < high
                        && !model.under(there, new Work(1, Duration.ZERO, Progress.NONE))
                                .constant(step)) {
                    assertThat(side).as("%s around %s", game, root).isEqualTo(Sign.UNKNOWN);
                }
            }
        }
        assertThat(claims).isGreaterThan(600);
    }

    @Test
    void settleAStepThatLiesWithinRoundingOfATie() {
        Level slow = Level.of(0.5);
        Service service = Service.ofLevels(List.of(
                slow, slow.withAbove(2).withServers(3), slow.withAbove(5).withServers(2)));
        Game game = Game.of(1000, service, 14);

        Solution solution = SOLVER.solve(game);

        assertThat(solution.complete()).isTrue();
        assertThat(solution.equilibria()).map(Equilibrium::threshold).contains(14.0);
        for (int eighths = 1; eighths <= 8; eighths++) {
            BigFraction gain = game.reward().subtract(Oracle.stay(game, Strategy.threshold(13 + eighths / 8.0), 13));
            assertThat(gain.signum()).isPositive();
            assertThat(gain.doubleValue()).isLessThan(1e-14);
        }
    }

    // Whoever might have to wait stays longer than one service, though by as little as q^24.
    @Test
    void settleARangeWherePatienceIsExactlyOneService() {
        Level some = Level.of(1).withServers(18);
        Game game = Game.of(
                        43.5, Service.ofLevels(List.of(some, some.withAbove(4).withServers(29))), 1)
                .withInformation(Information.LEVEL);

        Solution solution = SOLVER.solve(game);

        assertThat(solution.complete()).isTrue();
        assertThat(solution.equilibria()).map(Equilibrium::threshold).containsExactly(0.0, 0.5, 1.0);
    }

    // Those who are told the second range can be served at once only while few of them join.
    @ParameterizedTest
    @CsvSource({"4, 3, 6, 0", "8, 20, 16, 3", "200, 100, 300, 0"})
    void settleItTooWhereStandbyServersStartInsideTheRange(int few, int above, int many, int told) {
        Level some = Level.of(1).withServers(few);
        Game game = Game.of(
                        5, Service.ofLevels(List.of(some, some.withAbove(above).withServers(many))), 1)
                .withInformation(Information.announceAbove(List.of(told)));

        Solution solution = SOLVER.solve(game);

        assertThat(solution.complete()).isTrue();
        assertThat(solution.equilibria()).map(Equilibrium::threshold).containsExactly(0.0, 0.5, 1.0);
    }
}
