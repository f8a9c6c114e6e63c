package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.chain.Admission;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.RandomGames;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class PricingTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static Stream<Named<JsonNode>> references() {
        return Cases.in("decisions").filter(named -> named.getPayload().has("socialThreshold"));
    }

    @ParameterizedTest
    @MethodSource("references")
    void matchesAnExhaustiveSearchInFractions(JsonNode reference) {
        Pricing pricing = Pricing.of(Cases.game(reference.get("model")), SOLVER);

        assertThat(pricing.socialOptimum().threshold())
                .isEqualTo(reference.get("socialThreshold").asDouble());
        assertThat(pricing.socialOptimum().measures().welfare())
                .isCloseTo(reference.get("socialWelfare").asDouble(), within(1e-12));
        for (Assumption assumption : Assumption.values()) {
            ProfitMaximum maximum = pricing.profitMaximum(assumption);
            JsonNode expected = reference.get(assumption.name().toLowerCase(Locale.ROOT));
            assertThat(maximum.price()).isCloseTo(expected.get("price").asDouble(), within(1e-12));
            assertThat(maximum.profit()).isCloseTo(expected.get("profit").asDouble(), within(1e-12));
            assertThat(maximum.attained()).isEqualTo(assumption == Assumption.BEST);
            assertThat(maximum.exact()).isTrue();
        }
    }

    @Test
    void reproducesNaorsTable() {
        for (JsonNode row : Cases.file("naor").get("cases")) {
            Game game = Game.of(Cases.number(row.get("rho")), Service.of(1), Cases.number(row.get("vs")));

            assertThat(Pricing.of(game, SOLVER).socialOptimum().threshold())
                    .as("%s", row)
                    .isEqualTo(row.get("socialThreshold").asDouble());
        }
    }

    @Test
    void ordersTheThresholdsAsNaorDoes() {
        RandomGames random = new RandomGames(50);
        for (int trial = 0; trial < 150; trial++) {
            Game game = Game.of(
                    BigFraction.of(1 + random.below(40), 10),
                    Service.of(1),
                    BigFraction.of(11 + random.below(600), 10));
            Pricing pricing = Pricing.of(game, SOLVER);
            double revenue = pricing.profitMaximum(Assumption.BEST)
                    .safe()
                    .orElseThrow()
                    .equilibrium()
                    .threshold();

            assertThat(pricing.socialOptimum().threshold())
                    .as("%s", game)
                    .isBetween(revenue, Math.floor(game.reward().doubleValue()));
        }
    }

    @Test
    void findsThePeakWhereWelfareNoLongerChangesInDoubles() {
        // Naor's condition at ρ = 1/2 is 2n − 2 + 2^(1−n) ≤ reward, which 501 misses by 2^−500 at reward 1,000.
        assertThat(Pricing.of(Game.of(0.5, Service.of(1), 1000), SOLVER)
                        .socialOptimum()
                        .threshold())
                .isEqualTo(500);
        assertThat(Pricing.of(Game.of(0.5, Service.of(1), 1000.000000001), SOLVER)
                        .socialOptimum()
                        .threshold())
                .isEqualTo(501);
    }

    static Stream<Named<List<Game>>> kinds() {
        RandomGames random = new RandomGames(51);
        return Stream.of(
                kind("one rising server", 60, random, random::small),
                kind("any service", 40, random, random::general),
                kind("less information", 16, random, () -> random.general().withInformation(random.partial())),
                kind(
                        "heavy load",
                        6,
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
    void noPriceOnAGridDoesBetterAndTheSafePriceDoesAsWell(List<Game> games) {
        for (Game game : games) {
            Pricing pricing = Pricing.of(game, SOLVER);
            List<List<Outcome>> grid = IntStream.rangeClosed(-20, 40)
                    .mapToObj(i -> game.withPrice(game.reward().multiply(i).divide(40)))
                    .map(priced -> Outcome.of(SOLVER.solve(priced)))
                    .toList();
            for (Assumption assumption : Assumption.values()) {
                ProfitMaximum maximum = pricing.profitMaximum(assumption);

                assertThat(maximum.safe().orElseThrow().measures().profit())
                        .as("%s at %s", game, assumption)
                        .isCloseTo(maximum.profit(), within(1e-3));
                grid.stream()
                        .flatMap(outcomes -> assumption.pick(outcomes, Objective.PROFIT).stream())
                        .forEach(outcome -> assertThat(outcome.measures().profit())
                                .as("%s at %s", outcome.game(), assumption)
                                .isLessThanOrEqualTo(maximum.profit() + 1e-7));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theSocialOptimumBeatsOtherThresholdsAndHoldsAtItsPrices(List<Game> games) {
        for (Game game : games) {
            SocialOptimum optimum = Pricing.of(game, SOLVER).socialOptimum();
            int ranges = game.ranges().size();
            for (int tenths = 0; tenths <= 10 * (ranges == 0 ? 40 : ranges); tenths += 2) {
                Strategy other = Admission.threshold(ranges, tenths / 10, BigFraction.of(tenths % 10, 10));
                if (Measures.exist(game, other)) {
                    assertThat(Measures.of(game, other).welfare())
                            .as("%s under %s", game, other)
                            .isLessThanOrEqualTo(optimum.measures().welfare() + 1e-12);
                }
            }
            optimum.suggestedPrice()
                    .ifPresent(price -> assertThat(holds(game, optimum, price, 1e-12))
                            .as("%s", game)
                            .isTrue());
            optimum.priceTo()
                    .ifPresent(price ->
                            assertThat(holds(game, optimum, price + 1e-6, 0)).isFalse());
            optimum.priceFrom()
                    .ifPresent(price ->
                            assertThat(holds(game, optimum, price - 1e-6, 0)).isFalse());
            if (!optimum.priceFrom().equals(optimum.priceTo())) {
                optimum.priceTo()
                        .ifPresent(price ->
                                assertThat(holds(game, optimum, price, 0)).isTrue());
                optimum.priceFrom()
                        .ifPresent(price ->
                                assertThat(holds(game, optimum, price, 0)).isTrue());
            }
        }
    }

    private static boolean holds(Game game, SocialOptimum optimum, Number price, double tolerance) {
        return SOLVER.check(game.withPrice(price), optimum.strategy(), tolerance)
                        .equilibrium()
                == Answer.YES;
    }

    // Nearly all 3 join a queue that stays near 51,000, so by Little's law they stay 17,000 on average.
    @Test
    void findsAMaximumAmongTensOfThousandsOfThresholds() {
        ProfitMaximum maximum = Pricing.of(Game.of(3, Service.of(0.1).above(51_000, 3.5), 20_000), SOLVER)
                .profitMaximum(Assumption.BEST);

        assertThat(maximum.profit()).isCloseTo(3 * (20_000 - 17_000), withinPercentage(0.5));
        assertThat(maximum.safe().orElseThrow().measures().profit()).isCloseTo(maximum.profit(), within(0.05));
    }

    @Test
    void anUnseenQueueIsPricedAsEdelsonAndHildebrandFound() {
        // The monopolist and the planner agree on the joining rate μ − √(cμ/R), here 1.5.
        Pricing pricing = Pricing.of(Game.of(3, Service.of(2), 8).withInformation(Information.NONE), SOLVER);
        ProfitMaximum maximum = pricing.profitMaximum(Assumption.WORST);

        assertThat(pricing.socialOptimum().threshold()).isCloseTo(0.5, within(1e-7));
        assertThat(maximum.price()).isCloseTo(6, within(1e-6));
        assertThat(maximum.profit()).isCloseTo(9, within(1e-11));
        assertThat(maximum.attained()).isTrue();
        assertThat(maximum.exact()).isFalse();
    }
}
