package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What solve, check, compare and sweep say of servers with a state. The expected figures have closed forms. */
class ServerReportsTest {
    // One who sees n stays n + 1, and 1 more unless the server is up.
    static final String SET_UP =
            "{arrivalRate: 1, reward: 4.5, service: [{servers: 0}, {above: 0, servers: 1, rate: 1, startup: 1}]}";
    static final String STOCK = "{arrivalRate: 1, reward: 2.5, service: 1, stock: 3}";

    // One who sees n while it works is served with probability (4/5)^(n + 1), and stays 4 times the rest.
    static final String EVICTING = """
            {arrivalRate: 1, reward: 4, service: 1, modes: [{name: up}, {name: "=down", service: 0}],
             switches: [{from: up, to: "=down", rate: 0.25, evicts: true}, {from: "=down", to: up, time: 2}]}""";

    private static final String SLEEPER =
            "{arrivalRate: 2, reward: 3.2, service: [{servers: 0}, {above: 1, servers: 1, rate: 1, until: 0}]}";
    private static final String FERRY =
            "{arrivalRate: 2, reward: 1, service: {rate: 1.5, batch: all}, information: none}";

    static Run run(String model, String line) {
        return Run.fed(model, (line + " -").split(" "));
    }

    static List<Map<String, String>> rows(Run run) {
        List<String[]> lines = run.lines().stream()
                .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .toList();
        assertThat(lines).allMatch(cells -> cells.length == lines.get(0).length);
        List<String> names = List.of(lines.get(0));
        return lines.stream()
                .skip(1)
                .map(cells ->
                        names.stream().collect(Collectors.toMap(name -> name, name -> cells[names.indexOf(name)])))
                .toList();
    }

    @Test
    void aStrategyHasAnEntryForEachStateAndNullWhereASignalCannotExist() {
        JsonNode json = run(SET_UP, "solve --format json").json();

        assertThat(json.get("equilibria")).hasSize(1);
        assertThat(json.at("/equilibria/0/strategy").toString().replace("\"", ""))
                .isEqualTo("[{level:1,starting:false,join:[1],threshold:1},"
                        + "{level:1,starting:true,join:[null,1,1,0],threshold:3},"
                        + "{level:2,starting:false,join:[null,1,1,1,0],threshold:4}]");
        assertThat(json.at("/equilibria/0").has("threshold")).isFalse();
        assertThat(json.get("coverage").asString()).isEqualTo("all");
        assertThat(json.get("complete").booleanValue()).isTrue();
        assertThat(run(SET_UP, "solve").prose())
                .contains(
                        "Level 1 has no server. Level 2, with 1 server at rate 1, is called above 0",
                        "1 3 [level 2: 4] pure stable",
                        "while the second level is starting, customers join below 3. At the second level, customers join below 4.",
                        "This is the only equilibrium.");
    }

    @Test
    void anExactTieIsAnIntervalThatNamesItsSignals() {
        JsonNode all = run(SET_UP, "solve --set reward=8 --format json").json().get("equilibria");

        assertThat(all).map(each -> each.get("kind").asString()).containsExactly("pure", "interval", "pure");
        assertThat(all.at("/1/indifferent").toString().replace("\"", ""))
                .isEqualTo("[{level:1,starting:true,seen:6},{level:2,starting:false,seen:7}]");
        assertThat(run(SET_UP, "solve --set reward=8").prose())
                .contains("6 to 7 [level 2: 7 to 8] interval", "so may any share of those who see 6");
    }

    @Test
    void thresholdsAreCountsWhateverTheStock() {
        JsonNode found = run(STOCK, "solve --format json").json().at("/equilibria/0");

        assertThat(found.get("threshold").asDouble()).isEqualTo(2);
        assertThat(found.at("/strategy/0/join").toString()).isEqualTo("[1,1,1,1,1,0]");
        // The counts from -3 to 2 are equally likely.
        assertThat(found.at("/measures/meanStock").asDouble()).isCloseTo(1, within(1e-12));
        assertThat(run(STOCK, "check --threshold 2 --format json").json().get("measures"))
                .isEqualTo(found.get("measures"));
        assertThat(run(STOCK, "solve --set reward=0.5").prose()).contains("Customers join while there is stock.");
        assertThat(run(STOCK, "check --threshold -2").prose())
                .contains(
                        "Threshold -2 is not an equilibrium. Customers who find 2 in stock each gain 2.5 by joining.");
        assertThat(run(STOCK, "check --threshold -4").refusal()).contains("--threshold is -4", "fall to -3");
    }

    @Test
    void aCheckGivesTheStayTheChanceOfServiceAndTheGainOnEachSignal() {
        JsonNode json =
                run(EVICTING, "check --threshold 2 --exact --format json").json();
        JsonNode second = json.at("/signals/1");

        assertThat(second.get("mode").asString()).isEqualTo("up");
        assertThat(second.get("seen").asInt()).isEqualTo(1);
        assertThat(second.get("served").asDouble()).isCloseTo(0.64, within(1e-12));
        assertThat(second.get("exactDelay").asString()).isEqualTo("36/25");
        assertThat(second.get("gain").asDouble()).isCloseTo(4 * 0.64 - 1.44, within(1e-12));
        assertThat(json.at("/measures/modeShare/1").asDouble()).isCloseTo(1 / 3.0, within(1e-12));
        // While it is down, the same customer stays 2 more.
        assertThat(json.at("/deviation/mode").asString()).isEqualTo("=down");
        assertThat(json.at("/deviation/gain").asDouble()).isCloseTo(0.88, within(1e-9));
        assertThat(run(EVICTING, "check --threshold 2").prose())
                .contains(
                        "who see 1 in mode '=down' each gain 0.88 by balking",
                        "up 1 100% 1.44",
                        "64%",
                        "50% leave within");
        assertThat(rows(run(EVICTING, "check --threshold 2 --format csv")))
                .map(row -> row.get("mode"))
                .containsOnly("up", "'=down");
    }

    @Test
    void aStayThatNeverEndsIsShownAsSuch() {
        assertThat(run(SLEEPER, "check --threshold 1 --seen 0 --exact").prose())
                .contains("level 1 0 100% endless", "on seeing 0 might never be served");
        assertThat(run(SLEEPER, "check --threshold 1 --format json")
                        .json()
                        .at("/signals/0/delay")
                        .isNull())
                .isTrue();
    }

    @Test
    void holdingWhereCustomersAreMetIsNotEnough() {
        JsonNode json = run(SLEEPER, "check --threshold 0 --format json").json();

        assertThat(json.get("equilibrium").booleanValue()).isTrue();
        assertThat(json.get("subgamePerfect").booleanValue()).isFalse();
        assertThat(json.at("/offPathDeviation/gain").asDouble()).isCloseTo(1.2, within(1e-9));
        assertThat(run(SLEEPER, "check --threshold 0").prose())
                .contains(
                        "holds in the cases that occur",
                        "fails in a case that never occurs",
                        "each gain 1.2 by joining");
    }

    @Test
    void anEndlessQueueIsCutOrOverloaded() {
        String unseen = "--set information=none --set arrivalRate=2";
        JsonNode json = run(SET_UP, "solve --format json " + unseen).json();

        // Joining at rate x takes 1 / (1 - x) + 1.
        assertThat(json.at("/equilibria/0/strategy/0/join/0").asDouble()).isCloseTo(5 / 14.0, within(1e-8));
        assertThat(json.get("complete").booleanValue()).isFalse();
        assertThat(run(SET_UP, "solve " + unseen).prose())
                .contains(
                        "35.7% of customers join",
                        "cut it at " + json.get("truncatedAt").asInt() + ",", "not proven");
        assertThat(run(SET_UP, "check --join 1 " + unseen).prose()).contains("is not an equilibrium", "grows for ever");
        assertThat(rows(run(SET_UP, "check --join 1 --format csv " + unseen)).get(0))
                .containsEntry("equilibrium", "false");
    }

    @Test
    void saysWhyATrapIsOne() throws IOException {
        String paper = Files.readString(Path.of(Run.PAPER));

        assertThat(run(paper, "solve --set room=60").prose())
                .contains("1 16 pure", "Equilibria 1, 2 and 3 are traps", "never grows long enough to bring in level 2")
                .contains("4. Customers join below 24, and so do 83.3% of those who see 24.");
    }

    @Test
    void everyCommandRefusesAServerWhoCanStopForGood() {
        String model = "{arrivalRate: 1, reward: 4, service: 2, modes: [{name: up}, {name: down, service: 0}],"
                + " switches: [{from: up, to: down, rate: 0.1}]}";

        assertThat(List.of("solve", "check --threshold 3", "simulate --threshold 3", "export --threshold 3 --queue"))
                .allSatisfy(command -> assertThat(run(model, command).refusal()).contains("line 1", "stop for good"));
    }

    @Test
    void saysWhatTheTableCannotShow() {
        String hysteresis =
                "{arrivalRate: 2.738, reward: 4.018, service: [{rate: 1}, {above: 7, rate: 2.923, until: 6}]}";

        assertThat(run(hysteresis, "solve").prose())
                .contains("Equilibria 2 and 3 are corners of a range of equilibria");
        assertThat(run(hysteresis, "solve --set service.2.cooldown=2").prose())
                .contains("A cool-down adds up")
                .doesNotContain("corners");
    }

    @Test
    void compareShowsOutcomesThatTieInWelfareAndDifferInThroughput() throws IOException {
        assertThat(run(Files.readString(Path.of("../examples/batches.yaml")), "compare")
                        .prose())
                .contains("nothing least of 2 tied 0%", "nothing most of 2 tied 79.1%");
    }

    @Test
    void compareAddsTheCountAndSaysWhyAKindIsRefused() {
        JsonNode cases =
                run(SET_UP, "compare --set room=8 --format json").json().get("cases");

        assertThat(cases)
                .map(each -> each.get("information").asString())
                .containsExactly("full", "count", "level", "none");
        assertThat(cases.at("/1/equilibria"))
                .isEqualTo(run(SET_UP, "solve --set room=8 --set information=count --format json")
                        .json()
                        .get("equilibria"));
        assertThat(run(FERRY, "compare").prose())
                .contains("the count not solved: room is missing", "nothing the one found 100%");
        assertThat(run(FERRY, "compare --format json")
                        .json()
                        .at("/cases/0/error")
                        .asString())
                .contains("room");
        assertThat(rows(run(FERRY, "compare --format csv")))
                .map(row -> row.get("kind") + " " + row.get("error").contains("room"))
                .containsExactly("invalid true", "invalid true", "pure false");
    }

    @Test
    void aGridMayMixPlainGamesAndOthers() {
        List<Map<String, String>> rows = rows(run(STOCK, "sweep --vary stock=0,3 --format csv"));

        assertThat(rows).map(row -> row.get("threshold")).containsExactly("2", "2");
        assertThat(Double.parseDouble(rows.get(1).getOrDefault("meanStock", "")))
                .isCloseTo(1, within(1e-12));
        assertThat(run(STOCK, "sweep --vary stock=0,3 --format json").json().get("rows"))
                .map(row -> row.at("/equilibria/0").has("strategy"))
                .containsExactly(false, true);
        assertThat(run(STOCK, "sweep --vary stock=0,3").prose())
                .contains("0 0.6667 33.3% 1.500 0.6667 2 3 0.8333 16.7% 0.6000 1.583 2 A number is a threshold.");

        String levels =
                "{arrivalRate: 0.5, reward: 9, information: level, service: [{rate: 1}, {above: 0, servers: 1, rate: 1}]}";
        assertThat(rows(run(levels, "sweep --vary service.1.servers=0:2:1 --format csv")))
                .map(row -> row.get("join.1") + " " + row.get("join.2"))
                .containsExactly("1 1", "1 1", "1 1");
    }

    @Test
    void whatHasNoMeaningSaysWhyOrChangesNothing() {
        assertThat(run(SET_UP, "curve").refusal()).contains("need not follow one threshold", "balk check");
        assertThat(run(SET_UP, "check --threshold 2 --set information=level").refusal())
                .contains("do not see the count", "each of the 2 levels");
        assertThat(run(SET_UP, "check --join 1,1,1 --set information=level").refusal())
                .contains("--join is 3 probabilities");
        assertThat(Stream.of("solve --prove", "solve --any-strategy"))
                .map(line -> run(SET_UP, line).text())
                .containsOnly(run(SET_UP, "solve").text());
    }

    @Test
    void requirementsTakeTheNewMeasures() {
        String line = "optimize --vary switches.2.time=1,2 --maximize throughput --format json --require ";

        assertThat(run(EVICTING, line + "modeShare.up<=0.7")
                        .json()
                        .at("/best/values/switches.2.time")
                        .asInt())
                .isEqualTo(2);
        assertThat(run(EVICTING, line + "abandonFraction<=0").json().get("best").isNull())
                .isTrue();
        assertThat(run(EVICTING, line + "modeShare.3<=1").refusal()).contains("no such mode");
    }
}
