package dev.balk.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.InputException;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The prices and policies for customers who give up, differ or hold beliefs, against closed forms. */
class CustomerPricingTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);
    // At load 1, threshold n serves n/(n + 1), at prices up to 10.5 − n, and has n/2 in the system.
    private static final Game NAOR = Game.of(1, Service.of(1), 10.5);

    private static double highestAt(DoubleUnaryOperator function) {
        return IntStream.range(1, 1_000_000)
                .mapToObj(i -> i / 1e6)
                .max(Comparator.comparingDouble(function::applyAsDouble))
                .orElseThrow();
    }

    @Test
    void anUnseenQueueWithASpreadHasThePigouvianToll() {
        // If x join in a unit of time, the last has a reward of 10 − 5x and stays 1/(1 − x).
        Pricing pricing =
                Pricing.of(Game.of(2, Service.of(1), Reward.uniform(0, 10)).withInformation(Information.NONE), SOLVER);
        DoubleUnaryOperator profit = x -> x * (10 - 5 * x - 1 / (1 - x));
        DoubleUnaryOperator welfare = x -> 10 * x - 2.5 * x * x - x / (1 - x);
        double social = highestAt(welfare);

        ProfitMaximum maximum = pricing.profitMaximum(Assumption.WORST);
        assertThat(maximum.profit()).isCloseTo(profit.applyAsDouble(highestAt(profit)), within(1e-7));
        assertThat(maximum.exact()).isFalse();
        SocialOptimum optimum = pricing.socialOptimum();
        assertThat(optimum.measures().welfare()).isCloseTo(welfare.applyAsDouble(social), within(1e-7));
        assertThat(optimum.suggestedPrice().orElseThrow().doubleValue())
                .isCloseTo(social / Math.pow(1 - social, 2), within(1e-3));
        assertThat(optimum.exact()).isFalse();
    }

    @Test
    void underHeavyLoadTheBestPriceLiesFarOutInTheTail() {
        // With room for one, x would-be joiners keep the server busy x/(1 + x) of the time.
        Game game = Game.of(3000, Service.of(1), Reward.exponential(1)).withRoom(1);
        DoubleUnaryOperator profit = part -> {
            double x = 3000 * Math.exp(-20 * part - 1);
            return 20 * part * x / (1 + x);
        };

        assertThat(Pricing.of(game, SOLVER).profitMaximum(Assumption.WORST).profit())
                .isCloseTo(profit.applyAsDouble(highestAt(profit)), within(1e-7));
    }

    @Test
    void aNarrowSpreadHasTheHighestOfNaorsCliffs() {
        Pricing pricing = Pricing.of(NAOR.withReward(Reward.uniform(10.5, 10.5001)), SOLVER);

        assertThat(pricing.profitMaximum(Assumption.WORST).profit()).isCloseTo(8.5 * 2 / 3, within(1e-4));
        assertThat(pricing.socialOptimum().measures().welfare()).isCloseTo(10.50005 * 4 / 5 - 2, within(1e-4));
    }

    @Test
    void onePriceReplacesThoseOfClassesAndBeliefs() {
        Game classes =
                NAOR.withClasses(List.of(CustomerClass.of("one", 0.3).withPrice(9), CustomerClass.of("other", 0.7)));
        Game beliefs = NAOR.withBeliefs(List.of(Belief.of(0.5, NAOR.withPrice(4)), Belief.of(0.5, NAOR)));

        for (Game game : List.of(classes, beliefs)) {
            Pricing pricing = Pricing.of(game, SOLVER);
            assertThat(pricing.profitMaximum(Assumption.BEST).profit()).isCloseTo(8.5 * 2 / 3, within(1e-9));
            assertThat(pricing.socialOptimum().measures().welfare()).isCloseTo(10.5 * 4 / 5 - 2, within(1e-9));
        }
    }

    @Test
    void thoseWhoGiveUpHavePaid() {
        // One who finds another is served with a chance of 1/1.1, after a stay of 2/1.1.
        // The server is then free, busy alone and busy with one waiting in the ratio 11 : 44 : 160, and more join than
        // it serves.
        Game game = Game.of(4, Service.of(1), 3)
                .withWaitingCost(0.03)
                .withAbandonAfter(10)
                .withRoom(2);
        double most = (3 - 2 * 0.03) / 1.1 * 4 * 55 / 215;

        assertThat(Pricing.of(game, SOLVER).profitMaximum(Assumption.BEST).profit())
                .isCloseTo(most, within(1e-6));
    }

    @Test
    void thoseWithoutARewardKeepTheirPrice() {
        // With room for one, the server is free half the time if all join, and 2/3 of it if only the members do.
        Game game = NAOR.withRoom(1)
                .withPrice(2)
                .withClasses(List.of(
                        CustomerClass.of("members", 0.5).withReward(Reward.NONE), CustomerClass.of("guests", 0.5)));
        ProfitMaximum maximum = Pricing.of(game, SOLVER).profitMaximum(Assumption.BEST);

        assertThat(maximum.price()).isCloseTo(9.5, within(1e-9));
        assertThat(maximum.profit()).isCloseTo((2 + 9.5) / 4, within(1e-9));
    }

    @Test
    void thereIsNoPriceWithoutAChoiceOrALongRun() {
        assertThatThrownBy(() -> Pricing.of(NAOR.withReward(Reward.NONE), SOLVER))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Give customers a reward");
        Game overloaded = NAOR.withArrivalRate(3)
                .withClasses(List.of(
                        CustomerClass.of("members", 0.5).withReward(Reward.NONE), CustomerClass.of("guests", 0.5)));
        assertThatThrownBy(() -> Pricing.of(overloaded, SOLVER)).hasMessageContaining("grows for ever at any price");
    }

    @Test
    void aQueueThatGrowsForEverIsNotFeasible() {
        // Erlang's formula gives a mean stay of 2.40 at three servers and 2.5 arrivals, and 1.21 at four.
        Ranking ranking = Optimizer.maximizing(Objective.PROFIT)
                .withRequirement(Requirement.atMost(
                        "meanTime", outcome -> outcome.measures().meanTime().orElseThrow(), 1.5))
                .optimize(
                        Sweep.of(
                                List.of(Axis.range("servers", 1, 6, 1)),
                                values -> Game.of(
                                                2.5,
                                                Service.ofLevels(List.of(Level.of(1)
                                                        .withServers(
                                                                values.get(0).intValue()))),
                                                Reward.NONE)
                                        .withCapacityCost(1)),
                        SOLVER);

        assertThat(ranking.best().orElseThrow().objective()).isCloseTo(-4, within(1e-9));
        assertThat(ranking.overloaded()).isEqualTo(2);
        assertThat(ranking.feasible()).isEqualTo(3);
    }
}
