package dev.balk.chain;

import dev.balk.chain.RateBounds.Choice;
import dev.balk.model.Game;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Carries a bound on the queue, which holds for constant rates, over to formulas. A queue that ends at N meets only the rates up to
 * N, so N is at most the bound for the fastest of those. The largest N of which that is true is sought.
 *
 * <p>Let a formula be at most M up to a count K, and at most M·n/K from there on. If the bound grows no faster than in proportion
 * to the rates, and is below K for M, then it is below N for every N past K. Each bound that is then found limits the rates anew.
 */
public final class LastCount {
    private static final double LARGEST = 1 << 30;
    private static final int MOST_ROUNDS = 100;

    private LastCount() {}

    /**
     * It is empty if no bound can be proven.
     *
     * @param proportional a bound that rises with the rates, and by no larger a factor
     * @param tight one that rises with the rates
     * @param reach the highest count whose rate matters if joining ends at some count. It too grows at most in proportion.
     * @param known a bound that is proven in another way
     */
    public static OptionalInt of(
            ToDoubleFunction<Choice> proportional,
            ToDoubleFunction<Choice> tight,
            DoubleUnaryOperator reach,
            OptionalInt known) {
        for (double count = 64; count <= LARGEST; count *= 4) {
            if (known.isPresent() && known.getAsInt() <= count) {
                return OptionalInt.of(descend(known.getAsInt(), tight, reach));
            }
            double far = reach.applyAsDouble(count);
            // The first test is cheap, and spares the second a formula that outgrows every number.
            if (proportional.applyAsDouble(beyond(far)) < count
                    && proportional.applyAsDouble(everywhere(far)) < count) {
                return OptionalInt.of(descend(count, tight, reach));
            }
        }
        return OptionalInt.empty();
    }

    /** The least M for which a formula is known to be at most M·n/K past the count K. */
    private static Choice beyond(double count) {
        return (formula, from, to) -> {
            double first = Math.max(from, count);
            return first > to
                    ? 0
                    : Math.nextUp(count
                            * (to == RateBounds.FOR_EVER
                                    ? formula.perCount(first).high()
                                    : Math.nextUp(formula.between(first, to).high() / first)));
        };
    }

    private static Choice everywhere(double count) {
        return (formula, from, to) -> Math.max(
                beyond(count).of(formula, from, to),
                RateBounds.fastestUpTo(count).of(formula, from, to));
    }

    private static int descend(double start, ToDoubleFunction<Choice> tight, DoubleUnaryOperator reach) {
        double count = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double lower = Math.floor(tight.applyAsDouble(RateBounds.fastestUpTo(reach.applyAsDouble(count))));
            if (lower >= count) {
                break;
            }
            count = Math.max(0, lower);
        }
        return (int) count;
    }

    /** The last count N of a plain game that is at most a time, which is not negative, times the top total rate up to N, plus a number. */
    public static OptionalInt of(Game game, BigFraction time, BigFraction more, OptionalInt known) {
        ToDoubleFunction<Choice> bound =
                choice -> Math.nextUp(time.multiply(RateBounds.capacity(game.service(), choice))
                        .add(more)
                        .doubleValue());
        return of(bound, bound, count -> count, known);
    }
}
