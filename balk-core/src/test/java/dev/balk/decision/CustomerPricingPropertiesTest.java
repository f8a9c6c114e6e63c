package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.testing.CustomerGames;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The prices for every kind of customer, against brute force. Set -Dgames, -Dgrid, -Dseed and -Droom for a longer run. */
class CustomerPricingPropertiesTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);
    private static final int GRID = Integer.getInteger("grid", 30);
    // No game has a mean reward above 4.2.
    private static final double HIGHEST = 6;
    private static final double ROUNDING = 1e-7;

    static Stream<Named<List<Game>>> kinds() {
        long seed = Long.getLong("seed", 7);
        int each = Integer.getInteger("games", 1);
        int room = Integer.getInteger("room", 4);
        Random random = new Random(seed);
        CustomerGames games = new CustomerGames(seed);
        return Stream.concat(games.kinds(each, room), games.spreads(each, room))
                .filter(kind -> !kind.getPayload().get(0).everyoneJoins())
                .map(kind -> Named.of(
                        kind.getName(),
                        kind.getPayload().stream()
                                .map(game -> game.withCapacityCost(random.nextInt(3) * 0.2)
                                        .withSwitchCost(random.nextInt(2) * 0.3))
                                .toList()));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void noPriceDoesBetterAndTheAdviceHolds(List<Game> games) {
        for (Game game : games) {
            Pricing pricing = Pricing.of(game, SOLVER);
            List<List<Outcome>> grid = IntStream.rangeClosed(0, GRID)
                    .mapToObj(i -> SOLVER.solve(pricing.gameAt(HIGHEST * i / GRID)))
                    .filter(solution -> !solution.inDoubt())
                    .map(Outcome::of)
                    .toList();
            SocialOptimum optimum = pricing.socialOptimum();
            double welfare = optimum.measures().welfare();
            for (Assumption assumption : Assumption.values()) {
                ProfitMaximum maximum = pricing.profitMaximum(assumption);
                assertThat(resolved(pricing, maximum.safe().orElseThrow(), assumption, Objective.PROFIT))
                        .as("%s of %s", assumption, game)
                        .isBetween(maximum.profit() - 1e-3, maximum.profit() + ROUNDING);
                assertThat(ServerPricingTest.most(grid, assumption, Objective.PROFIT))
                        .as("profit, %s of %s", assumption, game)
                        .isLessThanOrEqualTo(maximum.profit() + ROUNDING);
                assertThat(pricing.secondBest(assumption)
                                .map(outcome -> resolved(pricing, outcome, assumption, Objective.WELFARE))
                                .orElse(welfare))
                        .as("welfare, %s of %s", assumption, game)
                        .isBetween(
                                ServerPricingTest.most(grid, assumption, Objective.WELFARE) - ROUNDING,
                                welfare + ROUNDING);
                assertThat(maximum.exact() && game.hasSpread() && maximum.profit() > 0)
                        .as("a proof for %s", game)
                        .isFalse();
            }
            optimum.suggestedPrice().ifPresent(price -> {
                Solution solution = SOLVER.solve(pricing.gameAt(price));
                assertThat(solution.equilibria())
                        .as("at %s in %s", price, game)
                        .anyMatch(found -> ServerPricingTest.isOptimum(solution, found, optimum));
            });
        }
    }

    private static double resolved(Pricing pricing, Outcome outcome, Assumption assumption, Objective objective) {
        return ServerPricingTest.most(
                List.of(Outcome.of(SOLVER.solve(pricing.gameAt(outcome.game().price())))), assumption, objective);
    }
}
