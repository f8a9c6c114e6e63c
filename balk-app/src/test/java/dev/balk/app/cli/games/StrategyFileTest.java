package dev.balk.app.cli.games;

import static dev.balk.app.cli.games.OtherShapesTest.LEVELS;
import static dev.balk.app.cli.games.OtherShapesTest.NO_THRESHOLD;
import static dev.balk.app.cli.games.OtherShapesTest.run;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StrategyFileTest {
    @TempDir
    Path folder;

    private String option(String content) throws IOException {
        return " --strategy=" + Files.writeString(folder.resolve("strategy.json"), content);
    }

    private static String model(String name) {
        return name.equals("levels") ? LEVELS : NO_THRESHOLD;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            count  | [{"join": [1, 0.25, 1]}]                          | 1,0.25,1
            count  | {"strategy": [{"join": [1, "1/4", 1]}]}           | 1,0.25,1
            count  | join: [1,0,1]                                     | 1,0,1
            count  | [{"join": [1, 0, null]}]                          | 1,0,0
            count  | [{"threshold": 1.5}]                              | 1,0.5
            count  | [{"join": [1, 0.5], "threshold": 1.5}]            | 1,0.5
            levels | [{level: 2, join: [0.25]}, {level: 1, join: 0.5}] | 0.5,0.25
            levels | [{"join": [0.5]}]                                 | 0.5,0
            """)
    void meansWhatJoinWould(String name, String content, String join) throws IOException {
        assertThat(run(model(name), "check --format=json" + option(content)).json())
                .isEqualTo(
                        run(model(name), "check --format=json --join=" + join).json());
    }

    @Test
    void takesEveryEquilibriumAsSolveWroteIt() throws IOException {
        for (String model : List.of(LEVELS, NO_THRESHOLD, NO_THRESHOLD.replace("2.1", "2.5"))) {
            JsonNode solved = run(model, "solve --any-strategy --format=json").json();
            assertThat(solved.findValues("kind")).isNotEmpty();
            for (JsonNode found : solved.findParents("kind")) {
                JsonNode check = run(model, "check --tolerance=1e-8 --format=json" + option(found.toPrettyString()))
                        .json();

                assertThat(check.get("equilibrium").booleanValue()).isTrue();
                assertThat(check.get("measures")).isEqualTo(found.get("measures"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            count  | ''                                             | nothing stands where an entry
            count  | [1, 0.5]                                       | Write it like [{"join"
            count  | [{"jion": [1]}]                                | Did you mean join?
            count  | [{"join": [1], "mode": "working"}]             | no such key
            count  | [{"join": [1, 1.5]}]                           | line 1: join value 2 is 1.5: it is a probability
            count  | [{"join": [1, null, 1]}]                       | customers do meet this case
            count  | join: [1, 0,1]                                 | could be a decimal one
            count  | {"join": [1], "join": [0]}                     | given twice
            count  | [{"join": [1]}, {"join": [0]}]                 | a second entry
            count  | [{"join": [1], "threshold": 2}]                | join says something else
            count  | [{"level": 1, "join": [1]}]                    | not told the level
            count  | {"kind": "interval", "from": 1, "to": 2}       | an interval is many strategies
            count  | {"equilibria": []}                             | --equilibrium in place of --strategy
            levels | [{"threshold": 1}]                             | do not see the count
            levels | [{"join": [1, 1, 1]}]                          | Give join with 2 probabilities
            levels | [{"level": 2, "join": [1]}]                    | level 1 has no entry
            levels | [{"level": 0, "join": [1]}]                    | run from 1 to 2
            levels | [{"level": 1, "join": [1, 1]}]                 | one probability
            levels | [{level: 1, join: [1]}, {level: 1, join: [0]}] | has an entry already
            """)
    void refusesWithTheCause(String name, String content, String message) throws IOException {
        assertThat(run(model(name), "check" + option(content)).refusal()).contains("strategy.json", message);
    }

    @Test
    void isDecodedAsAModelFileIs() throws IOException {
        Path file = Files.writeString(folder.resolve("windows.yaml"), "- threshold: 36\r\n", UTF_16);

        assertThat(Run.of("check", Run.PAPER, "--strategy=" + file).prose()).contains("Threshold 36 is an equilibrium");
    }

    @Test
    void comesFromStandardInputUnlessTheModelDoes() {
        assertThat(Run.fed("[{threshold: 36}]", "check", Run.PAPER, "--strategy=-")
                        .prose())
                .contains("Threshold 36 is an equilibrium");
        assertThat(run(LEVELS, "check --strategy=-").refusal()).contains("already holds the model");
    }

    @Test
    void isNotOverwrittenByALog() throws IOException {
        String line = "simulate --log=" + folder.resolve("strategy.json") + option("join: [1]");

        assertThat(run(NO_THRESHOLD, line).refusal()).contains("strategy file");
    }

    @Test
    void isDrawnIfItHasALongRun() throws IOException {
        String line = "plot --chart=stationary --format=csv --out=" + folder.resolve("chart.svg");

        // With arrivals and service both at rate 1 and room for one, the system is empty half the time.
        assertThat(run(LEVELS, line + " --set=information=full" + option("join: [1]"))
                        .lines())
                .contains("stationary,The given strategy,1,-0.5,50,");
        assertThat(run(LEVELS, line + " --set=arrivalRate=7" + option("join: [1, 1]"))
                        .refusal())
                .contains("grows for ever");
    }
}
