package dev.balk.app.output;

import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelGrid;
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
        Field field = grid.field(key);
        return say(grid.label(key), KeyWords.of(field.path()) + (field.unit().isEmpty() ? "" : " (" + field.unit() + ")"));
    }

    /** A varied key within a sentence. */
    public String key(ModelGrid grid, int key) {
        return say(grid.sweep().axes().get(key).name(), "the " + KeyWords.inSentence(grid.field(key).path()));
    }

    /** Each varied key with its value, within a sentence. */
    public List<String> settings(ModelGrid grid, List<BigFraction> values) {
        if (this == COMMAND) {
            return grid.assignments(values);
        }
        return IntStream.range(0, values.size())
                .mapToObj(key -> (key(grid, key) + " at " + Rationals.format(values.get(key)) + " " + grid.field(key).unit()).strip())
                .toList();
    }
}
