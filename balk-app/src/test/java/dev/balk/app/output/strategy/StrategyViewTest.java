package dev.balk.app.output.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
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
                        "above",
                        "announceAbove",
                        "withArrivalRate",
                        "withService",
                        "withInformation",
                        "withReward",
                        "withPrice",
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
