package dev.balk.app.output.planning;

import dev.balk.app.input.periods.Slot;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Axis;
import dev.balk.measures.QueueMeasures;
import dev.balk.planning.PlannedPeriod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A plan for programs. */
final class PlanFields {
    private final PlanReport report;
    private final AboutModel about;
    private final Optional<Shrinkage> shrinkage;
    private final List<String> varied;

    PlanFields(PlanReport report) {
        this.report = report;
        about = report.about();
        shrinkage = report.request().shrinkage();
        varied = report.timetable().axes().stream().map(Axis::name).toList();
    }

    void json(Json json) {
        about.json(json);
        PlanReport.Request request = report.request();
        json.put("minimize", request.goal())
                .put("assume", request.assumption())
                .put("shrinkage", shrinkage.map(Shrinkage::share))
                .put("provenCheapest", request.goal().map(goal -> report.plan().provenCheapest()));
        totals(json, report.whole());
        json.objects("days", report.whole().day().isPresent() ? report.days() : List.of(), day -> {
                    json.put("day", day.day());
                    totals(json, day);
                })
                .objects("periods", report.periods(), period -> period(json, period))
                .put("notes", report.timetable().notes());
    }

    private void totals(Json json, Stretch stretch) {
        json.put("met", stretch.unmet() == 0)
                .put("arrivals", stretch.arrivals())
                .put("serverHours", stretch.serverHours())
                .put("rosterHours", shrinkage.map(stretch::rosterHours))
                .put("cost", stretch.cost())
                .put("total", report.members(stretch.measures(), stretch.hasDemand()));
    }

    private void period(Json json, PeriodResult period) {
        Slot slot = period.slot();
        PlannedPeriod planned = period.planned();
        slot.day().ifPresent(day -> json.put("day", day));
        json.put("from", slot.from())
                .put("to", slot.to())
                .put("closes", slot.closes())
                .put("arrivals", period.arrivals())
                .put("values", values(planned.values()))
                .put(
                        "set",
                        report.timetable()
                                .grid()
                                .map(grid -> grid.assignments(planned.values()))
                                .orElse(List.of()))
                .put("servers", period.servers())
                .put("roster", roster(period))
                .put("met", period.met());
        Violations.json(json, "violations", period.violations());
        json.put("obstacle", obstacle(period))
                .put("inSystemAtStart", PlanReport.withoutTrace(planned.inSystemAtStart()))
                .put("inSystemAtEnd", PlanReport.withoutTrace(planned.inSystemAtEnd()))
                .put("strategy", strategy(period))
                .put("measures", members(planned.measures(), period))
                .put("steady", period.steady().map(steady -> members(steady, period)))
                .put("steadyMet", period.steadyMet())
                .put("steadyValues", period.steadyValues().map(this::values))
                .put("underSteadyValues", period.underSteadyValues().map(other -> members(other, period)));
    }

    // A view goes by the long run, which an overloaded period lacks. Only one in which everyone joins can be so.
    private static List<Map<String, Object>> strategy(PeriodResult period) {
        return period.game().everyoneJoins()
                ? List.of(Map.of("join", List.of(1)))
                : StrategyView.of(period.game()).entries(period.planned().strategy());
    }

    private Map<String, Object> members(QueueMeasures measures, PeriodResult period) {
        return report.members(measures, period.slot().hasDemand());
    }

    private Map<String, BigFraction> values(List<BigFraction> values) {
        Map<String, BigFraction> members = new LinkedHashMap<>();
        IntStream.range(0, values.size()).forEach(i -> members.put(varied.get(i), values.get(i)));
        return members;
    }

    private Optional<Long> roster(PeriodResult period) {
        return shrinkage.map(given -> given.roster(period.servers()));
    }

    private static Optional<String> obstacle(PeriodResult period) {
        return period.planned().obstacle().map(obstacle -> switch (obstacle) {
            case EDGE_OF_GRID -> "edgeOfGrid";
            case CARRY_OVER -> "carryOver";
            case CONFLICT -> "conflict";
            case OUT_OF_REACH -> "outOfReach";
        });
    }

    void csv(Csv csv) {
        List<String> keys = Measure.asked(about).stream()
                .filter(Measure::ofAnyQueue)
                .map(Measure::key)
                .toList();
        Map<String, Function<PeriodResult, Object>> inputs = PlanInputs.columns(report);
        List<String> columns = new ArrayList<>(inputs.keySet());
        columns.addAll(Timetable.START_OF_RESULTS);
        columns.addAll(List.of("arrivals", "servers", "roster"));
        columns.addAll(keys);
        keys.forEach(key -> columns.add("steady." + key));
        varied.forEach(key -> columns.add("steadyValues." + key));
        csv.row(columns.stream().map(Csv::text).toList());
        for (PeriodResult period : report.periods()) {
            PlannedPeriod planned = period.planned();
            List<@Nullable Object> cells = new ArrayList<>();
            inputs.values().forEach(cell -> cells.add(cell.apply(period)));
            cells.addAll(Csv.cells(
                    period.met(),
                    Violations.cell(period.violations()),
                    obstacle(period),
                    period.arrivals(),
                    period.servers(),
                    roster(period)));
            cells.addAll(Csv.under(keys, members(planned.measures(), period)));
            cells.addAll(Csv.under(
                    keys, period.steady().map(steady -> members(steady, period)).orElse(Map.of())));
            cells.addAll(period.steadyValues().orElse(List.of()));
            csv.row(Csv.pad(cells, columns.size()));
        }
    }
}
