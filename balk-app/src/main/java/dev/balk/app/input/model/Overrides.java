package dev.balk.app.input.model;

import dev.balk.app.input.Decoder;
import dev.balk.app.input.Dimension;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.Node.Scalar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set KEY=VALUE} to a draft, as if the file had been edited. */
final class Overrides {
    private final Section draft;
    private final Value value;
    private final List<String> path;

    private record Slot(Place place, Key key) {}

    private Overrides(Section draft, Value value) {
        this.draft = draft;
        this.value = value;
        this.path = List.of(value.key().split("\\.", -1));
    }

    /** The right side of an option's assignment, under the left as its key. A refusal asks for this form. */
    static Value split(Origin option, String assignment, String form) {
        String[] sides = Decoder.plain(assignment).split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw Value.ofOption(option.source(), assignment).refuse("it must be " + form);
        }
        return new Value(option, sides[0].strip(), sides[1].strip());
    }

    static Section apply(Section draft, Origin option, String assignment) {
        Value value = split(option, assignment, "KEY=VALUE. Write it like reward=9 or service.2.rate=4.");
        Overrides override = new Overrides(draft, value);
        Key first = Key.named(override.path.get(0));
        if (first != null && !Place.MODEL.keys().contains(first)) {
            throw value.refuse(
                    "that key needs its path. Write " + Place.of(first).get(0).path + "." + first + ".");
        }
        if (first == Key.VERSION && override.path.size() == 1) {
            FormatVersion.check(value);
        }
        return override.in(draft, 0, null);
    }

    /** What a path sets, in one spelling: the same for a key and its alternative, or a mode's name and its number. */
    static String target(Section draft, String path) {
        List<String> parts = new ArrayList<>();
        List<Section> items = List.of();
        for (String part : path.split("\\.", -1)) {
            int position = position(part, items);
            Key key = position > 0 ? null : Key.named(part);
            parts.add(key != null ? key.slot().toString() : position > 0 ? Integer.toString(position) : part);
            items = key == null ? List.of() : draft.list(key);
        }
        return String.join(".", parts);
    }

    /** The section with the value set, where its key is this part of the path and it inherits that other value. */
    private Section in(Section section, int at, @Nullable Value inherited) {
        Key key = section.place().key(path.get(at), value);
        Place items = Place.listedUnder(key);
        if (at == path.size() - 1) {
            if (items != null) {
                return keepingUnits(DraftBuilder.put(section, key, value, node()), key, section);
            }
            Value replaced = inherited == null ? section.either(key) : inherited;
            boolean text = List.of(Key.NAME, Key.SHOWN_AS, Key.FROM, Key.TO).contains(key);
            Node node = text ? new Scalar(value.origin(), value.text(), false) : node();
            return DraftBuilder.put(section, key, replacing(replaced, key, value), node);
        }
        if (items != null) {
            String before = at == 0 ? "" : String.join(".", path.subList(0, at)) + ".";
            return inList(key == Key.SERVICE ? section.withOwnLevels(draft, before) : section, key, items, at + 1);
        }
        if (key != Key.INFORMATION) {
            throw value.refuse(key + " has no parts. Write " + String.join(".", path.subList(0, at + 1)) + "=VALUE.");
        }
        return announcement(section, path.subList(at + 1, path.size()));
    }

    private Section inList(Section section, Key list, Place place, int at) {
        List<Section> items = new ArrayList<>(section.list(list));
        boolean last = at == path.size() - 1;
        boolean onlyLevel = last && place == Place.LEVEL && items.size() <= 1 && Key.named(path.get(at)) != null;
        if (last && !onlyLevel && !value.text().startsWith("{")) {
            throw value.refuse("it must name a " + place.noun + " and one of its keys. Write it like "
                    + String.join(".", path.subList(0, at)) + ".2." + (place == Place.MODE ? Key.COST : Key.RATE)
                    + ".");
        }
        int index = onlyLevel ? 0 : index(position(path.get(at), items), items.size(), place, at > 1);
        if (index == items.size()) {
            items.add(new Section(place, value.origin(), Map.of()));
        }
        if (last && !onlyLevel) {
            Section item = DraftBuilder.item(place, value, node());
            items.set(index, withUnits(item, firstValues(List.of(items.get(index)))));
        } else {
            int next = onlyLevel ? at : at + 1;
            Value inForce = section.withList(list, items).inForce(list, index, place.key(path.get(next), value));
            items.set(index, in(items.get(index), next, inForce));
        }
        return (section.get(list) == null ? section.with(list, value) : section).withList(list, items);
    }

    private Section announcement(Section section, List<String> rest) {
        Key key = Place.INFORMATION.key(rest.get(0), value);
        if (rest.size() > 2) {
            throw value.refuse("a count has no parts. Write it like information." + key + ".1.");
        }
        Section announced = section.with(Key.INFORMATION, value);
        if (rest.size() == 1) {
            return announced.withNumbers(Key.INFORMATION, DraftBuilder.boundaries(value, node()));
        }
        List<Value> boundaries = new ArrayList<>(section.numbers(Key.INFORMATION));
        int index = index(position(rest.get(1), List.of()), boundaries.size(), Place.INFORMATION, false);
        Value boundary = DraftBuilder.single(value, node());
        if (index == boundaries.size()) {
            boundaries.add(boundary);
        } else {
            boundaries.set(index, boundary);
        }
        return announced.withNumbers(Key.INFORMATION, boundaries);
    }

    /** The number that a part of a path is, or else that of the item which has it as its name; 0 if neither. */
    private static int position(String part, List<Section> items) {
        if (part.matches("\\d{1,9}")) {
            return Integer.parseInt(part);
        }
        for (int i = 0; i < items.size(); i++) {
            Value name = items.get(i).get(Key.NAME);
            if (name != null && Scalars.line(name).equals(part)) {
                return i + 1;
            }
        }
        return 0;
    }

    /** The position, from 0, of an existing item or of a new last one. */
    private int index(int position, int size, Place place, boolean inMode) {
        if (position < 1 || position > size + 1) {
            throw value.refuse((inMode ? "that mode has " : "the model has ") + place.counted(size)
                    + ", counted from 1. Give the " + (place.keys().contains(Key.NAME) ? "name or " : "")
                    + "number of one, or " + (size + 1) + " to add one.");
        }
        return position - 1;
    }

    // Most values are plain numbers, and need no parser.
    private Node node() {
        String text = value.text();
        return text.startsWith("[") || text.startsWith("{")
                ? Syntax.parse(text, value.origin(), entry -> {})
                : new Scalar(value.origin(), text, false);
    }

    private static Value replacing(@Nullable Value replaced, Key key, Value value) {
        if (replaced == null || key.dimension == Dimension.NONE) {
            return value;
        }
        // A rate may replace a time, or a time a rate, and then only the unit carries over.
        Key old = Key.last(replaced);
        Dimension was = old == null ? Dimension.PER_TIME : old.dimension;
        TimeBase period = Quantity.periodOf(replaced, was);
        return value.implying(period == null || was == key.dimension ? period : new TimeBase(period.unit()));
    }

    /** Gives each bare value of a whole new list the unit of the old list's first value for the same key. */
    private static Section keepingUnits(Section section, Key list, Section old) {
        Map<Slot, Value> first = new HashMap<>();
        collect(old, list, first);
        return withUnits(section, list, first);
    }

    private static Map<Slot, Value> firstValues(List<Section> sections) {
        Map<Slot, Value> first = new HashMap<>();
        sections.forEach(section -> section.place().keys().forEach(key -> collect(section, key, first)));
        return first;
    }

    private static void collect(Section section, Key key, Map<Slot, Value> first) {
        Value value = section.get(key);
        if (key == Key.SERVICE) {
            // A mode's bare service of 0 has no unit to pass on.
            section.numbers(key).stream()
                    .filter(rate -> !rate.text().equals("0") || rate.implied() != null)
                    .findFirst()
                    .ifPresent(rate -> first.putIfAbsent(new Slot(Place.LEVEL, Key.RATE), rate));
        } else if (value != null && key.dimension != Dimension.NONE) {
            first.putIfAbsent(new Slot(section.place(), key.slot()), value);
        }
        firstValues(section.list(key)).forEach(first::putIfAbsent);
    }

    private static Section withUnits(Section section, Map<Slot, Value> first) {
        Section kept = section;
        for (Key key : section.values().keySet()) {
            kept = withUnits(kept, key, first);
        }
        return kept;
    }

    private static Section withUnits(Section section, Key key, Map<Slot, Value> first) {
        if (key == Key.SERVICE && !section.numbers(key).isEmpty()) {
            Value old = first.get(new Slot(Place.LEVEL, Key.RATE));
            return section.withNumbers(
                    key,
                    section.numbers(key).stream()
                            .map(rate -> replacing(old, Key.RATE, rate))
                            .toList());
        }
        Value value = section.get(key);
        return value == null || Place.listedUnder(key) != null
                ? section.withEach(key, item -> withUnits(item, first))
                : section.with(key, replacing(first.get(new Slot(section.place(), key.slot())), key, value));
    }
}
