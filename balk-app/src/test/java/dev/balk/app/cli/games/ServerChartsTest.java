package dev.balk.app.cli.games;

import static dev.balk.app.cli.PlotCommandTest.points;
import static dev.balk.app.cli.games.ServerDecisionsTest.SET_UP;
import static dev.balk.app.cli.games.ServerDecisionsTest.STOCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import tools.jackson.databind.JsonNode;

/** The charts of a server with a state. */
class ServerChartsTest {
    @TempDir
    Path folder;

    private Run plot(String model, String file, String options) {
        return Run.fed(
                model,
                Stream.concat(
                                Stream.of(
                                        "plot",
                                        "-",
                                        "--out",
                                        folder.resolve(file).toString()),
                                Stream.of((options + " --format json").strip().split(" ", -1)))
                        .toArray(String[]::new));
    }

    private JsonNode chart(String model, String options) {
        return plot(model, "chart.svg", options).json().at("/charts/0");
    }

    private static void assertOn(List<List<Double>> points, int count, DoubleUnaryOperator line) {
        assertThat(points)
                .hasSize(count)
                .allSatisfy(
                        point -> assertThat(point.get(1)).isCloseTo(line.applyAsDouble(point.get(0)), within(1e-9)));
    }

    @Test
    void theDefaultHasTheStaysInEachState() {
        JsonNode chart = chart(SET_UP, "");

        assertThat(chart.get("chart").asString()).isEqualTo("stays");
        assertOn(points(chart, "level 2 starting"), 5, seen -> 3 + seen + 1);
        assertOn(points(chart, "level 1, at one count"), 1, seen -> 4);
        assertThat(points(chart, "Not all join"))
                .extracting(point -> point.get(0))
                .containsExactly(5.0, 8.0);
    }

    @Test
    void stockIsANegativeCount() {
        List<List<Double>> steps = points(chart(STOCK, "--chart stationary"), "Threshold 4");
        assertThat(steps.get(0).get(0)).isEqualTo(-2.5);
        assertOn(steps.subList(0, steps.size() - 1), 14, count -> 100.0 / 7);
        assertOn(points(chart(STOCK, "--from -1 --to 2"), "Threshold 4"), 4, seen -> seen + 1);
        assertThat(plot(STOCK, "chart.svg", "--from -3").refusal()).contains("from -2 to");
    }

    @Test
    void anEndlessQueueIsDrawnAsFarAsItMatters() {
        // At load 1/2, less than a thousandth of the time is spent past the first ten counts.
        JsonNode chart = chart(STOCK, "--set information=none --set arrivalRate=0.5");

        assertOn(points(chart, "Join"), 10, seen -> Math.max(0, seen + 1));
    }

    @Test
    void theDiagramShowsThroughputWhereAnyGameHasNoThreshold() {
        JsonNode chart = chart("{arrivalRate: 1, reward: 4.3, service: 1}", "--vary stock=0:3:1");

        assertThat(chart.at("/y/label").asString()).startsWith("Customers served");
        assertOn(points(chart, "Stable"), 4, stock -> (4 + stock) / (5 + stock));
    }

    @Test
    void theHeatMapVariesWhatTheModelHas() {
        JsonNode chart = chart(STOCK, "--chart heatmap");

        assertThat(List.of(chart.at("/x/label").asString(), chart.at("/y/label").asString()))
                .containsExactly("Most items in stock", "Service rate");
    }

    @Test
    void aReportSaysWhyItHasNoSawtooth() throws IOException {
        JsonNode report = plot(STOCK, "report.html", "").json();

        assertThat(report.get("charts").findValuesAsString("chart"))
                .containsExactly("diagram", "joining", "stationary", "stays", "price");
        assertThat(points(report.at("/charts/4"), "Top profit, worst").get(0).get(1))
                .isCloseTo(4.3 * 2 / 3 - 0.3, within(1e-9));
        assertThat(Files.readString(folder.resolve("report.html"))).contains("There is no sawtooth chart");
        assertThat(plot(STOCK, "chart.svg", "--chart delay").refusal())
                .contains("need not follow one threshold", "stays, stationary, diagram, price and heatmap");
    }

    @Test
    void theNameOfAModeStaysText() throws Exception {
        String model = """
                {arrivalRate: 1, reward: 3, service: 2, modes: [{name: up}, {name: NAME, service: 0}],
                 switches: [{from: up, to: NAME, rate: 0.1, evicts: true}, {from: NAME, to: up, rate: 1}]}
                """.replace("NAME", "'<a href=\"x\">y</a>&'");
        JsonNode chart = chart(model, "");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("chart.svg").toFile());

        assertThat(svg.getElementsByTagName("a").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains("<a href=\"x\">y</a>&");
        assertThat(points(chart, "Patience")).isEmpty();
    }
}
