package dev.balk.planning;

import static dev.balk.planning.CarriedMeasuresTest.agents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.InputException;
import dev.balk.decision.Axis;
import dev.balk.decision.Expense;
import dev.balk.decision.Requirement;
import dev.balk.equilibrium.Solver;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    private static final Solver SOLVER = Solver.standard();

    private static Planner answering(double share, double within) {
        return Planner.minimizing(Expense.SERVERS).withRequirement(level(share, within));
    }

    private static Requirement level(double share, double within) {
        return Requirement.measureAtLeast(
                "serviceLevel", each -> each.serviceLevel(within).orElse(Double.NaN), share);
    }

    private static List<Axis> upTo(int servers) {
        return List.of(Axis.range("servers", 1, servers, 1));
    }

    private static List<Function<List<BigFraction>, DayPart>> day(
            double length, boolean closes, BiFunction<Double, List<BigFraction>, Game> games, double... demand) {
        return IntStream.range(0, demand.length)
                .<Function<List<BigFraction>, DayPart>>mapToObj(i -> values -> {
                    DayPart period = DayPart.of(length, games.apply(demand[i], values));
                    return closes && i == demand.length - 1 ? period.closing() : period;
                })
                .toList();
    }

    private static Game staffed(double demand, List<BigFraction> values) {
        return agents(demand, values.get(0).intValue(), 1);
    }

    private static List<Integer> staff(Plan plan) {
        return plan.periods().stream()
                .map(each -> each.values().get(0).intValue())
                .toList();
    }

    /** The least expense of all the plans that meet the requirements, each evaluated afresh. */
    private static double bruteForce(
            Planner planner,
            Expense expense,
            List<List<BigFraction>> points,
            List<Function<List<BigFraction>, DayPart>> day,
            List<DayPart> chosen) {
        if (chosen.size() == day.size()) {
            Plan plan = planner.evaluate(chosen, SOLVER.withThreads(1));
            return plan.met() ? expense.of(plan.total()) : Double.POSITIVE_INFINITY;
        }
        double least = Double.POSITIVE_INFINITY;
        for (List<BigFraction> point : points) {
            List<DayPart> longer = new ArrayList<>(chosen);
            longer.add(day.get(chosen.size()).apply(point));
            least = Math.min(least, bruteForce(planner, expense, points, day, longer));
        }
        return least;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aSmallDayCostsWhatBruteForceFinds(int seed) {
        Random random = new Random(90 + seed);
        double patience = 0.5 + 4 * random.nextDouble();
        var day = day(
                0.5 + 2 * random.nextDouble(),
                seed % 4 != 0,
                (demand, values) -> staffed(demand, values).withAbandonAfter(patience),
                random.doubles(3, 0.3, 3.2).toArray());
        Planner planner = seed % 3 == 0
                ? Planner.minimizing(Expense.SERVERS)
                        .withRequirement(Requirement.measureAtMost(
                                "meanWait", each -> each.meanWait().orElseThrow(), 0.2))
                : answering(0.6 + 0.25 * random.nextDouble(), random.nextDouble());

        Plan plan = planner.plan(upTo(5), day, SOLVER);

        List<List<BigFraction>> points = IntStream.rangeClosed(1, 5)
                .mapToObj(i -> List.of(BigFraction.of(i)))
                .toList();
        assertThat(plan.met()).isTrue();
        assertThat(plan.provenCheapest()).isTrue();
        assertThat(plan.total().meanServers())
                .isCloseTo(bruteForce(planner, Expense.SERVERS, points, day, List.of()), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void soDoesOneWithStandbyServersAndCustomersWhoDecide(int seed) {
        BiFunction<Double, List<BigFraction>, Game> games = (demand, values) -> {
            Level base = Level.of(1).withServers(values.get(0).intValue());
            Level standby = Level.of(1)
                    .withServers(4)
                    .withAbove(values.get(1).intValue())
                    .withCost(0.5);
            return Game.of(demand, Service.ofLevels(List.of(base, standby)), 2.1)
                    .withCapacityCost(1)
                    .withSwitchCost(0.4);
        };
        var day = day(2, true, games, new Random(seed).doubles(2, 1, 2.5).toArray());
        Planner planner = Planner.minimizing(Expense.COST).withRequirement(level(0.8, 0.3));

        Plan plan =
                planner.plan(List.of(Axis.range("servers", 1, 3, 1), Axis.of("above", List.of(5, 2, 3))), day, SOLVER);

        List<List<BigFraction>> points = IntStream.range(0, 9)
                .mapToObj(i -> List.of(BigFraction.of(1 + i / 3), BigFraction.of(new int[] {2, 3, 5}[i % 3])))
                .toList();
        assertThat(plan.total().operatingCost())
                .isCloseTo(bruteForce(planner, Expense.COST, points, day, List.of()), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noPeriodOfALongDayHasAServerToSpare(boolean closes) {
        double[] demand = IntStream.range(0, 12)
                .mapToDouble(i -> 14 - 10 * Math.cos(i * Math.PI / 6))
                .toArray();
        var day = day(
                closes ? 3 : 12, closes, (rate, values) -> staffed(rate, values).withAbandonAfter(2), demand);
        Planner planner = answering(0.8, 0.1);

        Plan plan = planner.plan(upTo(60), day, SOLVER);

        List<DayPart> chosen =
                plan.periods().stream().map(PlannedPeriod::period).toList();
        assertThat(planner.evaluate(chosen, SOLVER).met()).isTrue();
        assertThat(plan.provenCheapest()).isFalse();
        for (int i = 0; i < demand.length; i++) {
            List<DayPart> fewer = new ArrayList<>(chosen);
            fewer.set(i, day.get(i).apply(List.of(BigFraction.of(staff(plan).get(i) - 1))));
            assertThat(planner.evaluate(fewer, SOLVER).met()).as("period %d", i).isFalse();
        }
    }

    @Test
    void onePeriodThatRepeatsIsStaffedAsByErlangC() {
        Plan plan = answering(0.8, 1.0 / 9).plan(upTo(40), day(10, false, PlannerTest::staffed, 10), SOLVER);

        assertThat(staff(plan)).containsExactly(14);
        assertThat(plan.total().serviceLevel(1.0 / 9).orElseThrow()).isCloseTo(0.88835001918, within(1e-8));
        assertThat(plan.periods().get(0).steadyValues()).hasValue(List.of(BigFraction.of(14)));
    }

    @Test
    void theSteadyStateUnderstaffsTheQuietHourAfterARush() {
        Plan plan = answering(0.8, 0.3).plan(upTo(30), day(1, true, PlannerTest::staffed, 12, 1), SOLVER);

        PlannedPeriod quiet = plan.periods().get(1);
        assertThat(quiet.steadyValues()).hasValue(List.of(BigFraction.of(3)));
        assertThat(staff(plan).get(1)).isGreaterThan(3);
        assertThat(quiet.underSteadyValues().orElseThrow().serviceLevel(0.3).orElseThrow())
                .isLessThan(0.5);
        assertThat(quiet.inSystemAtStart()).isEqualTo(plan.periods().get(0).inSystemAtEnd(), within(1e-9));
    }

    @Test
    void aPeriodWithoutDemandNeedsOnlyWhatThoseBeforeItDo() {
        Plan plan = answering(0.8, 0.1).plan(upTo(9), day(20, true, PlannerTest::staffed, 3, 1e-50, 3), SOLVER);

        assertThat(plan.met()).isTrue();
        assertThat(staff(plan).get(1)).isEqualTo(1);
        assertThat(plan.periods().get(1).measures().serviceLevel(0.1)).isEmpty();
    }

    @Test
    void saysWhichPeriodCannotBeMetAndWhy() {
        var day = day(20, true, PlannerTest::staffed, 2, 9, 2);
        Requirement busy =
                Requirement.measureAtLeast("occupancy", each -> each.occupancy().orElse(0), 0.9);
        Requirement quick =
                Requirement.measureAtMost("meanTime", each -> each.meanTime().orElseThrow(), 0.5);

        Plan narrow = answering(0.8, 0.1).plan(upTo(10), day, SOLVER);
        Plan torn = answering(0.8, 0.1).withRequirement(busy).plan(upTo(20), day.subList(2, 3), SOLVER);
        Plan hopeless =
                Planner.minimizing(Expense.SERVERS).withRequirement(quick).plan(upTo(100), day.subList(2, 3), SOLVER);

        assertThat(narrow.periods())
                .map(each -> each.obstacle().orElse(null))
                .containsExactly(null, Obstacle.EDGE_OF_GRID, null);
        assertThat(staff(narrow).get(1)).isEqualTo(10);
        assertThat(narrow.provenCheapest()).isFalse();
        assertThat(torn.periods().get(0).obstacle()).hasValue(Obstacle.CONFLICT);
        assertThat(hopeless.periods().get(0).obstacle()).hasValue(Obstacle.OUT_OF_REACH);
        assertThat(staff(hopeless).get(0)).isLessThan(12);
    }

    @Test
    void aWiderGridIsAdvisedOnlyIfItMeetsEveryRequirement() {
        Requirement busy =
                Requirement.measureAtLeast("occupancy", each -> each.occupancy().orElse(0), 0.9);
        var withLines = day(
                6,
                true,
                (demand, values) ->
                        staffed(demand, values).withRoom(values.get(1).intValue()),
                10);

        Plan torn =
                answering(0.8, 0.1).withRequirement(busy).plan(upTo(8), day(6, true, PlannerTest::staffed, 10), SOLVER);
        Plan cramped = answering(0.8, 0.1)
                .plan(List.of(Axis.range("servers", 5, 6, 1), Axis.range("room", 5, 6, 1)), withLines, SOLVER);

        assertThat(torn.periods().get(0).obstacle()).hasValue(Obstacle.CONFLICT);
        assertThat(cramped.periods().get(0).obstacle()).hasValue(Obstacle.EDGE_OF_GRID);
    }

    @Test
    void somebodyStaysToFinishTheQueue() {
        Plan plan = answering(0.8, 0.1)
                .plan(List.of(Axis.range("servers", 0, 9, 1)), day(6, true, PlannerTest::staffed, 3, 1e-50), SOLVER);

        assertThat(staff(plan).get(1)).isEqualTo(1);
        assertThat(plan.total().meanTime().orElseThrow()).isFinite();
    }

    /** The loads add up to 4.4, so 5 servers in all are the fewest that keep up. */
    @Test
    void roundTheClockTheQueueMustNotGrowEvenIfNothingIsRequired() {
        var day = day(5, false, PlannerTest::staffed, 1.5, 2.9);

        assertThat(Planner.minimizing(Expense.SERVERS)
                        .plan(upTo(5), day, SOLVER)
                        .total()
                        .meanServers())
                .isEqualTo(2.5);
        assertThatThrownBy(() -> answering(0.8, 0.1).plan(upTo(2), day, SOLVER))
                .hasMessageContaining("a grid that reaches more service");
    }

    @Test
    void refusesWhatADayCannotMean() {
        assertThatThrownBy(() -> Planner.minimizing(Expense.COST)
                        .withRequirement(Requirement.atMost("welfare", outcome -> 0, 1)))
                .hasMessageContaining("steady outcome");
        assertThatThrownBy(() -> answering(0.8, 1)
                        .plan(
                                upTo(3),
                                day(1, true, (rate, values) -> Game.of(rate, Service.of(1), Reward.NONE), 1, -1),
                                SOLVER))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("periods.2.arrivalRate");
    }
}
