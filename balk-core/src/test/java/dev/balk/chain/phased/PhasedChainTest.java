package dev.balk.chain.phased;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.QueueModel;
import dev.balk.chain.Reply;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.chain.rules.BalkingBound;
import dev.balk.equilibrium.Delays;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.testing.Cases;
import dev.balk.testing.CustomerGames;
import dev.balk.testing.ListedChain;
import dev.balk.testing.ListedGame;
import dev.balk.testing.ServerGames;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The engine under any strategy, against a chain that is listed and solved densely. */
class PhasedChainTest {
    private static final Solver SOLVER = Solver.standard().withThreads(1);

    static Stream<Named<List<Game>>> kinds() {
        int games = Integer.getInteger("games", 40);
        CustomerGames customers = new CustomerGames(Integer.getInteger("seed", 7));
        return Stream.of(
                        new ServerGames(7).kinds(games, 7),
                        customers.kinds(games / 2, 6),
                        customers.spreads(games / 4, 6))
                .flatMap(kinds -> kinds);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void prospectsAndMeasuresAreThoseOfTheListedChain(List<Game> games) {
        ServerGames random = new ServerGames(8);
        for (Game game : games) {
            Strategy strategy = random.strategy(game);
            ListedGame listed = new ListedGame(game, strategy);

            for (Prospect prospect : SOLVER.prospects(game, strategy)) {
                String where = prospect + " under " + strategy + " in " + game;
                assertThat(prospect.met()).as(where).isEqualTo(listed.meets(prospect.signal()));
                assertClose(prospect.stay(), listed.stay(prospect.signal()), where);
                assertClose(prospect.served(), listed.served(prospect.signal()), where);
                assertClose(prospect.gain(), listed.gain(prospect.signal()), where);
            }
            Measures measures = Measures.of(game, strategy);
            assertClose(measures.throughput(), listed.expected(ListedChain::throughput), game.toString());
            assertClose(measures.balkFraction(), listed.expected(ListedChain::balkFraction), game.toString());
            assertClose(measures.meanInSystem(), listed.expected(ListedChain::meanInSystem), game.toString());
            double surplus = 0;
            for (int i = 0; i < game.customers().size(); i++) {
                int customers = i;
                surplus += listed.expected(chain -> chain.surplus(customers));
            }
            assertThat(measures.customerSurplus())
                    .as("%s", game)
                    .isCloseTo(surplus, within(game.hasSpread() ? 2e-3 : 1e-8));
            for (int belief = 0; belief < game.beliefs().size(); belief++) {
                assertClose(
                        measures.byBelief().get(belief).throughput(),
                        listed.under(belief).throughput(),
                        game.toString());
            }
            for (int i = 0; i < game.classes().size(); i++) {
                int customers = i;
                ClassMeasures own = measures.byCustomers().get(i);
                assertClose(
                        own.joinRate(), listed.expected(chain -> chain.flow(customers, each -> 1)), game.toString());
                assertClose(
                        own.throughput(),
                        listed.expected(chain -> chain.flow(customers, ListedChain.Arrival::served)),
                        game.toString());
                assertClose(
                        own.meanInSystem(),
                        listed.expected(chain -> chain.flow(customers, ListedChain.Arrival::stay)),
                        game.toString());
                assertThat(own.balkFraction() + own.abandonFraction()).isLessThanOrEqualTo(1 + 1e-12);
            }
        }
    }

    private static void assertClose(double actual, double expected, String where) {
        assertThat(actual).as(where).isCloseTo(expected, within(1e-8 * (1 + Math.min(1e9, Math.abs(expected)))));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theExactStayLiesWithinTheProvenMargin(List<Game> games) {
        ServerGames random = new ServerGames(9);
        for (Game game : games.subList(0, games.size() / 4)) {
            Strategy strategy = random.strategy(game);
            Evaluation evaluation = QueueModels.of(game).under(strategy, Cases.work(1));
            Delays delays = SOLVER.delays(game, strategy);

            for (int signal = evaluation.signals() - 1; signal >= 0; signal--) {
                Approximation stay = evaluation.stay(signal);
                Optional<BigFraction> exact = delays.exactly(evaluation.signal(signal));
                assertThat(exact.map(BigFraction::doubleValue).orElse(Double.POSITIVE_INFINITY))
                        .as("%s in %s", evaluation.signal(signal), game)
                        .isBetween(stay.value() - stay.margin(), stay.value() + stay.margin());
                assertThat(stay.margin()).isLessThanOrEqualTo(1e-9 * stay.value());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theBoundsOnABoxHoldEveryStrategyInIt(List<Game> games) {
        ServerGames strategies = new ServerGames(10);
        Random random = new Random(11);
        int decided = 0;
        for (Game game : games) {
            QueueModel model = QueueModels.of(game);
            double[] low = strategies.probabilities(model);
            double[] high = low.clone();
            double width = random.nextBoolean() ? 1 : 1e-3;
            for (int signal = 0; signal < low.length; signal++) {
                if (random.nextInt(3) == 0 && (width == 1 || low[signal] > 0)) {
                    low[signal] *= 1 - width;
                    high[signal] = Math.min(1, high[signal] + width);
                }
            }
            GainBounds bounds = model.over(new StrategyBox(low, high), Cases.work(1));

            for (int trial = 0; trial < 30; trial++) {
                double[] inside = new double[low.length];
                Arrays.setAll(
                        inside,
                        s -> low[s] + (high[s] - low[s]) * Math.max(0, Math.min(1, 3 * random.nextDouble() - 1)));
                List<Reply> replies = model.replies(inside, Cases.work(1));
                for (int signal = 0; signal < low.length; signal++) {
                    assertThat(replies.get(signal).gain())
                            .as("%s under %s in %s", model.signal(signal), Arrays.toString(inside), game)
                            .isBetween(bounds.low(signal), bounds.high(signal));
                    assertThat(replies.get(signal).share(0))
                            .as("%s under %s in %s", model.signal(signal), Arrays.toString(inside), game)
                            .isBetween(bounds.share(signal, true), bounds.share(signal, false));
                    decided += bounds.low(signal) > 0 || bounds.high(signal) < 0 ? 1 : -1;
                }
            }
        }
        assertThat(decided).as("most bounds tell the side").isPositive();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void joiningNeverPaysPastTheBalkingBound(List<Game> games) {
        for (Game small : games.subList(0, games.size() / 2)) {
            Game game = small.withRoom(30);
            int bound = BalkingBound.of(game, each -> true, 0.5).orElseThrow();
            for (Prospect prospect :
                    SOLVER.prospects(game, QueueModels.of(game).strategy(ones(QueueModels.of(game))))) {
                if (prospect.signal().count().orElse(-1) >= bound) {
                    assertThat(prospect.bestReply())
                            .as("%s in %s", prospect, game)
                            .isLessThanOrEqualTo(0.5);
                }
            }
        }
    }

    private static double[] ones(QueueModel model) {
        double[] ones = new double[10 * model.choices() + 100];
        Arrays.fill(ones, 1);
        return ones;
    }
}
