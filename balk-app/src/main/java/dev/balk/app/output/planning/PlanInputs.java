package dev.balk.app.output.planning;

import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.format.Csv;
import dev.balk.model.Level;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first columns of a plan's CSV, which are a table of periods with the chosen values, as {@code --periods} reads one. */
final class PlanInputs {
    private static final String SERVERS = "service.1.servers";
    private static final Set<String> SPEED = Set.of("service.1.rate", "service.1.serviceTime");

    private PlanInputs() {}

    /** Each column's name, and its cell in a period. */
    static Map<String, Function<PeriodResult, Object>> columns(PlanReport report) {
        Map<String, Function<PeriodResult, Object>> varied = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (int i = 0; i < report.timetable().axes().size(); i++) {
            int key = i;
            ModelGrid grid = report.timetable().grid().orElseThrow();
            varied.put(grid.label(key), period -> period.planned().values().get(key));
            written.add(grid.field(key).path());
        }
        Map<String, Function<PeriodResult, Object>> columns = new LinkedHashMap<>();
        columns.put("day", period -> period.slot().day().map(Csv::text));
        columns.put("from", period -> period.slot().from());
        columns.put("to", period -> period.slot().to());
        if (written.add("arrivalRate")) {
            columns.put(
                    "arrivalRate (per h)",
                    period -> period.slot().hasDemand()
                            ? period.game().arrivalRate().multiply(3_600).divide(seconds(period))
                            : BigFraction.ZERO);
        }
        if (SPEED.stream().noneMatch(written::contains)
                && report.periods().stream().allMatch(period -> first(period).servers() > 0)) {
            columns.put(
                    "serviceTime (s)",
                    period -> seconds(period).divide(first(period).rate()));
            written.addAll(SPEED);
        }
        if (written.add(SERVERS)) {
            columns.put(SERVERS, period -> first(period).servers());
        }
        columns.putAll(varied);
        report.periods().stream()
                .flatMap(period -> period.slot().ownFields().stream())
                .map(Field::path)
                .filter(written::add)
                .forEach(path -> columns.put(path, period -> own(period, path)));
        return columns;
    }

    private static Level first(PeriodResult period) {
        return period.game().service().levels().orElseThrow().get(0);
    }

    /** Those in the model's unit of time. */
    private static BigFraction seconds(PeriodResult period) {
        return BigFraction.of(period.slot().seconds()).divide(period.slot().length());
    }

    // A blank cell keeps the model's value.
    private static String own(PeriodResult period, String path) {
        return period.slot().ownFields().stream()
                .filter(field -> field.path().equals(path))
                .map(field -> field.amount().isPresent() ? field.text() : Csv.text(field.text()))
                .findFirst()
                .orElse("");
    }
}
