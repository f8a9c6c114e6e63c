package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import dev.balk.app.prism.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code simulate} and {@code export} on servers with a state. */
class ServerChecksTest {
    private static final String SET_UP =
            "{arrivalRate: 0.5, reward: 7.5, service: [{servers: 0}, {above: 0, servers: 1, rate: 1, startup: 4}]}";
    private static final String SLEEPER =
            "{arrivalRate: 1, reward: 9, service: [{servers: 0}, {above: 4, servers: 1, rate: 2, until: 0}]}";
    private static final String SWEPT = """
            {arrivalRate: 1, reward: 9, service: 1, modes: [{name: NAME}],
             switches: [{from: NAME, to: NAME, rate: 0.5, evicts: true}]}""".replace("NAME", "'=a\" ; endmodule */ x'");
    private static final String BRIEF = "simulate - --customers 40000 --seed 1 ";

    @TempDir
    Path folder;

    private static Run run(String model, String command) {
        return Run.fed(model, command.split(" "));
    }

    private static List<Object> answers(Run export) {
        JsonNode json = export.json();
        Program program = new Program(json.get("prism").asString());
        return json.get("properties")
                .valueStream()
                .map(query -> program.check(query.asString()))
                .toList();
    }

    static Stream<JsonNode> references() {
        return JsonMapper.shared()
                .readTree(Path.of("../balk-core/src/test/resources/cases/servers.json"))
                .get("cases")
                .valueStream();
    }

    @ParameterizedTest
    @MethodSource("references")
    void theExportedQueueHasTheReferenceMeasures(JsonNode reference) throws IOException {
        JsonNode equilibrium =
                reference.get("equilibria").get(reference.get("equilibria").size() / 2);
        Path file = Files.writeString(
                folder.resolve("strategy.json"), equilibrium.get("strategy").toString());
        JsonNode json = Run.fed(
                        reference.get("model").toString(),
                        "export",
                        "-",
                        "--queue",
                        "--strategy",
                        file.toString(),
                        "--format",
                        "json")
                .json();
        Program program = new Program(json.get("prism").asString());
        Map<String, Double> rates = json.get("properties")
                .valueStream()
                .map(JsonNode::asString)
                .collect(Collectors.toMap(query -> query.split("\"", -1)[1], query -> (Double) program.check(query)));

        Map.of(
                        "throughput",
                        rates.get("served"),
                        "balkFraction",
                        rates.get("balks") / rates.get("arrivals"),
                        "abandonFraction",
                        rates.getOrDefault("evicted", 0.0) / rates.get("arrivals"),
                        "meanInSystem",
                        rates.get("inSystem"))
                .forEach((name, value) -> assertThat(value)
                        .as(name)
                        .isCloseTo(equilibrium.get("measures").get(name).asDouble(), within(1e-7)));
    }

    // The stay is a service for each who is present, and the set-up unless the server is on.
    @Test
    void anExportedStayStartsInTheStateThatIsNamedOrElseTheLikeliest() {
        String export = "export - --threshold 4 --format json";
        assertThat(answers(run(SET_UP, export + " --starting true"))).containsExactly(BigFraction.of(8), false);
        assertThat(answers(run(SET_UP, export + " --seen 2 --level 2"))).containsExactly(BigFraction.of(3), true);
        assertThat(run(SET_UP, "export - --threshold 4 --seen 1").text())
                .contains("level 1 with the next starting", "the likeliest of 2 states");
    }

    // Alone, the customer is served at rate 1 and evicted at rate 1/2.
    @Test
    void aModesNameStaysInItsComment() {
        assertThat(answers(run(SWEPT, "export - --threshold 1 --format json")))
                .containsExactly(BigFraction.of(2, 3), BigFraction.of(2, 3));
        assertThat((Double) answers(run(SWEPT, "export - --threshold 1 --queue --format json"))
                        .get(0))
                .isCloseTo(0.4, within(1e-12));
    }

    @Test
    void aStayThatNeverEndsIsInfinite() {
        assertThat(answers(run(SLEEPER, "export - --threshold 3 --format json")))
                .containsExactly(Double.POSITIVE_INFINITY, false);
        assertThat(run(SLEEPER, BRIEF + "--threshold 3 --seen 1").prose())
                .contains("Mean stay infinite", "could be left waiting for ever", "does not pay");
        JsonNode json =
                run(SLEEPER, BRIEF + "--threshold 3 --seen 1 --format json").json();
        assertThat(json.get("stranded").asBoolean()).isTrue();
        assertThat(json.get("placedStranded").asBoolean()).isTrue();
        assertThat(json.at("/measures/meanTime/mean").isNumber()).isFalse();
    }

    // With equal rates and threshold 4, each of the five counts has a fifth of the time.
    @Test
    void aPlainQueueCanBeExportedWholeToo() {
        Run export = run("{arrivalRate: 1, reward: 5, service: 1}", "export - --threshold 4 --queue --format json");
        assertThat((Double) answers(export).get(0)).isCloseTo(2, within(1e-12));
    }

    // With everyone joining, a set-up of 4 adds 4 to the stay of 2 if it is exponential, and 8/3 if it is fixed.
    @Test
    void fixedDelaysAreSetBesideTheExponentialAnswer() {
        String command = BRIEF + "--threshold 60 --fixed-delays";
        assertThat(run(SET_UP, command).prose()).contains("Theory", "what fixed delays change, and is no fault");
        JsonNode json = run(SET_UP, command + " --format json").json();
        assertThat(json.get("fixedDelays").asBoolean()).isTrue();
        assertThat(json.at("/theory/meanTime").asDouble()).isCloseTo(6, within(1e-6));
        assertThat(json.at("/measures/meanTime/mean").asDouble()).isCloseTo(14.0 / 3, within(0.2));
        assertThat(json.at("/signals/0/theoryStay").asDouble()).isCloseTo(5, within(1e-9));
        assertThat(json.at("/signals/0/stay/mean").asDouble()).isCloseTo(5, within(0.1));
    }

    @Test
    void theLogAndTheTableTellTheEvictedFromTheServed() throws IOException {
        Path log = folder.resolve("visits.csv");
        Run run = Run.fed(
                SWEPT,
                "simulate",
                "-",
                "--threshold",
                "1",
                "--customers",
                "9000",
                "--seed",
                "1",
                "--format",
                "csv",
                "--log",
                log.toString());
        assertThat(run.lines())
                .anyMatch(line -> line.startsWith("abandonFraction,0.2") || line.startsWith("abandonFraction,0.19"))
                .anyMatch(line -> line.startsWith("modeShare.1,1,"));
        List<String> rows = Files.readAllLines(log);
        assertThat(rows.get(0)).isEqualTo("arrival,start,departure,balked,seen,outcome,eviction");
        assertThat(rows.stream()
                        .skip(1)
                        .map(row -> row.replaceAll("\\d+\\.\\d+", "T"))
                        .distinct())
                .containsExactlyInAnyOrder("T,T,T,false,0,served,", "T,T,,false,0,evicted,T", "T,,,true,1,balked,");
    }

    @Test
    void anEquilibriumIsSimulatedByItsNumber() {
        JsonNode json = run(SET_UP, BRIEF + "--equilibrium 1 --seen 3 --starting true --format json")
                .json();
        assertThat(json.at("/delay/mean").asDouble()).isCloseTo(8, within(0.15));
        assertThat(json.get("joiningPays").asBoolean(true)).isFalse();
        assertThat(json.get("signals"))
                .allMatch(signal -> signal.at("/gain/high").asDouble() > 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "simulate - --threshold 3 --level 2                      | Add --seen",
                "simulate - --threshold 3 --seen 0 --level 2             | It can be in: level 1.",
                "simulate - --threshold 3 --seen 0 --mode on             | --mode is on: the model has no modes",
                "simulate - --threshold 3 --seen 5 --set room=5          | the room holds 5",
                "simulate - --threshold 3 --fixed-delays                 | this model has none",
                "simulate - --join 1 --set information=none --set arrivalRate=2 | grows for ever",
                "export - --join 1 --set information=none                | infinitely many states",
                "export - --threshold 0                                  | nobody joins",
                "export - --threshold 3 --queue --seen 1                 | follows no customer"
            })
    void refusesWithTheReason(String command, String reason) {
        assertThat(run(SLEEPER, command).refusal()).contains(reason);
    }
}
