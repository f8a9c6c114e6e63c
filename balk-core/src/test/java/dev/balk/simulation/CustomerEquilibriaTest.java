package dev.balk.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.simulation.Intervals.Score;
import dev.balk.testing.CustomerGames;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The solver's own equilibria in queues without a room, which it cuts and the simulator does not. */
class CustomerEquilibriaTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    @Test
    void theSimulatorFindsTheirMeasuresAndStays() {
        CustomerGames random = new CustomerGames(1);
        int each = Integer.getInteger("games", 2);
        List<Game> games = Stream.concat(random.kinds(each, 0), random.spreads(each, 0))
                .flatMap(kind -> kind.getPayload().stream())
                .toList();
        Score score = new Score();
        int runs = 0;
        for (Game game : games) {
            for (Equilibrium found : SOLVER.solve(game).equilibria()) {
                Simulation run = Simulator.standard()
                        .withSeed(runs)
                        .withCustomers(40_000)
                        .run(game, found.strategy());
                if (!run.tooShort()) {
                    compare(score, game, found, run);
                    runs++;
                }
            }
        }
        assertThat(runs).isGreaterThan(games.size() / 2);
        score.assertCovers(runs);
    }

    private static void compare(Score score, Game game, Equilibrium found, Simulation run) {
        String where = " in " + game + " under " + found.strategy();
        Measures solved = Measures.of(game, found.strategy());
        score.add("served" + where, run.throughput(), solved.throughput());
        score.add("unserved" + where, run.abandonFraction(), solved.abandonFraction());
        score.add("present" + where, run.meanInSystem(), solved.meanInSystem());
        score.add("welfare" + where, run.welfare(), solved.welfare());
        for (int i = 0; i < game.classes().size(); i++) {
            score.add(
                    "surplus of a class" + where,
                    run.byCustomers().get(i).customerSurplus(),
                    solved.byCustomers().get(i).customerSurplus());
        }
        Map<Signal, Prospect> prospects = SOLVER.prospects(game, found.strategy()).stream()
                .collect(Collectors.toMap(Prospect::signal, prospect -> prospect));
        for (SignalEstimates stay : run.bySignal()) {
            score.add(
                    stay + where,
                    stay.stay(),
                    Objects.requireNonNull(prospects.get(stay.signal())).stay());
        }
    }
}
