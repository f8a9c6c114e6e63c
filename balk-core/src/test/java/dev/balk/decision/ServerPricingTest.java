package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.chain.QueueModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import dev.balk.testing.ServerGames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The prices of games whose server has a state, against brute force and closed forms. Set -Dgames for a longer run. */
class ServerPricingTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);
    private static final int GRID = Integer.getInteger("grid", 24);
    private static final int MOST_SIGNALS = 9;
    private static final double ROUNDING = 1e-8;

    static Stream<Named<List<Game>>> kinds() {
        long seed = Long.getLong("seed", 7);
        Random random = new Random(seed);
        return new ServerGames(seed)
                .kinds(Integer.getInteger("games", 1), Integer.getInteger("room", 5))
                .map(kind -> Named.of(
                        kind.getName(),
                        kind.getPayload().stream()
                                .map(game -> game.withCapacityCost(random.nextInt(3) * 0.2)
                                        .withSwitchCost(random.nextInt(2) * 0.3)
                                        .withHoldingCost(game.stock() > 0 ? random.nextInt(4) * 0.4 : 0))
                                .toList()));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void noPriceAndNoStrategyDoesBetter(List<Game> games) {
        for (Game game : games) {
            Pricing pricing = Pricing.of(game, SOLVER);
            List<List<Outcome>> grid = IntStream.rangeClosed(-GRID / 4, GRID)
                    .mapToObj(i -> SOLVER.solve(game.withPrice(game.reward().multiply(BigFraction.of(i, GRID)))))
                    .filter(solution -> !solution.inDoubt())
                    .map(Outcome::of)
                    .toList();
            for (Assumption assumption : Assumption.values()) {
                ProfitMaximum maximum = pricing.profitMaximum(assumption);
                double safe = resolved(maximum.safe().orElseThrow(), assumption, Objective.PROFIT);
                assertThat(safe)
                        .as("%s of %s", assumption, game)
                        .isBetween(maximum.profit() - 1e-3, maximum.profit() + ROUNDING);
                assertThat(most(grid, assumption, Objective.PROFIT))
                        .as("profit, %s of %s", assumption, game)
                        .isLessThanOrEqualTo(maximum.profit() + ROUNDING);
                double welfare = pricing.secondBest(assumption)
                        .map(outcome -> resolved(outcome, assumption, Objective.WELFARE))
                        .orElse(pricing.socialOptimum().measures().welfare());
                assertThat(welfare)
                        .as("welfare, %s of %s", assumption, game)
                        .isBetween(
                                most(grid, assumption, Objective.WELFARE) - ROUNDING,
                                pricing.socialOptimum().measures().welfare() + ROUNDING);
            }
            checkOptimum(game, pricing.socialOptimum(), grid);
        }
    }

    private static void checkOptimum(Game game, SocialOptimum optimum, List<List<Outcome>> grid) {
        double welfare = optimum.measures().welfare();
        assertThat(strategies(game)
                        .filter(strategy -> Measures.exist(game, strategy))
                        .mapToDouble(strategy -> Measures.of(game, strategy).welfare())
                        .max()
                        .orElseThrow())
                .as("the best strategy of %s", game)
                .isLessThanOrEqualTo(welfare + ROUNDING);
        if (most(grid, Assumption.BEST, Objective.WELFARE) > welfare - 1e-13) {
            assertThat(optimum.achievable()).as("a price for %s", game).isTrue();
        }
        List<Number> prices = new ArrayList<>();
        optimum.suggestedPrice().ifPresent(prices::add);
        if (!optimum.priceFrom().equals(optimum.priceTo())) {
            optimum.priceFrom().ifPresent(prices::add);
            optimum.priceTo().ifPresent(prices::add);
        }
        for (Number price : prices) {
            Solution solution = SOLVER.solve(game.withPrice(price));
            assertThat(solution.equilibria())
                    .as("at %s in %s", price, game)
                    .anyMatch(found -> isOptimum(solution, found, optimum));
        }
    }

    static boolean isOptimum(Solution solution, Equilibrium found, SocialOptimum optimum) {
        double welfare = optimum.measures().welfare();
        return found.kind() == Equilibrium.Kind.INTERVAL
                ? SOLVER.check(solution.game(), optimum.strategy()).equilibrium() == Answer.YES
                : Math.abs(Measures.of(solution.game(), found.strategy()).welfare() - welfare) < ROUNDING;
    }

    /** Every pure strategy if there are few, or else as many at random; and some that mix. */
    private static Stream<Strategy> strategies(Game game) {
        QueueModel model = QueueModels.of(game.withPrice(-1));
        int signals = model.choices();
        Random random = new Random(1);
        ServerGames mixed = new ServerGames(1);
        return Stream.concat(
                        IntStream.range(0, 1 << Math.min(signals, MOST_SIGNALS))
                                .mapToObj(set -> IntStream.range(0, signals)
                                        .mapToDouble(
                                                signal -> signal < MOST_SIGNALS ? set >> signal & 1 : random.nextInt(2))
                                        .toArray()),
                        Stream.generate(() -> mixed.probabilities(model)).limit(50))
                .map(model::strategy);
    }

    static double most(List<List<Outcome>> grid, Assumption assumption, Objective objective) {
        return grid.stream()
                .flatMap(outcomes -> assumption.pick(outcomes, objective).stream())
                .mapToDouble(outcome -> objective.of(outcome.measures()))
                .max()
                .orElseThrow();
    }

    private static double resolved(Outcome outcome, Assumption assumption, Objective objective) {
        return objective.of(assumption
                .pick(Outcome.of(SOLVER.solve(outcome.game())), objective)
                .orElseThrow()
                .measures());
    }

    private static Game withOneMode(Game game) {
        return game.withModes(List.of(Mode.named("open")));
    }

    @Test
    void oneTrivialModeChangesNoPrice() {
        for (Game plain : List.of(
                Game.of(3, Service.of(2), 8.3),
                Game.of(3, Service.of(2).above(6, 5), 3.1).withCapacityCost(0.4),
                Game.of(1, Service.of(2), 1.5).withInformation(Information.NONE))) {
            Pricing expected = Pricing.of(plain, SOLVER);
            Pricing found = Pricing.of(withOneMode(plain), SOLVER);
            for (Assumption assumption : Assumption.values()) {
                assertThat(found.profitMaximum(assumption).profit())
                        .isCloseTo(expected.profitMaximum(assumption).profit(), within(1e-7));
                assertThat(found.profitMaximum(assumption).attained())
                        .isEqualTo(expected.profitMaximum(assumption).attained());
            }
            assertThat(found.socialOptimum().measures().welfare())
                    .isCloseTo(expected.socialOptimum().measures().welfare(), within(1e-9));
            assertThat(found.socialOptimum().priceFrom().orElseThrow())
                    .isCloseTo(expected.socialOptimum().priceFrom().orElseThrow(), within(1e-5));
            assertThat(found.socialOptimum().priceTo().orElseThrow())
                    .isCloseTo(expected.socialOptimum().priceTo().orElseThrow(), within(1e-5));
        }
    }

    @Test
    void naorsPricesAreProvenWithoutThresholds() {
        // At load 1, threshold n serves n/(n + 1), at prices up to 10.5 − n, and has n/2 in the system.
        Pricing pricing = Pricing.of(withOneMode(Game.of(1, Service.of(1), 10.5)), SOLVER);
        ProfitMaximum worst = pricing.profitMaximum(Assumption.WORST);
        assertThat(worst.profit()).isCloseTo(8.5 * 2 / 3, within(1e-12));
        assertThat(worst.attained()).isFalse();
        assertThat(worst.exact()).isTrue();
        assertThat(pricing.profitMaximum(Assumption.BEST).exact()).isFalse();
        SocialOptimum optimum = pricing.socialOptimum();
        assertThat(optimum.measures().welfare()).isCloseTo(10.5 * 4 / 5 - 2, within(1e-12));
        assertThat(optimum.exact()).isTrue();
        assertThat(optimum.onlyEquilibrium()).isTrue();
        assertThat(pricing.secondBest(Assumption.WORST)).isEmpty();
        assertThatIllegalStateException().isThrownBy(optimum::threshold).withMessageContaining("use strategy()");
    }

    @Test
    void thePlannersCapGrowsUntilItIsSlack() {
        // The same closed form: R n/(n + 1) − n/2 is highest at n = 99.
        SocialOptimum optimum = Pricing.of(
                        withOneMode(Game.of(1, Service.of(1), 5000)).withRoom(300), SOLVER)
                .socialOptimum();
        assertThat(optimum.measures().stationary()).hasSize(100);
        assertThat(optimum.exact()).isTrue();
    }

    @Test
    void aSubsidyPaysWhereStockIsDearToHold() {
        // One item is in stock for 1/5 of the time if only those who find it join, 1/21 with one more and 1/85 with
        // two.
        Game game = Game.of(4, Service.of(1), 0.5).withStock(1).withHoldingCost(100);
        Pricing pricing = Pricing.of(game, SOLVER);
        ProfitMaximum best = pricing.profitMaximum(Assumption.BEST);
        assertThat(best.price()).isCloseTo(-1.5, within(1e-9));
        assertThat(best.profit()).isCloseTo(-1.5 * 84 / 85 - 100.0 / 85, within(1e-9));
    }

    @Test
    void aTrapCanEndWhileThoseWhoMeetItAreStillContent() {
        // Under a subsidy, those past its cap would join and fill a batch, which draws the next one in.
        Game game = Game.of(
                        1.82,
                        Service.ofLevels(List.of(
                                Level.of(0.5), Level.of(0.625).withAbove(2).withBatch(2))),
                        3.236)
                .withRoom(4)
                .withInformation(Information.COUNT);
        Pricing pricing = Pricing.of(game, SOLVER);
        assertThat(pricing.secondBest(Assumption.WORST).orElseThrow().measures().welfare())
                .isCloseTo(pricing.socialOptimum().measures().welfare(), within(1e-12));
    }

    @Test
    void aTrapCanStartInsideTheWindowOfThoseWhoMeetIt() {
        // The trap appears near 1.2 and not at 1.08, and the prices in between earn the most.
        Level fast = Level.of(2.197).withAbove(3).withUntil(1).withStartup(0.14);
        noPriceAndNoStrategyDoesBetter(List.of(Game.of(2.486, Service.ofLevels(List.of(Level.of(1), fast)), 3.933)
                .withCapacityCost(0.2)
                .withRoom(5)
                .withModes(List.of(Mode.named("up"), Mode.named("down").withService(Service.none())))
                .withSwitches(List.of(
                        Switch.of("up", "down").withRate(0.15).withEvicts(true),
                        Switch.of("down", "up").withRate(0.682)))));
    }

    @Test
    void aSearchThatRunsOutOfTimeSaysSo() {
        Game game = Game.of(
                1,
                Service.ofLevels(List.of(Level.idle(), Level.of(1).withAbove(0).withStartup(1))),
                8.3);
        assertThatThrownBy(() -> Pricing.of(game, SOLVER.withTimeLimit(Duration.ZERO)))
                .hasMessageContaining("Give more time");
        // The listener uses up the time between two prices.
        Duration limit = Duration.ofMillis(700);
        long late = System.nanoTime() + 3 * limit.toNanos();
        Pricing hurried = Pricing.of(game, SOLVER.withTimeLimit(limit).withProgress((stage, fraction) -> {
            while (System.nanoTime() < late) {
                LockSupport.parkNanos(late - System.nanoTime());
            }
        }));
        assertThat(hurried.profitMaximum(Assumption.WORST).exact()).isFalse();
        assertThat(hurried.inDoubt()).isTrue();
    }
}
