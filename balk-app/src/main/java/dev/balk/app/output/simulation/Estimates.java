package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Breakdown;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Json;
import dev.balk.model.Game;
import dev.balk.simulation.ClassEstimates;
import dev.balk.simulation.QueueEstimates;
import dev.balk.simulation.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The estimate of each measure, under the keys that the solver's measures have. */
final class Estimates {
    private Estimates() {}

    static Optional<Estimate> of(QueueEstimates simulation, Measure measure) {
        return switch (measure) {
            case THROUGHPUT -> Optional.of(simulation.throughput());
            case BALK_FRACTION -> Optional.of(simulation.balkFraction());
            case MEAN_IN_SYSTEM -> Optional.of(simulation.meanInSystem());
            case MEAN_TIME -> simulation.meanTime();
            case BUSY_FRACTION -> Optional.of(simulation.busyFraction());
            case SWITCH_RATE -> Optional.of(simulation.switchRate());
            case CUSTOMER_SURPLUS -> longRun(simulation).map(Simulation::customerSurplus);
            case REVENUE -> Optional.of(simulation.revenue());
            case OPERATING_COST -> Optional.of(simulation.operatingCost());
            case PROFIT -> Optional.of(simulation.profit());
            case WELFARE -> longRun(simulation).map(Simulation::welfare);
            case ABANDON_FRACTION -> Optional.of(simulation.abandonFraction());
            case MEAN_STOCK -> Optional.of(simulation.meanStock());
            case MEAN_WAIT -> simulation.meanWait();
            case WAIT_PROBABILITY -> simulation.waitProbability();
            case SERVICE_LEVEL -> simulation.serviceLevel();
            case OCCUPANCY -> simulation.occupancy();
            case MEAN_SERVERS -> Optional.of(simulation.meanServers());
        };
    }

    private static Optional<Simulation> longRun(QueueEstimates found) {
        return found instanceof Simulation steady ? Optional.of(steady) : Optional.empty();
    }

    /** It is empty unless the measure is {@linkplain Measure#OF_A_CLASS one of a class}. */
    static Optional<Estimate> of(ClassEstimates own, Measure measure) {
        return switch (measure) {
            case THROUGHPUT -> Optional.of(own.throughput());
            case BALK_FRACTION -> Optional.of(own.balkFraction());
            case ABANDON_FRACTION -> Optional.of(own.abandonFraction());
            case MEAN_IN_SYSTEM -> Optional.of(own.meanInSystem());
            case MEAN_TIME -> own.meanTime();
            case CUSTOMER_SURPLUS -> Optional.of(own.customerSurplus());
            case REVENUE -> Optional.of(own.revenue());
            case MEAN_WAIT -> own.meanWait();
            case WAIT_PROBABILITY -> own.waitProbability();
            case SERVICE_LEVEL -> own.serviceLevel();
            default -> Optional.empty();
        };
    }

    /** The members of the JSON object {@code measures}. */
    static void json(Json json, AboutModel about, Simulation run) {
        Game game = about.game();
        for (Measure measure : Measure.asked(about)) {
            json.estimate(measure.key(), of(run, measure));
        }
        shares(json, run);
        if (!game.classes().isEmpty()) {
            json.objects(Breakdown.BY_CUSTOMERS, run.byCustomers(), own -> {
                json.put("name", own.name());
                ofAClass(about).forEach(measure -> json.estimate(measure.key(), of(own, measure)));
            });
        }
        List<Simulation> beliefs = run.byBelief();
        if (!beliefs.isEmpty()) {
            json.objects(
                    Breakdown.BY_BELIEF,
                    IntStream.range(0, beliefs.size()).boxed().toList(),
                    i -> {
                        json.put("belief", i + 1).put("chance", game.chances().get(i));
                        json(json, about.under(game.versions().get(i)), beliefs.get(i));
                    });
        }
    }

    static void shares(Json json, QueueEstimates run) {
        json.objects(Measure.LEVEL_SHARE, run.levelShare(), each -> json.interval(Optional.of(each)));
        json.objects(Measure.MODE_SHARE, run.modeShare(), each -> json.interval(Optional.of(each)));
    }

    private static List<Measure> ofAClass(AboutModel about) {
        return Measure.asked(about).stream()
                .filter(Measure.OF_A_CLASS::contains)
                .toList();
    }

    /** Hands over the estimates for each class and belief, with names such as {@code byCustomers.1.throughput}. */
    static void ofGroups(AboutModel about, Simulation run, BiConsumer<String, Optional<Estimate>> rows) {
        List<ClassEstimates> classes = run.byCustomers();
        for (int i = 0; i < classes.size(); i++) {
            for (Measure measure : ofAClass(about)) {
                rows.accept(Breakdown.column(Breakdown.BY_CUSTOMERS, i) + measure.key(), of(classes.get(i), measure));
            }
        }
        List<Simulation> beliefs = run.byBelief();
        for (int i = 0; i < beliefs.size(); i++) {
            for (Measure measure : Measure.forGame(about)) {
                rows.accept(Breakdown.column(Breakdown.BY_BELIEF, i) + measure.key(), of(beliefs.get(i), measure));
            }
        }
    }
}
