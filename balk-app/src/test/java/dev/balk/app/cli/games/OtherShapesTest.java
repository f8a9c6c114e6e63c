package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The figures for {@link #LEVELS} are from its chain, listed state by state and solved by sparse LU. */
class OtherShapesTest {
    static final String LEVELS =
            "{arrivalRate: 1, reward: 1.3, information: level, service: [{rate: 1}, {above: 2, servers: 6}]}";
    static final String NO_THRESHOLD = "{arrivalRate: 4, reward: 2.1, service: [{rate: 1, servers: 5},"
            + " {above: 2, rate: 0.5, servers: 2}, {above: 3, servers: 5}]}";

    @TempDir
    Path folder;

    static Run run(String model, String line) {
        return Run.fed(model, line.replaceFirst(" |$", " - ").strip().split(" "));
    }

    @Test
    void jsonHasAnEntryForEachLevel() {
        JsonNode json = run(LEVELS, "solve --any-strategy --format=json").json();
        JsonNode tipping = json.at("/otherEquilibria/0");

        assertThat(json.get("equilibria")).hasSize(1);
        assertThat(json.get("coverage").asString()).isEqualTo("pure");
        assertThat(json.get("otherSearch").asString()).isEqualTo("finished");
        assertThat(json.get("otherEquilibria"))
                .map(each -> each.get("stability").asString())
                .containsExactly("unstable", "stable");
        assertThat(tipping.has("threshold")).isFalse();
        assertThat(tipping.at("/strategy/1").propertyNames()).containsExactly("level", "join");
        assertThat(tipping.at("/strategy/1/level").asInt()).isEqualTo(2);
        assertThat(tipping.at("/strategy/0/join/0").asDouble()).isCloseTo(0.6251026197, within(1e-8));
        assertThat(tipping.at("/strategy/1/join/0").asDouble()).isCloseTo(0.462179848, within(1e-8));
        assertThat(tipping.at("/measures/throughput").asDouble()).isCloseTo(0.61800864119, within(1e-7));
        assertThat(json.at("/otherEquilibria/1/measures/throughput").asDouble()).isCloseTo(0.77127960007, within(1e-7));
    }

    @Test
    void theyAreSoughtUnaskedOnlyWhereNoThresholdIsOne() {
        JsonNode some = run(LEVELS, "solve --format=json").json();
        JsonNode none = run(NO_THRESHOLD, "solve --format=json").json();

        assertThat(some.get("otherEquilibria")).isEmpty();
        assertThat(some.get("coverage").asString()).isEqualTo("thresholds");
        assertThat(none.get("equilibria")).isEmpty();
        assertThat(none.at("/otherEquilibria/0/strategy/0").propertyNames()).containsExactly("join");
    }

    @Test
    void textNumbersThemAndSaysWhatIsProven() {
        assertThat(run(LEVELS, "solve --any-strategy").prose())
                .contains(
                        "3 [0.7529, 1] mixed stable 0.7713",
                        "75.3% of those who are told 0 to 2 join, all who are told 3 or more join and",
                        "A mixed one of another shape could have been missed")
                .doesNotContain("To get out");
        assertThat(run(NO_THRESHOLD, "solve").prose()).contains("No threshold equilibrium exists", "Under the rule ");
    }

    @Test
    void csvHasARowForEach() {
        List<String> lines = run(LEVELS, "solve --any-strategy --format=csv").lines();
        List<String> columns = List.of(lines.get(0).split(",", -1));
        String[] last = lines.get(3).split(",", -1);

        assertThat(lines).hasSize(4);
        assertThat(last[columns.indexOf("threshold")]).isEmpty();
        assertThat(last[columns.indexOf("join.1")]).startsWith("0.752904");
        assertThat(last[columns.indexOf("strategy")]).startsWith("0.752904").endsWith(" 1");
        assertThat(last[columns.indexOf("coverage")]).isEqualTo("pure");
    }

    @Test
    void aSearchThatIsCutShortSaysSoAndExitsWithThree() {
        Run text = run(NO_THRESHOLD, "solve --time-limit=0");
        Run json = run(NO_THRESHOLD, "solve --time-limit=0 --format=json");

        assertThat(List.of(text.status(), json.status())).containsOnly(3);
        assertThat(text.out()).contains("time limit");
        assertThat(run(NO_THRESHOLD, "solve --time-limit=0 --format=csv").out()).contains("\nnone,");
        assertThat(JsonMapper.shared().readTree(json.out()).get("otherSearch").asString())
                .isEqualTo("cutShort");
        assertThat(Stream.of("sweep --vary=reward=2.1,2.2", "compare", "price"))
                .allMatch(line -> run(NO_THRESHOLD, line + " --time-limit=0").status() == 3);
    }

    @Test
    void decisionsWeighThem() {
        String line = "optimize --vary=price=0,1 --maximize=throughput --assume=best --format=json";

        assertThat(run(LEVELS, line).json().at("/best/objective").asDouble()).isCloseTo(0.54819571601, within(1e-7));
        assertThat(run(LEVELS, line + " --any-strategy")
                        .json()
                        .at("/best/objective")
                        .asDouble())
                .isCloseTo(0.77127960007, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve --all",
                "compare",
                "price",
                "sweep --vary=price=0,0.01",
                "optimize --vary=price=0,0.01 --maximize=throughput --assume=best --require=p90<100",
                "check --equilibrium=K --exact --seen=1 --within=1",
                "simulate --equilibrium=K --customers=2000 --seed=1"
            })
    void everyCommandTakesThemInEveryFormat(String line) {
        for (String format : List.of("text", "json", "csv")) {
            String options = " --any-strategy --format=" + format;
            assertThat(List.of(
                            run(LEVELS, line.replace("K", "3") + options),
                            run(NO_THRESHOLD, line.replace("K", "1") + options)))
                    .allSatisfy(run -> assertThat(run.text()).isNotBlank().doesNotContain("NaN", "Infinity"));
        }
    }

    @Test
    void anExportNeedsAFiniteChainAndBlamesTheOptionThatWasGiven() {
        assertThat(run(NO_THRESHOLD, "export --equilibrium=1").text()).contains("ctmc");
        assertThat(run(LEVELS, "export --any-strategy --equilibrium=3").err())
                .contains("in the strategy that --equilibrium gives, join value 2 is 1", "infinitely many states");
        assertThat(run(LEVELS, "export --join=0.5,1").err()).contains("balk: --join value 2 is 1");
    }

    @Test
    void aMixedEquilibriumPickedByNumberPassesItsCheckWithAStatedTolerance() {
        Run tipping = run(LEVELS, "check --any-strategy --equilibrium=2 --format=json");

        assertThat(tipping.json().get("equilibrium").booleanValue()).isTrue();
        assertThat(tipping.json().get("tolerance").asDouble()).isEqualTo(1e-6);
        assertThat(tipping.json().at("/measures/meanInSystem").asDouble()).isCloseTo(0.80341123355, within(1e-7));
        assertThat(tipping.err()).contains("equilibrium 2 of 3 is the rule [0.6251, 0.4622]", "--tolerance 1e-6");
        assertThat(run(LEVELS, "check --any-strategy --equilibrium=2 --tolerance=0")
                        .prose())
                .contains("is not an equilibrium");
        assertThat(Run.of("check", Run.PAPER, "--equilibrium=4").prose())
                .contains("Threshold 24.8329", "nobody gains more than 1e-6");
        assertThat(Run.of("check", Run.PAPER, "--equilibrium=5").prose())
                .contains("Threshold 25 is an equilibrium: nobody gains by");
    }

    @Test
    void aNumberThatIsNotListedIsRefusedWithTheRemedy() {
        assertThat(run(LEVELS, "check --equilibrium=2").refusal()).contains("Give 1,", "Add --any-strategy");
        assertThat(run(LEVELS, "export --equilibrium=0 --any-strategy").refusal())
                .contains("from 1 to 3")
                .doesNotContain("Add --any-strategy");
        assertThat(run(LEVELS, "check --equilibrium=1 --join=1,1").refusal()).contains("give the strategy once");
    }

    private JsonNode chart(String model, String options) {
        return run(model, "plot --format=json --out=" + folder.resolve("chart.svg") + " " + options)
                .json()
                .at("/charts/0");
    }

    @Test
    void chartsOfTheQueueDrawThem() {
        JsonNode usual = chart(LEVELS, "--any-strategy --chart=stationary");

        assertThat(usual.get("series"))
                .map(line -> line.get("name").asString())
                .containsExactly("Join [0.5657, 0] (trap)", "Join [0.7529, 1]", "Switch point");
        assertThat(chart(LEVELS, "--any-strategy --chart=stays --equilibrium=2")
                        .at("/series/0/name")
                        .asString())
                .isEqualTo("Join [0.6251, 0.4622] (unstable)");
        assertThat(run(LEVELS, "plot --chart=stays --equilibrium=2 --out=" + folder.resolve("x.svg"))
                        .refusal())
                .contains("Add --any-strategy");
    }

    @Test
    void chartsOfThresholdsNoteThem() {
        assertThat(chart(LEVELS, "--any-strategy").get("notes").toString())
                .contains("2 equilibria that are not thresholds");
        assertThat(chart(NO_THRESHOLD, "--vary=reward=1.9,2.1,2.3").get("series"))
                .filteredOn(series -> series.get("name").asString().equals("Some are not thresholds"))
                .singleElement()
                .satisfies(series -> assertThat(series.get("parts")).hasSize(1));
    }

    @Test
    void theReportListsThem() throws IOException {
        Path file = folder.resolve("report.html");

        assertThat(run(NO_THRESHOLD, "plot --out=" + file).prose()).contains("7 charts");
        assertThat(Files.readString(file)).contains("<th>Threshold or join</th>", "Under the rule ");
    }
}
