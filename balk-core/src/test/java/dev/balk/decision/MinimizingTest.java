package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.balk.equilibrium.Solver;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MinimizingTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);
    private static final int ROOM = 14;
    private static final int STANDBY = 8;

    /** The mean servers, the cost and the share turned away, from the balance of a birth and death chain. */
    private static double[] byBalance(double arrivals, int servers, int above) {
        double weight = 1;
        double total = 0;
        double high = 0;
        for (int count = 0; count <= ROOM; count++) {
            weight *= count == 0 ? 1 : arrivals / Math.min(count, count > above ? STANDBY : servers);
            total += weight;
            high += count > above ? weight : 0;
        }
        high /= total;
        double onDuty = servers * (1 - high) + STANDBY * high;
        return new double[] {onDuty, onDuty + 6 * high, weight / total};
    }

    @ParameterizedTest
    @EnumSource
    void findsTheLeastThatMeetsARequirement(Expense expense) {
        Random random = new Random(17);
        int solved = 0;
        for (int trial = 0; trial < 8; trial++) {
            double arrivals = (20 + random.nextInt(40)) / 10.0;
            double most = (1 + random.nextInt(30)) / 1000.0;
            double least = Double.POSITIVE_INFINITY;
            int feasible = 0;
            for (int servers = 1; servers <= 6; servers++) {
                for (int above = 6; above <= 11; above++) {
                    double[] exact = byBalance(arrivals, servers, above);
                    if (exact[2] <= most) {
                        feasible++;
                        least = Math.min(least, exact[expense == Expense.SERVERS ? 0 : 1]);
                    }
                }
            }

            Ranking ranking = Optimizer.minimizing(expense)
                    .withRequirement(Requirement.measureAtMost("balkFraction", QueueMeasures::balkFraction, most))
                    .optimize(
                            Sweep.of(List.of(Axis.range("servers", 1, 6, 1), Axis.range("above", 6, 11, 1)), values -> {
                                Level first =
                                        Level.of(1).withServers(values.get(0).intValue());
                                Level second = first.next(values.get(1).intValue())
                                        .withServers(STANDBY)
                                        .withCost(6);
                                return Game.of(arrivals, Service.ofLevels(List.of(first, second)), Reward.NONE)
                                        .withRoom(ROOM)
                                        .withCapacityCost(1);
                            }),
                            SOLVER);

            assertThat(ranking.feasible()).isEqualTo(feasible);
            assertThat(ranking.neverMet()).hasSize(feasible == 0 ? 1 : 0);
            if (feasible > 0) {
                solved++;
                assertThat(ranking.best().orElseThrow().objective()).isCloseTo(least, within(1e-10));
                assertThat(ranking.runnersUp().stream().map(Policy::objective).toList())
                        .isSorted();
            }
        }
        assertThat(solved).isGreaterThan(4);
    }

    // In the clinic's trap, threshold 4, the one nurse is all that is paid for, and 61% of patients leave.
    @Test
    void theWorstIsTheDearestAndTheBestIsTheCheapestThatMeetsTheRequirements() {
        Level nurse = Level.of(4);
        Game clinic = Game.of(10, Service.ofLevels(List.of(nurse, nurse.next(8).withServers(4))), 1.125);
        Optimizer worst = Optimizer.minimizing(Expense.SERVERS);
        Optimizer best = worst.withAssumption(Assumption.BEST);
        Requirement few = Requirement.measureAtMost("balkFraction", QueueMeasures::balkFraction, 0.1);

        Policy dearest = worst.judge(clinic, SOLVER).orElseThrow();
        Policy served = best.withRequirement(few).judge(clinic, SOLVER).orElseThrow();

        assertThat(dearest.objective()).isGreaterThan(2);
        assertThat(dearest.objectiveOtherwise()).isCloseTo(1, within(1e-12));
        assertThat(best.judge(clinic, SOLVER)
                        .orElseThrow()
                        .outcome()
                        .equilibrium()
                        .threshold())
                .isEqualTo(4);
        assertThat(served.violations()).isEmpty();
        assertThat(served.objective()).isGreaterThan(2);
        assertThat(worst.withRequirement(few)
                        .judge(clinic, SOLVER)
                        .orElseThrow()
                        .violations())
                .hasSize(1);
    }

    @Test
    void hasAnExpenseOrAnObjective() {
        assertThat(Optimizer.minimizing(Expense.COST).expense()).contains(Expense.COST);
        assertThat(Optimizer.maximizing(Objective.PROFIT).expense()).isEmpty();
        assertThatIllegalStateException().isThrownBy(Optimizer.minimizing(Expense.COST)::objective);
    }
}
