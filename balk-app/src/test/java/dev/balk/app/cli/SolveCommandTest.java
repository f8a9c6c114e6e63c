package dev.balk.app.cli;

import static dev.balk.app.cli.Run.PAPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SolveCommandTest {
    private static final String PLATEAU =
            "{arrivalRate: 3, reward: 100.2, service: [{rate: 2}, {above: 299, rate: 5}]}";
    private static final String NEAR_TIES =
            "{arrivalRate: 3, reward: 300, service: [{rate: 2}, {above: 899, rate: 5}]}";

    @Test
    void printsThePapersCaseStudy() {
        Run run = Run.of("solve", PAPER);

        assertThat(run.lines().stream()
                        .filter(line -> line.matches(" +\\d.*"))
                        .map(line -> String.join(
                                "|", List.of(line.strip().split(" {2,}")).subList(0, 3))))
                .containsExactly(
                        "16|pure|borderline",
                        "16 to 17|interval|borderline",
                        "17|pure|borderline",
                        "24.83|mixed|unstable",
                        "25|pure|stable",
                        "25.17|mixed|unstable",
                        "36|pure|stable",
                        "36.54|mixed|unstable",
                        "37|pure|stable");
        assertThat(run.prose()).contains("Thresholds 16 and 17 are traps", "Under 17, 33.4% of customers are lost");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void givesEachKindItsKeysInJson() {
        JsonNode json = Run.of("solve", PAPER, "--format", "json").json();
        JsonNode all = json.get("equilibria");

        assertThat(all.get(0).get("threshold").toString()).isEqualTo("16");
        assertThat(all.get(0).get("subgamePerfect").asBoolean()).isTrue();
        assertThat(all.get(1).get("from").asInt()).isEqualTo(16);
        assertThat(all.get(1).get("to").asInt()).isEqualTo(17);
        assertThat(all.get(3).get("count").asInt()).isEqualTo(24);
        assertThat(all.get(3).get("probability").asDouble()).isCloseTo(0.8329739331034, within(1e-10));
        assertThat(all.get(6).at("/measures/meanTime").asDouble()).isCloseTo(7.500191645913, within(1e-11));
        assertThat(all.get(8).at("/basin/to").isNull()).isTrue();
        assertThat(json.get("candidates").toString()).isEqualTo("{\"from\":16,\"to\":42}");
        assertThat(json.get("complete").asBoolean()).isTrue();
        assertThat(json.get("undecided")).isEmpty();
    }

    @Test
    void givesARowForEachEquilibriumInCsv() {
        List<String> lines = Run.of("solve", PAPER, "--format", "CSV").lines();

        assertThat(lines).hasSize(10);
        assertThat(lines.stream().map(line -> line.split(",", -1).length).distinct())
                .hasSize(1);
        assertThat(lines.get(0))
                .startsWith("kind,threshold,from,to,")
                .endsWith(
                        "welfare,levelShare.1,levelShare.2,strategy,coverage,otherSearch,meanWait,waitProbability,occupancy,meanServers");
        assertThat(lines.get(2)).startsWith("interval,,16,17,");
    }

    @Test
    void foldsLongRunsUnlessAskedForAll() {
        int count = Run.fed(PLATEAU, "solve", "-", "--format", "json")
                .json()
                .get("equilibria")
                .size();

        assertThat(count).isGreaterThan(100);
        assertThat(Run.fed(PLATEAU, "solve", "-").lines())
                .hasSizeLessThan(50)
                .anyMatch(line -> line.contains(" more: "));
        assertThat(Run.fed(PLATEAU, "solve", "-", "--all").lines()).hasSizeGreaterThan(count);
    }

    @Test
    void saysWhatIsUndecidedAndExitsWithThree() {
        Run json = Run.fed(NEAR_TIES, "solve", "-", "--time-limit", "0s", "--format", "json");
        Run text = Run.fed(NEAR_TIES, "solve", "-", "--time-limit", "0s");

        assertThat(json.status()).isEqualTo(3);
        JsonNode result = JsonMapper.shared().readTree(json.out());
        assertThat(result.get("complete").booleanValue()).isFalse();
        assertThat(result.get("undecided")).isNotEmpty();
        assertThat(text.status()).isEqualTo(3);
        assertThat(text.out()).contains("Undecided: thresholds", "--time-limit");
    }

    @Test
    void provesThePapersEquilibriaByBounds() {
        assertThat(Run.of("solve", PAPER, "--prove").prose())
                .contains("There are 9 threshold equilibria", "24.83 mixed unstable", "36.54 mixed unstable")
                .contains("proven bounds alone");
        assertThat(Run.of("solve", PAPER).prose()).doesNotContain("proven bounds alone");
        // Only the curve takes so many candidates.
        assertThat(Run.of("solve", PAPER, "--prove", "--set=reward=5000").refusal())
                .contains("20,000");
    }

    @Test
    void appliesOverridesAndUnits() {
        String model = "{arrivalRate: 180/h, patience: 8.5 min, timeUnit: min, service: 2/min}";

        assertThat(Run.fed(model, "solve", "-", "--set", "patience=3.2").prose())
                .contains("under 3.2 min", "Under threshold 6,", "Served/min");
    }

    @Test
    void hasNoMeanTimeWhenNobodyJoins() {
        JsonNode only = Run.of("solve", PAPER, "--set", "price=9", "--format", "json")
                .json()
                .at("/equilibria/0");

        assertThat(only.get("threshold").intValue()).isZero();
        assertThat(only.at("/measures/meanTime").isNull()).isTrue();
    }

    @Test
    void refusesTooManyCandidatesByTheirLine() {
        assertThat(Run.fed("arrivalRate: 3\nreward: 1e9\nservice: 2\n", "solve", "-")
                        .refusal())
                .contains("line 2", "reward", "limited to");
    }
}
