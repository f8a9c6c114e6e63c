package dev.balk.app.input.model;

import static dev.balk.app.input.model.Models.TWO_SPEED;
import static dev.balk.app.input.model.Models.TWO_SPEED_GAME;
import static dev.balk.app.input.model.Models.file;
import static dev.balk.app.input.model.Models.game;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.balk.app.input.periods.Timetable;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
    @Test
    void readsEveryKey() {
        Model model = file("""
                version: 1
                name: Shop
                arrivalRate: "7/3"
                patience: 4
                waitingCost: 0.1
                price: -1e-2
                capacityCost: 3
                switchCost: 4
                service:
                  - {serviceTime: 0.5, cost: 1}
                  - {above: 4, servers: 3}
                  - {above: 9, rate: 7, cost: 6}
                information: {announceAbove: [9, 23]}
                """).model();
        Level first = Level.of(2).withCost(1);
        Service service = Service.ofLevels(List.of(
                first,
                first.withAbove(4).withServers(3),
                Level.of(7).withAbove(9).withServers(3).withCost(6)));

        assertThat(model.game())
                .isEqualTo(Game.of(BigFraction.of(7, 3), service, BigFraction.of(2, 5))
                        .withWaitingCost(BigFraction.of(1, 10))
                        .withPrice(BigFraction.of(-1, 100))
                        .withCapacityCost(3)
                        .withSwitchCost(4)
                        .withInformation(Information.announceAbove(List.of(9, 23))));
        assertThat(model.name()).contains("Shop");
        assertThat(model.timeUnit()).isEmpty();
    }

    static Stream<Arguments> shortForms() {
        return Stream.of(
                arguments("2", Service.of(2)),
                arguments("{serviceTime: 4}", Service.of(0.25)),
                arguments("{rate: 2,5}", Service.of(2.5)),
                arguments("[2, 2.0, 3, 5]", Service.of(2).above(2, 3).above(3, 5)),
                arguments("[2,2,3, 5]", Service.of(2).above(2, 3).above(3, 5)),
                arguments("[2,5]", Service.of(2).above(1, 5)),
                arguments("[&slow 2, *slow, 3]", Service.of(2).above(2, 3)));
    }

    @ParameterizedTest
    @MethodSource
    void shortForms(String text, Service expected) {
        assertThat(game("arrivalRate: 1\nreward: 1\nservice: " + text).service())
                .isEqualTo(expected);
    }

    @Test
    void readsNamedInformation() {
        assertThat(game(TWO_SPEED + "information: None").information()).isEqualTo(Information.NONE);
        assertThat(game(TWO_SPEED + "information: level").information()).isEqualTo(Information.LEVEL);
    }

    @Test
    void keepsTheNameOnOneLineWithoutEscapes() {
        assertThat(file(TWO_SPEED + "name: \"a\\n\\eb\"").model().name()).contains("a b");
        assertThat(file(TWO_SPEED + "name:").model().name()).isEmpty();
    }

    @Test
    void readsFilesAndStandardInput(@TempDir Path folder) throws IOException {
        Path path = Files.writeString(folder.resolve("model.txt"), TWO_SPEED);
        InputStream stdin = new ByteArrayInputStream(TWO_SPEED.getBytes(UTF_8));

        assertThat(ModelFile.read(path.toString(), stdin).model().game()).isEqualTo(TWO_SPEED_GAME);
        assertThat(ModelFile.read("-", stdin).model().game()).isEqualTo(TWO_SPEED_GAME);
    }

    @Test
    void saysWhyASourceCannotBeRead(@TempDir Path folder) throws IOException {
        InputStream closed = InputStream.nullInputStream();
        closed.close();

        assertThatThrownBy(() -> ModelFile.read(folder.resolve("no.yaml").toString(), closed))
                .hasMessageContaining("no.yaml: there is no such file");
        assertThatThrownBy(() -> ModelFile.read(folder.toString(), closed)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> ModelFile.read("-", closed))
                .hasMessageStartingWith("standard input: it cannot be read");
    }

    @Test
    void theManualsExamplesMeanWhatItSays() throws IOException {
        Game counted = TWO_SPEED_GAME.withInformation(Information.COUNT);
        List<Game> games = Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/model-file.md")))
                .results()
                .map(block -> block.group(1))
                .flatMap(yaml -> yaml.contains("periods:")
                        ? Timetable.of(ModelFile.parse("m.yaml", yaml.getBytes(UTF_8)), null, null, List.of())
                                .games()
                                .stream()
                        : Stream.of(game(yaml)))
                .toList();

        assertThat(games)
                .containsExactly(
                        TWO_SPEED_GAME,
                        Game.of(
                                        0.8,
                                        Service.ofLevels(List.of(
                                                Level.idle(),
                                                Level.of(1).withAbove(-1).withUntil(-3))),
                                        4)
                                .withStock(3)
                                .withHoldingCost(0.2),
                        Game.of(1, Service.of(2), 4)
                                .withModes(List.of(
                                        Mode.named("working"),
                                        Mode.named("broken").withService(Service.none())))
                                .withSwitches(List.of(
                                        Switch.of("working", "broken").withRate(0.1),
                                        Switch.of("broken", "working").withTime(0.5))),
                        Game.of(3, Service.of(4), 8.5)
                                .withClasses(List.of(
                                        CustomerClass.of("hurried", 0.3)
                                                .withReward(2)
                                                .withInformation(Information.NONE),
                                        CustomerClass.of("members", 0.2).withPrice(-1),
                                        CustomerClass.of("others", 0.5))),
                        counted.withBeliefs(List.of(
                                Belief.of(0.5, counted.withService(Service.of(2).above(15, 5))),
                                Belief.of(0.5, counted.withService(Service.of(2).above(30, 5))))),
                        Game.of(100, Service.ofLevels(List.of(Level.of(15).withServers(9))), Reward.NONE),
                        Game.of(140, Service.ofLevels(List.of(Level.of(15).withServers(12))), Reward.NONE),
                        Game.of(180, Service.of(120).above(23, 300), BigFraction.of(1, 6)),
                        Game.of(3, Service.of(2), 8.5));
    }
}
