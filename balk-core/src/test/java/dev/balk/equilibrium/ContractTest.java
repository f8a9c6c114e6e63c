package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.Estimate;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Strategy;
import dev.balk.simulation.Simulation;
import dev.balk.simulation.Simulator;
import dev.balk.testing.Oracle;
import dev.balk.testing.RandomGames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every kind of service under every kind of information. */
class ContractTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static Stream<Named<List<Game>>> kinds() {
        RandomGames random = new RandomGames(44);
        return Stream.of(
                kind("one rising server, full information", random::small),
                kind("any service, full information", random::general),
                kind("one rising server, less information", () -> random.small().withInformation(random.partial())),
                kind("any service, less information", () -> random.general().withInformation(random.partial())));
    }

    private static Named<List<Game>> kind(String name, Supplier<Game> games) {
        return Named.of(
                name,
                Stream.generate(games).limit(Integer.getInteger("games", 120)).toList());
    }

    private static Strategy threshold(Game game, int step, BigFraction probability) {
        return QueueModels.withThresholds(game).signals().threshold(step, probability);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void thePureEquilibriaAreTheWholeThresholdsThatPassTheCheck(List<Game> games) {
        for (Game game : games) {
            Solution solution = SOLVER.solve(game);
            int last = game.ranges().isEmpty()
                    ? solution.candidates().to() + 8
                    : game.ranges().size();
            List<String> passing = new ArrayList<>();
            for (int n = 0; n <= last; n++) {
                Verdict verdict = SOLVER.check(game, threshold(game, n, BigFraction.ZERO));
                if (verdict.equilibrium() == Answer.YES) {
                    passing.add(n + " " + verdict.subgamePerfect());
                }
            }

            assertThat(solution.equilibria())
                    .as("%s", game)
                    .filteredOn(found -> found.kind() == Kind.PURE)
                    .map(found -> found.count() + " " + found.subgamePerfect())
                    .isEqualTo(passing);
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void eachMixedEquilibriumLiesWhereTheGainChangesSign(List<Game> games) {
        int tried = 0;
        for (Game game : games) {
            for (Equilibrium found : SOLVER.solve(game).equilibria()) {
                if (found.kind() == Kind.INTERVAL) {
                    assertThat(SOLVER.check(game, found.strategy()).equilibrium())
                            .isEqualTo(Answer.YES);
                } else if (found.kind() == Kind.MIXED) {
                    Verdict verdict = SOLVER.check(game, found.strategy(), 1e-7);
                    assertThat(verdict.equilibrium())
                            .as("%s in %s", found, game)
                            .isEqualTo(Answer.YES);
                    assertThat(verdict.subgamePerfect()).isEqualTo(found.subgamePerfect());
                    int rise = (side(game, found.count(), found.probability() + 1e-8)
                                    - side(game, found.count(), found.probability() - 1e-8))
                            / 2;
                    assertThat(found.stability())
                            .as("%s in %s", found, game)
                            .isIn(
                                    rise > 0
                                            ? List.of(Stability.STABLE, Stability.BORDERLINE)
                                            : List.of(rise < 0 ? Stability.UNSTABLE : Stability.BORDERLINE));
                    tried++;
                }
            }
        }
        assertThat(tried).isGreaterThan(3);
    }

    private static int side(Game game, int step, double probability) {
        List<Double> stays = SOLVER.delays(game, threshold(game, step, BigFraction.from(probability)))
                .all();
        double gap = step < stays.size() ? stays.get(step) - game.acceptedStay().doubleValue() : 1;
        return Math.abs(gap) < 1e-13 ? 0 : (int) Math.signum(gap);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aFinerGridFindsNoFurtherMixedEquilibrium(List<Game> games) {
        int parts = 37;
        int crossings = 0;
        for (Game game : games.subList(0, games.size() / 2)) {
            Solution solution = SOLVER.solve(game);
            assertThat(solution.undecided()).as("%s", game).isEmpty();
            for (int step = 0; step < solution.candidates().to(); step++) {
                for (int i = 1, before = side(game, step, 1.0 / parts); i + 1 < parts; i++) {
                    double low = (double) i / parts;
                    double high = (i + 1.0) / parts;
                    int after = side(game, step, high);
                    if (before * after < 0 && holdsAtTheCrossing(game, step, low, high, before)) {
                        int count = step;
                        crossings++;
                        assertThat(solution.equilibria())
                                .as("%s, between %s and %s", game, step + low, step + high)
                                .anyMatch(found -> found.count() == count
                                        && found.probability() > low
                                        && found.probability() < high);
                    }
                    before = after;
                }
            }
        }
        assertThat(crossings).isPositive();
    }

    private static boolean holdsAtTheCrossing(Game game, int step, double from, double to, int before) {
        double low = from;
        double high = to;
        while (high - low > 1e-12) {
            double middle = (low + high) / 2;
            low = side(game, step, middle) == before ? middle : low;
            high = low == middle ? high : middle;
        }
        return SOLVER.check(game, threshold(game, step, BigFraction.from(low)), 1e-8)
                        .equilibrium()
                == Answer.YES;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void littlesLawHolds(List<Game> games) {
        RandomGames random = new RandomGames(45);
        for (Game game : games) {
            Strategy strategy =
                    random.strategy(game.ranges().isEmpty() ? 9 : game.ranges().size());
            if (!Measures.exist(game, strategy)) {
                continue;
            }
            Measures measures = Measures.of(game, strategy);
            List<Double> stays = SOLVER.delays(game, strategy).all();
            List<Double> law = measures.stationary();
            int last = stays.size() - 1;
            double present = measures.tail().map(Tail::mass).orElse(0.0)
                    * strategy.probability(last).doubleValue()
                    * stays.get(last);
            for (int count = 0; count < law.size(); count++) {
                int signal = game.ranges().isEmpty() ? count : Oracle.range(game, count);
                present += law.get(count) * strategy.probability(signal).doubleValue() * stays.get(signal);
            }

            assertThat(present * game.arrivalRate().doubleValue())
                    .as("%s under %s", game, strategy)
                    .isCloseTo(measures.meanInSystem(), withinPercentage(1e-10));
        }
    }

    // Each series has one interval from each run, so its hits are binomial. The kinds are pooled for power.
    @Test
    void theSimulatorAgrees() {
        RandomGames random = new RandomGames(48);
        Map<String, List<Boolean>> series = new TreeMap<>();
        long seed = 0;
        for (Named<List<Game>> kind : kinds().toList()) {
            BiConsumer<String, Boolean> note = (measure, hit) -> List.of(measure, measure + ", " + kind.getName())
                    .forEach(name -> series.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(hit));
            for (Game game : kind.getPayload()) {
                Strategy strategy = random.strategy(
                        game.ranges().isEmpty() ? 9 : game.ranges().size());
                if (strategy.cap() == 0 || !Measures.exist(game, strategy)) {
                    continue;
                }
                Simulator simulator = Simulator.standard().withSeed(seed++).withCustomers(60_000);
                Simulation run = simulator.run(game, strategy);
                Delays delays = SOLVER.delays(game, strategy);
                int seen = Math.min(2, strategy.cap() - 1);
                note.accept(
                        "placed",
                        covers(
                                simulator
                                        .withCustomers(4000)
                                        .place(game, strategy, seen)
                                        .delay(),
                                delays.onJoining(seen)));
                note.accept(
                        "count",
                        covers(run.meanInSystem(), Measures.of(game, strategy).meanInSystem()));
                for (int range = 0; range < run.delays().size(); range++) {
                    int index = range;
                    run.delays()
                            .get(range)
                            .ifPresent(time -> note.accept(
                                    "range " + index, covers(time, delays.all().get(index))));
                }
            }
        }
        assertThat(series.get("count")).hasSizeGreaterThan(300);
        // True 95% intervals fall below this bound less than once in 1,000 series.
        series.forEach((name, hits) -> assertThat(Collections.frequency(hits, true))
                .as("%s, of %d", name, hits.size())
                .isGreaterThanOrEqualTo(
                        BinomialDistribution.of(hits.size(), 0.95).inverseCumulativeProbability(0.001)));
    }

    // A 95% interval may miss, but not by its whole width.
    private static boolean covers(Estimate interval, double exact) {
        assertThat(interval.mean()).isCloseTo(exact, within(1.5 * (interval.high() - interval.low())));
        return interval.low() <= exact && exact <= interval.high();
    }

    @Test
    void rangesOfOneCountEachEqualFullInformation() {
        RandomGames random = new RandomGames(46);
        for (int trial = 0; trial < 60; trial++) {
            Game game = trial % 2 == 0 ? random.small() : random.general();
            Solution full = SOLVER.solve(game);
            int last = full.candidates().to() + 1;
            Solution told = SOLVER.solve(game.withInformation(Information.announceAbove(
                    IntStream.rangeClosed(0, last).boxed().toList())));

            // Only the endless range has no counterpart.
            assertSame(
                    told.equilibria().stream()
                            .filter(found -> found.count() <= last)
                            .toList(),
                    full,
                    game);
        }
    }

    private static void assertSame(List<Equilibrium> actual, Solution expected, Game game) {
        assertThat(actual)
                .as("%s", game)
                .usingElementComparator((x, y) -> x.kind() == y.kind()
                                && x.stability() == y.stability()
                                && Math.abs(x.threshold() - y.threshold()) < 2e-10
                        ? 0
                        : 1)
                .containsExactlyElementsOf(expected.equilibria());
    }
}
