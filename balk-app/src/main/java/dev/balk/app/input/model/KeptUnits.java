package dev.balk.app.input.model;

import dev.balk.app.input.Dimension;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a bare value of an override the unit of the value that it replaces. */
final class KeptUnits {
    private record Slot(Place place, Key key) {}

    private KeptUnits() {}

    static Value replacing(@Nullable Value replaced, Key key, Value value) {
        if (replaced == null || key.dimension == Dimension.NONE || value.implied() != null) {
            return value;
        }
        // A rate may replace a time, or a time a rate, and then only the unit carries over.
        Key old = Key.last(replaced);
        Dimension was = old == null ? Dimension.PER_TIME : old.dimension;
        TimeBase period = Quantity.periodOf(replaced, was);
        return value.implying(period == null || was == key.dimension ? period : new TimeBase(period.unit()));
    }

    /** The same for the section's value of this key, or for each part of its spread. */
    static Section replacing(@Nullable Value replaced, Key key, Section section) {
        Section spread = section.spread(key);
        if (spread == null) {
            Value value = section.get(key);
            return value == null ? section : section.with(key, replacing(replaced, key, value));
        }
        for (Key part : spread.values().keySet()) {
            spread = replacing(replaced, part, spread);
        }
        return section.withList(key, List.of(spread));
    }

    /** Gives each bare value of a whole new list the unit of the old list's first value for the same key. */
    static Section inList(Section section, Key list, Section old) {
        Map<Slot, Value> first = new HashMap<>();
        collect(old, list, first);
        return withUnits(section, list, first);
    }

    /** The same for a whole new item. */
    static Section inItem(Section item, Section old) {
        return withUnits(item, firstValues(List.of(old)));
    }

    private static Map<Slot, Value> firstValues(List<Section> sections) {
        Map<Slot, Value> first = new HashMap<>();
        sections.forEach(section -> section.place().keys().forEach(key -> collect(section, key, first)));
        return first;
    }

    private static void collect(Section section, Key key, Map<Slot, Value> first) {
        Value value = section.get(key) == null ? null : section.withUnit(key);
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
        return Place.listedUnder(key) != null
                ? section.withEach(key, item -> withUnits(item, first))
                : replacing(first.get(new Slot(section.place(), key.slot())), key, section);
    }
}
