package dev.balk.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.Progress;
import dev.balk.chain.Threshold;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.equilibrium.Stability;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.testing.Cases;
import dev.balk.testing.RandomGames;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class BoundsSearchTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    @Test
    void agreesWithTheCurveOnThePapersModel() {
        RandomGames random = new RandomGames(40);
        Stream<Game> large = Stream.generate(() -> Game.of(
                BigFraction.of(5 + random.below(60), 10),
                Service.of(2).above(50 + random.below(200), 3 + random.below(4)),
                BigFraction.of(300 + random.below(700), 10)));
        Stream.of(
                        Stream.generate(random::small).limit(200),
                        large.limit(25),
                        Stream.of(
                                Cases.PAPER,
                                Cases.PAPER.withService(Service.ofFunction(m -> BigFraction.of(5 * m, m + 9), 5))))
                .flatMap(games -> games)
                .forEach(game -> {
                    Solution curve = SOLVER.solve(game);
                    Solution bounds = SOLVER.withProof().solve(game);

                    assertThat(bounds.complete()).isTrue();
                    assertThat(bounds.equilibria()).as("%s", game).hasSameSizeAs(curve.equilibria());
                    for (int i = 0; i < curve.equilibria().size(); i++) {
                        Equilibrium expected = curve.equilibria().get(i);
                        Equilibrium found = bounds.equilibria().get(i);
                        assertThat(List.<Object>of(
                                        found.kind(),
                                        found.stability(),
                                        bounds.isTrap(found),
                                        bounds.basin(found).isPresent()))
                                .as("%s", game)
                                .isEqualTo(List.<Object>of(
                                        expected.kind(),
                                        expected.stability(),
                                        curve.isTrap(expected),
                                        curve.basin(expected).isPresent()));
                        assertThat(found.threshold())
                                .isCloseTo(expected.threshold(), within(2 * Threshold.accuracy(expected.count())));
                    }
                });
    }

    @Test
    void findsEveryChangeOfSideThatAFineGridShows() {
        RandomGames random = new RandomGames(41);
        int changes = 0;
        for (int trial = 0; trial < 300; trial++) {
            Game game = (trial % 2 == 0 ? random.general() : random.standby()).withPrice(BigFraction.of(-1, 97));
            game = trial % 3 == 0 ? game : game.withInformation(random.partial());
            ThresholdModel model = QueueModels.withThresholds(game);
            Findings findings = BoundsSearch.of(model, new Work(1, Duration.ofMinutes(1), Progress.NONE));
            assertThat(findings.undecided()).as("%s", game).isEmpty();
            for (int step = 0; step < findings.candidates().to(); step++) {
                boolean paid = false;
                for (int i = 0; i <= 64; i++) {
                    Strategy strategy = model.signals().threshold(step, BigFraction.of(i, 64));
                    boolean pays = model.steady(strategy)
                            && SOLVER.delays(game, strategy).all().get(step)
                                    < game.acceptedStay().doubleValue();
                    double at = step + i / 64.0;
                    if (i > 0 && pays != paid) {
                        changes++;
                        assertThat(findings.rests())
                                .as("%s just below %s", game, at)
                                .anyMatch(rest ->
                                        Math.abs(rest.at().step() + rest.at().probability() - at + 1 / 128.0)
                                                < 1 / 128.0);
                    }
                    paid = pays;
                }
            }
        }
        assertThat(changes).isGreaterThan(40);
    }

    // The mean stay peaks at this price, by Little's law in 60 digits. Counts past 60 change it by less than 1e-40.
    @Test
    void partsTwoEquilibriaThatLieCloserThanAnyGrid() {
        Level one = Level.of(2.5);
        Game game = Game.of(5.5, Service.ofLevels(List.of(one, one.withAbove(2).withServers(5))), 2.25)
                .withInformation(Information.announceAbove(List.of(60)));
        double fold = 1.729002806660342;
        Solution past = SOLVER.solve(game.withPrice(fold + 1e-6));
        Solution before = SOLVER.solve(game.withPrice(fold - 1e-6));

        assertThat(past.complete() && before.complete()).isTrue();
        assertThat(past.equilibria())
                .filteredOn(found -> found.count() == 0)
                .map(Equilibrium::stability)
                .containsExactly(Stability.STABLE, Stability.UNSTABLE);
        assertThat(past.equilibria().get(1).threshold()
                        - past.equilibria().get(0).threshold())
                .isLessThan(1 / 256.0);
        assertThat(past.resolution().orElseThrow()).isLessThan(2e-5);
        assertThat(before.equilibria()).noneMatch(found -> found.count() == 0);
    }
}
