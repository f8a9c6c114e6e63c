package dev.balk.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import dev.balk.simulation.Intervals.Score;
import dev.balk.testing.CustomerGames;
import dev.balk.testing.ServerGames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The solver's waits and servers, on random games of every kind and under random strategies. */
class SolvedWaitsTest {
    private static final int EACH = Integer.getInteger("games", 3);
    private static final int CUSTOMERS = Integer.getInteger("customers", 30_000);

    private final Random random = new Random(1);
    private final Score score = new Score();
    private int runs;

    @Test
    void serversWithAStateAndRealCustomers() {
        ServerGames servers = new ServerGames(1);
        CustomerGames customers = new CustomerGames(2);
        Stream.of(
                        servers.kinds(EACH, 8),
                        servers.kinds(EACH, 0),
                        customers.kinds(EACH, 7),
                        customers.kinds(EACH, 0),
                        customers.spreads(1 + EACH / 3, 7))
                .flatMap(kinds -> kinds)
                .flatMap(kind -> kind.getPayload().stream())
                .forEach(game -> compare(game, joiningWithoutReward(game, servers.strategy(game))));
        assertThat(runs).isGreaterThan(15 * EACH);
        score.assertCovers(runs);
    }

    private static Strategy joiningWithoutReward(Game game, Strategy drawn) {
        Strategy all = Strategy.join(List.of(1));
        if (game.everyoneJoins() || drawn.situations().isEmpty()) {
            return game.everyoneJoins() ? all : drawn;
        }
        Map<Situation, Strategy> lists = new LinkedHashMap<>();
        for (Situation situation : drawn.situations()) {
            boolean decides = game.customers().stream()
                    .anyMatch(each -> each.name().equals(situation.customers())
                            && !each.reward().isNone());
            lists.put(situation, decides ? drawn.in(situation) : all);
        }
        return Strategy.bySituation(lists);
    }

    // The servers rise and fall from level to level, so that customers are put back in line.
    @Test
    void plainGames() {
        for (int i = 0; i < 6 * EACH; i++) {
            List<Level> levels = new ArrayList<>();
            for (int above = -1; above < 7; above += 1 + random.nextInt(4)) {
                Level level = Level.of(random.nextInt(2, 9) / 4.0).withServers(1 + random.nextInt(4));
                levels.add(above < 0 ? level : level.withAbove(above));
            }
            Game game = Game.of(random.nextInt(1, 5), Service.ofLevels(levels), 9);
            if (i % 2 == 0) {
                compare(game, Strategy.threshold(random.nextInt(4, 48) / 4.0));
            } else {
                compare(
                        game.withInformation(Information.announceAbove(List.of(1, 4))),
                        Strategy.join(List.of(1, 0.75, random.nextInt(3) / 8.0)));
            }
        }
        score.assertCovers(runs);
    }

    private void compare(Game game, Strategy strategy) {
        double within = random.nextInt(8) / 4.0;
        if (!Measures.exist(game, strategy)) {
            return;
        }
        Simulation run = Simulator.standard()
                .withSeed(runs)
                .withCustomers(CUSTOMERS)
                .withAnsweredWithin(within)
                .run(game, strategy);
        if (run.tooShort()) {
            return;
        }
        runs++;
        String where = " within " + within + " in " + game + " under " + strategy;
        Measures solved = Measures.of(game, strategy);
        score.addWaits(where, run, solved, within);
        assertThat(solved.serviceLevel(within).isPresent())
                .as(where)
                .isEqualTo(run.serviceLevel().isPresent());
        for (double share : List.of(0.5, 0.9)) {
            run.waitQuantile(share)
                    .filter(wait -> Double.isFinite(wait.high()))
                    .ifPresent(wait -> score.add(
                            "quantile " + share + where,
                            wait,
                            solved.waitQuantile(share).orElseThrow()));
        }
        for (int i = 0; i < game.beliefs().size(); i++) {
            score.addWaits(
                    " under belief " + i + where,
                    run.byBelief().get(i),
                    solved.byBelief().get(i),
                    within);
        }
        for (int i = 0; i < game.classes().size(); i++) {
            ClassEstimates found = run.byCustomers().get(i);
            ClassMeasures own = solved.byCustomers().get(i);
            score.add("meanWait of class " + i + where, found.meanWait(), own.meanWait());
            score.add("waitProbability of class " + i + where, found.waitProbability(), own.waitProbability());
            score.add("serviceLevel of class " + i + where, found.serviceLevel(), own.serviceLevel(within));
        }
    }
}
