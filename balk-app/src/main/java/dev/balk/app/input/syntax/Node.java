package dev.balk.app.input.syntax;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Value;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A YAML or JSON document as written: nothing is converted, and repeated keys are kept. */
public sealed interface Node {
    Origin origin();

    /** The text; for a list or a mapping, enough of it to recognise in a message. */
    default String summary() {
        return this instanceof Scalar scalar ? scalar.text() : summary(this, 3);
    }

    /** All of it on one line, as YAML that reads back as the same. */
    default String flow() {
        if (this instanceof Sequence list) {
            return list.items().stream().map(Node::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        if (this instanceof Mapping map) {
            return map.entries().stream()
                    .map(entry -> entry.key().flow() + ": " + entry.value().flow())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        String text = summary();
        return text.matches("(?!(?i:null)$)-?\\w[\\w./+ -]*+(?<! )")
                ? text
                : "'" + text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").replace("'", "''") + "'";
    }

    /**
     * Text, a number, or (when empty) nothing.
     *
     * @param afterTightComma whether only a comma parts it from the digit before, as with the 5 in {@code [2,5]}
     */
    record Scalar(Origin origin, String text, boolean afterTightComma) implements Node {}

    record Sequence(Origin origin, List<Node> items) implements Node {}

    record Mapping(Origin origin, List<Entry> entries) implements Node {}

    record Entry(Scalar key, Node value) {
        /** The entry for messages, under its key as written after a path such as {@code service.2.}. */
        public Value asValue(String path) {
            return new Value(key.origin(), path + key.text(), value.summary());
        }
    }

    private static String summary(Node node, int depth) {
        if (node instanceof Sequence list) {
            return "[" + first(list.items(), depth, item -> summary(item, depth - 1)) + "]";
        }
        if (node instanceof Mapping map) {
            return "{" + first(map.entries(), depth, e -> e.key().text() + ": " + summary(e.value(), depth - 1)) + "}";
        }
        return Echo.value(node.summary());
    }

    private static <T> String first(List<T> items, int depth, Function<T, String> show) {
        int shown = depth == 0 ? 0 : 5;
        return items.stream().limit(shown).map(show).collect(Collectors.joining(", "))
                + (items.size() <= shown ? "" : shown == 0 ? "..." : ", ...");
    }
}
