package dev.balk.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelWriterTest {
    private static final Game PAPER = Game.of(3, Service.of(2).above(23, 5), 8.5);

    private static Model read(String text) {
        return ModelFile.parse("model", text.getBytes(UTF_8)).model();
    }

    @Test
    void writesOnlyWhatDiffersFromTheDefaults() {
        ModelWriter writer = ModelWriter.of(PAPER, "Shop", "min")
                .withComment("", "A title")
                .withComment("service.2.rate", "fast\nreward: 0");
        assertThat(writer.yaml()).isEqualTo("""
                # A title
                version: 1
                name: "Shop"
                timeUnit: min
                arrivalRate: 3
                reward: 8.5
                service:
                  - rate: 2
                  - above: 23
                    rate: 5  # fast reward: 0
                """);
    }

    @Test
    void everyKeyReadsBackExactly() {
        Level first = Level.of(BigFraction.of(1, 3)).withServers(2).withCost(0.1);
        Service service = Service.ofLevels(List.of(
                first,
                first.withAbove(0).withRate(1e-20),
                Level.of(new BigDecimal("2e23")).withAbove(9)));
        Game game = Game.of(new BigDecimal("0.12345678901234567890123"), service, 7)
                .withWaitingCost(3)
                .withPrice(-0.5)
                .withCapacityCost(2)
                .withSwitchCost(4);
        for (Information information : List.of(
                Information.FULL, Information.NONE, Information.LEVEL, Information.announceAbove(List.of(2, 9)))) {
            Game told = game.withInformation(information);
            for (ModelWriter writer : List.of(
                    ModelWriter.of(told, null, null),
                    ModelWriter.of(told, null, "h").withPatience())) {
                assertThat(read(writer.yaml()).game()).isEqualTo(told);
                assertThat(read(writer.json()).game()).isEqualTo(told);
            }
        }
    }

    @Test
    void aServerWithAStateReadsBackExactly() {
        Level idle = Level.idle().withCost(2);
        Level making = idle.next(-1).withServers(1).withRate(3).withBatch(2);
        Service levels = Service.ofLevels(List.of(
                idle,
                making.withUntil(-2).withStartup(BigFraction.of(1, 3)),
                making.next(4).withBatchOfAll().withCooldown(0),
                making.next(6).withServers(0),
                making.next(7).withServers(0).withRate(5).withBatch(1)));
        Mode stopped = Mode.named("b").withService(Service.none()).withArrivalRate(0);
        Mode slow = Mode.named("a").withShownAs("b").withCost(0.5);
        Game game = PAPER.withService(levels)
                .withInformation(Information.COUNT)
                .withRoom(9)
                .withStock(2)
                .withHoldingCost(0.25)
                .withModes(List.of(slow, stopped))
                .withSwitches(List.of(
                        Switch.of("a", "b").withTime(3).withEvicts(true),
                        Switch.of("a", "b").withAfterService(0.5).withAtMost(-1),
                        Switch.of("b", "a").withAbove(2)));
        Game onlyModes = game.withService(Service.none())
                .withModes(List.of(slow.withService(Service.of(1).above(2, 3)), stopped));

        for (Game each : List.of(game, onlyModes, game.withService(Service.none()), PAPER.withHoldingCost(1))) {
            ModelWriter writer = ModelWriter.of(each, null, "s");
            assertThat(read(writer.yaml()).game()).isEqualTo(each);
            assertThat(read(writer.json()).game()).isEqualTo(each);
        }
        assertThat(ModelWriter.of(onlyModes, null, null).yaml()).doesNotContain("\nservice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a: b # c", "\"x\" \\n", "null", "!!binary *a &b", "- [1, {2}]", "Caf\u00e9 \u5f85", "12"})
    void aNameStaysText(String name) {
        Game game = PAPER.withModes(List.of(Mode.named(name), Mode.named("off").withShownAs(name)))
                .withSwitches(List.of(Switch.of(name, "off").withRate(1)));
        ModelWriter writer = ModelWriter.of(game, name, "s");
        for (String text : List.of(writer.yaml(), writer.json())) {
            assertThat(read(text).name()).contains(name);
            assertThat(read(text).game()).isEqualTo(game);
        }
    }
}
