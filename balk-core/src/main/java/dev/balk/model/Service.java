package dev.balk.model;

import dev.balk.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A service policy: how fast customers are served with each number in the system, those in service included. The rate
 * changes the instant that the {@link Level} does, also in the middle of a service.
 *
 * <pre>{@code
 * Service.of(2).above(23, 5)                           // rate 2, and 5 with more than 23
 * Service.ofRates(List.of(2, 2, 3, 5))                 // the last rate goes on for ever
 * Service.ofFunction(m -> BigFraction.of(5 * m, m + 9), 5)
 * }</pre>
 */
public final class Service {
    private final List<Level> levels;
    private final @Nullable RateFunction function;
    private final boolean plain;
    private final boolean formula;

    private record RateFunction(IntFunction<? extends Number> rate, BigFraction limit) {}

    private Service(List<Level> levels, @Nullable RateFunction function) {
        this.levels = levels;
        this.function = function;
        plain = levels.stream().allMatch(Level::isPlain);
        formula = levels.stream().anyMatch(level -> level.formula().isPresent());
    }

    /**
     * One server at a constant positive rate.
     *
     * @throws InputException if the rate is not positive, or is outside the range that {@link Game} gives
     */
    public static Service of(Number rate) {
        return ofLevels(List.of(Level.of(rate)));
    }

    /** No service at all: that of a broken server, or of a game in which only the modes serve. */
    public static Service none() {
        return ofLevels(List.of(Level.idle()));
    }

    /**
     * Levels in order. The first has no switch point, and each later one has a higher one than the one before.
     *
     * @throws InputException if there are none, they are out of order, or the parts of one do not fit together
     */
    public static Service ofLevels(List<Level> levels) {
        List<Level> copy = List.copyOf(levels);
        if (copy.isEmpty()) {
            throw new InputException("service", "empty", "it needs at least one rate.");
        }
        if (copy.get(0).above().isPresent()) {
            throw new InputException(
                    "service.1.above",
                    copy.get(0).firstCount() - 1,
                    "the first level holds from an empty system. Remove its 'above', or put a level before it.");
        }
        for (int i = 1; i < copy.size(); i++) {
            requireOrder(copy.get(i - 1), copy.get(i), "service." + (i + 1) + ".above");
        }
        for (int i = 0; i < copy.size(); i++) {
            Consistency.ofLevel(copy, i);
        }
        return new Service(copy, null);
    }

    /**
     * One server whose rates with 1, 2, … in the system are listed. Equal neighbours make one level.
     *
     * @throws InputException if there are none, or one is not positive
     */
    public static Service ofRates(List<? extends Number> rates) {
        List<? extends Number> copy = List.copyOf(rates);
        return ofLevels(merged(count -> copy.get(count - 1), copy.size()));
    }

    /**
     * One server whose rate is a function of the number in the system, from 1 up. The function must give the same
     * answer each time, never fall, and never pass its limit. It is called, and its values are checked, only as far as
     * a computation needs. Customers must have full information.
     *
     * @param limit the rate that the function tends to, or any higher one
     * @throws InputException if the limit is not positive
     */
    public static Service ofFunction(IntFunction<? extends Number> rate, Number limit) {
        return new Service(List.of(), new RateFunction(Objects.requireNonNull(rate), Require.positive("limit", limit)));
    }

    /**
     * This policy with one more level, which has this rate with more than {@code count} in the system and keeps the
     * last level's servers, batch and cost.
     *
     * @throws InputException if the count is not above the last switch point, or this policy is a function
     */
    public Service above(int count, Number rate) {
        if (function != null) {
            throw new InputException("above", count, "a function has no last level. Put the switch in the function.");
        }
        List<Level> longer = new ArrayList<>(levels);
        longer.add(levels.get(levels.size() - 1).next(count).withRate(rate));
        return ofLevels(longer);
    }

    /** Whether the rate of any level is a {@link Formula}. */
    public boolean hasFormula() {
        return formula;
    }

    /** Whether every level is. */
    boolean isPlain() {
        return plain;
    }

    /** All the levels, or empty for a function, whose levels may never end. */
    public Optional<List<Level>> levels() {
        return function == null ? Optional.of(levels) : Optional.empty();
    }

    /**
     * The levels that are in force at some count from 0 to this one.
     *
     * @throws InputException if a function gives a rate that is not positive, falls, or passes its limit
     */
    public List<Level> levelsUpTo(int count) {
        Require.count("count", count, 0);
        if (function == null) {
            return levels.stream()
                    .takeWhile(level -> level.firstCount() <= count)
                    .toList();
        }
        List<Level> found = merged(function.rate(), Math.max(1, count));
        BigFraction previous = BigFraction.ZERO;
        for (Level level : found) {
            if (level.rate().compareTo(previous) < 0 || level.rate().compareTo(function.limit()) > 0) {
                throw new InputException(
                        "service." + Math.max(1, level.firstCount()),
                        Rationals.format(level.rate()),
                        "a function's rates must never fall, nor pass its limit of "
                                + Rationals.format(function.limit()) + ". Correct the function or the limit.");
            }
            previous = level.rate();
        }
        return List.copyOf(found);
    }

    /**
     * Those levels with constant rates: one with a formula is listed again at each count at which its rate changes. Start-ups and cool-downs are not allowed for.
     *
     * @throws InputException as {@link #levelsUpTo} does, or if a formula has no positive rate at one of the counts
     */
    public List<Level> stepsUpTo(int count) {
        List<Level> reached = levelsUpTo(count);
        if (!formula) {
            return reached;
        }
        List<Level> steps = new ArrayList<>();
        for (int i = 0; i < reached.size(); i++) {
            Level level = reached.get(i);
            int last = i + 1 < reached.size() ? reached.get(i + 1).firstCount() - 1 : count;
            steps.add(level.at(level.firstCount()));
            for (int at = Math.max(1, level.firstCount()) + 1; level.formula().isPresent() && at <= last; at++) {
                Level step = level.at(at);
                if (!step.rate().equals(steps.get(steps.size() - 1).rate())) {
                    steps.add(step.withAbove(at - 1));
                }
            }
        }
        return List.copyOf(steps);
    }

    /**
     * The total rate that a very long queue is served at: the last level's capacity, or the limit of a function. A formula's rate is taken as the most
     * that it may tend to, between 1e-50 and 1e50.
     */
    public BigFraction finalCapacity() {
        if (function != null) {
            return function.limit();
        }
        return levels.get(levels.size() - 1).inTheLimit().capacity();
    }

    private static List<Level> merged(IntFunction<? extends Number> rateAt, int lastCount) {
        List<Level> merged = new ArrayList<>();
        for (int count = 1; count <= lastCount; count++) {
            BigFraction rate = Require.positive("service." + count, rateAt.apply(count));
            if (count == 1) {
                merged.add(Level.of(rate));
            } else if (!rate.equals(merged.get(merged.size() - 1).rate())) {
                merged.add(Level.of(rate).withAbove(count - 1));
            }
        }
        return merged;
    }

    private static void requireOrder(Level previous, Level level, String field) {
        if (level.above().isEmpty()) {
            throw new InputException(
                    field, "missing", "each level after the first needs the count above which it is in force.");
        }
        if (previous.above().isPresent() && level.firstCount() <= previous.firstCount()) {
            throw new InputException(
                    field,
                    level.firstCount() - 1,
                    "levels must be in order, and the one before starts above " + (previous.firstCount() - 1)
                            + ". Give a larger count, or reorder the levels.");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Service that && levels.equals(that.levels) && Objects.equals(function, that.function);
    }

    @Override
    public int hashCode() {
        return Objects.hash(levels, function);
    }

    @Override
    public String toString() {
        return function != null
                ? "rates up to " + Rationals.format(function.limit())
                : levels.stream().map(Level::toString).collect(Collectors.joining(", "));
    }
}
