package dev.balk.decision;

import dev.balk.LimitException;
import dev.balk.chain.Admission;
import dev.balk.chain.Fractions;
import dev.balk.chain.WelfarePeak;
import dev.balk.decision.Windows.Window;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Finds the threshold with the most welfare, and then the prices that support it. */
final class SocialSearch {
    private static final int REFINEMENTS = 60;

    private final Game game;
    private final Solver solver;
    private final int ranges;
    private final @Nullable WelfarePeak peak;

    SocialSearch(Game game, Solver solver, Work work) {
        this.game = game;
        this.solver = solver;
        ranges = game.ranges().size();
        peak = ranges == 0 ? new WelfarePeak(game, lastWorthTrying(game), work) : null;
    }

    /** Past this count, customers cost more in waiting than the top rate earns and the first level costs. */
    private static int lastWorthTrying(Game game) {
        BigFraction top = game.service().finalCapacity();
        BigFraction saving = BigFraction.ZERO;
        for (Level level : game.service().levels().orElse(List.of())) {
            top = Fractions.larger(top, level.capacity());
            saving = Fractions.larger(saving, Subsidy.saving(game, level));
        }
        BigFraction last = Fractions.larger(game.reward(), BigFraction.ZERO)
                .multiply(top)
                .add(saving)
                .divide(game.waitingCost());
        if (last.compareTo(BigFraction.of(Admission.MAX_REACH)) > 0) {
            throw new LimitException(
                    "reward",
                    Rationals.format(game.reward()),
                    "the best threshold might be above 1,000,000, which is the limit. Check the units, or lower the reward.");
        }
        return last.intValue();
    }

    /** The highest threshold whose window is needed. */
    int reach() {
        return peak == null ? ranges : peak.threshold();
    }

    SocialOptimum optimum(Windows windows, List<Window> whole) {
        BigFraction threshold = peak == null ? numerically(windows) : BigFraction.of(peak.threshold());
        int step = threshold.intValue();
        BigFraction probability = threshold.subtract(step);
        Window window = probability.isZero() ? whole.get(step) : windows.at(step, probability);
        return new SocialOptimum(
                threshold.doubleValue(),
                window.strategy(),
                Measures.of(game, window.strategy()),
                peak != null && peak.decided(),
                window.empty() ? null : prices(window, whole));
    }

    private BigFraction numerically(Windows windows) {
        List<BigFraction> grid = IntStream.range(0, ranges)
                .boxed()
                .flatMap(step -> windows.grid(step).stream().map(probability -> probability.add(step)))
                .distinct()
                .toList();
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < grid.size(); i++) {
            double welfare = welfare(grid.get(i));
            best = welfare >= most ? i : best;
            most = Math.max(most, welfare);
        }
        GoldenSection.Point refined = GoldenSection.maximize(
                threshold -> welfare(Rationals.of(threshold)),
                grid.get(Math.max(0, best - 1)).doubleValue(),
                grid.get(best).doubleValue(),
                grid.get(Math.min(grid.size() - 1, best + 1)).doubleValue(),
                REFINEMENTS);
        return ProfitEnvelope.exceeds(refined.value(), most) ? Rationals.of(refined.at()) : grid.get(best);
    }

    private double welfare(BigFraction threshold) {
        Strategy strategy = Admission.threshold(ranges, threshold.intValue(), threshold.subtract(threshold.intValue()));
        return Measures.exist(game, strategy) ? Measures.of(game, strategy).welfare() : Double.NEGATIVE_INFINITY;
    }

    private SocialOptimum.Prices prices(Window window, List<Window> whole) {
        double from = window.from().price() + window.from().error();
        double to = window.to().price() - window.to().error();
        if (from >= to) {
            double only = window.to().price();
            return new SocialOptimum.Prices(only, only, Rationals.of(only), alone(Rationals.of(only)));
        }
        double span = game.waitingCost().divide(game.service().finalCapacity()).doubleValue()
                + Math.abs(game.reward().doubleValue());
        double low = Double.isFinite(from) ? from : Math.min(0, to) - span;
        double high = Double.isFinite(to) ? to : Math.max(0, from) + span;
        BigFraction suggested = leastShared(
                low,
                high,
                whole.stream()
                        .filter(other -> !other.equals(window) && !other.empty())
                        .toList());
        return new SocialOptimum.Prices(from, to, suggested, alone(suggested));
    }

    /** A round price in the widest part of a range that no other window covers, or else in the range. */
    private static BigFraction leastShared(double low, double high, List<Window> others) {
        double[] widest = {low, low};
        double free = low;
        for (Window other : others.stream()
                .sorted(Comparator.comparingDouble(each -> each.from().price()))
                .toList()) {
            double until = Math.min(high, other.from().price() - other.from().error());
            widest = until - free > widest[1] - widest[0] ? new double[] {free, until} : widest;
            free = Math.max(free, other.to().price() + other.to().error());
        }
        widest = high - free > widest[1] - widest[0] ? new double[] {free, high} : widest;
        return widest[1] > widest[0] ? round(widest[0], widest[1]) : round(low, high);
    }

    /** No price at all if that is inside, or else the shortest decimal in the middle half. */
    private static BigFraction round(double low, double high) {
        if (low < 0 && high > 0) {
            return BigFraction.ZERO;
        }
        BigDecimal middle = new BigDecimal((low + high) / 2);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = middle.round(new MathContext(digits));
            if (Math.abs(rounded.subtract(middle).doubleValue()) <= (high - low) / 4) {
                return Rationals.of(rounded);
            }
        }
    }

    private boolean alone(BigFraction price) {
        try {
            Solution solution = solver.solve(game.withPrice(price));
            return solution.equilibria().size() == 1 && solution.undecided().isEmpty();
        } catch (LimitException tooLarge) {
            return false;
        }
    }
}
