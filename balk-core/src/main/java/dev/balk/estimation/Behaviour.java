package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.LimitException;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.estimation.numerics.SteadyQueue;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The patience that explains the observed choices, confirmed by the solver at the values that the model holds.
 *
 * @param model with a spread, one patience or none
 * @param game with one patience, under which customers follow the {@code strategy}
 * @param equilibrium whether the observed choices are an equilibrium of the model
 */
record Behaviour(
        Game model, Game game, Strategy strategy, Patience patience, Optional<Spread> spread, Answer equilibrium) {
    // Those who mix are indifferent only up to the rounding of the patience.
    private static final double ROUNDING = 1e-4;
    private static final double SAME_REPLY = 1e-4;
    private static final double SELDOM = 1e-6;
    // Past this, the solver's table for customers who give up or differ takes longer than all the rest of a fit.
    private static final int LONGEST_CHECKED = 1_000;

    static Behaviour of(SteadyModel steady, CountStatistics counts, Solver solver) {
        Demand demand = steady.demand();
        int top = counts.top();
        PatienceRange range = new PatienceRange(steady.game(), demand.arrivals(), steady.levels());
        // A full house is no sign that anybody balks if those who wait go unrecorded.
        Optional<Estimate> threshold =
                demand.threshold().filter(each -> !Diagnostics.waitingUnseen(counts, demand, steady.levels()));
        PatienceRange.Found found = threshold.map(range::at).orElseGet(() -> range.atLeast(top));
        Game game = steady.game().withReward(found.chosen());
        Strategy strategy =
                Strategy.threshold(demand.threshold().map(Estimate::mean).orElse((double) top));
        if (steady.everyoneJoins()) {
            int reach = Math.min(steady.joins().length, top + SteadyModel.FURTHEST);
            BigDecimal enough = range.enoughFor(reach).max(found.chosen());
            return new Behaviour(
                    steady.game(),
                    game.withReward(enough),
                    Strategy.threshold(reach),
                    found.patience(),
                    Optional.empty(),
                    Answer.YES);
        }
        Optional<Spread> spread = steady.spread()
                .map(likelihood -> new Spread(
                        steady.game().rewards().distribution().orElseThrow(),
                        range.withErrorInRates(likelihood.mean(), medianBalk(counts), top),
                        likelihood.cv()));
        Answer equilibrium;
        try {
            if (spread.isPresent()) {
                equilibrium =
                        SteadyModel.choices(counts).contradict(steady.joins()) ? Answer.NO : confirmed(steady, solver);
            } else if (found.patience().to().isEmpty()) {
                equilibrium = threshold.isPresent() ? Answer.NO : Answer.UNDECIDED;
            } else if (!game.isPlain() && top > LONGEST_CHECKED) {
                equilibrium = Answer.UNDECIDED;
            } else {
                double tolerance = strategy.size() == threshold.orElseThrow().mean() ? 0 : ROUNDING;
                equilibrium = solver.check(
                                game, strategy, tolerance * found.chosen().doubleValue())
                        .equilibrium();
            }
        } catch (LimitException e) {
            equilibrium = Answer.UNDECIDED;
        }
        return new Behaviour(
                spread.isPresent() ? steady.game() : game, game, strategy, found.patience(), spread, equilibrium);
    }

    private static int medianBalk(CountStatistics counts) {
        int left = counts.events(row -> row.balks) / 2;
        int count = 0;
        for (; left >= counts.at(count).balks; count++) {
            left -= counts.at(count).balks;
        }
        return count;
    }

    /** Whether the solver finds the joins to be best replies to themselves, at the counts that occur. */
    private static Answer confirmed(SteadyModel steady, Solver solver) {
        double[] joins = steady.joins();
        if (joins.length > LONGEST_CHECKED) {
            return Answer.UNDECIDED;
        }
        double[] law = new SteadyQueue(steady.game()).law(joins);
        List<Prospect> prospects = solver.prospects(
                steady.game(), Strategy.join(Arrays.stream(joins).boxed().toList()));
        return IntStream.range(0, Math.min(joins.length, prospects.size()))
                        .filter(count -> law[count] > SELDOM)
                        .allMatch(count -> Math.abs(prospects.get(count).bestReply() - joins[count]) < SAME_REPLY)
                ? Answer.YES
                : Answer.UNDECIDED;
    }
}
