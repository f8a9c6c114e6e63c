package dev.balk.chain;

import dev.balk.model.Strategy;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The expected stay of one joiner, split into an exact base and an excess. The base is the stay at the fastest rate
 * that the joiner can meet. The excess obeys the table's recurrence with 1 − μ(m)/μ(top) in place of the 1. It is zero
 * if μ(1) = μ(top), and positive otherwise, since the queue may empty behind the joiner.
 *
 * @param ahead the number ahead when the excess starts to count, the joiner being last
 * @param top the most that the system can hold from then on
 */
public record Stay(Rates rates, Strategy strategy, int ahead, int top, BigFraction base) {
    /** The stay of one who joins on seeing this many while all others follow the strategy. */
    public static Stay of(Rates rates, Strategy strategy, int seen) {
        int ahead = seen;
        BigFraction base = BigFraction.ZERO;
        if (seen > 0 && strategy.probability(seen + 1).isZero()) {
            // The next event is surely a departure, and that rate may never be met again.
            base = rates.exactService(seen + 1).reciprocal();
            ahead--;
        }
        int top = strategy.capAfter(ahead);
        base = base.add(rates.exactService(top).reciprocal().multiply(ahead + 1));
        return new Stay(rates, strategy, ahead, top, base);
    }

    /** The stay in doubles, with a proven bound. */
    public Estimate estimate(Runnable checkpoint) {
        return DoubleWalk.excess(this, DoubleWalk.WIDE_BAND, checkpoint).plus(base.doubleValue());
    }

    boolean hasExcess() {
        return !rates.flatUpTo(top);
    }

    BigFraction fastest() {
        return rates.exactService(top);
    }

    /** An upper bound on the excess still to come, in any state. */
    double worstExcess() {
        BigFraction perService =
                rates.exactService(1).reciprocal().subtract(fastest().reciprocal());
        return (perService.doubleValue() + Double.MIN_NORMAL) * (ahead + 1) * (1 + 1e-9);
    }

    List<Stretch> stretches() {
        return Stretch.upTo(rates, strategy, top);
    }
}
