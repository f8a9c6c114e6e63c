package dev.balk.estimation.numerics;

import dev.balk.Estimate;
import dev.balk.chain.payoffs.RewardLaw;
import dev.balk.model.Reward;
import dev.balk.model.Reward.Distribution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The most likely spread of patience, where a customer joins if theirs is above the patience needed at the count. That need
 * comes from the observed choices, as in Hotz and Miller, Review of Economic Studies 60 (1993), doi:10.2307/2298122.
 * Means and variations are searched as logarithms.
 */
public final class SpreadLikelihood {
    // Half the 95% point of χ² with one degree of freedom.
    private static final double DROP = 1.920729;
    private static final double LEAST_CV = 0.01;
    private static final double MOST_CV = 3;
    private static final double ROOT_3 = Math.sqrt(3);
    private static final int BINS = 100;
    private static final int GRID = 12;
    private static final double PRECISION = 1e-4;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    private static final double IMPOSSIBLE = 1e-30;
    private static final MathContext DIGITS = new MathContext(4);

    private final List<Cell> cells = new ArrayList<>();
    private final double lowestMean;
    private final double highestMean;
    private final List<Peak> peaks;
    private final Peak best;

    private record Cell(double needed, double joins, double balks) {
        Cell with(Cell other) {
            double share = (other.joins + other.balks) / (joins + balks + other.joins + other.balks);
            return new Cell(needed + share * (other.needed - needed), joins + other.joins, balks + other.balks);
        }
    }

    private record Peak(Distribution family, double mean, double cv, double logLikelihood) {}

    public SpreadLikelihood(Choices choices, double[] needed) {
        // Counts that need nearly the same patience are pooled, which bounds the work on a long queue.
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double each : needed) {
            least = Math.min(least, each);
            most = Math.max(most, each);
        }
        Map<Long, Cell> pools = new TreeMap<>();
        for (int count = 0; count < choices.joins.length; count++) {
            if (choices.joins[count] + choices.balks[count] > 0) {
                pools.merge(
                        Math.round(BINS * (needed[count] - least) / (most - least)),
                        new Cell(needed[count], choices.joins[count], choices.balks[count]),
                        Cell::with);
            }
        }
        cells.addAll(pools.values());
        lowestMean = Math.log(least / 10);
        highestMean = Math.log(most * 100);
        peaks = Stream.of(Distribution.GAMMA, Distribution.LOGNORMAL, Distribution.UNIFORM)
                .map(this::peak)
                .toList();
        best = Collections.max(peaks, Comparator.comparingDouble(Peak::logLikelihood));
    }

    public double logLikelihood() {
        return best.logLikelihood();
    }

    /** The spread, to four digits. */
    public Reward spread() {
        double mean = Math.exp(best.mean());
        double cv = Math.exp(best.cv());
        return switch (best.family()) {
            case UNIFORM ->
                Reward.uniform(rounded(mean * Math.max(0, 1 - ROOT_3 * cv)), rounded(mean * (1 + ROOT_3 * cv)));
            case LOGNORMAL -> Reward.lognormal(rounded(mean), rounded(cv));
            default -> Reward.gamma(rounded(mean), rounded(cv));
        };
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS);
    }

    /** The share of a spread whose patience is above each of these. */
    public static double[] above(Reward spread, double[] needed) {
        RewardLaw law = RewardLaw.of(spread);
        double shift = spread.shift().doubleValue();
        double scale = spread.scale().doubleValue();
        return Arrays.stream(needed)
                .map(each -> law.above((each - shift) / scale))
                .toArray();
    }

    /** The mean, with the interval of the profile likelihood over all the families. */
    public Estimate mean() {
        return interval(best.mean(), peak -> {
            DoubleUnaryOperator profile = mean -> {
                DoubleUnaryOperator at = cv -> of(peak.family(), cv).applyAsDouble(mean);
                return at.applyAsDouble(argMax(at, Math.log(LEAST_CV), widest(peak.family())));
            };
            return new double[] {limit(profile, peak.mean(), lowestMean), limit(profile, peak.mean(), highestMean)};
        });
    }

    /** The standard deviation over the mean, likewise. */
    public Estimate cv() {
        return interval(best.cv(), peak -> {
            DoubleUnaryOperator profile = cv -> atBestMean(peak.family(), cv);
            return new double[] {
                limit(profile, peak.cv(), Math.log(LEAST_CV)), limit(profile, peak.cv(), widest(peak.family()))
            };
        });
    }

    private Estimate interval(double estimate, Function<Peak, double[]> limits) {
        double low = estimate;
        double high = estimate;
        for (Peak peak : peaks) {
            if (peak.logLikelihood() > best.logLikelihood() - DROP) {
                double[] own = limits.apply(peak);
                low = Math.min(low, own[0]);
                high = Math.max(high, own[1]);
            }
        }
        return Estimate.of(Math.exp(estimate), Math.exp(low), Math.exp(high));
    }

    /** Where a profile falls to the edge of the interval, on the way from its peak to a bound. */
    private double limit(DoubleUnaryOperator profile, double peak, double bound) {
        DoubleUnaryOperator excess = at -> profile.applyAsDouble(at) - (best.logLikelihood() - DROP);
        if (excess.applyAsDouble(bound) >= 0) {
            return bound;
        }
        return excess.applyAsDouble(peak) <= 0
                ? peak
                : new BrentSolver(0, PRECISION, 0).findRoot(excess, Math.min(peak, bound), Math.max(peak, bound));
    }

    private Peak peak(Distribution family) {
        double cv = argMax(each -> atBestMean(family, each), Math.log(LEAST_CV), widest(family));
        DoubleUnaryOperator likelihood = of(family, cv);
        double mean = argMax(likelihood, lowestMean, highestMean);
        return new Peak(family, mean, cv, likelihood.applyAsDouble(mean));
    }

    // A wider uniform spread would hold a negative patience.
    private static double widest(Distribution family) {
        return Math.log(family == Distribution.UNIFORM ? 1 / ROOT_3 : MOST_CV);
    }

    private double atBestMean(Distribution family, double cv) {
        DoubleUnaryOperator likelihood = of(family, cv);
        return likelihood.applyAsDouble(argMax(likelihood, lowestMean, highestMean));
    }

    /** The log-likelihood of each mean. */
    private DoubleUnaryOperator of(Distribution family, double logCv) {
        double cv = Math.exp(logCv);
        boolean uniform = family == Distribution.UNIFORM;
        RewardLaw law = uniform
                ? new RewardLaw.Uniform()
                : RewardLaw.of(family == Distribution.GAMMA ? Reward.gamma(1, cv) : Reward.lognormal(1, cv));
        return logMean -> {
            double mean = Math.exp(logMean);
            double sum = 0;
            for (Cell cell : cells) {
                double ratio = cell.needed() / mean;
                double joins = law.above(uniform ? 1 + (ratio - 1) / (ROOT_3 * cv) : ratio);
                sum += cell.joins() * log(joins, ratio, cv) + cell.balks() * log(1 - joins, ratio, cv);
            }
            return sum;
        };
    }

    // An impossible choice costs more the further out it lies, so that the search has a slope to follow.
    private static double log(double chance, double ratio, double cv) {
        return chance > IMPOSSIBLE ? Math.log(chance) : Math.log(IMPOSSIBLE) - Math.abs(Math.log(ratio)) / cv;
    }

    // A grid, then the golden section of Kiefer, Proceedings of the AMS 4 (1953), doi:10.2307/2032161.
    private static double argMax(DoubleUnaryOperator function, double from, double to) {
        double step = (to - from) / GRID;
        double best = from;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= GRID; i++) {
            double value = function.applyAsDouble(from + i * step);
            if (value > most) {
                most = value;
                best = from + i * step;
            }
        }
        double low = Math.max(from, best - step);
        double high = Math.min(to, best + step);
        while (high - low > PRECISION) {
            double next = best + (1 - GOLDEN) * (high - best > best - low ? high - best : low - best);
            double value = function.applyAsDouble(next);
            double worse = value > most ? best : next;
            if (value > most) {
                most = value;
                best = next;
            }
            low = worse < best ? worse : low;
            high = worse > best ? worse : high;
        }
        return best;
    }
}
