package dev.balk.app.chart.files;

import java.awt.Font;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files of installed fonts, which Java does not tell, and embeds the glyphs that are used. The font mapper of
 * PDFBox is not asked, since it reads every font and leaves a cache in the home folder.
 */
final class PdfFonts implements Closeable {
    private final PDDocument document;
    private final List<File> files = new FontFileFinder()
            .find().stream()
                    .map(File::new)
                    .filter(file -> file.getName().matches("(?is).*\\.tt[fc]"))
                    .sorted()
                    .toList();
    private final Map<String, Optional<PDType0Font>> byName = new LinkedHashMap<>();
    private final List<Closeable> open = new ArrayList<>();

    PdfFonts(PDDocument document) {
        this.document = document;
    }

    /** Empty if the font is not TrueType, is not in a usual folder, or forbids embedding. */
    Optional<PDType0Font> embedded(Font font) {
        return byName.computeIfAbsent(font.getPSName(), name -> {
            // A file's name is mostly like its font's, so few need to be opened.
            List<File> likeliestFirst = files.stream()
                    .sorted(Comparator.comparingInt(file -> -sharedStart(file.getName(), name)))
                    .toList();
            for (File file : likeliestFirst) {
                try {
                    TrueTypeFont found = find(file, name);
                    if (found != null && found.getNumberOfGlyphs() == font.getNumGlyphs()) {
                        // Java has shaped the text already.
                        found.setEnableGsub(false);
                        return found.getGlyph() == null
                                ? Optional.empty()
                                : Optional.of(PDType0Font.load(document, found, true));
                    }
                } catch (IOException | RuntimeException unusable) {
                    // Another file may hold it, and otherwise its letters are drawn as shapes.
                }
            }
            return Optional.empty();
        });
    }

    private @Nullable TrueTypeFont find(File file, String name) throws IOException {
        if (file.getName().matches("(?is).*\\.ttc")) {
            List<String> names = new ArrayList<>();
            TrueTypeCollection.processAllFontHeaders(file, headers -> names.add(headers.getName()));
            return names.contains(name) ? kept(new TrueTypeCollection(file)).getFontByName(name) : null;
        }
        try (RandomAccessReadBufferedFile in = new RandomAccessReadBufferedFile(file)) {
            if (!name.equals(new TTFParser().parseTableHeaders(in).getName())) {
                return null;
            }
        }
        return kept(new TTFParser().parse(new RandomAccessReadBufferedFile(file)));
    }

    private <T extends Closeable> T kept(T source) {
        open.add(source);
        return source;
    }

    private static int sharedStart(String file, String font) {
        int differs = Arrays.mismatch(letters(file), letters(font));
        return differs < 0 ? font.length() : differs;
    }

    private static char[] letters(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("\\.tt[fc]$|[^a-z0-9]", "")
                .toCharArray();
    }

    /** Writes the glyphs that have been used into the document. */
    void finish() throws IOException {
        for (Optional<PDType0Font> font : byName.values()) {
            if (font.isPresent()) {
                font.get().subset();
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable source : open) {
            source.close();
        }
    }
}
