package dev.balk.app.input.syntax;

import dev.balk.app.input.Decoder;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Origin;
import dev.balk.app.input.syntax.Node.Scalar;
import dev.balk.app.input.syntax.Syntax.Malformed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML event by event. The library's own tree is built by recursion, before any limit could stop it. */
final class YamlEvents {
    private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");
    private static final Pattern TAB_INDENT = Pattern.compile("[ -]*+\t");
    private static final Pattern SPACE_INDENT = Pattern.compile(" ++[^\\s#]");
    private static final Pattern TIGHT_COLON = Pattern.compile("[ -]*+\\w++ *+(?::\\S|=)");

    private final Map<String, Node> anchors = new HashMap<>();
    private final Origin source;
    private final TreeBuilder tree;
    private int aliases;
    private boolean deepBlock;
    private int endOfDigits = Integer.MIN_VALUE;

    private YamlEvents(Origin source, TreeBuilder tree) {
        this.source = source;
        this.tree = tree;
    }

    static Node read(String text, Origin source, TreeBuilder tree) throws Malformed {
        // A tab as wide as "- " lines up the keys of a level. Where that width is wrong, the text is refused.
        String spaced = text.replace("-\t", "- ").replace("\t", "  ");
        // One buffer for the whole text: refilling a small one takes quadratic time on a long value or comment.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(spaced.length() + 1)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        YamlEvents reader = new YamlEvents(source, tree);
        try {
            new Parse(settings).parseString(spaced).forEach(reader::accept);
            if (reader.deepBlock) {
                requireOneKindOfIndent(text, source);
            }
            return tree.root();
        } catch (MarkedYamlEngineException e) {
            throw malformed(text, source, e);
        } catch (ReaderException e) {
            int line = (int) text.substring(0, text.indexOf(e.getCodePoint()) + 1)
                    .lines()
                    .count();
            String character = Echo.value(Character.toString(e.getCodePoint()));
            throw new Malformed(
                    source.at(line),
                    Syntax.line(text, line),
                    "YAML: it holds the character " + character + ". Delete it.");
        } catch (YamlEngineException | IllegalArgumentException e) {
            String cause = Echo.prose(String.valueOf(e.getMessage()));
            throw new Malformed(source, "", "YAML: " + cause + ". Write plain YAML 1.2, as key: value lines.");
        }
    }

    private void accept(Event event) {
        Origin origin = source.at(line(event.getStartMark()));
        switch (event.getEventId()) {
            case MappingStart -> start((CollectionStartEvent) event, tree.openMapping(origin));
            case SequenceStart -> start((CollectionStartEvent) event, tree.openSequence(origin));
            case MappingEnd, SequenceEnd -> tree.close();
            case Scalar -> tree.add(scalar((ScalarEvent) event, origin));
            case Alias -> tree.add(aliased((AliasEvent) event, origin));
            default -> {}
        }
    }

    private void start(CollectionStartEvent event, Node node) {
        deepBlock |= !event.isFlow() && tree.depth() > 3;
        remember(event, event.getTag(), node);
    }

    // A mode and a level inside it both take a cost, so there a tab of the wrong width could be misread.
    private static void requireOneKindOfIndent(String text, Origin source) throws Malformed {
        List<String> lines = text.lines().toList();
        if (lines.stream().noneMatch(line -> SPACE_INDENT.matcher(line).lookingAt())) {
            return;
        }
        for (int i = 0; i < lines.size(); i++) {
            if (TAB_INDENT.matcher(lines.get(i)).lookingAt() && !lines.get(i).matches("\\s*+(?:#.*)?")) {
                throw new Malformed(
                        source.at(i + 1),
                        lines.get(i),
                        "YAML: it is indented with a tab, and other lines with spaces. Use spaces.");
            }
        }
    }

    private Scalar scalar(ScalarEvent event, Origin origin) {
        String text = event.isPlain() && NULLS.contains(event.getValue())
                ? ""
                : Decoder.plain(event.getValue()).strip();
        boolean bare = event.isPlain() && !text.isEmpty();
        boolean tight = bare && Numerals.isDigit(text.charAt(0)) && index(event.getStartMark()) == endOfDigits + 1;
        if (bare && Numerals.isDigit(text.charAt(text.length() - 1))) {
            endOfDigits = index(event.getEndMark());
        }
        Scalar scalar = new Scalar(
                origin, text, tight && event.getStartMark().orElseThrow().getColumn() > 0);
        remember(event, event.getTag(), scalar);
        return scalar;
    }

    private void remember(NodeEvent event, Optional<String> tag, Node node) {
        if (tag.isPresent() && !tag.get().matches("tag:yaml\\.org,2002:(?:str|int|float|null|seq|map)")) {
            throw node.origin().refuse("the tag " + Echo.value(tag.get()) + " means nothing in a model. Remove it.");
        }
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    }

    // Nodes are shared, not copied, and the draft counts what it takes from them, so aliases cannot multiply the work.
    private Node aliased(AliasEvent event, Origin origin) {
        if (++aliases > Limits.ALIASES) {
            throw origin.refuse("a model file is limited to " + Limits.ALIASES + " aliases. Write the values out.");
        }
        String name = event.getAlias().getValue();
        Node node = anchors.get(name);
        if (node == null) {
            throw origin.refuse("the alias *" + Echo.value(name) + " has no anchor before it. Add &" + Echo.value(name)
                    + " to the value that it stands for, or quote the text.");
        }
        return node;
    }

    private static Malformed malformed(String text, Origin source, MarkedYamlEngineException e) {
        // An unclosed quote or bracket, or a key without its colon, is noticed only later than where it is.
        boolean noticedLate =
                String.valueOf(e.getContext()).matches(".*(?:simple key|quoted scalar|flow (?:seq|map)).*");
        int line = line(noticedLate ? e.getContextMark() : e.getProblemMark());
        for (int suspect = line; suspect >= Math.max(1, line - 1); suspect--) {
            String written = Syntax.line(text, suspect);
            if (TAB_INDENT.matcher(written).lookingAt()) {
                return new Malformed(source.at(suspect), written, "YAML: it is indented with a tab. Use spaces.");
            }
            if (TIGHT_COLON.matcher(written).lookingAt()) {
                return new Malformed(
                        source.at(suspect), written, "YAML: a key needs a colon and a space. Write it as key: value.");
            }
        }
        return new Malformed(
                source.at(line),
                Syntax.line(text, line),
                "YAML: " + Echo.prose(e.getProblem())
                        + ". Check the indentation, the brackets and the quotes, and quote text that holds a colon.");
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(at -> at.getLine() + 1).orElse(0);
    }

    private static int index(Optional<Mark> mark) {
        return mark.orElseThrow().getIndex();
    }
}
