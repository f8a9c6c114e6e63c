package dev.balk.app.chart.files;

import dev.balk.app.chart.Type;
import dev.balk.app.input.BadInput;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the text of one picture into glyphs, each from an installed font that has it. It needs no display. */
final class Typesetter {
    /** The size at which glyphs are laid out, which is also the em of a PDF's fonts. */
    static final int EM = 1000;

    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
    private static final List<String> PREFERRED =
            List.of("Arial", "Liberation Sans", "Arimo", "Helvetica", "Noto Sans", "DejaVu Sans");
    // Java's own names stand for several fonts at once, and so for no file that could be embedded.
    private static final Set<String> LOGICAL =
            Set.of(Font.DIALOG, Font.DIALOG_INPUT, Font.MONOSPACED, Font.SANS_SERIF, Font.SERIF);
    private static final String SAMPLE = "Expected stay of the last to join, 0.25 (time units)";
    private static final int MOST_NAMED = 5;

    private final List<Font> installed;
    private final Font regular;
    /** Room was left for Helvetica, so a wider font is narrowed to it. */
    private final double narrowing;

    private final Map<Integer, List<Font>> having = new HashMap<>();
    private final Set<Integer> missing = new LinkedHashSet<>();

    /**
     * Glyphs of one font and direction.
     *
     * @param place takes them into the picture
     */
    record Run(String text, GlyphVector glyphs, boolean leftward, AffineTransform place, Color colour) {}

    private record Piece(String text, Font font, boolean leftward) {
        GlyphVector glyphs() {
            return font.layoutGlyphVector(
                    UNHINTED,
                    text.toCharArray(),
                    0,
                    text.length(),
                    leftward ? Font.LAYOUT_RIGHT_TO_LEFT : Font.LAYOUT_LEFT_TO_RIGHT);
        }
    }

    Typesetter() {
        System.setProperty("java.awt.headless", "true");
        try {
            installed = Stream.of(families())
                    .filter(family -> !LOGICAL.contains(family))
                    .sorted(Comparator.comparingInt(Typesetter::rank).thenComparing(Comparator.naturalOrder()))
                    .map(family -> new Font(family, Font.PLAIN, EM))
                    .toList();
            regular = installed.stream()
                    .filter(font -> font.canDisplayUpTo(SAMPLE) < 0)
                    .findFirst()
                    .orElseThrow();
            narrowing = Math.min(1, new Type(EM).width(SAMPLE) / advance(new Piece(SAMPLE, regular, false).glyphs()));
        } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
            throw new BadInput("a PNG or a PDF needs fonts, and Java can load none here. Install fontconfig and a font"
                    + " such as DejaVu Sans, or write an .svg file.");
        }
    }

    // On first use, Java on Linux would leave a list of the fonts under the home folder. It does as well without.
    private static synchronized String[] families() {
        String home = System.getProperty("user.home");
        try {
            if (System.getProperty("os.name").equals("Linux")) {
                System.setProperty("user.home", "/dev/null");
            }
            return GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames(Locale.ROOT);
        } finally {
            System.setProperty("user.home", home);
        }
    }

    private static int rank(String family) {
        if (PREFERRED.contains(family)) {
            return PREFERRED.indexOf(family);
        }
        return PREFERRED.size() + (family.matches(".*(Mono|Serif|Math).*") ? 2 : family.contains("Sans") ? 0 : 1);
    }

    Font font() {
        return regular;
    }

    /** The runs of a line, from left to right. */
    List<Run> set(SvgText line) {
        List<Piece> pieces = pieces(line.text(), line.bold() ? regular.deriveFont(Font.BOLD) : regular);
        List<GlyphVector> glyphs = pieces.stream().map(Piece::glyphs).toList();
        double width = glyphs.stream().mapToDouble(Typesetter::advance).sum();
        AffineTransform place = new AffineTransform(line.place());
        place.scale(narrowing * line.size() / EM, line.size() / EM);
        place.translate(-line.anchor() * width, 0);
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            runs.add(new Run(piece.text(), glyphs.get(i), piece.leftward(), new AffineTransform(place), line.colour()));
            place.translate(advance(glyphs.get(i)), 0);
        }
        return runs;
    }

    private static double advance(GlyphVector glyphs) {
        return glyphs.getGlyphPosition(glyphs.getNumGlyphs()).getX();
    }

    // The direction of the whole line is left to right, as it is in the SVG.
    private List<Piece> pieces(String text, Font main) {
        Bidi bidi = new Bidi(text, Bidi.DIRECTION_LEFT_TO_RIGHT);
        byte[] levels = new byte[bidi.getRunCount()];
        Integer[] order = IntStream.range(0, levels.length).boxed().toArray(Integer[]::new);
        for (int run = 0; run < levels.length; run++) {
            levels[run] = (byte) bidi.getRunLevel(run);
        }
        Bidi.reorderVisually(levels, 0, order, 0, order.length);
        List<Piece> pieces = new ArrayList<>();
        for (int run : order) {
            pieces.addAll(
                    byFont(text.substring(bidi.getRunStart(run), bidi.getRunLimit(run)), main, levels[run] % 2 == 1));
        }
        return pieces;
    }

    private List<Piece> byFont(String text, Font main, boolean leftward) {
        List<Piece> pieces = new ArrayList<>();
        Font font = main;
        int start = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int letter = text.codePointAt(at);
            Font next = staysIn(font, letter) ? font : main.canDisplay(letter) ? main : fallback(letter, text, font);
            if (!next.equals(font) && at > start) {
                pieces.add(new Piece(text.substring(start, at), font, leftward));
                start = at;
            }
            font = next;
        }
        pieces.add(new Piece(text.substring(start), font, leftward));
        if (leftward) {
            Collections.reverse(pieces);
        }
        return pieces;
    }

    /** A word of another script is shaped only if all of it, with its marks and joiners, is in one font. */
    private static boolean staysIn(Font font, int letter) {
        boolean invisible = Character.getType(letter) == Character.FORMAT || (letter >= 0xFE00 && letter <= 0xFE0F);
        return invisible || (letter > 0x24F && font.canDisplay(letter));
    }

    /** Of the fonts with this letter, the first that has most of the others, so that a name is in one hand. */
    private Font fallback(int letter, String text, Font otherwise) {
        List<Font> fonts = having.computeIfAbsent(
                letter,
                unused -> installed.stream().filter(font -> draws(font, letter)).toList());
        if (fonts.isEmpty()) {
            missing.add(letter);
        }
        return fonts.stream()
                .min(Comparator.comparingLong(font -> text.codePoints()
                        .filter(other -> other > 0x24F && !font.canDisplay(other))
                        .count()))
                .orElse(otherwise);
    }

    // A font of coloured emoji has bitmaps, which Java does not draw.
    private static boolean draws(Font font, int letter) {
        return font.canDisplay(letter)
                && (Character.isSpaceChar(letter)
                        || !font.createGlyphVector(UNHINTED, Character.toChars(letter))
                                .getVisualBounds()
                                .isEmpty());
    }

    /** Says which letters of the text so far no font has. */
    Optional<String> warning() {
        if (missing.isEmpty()) {
            return Optional.empty();
        }
        String letters = missing.stream()
                .limit(MOST_NAMED)
                .map(letter -> String.format(Locale.ROOT, "%s (U+%04X)", Character.toString(letter), letter))
                .collect(Collectors.joining(", "));
        int others = missing.size() - MOST_NAMED;
        return Optional.of("no installed font has " + letters + (others > 0 ? " or " + others + " more" : "")
                + ", so the picture has boxes in their place. Install a font for that script, such as one of the Noto"
                + " fonts, or write an .svg file.");
    }
}
