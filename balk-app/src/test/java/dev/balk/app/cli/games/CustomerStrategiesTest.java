package dev.balk.app.cli.games;

import static dev.balk.app.cli.games.CustomerReportsTest.CLASSES;
import static dev.balk.app.cli.games.CustomerReportsTest.EVERYONE;
import static dev.balk.app.cli.games.CustomerReportsTest.QUALITY;
import static dev.balk.app.cli.games.CustomerReportsTest.SPREAD;
import static dev.balk.app.cli.games.ServerReportsTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Strategies as input, for customers who differ. */
class CustomerStrategiesTest {
    private static final String MIXTURE = """
            {arrivalRate: 1, reward: 3.5, service: [{rate: 1}, {above: 2, rate: 2}], room: 6,
             customers: [{name: experts, share: 0.3, informed: true}, {name: told, share: 0.3, information: level},
                         {name: blind, share: 0.4, information: none}],
             beliefs: [{chance: 1/2, set: {}}, {chance: 1/2, set: {reward: 0.9, stock: 1}}]}""";

    private static final String CAPTIVE = """
            {arrivalRate: 1, service: 1, customers: [{name: free, share: 1/2, reward: 2.5}, {name: captive, share: 1/2}]}""";

    @TempDir
    Path folder;

    static List<String> models() {
        return List.of(
                CLASSES,
                SPREAD,
                QUALITY,
                EVERYONE,
                MIXTURE,
                CAPTIVE,
                "{arrivalRate: 2, service: 1, abandonAfter: 3, reward: {distribution: gamma, mean: 3, cv: 0.5}}");
    }

    private Run check(String model, String strategy) throws IOException {
        Path file = Files.writeString(folder.resolve("strategy.json"), strategy);
        return Run.fed(model, "check", "-", "--format=json", "--strategy=" + file);
    }

    @ParameterizedTest
    @MethodSource("models")
    void whatSolveWritesReadsBack(String model) throws IOException {
        JsonNode all = run(model, "solve --format json").json().get("equilibria");

        assertThat(all).isNotEmpty();
        for (JsonNode found : all) {
            JsonNode read = check(model, found.toString()).json();
            assertThat(read.get("subgamePerfect").booleanValue()).isTrue();
            assertThat(read.at("/measures/throughput").doubleValue())
                    .isCloseTo(found.at("/measures/throughput").doubleValue(), within(1e-12));
        }
        assertThat(run(model, "check --equilibrium 1 --format json")
                        .json()
                        .get("equilibrium")
                        .booleanValue())
                .isTrue();
    }

    @Test
    void anEntryWithoutAClassHoldsForThoseWithoutTheirOwn() throws IOException {
        assertThat(check(CLASSES, "[{threshold: 3}, {customers: hurried, threshold: 1}]")
                        .json()
                        .get("equilibrium")
                        .booleanValue())
                .isTrue();
        assertThat(run(CLASSES, "check --threshold 3").prose())
                .contains("Customers in class 'hurried' who see 2 each gain 1.5 by balking.");
    }

    @Test
    void aThresholdLeavesThoseWithoutARewardJoining() {
        JsonNode json = run(CAPTIVE, "check --threshold 0 --format json").json();

        assertThat(json.at("/measures/throughput").doubleValue()).isCloseTo(0.5, within(1e-12));
        assertThat(run(EVERYONE, "check --threshold 3").refusal()).contains("everyone joins", "room");
    }

    @Test
    void underASpreadTheGainIsThatOfTheBestReply() {
        // Of those who see 3, all lose, and by 2 on average.
        assertThat(run(SPREAD, "check --threshold 4").prose())
                .contains("Customers who see 3 gain 2 on average if fewer of them join.");
    }

    @Test
    void anOptionIsRefusedIfItCannotMeanTheSameToAll() {
        assertThat(run(MIXTURE, "check --threshold 3").refusal())
                .contains("class 'told' do not see the count", "--strategy");
        assertThat(run(MIXTURE, "check --join 1").refusal()).contains("see different things");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [{customers: expert, threshold: 1}] | no class has that name. The model has classes 'experts', 'told' and 'blind'
            [{customers: blind, belief: 1, join: [1]}] | class 'blind' do not know which belief is true
            [{customers: experts, belief: 3, threshold: 1}] | beliefs run from 1 to 2
            [{customers: blind, level: 1, join: [1]}] | class 'blind' do not see the level
            [{threshold: 1}] | class 'told' do not see the count. Give them an entry of their own
            [{customers: experts, belief: 1, threshold: 1}] | do arrive in class
            [{belief: 1, threshold: 1}, {customers: experts, threshold: 2}] | both hold in class 'experts' under belief 1
            """)
    void aBadEntryGetsItsCause(String strategy, String cause) throws IOException {
        assertThat(check(MIXTURE, strategy).refusal()).contains(cause);
    }

    @Test
    void aClassWithoutARewardCannotBeMadeToBalk() throws IOException {
        assertThat(check(CAPTIVE, "[{threshold: 2}, {customers: captive, join: [0.5]}]")
                        .refusal())
                .contains("class 'captive' have no reward or patience, so they always join");
    }
}
