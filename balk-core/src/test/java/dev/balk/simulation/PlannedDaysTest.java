package dev.balk.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.InputException;
import dev.balk.decision.Assumption;
import dev.balk.decision.Expense;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import dev.balk.planning.Plan;
import dev.balk.planning.PlannedPeriod;
import dev.balk.planning.Planner;
import dev.balk.simulation.Intervals.Score;
import dev.balk.testing.ServerGames;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The planner's measures, on random small days whose periods differ in all that they may. */
class PlannedDaysTest {
    private static final int EACH = Integer.getInteger("games", 3);
    private static final int CUSTOMERS = Integer.getInteger("customers", 30_000);
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    enum Kind {
        SERVERS,
        LEVELS,
        MODES,
        STOCK,
        BATCHES,
        DECIDING,
        CLASSES,
        BELIEFS,
        ANY_SERVER
    }

    private final Random random = new Random();

    // Games of one kind of server, with equally many modes.
    private List<Game> alike = List.of();

    @ParameterizedTest
    @EnumSource
    void theSimulatorFindsThem(Kind kind) {
        random.setSeed(kind.name().hashCode());
        Score score = new Score();
        int runs = 0;
        for (int i = 0; i < EACH; i++) {
            List<DayPart> day = day(kind, i);
            Plan plan;
            try {
                plan = Planner.minimizing(Expense.SERVERS)
                        .withAssumption(i % 2 == 0 ? Assumption.WORST : Assumption.BEST)
                        .evaluate(day, SOLVER);
            } catch (InputException refused) {
                assertThat(refused).as(day.toString()).hasMessageMatching(".*(grow|equilibrium).*");
                continue;
            }
            double within = random.nextInt(4) == 0 ? 0 : between(0.25, 4);
            DaySimulation run = Simulator.standard()
                    .withSeed(i)
                    .withCustomers(CUSTOMERS)
                    .withAnsweredWithin(within)
                    .runDay(
                            day,
                            plan.periods().stream().map(PlannedPeriod::strategy).toList());
            if (!run.tooShort()) {
                runs++;
                String where = " within " + within + " of " + day;
                for (int period = 0; period < day.size(); period++) {
                    compare(
                            score,
                            " in period " + period + where,
                            run.periods().get(period),
                            plan.periods().get(period).measures(),
                            within);
                }
                compare(score, " in total" + where, run.total(), plan.total(), within);
            }
        }
        assertThat(2 * runs).isGreaterThan(EACH);
        score.assertCovers(runs);
    }

    private static void compare(Score score, String where, QueueEstimates found, QueueMeasures exact, double within) {
        score.addWaits(where, found, exact, within);
        score.add("throughput" + where, found.throughput(), exact.throughput());
        score.add("balkFraction" + where, found.balkFraction(), exact.balkFraction());
        score.add("abandonFraction" + where, found.abandonFraction(), exact.abandonFraction());
        score.add("meanInSystem" + where, found.meanInSystem(), exact.meanInSystem());
        score.add("meanTime" + where, found.meanTime(), exact.meanTime());
        score.add("busyFraction" + where, found.busyFraction(), exact.busyFraction());
        score.add("meanStock" + where, found.meanStock(), exact.meanStock());
        score.add("switchRate" + where, found.switchRate(), exact.switchRate());
        score.add("revenue" + where, found.revenue(), exact.revenue());
        score.add("operatingCost" + where, found.operatingCost(), exact.operatingCost());
        assertThat(exact.levelShare()).as(where).hasSameSizeAs(found.levelShare());
        score.add(
                "levelShare" + where,
                found.levelShare().get(0),
                exact.levelShare().get(0));
        for (int mode = 0; mode < found.modeShare().size(); mode++) {
            score.add(
                    "modeShare" + where,
                    found.modeShare().get(mode),
                    exact.modeShare().get(mode));
        }
    }

    private double between(double from, double to) {
        return from + random.nextInt((int) (4 * (to - from)) + 1) / 4.0;
    }

    /** In turn it closes at its end, repeats, and closes anywhere. */
    private List<DayPart> day(Kind kind, int number) {
        if (kind == Kind.ANY_SERVER) {
            List<Game> games = new ServerGames(number)
                    .kinds(6, 7)
                    .toList()
                    .get(random.nextInt(6))
                    .getPayload();
            alike = games.stream()
                    .filter(game -> game.modes().size() == games.get(0).modes().size())
                    .toList();
        }
        int size = random.nextInt(2, 5);
        return IntStream.range(0, size)
                .mapToObj(i -> {
                    DayPart period = DayPart.of(between(0.5, 3), game(kind));
                    boolean closes = number % 3 == 0 ? i == size - 1 : number % 3 == 2 && random.nextInt(3) == 0;
                    return closes ? period.closing() : period;
                })
                .toList();
    }

    private Game game(Kind kind) {
        return switch (kind) {
            case SERVERS -> limited(Game.of(between(1, 5), levels(1), Reward.NONE));
            case LEVELS -> limited(Game.of(between(1, 5), levels(random.nextInt(1, 4)), Reward.NONE));
            case MODES -> modes(game(Kind.LEVELS));
            case STOCK ->
                limited(Game.of(between(1, 3), Service.of(between(2, 4)), Reward.NONE))
                        .withStock(random.nextInt(4))
                        .withHoldingCost(1);
            case BATCHES ->
                limited(Game.of(
                        between(1, 4),
                        Service.ofLevels(List.of(Level.of(2).withBatch(random.nextInt(1, 4)))),
                        Reward.NONE));
            case DECIDING -> {
                Game game = Game.of(between(1, 4), levels(random.nextInt(1, 3)), between(2, 4));
                yield (random.nextBoolean() ? game : limited(game))
                        .withInformation(List.of(
                                        Information.FULL,
                                        Information.COUNT,
                                        Information.NONE,
                                        Information.announceAbove(List.of(2)))
                                .get(random.nextInt(4)));
            }
            case ANY_SERVER -> {
                Game game = alike.get(random.nextInt(alike.size()));
                yield random.nextBoolean() ? game : game.withReward(Reward.NONE);
            }
            case CLASSES ->
                game(Kind.SERVERS)
                        .withClasses(List.of(
                                CustomerClass.of("sure", 0.25).withPrice(2),
                                CustomerClass.of("unsure", 0.75)
                                        .withReward(
                                                random.nextBoolean()
                                                        ? Reward.of(between(2, 4))
                                                        : Reward.uniform(1, 4))));
            case BELIEFS -> {
                Game game =
                        game(Kind.SERVERS).withReward(random.nextBoolean() ? Reward.NONE : Reward.of(between(2, 4)));
                yield game.withBeliefs(List.of(
                        Belief.of(0.25, game),
                        Belief.of(0.75, game.withService(levels(1)).withArrivalRate(between(1, 4)))));
            }
        };
    }

    private Game limited(Game game) {
        Game priced = game.withPrice(between(0, 0.5)).withCapacityCost(1).withSwitchCost(random.nextInt(2));
        return switch (random.nextInt(4)) {
            case 0 -> priced.withRoom(random.nextInt(7, 10));
            case 1 -> priced.withRoom(random.nextInt(7, 10)).withAbandonAfter(between(1, 3));
            case 2 -> priced.withAbandonAfter(between(0.5, 3));
            default -> priced.withArrivalRate(between(0.5, 1.5));
        };
    }

    private Service levels(int size) {
        List<Level> levels = new ArrayList<>(List.of(Level.of(between(1, 2)).withServers(random.nextInt(1, 5))));
        for (int i = 1; i < size; i++) {
            int above = 3 * i - random.nextInt(2);
            Level level = Level.of(between(1, 2))
                    .withServers(random.nextInt(2, 7))
                    .withAbove(above)
                    .withCost(i)
                    .withUntil(above - random.nextInt(2));
            level = random.nextBoolean() ? level.withStartup(between(0.25, 2)) : level;
            levels.add(random.nextInt(3) == 0 ? level.withCooldown(between(0.25, 2)) : level);
        }
        return Service.ofLevels(levels);
    }

    private Game modes(Game game) {
        Mode other = Mode.named("down").withCost(2).withService(random.nextBoolean() ? Service.none() : Service.of(1));
        Switch down = Switch.of("up", "down");
        return game.withModes(
                        List.of(Mode.named("up"), random.nextBoolean() ? other : other.withArrivalRate(between(0, 2))))
                .withSwitches(List.of(
                        random.nextInt(3) == 0
                                ? down.withAfterService(0.25)
                                : down.withRate(between(0.25, 1)).withEvicts(random.nextBoolean()),
                        Switch.of("down", "up").withRate(between(1, 3))));
    }
}
