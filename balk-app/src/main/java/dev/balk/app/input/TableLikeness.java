package dev.balk.app.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;

/** Tells a log or a table that was given in place of a model. */
public final class TableLikeness {
    private static final int HEAD_BYTES = 8192;
    private static final Pattern WORKBOOK = Pattern.compile("PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0");
    private static final Pattern OF_A_MODEL =
            Pattern.compile("(?i)[{\\[]\\s*\"|\\b(?:arrival.?rate|service|reward|patience|version)\"?\\s*[:=]");
    private static final Pattern ROW = Pattern.compile("[^#].*[,;|\\t].*", Pattern.DOTALL);

    private TableLikeness() {}

    /** Whether it is a workbook, or text with no key of a model in which most lines have cells. */
    public static boolean isTable(byte[] content) {
        // Without their zero bytes, UTF-16 and UTF-32 have the same separators.
        String head = new String(content, 0, Math.min(content.length, HEAD_BYTES), ISO_8859_1).replace("\0", "");
        if (WORKBOOK.matcher(head).lookingAt()) {
            return true;
        }
        List<String> lines = head.lines().filter(line -> !line.isBlank()).toList();
        long rows = lines.stream().filter(ROW.asMatchPredicate()).count();
        return rows >= 2
                && 2 * rows > lines.size()
                && head.chars().noneMatch(each -> each < '\t')
                && !OF_A_MODEL.matcher(head).find();
    }
}
