package dev.balk.app.output.simulation;

import dev.balk.app.output.format.Csv;
import dev.balk.model.Game;
import dev.balk.simulation.Visit;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes simulated visits as CSV. */
public final class VisitLog {
    private VisitLog() {}

    /** Writes the header, and a row for each visit that the source hands over. A column that the game cannot fill is left out. */
    public static void write(PrintWriter out, Game game, Consumer<Consumer<Visit>> source) {
        Map<String, Function<Visit, Object>> columns = new LinkedHashMap<>();
        columns.put("arrival", visit -> time(visit.arrival()));
        columns.put("start", visit -> time(visit.start()));
        columns.put("departure", visit -> time(visit.departure()));
        columns.put("balked", Visit::balked);
        columns.put("seen", Visit::seen);
        if (!game.isPlain()) {
            columns.put("outcome", Visit::outcome);
            columns.put("eviction", visit -> time(visit.eviction()));
        }
        if (game.versions().stream().anyMatch(version -> version.abandonAfter().isPresent())) {
            columns.put("abandonment", visit -> time(visit.abandonment()));
        }
        if (!game.classes().isEmpty()) {
            columns.put("class", visit -> Csv.text(visit.className().orElseThrow()));
        }
        if (game.hasSpread()) {
            columns.put("reward", Visit::reward);
        }
        if (!game.beliefs().isEmpty()) {
            columns.put("belief", visit -> visit.belief().orElseThrow());
        }
        List<Function<Visit, Object>> cells = List.copyOf(columns.values());
        Csv.write(out, csv -> {
            csv.row(columns.keySet().toArray());
            source.accept(visit -> {
                Object[] row = new Object[cells.size()];
                Arrays.setAll(row, i -> cells.get(i).apply(visit));
                csv.row(row);
            });
        });
    }

    private static String time(OptionalDouble time) {
        return time.isPresent() ? time(time.getAsDouble()) : "";
    }

    // All the digits keep close events in order, and no exponent keeps a column in one form.
    private static String time(double time) {
        String text = Double.toString(time);
        return text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
    }
}
