package dev.balk.chain.birthdeath;

import dev.balk.LimitException;
import dev.balk.chain.Levels;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.numeric.Fractions;
import dev.balk.numeric.ScaledDD;
import dev.balk.work.Work;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The whole threshold with the most welfare, the larger on a tie. Welfare is the stationary mean of
 *
 * <pre>h(m) = reward·μ(m) − waitingCost·m − the level's costs − switchCost·μ(m) where a level starts.</pre>
 *
 * It can have several peaks, and far out its differences vanish in doubles. So a threshold is compared with the best one
 * so far by the sign of Σ π(m)·(h(m) − the best welfare) over the counts between them, and exactly if that is close.
 */
public final class WelfarePeak {
    private static final double ACCURACY = 1e-14;

    private final Game game;
    private final Rates rates;
    private final Work work;
    private int best;
    private boolean decided = true;

    /** Σ π·h and Σ π over some counts, for π relative to the count before them: sum/(below·scale) and mass/below. */
    private record Sums(BigInteger above, BigInteger below, BigInteger scale, BigInteger sum, BigInteger mass) {}

    private WelfarePeak(Game game, int last, Work work) {
        this.game = game;
        this.work = work;
        rates = Rates.of(game, last);
        search(last);
    }

    public static ThresholdModel.WholeOptimum of(Game game, Work work) {
        WelfarePeak peak = new WelfarePeak(game, lastWorthTrying(game), work);
        return new ThresholdModel.WholeOptimum(peak.best, peak.decided);
    }

    /** Past this count, customers cost more in waiting than the top rate earns and the first level costs. */
    private static int lastWorthTrying(Game game) {
        if (game.service().hasFormula()) {
            return inReach(game, BigFraction.of(Subsidy.lastGainful(game, 1)));
        }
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
        return inReach(game, last);
    }

    private static int inReach(Game game, BigFraction last) {
        if (last.compareTo(BigFraction.of(ThresholdModel.MAX_THRESHOLD)) > 0) {
            throw new LimitException(
                    "reward",
                    Rationals.format(game.reward()),
                    "the best threshold might be above 1,000,000, which is the limit. Check the units, or lower the reward.");
        }
        return last.intValue();
    }

    private void search(int last) {
        ScaledDD weight = ScaledDD.ONE;
        ScaledDD total = ScaledDD.ONE;
        DD welfare = DD.of(term(0).doubleValue());
        double bestWelfare = welfare.hi();
        double size = Math.abs(bestWelfare);
        ScaledDD ahead = ScaledDD.ZERO;
        ScaledDD behind = ScaledDD.ZERO;
        ScaledDD since = ScaledDD.ZERO;
        for (int m = 1; m <= last; m++) {
            work.checkpoint();
            double term = term(m).doubleValue();
            weight = weight.times(ScaledDD.of(rates.exactArrival())).dividedBy(ScaledDD.of(rates.exactService(m)));
            total = total.plus(weight);
            welfare = welfare.add(DD.of(term).subtract(welfare).multiply(weight.over(total)));
            size = Math.max(size, Math.abs(term));
            since = since.plus(weight);
            ahead = ahead.plus(weight.times(Math.max(0, term - bestWelfare)));
            behind = behind.plus(weight.times(Math.max(0, bestWelfare - term)));
            double lead = ahead.over(since) - behind.over(since);
            // Each step adds a rounding of what it changes, so the error grows no faster than the log of the count.
            double margin = ACCURACY * size;
            if (lead > margin || (lead >= -margin && exactlyAtLeastAsGood(m))) {
                best = m;
                bestWelfare = welfare.hi();
                ahead = ScaledDD.ZERO;
                behind = ScaledDD.ZERO;
                since = ScaledDD.ZERO;
            }
        }
    }

    private BigFraction term(int count) {
        Level level = count == 0 ? game.service().levelsUpTo(0).get(0) : rates.level(count);
        BigFraction cost = level.cost().add(game.capacityCost().multiply(level.capacity()));
        if (count == 0) {
            return Rationals.of(cost.negate());
        }
        // A formula's steps are all one level.
        List<Level> own = game.service().hasFormula() ? game.service().levels().orElseThrow() : List.of(level);
        boolean starts = own.get(Levels.indexAt(own, count)).firstCount() == count;
        BigFraction worth = starts ? game.reward().subtract(game.switchCost()) : game.reward();
        return Rationals.of(worth.multiply(rates.exactService(count))
                .subtract(game.waitingCost().multiply(count))
                .subtract(cost));
    }

    private boolean exactlyAtLeastAsGood(int threshold) {
        List<Boolean> answer = new ArrayList<>();
        work.onNearTies(checkpoint -> {
            Sums upToBest = sums(0, best, checkpoint);
            Sums after = sums(best + 1, threshold, checkpoint);
            answer.add(after.sum()
                            .multiply(upToBest.scale())
                            .multiply(upToBest.mass())
                            .compareTo(upToBest.sum().multiply(after.scale()).multiply(after.mass()))
                    >= 0);
        });
        decided &= !answer.isEmpty();
        return answer.isEmpty() || answer.get(0);
    }

    // Binary splitting (Haible and Papanikolaou 1998, doi:10.1007/BFb0054873) keeps factors alike in size, and so fast.
    private Sums sums(int from, int to, Runnable checkpoint) {
        checkpoint.run();
        if (from == to) {
            BigFraction ratio = from == 0
                    ? BigFraction.ONE
                    : Rationals.of(rates.exactArrival().divide(rates.exactService(from)));
            BigFraction term = term(from);
            return new Sums(
                    ratio.getNumerator(),
                    ratio.getDenominator(),
                    term.getDenominator(),
                    ratio.getNumerator().multiply(term.getNumerator()),
                    ratio.getNumerator());
        }
        Sums low = sums(from, (from + to) >>> 1, checkpoint);
        Sums high = sums(((from + to) >>> 1) + 1, to, checkpoint);
        BigInteger scale = low.scale().multiply(high.scale().divide(low.scale().gcd(high.scale())));
        return new Sums(
                low.above().multiply(high.above()),
                low.below().multiply(high.below()),
                scale,
                low.sum()
                        .multiply(scale.divide(low.scale()))
                        .multiply(high.below())
                        .add(high.sum().multiply(scale.divide(high.scale())).multiply(low.above())),
                low.mass().multiply(high.below()).add(high.mass().multiply(low.above())));
    }
}
