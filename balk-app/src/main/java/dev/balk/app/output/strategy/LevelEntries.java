package dev.balk.app.output.strategy;

import dev.balk.app.input.Quantity;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** The {@code strategy} list of customers who are told the level: an entry for each, with one probability. */
final class LevelEntries {
    private static final String FORM = "Write each entry like {\"level\": 1, \"join\": [0.5]}.";

    private LevelEntries() {}

    static List<Map<String, Object>> of(Strategy strategy, int levels) {
        List<Map<String, Object>> entries = new ArrayList<>();
        for (int level = 1; level <= levels; level++) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("level", level);
            entry.put("join", List.of(strategy.probability(level - 1)));
            entries.add(entry);
        }
        return entries;
    }

    static int number(Value given, int most, String things) {
        BigFraction number = Quantity.number(given);
        if (!number.equals(BigFraction.of(number.intValue())) || number.signum() <= 0 || number.intValue() > most) {
            throw given.refuse("the model's " + things + " run from 1 to " + most + ". Give one of them.");
        }
        return number.intValue();
    }

    static Strategy read(List<StrategyEntry> entries, int levels) {
        Map<Integer, Value> joins = new TreeMap<>();
        for (StrategyEntry entry : entries) {
            entry.requireNoState();
            Value level = entry.level();
            List<Value> join = entry.join();
            if (level == null || join == null || join.size() != 1 || entry.threshold() != null) {
                throw entry.origin().refuse("an entry needs a level and one probability of joining there. " + FORM);
            }
            if (joins.put(number(level, levels, "levels"), join.get(0)) != null) {
                throw level.refuse("that level has an entry already. Keep one.");
            }
        }
        for (int level = 1; level <= levels; level++) {
            if (!joins.containsKey(level)) {
                throw entries.get(0).origin().at(0).refuse("level " + level + " has no entry. Add one. " + FORM);
            }
        }
        return StrategyEntry.strategy(List.copyOf(joins.values()), levels);
    }
}
