package dev.balk.app.output;

import dev.balk.app.output.format.Csv;
import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The measures of each class and under each belief, for programs. */
public final class Breakdown {
    public static final String BY_CUSTOMERS = "byCustomers";
    public static final String BY_BELIEF = "byBelief";

    private Breakdown() {}

    /** All of the JSON object {@code measures}: the totals, and the lists for the classes and beliefs that a game has. */
    public static Map<String, Object> members(Game game, Measures measures) {
        Map<String, Object> members = Measure.members(measures);
        if (!game.classes().isEmpty()) {
            members.put(
                    BY_CUSTOMERS,
                    measures.byCustomers().stream().map(Breakdown::members).toList());
        }
        List<Measures> each = measures.byBelief();
        List<BigFraction> chances = game.chances();
        List<Map<String, Object>> beliefs = new ArrayList<>();
        for (int i = 0; i < each.size(); i++) {
            Map<String, Object> belief = new LinkedHashMap<>();
            belief.put("belief", i + 1);
            belief.put("chance", chances.get(i));
            belief.putAll(members(game.beliefs().get(i).version(), each.get(i)));
            beliefs.add(belief);
        }
        if (!beliefs.isEmpty()) {
            members.put(BY_BELIEF, beliefs);
        }
        return members;
    }

    private static Map<String, Object> members(ClassMeasures measures) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("name", measures.name());
        Measure.OF_A_CLASS.forEach(measure -> members.put(measure.key(), measure.of(measures)));
        return members;
    }

    /** The CSV columns for the classes and beliefs, such as {@code byCustomers.1.throughput}. */
    public static List<String> columns(Game game) {
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < game.classes().size(); i++) {
            String entry = column(BY_CUSTOMERS, i);
            columns.add(entry + "name");
            Measure.OF_A_CLASS.forEach(measure -> columns.add(entry + measure.key()));
        }
        for (int i = 0; i < game.beliefs().size(); i++) {
            String entry = column(BY_BELIEF, i);
            columns.add(entry + "chance");
            Stream.of(Measure.values()).forEach(measure -> columns.add(entry + measure.key()));
        }
        return columns;
    }

    /** The totals and the values of those columns, for {@link Csv#under}; none without measures. */
    public static Map<String, Object> cells(Game game, @Nullable Measures measures) {
        Map<String, Object> cells = measures == null ? new HashMap<>() : members(game, measures);
        for (String list : List.of(BY_CUSTOMERS, BY_BELIEF)) {
            if (cells.remove(list) instanceof List<?> entries) {
                for (int i = 0; i < entries.size(); i++) {
                    String entry = column(list, i);
                    ((Map<?, ?>) entries.get(i))
                            .forEach((key, value) ->
                                    cells.put(entry + key, value instanceof String name ? Csv.text(name) : value));
                }
            }
        }
        return cells;
    }

    /** How the columns of one entry of a list begin. */
    public static String column(String list, int place) {
        return list + "." + (place + 1) + ".";
    }
}
