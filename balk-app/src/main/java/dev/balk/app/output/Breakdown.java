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
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The measures of each class and under each belief, for programs. */
public final class Breakdown {
    public static final String BY_CUSTOMERS = "byCustomers";
    public static final String BY_BELIEF = "byBelief";

    private Breakdown() {}

    /** All of the JSON object {@code measures}: the totals, and the lists for the classes and beliefs that a game has. */
    public static Map<String, Object> members(AboutModel about, Measures measures) {
        Game game = about.game();
        Map<String, Object> members = Measure.members(measures, about);
        if (!game.classes().isEmpty()) {
            members.put(
                    BY_CUSTOMERS,
                    measures.byCustomers().stream()
                            .map(each -> members(about, each))
                            .toList());
        }
        List<Measures> each = measures.byBelief();
        List<BigFraction> chances = game.chances();
        List<Map<String, Object>> beliefs = new ArrayList<>();
        for (int i = 0; i < each.size(); i++) {
            Map<String, Object> belief = new LinkedHashMap<>();
            belief.put("belief", i + 1);
            belief.put("chance", chances.get(i));
            belief.putAll(members(about.under(game.beliefs().get(i).version()), each.get(i)));
            beliefs.add(belief);
        }
        if (!beliefs.isEmpty()) {
            members.put(BY_BELIEF, beliefs);
        }
        return members;
    }

    private static Map<String, Object> members(AboutModel about, ClassMeasures measures) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("name", measures.name());
        Measure.asked(about).stream()
                .filter(Measure.OF_A_CLASS::contains)
                .forEach(measure -> members.put(measure.key(), measure.of(measures, about)));
        return members;
    }

    /** The CSV columns for the classes and beliefs, such as {@code byCustomers.1.throughput}. */
    public static List<String> columns(Game game) {
        return columns(game, List.of("name"), List.of("chance"), measure -> !measure.isOfStaffing());
    }

    /** The last columns of every table: the waits and the servers, in total and then of each class and under each belief. */
    public static List<String> staffingColumns(AboutModel about) {
        List<Measure> last =
                Measure.asked(about).stream().filter(Measure::isOfStaffing).toList();
        List<String> columns = new ArrayList<>(last.stream().map(Measure::key).toList());
        columns.addAll(columns(about.game(), List.of(), List.of(), last::contains));
        return columns;
    }

    private static List<String> columns(
            Game game, List<String> ofClass, List<String> ofBelief, Predicate<Measure> wanted) {
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < game.classes().size(); i++) {
            String entry = column(BY_CUSTOMERS, i);
            ofClass.forEach(key -> columns.add(entry + key));
            Measure.OF_A_CLASS.stream().filter(wanted).forEach(measure -> columns.add(entry + measure.key()));
        }
        for (int i = 0; i < game.beliefs().size(); i++) {
            String entry = column(BY_BELIEF, i);
            ofBelief.forEach(key -> columns.add(entry + key));
            Stream.of(Measure.values()).filter(wanted).forEach(measure -> columns.add(entry + measure.key()));
        }
        return columns;
    }

    /** The totals and the values of those columns, for {@link Csv#under}; none without measures. */
    public static Map<String, Object> cells(AboutModel about, @Nullable Measures measures) {
        Map<String, Object> cells = measures == null ? new HashMap<>() : members(about, measures);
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
