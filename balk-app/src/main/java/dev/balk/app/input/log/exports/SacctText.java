package dev.balk.app.input.log.exports;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways in which sacct lays out its text: cells between bars, or of fixed widths under a row of dashes. */
final class SacctText {
    private static final Pattern RULE = Pattern.compile(" *+-++(?: -++)++ *+");
    private static final Pattern DASHES = Pattern.compile("-++");
    private static final Pattern WORD = Pattern.compile("\\S++");
    private static final int DEEPEST = 100;

    private SacctText() {}

    /** What splits the lines of a text that starts like this, or null if sacct did not write it so. */
    static @Nullable Function<String, List<String>> splitter(List<String> start) {
        for (int i = 0; i < Math.min(DEEPEST, start.size()); i++) {
            String line = start.get(i);
            if (line.indexOf('|') > 0 && line.indexOf('"') < 0 && isHeader(TextLines.atBars(line))) {
                return TextLines::atBars;
            }
            if (i > 0 && RULE.matcher(line).matches() && isHeader(TextLines.atSpaces(start.get(i - 1)))) {
                List<Integer> ends =
                        DASHES.matcher(line).results().map(MatchResult::end).toList();
                String header = start.get(i - 1);
                return text -> RULE.matcher(text).matches()
                        ? List.of()
                        : text.equals(header) ? TextLines.atSpaces(text) : cut(text, ends);
            }
            if (isHeaderWithoutRule(line, i + 1 < start.size() ? start.get(i + 1) : "")) {
                List<Integer> ends =
                        WORD.matcher(line).results().map(MatchResult::end).toList();
                return text -> text.equals(line) ? TextLines.atSpaces(text) : cut(text, ends);
            }
        }
        return null;
    }

    // Without its dashes, the widths show in the names, which sacct sets flush right. Spaces alone would not do, since
    // a step has blanks and "CANCELLED by 12" has spaces.
    private static boolean isHeaderWithoutRule(String line, String next) {
        List<Integer> ends = WORD.matcher(line).results().map(MatchResult::end).toList();
        return line.contains("  ")
                && line.matches("[\\w ]++")
                && !RULE.matcher(next).matches()
                && TextLines.atSpaces(line).contains("Submit")
                && ends.stream().skip(1).allMatch(end -> end == next.length() || next.startsWith(" ", end))
                && ends.stream()
                                .skip(1)
                                .filter(end -> next.charAt(end - 1) != ' ')
                                .count()
                        >= 3;
    }

    private static boolean isHeader(List<String> names) {
        return names.stream().map(Export::key).anyMatch(name -> name.matches("jobid(?:raw)?|submit|eligible"));
    }

    // Widths are counted in bytes, so a name with accents moves the cells after it. Cells never touch.
    private static List<String> cut(String text, List<Integer> ends) {
        List<String> cells = new ArrayList<>();
        int at = 0;
        int bytes = 0;
        for (int end : ends) {
            int from = at;
            for (; at < text.length() && (bytes < end || text.charAt(at) != ' '); at++) {
                char c = text.charAt(at);
                bytes += c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3;
            }
            cells.add(text.substring(from, at));
        }
        return cells;
    }
}
