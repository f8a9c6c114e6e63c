package dev.balk.app.input.model;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node;
import dev.balk.app.input.syntax.Node.Entry;
import dev.balk.app.input.syntax.Node.Mapping;
import dev.balk.app.input.syntax.Node.Scalar;
import dev.balk.app.input.syntax.Node.Sequence;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Checks that a document has the keys and the shape of a model, and sorts its values into a draft. */
final class DraftBuilder {
    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("\\d[,; ]++\\d");
    private static final Pattern MISSING_COMMA = Pattern.compile("\\d ++\\d");
    private static final Pattern TABLE_NAME = Pattern.compile("(?i).*\\.(?:csv|tsv|txt|xlsx?)(?:#.*)?");
    private static final Section NOTHING = new Section(Place.MODEL, Origin.option(""), Map.of());

    private int listed;

    private DraftBuilder() {}

    static Section of(Node root, Origin source) {
        if (!(root instanceof Mapping model)) {
            String found =
                    root.summary().isEmpty() ? "it is empty" : "'" + Echo.value(root.summary()) + "' is not a model";
            throw root.origin()
                    .refuse(found + ". Write one key: value on each line, with a space after the colon,"
                            + " for arrivalRate and service at least.");
        }
        return new DraftBuilder().section(Place.MODEL, source, model, "");
    }

    /** The section with this node as the value of one of its keys. */
    static Section put(Section section, Key key, Value value, Node node) {
        return new DraftBuilder().with(section, key, value, node);
    }

    /** One item of a list, whose path is the value's key. */
    static Section item(Place place, Value value, Node node) {
        return new DraftBuilder().item(place, value.key(), node);
    }

    /** The counts of {@code announceAbove}: a list, or one alone. */
    static List<Value> boundaries(Value value, Node node) {
        if (!(node instanceof Sequence list)) {
            if (SEVERAL_NUMBERS.matcher(value.text()).find()) {
                throw value.refuse("a list of counts needs brackets. Write it like [9, 23].");
            }
            return List.of(single(value, node));
        }
        if (list.items().isEmpty()) {
            throw value.refuse("it needs at least one count. For no information, write information: none.");
        }
        return items(list, value.key() + ".", "");
    }

    static Value single(Value value, Node node) {
        if (!(node instanceof Scalar)) {
            throw value.refuse("it must be a single value. Remove the list or the keys, or quote it if it is text.");
        }
        if (value.text().isEmpty()) {
            Key key = Key.last(value);
            if ((key == Key.NAME || key == Key.FROM || key == Key.TO) && !ModelFile.isOfTheDay(value.key())) {
                throw value.refuse("it needs " + (key == Key.NAME ? "a name" : "the name of a mode")
                        + ". Give one, in quotes if it is null or starts with #.");
            }
            throw value.refuse(
                    "it needs a value. Give one" + (key != null && key.hasDefault() ? ", or leave it out." : "."));
        }
        return value;
    }

    private Section section(Place place, Origin origin, Mapping mapping, String path) {
        Section section = new Section(place, origin, Map.of());
        for (Map.Entry<Key, Entry> known : entries(mapping, place, path).entrySet()) {
            Entry entry = known.getValue();
            section = with(section, known.getKey(), entry.asValue(path), entry.value());
        }
        return section;
    }

    private Section with(Section section, Key key, Value value, Node node) {
        Place spread = Place.spreadUnder(key);
        if (spread != null && node instanceof Sequence) {
            throw value.refuse("it must be a single value, or a spread like " + spread.example
                    + ". For a few values, list classes under customers.");
        }
        if (spread != null && node instanceof Mapping parts) {
            return section.with(key, value)
                    .withList(key, List.of(section(spread, value.origin(), parts, value.key() + ".")));
        }
        if (key == Key.ABANDON_AFTER && node instanceof Mapping) {
            throw value.refuse("the time until a customer gives up is always exponential. Give its mean alone.");
        }
        if (key == Key.PARAMETERS) {
            return Parameters.of(section, value, node);
        }
        if (key == Key.SET) {
            return section.withSettings(settings(value, node));
        }
        Place items = Place.listedUnder(key);
        if (items == null && key != Key.INFORMATION) {
            boolean title = key == Key.NAME && section.place() == Place.MODEL && node instanceof Scalar;
            return section.with(key, title ? value : single(value, node));
        }
        Section summarised = section.with(key, value);
        if (items == null) {
            return summarised.withNumbers(key, announcement(value, node));
        }
        return key == Key.SERVICE
                ? service(summarised, value, node)
                : summarised.withList(key, list(items, value, node));
    }

    private Section service(Section section, Value value, Node node) {
        if (node instanceof Mapping) {
            return section.withList(Key.SERVICE, List.of(item(Place.LEVEL, value.key(), node)));
        }
        if (!(node instanceof Sequence list)) {
            if (SEVERAL_NUMBERS.matcher(value.text()).find() && !value.text().contains("(")) {
                throw value.refuse("it could be one rate or a list of rates. Write one rate with a decimal point,"
                        + " like 2.5, or a list in brackets, like [2, 5].");
            }
            if (section.place() == Place.MODE && value.text().matches("(?i)none|no|off|false")) {
                throw value.refuse("it must be a rate or a list. For a mode in which nobody is served, write 0.");
            }
            return section.withNumbers(Key.SERVICE, List.of(single(value, node)));
        }
        if (list.items().isEmpty()) {
            throw value.refuse("it needs at least one rate. Write it like service: 2.");
        }
        if (list.items().stream().anyMatch(Mapping.class::isInstance)) {
            return section.withList(Key.SERVICE, list(Place.LEVEL, value, list));
        }
        count(list.items().size(), value.origin());
        requireClearCommas(list, value);
        return section.withNumbers(Key.SERVICE, items(list, value.key() + " (entry ", ")"));
    }

    private List<Section> list(Place place, Value value, Node node) {
        if (place == Place.PERIOD
                && node instanceof Scalar
                && TABLE_NAME.matcher(value.text()).matches()) {
            throw value.refuse("a model lists its periods, and cannot name a table of them."
                    + " Remove this, and give the table with --periods.");
        }
        if (!(node instanceof Sequence list)) {
            throw value.refuse("it must be a list. Start each " + place.noun + " on a new line with a dash, like - "
                    + place.example + ".");
        }
        List<Section> items = new ArrayList<>();
        for (Node item : list.items()) {
            items.add(item(place, value.key() + "." + (items.size() + 1), item));
        }
        return items;
    }

    private Section item(Place place, String path, Node node) {
        if (!(node instanceof Mapping mapping)) {
            throw new Value(node.origin(), path, node.summary())
                    .refuse("each " + place.noun + " in a list needs its keys. Write it like " + place.example + ".");
        }
        count(1 + mapping.entries().size(), node.origin());
        return section(place, node.origin(), mapping, path + ".");
    }

    private List<Setting> settings(Value set, Node node) {
        if (!(node instanceof Mapping mapping)) {
            throw set.refuse("it must give keys their values. Write it like {service.2.above: 15},"
                    + " or {} for the model as it is.");
        }
        countAll(mapping, 0);
        Map<String, Setting> settings = new LinkedHashMap<>();
        for (Entry entry : mapping.entries()) {
            Node given = entry.value();
            Value value = entry.asValue(set.key() + ".");
            Setting setting = new Setting(
                    entry.key().text(), given instanceof Scalar ? value : value.withText(given.flow()), given);
            if (given instanceof Scalar && setting.path().contains("=")) {
                throw value.refuse("a key takes its value after a colon and a space. Write "
                        + Echo.value(setting.path().replaceFirst(" *= *", ": ")) + ".");
            }
            Setting earlier = settings.put(Overrides.target(NOTHING, setting.path()), setting);
            if (earlier != null) {
                throw value.refuse(earlier.named(earlier.path()).value() + " "
                        + earlier.value().origin().mention() + ", which sets the same thing. Remove one.");
            }
        }
        return List.copyOf(settings.values());
    }

    private void countAll(Node node, int depth) {
        count(1, node.origin());
        if (depth > Limits.NESTING) {
            throw node.origin().refuse("lists and mappings are limited to " + Limits.NESTING + " deep. Remove some.");
        }
        if (node instanceof Sequence list) {
            list.items().forEach(item -> countAll(item, depth + 1));
        } else if (node instanceof Mapping mapping) {
            mapping.entries().forEach(entry -> countAll(entry.value(), depth + 1));
        }
    }

    // The parser counts an alias once, but a mode that takes another's service by one gets a whole copy.
    private void count(int values, Origin origin) {
        listed += values;
        if (listed > Limits.VALUES) {
            throw origin.refuse("a model is limited to " + Limits.show(Limits.VALUES)
                    + " values, with those that aliases repeat. Write long runs of equal rates as levels.");
        }
    }

    private static List<Value> announcement(Value value, Node node) {
        String path = value.key() + ".";
        Entry entry = node instanceof Mapping map
                ? entries(map, Place.INFORMATION, path).get(Key.ANNOUNCE_ABOVE)
                : null;
        return entry == null ? List.of() : boundaries(entry.asValue(path), entry.value());
    }

    private static List<Value> items(Sequence list, String beforeNumber, String afterNumber) {
        List<Value> values = new ArrayList<>();
        for (Node item : list.items()) {
            String key = beforeNumber + (values.size() + 1) + afterNumber;
            Value value = single(new Value(item.origin(), key, item.summary()), item);
            if (MISSING_COMMA.matcher(value.text()).find()) {
                throw value.refuse("it could be one number or two. Put a comma between them, or remove the space.");
            }
            values.add(value);
        }
        return values;
    }

    /** Refuses [1,5, 2,5], which is four rates to YAML and two to someone who writes decimal commas. */
    private static void requireClearCommas(Sequence list, Value value) {
        String example = "";
        for (int i = 0; i < list.items().size(); i++) {
            if (!(list.items().get(i) instanceof Scalar rate) || rate.text().contains(".")) {
                return;
            }
            if (i > 0 && rate.afterTightComma()) {
                if (list.items().get(i - 1) instanceof Scalar before && before.afterTightComma()) {
                    return;
                }
                example = list.items().get(i - 1).summary() + "," + rate.text();
            }
        }
        if (!example.isEmpty() && list.items().size() > 2) {
            throw value.withText("a list with " + example)
                    .refuse("that could be one rate or two. Use decimal points, and a space after every comma.");
        }
    }

    private static Map<Key, Entry> entries(Mapping mapping, Place place, String path) {
        Map<Key, Entry> known = new LinkedHashMap<>();
        Map<Key, Entry> slots = new EnumMap<>(Key.class);
        for (Entry entry : mapping.entries()) {
            // It tells an editor where the schema is.
            if (place == Place.MODEL && entry.key().text().equals("$schema")) {
                continue;
            }
            Value value = entry.asValue(path);
            Key key = place.key(entry.key().text(), value);
            Entry earlier = slots.put(key.slot(), entry);
            if (earlier != null) {
                String given =
                        earlier.asValue("") + " " + earlier.key().origin().mention();
                boolean inList = place.isListed();
                throw value.refuse(
                        known.containsKey(key)
                                ? "the key is a duplicate: " + given + ". Remove one"
                                        + (inList ? ", or start a new " + place.noun + " with a dash." : ".")
                                : given + ", which sets the same thing. Remove one"
                                        + (place == Place.SWITCH ? ", or write two switches." : "."));
            }
            known.put(key, entry);
        }
        return known;
    }
}
