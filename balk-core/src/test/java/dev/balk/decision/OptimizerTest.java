package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.testing.Cases;
import dev.balk.testing.Oracle;
import dev.balk.testing.RandomGames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class OptimizerTest {
    private static final Solver SOLVER = Solver.standard();

    private static Sweep policies(Game game, int slow, Axis switchPoints, Axis rates) {
        return Sweep.of(
                List.of(switchPoints, rates),
                values -> game.withService(Service.of(slow).above(values.get(0).intValue(), values.get(1))));
    }

    static Stream<Named<JsonNode>> references() {
        return Cases.in("decisions").filter(named -> named.getPayload().has("maximize"));
    }

    @ParameterizedTest
    @MethodSource("references")
    void matchesAnExhaustiveSearchInFractions(JsonNode reference) {
        List<Axis> axes = reference
                .get("vary")
                .valueStream()
                .map(option -> option.asString().split("[=:]", -1))
                .map(parts -> Axis.range(
                        parts[0], Integer.valueOf(parts[1]), Integer.valueOf(parts[2]), Integer.valueOf(parts[3])))
                .toList();
        Policy best = Optimizer.maximizing(
                        Objective.valueOf(reference.get("maximize").asString().toUpperCase(Locale.ROOT)))
                .withAssumption(
                        Assumption.valueOf(reference.get("assume").asString().toUpperCase(Locale.ROOT)))
                .optimize(policies(Cases.game(reference.get("model")), 1, axes.get(0), axes.get(1)), SOLVER)
                .best()
                .orElseThrow();

        assertThat(best.objective()).isCloseTo(reference.get("objective").asDouble(), within(1e-12));
        assertThat(best.values())
                .isEqualTo(axes.stream()
                        .map(axis -> Cases.number(reference.get("values").get(axis.name())))
                        .toList());
    }

    /** The throughput and mean stay under each pure equilibrium, from the first-step equations in fractions. */
    private static List<BigFraction[]> bruteForce(Game game) {
        List<BigFraction[]> found = new ArrayList<>();
        BigFraction weight = BigFraction.ONE;
        BigFraction total = BigFraction.ONE;
        BigFraction present = BigFraction.ZERO;
        for (int n = 1;
                n
                        <= game.acceptedStay()
                                .multiply(game.service().finalCapacity())
                                .intValue();
                n++) {
            BigFraction served = game.arrivalRate().multiply(total);
            weight = weight.multiply(game.arrivalRate()).divide(Oracle.rate(game, n));
            total = total.add(weight);
            present = present.add(weight.multiply(n));
            BigFraction last = Oracle.lastJoiner(game, n);
            if (last.compareTo(game.acceptedStay()) <= 0
                    && last.add(Oracle.rate(game, n + 1).reciprocal()).compareTo(game.acceptedStay()) >= 0) {
                found.add(new BigFraction[] {served.divide(total), present.divide(served)});
            }
        }
        return found;
    }

    @ParameterizedTest
    @EnumSource(Assumption.class)
    void matchesBruteForceWithARequirement(Assumption assumption) {
        RandomGames random = new RandomGames(60);
        int feasible = 0;
        for (int trial = 0; trial < 20; trial++) {
            Game game = Game.of(1 + random.below(4), Service.of(1), BigFraction.of(3 + random.below(6), 2));
            BigFraction longest = BigFraction.of(3 + random.below(6), 4);
            Sweep sweep = policies(game, 1, Axis.range("above", 5, 1, -1), Axis.range("rate", 1, 4, 1));
            List<BigFraction> expected = null;
            BigFraction most = BigFraction.ZERO;
            for (long point = 0; point < sweep.size(); point++) {
                List<BigFraction> values = sweep.values(point);
                List<BigFraction[]> all = bruteForce(
                        game.withService(Service.of(1).above(values.get(0).intValue(), values.get(1))));
                BigFraction[] picked = all.get(assumption == Assumption.WORST ? 0 : all.size() - 1);
                boolean meets = all.stream()
                        .allMatch(each ->
                                each[1].compareTo(longest) <= 0 || (assumption == Assumption.BEST && each != picked));
                if (meets && picked[0].compareTo(most) > 0) {
                    most = picked[0];
                    expected = values;
                }
            }
            Ranking ranking = Optimizer.maximizing(Objective.THROUGHPUT)
                    .withAssumption(assumption)
                    .withRequirement(Requirement.atMost(
                            "meanTime", outcome -> outcome.measures().meanTime().orElse(Double.NaN), longest))
                    .optimize(sweep, SOLVER);

            assertThat(ranking.best().map(Policy::values))
                    .as("%s within %s", game, longest)
                    .isEqualTo(Optional.ofNullable(expected));
            feasible += expected == null ? 0 : 1;
        }
        assertThat(feasible).isGreaterThan(5);
    }

    @Test
    void theWorstOfAnIntervalOverARangeCanLieInsideIt() {
        Level six = Level.of(1).withServers(6);
        Game game = Game.of(8, Service.ofLevels(List.of(six, six.withAbove(1).withCost(10), six.withAbove(2))), 1)
                .withInformation(Information.announceAbove(List.of(5)));

        // At joining rate 2, the count is 2 with probability 2 over the sum of 2ⁿ/n! up to n = 6.
        assertThat(Optimizer.maximizing(Objective.PROFIT)
                        .judge(game, SOLVER)
                        .orElseThrow()
                        .objective())
                .isCloseTo(-10 * 2 / (331 / 45.0), within(1e-12));
    }

    @Test
    void namesTheNearestMissWhenNothingIsFeasible() {
        Ranking ranking = Optimizer.maximizing(Objective.WELFARE)
                .withRequirement(Requirement.atLeast(
                        "throughput", outcome -> outcome.measures().throughput(), 3.5))
                .optimize(
                        policies(Cases.PAPER, 2, Axis.of("above", List.of(23, 2, 30)), Axis.of("rate", List.of(5))),
                        SOLVER);

        assertThat(ranking.best()).isEmpty();
        assertThat(ranking.nearestMiss().orElseThrow().values().get(0)).isEqualTo(BigFraction.of(2));
        assertThat(ranking.nearestMiss().orElseThrow().violations())
                .map(each -> each.requirement().toString())
                .containsExactly("throughput>=3.5");
    }

    @Test
    void aBoundThatIsMetExactlyFailsOnlyIfItIsStrict() {
        // Under threshold 1 the stay is one service, 1/10, which no double is.
        Game game = Game.of(3, Service.of(10), 0.15);
        Requirement bound = Requirement.atMost(
                "meanTime", outcome -> outcome.measures().meanTime().orElseThrow(), 0.1);
        Optimizer optimizer = Optimizer.maximizing(Objective.PROFIT);

        assertThat(optimizer
                        .withRequirement(bound)
                        .judge(game, SOLVER)
                        .orElseThrow()
                        .violations())
                .isEmpty();
        assertThat(optimizer
                        .withRequirement(bound.strictly())
                        .judge(game, SOLVER)
                        .orElseThrow()
                        .violations())
                .hasSize(1);
    }
}
