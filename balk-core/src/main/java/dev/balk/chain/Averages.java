package dev.balk.chain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The long-run averages under one strategy, as {@code Measures} documents them. The lists are worked out when asked for.
 *
 * @param levelCost what the levels, their capacity and the modes cost in a unit of time
 * @param tailRatio that of the geometric part of an endless queue
 * @param breakdown empty if the customers are plain
 */
public record Averages(
        double throughput,
        double joinRate,
        double abandonFraction,
        double meanStock,
        List<Double> modeShare,
        double balkFraction,
        double meanInSystem,
        OptionalDouble meanTime,
        double busyFraction,
        double switchRate,
        double levelCost,
        Staffing staffing,
        Supplier<List<Double>> levelShare,
        Supplier<CountLaw> stationary,
        OptionalDouble tailRatio,
        Optional<Breakdown> breakdown) {
    /** The shares of the counts up to some count, and of all the rest together. */
    public record CountLaw(List<Double> shares, double rest) {}
}
