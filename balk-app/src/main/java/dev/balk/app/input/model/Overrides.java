package dev.balk.app.input.model;

import dev.balk.app.input.Decoder;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set KEY=VALUE} to a draft, as if the file had been edited. */
final class Overrides {
    private final Section draft;
    private final Setting setting;
    private final Value value;
    private final List<String> path;

    private Overrides(Section draft, Setting setting) {
        this.draft = draft;
        this.setting = setting;
        this.value = setting.value();
        this.path = setting.parts();
    }

    /** The right side of an option's assignment, under the left as its key. A refusal asks for this form. */
    static Value split(Origin option, String assignment, String form) {
        String[] sides = Decoder.plain(assignment).split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw Value.ofOption(option.source(), assignment).refuse("it must be " + form);
        }
        return new Value(option, sides[0].strip(), sides[1].strip());
    }

    static Setting setting(Origin option, String assignment) {
        Value value = split(option, assignment, "KEY=VALUE. Write it like reward=9 or service.2.rate=4.");
        return new Setting(value.key(), value);
    }

    static Section apply(Section draft, Setting setting) {
        Value value = setting.value();
        String parameter = Parameters.named(draft, setting.path());
        if (parameter != null) {
            return Parameters.with(draft, parameter, DraftBuilder.single(value, setting.node()));
        }
        Overrides override = new Overrides(draft, setting);
        Key first = Key.named(override.path.get(0));
        if (first == null) {
            Parameters.refuseNearMiss(draft, setting);
        }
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
        String parameter = Parameters.named(draft, path);
        if (parameter != null) {
            return Key.PARAMETERS + "." + parameter;
        }
        List<String> parts = new ArrayList<>();
        List<Section> items = List.of();
        for (String part : path.split("\\.", -1)) {
            int position = position(part, items);
            Key key = position > 0 ? null : Key.named(part);
            if (key != null && !parts.isEmpty() && parts.get(parts.size() - 1).equals(Key.SERVICE.toString())) {
                // The only level needs no number.
                parts.add("1");
            }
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
                return KeptUnits.inList(DraftBuilder.put(section, key, value, setting.node()), key, section);
            }
            Value replaced = inherited == null ? holder(section, key).withUnit(key) : inherited;
            boolean text =
                    List.of(Key.NAME, Key.SHOWN_AS, Key.FROM, Key.TO, Key.DAY).contains(key);
            Section changed = DraftBuilder.put(section, key, value, text ? setting.written() : setting.node());
            return KeptUnits.replacing(replaced, key, changed);
        }
        if (key == Key.SET) {
            return inSet(section, String.join(".", path.subList(at + 1, path.size())));
        }
        Place spread = Place.spreadUnder(key);
        if (spread != null) {
            return inSpread(section, key, spread, at + 1);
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

    /** The section that holds the value in force: a class takes from the model what it has not of its own. */
    private Section holder(Section section, Key key) {
        return section.place() == Place.CLASS && section.written(key) == null ? draft : section;
    }

    private Section inSpread(Section section, Key key, Place place, int at) {
        Key part = place.key(path.get(at), value);
        Section holder = holder(section, key);
        Key written = holder.written(key);
        String before = String.join(".", path.subList(0, at - 1)) + (at > 1 ? "." : "");
        if (written != null && written != key && holder.spread(written) != null && part != Key.DISTRIBUTION) {
            throw value.refuse("the spread is that of " + written + ". Write " + before + written + "." + part
                    + ", or give " + key + " a whole spread, like " + place.example + ".");
        }
        Section spread = holder.spread(key);
        Value old = holder.get(key);
        if (spread == null) {
            // One value becomes the mean of the spread that takes its place.
            boolean number = old != null && !Rewards.isNone(old);
            spread = new Section(place, value.origin(), Map.of());
            spread = old != null && number ? spread.with(place.key("mean", value), old) : spread;
        }
        spread = in(spread, at, spread.get(part) == null ? holder.withUnit(key) : null);
        String name = value.key().substring(0, value.key().lastIndexOf('.'));
        return section.with(key, new Value(value.origin(), name, "a spread"))
                .withList(key, List.of(part == Key.DISTRIBUTION ? Rewards.trimmed(spread) : spread));
    }

    /** The belief or the period with one more setting, which takes the place of one for the same thing if no later one overlaps that. */
    private Section inSet(Section belief, String rest) {
        String target = target(draft, rest) + ".";
        List<Setting> settings = new ArrayList<>(belief.settings());
        int place = settings.size();
        Value given = value;
        for (int i = 0; i < settings.size(); i++) {
            String other = target(draft, settings.get(i).path()) + ".";
            if (other.equals(target)) {
                Key key = Key.last(value);
                given = key == null
                        ? value
                        : KeptUnits.replacing(settings.get(i).value(), key, value);
                settings.remove(i);
                place = i--;
            } else if (other.startsWith(target) || target.startsWith(other)) {
                place = settings.size();
            }
        }
        settings.add(Math.min(place, settings.size()), new Setting(rest, given));
        return belief.withSettings(settings);
    }

    private Section inList(Section section, Key list, Place place, int at) {
        List<Section> items = new ArrayList<>(section.list(list));
        boolean last = at == path.size() - 1;
        boolean onlyLevel = last && place == Place.LEVEL && items.size() <= 1 && Key.named(path.get(at)) != null;
        if (last && !onlyLevel && !value.text().startsWith("{")) {
            throw value.refuse("it must name a " + place.noun + " and one of its keys. Write it like "
                    + String.join(".", path.subList(0, at)) + ".2." + typical(place) + ".");
        }
        if (place == Place.LEVEL && at == 1 && items.isEmpty() && path.get(at).equals("2")) {
            // The first level may yet come from a table or a period.
            items.add(new Section(place, value.origin(), Map.of()));
        }
        int index = onlyLevel ? 0 : index(position(path.get(at), items), items.size(), place, at > 1);
        if (index == items.size()) {
            items.add(new Section(place, value.origin(), Map.of()));
        }
        if (last && !onlyLevel) {
            Section item = DraftBuilder.item(place, value, setting.node());
            items.set(index, KeptUnits.inItem(item, items.get(index)));
        } else {
            int next = onlyLevel ? at : at + 1;
            Value inForce = section.withList(list, items).inForce(list, index, place.key(path.get(next), value));
            items.set(index, in(items.get(index), next, inForce));
        }
        return (section.get(list) == null ? section.with(list, value) : section).withList(list, items);
    }

    private static Key typical(Place place) {
        return switch (place) {
            case MODE -> Key.COST;
            case CLASS -> Key.PRICE;
            case BELIEF -> Key.CHANCE;
            case PERIOD -> Key.ARRIVAL_RATE;
            default -> Key.RATE;
        };
    }

    private Section announcement(Section section, List<String> rest) {
        Key key = Place.INFORMATION.key(rest.get(0), value);
        if (rest.size() > 2) {
            throw value.refuse("a count has no parts. Write it like information." + key + ".1.");
        }
        Section announced = section.with(Key.INFORMATION, value);
        if (rest.size() == 1) {
            return announced.withNumbers(Key.INFORMATION, DraftBuilder.boundaries(value, setting.node()));
        }
        List<Value> boundaries =
                new ArrayList<>(holder(section, Key.INFORMATION).numbers(Key.INFORMATION));
        int index = index(position(rest.get(1), List.of()), boundaries.size(), Place.INFORMATION, false);
        Value boundary = DraftBuilder.single(value, setting.node());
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
}
