package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.chain.ThresholdModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.ErraticGames;
import dev.balk.testing.PlainGains;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Seeded games whose service rises and falls. A longer run takes {@code -Dshapes.games}. */
class OtherShapesPropertiesTest {
    private static final Solver SOLVER = Solver.standard().withOtherShapes(OtherShapes.ALWAYS);
    private static final int STARTS = 60;
    private static final List<Solution> SOLVED = solved();

    private static List<Solution> solved() {
        ErraticGames random = new ErraticGames(Long.getLong("shapes.seed", 2));
        return IntStream.range(0, Integer.getInteger("shapes.games", 200))
                .mapToObj(i -> SOLVER.solve(i % 2 == 0 ? random.byCount() : random.byRange()))
                .toList();
    }

    @Test
    void everyResultPassesAnIndependentCheck() {
        int checked = 0;
        for (Solution solution : SOLVED) {
            Game game = solution.game();
            for (Equilibrium other : solution.otherEquilibria()) {
                Strategy strategy =
                        (other.kind() == Equilibrium.Kind.INTERVAL ? other.withProbability(0.3) : other).strategy();
                assertThat(SOLVER.check(game, strategy, 1e-9).equilibrium()).isEqualTo(Answer.YES);
                if (QueueModels.withThresholds(game)
                                .averages(List.of(strategy))
                                .get(0)
                                .tailRatio()
                                .orElse(0)
                        < 0.95) {
                    PlainGains.assertContent(game, strategy);
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(10);
    }

    @Test
    void everyGameHasOneAndNoneIsListedTwice() {
        for (Solution solution : SOLVED) {
            assertThat(all(solution)).as("%s", solution.game()).isNotEmpty();
            assertThat(solution.otherSearch()).as("%s", solution.game()).isEqualTo(OtherSearch.FINISHED);
            assertThat(solution.otherEquilibria().stream()
                            .map(other -> Measures.of(solution.game(), other.strategy())
                                    .throughput()))
                    .isSorted();
            for (Equilibrium other : solution.otherEquilibria()) {
                assertThat(all(solution))
                        .filteredOn(each ->
                                each.indifferent().equals(other.indifferent()) && covers(each, other.strategy()))
                        .containsExactly(other);
            }
        }
    }

    @Test
    void newtonsMethodFromRandomStartsFindsNoOther() {
        Random random = new Random(5);
        List<String> missed = new ArrayList<>();
        int mixedOthers = 0;
        for (Solution solution : SOLVED.stream().filter(Solution::complete).toList()) {
            ThresholdModel model = QueueModels.withThresholds(solution.game());
            Work work = Cases.work(1);
            for (int start = 0; start < STARTS && model.choices() > 0; start++) {
                Strategy root = newton(p -> model.gains(p, work), start(model.choices(), random))
                        .orElse(null);
                if (root != null && all(solution).stream().noneMatch(each -> covers(each, root))) {
                    missed.add(root + " with " + solution.coverage() + " in " + solution.game());
                    break;
                }
                mixedOthers += root != null && root.asThreshold().isEmpty() ? 1 : 0;
            }
        }
        assertThat(missed).isEmpty();
        assertThat(mixedOthers).isGreaterThan(50);
    }

    private static List<Equilibrium> all(Solution solution) {
        return Stream.concat(solution.equilibria().stream(), solution.otherEquilibria().stream())
                .toList();
    }

    private static int place(Signal signal) {
        return signal.count().isEmpty() && signal.range().isEmpty()
                ? signal.situation().level().orElseThrow() - 1
                : signal.index();
    }

    /** Whether they agree on every signal that a strategy meets. */
    private static boolean covers(Equilibrium equilibrium, Strategy strategy) {
        return IntStream.rangeClosed(0, strategy.cap()).allMatch(s -> {
            double probability = strategy.probability(s).doubleValue();
            return equilibrium.indifferent().stream().anyMatch(signal -> place(signal) == s)
                    || Math.abs(equilibrium.strategy().probability(s).doubleValue() - probability)
                            <= 1e-5 * probability;
        });
    }

    /** Ones up to some signal, and up to three signals that mix, some of them very little. */
    private static double[] start(int size, Random random) {
        int ones = random.nextInt(Math.min(size, 10) + 1);
        double[] start =
                IntStream.range(0, size).mapToDouble(s -> s < ones ? 1 : 0).toArray();
        random.ints(1 + random.nextInt(3), 0, Math.min(size, ones + 2))
                .forEach(s -> start[s] = Math.pow(random.nextDouble(), random.nextBoolean() ? 1 : 8));
        return start;
    }

    /** Keeps the signals that mix. A root counts only if it is a simple one, and all the rest are strictly content. */
    private static Optional<Strategy> newton(UnaryOperator<double[]> gains, double[] p) {
        int[] mixing =
                IntStream.range(0, p.length).filter(s -> p[s] > 0 && p[s] < 1).toArray();
        for (int step = 0; step < 25; step++) {
            double[] here = gains.apply(p);
            DMatrixRMaj inverse = new DMatrixRMaj(mixing.length, mixing.length);
            for (int j = 0; j < mixing.length; j++) {
                double[] less = p.clone();
                less[mixing[j]] *= 1 - 1e-6;
                double[] there = gains.apply(less);
                for (int i = 0; i < mixing.length; i++) {
                    inverse.set(i, j, (here[mixing[i]] - there[mixing[i]]) / 1e-6);
                }
            }
            if (!CommonOps_DDRM.invert(inverse) || !(CommonOps_DDRM.elementMaxAbs(inverse) < 1e5)) {
                break;
            }
            DMatrixRMaj own = new DMatrixRMaj(
                    Arrays.stream(mixing).mapToDouble(s -> here[s]).toArray());
            DMatrixRMaj back = CommonOps_DDRM.mult(inverse, own, null);
            if (!Arrays.stream(back.getData()).allMatch(Double::isFinite)) {
                break;
            }
            if (CommonOps_DDRM.elementMaxAbs(back) < 1e-9) {
                return Optional.of(Strategy.join(Arrays.stream(p).boxed().toList()))
                        .filter(root -> IntStream.range(0, p.length)
                                .allMatch(s ->
                                        p[s] == 0 ? here[s] < -1e-9 : p[s] == 1 ? here[s] > 1e-9 : p[s] < 1 - 1e-6));
            }
            for (int j = 0; j < mixing.length; j++) {
                double moved = p[mixing[j]] * Math.exp(Math.max(-2, Math.min(2, -back.get(j))));
                p[mixing[j]] = Math.min(moved, (1 + p[mixing[j]]) / 2);
            }
        }
        return Optional.empty();
    }
}
