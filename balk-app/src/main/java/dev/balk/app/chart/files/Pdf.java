package dev.balk.app.chart.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import dev.balk.app.chart.files.Typesetter.Run;
import java.awt.Font;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * Writes a picture as one page of vectors, with text in embedded fonts. The operators are those of ISO 32000-1,
 * sections 9.4 and 14.9.4. They are written here because PDFBox shows only text that it has shaped itself.
 */
final class Pdf {
    // Java's codes for a place that has no glyph, as after a ligature.
    private static final int FIRST_INVISIBLE = 0xFFFE;

    private final PDResources resources = new PDResources();
    private final StringBuilder operators = new StringBuilder();

    private Pdf() {}

    static byte[] of(Artwork artwork) {
        try (PDDocument document = new PDDocument();
                PdfFonts fonts = new PdfFonts(document)) {
            document.addPage(new Pdf().page(artwork, document, fonts));
            fonts.finish();
            document.getDocumentInformation().setTitle(Svg.title(artwork.frame()));
            document.getDocumentInformation().setCreator("Balk");
            // In place of the clock, so that the same chart gives the same bytes.
            document.setDocumentId(0L);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            // The streams are still compressed. This keeps to PDF 1.4, which every TeX and publisher takes.
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private PDPage page(Artwork artwork, PDDocument document, PdfFonts fonts) throws IOException {
        Frame frame = artwork.frame();
        PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, (float) frame.width(), (float) frame.height());
        artwork.paintShapes(graphics);
        graphics.dispose();
        // For the letters of any font that cannot be embedded.
        PdfBoxGraphics2D outlines = new PdfBoxGraphics2D(document, (float) frame.width(), (float) frame.height());
        write("cm", frame.points(), 0, 0, frame.points(), 0, 0);
        write("/" + resources.add(graphics.getXFormObject()).getName() + " Do q");
        write("cm", 1, 0, 0, -1, 0, frame.height());
        for (Run run : artwork.text()) {
            Optional<PDType0Font> font =
                    isFromOneFont(run.glyphs()) ? fonts.embedded(run.glyphs().getFont()) : Optional.empty();
            if (font.isPresent()) {
                show(run, font.get());
            } else {
                outlines.setColor(run.colour());
                outlines.fill(run.place().createTransformedShape(run.glyphs().getOutline()));
                Optional<PDType0Font> carrier = fonts.embedded(artwork.font());
                if (carrier.isPresent()) {
                    showUnseen(run, artwork.font(), carrier.get());
                }
            }
        }
        outlines.dispose();
        write("Q /" + resources.add(outlines.getXFormObject()).getName() + " Do");
        PDPage page = new PDPage(
                new PDRectangle((float) (frame.points() * frame.width()), (float) (frame.points() * frame.height())));
        page.setResources(resources);
        page.setContents(new PDStream(
                document, new ByteArrayInputStream(operators.toString().getBytes(US_ASCII)), COSName.FLATE_DECODE));
        return page;
    }

    // Java on macOS fills in glyphs from other fonts, under codes that are not this font's.
    private static boolean isFromOneFont(GlyphVector glyphs) {
        int count = glyphs.getFont().getNumGlyphs();
        return IntStream.of(glyphs.getGlyphCodes(0, glyphs.getNumGlyphs(), null))
                .allMatch(code -> (code >= 0 && code < count) || isInvisible(code));
    }

    private static boolean isInvisible(int code) {
        return code == FIRST_INVISIBLE || code == FIRST_INVISIBLE + 1;
    }

    private void show(Run run, PDType0Font font) throws IOException {
        GlyphVector glyphs = run.glyphs();
        begin(run, font, run.place(), true);
        // A reader turns leftward text round by itself, so it is told that letter by letter.
        int cluster = -1;
        Point2D start = new Point2D.Double();
        Point2D pen = start;
        for (int i = 0; i < glyphs.getNumGlyphs(); i++) {
            int code = glyphs.getGlyphCode(i);
            Point2D at = glyphs.getGlyphPosition(i);
            if (isInvisible(code)) {
                continue;
            }
            int letter = run.leftward() ? glyphs.getGlyphCharIndex(i) : 0;
            if (letter != cluster) {
                String text = run.text()
                        .substring(
                                letter, cluster > letter ? cluster : run.text().length());
                write((cluster < 0 ? "" : "> Tj EMC ") + standingFor(text));
                operators.append('<');
                cluster = letter;
            }
            // A string is broken only where a glyph is out of line, so that an editor finds whole words.
            if (at.distance(pen) > 0.005 * Typesetter.EM) {
                write("> Tj");
                write("Td", (at.getX() - start.getX()) / Typesetter.EM, (start.getY() - at.getY()) / Typesetter.EM);
                operators.append('<');
                start = at;
                pen = at;
            }
            operators.append(glyph(font, code));
            pen = new Point2D.Double(pen.getX() + font.getWidthFromFont(code), pen.getY());
        }
        write(cluster < 0 ? "ET" : "> Tj EMC ET");
    }

    /** Lays an unseen letter over a run that was drawn as shapes, so that the run can still be found and copied. */
    private void showUnseen(Run run, Font carrier, PDType0Font font) throws IOException {
        int code = carrier.createGlyphVector(run.glyphs().getFontRenderContext(), "x")
                .getGlyphCode(0);
        AffineTransform place = new AffineTransform(run.place());
        place.scale(run.glyphs().getLogicalBounds().getWidth() / font.getWidthFromFont(code), 1);
        begin(run, font, place, false);
        write(standingFor(run.text()) + " <" + glyph(font, code) + "> Tj EMC ET");
    }

    // Shaped glyphs do not tell which letters they are.
    private static String standingFor(String text) {
        return "/Span <</ActualText <" + HexFormat.of().formatHex(text.getBytes(UTF_16)) + ">>> BDC";
    }

    private void begin(Run run, PDType0Font font, AffineTransform place, boolean seen) {
        write("BT /" + resources.add(font).getName() + " 1 Tf " + (seen ? 0 : 3) + " Tr");
        float[] colour = run.colour().getRGBColorComponents(null);
        write("rg", colour[0], colour[1], colour[2]);
        double em = Typesetter.EM;
        write(
                "Tm",
                em * place.getScaleX(),
                em * place.getShearY(),
                -em * place.getShearX(),
                -em * place.getScaleY(),
                place.getTranslateX(),
                place.getTranslateY());
    }

    private static String glyph(PDType0Font font, int code) {
        font.addGlyphsToSubset(Set.of(code));
        return HexFormat.of().toHexDigits((short) code);
    }

    private void write(String operator, double... operands) {
        for (double operand : operands) {
            operators
                    .append(BigDecimal.valueOf(operand)
                            .setScale(5, RoundingMode.HALF_EVEN)
                            .stripTrailingZeros()
                            .toPlainString())
                    .append(' ');
        }
        operators.append(operator).append('\n');
    }
}
