package dev.balk.app.output.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrategyViewTest {
    /** A game that can say more than this may be of a new kind, which must not get the view of an old one unasked. */
    @Test
    void theChoiceOfViewKnowsEveryWayToDescribeAGame() {
        Stream<String> ways = Stream.of(Game.class, Service.class, Level.class, Information.class)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers())
                        && method.getReturnType() == method.getDeclaringClass())
                .map(Method::getName)
                .distinct();
        assertThat(ways)
                .as("Teach StrategyView.of which view such games get, or to refuse them. Then list the method here.")
                .containsExactlyInAnyOrder(
                        "of",
                        "ofLevels",
                        "ofRates",
                        "ofFunction",
                        "withFormula",
                        "at",
                        "inTheLimit",
                        "above",
                        "announceAbove",
                        "withArrivalRate",
                        "withService",
                        "withInformation",
                        "withReward",
                        "withPrice",
                        "withOnePrice",
                        "withAbandonAfter",
                        "withClasses",
                        "withBeliefs",
                        "withWaitingCost",
                        "withCapacityCost",
                        "withSwitchCost",
                        "withAbove",
                        "withRate",
                        "withServers",
                        "withCost",
                        "none",
                        "requireConsistent",
                        "idle",
                        "next",
                        "withBatch",
                        "withBatchOfAll",
                        "withUntil",
                        "withStartup",
                        "withCooldown",
                        "withHoldingCost",
                        "withRoom",
                        "withStock",
                        "withModes",
                        "withSwitches");
    }

    @Test
    void informationThatNoViewKnowsIsRefused() throws ReflectiveOperationException {
        var constructor = Information.class.getDeclaredConstructor(String.class, List.class);
        constructor.setAccessible(true);
        Game game = Game.of(1, Service.of(2), 3).withInformation(constructor.newInstance("rumour", List.of()));
        assertThatIllegalStateException()
                .isThrownBy(() -> StrategyView.of(game))
                .withMessageContaining("rumour");
    }

    @Test
    void everyGameThatIsNotPlainHasTheViewOfAServer() {
        Game plain = Game.of(1, Service.of(2), 3);
        Level next = Level.of(1).next(2);
        Stream<Game> lagging = Stream.of(
                        next.withStartup(1), next.withUntil(1), next.withCooldown(1), next.withBatch(2))
                .map(level -> plain.withService(Service.ofLevels(List.of(Level.of(1), level))));
        Stream<Game> others = Stream.of(
                plain.withRoom(5),
                plain.withStock(1),
                plain.withModes(List.of(Mode.named("one"))),
                plain.withInformation(Information.COUNT));

        assertThat(Stream.concat(lagging, others).map(StrategyView::of)).hasOnlyElementsOfType(ServerView.class);
        assertThat(StrategyView.of(plain.withHoldingCost(1))).isInstanceOf(ThresholdView.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | 1 1 0.25 0 | 2.25 | customers join below 2, and so do 25% of those who see 2
            0 | 0.5 0 | 0.50 | 50% of those who see 0 join
            0 | 1 0.4 1 1 0 | at 0 + 40% at 1 + at 2 to 3 | all who see 0 join, 40% of those who see 1 join and all who see 2 to 3 join
            0 | 1 1 1 0 1 1 1 0 | at 0 to 2 + at 4 to 6 | customers join from 0 to 2, balk at 3, join from 4 to 6 and balk from 7 on
            0 | 0 1 0 0 0.5 | at 1 + 50% at 4 | customers balk at 0, join at 1, balk from 2 to 3 and join at 4 with a chance of 50%
            3 | 1 1 0 | -1 | customers join with more than 1 in stock
            3 | 1 0.5 0 | -1.50 | customers join with more than 2 in stock, and so do 50% of those who find 2 in stock
            2 | 0.5 1 1 0 | 50% at -2 + at -1 to 0 | 50% of those who find 2 in stock join and all who find up to 1 in stock or see 0 join
            """)
    void tellsAListByCount(int stock, String join, String label, String words) {
        Conduct conduct = conduct(join);
        Sight sight = new Sight(true, false, List.of(), stock);

        assertThat(conduct.label(sight)).isEqualTo(label);
        assertThat(conduct.words(sight)).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 1 0.9 0.4 0.1 0.001 0 | all join up to 1, and the share then falls below half at 3 and below 1% at 5
            1 0.995 0.2 0.7 1 0.6 0 | over 99% join up to 1, and the share then falls to 20% at 2, rises above 99% at 4, and falls to none at 6
            0.03 0.02 0.004 | 3% join at 0, and the share then falls below 1% at 2
            0.6 0.59 0.58 | 60% join at 0, and about as many at any higher count
            0.002 0.001 | under 1% join at any count
            """)
    void tellsASpreadByItsTurns(String join, String words) {
        assertThat(conduct(join).spreadWords(new Sight(true, false, List.of(), 0)))
                .isEqualTo(words);
    }

    private static Conduct conduct(String join) {
        Conduct conduct = new Conduct(new TreeMap<>());
        Stream.of(join.split(" ", -1))
                .forEach(each -> conduct.join().put(conduct.join().size(), Double.valueOf(each)));
        return conduct;
    }

    @ParameterizedTest
    @CsvSource({
        "25, 25",
        "24.8329, 24.83",
        "24.9996, 24.9996",
        "900.00000001, just over 900",
        "6.99999999, just under 7"
    })
    void neverPassesAMixedThresholdOffAsWhole(double threshold, String text) {
        assertThat(StrategyView.of(Game.of(1, Service.of(2), 3)).thresholds().label(threshold))
                .isEqualTo(text);
    }
}
