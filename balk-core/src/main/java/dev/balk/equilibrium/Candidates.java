package dev.balk.equilibrium;

import static dev.balk.chain.Fractions.ceiling;
import static dev.balk.chain.Fractions.larger;
import static dev.balk.chain.Fractions.smaller;

import dev.balk.LimitException;
import dev.balk.chain.Admission;
import dev.balk.chain.Fractions;
import dev.balk.chain.Rates;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;

/** The thresholds that can be equilibria, and the limits on them. The accepted stay is r. */
final class Candidates {
    /** The largest candidate threshold. */
    static final int MOST = 1_000_000;

    /** The same, and the last boundary of a range or level, where each threshold needs tables of its own. */
    static final int MOST_WITH_TABLES = 5_000;

    private Candidates() {}

    /** Whether more joining never lengthens a stay, so that one curve tells every equilibrium. */
    static boolean onOneCurve(Game game) {
        return game.information().equals(Information.FULL) && Rates.rising(game.service());
    }

    static ThresholdRange of(Game game) {
        int ranges = game.ranges().size();
        if (ranges > 0) {
            requireTables(game, "information", game.information(), ranges);
            return new ThresholdRange(0, ranges);
        }
        BigFraction accepted = game.acceptedStay();
        if (accepted.signum() <= 0) {
            return new ThresholdRange(0, 0);
        }
        if (!onOneCurve(game)) {
            return general(game, Rates.serving(game.service().levels().orElseThrow()), accepted);
        }
        // r·μ(1) − 1 ≤ N ≤ r·M, for top rate M.
        int last = inReach(game, accepted.multiply(game.service().finalCapacity()));
        return new ThresholdRange(ceiling(accepted.multiply(Rates.of(game, 1).exactService(1))) - 1, last);
    }

    /**
     * Let M be the top total rate and C the most busy servers up to a count. The function that rises by 1/M for the first
     * position and each one past C, and by half of that for those between, falls no faster than time passes. So the last
     * to join under threshold N stays at least (N − (min(N, C) − 1)/2)/M, and at least one service at the fastest rate.
     */
    private static ThresholdRange general(Game game, List<Level> levels, BigFraction accepted) {
        BigFraction last = BigFraction.ZERO;
        BigFraction top = BigFraction.ZERO;
        BigFraction fastest = BigFraction.ZERO;
        int most = 1;
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            boolean ends = i + 1 < levels.size();
            int end = ends ? levels.get(i + 1).firstCount() - 1 : Integer.MAX_VALUE;
            int busy = Math.min(end, level.servers());
            most = Math.max(most, busy);
            top = larger(top, level.rate().multiply(busy));
            fastest = larger(fastest, level.rate());
            BigFraction served = accepted.multiply(top);
            BigFraction bound = smaller(served.multiply(2).subtract(1), served.add(BigFraction.of(most - 1, 2)));
            // No level does better than the most servers, all at the fastest rate.
            bound = smaller(bound, accepted.multiply(fastest).multiply(most));
            if (accepted.multiply(fastest).compareTo(BigFraction.ONE) >= 0
                    && bound.compareTo(BigFraction.of(level.firstCount())) >= 0) {
                last = ends ? smaller(bound, BigFraction.of(end)) : bound;
            }
        }
        int to = inReach(game, last);
        requireTables(game, "reward", Rationals.format(game.reward()), to);
        // One in position k stays at most k services at the slowest rate, and exactly k/μ(k) if nothing ever changes.
        Rates rates = Rates.of(game, to + 1);
        Level first = levels.get(0);
        BigFraction pace = rates.flatUpTo(to + 1)
                        && accepted.multiply(first.rate()).compareTo(BigFraction.ONE) > 0
                ? rates.exactService(to + 1)
                : game.service().levelsUpTo(to + 1).stream().map(Level::rate).reduce(first.rate(), Fractions::smaller);
        return new ThresholdRange(ceiling(smaller(accepted.multiply(pace), BigFraction.of(to + 1))) - 1, to);
    }

    /** The highest threshold that the delay curve is computed for. */
    static int curveLimit(Game game) {
        int ranges = game.ranges().size();
        return ranges > 0 ? ranges : onOneCurve(game) ? MOST : reachOfTables(game);
    }

    // Stays have a closed form with no information, and as far as the service does not change.
    private static int reachOfTables(Game game) {
        int ranges = game.ranges().size();
        int closedForm = ranges == 1
                ? Integer.MAX_VALUE
                : Rates.flatCounts(Rates.serving(game.service().levels().orElseThrow()));
        return Math.max(MOST_WITH_TABLES, Math.min(closedForm, ranges == 0 ? MOST : Delays.MAX_SIZE));
    }

    /** Refuses a game whose thresholds up to this one would each need tables, if these are too large. */
    static void requireTables(Game game, String field, Object value, int threshold) {
        int ranges = game.ranges().size();
        int count = ranges == 0 ? threshold : Admission.settled(game);
        int limit = reachOfTables(game);
        if (count > limit) {
            throw new LimitException(
                    ranges == 0 ? field : "information",
                    ranges == 0 ? value : game.information(),
                    String.format(
                            Locale.ROOT,
                            ranges == 0
                                    ? "the queue might reach %,d, and with standby servers or falling rates thresholds are"
                                            + " limited to %,d. Check the units, or solve a smaller queue."
                                    : "the ranges, levels or servers run to %,d, and in such a game they are limited to"
                                            + " %,d. Give lower ones.",
                            count,
                            limit));
        }
    }

    private static int inReach(Game game, BigFraction bound) {
        BigDecimal last = bound.bigDecimalValue(0, RoundingMode.FLOOR);
        if (last.compareTo(BigDecimal.valueOf(MOST)) > 0) {
            throw new LimitException(
                    "reward",
                    Rationals.format(game.reward()),
                    String.format(
                            Locale.ROOT,
                            "customers might join a queue of %s, and candidate thresholds are limited to %,d%s. Check the"
                                    + " units, or lower the reward or the top rate.",
                            last.precision() > 12
                                    ? Rationals.format(Rationals.of(last.round(new MathContext(3))))
                                    : String.format(Locale.ROOT, "%,d", last.longValue()),
                            MOST,
                            onOneCurve(game)
                                    ? ""
                                    : String.format(
                                            Locale.ROOT,
                                            ", or %,d with standby servers or falling rates",
                                            MOST_WITH_TABLES)));
        }
        return last.intValue();
    }

    /** The last candidate worth computing. The stay under threshold N is at least N/μ(N), which rules out the rest. */
    static int lastPossible(ThresholdRange candidates, Rates rates, double accepted) {
        int last = candidates.to();
        while (last > candidates.from() && last > accepted * rates.service(last) * (1 + 1e-12)) {
            last--;
        }
        return last;
    }
}
