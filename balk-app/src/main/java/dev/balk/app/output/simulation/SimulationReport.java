package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Breakdown;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.CheckReport;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.model.Strategy;
import dev.balk.simulation.Placement;
import dev.balk.simulation.SignalEstimates;
import dev.balk.simulation.Simulation;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What a simulation found, and what happened to the customers who were placed, if any were. */
public record SimulationReport(
        AboutModel about,
        Strategy strategy,
        RunSettings settings,
        Simulation simulation,
        @Nullable Placement placement,
        Optional<Theory> theory)
        implements Report {

    /** Why the intervals cannot be trusted, and the remedy. */
    public Optional<String> warning() {
        if (!simulation.tooShort()) {
            return Optional.empty();
        }
        String remedy = !simulation.canBeLongEnough()
                ? "No run within the limit is long enough, as when "
                        + (about.game().isPlain()
                                ? "a queue has two far-apart modes and seldom passes between them. For exponential work,"
                                : "a rare move of the queue or the server has a lasting effect. For exponential work and delays,")
                        + " 'balk check' gives the exact values."
                : "Try --customers " + RunSettings.roundedUp(simulation.customersNeeded()) + ".";
        return Optional.of("this run is too short for the queue to mix, so its intervals may miss. " + remedy);
    }

    /** The waits at the percentiles of a check. The list is empty if there are none. */
    List<Estimate> waits() {
        return CheckReport.PERCENTILES.stream()
                .flatMap(percent -> simulation.waitQuantile(BigFraction.of(percent, 100)).stream())
                .toList();
    }

    @Override
    public void text(PrintWriter out) {
        new SimulationText(this).write(out);
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.put("seed", simulation.seed())
                .put("customers", simulation.customers())
                .put("replications", simulation.replications())
                .put("warmUp", simulation.warmUp())
                .put("tooShort", simulation.tooShort())
                .put("customersNeeded", Math.ceil(simulation.customersNeeded()));
        settings.json(json);
        json.put(
                        "stranded",
                        simulation
                                .meanTime()
                                .filter(SimulationReport::isEndless)
                                .isPresent())
                .object("measures", simulation, run -> Estimates.json(json, about, run));
        percentiles(json, "waitPercentiles", waits(), (name, wait) -> json.estimate(name, Optional.of(wait)));
        if (!simulation.delays().isEmpty()) {
            json.objects("delays", simulation.delays(), json::interval);
        }
        if (about.view() instanceof ServerView view) {
            json.object(
                    "theory",
                    theory.orElse(null),
                    exact -> Breakdown.members(about, exact.measures()).forEach(json::put));
            percentiles(
                    json,
                    "theoryWaitPercentiles",
                    theory.flatMap(exact -> exact.waits(about)).orElse(List.of()),
                    json::put);
            json.objects("signals", simulation.bySignal(), each -> {
                view.members(each.signal()).forEach(json::put);
                json.put("timed", each.customers())
                        .estimate("stay", Optional.of(each.stay()))
                        .estimate("served", Optional.of(each.served()))
                        .estimate("gain", Optional.of(each.gain()))
                        .put("theoryStay", theory.map(exact -> exact.stay(each.signal())));
            });
        }
        if (placement != null) {
            json.put("seen", placement.seen())
                    .put("placed", placement.customers())
                    .estimate("delay", Optional.of(placement.delay()))
                    .put("joiningPays", pays(placement));
            placement.className().ifPresent(name -> json.put("placedClass", name));
            if (!placement.statesFound().isEmpty()) {
                json.put("placedStates", placement.statesFound())
                        .put("placedStranded", isEndless(placement.delay()))
                        .estimate("served", Optional.of(placement.served()))
                        .estimate("gain", Optional.of(placement.gain()));
            }
        }
    }

    private static <T> void percentiles(Json json, String name, List<T> values, BiConsumer<String, T> member) {
        json.object(
                name,
                values.isEmpty() ? null : values,
                all -> IntStream.range(0, all.size())
                        .forEach(i -> member.accept("p" + CheckReport.PERCENTILES.get(i), all.get(i))));
    }

    static boolean isEndless(Estimate stay) {
        return Double.isInfinite(stay.mean());
    }

    static boolean hasNoReward(Placement placement) {
        return placement.gain().mean() == Double.POSITIVE_INFINITY;
    }

    private static Optional<Boolean> pays(Placement placement) {
        return placement.advice() == Placement.Advice.TOO_CLOSE || hasNoReward(placement)
                ? Optional.empty()
                : Optional.of(placement.advice() == Placement.Advice.PAYS);
    }

    /** A row for each estimate. */
    @Override
    public void csv(Csv csv) {
        csv.row("measure", "mean", "low", "high", "seed", "tooShort", "joiningPays");
        for (Measure measure : Measure.forGame(about)) {
            row(csv, measure.key(), Estimates.of(simulation, measure), Optional.empty());
        }
        rows(
                csv,
                Measure.LEVEL_SHARE,
                simulation.levelShare().stream().map(Optional::of).toList());
        rows(
                csv,
                Measure.MODE_SHARE,
                simulation.modeShare().stream().map(Optional::of).toList());
        List<Estimate> waits = waits();
        for (int i = 0; i < waits.size(); i++) {
            row(csv, "waitP" + CheckReport.PERCENTILES.get(i), Optional.of(waits.get(i)), Optional.empty());
        }
        Estimates.ofGroups(about, simulation, (key, value) -> row(csv, key, value, Optional.empty()));
        rows(csv, "delays", simulation.delays());
        if (about.view() instanceof ServerView view) {
            for (SignalEstimates each : simulation.bySignal()) {
                String signal = view.members(each.signal()).entrySet().stream()
                        .map(member -> member.getKey() + "=" + member.getValue())
                        .collect(Collectors.joining(";", "[", "]"));
                row(csv, "stay" + signal, Optional.of(each.stay()), Optional.empty());
                row(csv, "gain" + signal, Optional.of(each.gain()), Optional.empty());
            }
        }
        if (placement != null) {
            row(csv, "delay", Optional.of(placement.delay()), pays(placement));
            if (!placement.statesFound().isEmpty()) {
                row(csv, "served", Optional.of(placement.served()), Optional.empty());
                row(csv, "gain", Optional.of(placement.gain()), pays(placement));
            }
        }
    }

    private void rows(Csv csv, String key, List<Optional<Estimate>> values) {
        for (int i = 0; i < values.size(); i++) {
            row(csv, key + "." + (i + 1), values.get(i), Optional.empty());
        }
    }

    private void row(Csv csv, String key, Optional<Estimate> value, Optional<Boolean> pays) {
        csv.row(
                key,
                value.map(Estimate::mean),
                value.map(Estimate::low),
                value.map(Estimate::high),
                simulation.seed(),
                simulation.tooShort(),
                pays);
    }
}
