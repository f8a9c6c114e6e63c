package dev.balk.equilibrium;

import dev.balk.LimitException;
import dev.balk.chain.Rates;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;

/** The thresholds that can be equilibria: r·μ(1) − 1 ≤ N ≤ r·M, for accepted stay r and top rate M. */
final class Candidates {
    private Candidates() {}

    static ThresholdRange of(Game game) {
        BigFraction slowest = Rates.of(game, 1).exactService(1);
        BigFraction accepted = game.acceptedStay();
        if (accepted.signum() <= 0) {
            return new ThresholdRange(0, 0);
        }
        BigDecimal last = accepted.multiply(game.service().limit()).bigDecimalValue(0, RoundingMode.FLOOR);
        if (last.compareTo(BigDecimal.valueOf(Solver.MAX_CANDIDATE)) > 0) {
            throw new LimitException(
                    "reward",
                    Rationals.format(game.reward()),
                    String.format(
                            Locale.ROOT,
                            "customers might join a queue of %s, and candidate thresholds are limited to %,d. Check the"
                                    + " units, or lower the reward or the top rate.",
                            last.precision() > 12
                                    ? Rationals.format(Rationals.of(last.round(new MathContext(3))))
                                    : String.format(Locale.ROOT, "%,d", last.longValue()),
                            Solver.MAX_CANDIDATE));
        }
        int first = accepted.multiply(slowest)
                        .bigDecimalValue(0, RoundingMode.CEILING)
                        .intValue()
                - 1;
        return new ThresholdRange(first, last.intValue());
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
