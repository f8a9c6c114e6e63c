package dev.balk.app.chart.files;

import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Breaks text into lines by about the widths of Helvetica, since an SVG is drawn without any font at hand. */
final class Lines {
    private Lines() {}

    static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(Lines::ems).sum();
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
    static List<String> wrapped(String text, double size, double room) {
        String plain = Markup.legal(text).strip().replaceAll("\\s+", " ");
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
                next != BreakIterator.DONE && width(text.substring(start, next).strip(), 1) <= ems;
                next = breaks.next()) {
            end = next;
        }
        return end;
    }
}
