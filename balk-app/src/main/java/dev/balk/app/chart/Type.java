package dev.balk.app.chart;

import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Text of one size. It is measured by about the widths of Helvetica, since a chart is laid out without any font at hand.
 *
 * @param size in pixels
 */
public record Type(double size) {
    public double width(String text) {
        return size * ems(text);
    }

    /** The distance between two lines. */
    public double height() {
        return 1.2 * size;
    }

    private static double ems(String text) {
        return text.codePoints().mapToDouble(Type::ems).sum();
    }

    private static double ems(int letter) {
        if (Character.getType(letter) == Character.NON_SPACING_MARK) {
            return 0;
        }
        if (letter >= 0x2E80 || "mwMW%@".indexOf(letter) >= 0) {
            return letter >= 0x2E80 ? 1 : 0.88;
        }
        if ("iljtfrI .,:;'!|/()[]-".indexOf(letter) >= 0) {
            return 0.29;
        }
        return Character.isUpperCase(letter) || letter > 0x24F ? 0.7 : 0.56;
    }

    /** No line is wider than the room, even if a word must be cut for that. */
    public List<String> wrapped(String text, double room) {
        String plain = text.strip().replaceAll("\\s+", " ");
        BreakIterator words = BreakIterator.getLineInstance(Locale.ROOT);
        BreakIterator letters = BreakIterator.getCharacterInstance(Locale.ROOT);
        words.setText(plain);
        letters.setText(plain);
        List<String> lines = new ArrayList<>();
        for (int start = 0; start < plain.length(); ) {
            int end = lastFitting(words, plain, start, room / size);
            if (end == start) {
                end = Math.max(lastFitting(letters, plain, start, room / size), letters.following(start));
            }
            lines.add(plain.substring(start, end).strip());
            start = end;
        }
        return lines;
    }

    private static int lastFitting(BreakIterator breaks, String text, int start, double ems) {
        int end = start;
        for (int next = breaks.following(start);
                next != BreakIterator.DONE && ems(text.substring(start, next).strip()) <= ems;
                next = breaks.next()) {
            end = next;
        }
        return end;
    }

    /** A text with its middle left out if it has more letters, since names often differ only at one end. */
    public static String shortened(String text, int most) {
        int length = text.codePointCount(0, text.length());
        if (length <= most) {
            return text;
        }
        int tail = (most - 3) / 2;
        return text.substring(0, text.offsetByCodePoints(0, most - 3 - tail)) + "..."
                + text.substring(text.offsetByCodePoints(0, length - tail));
    }
}
