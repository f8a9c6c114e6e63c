package dev.balk.equilibrium;

import dev.balk.LimitException;
import dev.balk.chain.Admission;
import dev.balk.chain.Rates;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;

/** How far a search or a curve may reach, and the refusals past that. */
final class SearchLimits {
    /** The largest candidate threshold. */
    static final int MOST = 1_000_000;

    /** The same, and the last boundary of a range or level, where each threshold needs tables of its own. */
    static final int MOST_WITH_TABLES = 5_000;

    private SearchLimits() {}

    /** The highest threshold that the delay curve is computed for. */
    static int curveLimit(Game game) {
        int ranges = game.ranges().size();
        return ranges > 0
                ? ranges
                : Candidates.onOneCurve(game) ? MOST : Math.max(MOST_WITH_TABLES, Math.min(MOST, flatCounts(game)));
    }

    private static int flatCounts(Game game) {
        return Rates.flatCounts(Rates.serving(game.service().levels().orElseThrow()));
    }

    /** Refuses a game whose thresholds up to this one would each need tables, if these are too large. */
    static void requireTables(Game game, String field, Object value, int threshold) {
        int ranges = game.ranges().size();
        int count = ranges == 0 ? threshold : Admission.settled(game);
        boolean closedForm = ranges == 1 || count <= flatCounts(game);
        int limit = !closedForm ? MOST_WITH_TABLES : ranges == 0 ? MOST : Delays.MAX_SIZE;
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

    /** The last candidate, given a bound on it. */
    static int inReach(Game game, BigFraction bound) {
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
                            Candidates.onOneCurve(game)
                                    ? ""
                                    : String.format(
                                            Locale.ROOT,
                                            ", or %,d with standby servers or falling rates",
                                            MOST_WITH_TABLES)));
        }
        return last.intValue();
    }
}
