package dev.balk.app.cli.games;

import static dev.balk.app.cli.PlotCommandTest.points;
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
import tools.jackson.databind.JsonNode;

/** Prices, policies and charts for customers who give up, differ or hold beliefs. */
class CustomerDecisionsTest {
    // One who finds n stays n + 1, so the first class joins up to 3, and the second only at 0.
    private static final String CLASSES = """
            arrivalRate: 1
            service: 1
            reward: 4.5
            customers:
              - {name: patient, share: 0.5}
              - {name: <i>in-a.hurry</i>, share: 0.5, reward: 3.5, price: 2}
            """;

    private static final String ERLANG = "{arrivalRate: 2.5, service: {servers: 4, rate: 1}, capacityCost: 1}";
    private static final String RATES = """
            arrivalRate: 1
            service: 1
            room: 1
            reward: 9
            beliefs: [{chance: 0.5, set: {}}, {chance: 0.5, set: {service: 3}}]
            """;

    @TempDir
    Path folder;

    private static Run run(String model, String line) {
        return Run.fed(model, line.split(" ", -1));
    }

    private JsonNode chart(String model, String options) {
        return run(model, "plot - --out " + folder.resolve("chart.svg") + " --format json" + options)
                .json()
                .at("/charts/0");
    }

    @Test
    void priceSaysWhatItReplacesAndHowToPriceOneClass() {
        assertThat(run(CLASSES, "price -").prose())
                .contains("One price for all takes the place of those that classes have of their own.")
                .contains("As given 0 to 2", "--vary customers.2.price=");
    }

    @ParameterizedTest
    @CsvSource({"price -, customers.1.price", "optimize - --maximize profit, customers.patient.price"})
    void aClassHasItsOwnPriceSearched(String command, String key) {
        // At 3.4 both classes join only an empty system, half of the time. At 2.4 it is empty for 2/5 of it.
        JsonNode best = run(CLASSES, command + " --format json --vary " + key + "=3.4,2.4,9")
                .json()
                .get("best");

        assertThat(best.at("/set/0").asString()).endsWith("=2.4");
        assertThat(best.get("objective").asDouble()).isCloseTo(2.4 * 0.5 * 0.8 + 2 * 0.5 * 0.4, within(1e-12));
    }

    @Test
    void aRequirementCanBeOfAClassOrABelief() {
        String search = "optimize - --maximize profit --format json --vary ";
        JsonNode ofClass = run(CLASSES, search + "customers.1.price=2.4,3.4 --require byCustomers.2.balkFraction<=55%")
                .json();
        // The slow server turns away x/(1 + x), and the two together less.
        JsonNode ofBelief = run(RATES, search + "arrivalRate=1,2,3 --set price=1 --require byBelief.1.balkFraction<0.7")
                .json();

        assertThat(ofClass.at("/best/set/0").asString()).endsWith("=3.4");
        assertThat(ofBelief.at("/best/set/0").asString()).isEqualTo("arrivalRate=2");
    }

    @ParameterizedTest
    @CsvSource({
        "byCustomers.nobody.meanTime, 'no such class. Give a number from 1 to 2, or a class''s name.'",
        "byCustomers.patient.profit, a class has no profit",
        "byBelief.1.profit, no beliefs"
    })
    void aRequirementOfNobodyIsRefused(String measure, String reason) {
        assertThat(run(CLASSES, "optimize - --maximize profit --vary price=1 --require " + measure + "<=1")
                        .refusal())
                .contains(reason);
    }

    @Test
    void whereEveryoneJoinsThereIsACheapestPolicyAndNoPrice() {
        // Erlang's formula gives a mean stay of 2.40 at three servers, and 1.21 at four.
        assertThat(run(ERLANG, "optimize - --vary service.1.servers=1:6:1 --maximize profit --require meanTime<=1.5")
                        .prose())
                .contains("the most profit is -4, with service.1.servers=4", "At 2 points the queue grows for ever.")
                .doesNotContain("equilibri");
        assertThat(run(ERLANG, "price -").refusal()).contains("Give customers a reward");
    }

    @Test
    void theDefaultChartOfClassesShowsWhoJoins() throws IOException {
        JsonNode chart = chart(CLASSES, "");

        assertThat(chart.get("chart").asString()).isEqualTo("joining");
        assertThat(points(chart, "patient"))
                .containsExactly(List.of(-0.5, 100.0), List.of(3.5, 100.0), List.of(3.5, 0.0), List.of(4.5, 0.0));
        assertThat(points(chart, "hurry")).contains(List.of(0.5, 100.0), List.of(0.5, 0.0));
        assertThat(Files.readString(folder.resolve("chart.svg"))).contains("&lt;i&gt;in-a.hurry");
    }

    @Test
    void aReportHasARowForEachClassWithItsNameAsText() throws IOException {
        Path file = folder.resolve("report.html");
        run(CLASSES, "plot - --chart stays --out " + file).text();

        assertThat(Files.readString(file))
                .contains("<h3>By class</h3>", "<tr><td>&lt;i&gt;in-a.hurry")
                .doesNotContain("<i>");
    }

    @Test
    void aSpreadJoinsInShares() {
        // Of rewards from 0 to 4, those above n + 1 join.
        JsonNode chart = chart("{arrivalRate: 1, service: 1, reward: {distribution: uniform, from: 0, to: 4}}", "");

        assertThat(points(chart, "Threshold"))
                .hasSize(8)
                .extracting(point -> Math.round(point.get(1)))
                .containsExactly(75L, 75L, 50L, 50L, 25L, 25L, 0L, 0L);
    }

    @Test
    void classesShareTheirStaysAndEachHasItsPatience() {
        JsonNode chart = chart(CLASSES, " --chart stays");

        assertThat(chart.get("series")
                        .valueStream()
                        .map(each -> each.get("name").asString()))
                .hasSize(4)
                .contains("Patience of patient, 4.5", "Patience of <i>in-a.hurry</i>, 1.5");
    }

    @Test
    void theQueueIsDrawnUnderEachBelief() {
        JsonNode chart = chart(RATES, " --chart stationary");

        assertThat(points(chart, "If belief 1").get(0).get(1)).isCloseTo(50, within(1e-9));
        assertThat(points(chart, "If belief 2").get(0).get(1)).isCloseTo(75, within(1e-9));
        assertThat(points(chart, "Over all").get(0).get(1)).isCloseTo(62.5, within(1e-9));

        // With room for one and a stock of 1, the counts from −1 to 1 are equally likely.
        JsonNode stocked = chart(RATES.replace("service: 3", "stock: 1"), " --chart stationary");
        assertThat(points(stocked, "If belief 1").get(0)).containsExactly(-1.5, 0.0);
        assertThat(points(stocked, "If belief 2").get(0).get(1)).isCloseTo(100.0 / 3, within(1e-9));
    }

    @Test
    void chartsWhereEveryoneJoins() {
        assertThat(chart(ERLANG, "").get("chart").asString()).isEqualTo("stationary");
        assertThat(points(chart(ERLANG, " --vary arrivalRate=3,5"), "grows for ever"))
                .isNotEmpty()
                .allSatisfy(corner -> assertThat(corner.get(0)).isBetween(4.0, 6.0));
        String plot = "plot - --out " + folder.resolve("none.svg");
        assertThat(run(ERLANG, plot + " --chart price").refusal()).contains("are stationary, stays, diagram");
        assertThat(run(ERLANG, plot + " --set arrivalRate=4").refusal()).contains("grows for ever");
    }
}
