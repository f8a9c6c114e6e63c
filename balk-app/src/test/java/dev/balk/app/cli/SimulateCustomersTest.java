package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Simulate and export, for customers who give up, differ and hold beliefs. */
class SimulateCustomersTest {
    private static final String MODEL = """
            arrivalRate: 2
            service: 1.5
            abandonAfter: 3
            price: 0.5
            customers:
              - {name: "=sum", share: 0.25}
              - {name: keen, share: 0.75, reward: {distribution: uniform, from: 2, to: 6}, informed: true}
            beliefs:
              - {chance: 0.4, set: {}}
              - {chance: 0.6, set: {service: 3}}
            """;
    private static final String BRIEF = "simulate - --threshold 2.5 --customers 40000 --seed 1";

    private static Run run(String command) {
        return Run.fed(MODEL, command.split(" "));
    }

    /** Each number of the theory has an interval in its place, within three half-widths of it. */
    private static void assertAgrees(JsonNode simulated, JsonNode exact) {
        if (exact.isArray()) {
            assertThat(simulated).hasSameSizeAs(exact);
            IntStream.range(0, exact.size()).forEach(i -> assertAgrees(simulated.get(i), exact.get(i)));
        } else if (exact.isObject()) {
            assertThat(simulated.propertyNames()).containsExactlyElementsOf(exact.propertyNames());
            exact.forEachEntry((name, value) -> assertAgrees(simulated.get(name), value));
        } else if (simulated.isObject()) {
            double width =
                    simulated.get("high").asDouble() - simulated.get("low").asDouble();
            assertThat(simulated.get("mean").asDouble()).isCloseTo(exact.asDouble(), within(1.5 * width + 1e-12));
        } else {
            assertThat(simulated).isEqualTo(exact);
        }
    }

    @Test
    void jsonHasTheMeasuresOfCheckForEachClassAndBelief() {
        JsonNode result = run(BRIEF + " --seen 1 --format json").json();
        JsonNode exact = run("check - --threshold 2.5 --format json").json().get("measures");
        assertAgrees(result.get("measures"), exact);
        assertThat(result.get("theory")).isEqualTo(exact);
        assertThat(result.at("/measures/byBelief/1/byCustomers/1/name").asString())
                .isEqualTo("keen");
        assertThat(result.get("placedClass").asString()).isEqualTo("keen");
        assertThat(result.get("signals"))
                .hasSize(7)
                .allSatisfy(signal -> assertAgrees(signal.get("stay"), signal.get("theoryStay")));
        assertThat(result.at("/signals/0/customers").asString()).isEqualTo("=sum");
    }

    @Test
    void textAndCsvNameTheClassesAndBeliefs() {
        assertThat(run(BRIEF + " --seen 1 --belief 2").prose())
                .contains(
                        "Class 'keen'",
                        "Belief 2, with a chance of 60",
                        "of class 'keen' placed",
                        "under belief 2.",
                        "with the mean reward");
        assertThat(run(BRIEF + " --seen 1 --class =sum").prose()).contains("They have no reward");
        assertThat(run(BRIEF + " --format csv").text())
                .contains("\nbyCustomers.2.abandonFraction,", "\nbyBelief.2.meanTime,");
    }

    @Test
    void theLogHasWhatEachCustomerHasOfTheirOwn(@TempDir Path folder) throws IOException {
        Path log = folder.resolve("log.csv");
        Run.fed(
                        MODEL,
                        "simulate",
                        "-",
                        "--threshold",
                        "3",
                        "--customers",
                        "500",
                        "--seed",
                        "1",
                        "--belief",
                        "2",
                        "--log",
                        log.toString())
                .text();
        List<String> lines = Files.readAllLines(log);
        assertThat(lines.get(0)).endsWith(",outcome,eviction,abandonment,class,reward,belief");
        assertThat(lines.subList(1, lines.size()))
                .allMatch(line -> line.matches(".*,('=sum,|keen,[2-5]\\.\\d+),2"))
                .anyMatch(line -> line.matches("[\\d.]+,,,false,\\d+,abandoned,,[\\d.]+,.*"));
    }

    @Test
    void whereEveryoneJoinsNoStrategyIsNeeded() {
        String model = "{arrivalRate: 2, abandonAfter: 1, service: 1}";
        JsonNode result = Run.fed(model, "simulate - --customers 20000 --seed 1 --format json".split(" "))
                .json();
        // All leave at one rate, so the count is Poisson.
        assertThat(result.at("/measures/meanInSystem/mean").asDouble()).isCloseTo(2, within(0.1));
        assertThat(Run.fed(model, "export", "-", "--queue").text()).contains("rewards \"abandoned\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulate - --threshold 2 --belief 1                 | --belief is for --seen and --log
            simulate - --threshold 2 --class keen               | Add --seen N
            simulate - --threshold 2 --seen 1 --class kean      | Give one of: =sum, keen
            simulate - --threshold 2 --seen 1 --belief 3        | --belief is 3: the model has no such belief
            export - --threshold 2 --queue --belief 3           | Give a number from 1 to 2
            export - --threshold 2 --queue --class keen         | follows no customer
            export - --threshold 2                              | no last joiner. Give a count
            """)
    void badOptionsGetARemedy(String command, String message) {
        Run refused = run(command);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err().replaceAll("\\s+", " ")).contains(message);
    }
}
