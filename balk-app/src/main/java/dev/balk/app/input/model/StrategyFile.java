package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Decoder;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Source;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node;
import dev.balk.app.input.syntax.Node.Entry;
import dev.balk.app.input.syntax.Node.Mapping;
import dev.balk.app.input.syntax.Node.Scalar;
import dev.balk.app.input.syntax.Node.Sequence;
import dev.balk.app.input.syntax.Syntax;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a {@code strategy} list, alone or in an equilibrium as JSON output has it, in the syntax of a model file. */
public final class StrategyFile {
    private static final String FORM =
            "Write it like [{\"join\": [1, 0.4, 1]}], or paste one equilibrium of" + " 'balk solve --format json'.";
    private static final List<String> KEYS =
            List.of("customers", "belief", "mode", "level", "starting", "join", "threshold");

    // What else an equilibrium says of itself. None of it changes the strategy.
    private static final List<String> BESIDE = List.of(
            "kind",
            "stability",
            "subgameperfect",
            "trap",
            "basin",
            "measures",
            "count",
            "probability",
            "from",
            "to",
            "indifferent");

    private StrategyFile() {}

    /** The entries, or {@link BadInput}. The path {@code -} is standard input. */
    public static List<StrategyEntry> read(String path, InputStream stdin) {
        Origin source = Origin.file(Source.name(path));
        Node root = Syntax.parse(Decoder.decode(Source.read("strategy", path, stdin), source), source, entry -> {});
        return entries(root, true, false);
    }

    private static List<StrategyEntry> entries(Node node, boolean outermost, boolean rounded) {
        List<Node> items = node instanceof Sequence list ? list.items() : List.of(node);
        if (items.isEmpty()) {
            throw node.origin().refuse("the list is empty. " + FORM);
        }
        List<StrategyEntry> entries = new ArrayList<>();
        for (Node item : items) {
            Map<String, Entry> keys = keys(item);
            Entry list = keys.get("strategy");
            if (keys.containsKey("equilibria") || (items.size() > 1 && keys.containsKey("kind"))) {
                throw item.origin()
                        .refuse("this is a list of equilibria. Keep only one of them, or give its number with"
                                + " --equilibrium in place of --strategy.");
            }
            if (list != null && outermost && items.size() == 1) {
                keys.remove("strategy");
                requireKnown(keys, List.of("threshold"));
                Value kind = value(keys.get("kind"));
                return entries(list.value(), false, kind != null && kind.text().equals("mixed"));
            }
            requireKnown(keys, KEYS);
            entries.add(entry(item.origin(), keys, rounded));
        }
        return entries;
    }

    private static Map<String, Entry> keys(Node node) {
        if (!(node instanceof Mapping mapping)) {
            throw node.origin()
                    .refuse((node.summary().isEmpty() ? "nothing" : Echo.value(node.summary()))
                            + " stands where an entry of a strategy belongs. " + FORM);
        }
        Map<String, Entry> keys = new HashMap<>();
        for (Entry entry : mapping.entries()) {
            if (keys.put(Spelling.fold(entry.key().text()), entry) != null) {
                throw entry.asValue("").refuse("the key is given twice. Keep one.");
            }
        }
        return keys;
    }

    private static void requireKnown(Map<String, Entry> keys, List<String> known) {
        keys.forEach((key, entry) -> {
            if (!known.contains(key) && !BESIDE.contains(key)) {
                throw entry.asValue("")
                        .refuse("a strategy has no such key here. "
                                + Spelling.nearest(key, known)
                                        .map(near -> "Did you mean " + near + "?")
                                        .orElse(FORM));
            }
        });
    }

    private static StrategyEntry entry(Origin origin, Map<String, Entry> keys, boolean rounded) {
        Entry join = keys.get("join");
        if (join == null && !keys.containsKey("threshold")) {
            throw origin.refuse(
                    keys.containsKey("from")
                            ? "an interval is many strategies. Give one of them with --threshold."
                            : "this entry has neither join nor threshold. " + FORM);
        }
        return new StrategyEntry(
                origin,
                value(keys.get("customers")),
                value(keys.get("belief")),
                value(keys.get("mode")),
                value(keys.get("level")),
                value(keys.get("starting")),
                join == null ? null : join(join),
                value(keys.get("threshold")),
                rounded);
    }

    private static @Nullable Value value(@Nullable Entry entry) {
        return entry == null ? null : entry.asValue("");
    }

    private static List<Value> join(Entry entry) {
        List<Node> items = entry.value() instanceof Sequence list ? list.items() : List.of(entry.value());
        List<Value> values = new ArrayList<>();
        for (Node item : items) {
            values.add(new Value(item.origin(), "join value " + (values.size() + 1), item.summary()));
        }
        // In [0,5, 1] the first comma may be a decimal one, and 0 and 5 would both be read as probabilities.
        boolean spaced = items.stream().skip(1).anyMatch(item -> item instanceof Scalar s && !s.afterTightComma());
        boolean tight = items.stream().anyMatch(item -> item instanceof Scalar s && s.afterTightComma());
        if (spaced && tight && values.stream().noneMatch(value -> value.text().contains("."))) {
            throw entry.asValue("")
                    .refuse("a comma here could be a decimal one. Use decimal points, and a space after every comma.");
        }
        return values;
    }
}
