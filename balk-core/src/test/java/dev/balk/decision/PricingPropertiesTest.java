package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.RandomGames;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Prices against brute force, and against the solver at each value that is given out. Set -Dgames for a longer run. */
class PricingPropertiesTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static Stream<Named<List<Game>>> kinds() {
        RandomGames random = new RandomGames(Long.getLong("seed", 51));
        return Stream.of(
                kind("one rising server", 40, random, random::small),
                kind("any service", 30, random, random::general),
                kind("standby servers", 15, random, random::standby),
                kind(
                        "one rising server, unseen",
                        25,
                        random,
                        () -> random.small().withInformation(Information.NONE)),
                kind(
                        "standby servers, unseen",
                        40,
                        random,
                        () -> random.standby().withInformation(Information.NONE)),
                kind("any service, unseen", 25, random, () -> random.general().withInformation(Information.NONE)),
                kind(
                        "one rising server, ranges",
                        8,
                        random,
                        () -> random.small().withInformation(random.partial())),
                kind(
                        "standby servers, ranges",
                        8,
                        random,
                        () -> random.standby().withInformation(random.partial())),
                kind("any service, ranges", 12, random, () -> random.general().withInformation(random.partial())),
                kind(
                        "heavy load",
                        5,
                        random,
                        () -> random.general()
                                .withInformation(random.partial())
                                .withArrivalRate(30 + random.below(1000))),
                Named.of("peaks between samples, inside an interval, at one fraction, and past a subsidy", awkward()));
    }

    private static List<Game> awkward() {
        Level two = Level.of(1).withServers(2);
        Level six = Level.of(1).withServers(6);
        return List.of(
                Game.of(
                                30,
                                Service.ofLevels(List.of(
                                        two,
                                        two.withAbove(1).withServers(4),
                                        two.withAbove(3).withRate(0.25))),
                                2)
                        .withInformation(Information.announceAbove(List.of(0, 6))),
                Game.of(
                                1000,
                                Service.ofLevels(List.of(
                                        two.withRate(0.25), two.withAbove(3).withRate(1.5))),
                                5)
                        .withInformation(Information.announceAbove(List.of(2, 4))),
                Game.of(
                                8,
                                Service.ofLevels(List.of(
                                        six.withCost(1),
                                        six.withAbove(1),
                                        six.withAbove(3).withCost(10))),
                                1)
                        .withInformation(Information.announceAbove(List.of(5))),
                Game.of(
                        100,
                        Service.ofLevels(List.of(
                                six.withRate(3), six.withRate(3).withAbove(3).withCost(20))),
                        1.5),
                Game.of(4.5, Service.of(1.5), BigFraction.of(2, 3)).withInformation(Information.NONE),
                Game.of(3, Service.of(2).above(23, 0.0005), 8.5).withCapacityCost(1),
                Game.of(
                        4,
                        Service.ofLevels(
                                List.of(Level.of(1).withCost(20), Level.of(1).withAbove(2))),
                        1.5));
    }

    private static Named<List<Game>> kind(String name, int count, RandomGames random, Supplier<Game> games) {
        return Named.of(
                name,
                Stream.generate(games)
                        .map(game -> game.withCapacityCost(BigFraction.of(random.below(3), 8))
                                .withSwitchCost(BigFraction.of(random.below(3), 4)))
                        .limit(Integer.getInteger("games", count))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void noPriceOnAGridDoesBetterAndEachPriceDoesWhatItSays(List<Game> games) {
        for (Game game : games) {
            Pricing pricing = Pricing.of(game, SOLVER);
            List<List<Outcome>> grid = IntStream.rangeClosed(-10, 60)
                    .mapToObj(i -> outcomes(
                            game, game.reward().multiply(i < 0 ? 3 * i : i).divide(60)))
                    .toList();
            for (Assumption assumption : Assumption.values()) {
                ProfitMaximum maximum = pricing.profitMaximum(assumption);
                String name = game + " at " + assumption + ": " + maximum;
                BigFraction safe = maximum.safe().orElseThrow().game().price();
                double earned = profit(assumption, outcomes(game, safe));
                Measures there = maximum.safe().orElseThrow().measures();
                double size = Math.abs(there.revenue()) + there.operatingCost();

                assertThat(earned).as(name).isEqualTo(there.profit());
                assertThat(earned)
                        .as(name)
                        .isBetween(maximum.profit() - 1e-4 * size - 1e-5, maximum.profit() + 1e-9 * size);
                if (maximum.attained() && maximum.price() != safe.doubleValue()) {
                    assertThat(profit(assumption, outcomes(game, maximum.price())))
                            .as(name)
                            .isCloseTo(maximum.profit(), within(1e-9 * size));
                }
                Stream<List<Outcome>> near = DoubleStream.of(-1e-2, -1e-3, -1e-4, 1e-4, 1e-3, 1e-2)
                        .mapToObj(offset -> outcomes(game, maximum.price() + offset));
                Stream.concat(grid.stream(), near)
                        .flatMap(outcomes -> assumption.pick(outcomes, Objective.PROFIT).stream())
                        .forEach(outcome -> assertThat(outcome.measures().profit())
                                .as("%s, against %s", name, outcome.game().price())
                                .isLessThanOrEqualTo(maximum.profit() + 1e-9 * size + 1e-14));
            }
        }
    }

    private static List<Outcome> outcomes(Game game, Number price) {
        return Outcome.of(SOLVER.solve(game.withPrice(price)));
    }

    private static double profit(Assumption assumption, List<Outcome> outcomes) {
        return assumption
                .pick(outcomes, Objective.PROFIT)
                .orElseThrow()
                .measures()
                .profit();
    }

    @Test
    void standbyServersArePricedExactlyAndOtherServicesOftenAre() {
        RandomGames random = new RandomGames(52);
        ToLongFunction<Supplier<Game>> exact = games -> Stream.generate(games)
                .limit(50)
                .map(game -> Pricing.of(game, SOLVER))
                .flatMap(pricing -> Stream.of(Assumption.values()).map(pricing::profitMaximum))
                .filter(ProfitMaximum::exact)
                .count();

        assertThat(exact.applyAsLong(random::standby)).isEqualTo(100);
        assertThat(exact.applyAsLong(random::general)).isGreaterThan(50);
    }

    @Test
    void noPriceOnAGridDoesBetterWhereOtherShapesAreWeighed() {
        Level slow = Level.of(0.5).withAbove(2).withServers(2);
        Game noThreshold = Game.of(
                4,
                Service.ofLevels(List.of(
                        Level.of(1).withServers(5), slow, slow.withAbove(3).withServers(5))),
                12);
        Game announced = Game.of(
                        1,
                        Service.ofLevels(
                                List.of(Level.of(1), Level.of(1).withAbove(2).withServers(6))),
                        5)
                .withInformation(Information.LEVEL);
        for (OtherShapes shapes : List.of(OtherShapes.IF_NO_THRESHOLD, OtherShapes.ALWAYS)) {
            Solver solver = SOLVER.withOtherShapes(shapes);
            for (Game game : List.of(noThreshold, announced)) {
                Pricing pricing = Pricing.of(game, solver);
                List<List<Outcome>> grid = IntStream.rangeClosed(0, 70)
                        .mapToObj(i -> Outcome.of(solver.solve(
                                game.withPrice(game.reward().multiply(i).divide(70)))))
                        .toList();
                for (Assumption assumption : Assumption.values()) {
                    ProfitMaximum maximum = pricing.profitMaximum(assumption);
                    Outcome safe = maximum.safe().orElseThrow();

                    assertThat(profit(assumption, Outcome.of(solver.solve(safe.game()))))
                            .isCloseTo(maximum.profit(), within(1e-4 * maximum.profit()));
                    assertThat(grid.stream().flatMap(outcomes -> assumption.pick(outcomes, Objective.PROFIT).stream()))
                            .as("%s, %s at %s", game, shapes, assumption)
                            .allMatch(outcome -> outcome.measures().profit() <= maximum.profit() * (1 + 1e-9));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theSocialOptimumBeatsOtherThresholdsAndIsFoundAtItsPrices(List<Game> games) {
        for (Game game : games) {
            SocialOptimum optimum = Pricing.of(game, SOLVER).socialOptimum();
            String name = game + ": " + optimum;
            int ranges = game.ranges().size();
            int parts = ranges == 0 ? 5 : 50;
            for (int i = 0; i <= parts * (ranges == 0 ? 40 : ranges); i++) {
                Strategy other = QueueModels.withThresholds(game)
                        .signals()
                        .threshold(i / parts, BigFraction.of(i % parts, parts));
                if (Measures.exist(game, other)) {
                    assertThat(Measures.of(game, other).welfare())
                            .as("%s against %s", name, other)
                            .isLessThanOrEqualTo(optimum.measures().welfare() + 1e-12);
                }
            }
            if (optimum.achievable()) {
                Solution solution =
                        SOLVER.solve(game.withPrice(optimum.suggestedPrice().orElseThrow()));

                assertThat(holds(solution, optimum)).as(name).isTrue();
                assertThat(optimum.onlyEquilibrium())
                        .as(name)
                        .isEqualTo(solution.complete() && solution.equilibria().size() == 1);
            } else {
                // Prices that work would include one at which some customer is indifferent.

                assertThat(SOLVER.delays(game, optimum.strategy()).all())
                        .as(name)
                        .noneMatch(stay -> SOLVER.check(
                                                game.withPrice(game.reward().doubleValue() - stay),
                                                optimum.strategy(),
                                                1e-9)
                                        .equilibrium()
                                == Answer.YES);
            }
            optimum.priceTo()
                    .ifPresent(price -> assertThat(holds(game, optimum, price + 1e-6))
                            .as(name)
                            .isFalse());
            optimum.priceFrom()
                    .ifPresent(price -> assertThat(holds(game, optimum, price - 1e-6))
                            .as(name)
                            .isFalse());
            if (!optimum.priceFrom().equals(optimum.priceTo())) {
                DoubleStream.concat(optimum.priceFrom().stream(), optimum.priceTo().stream())
                        .forEach(price ->
                                assertThat(holds(game, optimum, price)).as(name).isTrue());
            }
        }
    }

    private static boolean holds(Game game, SocialOptimum optimum, double price) {
        return holds(SOLVER.solve(game.withPrice(price)), optimum);
    }

    private static boolean holds(Solution solution, SocialOptimum optimum) {
        return solution.equilibria().stream()
                .anyMatch(found -> found.kind() == Equilibrium.Kind.INTERVAL
                        ? found.count() < optimum.threshold() && optimum.threshold() < found.count() + 1
                        : found.threshold() == optimum.threshold());
    }
}
