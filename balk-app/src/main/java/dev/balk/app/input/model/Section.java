package dev.balk.app.input.model;

import dev.balk.app.input.Origin;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mapping of a model file with all that is under it. That of the whole file is a draft: its keys are known and its
 * values are still text, so that an override can mend or supply any of them. Its lists are never changed.
 *
 * @param values has only a summary for a key whose parts are in one of the other maps
 * @param numbers the rates of a service in a short form, which its last level keeps, and the counts of an announcement
 * @param lists levels, modes, switches, classes and beliefs; and a spread, as a list of one
 * @param settings the {@code set} of a belief or a period, in order; and the {@link Parameters} of a model
 */
record Section(
        Place place,
        Origin origin,
        Map<Key, Value> values,
        Map<Key, List<Value>> numbers,
        Map<Key, List<Section>> lists,
        List<Setting> settings) {
    Section {
        values = Map.copyOf(values);
        numbers = Map.copyOf(numbers);
        lists = Map.copyOf(lists);
        settings = List.copyOf(settings);
    }

    Section(Place place, Origin origin, Map<Key, Value> values) {
        this(place, origin, values, Map.of(), Map.of(), List.of());
    }

    @Nullable
    Value get(Key key) {
        return values.get(key);
    }

    /** This key or the alternative that stands in its place; null if there is neither. */
    @Nullable
    Key written(Key key) {
        for (Key other : values.keySet()) {
            if (other.slot() == key.slot()) {
                return other;
            }
        }
        return null;
    }

    /** The value of this key or of an alternative. */
    @Nullable
    Value either(Key key) {
        Key written = written(key);
        return written == null ? null : get(written);
    }

    /** The same, or a refusal that names the key after this section's path, such as {@code modes.2.}. */
    Value required(String path, Key key, String advice) {
        Value value = either(key);
        if (value == null) {
            throw origin.refuse(path + key + " is missing. " + advice);
        }
        return value;
    }

    List<Value> numbers(Key key) {
        return numbers.getOrDefault(key, List.of());
    }

    List<Section> list(Key key) {
        return lists.getOrDefault(key, List.of());
    }

    @Nullable
    Section spread(Key key) {
        return Place.spreadUnder(key) == null || list(key).isEmpty()
                ? null
                : list(key).get(0);
    }

    /** The value that has the unit of this key or of an alternative, which for a spread is one of its times. */
    @Nullable
    Value withUnit(Key key) {
        Key written = written(key);
        Section spread = written == null ? null : spread(written);
        return spread == null
                ? either(key)
                : Stream.of(Key.MEAN_TIME, Key.LONGEST, Key.SHORTEST)
                        .map(spread::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** The value in force for a key in an item of a list, counted from 0. An earlier level may hold it. */
    @Nullable
    Value inForce(Key list, int index, Key key) {
        Section item = list(list).get(index);
        Value value = item.withUnit(key);
        for (int i = index - 1; value == null && i >= 0 && item.place.inherits(key); i--) {
            value = list(list).get(i).either(key);
        }
        return value;
    }

    /** This section and all that are under it, in the order of a file. */
    Stream<Section> all() {
        return lists.isEmpty()
                ? Stream.of(this)
                : Stream.concat(
                        Stream.of(this),
                        place.keys().stream().flatMap(key -> list(key).stream()).flatMap(Section::all));
    }

    /** This section with a value in place of that of the key or of an alternative. */
    Section with(Key key, Value value) {
        Key old = written(key);
        Section rest = old != null && (old != key || spread(old) != null) ? without(List.of(old)) : this;
        return new Section(place, origin, replaced(rest.values, key, value), numbers, rest.lists, settings);
    }

    Section without(List<Key> keys) {
        Section rest = this;
        for (Key key : keys) {
            rest = new Section(
                    place,
                    origin,
                    replaced(rest.values, key, null),
                    replaced(rest.numbers, key, null),
                    replaced(rest.lists, key, null),
                    settings);
        }
        return rest;
    }

    Section withNumbers(Key key, List<Value> other) {
        return new Section(place, origin, values, replaced(numbers, key, other), replaced(lists, key, null), settings);
    }

    Section withList(Key key, List<Section> other) {
        return new Section(place, origin, values, replaced(numbers, key, null), replaced(lists, key, other), settings);
    }

    Section withSettings(List<Setting> other) {
        return new Section(place, origin, values, numbers, lists, other);
    }

    /** This section with the same change to each item of one list. */
    Section withEach(Key key, UnaryOperator<Section> change) {
        return lists.containsKey(key)
                ? withList(key, list(key).stream().map(change).toList())
                : this;
    }

    @Nullable
    Unit timeUnit() {
        Value value = get(Key.TIME_UNIT);
        return value == null ? null : Unit.of(value);
    }

    /** This draft with every service in levels. */
    Section inLevels() {
        return inLevels(this, "");
    }

    private Section inLevels(Section draft, String path) {
        Section changed = this;
        for (Key key : lists.isEmpty() ? List.<Key>of() : place.keys()) {
            List<Section> items = new ArrayList<>(list(key));
            for (int i = 0; key != Key.SERVICE && i < items.size(); i++) {
                items.set(i, items.get(i).inLevels(draft, path + key + "." + (i + 1) + "."));
            }
            changed = items.isEmpty() ? changed : changed.withList(key, items);
        }
        return changed.withOwnLevels(draft, path);
    }

    /** This section, at its path in a draft, with a short service written out: a level for each run of equal rates. */
    Section withOwnLevels(Section draft, String path) {
        List<Value> rates = numbers(Key.SERVICE);
        if (rates.isEmpty()) {
            return this;
        }
        Unit timeUnit = draft.timeUnit();
        List<Section> runs = new ArrayList<>();
        Quantity previous = null;
        for (int i = 0; i < rates.size(); i++) {
            Value value = rates.get(i);
            Quantity rate = Quantity.asRate(value);
            if (i == 0) {
                runs.add(new Section(Place.LEVEL, value.origin(), Map.of(Key.RATE, value)));
            } else if ((previous == null || rate == null)
                    ? !value.text().equals(rates.get(i - 1).text())
                    : !same(previous, rate, timeUnit)) {
                String key = path + "service." + (runs.size() + 1) + ".above";
                Value above = new Value(value.origin(), key, Integer.toString(i));
                runs.add(new Section(Place.LEVEL, value.origin(), Map.of(Key.RATE, value, Key.ABOVE, above)));
            }
            previous = rate;
        }
        runs.set(runs.size() - 1, runs.get(runs.size() - 1).withNumbers(Key.SERVICE, rates));
        return withList(Key.SERVICE, runs);
    }

    private static boolean same(Quantity a, Quantity b, @Nullable Unit timeUnit) {
        if (timeUnit != null) {
            return a.in(timeUnit).equals(b.in(timeUnit));
        }
        return (a.unit() == null) == (b.unit() == null) && a.in(Unit.SECOND).equals(b.in(Unit.SECOND));
    }

    private static <T> Map<Key, T> replaced(Map<Key, T> map, Key key, @Nullable T value) {
        Map<Key, T> changed = new EnumMap<>(Key.class);
        changed.putAll(map);
        if (value == null) {
            changed.remove(key);
        } else {
            changed.put(key, value);
        }
        return changed;
    }
}
