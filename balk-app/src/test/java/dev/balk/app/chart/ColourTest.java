package dev.balk.app.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColourTest {
    // Normal vision, and then protanopia, deuteranopia and tritanopia as Machado, Oliveira and Fernandes (2009) model
    // them.
    private static final double[][][] VISIONS = {
        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
        {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
        {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}}
    };

    /** The names of the series that have each hue, and no other. */
    private static final Map<Colour, String> MEANINGS = Map.of(
            Colour.TRAP, "Trap, .*|.*\\(trap\\).*",
            Colour.UNSTABLE, "Unstable .*|.*\\(unstable\\).*",
            Colour.SERVICE, "Switch point",
            Colour.WANTED, "(Mean p|P)atience.*",
            Colour.PROFIT, "(Top p|P)rofit.*",
            Colour.LASTING,
                    "(?!.*\\((trap|unstable)\\))(Stable|Borderline|Threshold|Join|Equilibrium|If belief|Over all|locals|visitors).*");

    private static double[] seen(Colour colour, double[][] vision) {
        double[] linear = IntStream.of(1, 3, 5)
                .mapToDouble(at -> Integer.parseInt(colour.hex().substring(at, at + 2), 16) / 255.0)
                .map(value -> value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4))
                .toArray();
        return IntStream.range(0, 3)
                .mapToDouble(i -> vision[i][0] * linear[0] + vision[i][1] * linear[1] + vision[i][2] * linear[2])
                .map(value -> Math.max(0, Math.min(1, value)))
                .toArray();
    }

    private static double luminance(Colour colour, double[][] vision) {
        double[] rgb = seen(colour, vision);
        return 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
    }

    /** The least difference in CIE lightness, which is all that greyscale keeps. */
    private static double lightnessApart(Colour one, Colour other) {
        return List.of(VISIONS).stream()
                .mapToDouble(vision ->
                        116 * Math.abs(Math.cbrt(luminance(one, vision)) - Math.cbrt(luminance(other, vision))))
                .min()
                .orElseThrow();
    }

    @Test
    void aHueMeansOneThingInEveryChart() {
        List<Series> all = Gallery.ALL.stream()
                .flatMap(chart -> chart.series().stream())
                .filter(series -> !series.name().equals("Interval of equilibria"))
                .toList();

        MEANINGS.forEach((colour, names) -> assertThat(
                        all.stream().filter(each -> each.style().colour() == colour))
                .as(colour.name())
                .extracting(Series::name)
                .isNotEmpty()
                .isEqualTo(all.stream()
                        .map(Series::name)
                        .filter(name -> name.matches(names))
                        .toList()));
        assertThat(Colour.values()).extracting(Colour::hex).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plan ../examples/call-centre-day.yaml --answered-within=20s --service-level=80% --shrinkage=30%",
                "fit ../examples/simulated-counter.csv",
                "fit ../examples/simulated-half-hours.csv --by=hour"
            })
    void plansAndFitsKeepToThoseMeanings(String command, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("chart.svg");
        Run.of(Stream.concat(Stream.of(command.split(" ", -1)), Stream.of("--plot=" + file))
                        .toArray(String[]::new))
                .text();
        // The key of a legend stands just before its name.
        List<MatchResult> keys = Pattern.compile("(<[^<>]*>)\\s*</g>\\s*<text class=\"legend-key\"[^>]*>([^<]*)")
                .matcher(Files.readString(file))
                .results()
                .toList();

        assertThat(keys).hasSizeGreaterThan(1).allSatisfy(key -> {
            String name = key.group(2);
            Colour meant = name.matches("(Arrivals|Join).*")
                    ? Colour.DEMAND
                    : name.matches("Service.*|Served|On duty|Roster")
                            ? Colour.SERVICE
                            : name.equals("Target") ? Colour.WANTED : Colour.INK;
            assertThat(key.group(1)).as(name).contains(meant.hex());
        });
    }

    @Test
    void noTwoEntriesOfALegendDifferInHueAlone() {
        for (Chart chart : Gallery.ALL) {
            List<Series> listed = chart.series().stream().filter(Series::listed).toList();
            for (int i = 0; i < listed.size(); i++) {
                for (Series before : listed.subList(0, i)) {
                    Style one = before.style();
                    Style other = listed.get(i).style();
                    assertThat(one.mark() != other.mark()
                                    || Math.max(one.size(), other.size()) > 1.4 * Math.min(one.size(), other.size())
                                    || lightnessApart(one.colour(), other.colour()) > 10)
                            .as(
                                    "%s: %s and %s",
                                    chart.title(), before.name(), listed.get(i).name())
                            .isTrue();
                }
            }
        }
    }

    @Test
    void theShadesOfADiagramDifferInLightness() {
        assertThat(lightnessApart(Colour.DEMAND_AREA, Colour.PLAIN_AREA)).isGreaterThan(4);
        assertThat(lightnessApart(Colour.OTHER_SHAPES_AREA, Colour.PLAIN_AREA)).isGreaterThan(4);
    }

    @Test
    void aTrapKeepsAHueOfItsOwnWithAnyColourVision() {
        for (double[][] vision : VISIONS) {
            double[] trap = seen(Colour.TRAP, vision);
            double[] lasting = seen(Colour.LASTING, vision);

            assertThat(trap[0]).isGreaterThan(2 * trap[2]);
            assertThat(lasting[2]).isGreaterThan(2 * lasting[0]);
        }
    }

    // WCAG asks this contrast of the parts of a graphic.
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "GUIDE|.*_AREA")
    void aLineStandsOutFromThePaper(Colour colour) {
        assertThat(1.05 / (luminance(colour, VISIONS[0]) + 0.05)).isGreaterThanOrEqualTo(3);
    }
}
