package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.input.periods.Slot;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.DayPart;
import dev.balk.planning.Plan;
import dev.balk.simulation.DaySimulation;
import dev.balk.simulation.QueueEstimates;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a simulation of a day found in each period, beside what the planner computes. */
public record DayReport(
        AboutModel about,
        List<Slot> slots,
        List<DayPart> periods,
        List<String> notes,
        RunSettings settings,
        DaySimulation simulation,
        Optional<Plan> theory)
        implements Report {
    /** A period, or all of them. Without demand, it has no measures of those who arrive. */
    record Stretch(AboutModel about, Optional<Slot> slot, QueueEstimates found, Optional<QueueMeasures> computed) {
        private boolean lacks(Measure measure) {
            return PlanReport.OF_ARRIVALS.contains(measure)
                    && slot.filter(own -> !own.hasDemand()).isPresent();
        }

        Optional<Estimate> estimate(Measure measure) {
            return lacks(measure) ? Optional.empty() : Estimates.of(found, measure);
        }

        /** The computed value, or NaN. */
        double exact(Measure measure) {
            double value = lacks(measure)
                    ? Double.NaN
                    : computed.map(each -> measure.of(each, about)).orElse(Double.NaN);
            return PlanReport.withoutTrace(value);
        }
    }

    /** The days in one pass through these periods: 7 for a week. */
    public static int daysIn(List<Slot> slots) {
        return 1
                + (int) IntStream.range(1, slots.size())
                        .filter(i -> !slots.get(i).day().equals(slots.get(i - 1).day()))
                        .count();
    }

    long days() {
        return simulation.days() * daysIn(slots);
    }

    long warmUp() {
        return simulation.warmUp() * daysIn(slots);
    }

    private double daysNeeded() {
        return simulation.daysNeeded() * daysIn(slots);
    }

    /** Why the intervals cannot be trusted, and the remedy. */
    public Optional<String> warning() {
        return simulation.tooShort()
                ? Optional.of("this run is too short, so its intervals may miss. Try --days "
                        + RunSettings.roundedUp(daysNeeded()) + ".")
                : Optional.empty();
    }

    Stretch total() {
        return new Stretch(about, Optional.empty(), simulation.total(), theory.map(Plan::total));
    }

    List<Stretch> stretches() {
        return IntStream.range(0, slots.size())
                .mapToObj(i -> new Stretch(
                        about,
                        Optional.of(slots.get(i)),
                        simulation.periods().get(i),
                        theory.map(plan -> plan.periods().get(i).measures())))
                .toList();
    }

    private List<Measure> measures() {
        return Measure.asked(about).stream().filter(Measure::ofAnyQueue).toList();
    }

    @Override
    public void text(PrintWriter out) {
        new DayText(this).write(out);
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.put("seed", simulation.seed())
                .put("days", days())
                .put("customers", simulation.customers())
                .put("replications", simulation.replications())
                .put("warmUpDays", warmUp())
                .put("tooShort", simulation.tooShort())
                .put("daysNeeded", daysNeeded());
        settings.json(json);
        json.object("total", total(), total -> members(json, total))
                .objects("periods", stretches(), period -> members(json, period))
                .put("notes", notes);
    }

    private void members(Json json, Stretch stretch) {
        stretch.slot().ifPresent(slot -> {
            slot.day().ifPresent(day -> json.put("day", day));
            json.put("from", slot.from()).put("to", slot.to());
        });
        json.put(
                "stranded",
                stretch.found().meanTime().filter(SimulationReport::isEndless).isPresent());
        json.object("measures", stretch.found(), found -> {
            measures().forEach(measure -> json.estimate(measure.key(), stretch.estimate(measure)));
            Estimates.shares(json, found);
        });
        json.put("theory", stretch.computed().map(computed -> {
            Map<String, Object> members = Measure.members(computed, about);
            measures().forEach(measure -> members.put(measure.key(), stretch.exact(measure)));
            return members;
        }));
    }

    /** A row for each estimate. Those of the whole day come last, and have no times. */
    @Override
    public void csv(Csv csv) {
        csv.row("day", "from", "to", "measure", "mean", "low", "high", "theory", "seed", "tooShort");
        List<Stretch> all = new ArrayList<>(stretches());
        all.add(total());
        for (Stretch stretch : all) {
            measures()
                    .forEach(measure ->
                            row(csv, stretch, measure.key(), stretch.estimate(measure), stretch.exact(measure)));
            rows(
                    csv,
                    stretch,
                    Measure.LEVEL_SHARE,
                    stretch.found().levelShare(),
                    stretch.computed().map(QueueMeasures::levelShare));
            rows(
                    csv,
                    stretch,
                    Measure.MODE_SHARE,
                    stretch.found().modeShare(),
                    stretch.computed().map(QueueMeasures::modeShare));
        }
    }

    private void rows(Csv csv, Stretch stretch, String key, List<Estimate> shares, Optional<List<Double>> exact) {
        for (int i = 0; i < shares.size(); i++) {
            row(csv, stretch, key + "." + (i + 1), Optional.of(shares.get(i)), EstimateTable.at(exact, i));
        }
    }

    private void row(Csv csv, Stretch stretch, String key, Optional<Estimate> value, double exact) {
        csv.row(
                stretch.slot().flatMap(Slot::day).map(Csv::text),
                stretch.slot().map(Slot::from),
                stretch.slot().map(Slot::to),
                key,
                value.map(Estimate::mean),
                value.map(Estimate::low),
                value.map(Estimate::high),
                exact,
                simulation.seed(),
                simulation.tooShort());
    }
}
