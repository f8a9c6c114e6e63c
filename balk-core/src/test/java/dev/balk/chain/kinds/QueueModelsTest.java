package dev.balk.chain.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.testing.Cases;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueueModelsTest {
    private static final Game PAPER = Cases.PAPER;

    @Test
    void onlyOneServerWhoNeverSlowsDownTakesTheFastPath() {
        Service function = Service.ofFunction(count -> Math.min(count, 5), 5);
        Service standby =
                Service.ofLevels(List.of(Level.of(2), Level.of(2).withAbove(3).withServers(2)));

        assertThat(QueueModels.of(PAPER)).isInstanceOf(RisingServer.class);
        assertThat(QueueModels.of(PAPER.withService(function))).isInstanceOf(RisingServer.class);
        assertThat(Stream.of(
                        PAPER.withService(standby),
                        PAPER.withService(Service.of(2).above(3, 1)),
                        PAPER.withInformation(Information.LEVEL)))
                .noneMatch(game -> QueueModels.of(game) instanceof RisingServer);
    }

    @Test
    void theKeyOfCachesChangesWithEverythingButMoney() {
        Object key = QueueModels.of(PAPER).dynamics();
        Game dearer = PAPER.withReward(3)
                .withPrice(1)
                .withWaitingCost(2)
                .withCapacityCost(1)
                .withSwitchCost(4);

        assertThat(QueueModels.of(dearer).dynamics()).isEqualTo(key);
        assertThat(Stream.of(
                        PAPER.withArrivalRate(4),
                        PAPER.withService(Service.of(2)),
                        PAPER.withInformation(Information.NONE)))
                .noneMatch(game -> QueueModels.of(game).dynamics().equals(key));
    }

    // A model that does not know of a new field would solve the game as if the field were not there.
    @Test
    void theChoiceOfAModelKnowsEveryPartOfAGame() {
        assertThat(Stream.of(Game.class, Service.class, Level.class, Information.class)
                        .flatMap(type -> Stream.concat(Stream.of(type), Stream.of(type.getDeclaredClasses())))
                        .flatMap(type -> Stream.of(type.getDeclaredFields()))
                        .filter(field -> !Modifier.isStatic(field.getModifiers())
                                || field.getType().getSimpleName().equals("Part"))
                        .map(Field::getName))
                .as(
                        "Send games that use a new field to a model that knows it, in QueueModels.of, and then list the field here")
                .containsExactlyInAnyOrder(
                        "parts place beliefs customers lowestCount ARRIVAL_RATE SERVICE REWARD INFORMATION PRICE WAITING_COST CAPACITY_COST SWITCH_COST HOLDING_COST ROOM STOCK MODES SWITCHES ABANDON_AFTER CLASSES levels function rate limit above rate servers cost name boundaries plain formula formula batch lag until startup cooldown"
                                .split(" "));
    }
}
