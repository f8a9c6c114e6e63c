package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.Logs.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A log from {@code simulate --log} gives back the model that made it. */
class RoundTripTest {
    private static final int SEEDS = 5;

    @TempDir
    private Path folder;

    @Test
    void waitingAgainAfterAStandbyServerClosesIsNotTakenForService() {
        String log = folder.resolve("lanes.csv").toString();
        Run.of(
                        "simulate",
                        "../examples/checkout-lanes.yaml",
                        "--threshold=13",
                        "--customers=20000",
                        "--seed=3",
                        "--log",
                        log)
                .text();

        assertThat(Run.of("fit", log).prose()).contains("No test finds that the model fits badly");
    }

    /** Each threshold is an equilibrium at its patience, which {@code check} confirms. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 | 8.5 | 36     | 0    | {rate: 2}, {above: 23, rate: 5}                            | 2 5   | -1 23  | 1 1
            3 | 8.5 | 24.833 | 1e-3 | {rate: 2}, {above: 23, rate: 5}                            | 2 5   | -1 23  | 1 1
            3 | 2.6 | 9      | 0    | {rate: 1}, {above: 2, rate: 2}, {above: 5, rate: 4}        | 1 2 4 | -1 2 5 | 1 1 1
            3 | 2.2 | 6      | 0    | {rate: 1, servers: 3}                                      | 1     | -1     | 3
            2 | 3.7 | 10     | 0    | {rate: 1}, {above: 4, servers: 3}                          | 1 1   | -1 4   | 1 3
            1 | 2.4 | 6      | 0    | {rate: 1}, {above: 2, servers: 3}                          | 1 1   | -1 2   | 1 3
            3 | 5.7 | 10     | 0    | {rate: 1, servers: 3}, {above: 6, rate: 0.6}               | 1 0.6 | -1 6   | 3 3
            3 | 3.8 | 7      | 0    | {rate: 1, servers: 3}, {above: 3, rate: 2, servers: 1}     | 1 2   | -1 3   | 3 1
            """)
    void givesBackLevelsRatesThresholdAndPatience(
            double arrivalRate,
            double patience,
            String threshold,
            String tolerance,
            String service,
            String rates,
            String above,
            String servers)
            throws IOException {
        String model = "{arrivalRate: " + arrivalRate + ", patience: " + patience + ", service: [" + service + "]}";
        JsonNode verdict = Run.fed(
                        model, "check", "-", "--threshold", threshold, "--tolerance", tolerance, "--format=json")
                .json();
        assertThat(verdict.get("equilibrium").asBoolean()).isTrue();
        // The queue must reach its threshold often enough for the missing joins to show.
        String customers = "--customers=" + (numbers(threshold).get(0) > 30 ? 150_000 : 20_000);
        Path log = folder.resolve("log.csv");
        int intervals = 0;
        int misses = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Run.fed(model, "simulate", "-", "--threshold", threshold, customers, "--seed=" + seed, "--log=" + log)
                    .text();
            // Most real logs do not record those who balk.
            boolean withBalks = seed % 2 == 1;
            JsonNode fit = Logs.json(Files.readAllLines(log).stream()
                    .filter(row -> withBalks || !row.contains("true"))
                    .collect(Collectors.joining("\n")));
            JsonNode levels = fit.get("levels");
            assertThat(levels.valueStream()
                            .map(level -> level.get("above").isNull()
                                    ? -1
                                    : level.get("above").asDouble()))
                    .containsExactlyElementsOf(numbers(above));
            assertThat(column(levels, "servers")).isEqualTo(numbers(servers));
            assertThat(fit.get("skipped")).isEmpty();
            assertThat(fit.at("/threshold/mean").asDouble())
                    .isBetween(
                            Math.floor(numbers(threshold).get(0)),
                            Math.ceil(numbers(threshold).get(0)));
            misses += miss(fit.get("arrivalRate"), arrivalRate)
                    + miss(fit.get("threshold"), numbers(threshold).get(0))
                    + miss(fit.get("patience"), patience);
            for (int i = 0; i < levels.size(); i++) {
                misses += miss(levels.get(i).get("rate"), numbers(rates).get(i));
            }
            intervals += 3 + levels.size();
            JsonNode solved = Run.fed(fit.get("model").toString(), "solve", "-", "--format=json")
                    .json();
            double fitted = fit.at("/threshold/mean").asDouble();
            assertThat(solved.get("equilibria").valueStream())
                    .anyMatch(each -> each.has("threshold")
                            && Math.abs(each.get("threshold").asDouble() - fitted) < 1e-4);
        }
        // With at most 30 intervals at 95%, five misses have a chance of under 2%.
        assertThat(misses).as("of %d intervals", intervals).isLessThan(5);
    }

    private static int miss(JsonNode interval, double truth) {
        return interval.get("low").asDouble() <= truth
                        && truth <= interval.get("high").asDouble()
                ? 0
                : 1;
    }

    private static List<Double> numbers(String text) {
        return List.of(text.split(" ", -1)).stream().map(Double::valueOf).toList();
    }
}
