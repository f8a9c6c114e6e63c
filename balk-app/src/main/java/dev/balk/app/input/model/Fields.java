package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Decoder;
import dev.balk.app.input.Dimension;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns a draft into a flat list of values, as in a form, and such a list back into a draft. */
final class Fields {
    static final Origin FORM = Origin.option("the form");

    private static final Pattern IN_ITEM = Pattern.compile("(\\w+)\\.([1-9]\\d{0,3})\\.(.+)");
    private static final Pattern IN_SPREAD = Pattern.compile("(\\w+)\\.(\\w+)");
    private static final Pattern ANNOUNCED =
            Pattern.compile("^((?:customers\\.\\d+\\.)?information\\.announceAbove)\\.\\d+$");

    private Fields() {}

    /** The texts that {@link #draft} reads back as the same model. */
    static Map<String, String> texts(ModelFile file, List<Section> periods) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Field field : file.fields()) {
            texts.merge(ANNOUNCED.matcher(field.path()).replaceFirst("$1"), field.text(), (a, b) -> a + ", " + b);
        }
        for (int i = 0; i < periods.size(); i++) {
            String path = Key.PERIODS + "." + (i + 1) + ".";
            Section period = periods.get(i);
            for (Key key : Place.PERIOD.keys()) {
                Value value = period.get(key);
                if (key == Key.SET) {
                    period.settings().forEach(each -> texts.put(path + key + "." + each.path(), text(each.value())));
                } else if (value != null || key == Key.FROM) {
                    // A blank start keeps the place of a period that has nothing else.
                    texts.put(path + key, value == null ? "" : text(value));
                }
            }
        }
        file.closes().ifPresent(closes -> texts.put(Key.CLOSES.toString(), closes.text()));
        return texts;
    }

    private static String text(Value value) {
        Key key = Key.last(value);
        return key == null ? value.text() : text(key, value);
    }

    /** A unit that an override took from the value before it has to be written out. */
    private static String text(Key key, Value value) {
        TimeBase own = key.dimension == Dimension.NONE ? null : Quantity.periodOf(value, key.dimension);
        if (own == null || Quantity.periodOf(value.implying(null), key.dimension) != null) {
            return value.text();
        }
        if (amount(key, value).isPresent()) {
            return value.text() + own.suffix(key.dimension);
        }
        return key == Key.RATE ? value.text() + " per " + own : value.text();
    }

    /** Each field in the order of a file, with the value that it comes from. */
    static List<Map.Entry<Field, Value>> of(Section given) {
        Section draft = given.inLevels();
        List<Map.Entry<Field, Value>> fields = new ArrayList<>();
        addAll(fields, draft, draft, "");
        // Any key that takes a bare number reads it as a parameter is read.
        draft.settings()
                .forEach(each -> add(fields, draft, Key.PARAMETERS + "." + each.path(), Key.PRICE, each.value()));
        return fields;
    }

    private static void addAll(List<Map.Entry<Field, Value>> fields, Section draft, Section section, String path) {
        List<Key> keys = section.place().keys();
        for (Key key : keys) {
            Section spread = section.spread(key);
            boolean inParts =
                    Place.listedUnder(key) != null || !section.numbers(key).isEmpty();
            if (spread != null) {
                addAll(fields, draft, spread, path + key + ".");
            } else if (key != Key.VERSION && !inParts) {
                add(fields, draft, path + key, key, section.get(key));
            }
        }
        for (Key key : keys) {
            List<Section> items = Place.listedUnder(key) == null ? List.of() : section.list(key);
            for (int i = 0; i < items.size(); i++) {
                addAll(fields, draft, items.get(i), path + key + "." + (i + 1) + ".");
                if (key == Key.BELIEFS) {
                    addSettings(fields, draft, i);
                }
            }
        }
        List<Value> counts = section.numbers(Key.INFORMATION);
        for (int i = 0; i < counts.size(); i++) {
            add(fields, draft, path + "information.announceAbove." + (i + 1), Key.ANNOUNCE_ABOVE, counts.get(i));
        }
    }

    /** A setting has the unit and the kind of the value that it becomes. */
    private static void addSettings(List<Map.Entry<Field, Value>> fields, Section draft, int belief) {
        Map<String, Field> applied = new HashMap<>();
        try {
            of(Beliefs.version(draft, belief))
                    .forEach(field -> applied.put(field.getValue().key(), field.getKey()));
        } catch (BadInput invalid) {
            // The settings are still listed, so that they can be mended.
        }
        for (Setting setting : draft.list(Key.BELIEFS).get(belief).settings()) {
            String path = Beliefs.path(belief) + "." + setting.path();
            Field as = applied.get(path);
            fields.add(Map.entry(
                    as == null
                            ? new Field(path, setting.value().text(), Optional.empty(), "", false)
                            : new Field(path, as.text(), as.amount(), as.unit(), as.count()),
                    setting.value()));
        }
    }

    static Field varied(Section draft, String key) {
        return of(draft).stream()
                .filter(field -> field.getValue().origin().equals(Variation.VARY)
                        && field.getValue().key().equals(key))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow();
    }

    private static void add(
            List<Map.Entry<Field, Value>> fields, Section draft, String path, Key key, @Nullable Value value) {
        if (value == null) {
            return;
        }
        TimeBase own = key.dimension == Dimension.NONE ? null : Quantity.periodOf(value, key.dimension);
        Unit stated = own != null || key.dimension == Dimension.NONE ? null : draft.timeUnit();
        TimeBase period = stated == null ? own : new TimeBase(stated);
        String words = period == null ? "" : (key.dimension == Dimension.TIME ? "" : "per ") + period;
        fields.add(Map.entry(
                new Field(path, text(key, value), amount(key, value), words, key.kind == Key.Kind.COUNT), value));
    }

    private static Optional<BigFraction> amount(Key key, Value value) {
        try {
            return key.kind == Key.Kind.WORD
                    ? Optional.empty()
                    : Optional.of(Quantity.of(value, key.dimension).amount());
        } catch (BadInput notANumber) {
            return Optional.empty();
        }
    }

    /** Reads the values as a file's would be, so a bare one never takes the unit of another. A blank one is left out. */
    static Section draft(Map<String, String> texts) {
        return DraftBuilder.of(mapping(Place.MODEL, texts), FORM);
    }

    private static Node mapping(Place place, Map<String, String> texts) {
        List<Node.Entry> entries = new ArrayList<>();
        Map<Key, TreeMap<Integer, Map<String, String>>> lists = new LinkedHashMap<>();
        Map<String, List<Node.Entry>> mappings = new LinkedHashMap<>();
        texts.forEach((path, given) -> {
            String text = Decoder.plain(given).strip();
            Matcher inItem = IN_ITEM.matcher(path);
            Key list = inItem.matches() ? Key.named(inItem.group(1)) : null;
            Matcher inSpread = IN_SPREAD.matcher(path);
            Key owner = inSpread.matches() ? place.named(inSpread.group(1)) : null;
            if (list != null && place.keys().contains(list) && Place.listedUnder(list) != null) {
                lists.computeIfAbsent(list, key -> new TreeMap<>())
                        .computeIfAbsent(Integer.valueOf(inItem.group(2)), number -> new LinkedHashMap<>())
                        .put(inItem.group(3), text);
            } else if (path.equals("information.announceAbove")) {
                List<Node> counts = Stream.of(text.split("\\s*[,;]\\s*|\\s+", -1))
                        .<Node>map(Fields::scalar)
                        .toList();
                entries.add(entry(
                        "information",
                        new Node.Mapping(FORM, List.of(entry("announceAbove", new Node.Sequence(FORM, counts))))));
            } else if ((owner != null && Place.spreadUnder(owner) != null)
                    || (place == Place.MODEL && path.startsWith(Key.PARAMETERS + "."))
                    || (place.keys().contains(Key.SET) && path.startsWith(Key.SET + "."))) {
                String[] parts = path.split("\\.", 2);
                if (!text.isEmpty()) {
                    mappings.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(entry(parts[1], scalar(text)));
                }
            } else if (!text.isEmpty()) {
                entries.add(entry(path, scalar(text)));
            }
        });
        mappings.forEach((key, parts) -> entries.add(entry(key, new Node.Mapping(FORM, parts))));
        lists.forEach((list, items) -> {
            Place inner = Objects.requireNonNull(Place.listedUnder(list));
            List<Node> nodes =
                    items.values().stream().map(item -> mapping(inner, item)).toList();
            entries.add(entry(list.toString(), new Node.Sequence(FORM, nodes)));
        });
        return new Node.Mapping(FORM, entries);
    }

    private static Node.Entry entry(String key, Node value) {
        return new Node.Entry(scalar(key), value);
    }

    private static Node.Scalar scalar(String text) {
        return new Node.Scalar(FORM, text, false);
    }
}
