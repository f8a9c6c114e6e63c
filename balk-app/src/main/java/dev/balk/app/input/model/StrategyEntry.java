package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Value;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a strategy file, as written. It has {@code join} or {@code threshold} or both.
 *
 * @param join an empty text stands for null
 * @param rounded whether it is part of an equilibrium that says that it is mixed
 */
public record StrategyEntry(
        Origin origin,
        @Nullable Value customers,
        @Nullable Value belief,
        @Nullable Value mode,
        @Nullable Value level,
        @Nullable Value starting,
        @Nullable List<Value> join,
        @Nullable Value threshold,
        boolean rounded) {
    // A threshold is printed with fewer digits than the probability in it.
    private static final double SAME = 1e-6;

    /** The only entry, where customers are not told the level. */
    public static StrategyEntry only(List<StrategyEntry> entries) {
        for (StrategyEntry entry : entries) {
            entry.requireNoState();
            if (entry.level != null) {
                throw entry.level.refuse("customers in this model are not told the level. Give one entry without it,"
                        + " or add --set information=level.");
            }
        }
        if (entries.size() > 1) {
            throw entries.get(1)
                    .origin
                    .refuse("a second entry starts here, and this model needs one. Keep one join list.");
        }
        return entries.get(0);
    }

    /** Refuses the keys that a plain game has no use for. */
    public void requireNoState() {
        if (customers != null) {
            throw customers.refuse("a strategy has no such key in a model without classes of customers. Remove it.");
        }
        if (belief != null) {
            throw belief.refuse("a strategy has no such key in a model without beliefs. Remove it.");
        }
        if (mode != null) {
            throw mode.refuse("a strategy has no such key in a model without modes. Remove it.");
        }
        if (starting != null) {
            throw starting.refuse("a strategy has no such key in a model without a start-up. Remove it.");
        }
    }

    /** What the entry says in a plain game, with zeros up to this many signals. */
    public Strategy strategy(int signals) {
        if (join == null) {
            return byCount(0);
        }
        Strategy strategy = strategy(join, signals);
        requireAgreement(strategy, 0, place -> false);
        return strategy;
    }

    /** What the entry says of the counts from the negative of this stock. Null reads as 0. */
    public Strategy byCount(int stock) {
        List<Value> values = join;
        if (values == null) {
            Value given = Objects.requireNonNull(threshold);
            return given.checkedBy(() -> threshold(Quantity.number(given), stock));
        }
        Strategy strategy = padded(values, 0);
        requireAgreement(strategy, stock, place -> isNull(values, place));
        return strategy;
    }

    private void requireAgreement(Strategy strategy, int stock, IntPredicate open) {
        if (threshold != null) {
            double said = Quantity.number(threshold).add(stock).doubleValue();
            boolean differs = IntStream.rangeClosed(0, strategy.size())
                    .filter(open.negate())
                    .anyMatch(place ->
                            Math.abs(strategy.probability(place).doubleValue() - Math.max(0, Math.min(1, said - place)))
                                    > SAME);
            if (differs || said < -SAME) {
                throw threshold.refuse("join says something else. Keep one of the two.");
            }
        }
    }

    /** Refuses a null at a place of the list that customers meet. */
    public void requireGiven(int place) {
        if (join != null) {
            requireGiven(join, place);
        }
    }

    private static void requireGiven(List<Value> values, int place) {
        if (isNull(values, place)) {
            throw values.get(place).refuse("customers do meet this case. Give a probability from 0 to 1.");
        }
    }

    private static boolean isNull(List<Value> values, int place) {
        return place < values.size() && values.get(place).text().isEmpty();
    }

    /** The strategy with a threshold on the count, which stock lets be negative. */
    public static Strategy threshold(BigFraction count, int stock) {
        if (stock > 0 && count.add(stock).signum() < 0) {
            throw new InputException(
                    "threshold",
                    Rationals.format(count),
                    "the stock lets the count fall to " + -stock + " and no further. Give that or more.");
        }
        return Strategy.threshold(count.add(stock));
    }

    /** The strategy of a plain game with a value for each signal in turn. Null will do for one that is never met. */
    public static Strategy strategy(List<Value> values, int signals) {
        Strategy strategy = padded(values, signals);
        requireGiven(values, strategy.cap());
        return strategy;
    }

    /** These values, with 0 for null, and then zeros up to this many signals. */
    public static Strategy padded(List<Value> values, int signals) {
        return Strategy.join(IntStream.range(0, Math.max(signals, values.size()))
                .mapToObj(i -> i < values.size() ? probability(values.get(i)) : BigFraction.ZERO)
                .toList());
    }

    private static BigFraction probability(Value value) {
        BigFraction probability = value.text().isEmpty() ? BigFraction.ZERO : Quantity.number(value);
        return value.checkedBy(() -> Strategy.join(List.of(probability))).probability(0);
    }
}
