package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Decoder;
import dev.balk.app.input.Dimension;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Source;
import dev.balk.app.input.TableLikeness;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node;
import dev.balk.app.input.syntax.Syntax;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model file with its overrides. It is immutable, so threads may share it. Syntax and keys are checked when it is
 * read, and values by {@link #model}. Every method throws {@link BadInput} for what it cannot use.
 */
public final class ModelFile {
    static final String PERIODS_LEFT_OUT =
            "the model's periods are left out, and its own values hold all the time. 'balk plan' uses the periods.";

    private static final Pattern LEFT_TO_PERIODS =
            Pattern.compile("(?s)^((?:arrivalRate|service[.\\w]*) is missing)\\..*");
    private static final List<Key> OF_THE_DAY = List.of(Key.PERIODS, Key.CLOSES);

    private final Section draft;
    private final List<Setting> overrides;

    private ModelFile(Section draft, List<Setting> overrides) {
        this.draft = draft;
        this.overrides = overrides;
    }

    ModelFile(Section draft) {
        this(draft, List.of());
    }

    /** A model with nothing in it, for options or a table to fill. */
    public static ModelFile empty() {
        return new ModelFile(new Section(Place.MODEL, Origin.option(""), Map.of()));
    }

    /** Reads a YAML or JSON file, or standard input for the path {@code -}. */
    public static ModelFile read(String path, InputStream stdin) {
        return parse(Source.name(path), Source.read("model", path, stdin));
    }

    /** Reads YAML or JSON content. The name is used only in messages. */
    public static ModelFile parse(String sourceName, byte[] content) {
        Origin source = Origin.file(sourceName);
        try {
            Node root = Syntax.parse(Decoder.decode(content, source), source, FormatVersion::check);
            return new ModelFile(DraftBuilder.of(root, source));
        } catch (BadInput e) {
            throw TableLikeness.isTable(content)
                    ? source.refuse("it looks like a table, and not a model. Give a log to 'balk fit',"
                            + " or a table of periods to 'balk plan --periods'.")
                    : e;
        }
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
        ModelFile changed = this;
        for (String assignment : assignments) {
            changed = changed.with(Overrides.setting(option, assignment));
        }
        return changed;
    }

    /** The same for an option that stands for a key, as {@code --calls} might for {@code arrivalRate}. Messages name the option. */
    public ModelFile withOption(String option, String path, String text) {
        return with(new Setting(path, Value.ofOption(option, text)));
    }

    private ModelFile with(Setting setting) {
        return new ModelFile(
                Overrides.apply(draft, setting),
                Stream.concat(overrides.stream(), Stream.of(setting)).toList());
    }

    public boolean hasPeriods() {
        return !draft.list(Key.PERIODS).isEmpty();
    }

    /** The periods as they are written. */
    public List<WrittenPeriod> periods() {
        List<Section> periods = draft.list(Key.PERIODS);
        if (periods.size() > Limits.PERIODS) {
            throw periods.get(Limits.PERIODS)
                    .origin()
                    .refuse("a model is limited to " + Limits.show(Limits.PERIODS)
                            + " periods. Give fewer days, or longer periods.");
        }
        return IntStream.range(0, periods.size())
                .mapToObj(i -> WrittenPeriod.of(periods.get(i), i))
                .toList();
    }

    public Optional<Value> closes() {
        return Optional.ofNullable(draft.get(Key.CLOSES));
    }

    /** The unit that {@code timeUnit} gives to bare values. */
    public Optional<Unit> timeUnit() {
        return Optional.ofNullable(draft.timeUnit());
    }

    /** Whether a path leads into {@code periods} or {@code closes}. */
    static boolean isOfTheDay(String path) {
        return Key.named(path.split("\\.", -1)[0], OF_THE_DAY) != null;
    }

    /** What the value at a path measures, if the path starts with a key that a period can change. */
    public static Optional<Dimension> dimensionOf(String path) {
        Key first = Place.MODEL.named(path.split("\\.", -1)[0]);
        if (first == null
                || isOfTheDay(path)
                || List.of(Key.VERSION, Key.NAME, Key.TIME_UNIT).contains(first)) {
            return Optional.empty();
        }
        Key last = Key.last(Value.ofOption(path, ""));
        return Optional.of(last == null ? Dimension.NONE : last.dimension);
    }

    public ModelFile withoutPeriods() {
        return new ModelFile(steady(), overrides);
    }

    /** The draft without its periods. */
    Section steady() {
        return draft.get(Key.PERIODS) == null && draft.get(Key.CLOSES) == null ? draft : draft.without(OF_THE_DAY);
    }

    /** What options have set, in order. */
    List<Setting> overrides() {
        return overrides;
    }

    /** Reads a form: each {@link Field}'s text under its path, and all announced counts under one. */
    public static ModelFile ofFields(Map<String, String> texts) {
        return new ModelFile(Fields.draft(texts));
    }

    /** The form that {@link #ofFields} reads back as this file, with its periods. */
    public Map<String, String> form() {
        return Fields.texts(this, draft.list(Key.PERIODS));
    }

    /** Whether it leaves the arrivals or the service to its periods, and so has no steady game. */
    public boolean needsItsPeriods() {
        try {
            if (hasPeriods()) {
                var unused = Binder.bind(steady());
            }
            return false;
        } catch (BadInput e) {
            return LEFT_TO_PERIODS.matcher(e.problem()).matches();
        }
    }

    /** The values that are written, with each service in levels, and without the periods. */
    public List<Field> fields() {
        return Fields.of(steady()).stream().map(Map.Entry::getKey).toList();
    }

    /** The value that is written at a path, in any spelling that {@code --set} takes. */
    public Optional<Field> field(String path) {
        List<Field> fields = fields();
        String target = target(path);
        Key key = Key.last(Value.ofOption(path, ""));
        // A key shares its target with its alternatives, whose numbers mean something else.
        return fields.stream()
                .filter(field -> field.path().equals(path))
                .findFirst()
                .or(() -> fields.stream()
                        .filter(field -> target(field.path()).equals(target))
                        .filter(field -> Key.last(Value.ofOption(field.path(), "")) == key)
                        .findFirst());
    }

    /** The field that the last of these {@code --vary} assignments sets, however its key is spelt. */
    Field varied(List<String> assignments) {
        String key = assignments.get(assignments.size() - 1).split("=", 2)[0];
        return Fields.varied(with(Variation.VARY, assignments).steady(), key);
    }

    /** Refuses a key in a belief's {@code set} that no model has. */
    void checkBeliefKeys() {
        for (int belief = 0; belief < draft.list(Key.BELIEFS).size(); belief++) {
            Beliefs.within(steady(), belief, version -> version);
        }
    }

    /** What a path sets, in one spelling. */
    String target(String path) {
        return Overrides.target(draft, path);
    }

    /** Checks the values and builds the game, without the periods. */
    public Model model() {
        if (!hasPeriods()) {
            return Binder.bind(steady());
        }
        try {
            return Binder.bind(steady()).leavingOutPeriods();
        } catch (BadInput e) {
            String missing = LEFT_TO_PERIODS.matcher(e.problem()).replaceFirst("$1");
            throw e.origin()
                    .orElse(Origin.option(""))
                    .refuse(
                            missing.equals(e.problem())
                                    ? e.problem() + " Note that " + PERIODS_LEFT_OUT
                                    : missing + " outside the periods, and this needs one steady game."
                                            + " Use 'balk plan' for the periods, or give the model its own value.");
        }
    }
}
