package dev.balk.app.output;

import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.format.Words;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Where a report is read. One text serves both places, but for the names of keys and the ways to act on it. */
public enum Voice {
    COMMAND,
    PAGE;

    /** The words that suit this place. */
    public String say(String atCommandLine, String onPage) {
        return this == COMMAND ? atCommandLine : onPage;
    }

    /** The heading for a varied key's values. */
    public String heading(ModelGrid grid, int key) {
        String unit = grid.field(key).unit();
        return this == COMMAND
                ? grid.label(key)
                : Words.capitalized(words(grid, key)) + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    /** A varied key within a sentence. */
    public String key(ModelGrid grid, int key) {
        return this == COMMAND ? grid.sweep().axes().get(key).name() : "the " + words(grid, key);
    }

    /** Each varied key with its value, within a sentence. */
    public List<String> settings(ModelGrid grid, List<BigFraction> values) {
        if (this == COMMAND) {
            return grid.assignments(values);
        }
        return IntStream.range(0, values.size())
                .mapToObj(key -> setting(
                        words(grid, key),
                        Rationals.format(values.get(key)),
                        grid.field(key).unit()))
                .toList();
    }

    private static String setting(String key, String value, String unit) {
        if (key.startsWith("servers")) {
            return value + " " + (value.equals("1") ? key.replaceFirst("servers", "server") : key);
        }
        return ("the " + key + " at " + value + " " + unit).strip();
    }

    private static String words(ModelGrid grid, int key) {
        return KeyWords.inSentence(grid.field(key).path(), grid.typical().game());
    }
}
