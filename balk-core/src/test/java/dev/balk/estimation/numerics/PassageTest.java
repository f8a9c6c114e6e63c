package dev.balk.estimation.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.simulation.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PassageTest {
    @Test
    void agreesWithTheSolverOnRandomGames() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 40; round++) {
            List<Level> levels = new ArrayList<>();
            for (int i = 0; i <= round % 3; i++) {
                Level level = Level.of(random.nextInt(1, 9) / 2.0).withServers(random.nextInt(1, 5));
                levels.add(i == 0 ? level : level.withAbove(3 * i - random.nextInt(2)));
            }
            Game patient = Game.of(random.nextInt(1, 9), Service.ofLevels(levels), 20);
            Game game = round % 2 == 0 ? patient : patient.withAbandonAfter(random.nextInt(1, 5));
            double[] joins = random.ints(9, 1, 9).mapToDouble(n -> n / 8.0).toArray();
            Strategy strategy = Strategy.join(Arrays.stream(joins).boxed().toList());

            double[] needed = Passage.patienceNeeded(new SteadyQueue(game), joins, joins.length);
            Passage.Averages averages = Passage.averages(new SteadyQueue(game), joins);

            List<Prospect> prospects = Solver.standard().prospects(game, strategy);
            for (int seen = 0; seen < needed.length; seen++) {
                Prospect prospect = prospects.get(seen);
                assertThat(needed[seen]).isCloseTo(prospect.stay() / prospect.served(), withinPercentage(1e-8));
            }
            Measures measures = Measures.of(game, strategy);
            assertThat(averages.served() * game.arrivalRate().doubleValue())
                    .isCloseTo(measures.throughput(), withinPercentage(1e-8));
            if (game.abandonAfter().isEmpty()) {
                assertThat(averages.stay()).isCloseTo(measures.meanTime().orElseThrow(), withinPercentage(1e-8));
                assertThat(averages.waiting()).isCloseTo(measures.meanWait().orElseThrow(), withinPercentage(1e-8));
            }
        }
    }

    @Test
    void theTimesOfThoseWhoAreServedAreTheSimulators() {
        Service standby =
                Service.ofLevels(List.of(Level.of(1), Level.of(1).withAbove(3).withServers(2)));
        Game game = Game.of(3, standby, 20).withAbandonAfter(2);
        DoubleSummaryStatistics stays = new DoubleSummaryStatistics();
        DoubleSummaryStatistics waits = new DoubleSummaryStatistics();
        Simulator.standard().withSeed(1).withCustomers(200_000).log(game, Strategy.threshold(9), visit -> {
            if (visit.departure().isPresent()) {
                stays.accept(visit.departure().getAsDouble() - visit.arrival());
                waits.accept(visit.start().orElseThrow() - visit.arrival());
            }
        });

        Passage.Averages averages = Passage.averages(new SteadyQueue(game), SteadyQueue.below(9));

        assertThat(averages.stay()).isCloseTo(stays.getAverage(), withinPercentage(1));
        assertThat(averages.waiting()).isCloseTo(waits.getAverage(), withinPercentage(1.5));
    }

    @Test
    void theErrorOfAMeanCountIsWhittsForOneServer() {
        // The variance constant is 2ρ(1 + ρ)/(1 − ρ)⁴, and the mean count is 1.
        SteadyQueue queue = new SteadyQueue(Game.of(0.5, Service.of(1), 1));
        assertThat(queue.relativeError(SteadyQueue.below(60), 100))
                .isCloseTo(Math.sqrt(24 / 100.0), withinPercentage(1e-3));
    }
}
