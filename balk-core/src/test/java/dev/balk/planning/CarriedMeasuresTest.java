package dev.balk.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.InputException;
import dev.balk.chain.rules.Horizon;
import dev.balk.decision.Assumption;
import dev.balk.decision.Expense;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.testing.Cases;
import dev.balk.testing.CustomerGames;
import dev.balk.testing.ListedDay;
import dev.balk.testing.ListedDay.Sums;
import dev.balk.testing.ServerGames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class CarriedMeasuresTest {
    private static final Planner PLANNER = Planner.minimizing(Expense.SERVERS);
    private static final Solver SOLVER = Solver.standard();

    static Game agents(double arrivals, int servers, double serviceTime) {
        return Game.of(
                arrivals, Service.ofLevels(List.of(Level.of(1 / serviceTime).withServers(servers))), Reward.NONE);
    }

    static Stream<Named<JsonNode>> references() {
        return Cases.in("days");
    }

    @ParameterizedTest
    @MethodSource("references")
    void matchesTheReferences(JsonNode reference) {
        JsonNode model = reference.get("model");
        List<DayPart> periods = new ArrayList<>();
        for (JsonNode each : model.get("periods")) {
            Game game = agents(
                    Double.parseDouble(each.get("arrivalRate").asString().replace("/h", "")) / 60,
                    each.get("set").get("service.1.servers").asInt(),
                    model.get("service").get("serviceTime").asDouble());
            DayPart hour = DayPart.of(
                    60,
                    model.has("abandonAfter")
                            ? game.withAbandonAfter(model.get("abandonAfter").asInt())
                            : game);
            periods.add(periods.size() == model.get("periods").size() - 1 ? hour.closing() : hour);
        }

        Plan plan = PLANNER.evaluate(periods, SOLVER);

        for (int i = 0; i < periods.size(); i++) {
            QueueMeasures measures = plan.periods().get(i).measures();
            JsonNode expected = reference.get("periods").get(i);
            assertThat(measures.meanServers())
                    .isEqualTo(model.get("periods")
                            .get(i)
                            .get("set")
                            .get("service.1.servers")
                            .asDouble());
            assertThat(measures.meanInSystem())
                    .isCloseTo(expected.get("meanInSystem").asDouble(), within(1e-7));
            assertThat(measures.serviceLevel(reference.get("answeredWithin").asDouble())
                            .orElseThrow())
                    .isCloseTo(expected.get("serviceLevel").asDouble(), within(1e-7));
        }
    }

    static Stream<Named<List<Game>>> kinds() {
        return Stream.concat(new ServerGames(81).kinds(2, 4), new CustomerGames(82).kinds(2, 4));
    }

    /** Giving up ends every stay, also after closing. */
    @ParameterizedTest
    @MethodSource("kinds")
    void everyKindAgreesWithTheListedDay(List<Game> games) {
        Random random = new Random(83);
        for (int i = 0; i < games.size(); i++) {
            Game game = games.get(i).withAbandonAfter(1.3);
            List<DayPart> periods = new ArrayList<>();
            for (int period = 0; period < 3; period++) {
                DayPart made = DayPart.of(
                        0.5 * (1 + random.nextInt(3)),
                        restaffed(game, random).withArrivalRate(0.3 + 3 * random.nextDouble()));
                periods.add(period == 2 && i % 2 == 0 ? made.closing() : made);
            }
            assertAgrees(periods, 0.5 * (1 + random.nextInt(4)));
        }
    }

    @Test
    void waitsThatOutlastTheirPeriodsAgreeWithTheListedDay() {
        Random random = new Random(84);
        for (int i = 0; i < 4; i++) {
            List<DayPart> periods = new ArrayList<>();
            for (int period = 0; period < 3; period++) {
                Game game = agents(1 + 4 * random.nextDouble(), 1 + random.nextInt(4), 1 + random.nextDouble())
                        .withRoom(7);
                DayPart made = DayPart.of(0.5 * (1 + random.nextInt(2)), i < 2 ? game : game.withAbandonAfter(2));
                periods.add(period == 2 && i % 2 == 0 ? made.closing() : made);
            }
            assertAgrees(periods, 1.5);
        }
    }

    private static Game restaffed(Game game, Random random) {
        List<Level> levels = new ArrayList<>(game.service().levels().orElseThrow());
        if (game.stock() == 0 && !Horizon.hasBatches(game)) {
            levels.replaceAll(level -> level.servers() > 0 ? level.withServers(1 + random.nextInt(3)) : level);
        }
        return game.withService(Service.ofLevels(levels));
    }

    private static void assertAgrees(List<DayPart> periods, double within) {
        Plan plan = PLANNER.evaluate(periods, SOLVER);
        Game game = periods.get(0).game();
        List<ListedDay> days = IntStream.range(0, game.versions().size())
                .mapToObj(belief -> new ListedDay(
                        periods,
                        plan.periods().stream().map(PlannedPeriod::strategy).toList(),
                        belief))
                .toList();
        for (int i = 0; i < periods.size(); i++) {
            int period = i;
            List<Sums> sums = days.stream().map(day -> day.sums(period, within)).toList();
            ToDoubleFunction<ToDoubleFunction<Sums>> expected = value -> IntStream.range(0, sums.size())
                    .mapToDouble(
                            belief -> game.chances().get(belief).doubleValue() * value.applyAsDouble(sums.get(belief)))
                    .sum();
            QueueMeasures measures = plan.periods().get(i).measures();
            double length = periods.get(i).length().doubleValue();
            double joiners = expected.applyAsDouble(Sums::joiners);
            boolean waits = !Horizon.hasBatches(game);
            assertThat(new double[] {
                        measures.meanInSystem() * length,
                        measures.meanServers() * length,
                        measures.balkFraction(),
                        measures.abandonFraction(),
                        measures.meanTime().orElse(0) * joiners,
                        measures.meanWait().orElse(0) * joiners,
                        measures.serviceLevel(within).orElse(0)
                    })
                    .as("period %d of %s", i, periods)
                    .containsExactly(
                            Stream.<ToDoubleFunction<Sums>>of(
                                            Sums::present,
                                            Sums::onDuty,
                                            each -> 1 - each.joiners() / each.arrivals(),
                                            each -> each.unserved() / each.arrivals(),
                                            Sums::staying,
                                            each -> waits ? each.waiting() : 0,
                                            each -> waits ? each.answered() / each.arrivals() : 0)
                                    .mapToDouble(expected)
                                    .toArray(),
                            within(1e-7));
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aDayOfEqualPeriodsIsTheSteadyState(List<Game> games) {
        for (Game game : games) {
            Plan plan = PLANNER.evaluate(
                    Collections.nCopies(
                            2,
                            DayPart.of(
                                    3,
                                    game.withAbandonAfter(2).withSwitchCost(0.3).withCapacityCost(0.2))),
                    SOLVER);

            assertThat(all(plan.total()))
                    .as("%s", game)
                    .containsExactly(all(plan.periods().get(0).steady().orElseThrow()), within(1e-7));
        }
    }

    private static double[] all(QueueMeasures measures) {
        return new double[] {
            measures.throughput(),
            measures.joinRate(),
            measures.balkFraction(),
            measures.abandonFraction(),
            measures.meanInSystem(),
            measures.meanTime().orElse(-1),
            measures.meanWait().orElse(-1),
            measures.waitProbability().orElse(-1),
            measures.serviceLevel(0.4).orElse(-1),
            measures.meanServers(),
            measures.occupancy().orElse(-1),
            measures.busyFraction(),
            measures.meanStock(),
            measures.levelShare().get(0),
            measures.switchRate(),
            measures.profit()
        };
    }

    @Test
    void aDayThatOpensEmptyTendsToTheSteadyState() {
        List<DayPart> periods = new ArrayList<>(
                Collections.nCopies(12, DayPart.of(30, agents(100, 410, 4).withAbandonAfter(3))));
        periods.set(11, periods.get(11).closing());

        List<PlannedPeriod> planned = PLANNER.evaluate(periods, SOLVER).periods();

        Measures steady = planned.get(0).steady().orElseThrow();
        assertThat(planned.get(0).measures().meanInSystem()).isLessThan(0.9 * steady.meanInSystem());
        assertThat(all(planned.get(6).measures())).containsExactly(all(steady), within(1e-6));
    }

    @Test
    void aBatchInAnyPeriodLeavesTheDayWithoutWaits() {
        Game single = agents(1, 1, 0.5);
        Game batched = single.withService(Service.ofLevels(List.of(Level.of(2).withBatch(2))));

        Plan plan = PLANNER.evaluate(
                List.of(DayPart.of(2, single), DayPart.of(2, batched).closing()), SOLVER);

        assertThat(plan.periods().get(0).measures().serviceLevel(1)).isEmpty();
        assertThat(plan.periods().get(0).measures().meanTime()).isPresent();
    }

    @Test
    void customersPlayTheEquilibriumThatIsAssumed() {
        List<DayPart> day = List.of(DayPart.of(50, Cases.PAPER.withReward(9.4)).closing());

        assertThat(PLANNER.evaluate(day, SOLVER).periods().get(0).strategy().cap())
                .isEqualTo(18);
        assertThat(PLANNER.withAssumption(Assumption.BEST)
                        .evaluate(day, SOLVER)
                        .periods()
                        .get(0)
                        .strategy()
                        .cap())
                .isGreaterThan(40);
    }

    @Test
    void thoseWhomAServerWaitsForAfterClosingStayForEver() {
        Service sleeping =
                Service.ofLevels(List.of(Level.idle(), Level.of(2).withAbove(2).withUntil(0)));

        QueueMeasures day = PLANNER.evaluate(
                        List.of(DayPart.of(5, Game.of(1, sleeping, Reward.NONE)).closing()), SOLVER)
                .total();

        assertThat(day.meanTime()).hasValue(Double.POSITIVE_INFINITY);
        assertThat(day.meanWait()).hasValue(Double.POSITIVE_INFINITY);
        assertThat(day.serviceLevel(1).orElseThrow()).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void aGrossOverloadIsRefusedFromItsTotals() {
        DayPart rush = DayPart.of(1, agents(60_000, 1, 1));

        assertThatThrownBy(() -> PLANNER.evaluate(List.of(rush, rush), SOLVER))
                .hasMessageContaining("grows from one day to the next");
        assertThatThrownBy(() -> PLANNER.evaluate(List.of(rush, rush.closing()), SOLVER))
                .hasMessageContaining("backlog of 100,000 customers, and by the end of period 2");
    }

    @Test
    void aQueueThatGrowsFromDayToDayIsRefusedAndOneThatClearsIsNot() {
        DayPart rush = DayPart.of(10, agents(3, 2, 1));

        assertThatThrownBy(() -> PLANNER.evaluate(List.of(rush, DayPart.of(10, agents(1.2, 2, 1))), SOLVER))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("grows from one day to the next");
        Plan cleared = PLANNER.evaluate(List.of(rush, DayPart.of(10, agents(0.5, 2, 1))), SOLVER);
        assertThat(cleared.total().throughput()).isCloseTo(1.75, within(1e-8));
        assertThat(cleared.periods().get(0).steady()).isEmpty();
    }
}
