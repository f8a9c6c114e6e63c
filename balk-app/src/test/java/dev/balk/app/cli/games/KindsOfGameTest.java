package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The commands on games with several servers, falling rates, less information and servers with a state. */
class KindsOfGameTest {
    private static final String UNSEEN = "../examples/unseen-queue.yaml";
    private static final String TOLD = Run.PAPER + " --set information=level";

    private static Run run(String line) {
        return Run.of(line.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "[3, 3, 1.5]", "{rate: 1, servers: 3}", "[{rate: 1}, {above: 2, servers: 4}]"})
    void everyServiceGoesWithEveryInformationInEveryCommand(String service) {
        for (String information : List.of("full", "none", "level", "{announceAbove: [1, 4]}")) {
            String model =
                    "{arrivalRate: 1.2, reward: 2.3, service: " + service + ", information: " + information + "}";
            JsonNode found =
                    Run.fed(model, "solve", "-", "--format", "json").json().at("/equilibria/0");
            String strategy = found.has("join")
                    ? "--join=" + found.get("join").toString().replaceAll("[\\[\\]]", "")
                    : "--threshold="
                            + new BigDecimal(found.path("probability").asString("0")).add(new BigDecimal((int)
                                    found.get("threshold").asDouble()));

            JsonNode check = Run.fed(model, "check", "-", strategy, "--tolerance=1e-8", "--format=json")
                    .json();
            assertThat(check.get("equilibrium").asBoolean()).as(model).isTrue();
            assertThat(check.get("measures")).isEqualTo(found.get("measures"));
            for (String format : List.of("--format=text", "--format=csv")) {
                for (List<String> command : List.of(
                        List.of("solve"),
                        List.of("curve"),
                        List.of("compare"),
                        List.of("check", strategy, "--exact", "--seen=3", "--within=1"),
                        List.of("simulate", strategy, "--customers=2000", "--seed=1"))) {
                    String[] args = Stream.concat(command.stream(), Stream.of("-", format))
                            .toArray(String[]::new);
                    assertThat(Run.fed(model, args).text()).isNotBlank().doesNotContain("NaN", "Infinity", "null");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service: [{rate: 1}, {above: 2, servers: 3, startup: 0.5, until: 1, cooldown: 2}]",
                "service: [{servers: 0}, {above: 1, servers: 1, rate: 1, batch: 2}]",
                "service: 1.5, stock: 2",
                "service: 2, modes: [{name: up}, {name: down, service: 0}],"
                        + " switches: [{from: up, to: down, rate: 0.1, evicts: true}, {from: down, to: up, time: 1}]"
            })
    void everyServerWithAStateGoesWithEveryInformation(String server) {
        for (String information : List.of("full", "count", "none", "level", "{announceAbove: [1, 4]}")) {
            String model = "{arrivalRate: 1.2, reward: 2.3, room: 7, " + server + ", information: " + information + "}";
            JsonNode found =
                    Run.fed(model, "solve", "-", "--format=json").json().at("/equilibria/0");
            JsonNode check = Run.fed(model, "check", "-", "--equilibrium=1", "--format=json")
                    .json();

            assertThat(check.get("subgamePerfect").asBoolean()).as(model).isTrue();
            assertThat(check.get("measures")).isEqualTo(found.get("measures"));
            for (String command :
                    List.of("solve", "sweep --vary=price=0,3", "check --equilibrium=1 --exact --seen=1 --within=1")) {
                assertThat(Run.fed(model, (command + " -").split(" ")).text())
                        .isNotBlank()
                        .doesNotContain("NaN", "Infinity", "null", "huge");
                assertThat(Run.fed(model, (command + " - --format=csv").split(" "))
                                .text())
                        .isNotBlank()
                        .doesNotContain("NaN", "Infinity");
            }
        }
    }

    @Test
    void joinTakesThePlaceOfTheThreshold() {
        JsonNode json = run("solve " + TOLD + " --format json").json();
        JsonNode second = json.at("/equilibria/1");

        assertThat(second.has("threshold")).isFalse();
        assertThat(second.at("/join/0").asDouble()).isEqualTo(1);
        assertThat(second.at("/join/1").asDouble()).isCloseTo(0.5515035805, within(1e-6));
        assertThat(second.get("subgamePerfect").isNull()).isTrue();
        assertThat(json.get("complete").booleanValue()).isTrue();
        assertThat(json.get("resolution").asDouble()).isPositive().isLessThan(1e-5);
        assertThat(run("solve " + TOLD).prose())
                .contains("[1, 0.5515] mixed unstable", "Only thresholds are covered", "would count as one");
    }

    @Test
    void delaysAreByRangeAndAnEndlessLawHasATail() {
        JsonNode endless = run("check " + TOLD + " --join 1,1 --format json").json();
        JsonNode nobody =
                run("check " + TOLD + " --join 0,1 --exact --format json").json();

        assertThat(endless.get("stationary")).hasSize(24);
        assertThat(endless.at("/tail/ratio").asDouble()).isEqualTo(0.6);
        assertThat(endless.at("/tail/mass").asDouble()
                        + endless.get("stationary")
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .sum())
                .isCloseTo(1, within(1e-14));
        assertThat(nobody.get("delays").toString()).isEqualTo("[0.5,null]");
        assertThat(nobody.get("exactDelays").toString()).isEqualTo("[\"1/2\",null]");
    }

    @Test
    void overloadHasNoStaysOrMeasures() {
        String line = "check " + UNSEEN + " --join 1 --set arrivalRate=5";
        JsonNode json = run(line + " --format json").json();

        assertThat(json.get("equilibrium").booleanValue()).isFalse();
        assertThat(List.of("delays", "stationary", "tail", "measures", "timePercentiles", "maxGain"))
                .allMatch(key -> json.get(key).isNull());
        assertThat(run(line).prose()).contains("grows for ever");
    }

    @Test
    void refusesAStrategyThatDoesNotFitTheInformation() {
        assertThat(run("check " + UNSEEN + " --threshold 3").refusal()).contains("do not see the count");
        assertThat(run("check " + TOLD + " --join 1").refusal()).contains("--join is 1 probability", "2 ranges");
    }

    @Test
    void comparesEachKindOfInformationAsSolveGivesIt() {
        JsonNode cases = run("compare " + Run.PAPER + " --announce-above 9,23 --format json")
                .json()
                .get("cases");

        assertThat(cases)
                .map(each -> each.get("information").asString())
                .containsExactly("full", "announceAbove", "level", "none");
        assertThat(cases.at("/2/equilibria"))
                .isEqualTo(run("solve " + TOLD + " --format json").json().get("equilibria"));
        assertThat(run("compare " + Run.PAPER).prose())
                .contains("In the worst outcome welfare is highest when customers see nothing");
        assertThat(run("compare " + Run.PAPER + " --announce-above 9,3").refusal())
                .contains("must ascend");
    }
}
