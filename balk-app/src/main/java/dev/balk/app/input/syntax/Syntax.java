package dev.balk.app.input.syntax;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.syntax.Node.Entry;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Chooses the parser by the text, since standard input has no extension. Only the chosen one is loaded. */
public final class Syntax {
    private static final Pattern JSON_START = Pattern.compile("\\s*+(?:/[/*]|\\{\\s*+[\"/}])");

    private Syntax() {}

    /** Text that breaks the grammar, as opposed to a limit. */
    static final class Malformed extends Exception {
        private static final long serialVersionUID = 1L;

        final BadInput refusal;

        Malformed(Origin origin, String lineText, String problem) {
            refusal = origin.refuse((lineText.isBlank() ? "the text" : "'" + Echo.value(lineText.strip()) + "'")
                    + " is not valid " + problem);
        }
    }

    /** Parses the text, and shows each outermost entry to a listener before any later fault can stop the reading. */
    public static Node parse(String text, Origin source, Consumer<Entry> onTopEntry) {
        Malformed asJson = null;
        if (JSON_START.matcher(text).lookingAt()) {
            try {
                return JsonTokens.read(text, source, new TreeBuilder(source, onTopEntry));
            } catch (Malformed e) {
                // JSON with a bare 1/3 or 180/h in it is still YAML.
                asJson = e;
            }
        }
        try {
            return YamlEvents.read(text, source, new TreeBuilder(source, onTopEntry));
        } catch (Malformed e) {
            throw (asJson == null ? e : asJson).refusal;
        }
    }

    /** The text of a line, counted from 1; empty if there is none. */
    static String line(String text, int line) {
        return text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    }
}
