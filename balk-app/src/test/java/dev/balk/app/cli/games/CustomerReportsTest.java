package dev.balk.app.cli.games;

import static dev.balk.app.cli.games.ServerReportsTest.rows;
import static dev.balk.app.cli.games.ServerReportsTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What solve, compare, curve and sweep say of customers. With one server at rate 1, who sees n stays n + 1. */
class CustomerReportsTest {
    // They join below 3 and below 1, so the counts 0 to 3 have the weights 4, 4, 2 and 1.
    static final String CLASSES = """
            {arrivalRate: 1, service: 1,
             customers: [{name: "=patient", share: 1/2, reward: 3.5}, {name: hurried, share: 1/2, reward: 1.5}]}""";

    static final String SPREAD = "{arrivalRate: 1, service: 1, reward: {distribution: uniform, from: 0, to: 4}}";

    // The count tells nothing, so customers expect a reward of 2.2 and join below 2.
    static final String QUALITY = """
            {arrivalRate: 1, service: 1, reward: 3.5,
             beliefs: [{chance: 1/2, set: {}}, {chance: 1/2, set: {reward: 0.9}}]}""";

    static final String EVERYONE = "{arrivalRate: 1, service: 2}";

    private static void assertNumber(JsonNode json, String pointer, double expected) {
        assertThat(json.at(pointer).doubleValue()).as(pointer).isCloseTo(expected, within(1e-9));
    }

    @Test
    void eachClassHasItsEntryItsSentenceAndItsMeasures() {
        JsonNode found = run(CLASSES, "solve --format json").json().at("/equilibria/0");

        assertThat(found.get("strategy").toString().replace("\"", ""))
                .isEqualTo("[{customers:=patient,level:1,starting:false,join:[1,1,1,0],threshold:3},"
                        + "{customers:hurried,level:1,starting:false,join:[1,0],threshold:1}]");
        assertThat(found.has("threshold")).isFalse();
        assertThat(found.at("/measures/byCustomers/1/name").asString()).isEqualTo("hurried");
        assertNumber(found, "/measures/byCustomers/0/throughput", 5.0 / 11);
        assertNumber(found, "/measures/byCustomers/1/balkFraction", 7.0 / 11);
        assertThat(run(CLASSES, "solve").prose())
                .contains(
                        "Class 'hurried' (50%) accepts a stay of 1.5.",
                        "1 3 & 1 pure stable",
                        "In class '=patient', customers join below 3. In class 'hurried', customers join below 1.",
                        "hurried 50% 1 0.1818 63.6% 1.000");
    }

    @Test
    void aClassNameStaysTextInCsv() {
        Map<String, String> row = rows(run(CLASSES, "solve --format csv")).get(0);

        assertThat(row).containsEntry("byCustomers.1.name", "'=patient");
        assertThat(Double.valueOf(row.get("byCustomers.2.throughput"))).isCloseTo(2.0 / 11, within(1e-9));
        assertThat(rows(run(CLASSES, "check --threshold 2 --format csv")).get(0))
                .containsEntry("customers", "'=patient");
    }

    @Test
    void aSpreadIsItsOwnKindAndIsSummedUp() {
        JsonNode found = run(SPREAD, "solve --format json").json().at("/equilibria/0");

        assertThat(found.get("kind").asString()).isEqualTo("spread");
        assertNumber(found, "/strategy/0/join/2", 0.25);
        assertThat(run(SPREAD, "solve").prose())
                .contains("spread evenly from 0 to 4", "75% join at 0, and the share then falls", "to none at 3.")
                .doesNotContain("pure");
    }

    @Test
    void eachBeliefHasItsMeasuresUnderWhatItSets() {
        JsonNode measures = run(QUALITY, "solve --format json").json().at("/equilibria/0/measures");

        assertNumber(measures, "/welfare", 2.2 * 2 / 3 - 1);
        assertNumber(measures, "/byBelief/1/belief", 2);
        assertNumber(measures, "/byBelief/1/chance", 0.5);
        assertNumber(measures, "/byBelief/1/welfare", 0.9 * 2 / 3 - 1);
        assertThat(run(QUALITY, "solve").prose()).contains("2 reward=0.9 50% 0.6667 33.3% 1.500 -0.400");
    }

    @Test
    void compareSaysWhetherToAnnounce() {
        // Once it is known, customers join below 3 or not at all.
        JsonNode json = run(QUALITY, "compare --format json").json().get("announcement");

        assertNumber(json, "/known/0/equilibria/0/threshold", 3);
        assertNumber(json, "/expected/worst/throughput", 0.375);
        assertNumber(json, "/expected/worst/meanTime", 2);
        assertNumber(json, "/welfare/announced/best", (3.5 * 0.75 - 1.5) / 2);
        assertThat(json.at("/profit/effect").asString()).isEqualTo("same");
        assertThat(run(QUALITY, "compare").prose())
                .contains(
                        "Announcing raises expected welfare: it is 0.5625 if announced, and 0.4667 if not.",
                        "Announcing lowers expected throughput");
        assertThat(rows(run(QUALITY, "compare --format csv")))
                .last()
                .satisfies(row ->
                        assertThat(row).containsEntry("belief", "expected").containsEntry("throughput", "0.375"));
    }

    @Test
    void withSeveralEquilibriaAnnouncingWhatAllKnowIsNotSaidToHelp() {
        String twoSpeeds = """
                {arrivalRate: 2.2, reward: 4.2, service: [{rate: 1}, {above: 5, rate: 2.9}], beliefs: [{chance: 1, set: {}}]}""";

        assertThat(run(twoSpeeds, "compare").out().replaceAll("\\s+", " "))
                .contains("For welfare the answer depends on which equilibrium sets in")
                .doesNotContain("Announcing raises", "Announcing lowers");
    }

    @Test
    void compareTellsAllClassesTheSameBesideTheModelAsGiven() {
        JsonNode cases = run(CLASSES, "compare --set customers.2.information=none --format json")
                .json()
                .get("cases");

        assertThat(cases.valueStream().map(each -> each.get("information").asString()))
                .containsExactly("asGiven", "full", "count", "none");
        assertThat(cases.at("/0/equilibria/0/strategy/1/join")).hasSize(1);
        assertNumber(cases, "/1/equilibria/0/measures/throughput", 7.0 / 11);
    }

    @Test
    void whereEveryoneJoinsThereIsOneOutcomeAndNoTalkOfEquilibria() {
        for (String command : List.of("solve", "check", "compare")) {
            assertThat(run(EVERYONE, command).prose())
                    .contains("Everyone joins, since the model has no reward or patience.", "In system 1.00000")
                    .doesNotContainIgnoringCase("equilibri", "surplus", "welfare");
        }
    }

    @Test
    void anOverloadHasItsLoadAndARemedy() {
        String overload = " --set arrivalRate=5";

        for (String command : List.of("solve", "check", "compare")) {
            assertThat(run(EVERYONE, command + overload).prose())
                    .contains("The queue grows for ever", "a load of 250%", "at least 3 servers");
        }
        assertThat(run(EVERYONE, "solve --format json" + overload)
                        .json()
                        .get("growsForEver")
                        .booleanValue())
                .isTrue();
        assertThat(run(EVERYONE, "check --equilibrium 1" + overload).refusal()).contains("grows for ever");
    }

    @Test
    void theLoadIsThatOfTheWorstBeliefAndCountsTheTimeInEachMode() {
        // The server works 4/5 of the time, so it serves at most 0.8.
        String breaking = """
                {arrivalRate: 0.5, service: 1, modes: [{name: up}, {name: down, service: 0}],
                 switches: [{from: up, to: down, rate: 0.2}, {from: down, to: up, rate: 0.8}],
                 beliefs: [{chance: 0.9, set: {}}, {chance: 0.1, set: {arrivalRate: 0.9}}]}""";

        assertThat(run(breaking, "solve").prose())
                .contains("Under belief 2 (arrivalRate=0.9)", "at most 0.8 can be served, which is a load of 112.5%");
    }

    @Test
    void aSweepInWhichEveryoneJoinsShowsMeasures() {
        assertThat(run(EVERYONE, "sweep --vary arrivalRate=1.5,2").prose())
                .contains(
                        "Served Mean wait Mean stay In system Occupancy",
                        "1.5 1.500 1.500 2.000 3.000 75%",
                        "2 grows for ever (load 100%)");
        assertThat(rows(run(EVERYONE, "sweep --vary arrivalRate=1.5,2 --format csv")))
                .extracting(row -> row.get("growsForEver"))
                .containsExactly("false", "true");
    }

    @Test
    void theCurveIsThatOfOneThresholdForAll() {
        // Who sees 1 moves up or gives up after a mean 1/2, and half the time is then served.
        JsonNode points = run("{arrivalRate: 1, service: 1, reward: 3, abandonAfter: 1}", "curve --to 2 --format json")
                .json();

        assertNumber(points, "/points/2/delay", 1);
        assertNumber(run(CLASSES, "curve --to 2 --format json").json(), "/points/2/delay", 2);
        assertThat(run(EVERYONE, "curve").refusal()).contains("no reward or patience");
        assertThat(run(CLASSES, "curve --step 0").refusal()).contains("--step above 0");
    }

    @Test
    void twentyClassesAndFiftyBeliefsStayReadable() {
        String classes = IntStream.rangeClosed(1, 20)
                .mapToObj(i -> "{name: c" + i + ", share: 1/20, reward: " + (0.5 + Math.floorDiv(i + 1, 2)) + "}")
                .collect(Collectors.joining(", "));
        String beliefs = IntStream.rangeClosed(1, 50)
                .mapToObj(i -> "{chance: 1/50, set: {capacityCost: " + i + "}}")
                .collect(Collectors.joining(", "));
        Run run =
                run("{arrivalRate: 1, service: 1, customers: [" + classes + "], beliefs: [" + beliefs + "]}", "solve");

        assertThat(run.lines()).hasSizeLessThan(65).allMatch(line -> line.length() <= 110);
        assertThat(run.prose()).contains("1 to 10 by class", "38 more beliefs in --format json", "capacityCost=50");
    }
}
