package dev.balk.app.input.model;

import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node;
import dev.balk.app.input.syntax.Node.Scalar;
import dev.balk.app.input.syntax.Syntax;
import java.util.List;

/**
 * One assignment, from {@code --set} or from the {@code set} of a belief.
 *
 * @param path what it sets, from the top of the model
 * @param value has the whole text, under the key that messages name
 * @param written that text, or the list or mapping that a file had for it, with its lines
 */
record Setting(String path, Value value, Node written) {
    Setting(String path, Value value) {
        this(path, value, new Scalar(value.origin(), value.text(), false));
    }

    List<String> parts() {
        return List.of(path.split("\\.", -1));
    }

    // Most values are plain numbers, and need no parser.
    Node node() {
        String text = value.text();
        if (!(written instanceof Scalar) || !(text.startsWith("[") || text.startsWith("{"))) {
            return written;
        }
        // Blank lines keep the line of a text that was quoted in a file.
        return Syntax.parse("\n".repeat(Math.max(0, value.origin().line() - 1)) + text, value.origin(), entry -> {});
    }

    /** This setting under another key in messages. */
    Setting named(String key) {
        return new Setting(path, new Value(value.origin(), key, value.text(), value.implied()), written);
    }
}
