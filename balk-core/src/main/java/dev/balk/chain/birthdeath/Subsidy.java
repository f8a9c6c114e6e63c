package dev.balk.chain.birthdeath;

import dev.balk.chain.LastCount;
import dev.balk.chain.PassageBounds;
import dev.balk.chain.RateBounds;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.numeric.Fractions;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * How large a subsidy s could raise profit above that of serving nobody. It can do so only through levels that cost less than
 * the first. The gain is the mean of saving(m) − s·μ(m), and since those who join are content, it is also at most the mean of
 * saving(m) + reward·μ(m) − waitingCost·m. So any mixture of the two must be positive at some count.
 */
public final class Subsidy {
    private static final int HALVINGS = 40;

    private Subsidy() {}

    public static double largestUseful(Game game) {
        boolean formula = game.service().hasFormula();
        if (formula
                && mostSaving(game).doubleValue()
                        <= 1e-12
                                * game.capacityCost()
                                        .multiply(game.service()
                                                .levelsUpTo(0)
                                                .get(0)
                                                .capacity())
                                        .doubleValue()) {
            return 0;
        }
        // For a formula only the even mixture is tried, which is not positive past these steps.
        List<Level> levels = formula
                ? game.service().stepsUpTo(Math.min(ThresholdModel.MAX_THRESHOLD, lastGainful(game, 2)))
                : game.service().levels().orElse(List.of());
        double[] savings = levels.stream()
                .mapToDouble(level -> saving(game, level).doubleValue())
                .toArray();
        if (!formula && Arrays.stream(savings).noneMatch(saving -> saving > 0)) {
            return 0;
        }
        double largest = IntStream.rangeClosed(1, formula ? 1 : HALVINGS)
                .mapToDouble(k -> bound(game, levels, savings, Math.scalb(1.0, -k)))
                .min()
                .orElseThrow();
        return largest < 1e-50 ? 0 : largest * (1 + 1e-9);
    }

    private static BigFraction mostSaving(Game game) {
        return RateBounds.constant(game.service(), RateBounds::slowest).levels().orElseThrow().stream()
                .map(level -> saving(game, level))
                .reduce(BigFraction.ZERO, Fractions::larger);
    }

    /** For a service with a formula, the last count m at which weight·saving(m) + reward·μ(m) can reach waitingCost·m. */
    static int lastGainful(Game game, int weight) {
        BigFraction time = Fractions.larger(game.reward(), BigFraction.ZERO).divide(game.waitingCost());
        BigFraction more = mostSaving(game).multiply(weight).divide(game.waitingCost());
        int cap = LastCount.of(game, time, more, OptionalInt.empty())
                .orElseThrow(() -> RateBounds.noBestThreshold(game, time.doubleValue()));
        return PassageBounds.lastCovered(game.service(), time.doubleValue(), more.doubleValue(), cap);
    }

    /** What a level costs less than the first, for each unit of time. */
    static BigFraction saving(Game game, Level level) {
        Level first = game.service().levelsUpTo(0).get(0);
        BigFraction capacity = first.capacity().subtract(level.capacity());
        return first.cost().subtract(level.cost()).add(game.capacityCost().multiply(capacity));
    }

    private static double bound(Game game, List<Level> levels, double[] savings, double mixture) {
        double largest = 0;
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            int first = Math.max(1, level.firstCount());
            // Within a level, the bound is monotone until all servers are busy, and falls from there.
            for (int count : new int[] {first, Math.max(first, level.servers())}) {
                double rate = level.rate().doubleValue() * Math.min(count, level.servers());
                double surplus =
                        game.reward().doubleValue() * rate - game.waitingCost().doubleValue() * count;
                largest = Math.max(largest, (savings[i] + mixture * surplus) / ((1 - mixture) * rate));
            }
        }
        return largest;
    }
}
