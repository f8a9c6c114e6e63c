package dev.balk.app.chart.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.view.ViewBox;
import java.awt.Font;
import java.awt.Graphics2D;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A picture that is ready to be painted as PNG or PDF: its shapes, and the text that goes on top of them.
 *
 * @param font that of ordinary text
 */
record Artwork(Frame frame, SVGDocument shapes, List<Typesetter.Run> text, Font font) {
    static Artwork of(Frame frame, Consumer<String> warnings) {
        Typesetter typesetter = new Typesetter();
        String svg = Svg.of(frame);
        List<Typesetter.Run> text = SvgText.in(svg).stream()
                .flatMap(line -> typesetter.set(line).stream())
                .toList();
        typesetter.warning().ifPresent(warnings);
        // The default limit on shapes guards against strangers' files. A crowded chart of our own is past it.
        LoaderContext context = LoaderContext.builder()
                .documentLimits(new DocumentLimits(
                        DocumentLimits.DEFAULT_MAX_NESTING_DEPTH,
                        DocumentLimits.DEFAULT_MAX_USE_NESTING_DEPTH,
                        Integer.MAX_VALUE))
                .build();
        // Without a size of its own, it is painted in the chart's pixels.
        byte[] shapes = SvgText.removedFrom(svg)
                .replaceFirst(" width=\"[^\"]*\" height=\"[^\"]*\"", "")
                .getBytes(UTF_8);
        return new Artwork(
                frame,
                Objects.requireNonNull(new SVGLoader().load(new ByteArrayInputStream(shapes), null, context)),
                text,
                typesetter.font());
    }

    void paintShapes(Graphics2D graphics) {
        shapes.render(null, graphics, new ViewBox((float) frame.width(), (float) frame.height()));
    }
}
