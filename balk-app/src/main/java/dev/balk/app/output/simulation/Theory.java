package dev.balk.app.output.simulation;

import dev.balk.InputException;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.equilibrium.CheckReport;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** The solver's answer, with exponential work and delays, to set beside a simulation of a game that is not plain. */
public record Theory(Measures measures, Map<Signal, Prospect> prospects) {
    /** It is empty for a plain game, and for one that the simulator takes and the solver does not. */
    public static Optional<Theory> of(Solver solver, Game game, Strategy strategy) {
        if (game.isPlain()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Theory(
                    Measures.of(game, strategy),
                    solver.prospects(game, strategy).stream()
                            .collect(Collectors.toMap(Prospect::signal, Function.identity()))));
        } catch (InputException refused) {
            return Optional.empty();
        }
    }

    /** The expected stay on a signal, or NaN if the solver does not list it. */
    double stay(Signal signal) {
        Prospect prospect = prospects.get(signal);
        return prospect == null ? Double.NaN : prospect.stay();
    }

    /** The waits at the percentiles of a check; empty if there are none, or they are past a limit. */
    Optional<List<Double>> waits(AboutModel about) {
        List<Double> waits = CheckReport.PERCENTILES.stream()
                .map(percent -> about.withinLimits(
                        "waitPercentiles", () -> measures.waitQuantile(BigFraction.of(percent, 100))))
                .takeWhile(wait -> !wait.isNaN())
                .toList();
        return waits.size() < CheckReport.PERCENTILES.size() ? Optional.empty() : Optional.of(waits);
    }
}
