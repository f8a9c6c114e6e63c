package dev.balk.app.output.strategy;

import dev.balk.app.input.Value;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The {@code strategy} list of a game that is not plain, written and read. It has an entry for each state that is seen. */
final class ServerEntries {
    private final Sight sight;
    private final List<Level> levels;
    private final List<String> modes;

    ServerEntries(Game game, Sight sight) {
        this.sight = sight;
        levels = game.service().levels().orElseThrow();
        modes = game.modes().stream().map(Mode::shownAs).distinct().toList();
    }

    /** What customers might see of the server, by mode and then by level. Some of it may never come about. */
    List<Situation> states() {
        if (!sight.server()) {
            return List.of(Situation.ANY);
        }
        List<Situation> states = new ArrayList<>();
        for (Situation mode : modes.isEmpty()
                ? List.of(Situation.ANY)
                : modes.stream().map(Situation.ANY::withMode).toList()) {
            for (int level = 1; level <= levels.size(); level++) {
                Situation state = mode.withLevel(level);
                states.add(sight.count() ? state.withStarting(false) : state);
                if (sight.count()
                        && level < levels.size()
                        && !levels.get(level).startup().orElse(BigFraction.ZERO).isZero()) {
                    states.add(state.withStarting(true));
                }
            }
        }
        return states;
    }

    static Map<String, Object> members(Situation state) {
        Map<String, Object> members = new LinkedHashMap<>();
        state.mode().ifPresent(mode -> members.put("mode", mode));
        state.level().ifPresent(level -> members.put("level", level));
        state.starting().ifPresent(starting -> members.put("starting", starting));
        return members;
    }

    List<Map<String, Object>> write(List<Prospect> prospects) {
        Map<Situation, TreeMap<Integer, Double>> lists = new LinkedHashMap<>();
        prospects.forEach(each -> lists.computeIfAbsent(each.signal().situation(), state -> new TreeMap<>())
                .put(each.signal().index(), each.join().doubleValue()));
        List<Map<String, Object>> entries = new ArrayList<>();
        lists.forEach((state, list) -> {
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

    /** An entry holds in every state that has its keys, unless one with more keys does. What is met must not be left open. */
    Strategy read(List<StrategyEntry> entries, Function<Strategy, List<Prospect>> prospects) {
        Map<Situation, StrategyEntry> given = new LinkedHashMap<>();
        for (StrategyEntry entry : entries) {
            if (given.put(state(entry), entry) != null) {
                throw entry.origin().refuse("an earlier entry has the same state of the server. Keep one.");
            }
        }
        Map<StrategyEntry, Strategy> parsed = new LinkedHashMap<>();
        entries.forEach(entry -> parsed.put(entry, list(entry)));
        Map<Situation, StrategyEntry> holding = new LinkedHashMap<>();
        Map<Situation, Strategy> lists = new LinkedHashMap<>();
        Strategy nobody = StrategyEntry.padded(List.of(), sight.count() ? 0 : sight.places());
        for (Situation state : states()) {
            Optional<StrategyEntry> entry = closest(state, given);
            entry.ifPresent(found -> holding.put(state, found));
            lists.put(state, entry.map(parsed::get).orElse(nobody));
        }
        Strategy strategy = sight.server() ? Strategy.bySituation(lists) : lists.getOrDefault(Situation.ANY, nobody);
        for (Prospect each : prospects.apply(strategy)) {
            if (each.met()) {
                Situation state = each.signal().situation();
                Optional.ofNullable(holding.get(state))
                        .orElseThrow(() -> entries.get(0)
                                .origin()
                                .at(0)
                                .refuse("customers do arrive " + StateWords.clause(state)
                                        + ", and no entry says what they do then. Add one."))
                        .requireGiven(each.signal().index());
            }
        }
        return strategy;
    }

    private static Optional<StrategyEntry> closest(Situation state, Map<Situation, StrategyEntry> given) {
        List<Situation> holding = given.keySet().stream()
                .filter(part -> StateWords.covers(part, state))
                .toList();
        Optional<StrategyEntry> closest = holding.stream()
                .filter(part -> holding.stream().allMatch(wider -> StateWords.covers(wider, part)))
                .findFirst()
                .map(given::get);
        if (closest.isEmpty() && !holding.isEmpty()) {
            throw Optional.ofNullable(given.get(holding.get(holding.size() - 1)))
                    .orElseThrow()
                    .origin()
                    .refuse("this entry and an earlier one both hold " + StateWords.clause(state)
                            + ". Add an entry for that state.");
        }
        return closest;
    }

    private Strategy list(StrategyEntry entry) {
        if (sight.count()) {
            return entry.byCount(sight.stock());
        }
        List<Value> join = entry.join();
        if (join == null || join.size() > sight.places() || entry.threshold() != null) {
            throw entry.origin()
                    .refuse("customers in this model do not see the count. Give join with "
                            + (sight.places() == 1
                                    ? "one probability"
                                    : sight.places() + " probabilities, one for each range that they are told of")
                            + ", and no threshold.");
        }
        return StrategyEntry.padded(join, sight.places());
    }

    private Situation state(StrategyEntry entry) {
        Situation state = Situation.ANY;
        Value mode = seen(entry.mode(), sight.server(), "the mode");
        if (mode != null) {
            if (!modes.contains(mode.text())) {
                throw mode.refuse(
                        modes.isEmpty()
                                ? "the model has no modes. Remove it."
                                : "no mode is shown under that name. Customers see "
                                        + Words.list(modes.stream()
                                                .map(Words::quoted)
                                                .toList()) + ".");
            }
            state = state.withMode(mode.text());
        }
        Value level = seen(entry.level(), sight.server(), "the level");
        if (level != null) {
            state = state.withLevel(LevelEntries.number(level, levels.size()));
        }
        Value starting = seen(entry.starting(), sight.server() && sight.count(), "whether a level is starting");
        if (starting != null) {
            String word = starting.text().toLowerCase(Locale.ROOT);
            if (!word.equals("true") && !word.equals("false")) {
                throw starting.refuse("it says whether the next level is starting. Give true or false.");
            }
            state = state.withStarting(word.equals("true"));
        }
        return state;
    }

    private static @Nullable Value seen(@Nullable Value value, boolean shown, String what) {
        if (value != null && !shown) {
            throw value.refuse(
                    "customers in this model do not see " + what + ". Remove it, or add --set information=full.");
        }
        return value;
    }
}
