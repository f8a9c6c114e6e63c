package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.estimation.numerics.Passage;
import dev.balk.estimation.numerics.SteadyQueue;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Works out which patience makes the observed choices best replies, and picks one for the model. */
record PatienceRange(Game game, int arrivals, List<FittedLevel> levels) {
    private static final double NORMAL_QUANTILE = 1.959964;
    private static final double STEP = 1e-4;
    // Covers the error of the delays, so that the model's patience is never a hair under the true bound.
    private static final double ROUNDING = 1e-10;

    /** The range, and a patience from it. */
    record Found(Patience patience, BigDecimal chosen) {}

    /** The longest stay that a joiner expects, and the stay of the first who would balk, each over the chance of service. */
    private record Stays(double joiner, double balker) {}

    /** Customers joined at every count below this one. They may go on joining far above it, which can speed service. */
    Found atLeast(int reached) {
        int threshold = reached;
        Stays fitted = stays(game, threshold, reached);
        if (levels.size() > 1) {
            int far = 2 * reached + 50;
            Stays hastened = stays(game, far, reached);
            if (hastened.joiner() < fitted.joiner()) {
                threshold = far;
                fitted = hastened;
            }
        }
        double bound = fitted.joiner();
        OptionalDouble none = OptionalDouble.empty();
        return new Found(
                new Patience(bound, none, widened(threshold, reached, fitted).joiner(), none), above(bound));
    }

    /** A patience with which customers join at every count below this one. */
    BigDecimal enoughFor(int threshold) {
        return above(stays(game, threshold, threshold).joiner());
    }

    private static BigDecimal above(double bound) {
        return BigDecimal.valueOf(bound * (1 + ROUNDING)).round(new MathContext(5, RoundingMode.CEILING));
    }

    /** A mean patience whose interval also allows for the error in the stay at a count that is typical of balks. */
    Estimate withErrorInRates(Estimate mean, int count, int reached) {
        Stays fitted = stays(game, reached, count);
        double error = Math.log(widened(reached, count, fitted).balker() / fitted.balker());
        return Estimate.of(
                mean.mean(),
                mean.mean() * Math.exp(-Math.hypot(error, Math.log(mean.low() / mean.mean()))),
                mean.mean() * Math.exp(Math.hypot(error, Math.log(mean.high() / mean.mean()))));
    }

    /** The range for this threshold, or only a lower bound if no patience makes it an equilibrium. */
    Found at(Estimate threshold) {
        int count = (int) threshold.mean();
        Stays fitted = stays(game, threshold.mean(), count);
        if (fitted.joiner() > fitted.balker() * (1 + ROUNDING)) {
            return atLeast((int) Math.ceil(threshold.mean()));
        }
        Stays wide = widened(threshold.mean(), count, fitted);
        if (threshold.mean() == count) {
            return between(fitted, (fitted.joiner() + fitted.balker()) / 2, 0.25, wide);
        }
        // Those who mix are indifferent. That fixes the patience, up to the error in their probability.
        double exact = fitted.balker();
        double one = stays(game, threshold.low(), count).balker();
        double other = stays(game, threshold.high(), count).balker();
        Stays range = new Stays(Math.min(exact, Math.min(one, other)), Math.max(exact, Math.max(one, other)));
        double factor = wide.balker() / exact;
        return between(range, exact, 1e-4, new Stays(range.joiner() / factor, range.balker() * factor));
    }

    /** Picks the shortest decimal that is within this share of the range's width from the target. */
    private static Found between(Stays range, double target, double share, Stays wide) {
        double from = Math.min(range.joiner(), range.balker());
        double to = range.balker();
        BigDecimal chosen = BigDecimal.valueOf(Math.min(to, target));
        for (int digits = 15; digits >= 2; digits--) {
            BigDecimal shorter = BigDecimal.valueOf(target).round(new MathContext(digits));
            double value = shorter.doubleValue();
            if (value >= from && value <= to && Math.abs(value - target) <= share * (to - from)) {
                chosen = shorter;
            }
        }
        return new Found(
                new Patience(from, OptionalDouble.of(to), wide.joiner(), OptionalDouble.of(wide.balker())), chosen);
    }

    private static Stays stays(Game each, double threshold, int count) {
        double[] needed = Passage.patienceNeeded(new SteadyQueue(each), SteadyQueue.below(threshold), count);
        return new Stays(Arrays.stream(needed, 0, count).max().orElse(0), needed[count]);
    }

    // The delta method (Oehlert, American Statistician 46 (1992), doi:10.1080/00031305.1992.10475842) on logarithms.
    // The rates are independent, and one from n events has log-variance 1/n.
    private Stays widened(double threshold, int count, Stays fitted) {
        double joiner = 0;
        double balker = 0;
        for (int i = 0; i <= levels.size(); i++) {
            boolean isLevel = i < levels.size();
            Game faster = isLevel
                    ? withFaster(i)
                    : game.withArrivalRate(game.arrivalRate().doubleValue() * (1 + STEP));
            Stays moved = stays(faster, threshold, count);
            double events = isLevel ? levels.get(i).departures() : arrivals;
            joiner += fitted.joiner() > 0 ? Math.pow((moved.joiner() / fitted.joiner() - 1) / STEP, 2) / events : 0;
            balker += Math.pow((moved.balker() / fitted.balker() - 1) / STEP, 2) / events;
        }
        return new Stays(
                fitted.joiner() * Math.exp(-NORMAL_QUANTILE * Math.sqrt(joiner)),
                fitted.balker() * Math.exp(NORMAL_QUANTILE * Math.sqrt(balker)));
    }

    private Game withFaster(int index) {
        List<Level> changed = new ArrayList<>(game.service().levels().orElseThrow());
        Level level = changed.get(index);
        changed.set(index, level.withRate(level.rate().doubleValue() * (1 + STEP)));
        return game.withService(Service.ofLevels(changed));
    }
}
