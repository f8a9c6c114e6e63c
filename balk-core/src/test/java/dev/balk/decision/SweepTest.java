package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import dev.balk.testing.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static final Solver SOLVER = Solver.standard().withThreads(3);
    private static final Game LARGER = Game.of(3, Service.of(2).above(230, 5), 85);

    private static List<SweepRow> rows(Sweep sweep, Solver solver) {
        List<SweepRow> rows = new ArrayList<>();
        sweep.run(solver, rows::add);
        return rows;
    }

    private static Sweep rewards(Game game, Axis axis) {
        return Sweep.of(List.of(axis), values -> game.withReward(values.get(0)));
    }

    @Test
    void stepsDoNotDriftAndTheFirstAxisIsOutermost() {
        Sweep sweep =
                Sweep.of(List.of(Axis.range("a", 0.3, 0.1, -0.1), Axis.of("b", List.of(7, 5))), values -> Cases.PAPER);

        assertThat(rows(sweep, SOLVER))
                .map(row ->
                        row.values().stream().map(Rationals::format).toList().toString())
                .containsExactly("[0.3, 7]", "[0.3, 5]", "[0.2, 7]", "[0.2, 5]", "[0.1, 7]", "[0.1, 5]");
        assertThat(Axis.range("a", 0, 1, 0.3).highest()).isEqualTo(BigFraction.of(9, 10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 3, 500})
    void aSharedCurveGivesWhatEachGameGivesAlone(double arrivalRate) {
        Game game = LARGER.withArrivalRate(arrivalRate);
        for (SweepRow row : rows(rewards(game, Axis.range("reward", 120, 40, -1.3)), SOLVER)) {
            assertThat(row.solution().orElseThrow().equilibria())
                    .as("%s", row.values())
                    .usingElementComparator((x, y) -> x.kind() == y.kind()
                                    && x.stability() == y.stability()
                                    && Math.abs(x.threshold() - y.threshold()) < 2e-9
                            ? 0
                            : 1)
                    .containsExactlyElementsOf(
                            SOLVER.solve(row.solution().orElseThrow().game()).equilibria());
        }
    }

    @Test
    void theCurveIsComputedOnce() {
        List<String> starts = new ArrayList<>();
        Solver watched = SOLVER.withProgress((stage, fraction) -> {
            if (stage.contains("curve") && fraction == 0) {
                starts.add(stage);
            }
        });

        assertThat(rows(rewards(LARGER, Axis.range("reward", 70, 90, 0.5)), watched))
                .hasSize(41);
        assertThat(starts).hasSize(1);
    }

    @Test
    void shardsOnAnyThreadsEqualTheWholeToTheLastDigit() {
        Sweep sweep = rewards(LARGER, Axis.range("reward", 70, 90, 0.1));
        List<SweepRow> parts = IntStream.rangeClosed(1, 7)
                .mapToObj(shard -> rows(sweep.withShard(shard, 7), SOLVER.withThreads(shard)))
                .flatMap(List::stream)
                .toList();

        assertThat(parts.toString()).isEqualTo(rows(sweep, SOLVER).toString());
        assertThat(rows(rewards(LARGER, Axis.of("reward", List.of(1))).withShard(1, 2), SOLVER))
                .isEmpty();
    }

    @Test
    void aBadPointIsReportedInItsRow() {
        Sweep sweep = Sweep.of(
                List.of(Axis.of("rate", List.of(2, 0, 1e9, 3))),
                values -> Cases.PAPER.withService(Service.of(values.get(0))));

        assertThat(rows(sweep, SOLVER))
                .map(row -> row.error().map(InputException::field).orElse("solved"))
                .containsExactly("solved", "rate", "reward", "solved");
    }

    @Test
    void aFailureOfTheConsumerEndsTheSweep() {
        Sweep endless = rewards(Cases.PAPER, Axis.range("reward", 1, 2, 1e-8));

        assertThatThrownBy(() -> endless.run(SOLVER, row -> {
                    throw new IllegalStateException("enough");
                }))
                .hasMessage("enough");
    }

    @Test
    void refusesGridsThatAreEmptyOrTooLarge() {
        Axis wide = Axis.range("a", 1, 1e5, 1);

        assertThatThrownBy(() -> Axis.range("a", 2, 1, 1)).hasMessageContaining("never leads");
        assertThatThrownBy(() -> Axis.range("a", 1, 2, 0)).hasMessageContaining("never leads");
        assertThatThrownBy(() -> Axis.range("a", 0, 1, 1e-9)).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> Sweep.of(List.of(wide, wide), values -> LARGER))
                .isInstanceOf(LimitException.class);
    }
}
