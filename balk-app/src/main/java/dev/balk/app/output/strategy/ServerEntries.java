package dev.balk.app.output.strategy;

import dev.balk.equilibrium.Prospect;
import dev.balk.model.Situation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes the {@code strategy} list of a game that is not plain. It has an entry for each situation of each class. */
final class ServerEntries {
    private ServerEntries() {}

    static Map<String, Object> members(Situation seen) {
        Map<String, Object> members = new LinkedHashMap<>();
        seen.customers().ifPresent(name -> members.put("customers", name));
        seen.belief().ifPresent(belief -> members.put("belief", belief));
        seen.mode().ifPresent(mode -> members.put("mode", mode));
        seen.level().ifPresent(level -> members.put("level", level));
        seen.starting().ifPresent(starting -> members.put("starting", starting));
        return members;
    }

    static List<Map<String, Object>> write(List<Prospect> prospects, Function<Situation, Sight> sights) {
        Map<Situation, TreeMap<Integer, Double>> lists = new LinkedHashMap<>();
        prospects.forEach(each -> lists.computeIfAbsent(each.signal().situation(), state -> new TreeMap<>())
                .put(each.signal().index(), each.join().doubleValue()));
        List<Map<String, Object>> entries = new ArrayList<>();
        lists.forEach((state, list) -> {
            Sight sight = sights.apply(state);
            Map<String, Object> entry = members(state);
            entry.put(
                    "join",
                    IntStream.range(0, sight.count() ? length(list) : sight.places())
                            .mapToObj(place -> Optional.ofNullable(list.get(place)))
                            .toList());
            if (sight.count()) {
                new Conduct(list).threshold(sight.stock()).ifPresent(count -> entry.put("threshold", count));
            }
            entries.add(entry);
        });
        return entries;
    }

    /** A list ends with the first of the zeros that go on for ever. */
    private static int length(NavigableMap<Integer, Double> list) {
        int lastJoin = list.descendingMap().entrySet().stream()
                .filter(place -> place.getValue() > 0)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(-1);
        return Optional.ofNullable(list.higherKey(lastJoin)).orElse(lastJoin) + 1;
    }
}
