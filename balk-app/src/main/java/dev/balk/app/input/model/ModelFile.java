package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Decoder;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Source;
import dev.balk.app.input.syntax.Node;
import dev.balk.app.input.syntax.Syntax;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model file with its overrides. It is immutable, so threads may share it. Syntax and keys are checked when it is
 * read, and values by {@link #model}. Every method throws {@link BadInput} for what it cannot use.
 */
public final class ModelFile {
    private final Section draft;

    private ModelFile(Section draft) {
        this.draft = draft;
    }

    /** Reads a YAML or JSON file, or standard input for the path {@code -}. */
    public static ModelFile read(String path, InputStream stdin) {
        return parse(Source.name(path), Source.read("model", path, stdin));
    }

    /** Reads YAML or JSON content. The name is used only in messages. */
    public static ModelFile parse(String sourceName, byte[] content) {
        Origin source = Origin.file(sourceName);
        Node root = Syntax.parse(Decoder.decode(content, source), source, FormatVersion::check);
        return new ModelFile(DraftBuilder.of(root, source));
    }

    /** This file with one {@code --set KEY=VALUE} applied. A bare value takes the unit of the one that it replaces. */
    public ModelFile with(String assignment) {
        return with(List.of(assignment));
    }

    /** The same for each in turn. */
    public ModelFile with(List<String> assignments) {
        return with(Origin.option("--set"), assignments);
    }

    ModelFile with(Origin option, List<String> assignments) {
        Section changed = draft;
        for (String assignment : assignments) {
            changed = Overrides.apply(changed, option, assignment);
        }
        return new ModelFile(changed);
    }

    /** Reads a form: each {@link Field}'s text under its path, and all announced counts under one. */
    public static ModelFile ofFields(Map<String, String> texts) {
        return new ModelFile(Fields.draft(texts));
    }

    /** The values that are written, with each service in levels. */
    public List<Field> fields() {
        return Fields.of(draft).stream().map(Map.Entry::getKey).toList();
    }

    public Optional<Field> field(String path) {
        return fields().stream().filter(field -> field.path().equals(path)).findFirst();
    }

    /** The field that the last of these {@code --vary} assignments sets, however its key is spelt. */
    Field varied(List<String> assignments) {
        String key = assignments.get(assignments.size() - 1).split("=", 2)[0];
        return Fields.varied(with(Variation.VARY, assignments).draft, key);
    }

    /** Refuses a key in a belief's {@code set} that no model has. */
    void checkBeliefKeys() {
        for (int belief = 0; belief < draft.list(Key.BELIEFS).size(); belief++) {
            Beliefs.within(draft, belief, version -> version);
        }
    }

    /** What a path sets, in one spelling. */
    String target(String path) {
        return Overrides.target(draft, path);
    }

    /** Checks the values and builds the game. */
    public Model model() {
        return Binder.bind(draft);
    }
}
