package dev.balk.app.input.table;

import dev.balk.app.input.Decoder;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Durations;
import dev.balk.app.input.time.Stamps;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The text of one cell. */
public final class Cells {
    /** Stands for a formula whose value a workbook does not store. It is {@link #missing}. */
    public static final String UNCALCULATED = "#FORMULA";

    /** What to say after the name of a column that has such cells. */
    public static final String HOLDS_FORMULAS = " holds formulas whose values are not stored in the workbook."
            + " Open it in a spreadsheet, recalculate it and save it.";

    private static final Set<String> PLACEHOLDERS = Set.of(
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "#n/a",
            "<na>",
            "nan",
            "nat",
            "null",
            "(null)",
            "nil",
            "none",
            "missing",
            "unknown",
            "\\n",
            "(blank)",
            "#formula");
    private static final Pattern NO_LETTERS = Pattern.compile("[-\u2013\u2014?.:/_ ]*+");
    private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}");
    private static final Pattern ACCENTS = Pattern.compile("(?<=[a-zA-Z])\\p{M}++");

    private Cells() {}

    /** Without the padding, the wide forms, and the marks that keep a spreadsheet from converting a value. */
    public static String clean(String raw) {
        String text = raw;
        for (int i = 0; i < raw.length(); i++) {
            if (raw.charAt(i) < ' ' || raw.charAt(i) > '~') {
                String narrow = Normalizer.normalize(Decoder.plain(raw), Normalizer.Form.NFKC);
                text = CONTROLS.matcher(narrow)
                        .replaceAll(" ")
                        .replace('\u2212', '-')
                        .replace('\u2019', '\'');
                break;
            }
        }
        text = text.strip();
        if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
            return text.substring(2, text.length() - 1);
        }
        return text.length() > 1 && text.charAt(0) == '\''
                ? text.substring(1, text.length() - (text.endsWith("'") ? 1 : 0))
                : text;
    }

    /** Whether a clean cell is blank or stands for a blank. */
    public static boolean missing(String cell) {
        if (cell.isEmpty() || Numerals.isDigit(cell.charAt(0))) {
            return cell.isEmpty();
        }
        return PLACEHOLDERS.contains(cell.toLowerCase(Locale.ROOT))
                || (!Character.isLetter(cell.charAt(0))
                        && NO_LETTERS.matcher(cell).matches());
    }

    public static String unaccented(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
    }

    /** Whether a clean cell reads as a date, a time, a duration or a number. */
    public static boolean temporal(String cell) {
        return Stamps.parse(cell) != null
                || !Double.isNaN(Decimals.parse(cell, Decimals.Mark.POINT))
                || Durations.is(cell);
    }
}
