package dev.balk.app.output;

import dev.balk.app.output.format.TextTable;
import java.util.List;

/**
 * A report in the parts that the page lays out.
 *
 * @param cautions what must be known before the sentence is trusted, or why there is no answer
 * @param story the paragraphs that follow the numbers
 */
public record Digest(
        String sentence, List<Figure> figures, List<String> cautions, List<String> story, List<Titled> tables) {
    /** One of the few numbers that matter. The note is empty, or says what to compare it with. */
    public record Figure(String label, String value, String note) {}

    /** A table, and what it lists. */
    public record Titled(String title, TextTable table) {}

    public Digest {
        cautions = said(cautions);
        story = said(story);
    }

    private static List<String> said(List<String> paragraphs) {
        return paragraphs.stream()
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .toList();
    }
}
