package dev.balk.app.cli.games;

import static dev.balk.app.cli.games.ServerReportsTest.EVICTING;
import static dev.balk.app.cli.games.ServerReportsTest.SET_UP;
import static dev.balk.app.cli.games.ServerReportsTest.STOCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The strategy lists of servers with a state, as solve writes them and as strategy files give them. */
class ServerStrategiesTest {
    private static final Path CASES = Path.of("../balk-core/src/test/resources/cases/servers.json");
    private static final List<String> STATE = List.of("mode", "level", "starting");

    @TempDir
    Path folder;

    static Stream<Named<JsonNode>> cases() throws IOException {
        return JsonMapper.shared()
                .readTree(Files.readString(CASES))
                .get("cases")
                .valueStream()
                .map(each -> Named.of(each.get("name").asString(), each));
    }

    private Run check(String model, String strategy, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("strategy.json"), strategy);
        return Run.fed(
                model,
                Stream.concat(Stream.of("check", "-", "--format=json", "--strategy=" + file), Stream.of(options))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void writesTheReferenceEquilibriaAndReadsThemBack(JsonNode reference) throws IOException {
        String model = reference.get("model").toString();
        JsonNode listed = Run.fed(model, "solve", "-", "--format=json").json().get("equilibria");

        for (JsonNode expected : reference.get("equilibria")) {
            assertThat(listed)
                    .filteredOn(found -> agrees(found.get("strategy"), expected.get("strategy")))
                    .map(found -> found.get("kind").asString()
                            + found.get("stability").asString())
                    .containsExactly(expected.get("kind").asString()
                            + expected.get("stability").asString());
        }
        for (JsonNode written : listed) {
            JsonNode own = check(model, written.toString()).json();
            assertThat(own.get("subgamePerfect").booleanValue()).isTrue();
            assertThat(own.get("measures")).isEqualTo(written.get("measures"));
        }
        for (JsonNode given : reference.get("equilibria")) {
            JsonNode theirs = check(model, given.toString()).json();
            assertThat(theirs.get("equilibrium").booleanValue()).isTrue();
            given.get("measures")
                    .forEachEntry((key, value) -> assertThat(
                                    theirs.get("measures").get(key).asDouble())
                            .as(key)
                            .isCloseTo(value.asDouble(), within(1e-7)));
        }
    }

    /** Whether a strategy has each of the reference's states, with the same probability wherever that gives one. */
    private static boolean agrees(JsonNode found, JsonNode expected) {
        return expected.valueStream()
                .allMatch(entry -> found.valueStream()
                        .filter(own ->
                                STATE.stream().allMatch(key -> own.path(key).equals(entry.path(key))))
                        .anyMatch(own -> sameJoin(own.get("join"), entry.get("join"))));
    }

    private static boolean sameJoin(JsonNode found, JsonNode expected) {
        return IntStream.range(0, expected.size())
                .filter(i -> !expected.get(i).isNull())
                .allMatch(i -> !found.path(i).isNull()
                        && Math.abs(found.path(i).asDouble(0) - expected.get(i).asDouble()) < 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [{threshold: 3}, {level: 2, threshold: 4}] | true
            [{starting: true, join: [null, 1, 1]}, {starting: false, threshold: 4}] | true
            [{level: 1, threshold: 3}, {level: 2, starting: FALSE, join: [0, 1, 1, 1]}] | true
            [{threshold: 3}] | false
            [{threshold: 4}, {level: 2, threshold: 3}] | false
            """)
    void anEntryHoldsInEveryStateThatHasItsKeys(String strategy, boolean holds) throws IOException {
        assertThat(check(SET_UP, strategy).json().get("equilibrium").booleanValue())
                .isEqualTo(holds);
    }

    @Test
    void aThresholdInAFileIsACountAndOneProbabilityHoldsInEveryState() throws IOException {
        assertThat(check(STOCK, "{join: [1, 1, 0.5], threshold: -0.5}").json())
                .isEqualTo(ServerReportsTest.run(STOCK, "check --format=json --threshold=-0.5")
                        .json());
        assertThat(check(STOCK, "{threshold: -0.5}").json())
                .isEqualTo(ServerReportsTest.run(STOCK, "check --format=json --join=1,1,0.5")
                        .json());
        assertThat(check(EVICTING, "{join: [0.5]}", "--set=information=level", "--set=room=4")
                        .json())
                .isEqualTo(ServerReportsTest.run(
                                EVICTING, "check --format=json --join=0.5 --set=information=level --set=room=4")
                        .json());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service: [{rate: 1}, {above: 50, rate: 1.1, startup: 1}]",
                "service: [{rate: 1}, {above: 5, rate: 2}], room: 4, information: level",
                "service: 1, modes: [{name: 'null'}, {name: 'on \"break\", 1', arrivalRate: 0}],"
                        + " switches: [{from: 'null', to: 'on \"break\", 1', rate: 1},"
                        + " {from: 'on \"break\", 1', to: 'null', rate: 1}]"
            })
    void readsBackWhereCustomersNeverSeeSomeStateOfTheServer(String server) throws IOException {
        String model = "{arrivalRate: 1, reward: 3.5, " + server + "}";
        JsonNode found =
                ServerReportsTest.run(model, "solve --format json").json().at("/equilibria/0");

        assertThat(found.get("strategy")).hasSize(1);
        assertThat(check(model, found.toString()).json().get("measures")).isEqualTo(found.get("measures"));
    }

    @Test
    void anIntervalReadsBackAsItsMiddle() throws IOException {
        JsonNode interval = ServerReportsTest.run(SET_UP, "solve --set reward=8 --format json")
                .json()
                .at("/equilibria/1");

        assertThat(check(SET_UP, interval.toString(), "--set=reward=8")
                        .json()
                        .get("subgamePerfect")
                        .booleanValue())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            full | [{mode: upp, threshold: 2}] | no mode is shown under that name. Customers see 'up' and '=down'
            full | [{mode: up, threshold: 2}] | customers do arrive in mode '=down'
            full | [{threshold: 2}, {threshold: 3}] | the same state
            full | [{mode: up, threshold: 2}, {level: 1, threshold: 3}] | both hold in mode 'up'
            full | [{level: 2, threshold: 2}] | levels run from 1 to 1
            full | [{starting: maybe, threshold: 2}] | Give true or false
            full | [{join: [1, null, 1]}] | customers do meet this case
            full | [{join: [1, 1], threshold: 3}] | join says something else
            full | [{join: [1, 1], threshold: 1}] | join says something else
            full | [{join: [1, 2]}] | from 0 to 1
            count | [{mode: up, threshold: 2}] | do not see the mode
            count | [{level: 1, threshold: 2}] | do not see the level
            level | [{starting: false, join: [1]}] | do not see whether a level is starting
            level | [{threshold: 2}] | Give join with one probability
            none | [{join: [1, 0]}] | Give join with one probability
            """)
    void refusesWithTheCause(String information, String strategy, String cause) throws IOException {
        assertThat(check(EVICTING, strategy, "--set=information=" + information).refusal())
                .contains("strategy.json", cause);
    }
}
