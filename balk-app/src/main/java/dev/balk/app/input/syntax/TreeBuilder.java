package dev.balk.app.input.syntax;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Origin;
import dev.balk.app.input.syntax.Node.Entry;
import dev.balk.app.input.syntax.Node.Mapping;
import dev.balk.app.input.syntax.Node.Scalar;
import dev.balk.app.input.syntax.Node.Sequence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Assembles what either parser reads into nodes, within the limits on nesting and on the number of values. */
final class TreeBuilder {
    private final Deque<Open> open = new ArrayDeque<>();
    private final Origin source;
    private final Consumer<Entry> onTopEntry;
    private @Nullable Node root;
    private int values;

    private static final class Open {
        final Node node;

        @Nullable
        Scalar key;

        Open(Node node) {
            this.node = node;
        }
    }

    TreeBuilder(Origin source, Consumer<Entry> onTopEntry) {
        this.source = source;
        this.onTopEntry = onTopEntry;
    }

    Node openMapping(Origin origin) {
        return open(new Mapping(origin, new ArrayList<>()));
    }

    Node openSequence(Origin origin) {
        return open(new Sequence(origin, new ArrayList<>()));
    }

    void close() {
        add(open.pop().node);
    }

    /** Adds the next key, value or list item. */
    void add(Node node) {
        Open parent = open.peek();
        if (parent == null) {
            addDocument(node);
        } else if (parent.node instanceof Sequence list) {
            list.items().add(counted(node));
        } else if (parent.key != null) {
            addEntry(((Mapping) parent.node).entries(), new Entry(parent.key, counted(node)));
            parent.key = null;
        } else if (node instanceof Scalar key) {
            parent.key = key;
        } else {
            throw node.origin()
                    .refuse(Echo.value(node.summary())
                            + " stands where a key belongs. Write each entry as key: value.");
        }
    }

    /** How many lists and mappings are open. */
    int depth() {
        return open.size();
    }

    Node root() {
        return root == null ? new Scalar(source, "", false) : root;
    }

    private Node open(Node node) {
        if (open.size() == Limits.NESTING) {
            throw node.origin()
                    .refuse("nesting is limited to " + Limits.NESTING
                            + " lists or mappings inside each other. A model needs five at most: remove the others.");
        }
        open.push(new Open(node));
        return node;
    }

    private void addDocument(Node node) {
        if (isEmpty(counted(node))) {
            return;
        }
        if (root != null) {
            throw node.origin().refuse("a second document starts here. Keep one model in each file.");
        }
        root = node;
    }

    private void addEntry(List<Entry> entries, Entry entry) {
        // YAML reads {rate: 2,5} as rate 2 and a key 5 with no value. It can only be one number.
        if (entry.key().afterTightComma() && isEmpty(entry.value()) && !entries.isEmpty()) {
            Entry before = entries.remove(entries.size() - 1);
            String joined = before.value().summary() + "," + entry.key().text();
            if (joined.length() > 2 * Limits.DIGITS) {
                throw Numerals.tooManyDigits(before.asValue("").withText(joined));
            }
            entries.add(new Entry(before.key(), new Scalar(before.value().origin(), joined, false)));
            return;
        }
        entries.add(entry);
        if (open.size() == 1) {
            onTopEntry.accept(entry);
        }
    }

    private Node counted(Node node) {
        if (++values > Limits.VALUES) {
            throw node.origin()
                    .refuse("a model file is limited to " + Limits.show(Limits.VALUES)
                            + " values. Write long runs of equal rates as levels.");
        }
        return node;
    }

    private static boolean isEmpty(Node node) {
        return node instanceof Scalar scalar && scalar.text().isEmpty();
    }
}
