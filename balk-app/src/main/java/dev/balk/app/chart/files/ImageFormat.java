package dev.balk.app.chart.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.chart.Chart;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The kinds of file that hold a chart. */
public enum ImageFormat {
    SVG,
    PNG,
    PDF;

    /** The kind that a file's name asks for, if any. */
    public static Optional<ImageFormat> named(String file) {
        return Stream.of(values())
                .filter(kind -> file.toUpperCase(Locale.ROOT).endsWith("." + kind))
                .findFirst();
    }

    public byte[] draw(Chart chart) {
        return draw(List.of(chart));
    }

    public byte[] draw(List<Chart> panels) {
        return draw(panels, Framing.DEFAULT, warning -> {});
    }

    /**
     * Draws charts that share a horizontal axis, one above the other.
     *
     * @param warnings is told of letters that no installed font has
     */
    public byte[] draw(List<Chart> panels, Framing framing, Consumer<String> warnings) {
        Frame frame = Frame.of(panels, framing);
        return switch (this) {
            case SVG -> Svg.of(frame).getBytes(UTF_8);
            case PNG -> Png.of(Artwork.of(frame, warnings));
            case PDF -> Pdf.of(Artwork.of(frame, warnings));
        };
    }
}
