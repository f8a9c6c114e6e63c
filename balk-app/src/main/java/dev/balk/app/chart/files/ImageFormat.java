package dev.balk.app.chart.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.chart.Chart;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that hold a chart. */
public enum ImageFormat {
    SVG,
    PNG;

    /** The kind that a file's name asks for, if any. */
    public static Optional<ImageFormat> named(String file) {
        return Stream.of(values())
                .filter(kind -> file.toUpperCase(Locale.ROOT).endsWith("." + kind))
                .findFirst();
    }

    public byte[] draw(Chart chart) {
        return draw(List.of(chart));
    }

    /** Draws charts that share a horizontal axis, one above the other. */
    public byte[] draw(List<Chart> panels) {
        String svg = Svg.of(panels);
        return this == SVG ? svg.getBytes(UTF_8) : Png.of(svg);
    }
}
