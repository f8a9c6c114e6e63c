package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.input.model.ModelFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

public class PlotCommandTest {
    @TempDir
    Path folder;

    private Run plot(String model, String file, String... options) {
        return Run.of(Stream.concat(
                        Stream.of("plot", model, "--out", folder.resolve(file).toString()), Stream.of(options))
                .toArray(String[]::new));
    }

    private JsonNode chart(String model, String options) {
        return plot(model, "chart.svg", (options + " --format json").split(" ", -1))
                .json()
                .get("charts")
                .get(0);
    }

    /** The points of every series whose name has this text. */
    public static List<List<Double>> points(JsonNode chart, String name) {
        return chart.get("series")
                .valueStream()
                .filter(series -> series.get("name").asString().contains(name))
                .flatMap(series -> series.get("parts").valueStream().flatMap(JsonNode::valueStream))
                .map(point -> List.of(point.get(0).asDouble(), point.get(1).asDouble()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("dev.balk.app.cli.Run#examples")
    void aReportMarksEveryEquilibriumAndHasEachChartOrItsReason(String model) throws IOException {
        // A whole report on a server with a state takes hundreds of solves, and has a test of its own.
        if (!ModelFile.read(model, InputStream.nullInputStream()).model().game().isPlain()) {
            assertThat(points(chart(model, "--from 0"), "")).isNotEmpty();
            return;
        }
        JsonNode report = plot(model, "report.html", "--format", "json").json();
        JsonNode solved = Run.of("solve", model, "--format", "json").json();

        assertThat(points(report.get("charts").get(0), " equilibrium"))
                .hasSize(solved.get("equilibria").size());
        assertThat(report.get("charts").size() + report.get("omitted").size()).isEqualTo(7);
        assertThat(report.get("omitted").valueStream())
                .allMatch(each -> each.get("chart").asString().equals("delay")
                        && each.get("error").asString().contains("do not see the count"));
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("<svg", "<table>", "arrivalRate: ", "nobody gains")
                .doesNotContain("<script", "src=", "href=", "NaN");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reward=0.1",
                "reward=-1",
                "arrivalRate=9",
                "information=level",
                "information=none",
                "service=[5, 2, 1]"
            })
    void anOddModelStillGetsAReport(String change) {
        JsonNode report = plot(Run.PAPER, "odd.html", "--set", "arrivalRate=6", "--set", change, "--format", "json")
                .json();

        assertThat(report.get("charts").size()).isGreaterThanOrEqualTo(4);
    }

    @Test
    void theBandHoldsJustThePapersPureEquilibria() {
        JsonNode chart = chart(Run.PAPER, "--chart delay");
        List<List<Double>> band = points(chart, "Band");

        assertThat(points(chart, "Last joiner").stream()
                        .filter(stay -> band.stream()
                                .anyMatch(floor -> floor.get(0) == stay.get(0) - 0.5
                                        && Math.abs(floor.get(1) - (stay.get(0) < 23 ? 8 : 8.3)) < 1e-6
                                        && floor.get(1) - 1e-6 <= stay.get(1)
                                        && stay.get(1) <= 8.5 + 1e-6))
                        .map(stay -> stay.get(0)))
                .containsExactly(16.0, 17.0, 25.0, 36.0, 37.0);
    }

    @Test
    void theStationaryLawAddsUpEvenInAnEndlessQueue() {
        JsonNode chart = chart("../examples/unseen-queue.yaml", "--chart stationary --equilibria 1");

        assertThat(chart.get("series").findValuesAsString("name")).containsExactly("Join 0.7534", "Switch point");
        assertThat(points(chart, "Join").stream()
                        .mapToDouble(point -> point.get(1) / 2)
                        .sum())
                .isBetween(99.89, 100.0);
    }

    @Test
    void staysInNaorsQueueGrowByOneServiceEach() {
        assertThat(points(chart("../examples/naor.yaml", "--chart stays"), "Threshold 10"))
                .hasSize(11)
                .allSatisfy(point -> assertThat(point.get(1)).isCloseTo(point.get(0) + 1, within(1e-9)));
    }

    @Test
    void aDiagramKeepsUnstableEquilibriaApartAndNamesItsUnit() {
        assertThat(points(chart(Run.PAPER, "--vary reward=8.5,13"), "Unstable").stream()
                        .filter(point -> point.get(0) == 8.5)
                        .map(point -> Math.round(100 * point.get(1))))
                .containsExactly(2483L, 2517L, 3654L);
        assertThat(chart("../examples/call-centre.yaml", "--vary arrival-rate=100,200")
                        .at("/x/label")
                        .asString())
                .isEqualTo("Arrival rate (per h)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.1", "1.3", "100"})
    void drawsAHeatMapWhoseCellsAreAllAlike(String cost) {
        // Nobody joins at these prices, so the profit is minus the cost of a capacity of 2.
        String grid = "--vary price=20,21 --vary reward=1,2 --maximize profit --set capacityCost=" + cost;
        double profit = -2 * Double.parseDouble(cost);

        JsonNode heat = chart(Run.PAPER, grid).get("heat");

        assertThat(profit)
                .isStrictlyBetween(heat.get("low").asDouble(), heat.get("high").asDouble());
    }

    @Test
    void theHeatMapAndThePriceChartAgreeWithTheirCommands() {
        String grid = "--vary service.2.above=10:20:5 --vary price=0:6:2 --maximize profit";
        JsonNode best = Run.of(("optimize " + Run.PAPER + " " + grid + " --format json").split(" ", -1))
                .json()
                .get("best");
        double top = Run.of("price", Run.PAPER, "--format", "json")
                .json()
                .at("/profitMaximum/profit")
                .asDouble();

        assertThat(chart(Run.PAPER, grid).at("/heat/high").asDouble())
                .isCloseTo(best.get("objective").asDouble(), within(1e-9));
        assertThat(points(chart(Run.PAPER, "--chart price"), "Profit, worst").stream()
                        .mapToDouble(point -> point.get(1))
                        .max()
                        .orElseThrow())
                .isCloseTo(top, within(1e-3));
    }

    @Test
    void aLargeCurveIsThinnedButKeepsItsPeak() {
        List<List<Double>> curve = points(chart("../examples/waiting-room.yaml", "--from 0 --to 9000"), "Last joiner");

        assertThat(curve)
                .hasSizeLessThan(2_500)
                .anyMatch(point -> point.get(0) == 2300 && Math.abs(point.get(1) - 1150) < 1e-3);
    }

    @Test
    void aNameStaysTextAndThePictureIsTheSameEachTime() throws Exception {
        String name = "<b>Fish</b> & \"chips\" $1";
        for (String file : List.of("a.svg", "b.svg", "c.html")) {
            plot(Run.PAPER, file, "--set", "name=" + name, "--chart", "delay").text();
        }
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("a.svg").toFile());

        assertThat(svg.getElementsByTagName("b").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains(name, "Stable equilibrium", "(time units)");
        assertThat(folder.resolve("a.svg")).hasSameBinaryContentAs(folder.resolve("b.svg"));
        assertThat(Files.readString(folder.resolve("c.html")))
                .doesNotContain("<b>")
                .contains("<h1>&lt;b&gt;Fish");
    }

    // On this plateau, stable and unstable equilibria alternate at every threshold from about 315 to 410. The picture
    // also has more shapes than the painter of PNGs takes by default.
    @Test
    void aCrowdedDiagramShowsBothKindsWhereTheyAlternate() throws IOException {
        plot(Run.PAPER, "crowd.png", "--set", "service.2.above=299", "--vary", "reward=100.01:100.19:0.01")
                .text();

        BufferedImage image = ImageIO.read(folder.resolve("crowd.png").toFile());
        int[] patch = image.getRGB(400, 400, 1_000, 200, null, 0, 1_000);
        assertThat(IntStream.of(patch).filter(colour -> colour == 0xff0072b2).count())
                .isGreaterThan(10_000);
        assertThat(IntStream.of(patch).filter(colour -> colour == 0xff707070).count())
                .isGreaterThan(2_000);
    }

    @Test
    void aFitIsDrawnAsPng() throws IOException {
        Path file = folder.resolve("fit.png");
        Run.of("fit", "../examples/simulated-counter.csv", "--plot", file.toString())
                .text();
        BufferedImage image = ImageIO.read(file.toFile());

        assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .contains(0xff009e73, 0xffc48200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x.gif | --chart delay                      | Give a .svg, .png, .pdf or .html
            x.svg | --chart pie                        | The charts are sawtooth
            x.svg | --equilibria 16 --chart price      | It is for sawtooth, delay, diagram, joining
            x.svg | --from 9 --to 3                    | Give a larger number
            x.svg | --to 1e9                           | can run from 0 to
            x.svg | --chart stays --set service=1 --set reward=100001.5 | Pick a lower one
            x.svg | --to 1000001 --set reward=1e9      | can run from 0 to 1,000,000
            x.svg | --vary reward=1:9:1e-4             | has room for 2,000
            x.svg | --vary reward --chart heatmap      | two for a heatmap
            x.svg | --vary switchCost                  | Give its values
            x.svg | --chart delay --set information=none | do not see the count
            """)
    void refusesWithTheRemedyAndWritesNothing(String file, String options, String remedy) {
        assertThat(plot(Run.PAPER, file, options.split(" ", -1)).refusal()).contains(remedy);
        assertThat(folder).isEmptyDirectory();
    }
}
