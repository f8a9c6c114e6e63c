package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.GraphicsEnvironment;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes, PDF and fonts, judged by reading the files back. */
class PictureFilesTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void needNoDisplay() {
        System.setProperty("java.awt.headless", "true");
    }

    private Run plot(String file, String... options) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "plot", Run.PAPER, "--out", folder.resolve(file).toString()),
                        Stream.of(options))
                .toArray(String[]::new));
    }

    private Path drawn(String file, String... options) {
        Run run = plot(file, options);
        assertThat(run.text()).startsWith("Wrote");
        assertThat(run.err()).isEmpty();
        return folder.resolve(file);
    }

    private static String words(Path pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
        }
    }

    @ParameterizedTest
    @CsvSource({"8.5cm x 6cm, 240.945, 170.079", "6x5in, 432, 360", "60x55mm, 170.079, 155.906", "800x400, 600, 300"})
    void aPdfHasItsSizeAndLegibleTextOnItsPageInEmbeddedFonts(String size, float width, float height)
            throws IOException {
        List<TextPosition> letters = new ArrayList<>();
        try (PDDocument document =
                Loader.loadPDF(drawn("a.pdf", "--size", size, "--bare").toFile())) {
            PDRectangle page = document.getPage(0).getMediaBox();
            new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition letter) {
                    letters.add(letter);
                }
            }.getText(document);

            assertThat(page.getWidth()).isCloseTo(width, within(0.01f));
            assertThat(page.getHeight()).isCloseTo(height, within(0.01f));
            assertThat(letters).hasSizeGreaterThan(100).allSatisfy(letter -> {
                assertThat(letter.getFont()).isInstanceOf(PDType0Font.class).matches(font -> font.isEmbedded());
                var matrix = letter.getTextMatrix();
                assertThat(Math.hypot(matrix.getShearX(), matrix.getScaleY())).isGreaterThan(7);
                assertThat(page.contains(matrix.getTranslateX(), matrix.getTranslateY()))
                        .isTrue();
                assertThat(page.contains(letter.getEndX(), letter.getEndY())).isTrue();
            });
        }
    }

    @Test
    void aPdfIsTheSameEachTimeAndLooksLikeThePng() throws IOException {
        String[] options = {"--size", "4x4in", "--set", "name=Gämé (a) \\ <b> & Ω"};
        Path pdf = drawn("a.pdf", options);
        BufferedImage png = ImageIO.read(drawn("a.png", options).toFile());

        assertThat(pdf).hasSameBinaryContentAs(drawn("b.pdf", options));
        assertThat(words(pdf)).contains("Gämé (a) \\ <b> & Ω");
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            int[] page = pixels(new PDFRenderer(document).renderImage(0, 1200.5f / 288));
            int[] image = pixels(png);
            long ink = IntStream.of(image).filter(PictureFilesTest::isDark).count();
            assertThat(IntStream.range(0, image.length)
                            .filter(i -> isDark(image[i]) != isDark(page[i]))
                            .count())
                    .isLessThan(ink / 5);
        }
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private static boolean isDark(int colour) {
        return (colour & 0xff00) < 0x9000;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"3.5x2.5in | 1050 | 750", "8,5 x 6 CM | 1004 | 709", "1,201x533px | 1201 | 533"})
    void aPngHasItsPixels(String size, int width, int height) throws IOException {
        BufferedImage image =
                ImageIO.read(drawn("a.png", "--size", size, "--bare").toFile());

        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(width, height);
    }

    @Test
    void bareLeavesOutOnlyTheTitleTheNameAndTheCaption() throws IOException {
        String[] classes = {"class=\"plot-title", "class=\"plot-subtitle", "class=\"plot-caption"};

        assertThat(Files.readString(drawn("a.svg", "--size", "85mm")))
                .contains(classes)
                .contains("width=\"85mm\"");
        assertThat(Files.readString(drawn("a.svg", "--bare")))
                .doesNotContain(classes)
                .contains("class=\"axis-title-x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"6cm", "60mm", "50x50cm", "19.6in", "50x4cm", "400", "6000x250", "6000x6000"})
    void takesASizeAtItsLimits(String size) {
        assertThat(drawn("a.svg", "--size", size, "--bare")).isNotEmptyFile();
    }

    @Test
    void theHeightThatARefusalAsksForIsEnough() {
        String needed = plot("a.svg", "--size", "6x4cm").refusal().replaceAll("(?s).*at least ([\\d.]+cm).*", "$1");

        assertThat(drawn("a.svg", "--size", "6cm x " + needed)).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.pdf  | --size=5.99cm     | 6 to 50 cm wide
            a.pdf  | --size=50.01cm    | 6 to 50 cm wide
            a.pdf  | --size=20x3.99cm  | 4 to 50 cm high
            a.png  | --size=399        | 400 to 6,000 pixels
            a.png  | --size=8.5x6      | or a unit, as in 8.5cm
            a.png  | --size=900x6001px | 250 to 6,000 high
            a.png  | --size=9cmx600px  | in one unit
            a.svg  | --size=A4         | that is not a size
            a.html | --size=9cm        | --size is for a picture
            a.html | --bare            | --bare is for a picture
            """)
    void refusesWithTheRemedyAndWritesNothing(String file, String option, String remedy) {
        assertThat(plot(file, option).refusal()).contains(remedy);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"客户服务, 服务客户", "مركز خدمة, خدمة مركز", "ग्राहक सेवा, सेवा ग्राहक", "ศูนย์บริการ, บริการศูนย์"})
    void aNameInAnotherScriptIsDrawnAndCanBeFound(String name, String reordered) throws IOException {
        assumeTrue(
                Stream.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts())
                        .anyMatch(font -> font.canDisplayUpTo(name) < 0),
                "no font for it is installed");

        assertThat(words(drawn("a.pdf", "--set", "name=" + name))).contains(name);
        // Boxes in place of letters would look the same in any order.
        assertThat(Files.mismatch(
                        drawn("a.png", "--size=500", "--set", "name=" + name.replace(" ", "")),
                        drawn("b.png", "--size=500", "--set", "name=" + reordered.replace(" ", ""))))
                .isNotNegative();
    }

    @Test
    void warnsOfALetterThatNoFontHas() {
        String name = "name=a \u0378 b";

        assertThat(plot("a.pdf", "--set", name).err()).contains("no installed font has", "U+0378", "Install a font");
        assertThat(folder.resolve("a.pdf")).isNotEmptyFile();
        assertThat(drawn("a.png", "--set", name, "--bare", "--size=500")).isNotEmptyFile();
    }
}
