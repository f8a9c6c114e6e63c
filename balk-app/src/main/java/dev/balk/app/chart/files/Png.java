package dev.balk.app.chart.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import dev.balk.app.input.BadInput;
import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints a chart's SVG, at enough pixels for print. It needs a font, but no display. */
final class Png {
    private static final double SCALE = 2.5;

    private Png() {}

    static byte[] of(String svg) {
        System.setProperty("java.awt.headless", "true");
        try {
            requireFonts();
        } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
            throw new BadInput("a PNG needs fonts, and Java can load none here. Install fontconfig and a font such as"
                    + " DejaVu Sans, or write an .svg file.");
        }
        BufferedImage image = paint(svg.replace("font-family: " + PlotSpec.FONT, "font-family: " + installedFont()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void requireFonts() {
        Graphics2D probe = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        probe.drawString("x", 0, 0);
        probe.dispose();
    }

    // JSVG tries no further than the first font of a list.
    private static String installedFont() {
        List<String> installed =
                List.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames(Locale.ROOT));
        return Stream.of(PlotSpec.FONT.split(", ", -1))
                .filter(installed::contains)
                .findFirst()
                .orElse("sans-serif");
    }

    private static BufferedImage paint(String svg) {
        // The default limit on shapes guards against strangers' files. A crowded chart of our own is past it.
        LoaderContext context = LoaderContext.builder()
                .documentLimits(new DocumentLimits(
                        DocumentLimits.DEFAULT_MAX_NESTING_DEPTH,
                        DocumentLimits.DEFAULT_MAX_USE_NESTING_DEPTH,
                        Integer.MAX_VALUE))
                .build();
        SVGDocument document = Objects.requireNonNull(
                new SVGLoader().load(new ByteArrayInputStream(svg.getBytes(UTF_8)), null, context));
        BufferedImage image = new BufferedImage(
                (int) (SCALE * document.size().width),
                (int) (SCALE * document.size().height),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        // Or black would show in the seams between panels.
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(SCALE, SCALE);
        document.render(null, graphics);
        graphics.dispose();
        return image;
    }
}
