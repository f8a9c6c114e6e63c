package dev.balk.model;

import dev.balk.InputException;
import dev.balk.LimitException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The probability that a customer joins, for each number seen in the system. Past the last one given, nobody joins. With
 * less than full information, it has instead exactly one probability for each of the {@linkplain Game#ranges ranges}.
 *
 * <p>Where customers have classes or see the state of the server, a strategy may have one such list {@linkplain #bySituation for each
 * situation}. With stock a list starts at the lowest count, so under a stock of 3, threshold 5 joins at counts −3 to 1.
 */
public final class Strategy {
    private static final int MAX_SIZE = 1_000_000;
    private static final Strategy NOBODY = new Strategy(0, List.of());

    // The leading ones are only counted, so that a threshold takes constant space.
    private final int ones;
    private final List<BigFraction> rest;

    private final Map<Situation, Strategy> byState;

    private Strategy(int ones, List<BigFraction> rest) {
        this(ones, rest, Map.of());
    }

    private Strategy(int ones, List<BigFraction> rest, Map<Situation, Strategy> byState) {
        this.ones = ones;
        this.rest = rest;
        this.byState = byState;
    }

    /**
     * A list for each situation. One that leaves out a part, such as the level, holds whatever that part is, and nobody joins
     * where none holds. Where customers see the level and not the count, a list for one level has one probability.
     *
     * @throws InputException if there is none, or one is itself by state
     */
    public static Strategy bySituation(Map<Situation, Strategy> lists) {
        if (lists.isEmpty() || lists.values().stream().anyMatch(list -> !list.byState.isEmpty())) {
            throw new InputException("strategy", lists, "give one or more states, each with a threshold or a list.");
        }
        return new Strategy(0, List.of(), Collections.unmodifiableMap(new LinkedHashMap<>(lists)));
    }

    /**
     * The situations that have a list of their own; empty if one list holds in all. Unless it is empty, ask {@link #in} or {@link
     * #probability(Signal)}, since the methods about one list throw {@link IllegalStateException}.
     */
    public List<Situation> situations() {
        return List.copyOf(byState.keySet());
    }

    /** The list that holds in a situation: its own, or else that of the first one that {@linkplain Situation#covers covers} it. */
    public Strategy in(Situation situation) {
        return byState.isEmpty() ? this : byState.getOrDefault(keyOf(situation), NOBODY);
    }

    private Situation keyOf(Situation situation) {
        if (!byState.containsKey(situation)) {
            for (Situation key : byState.keySet()) {
                if (key.covers(situation)) {
                    return key;
                }
            }
        }
        return byState.isEmpty() ? Situation.ANY : situation;
    }

    /**
     * The probability of joining on a signal. With a spread of rewards it is the share who join, and those are the ones with the
     * highest. For customers who see only the level, a list for all levels runs by level.
     */
    public BigFraction probability(Signal signal) {
        Situation seen = signal.situation();
        boolean byLevel = signal.count().isEmpty()
                && seen.level().isPresent()
                && keyOf(seen).level().isEmpty();
        return in(seen).probability(byLevel ? seen.level().getAsInt() - 1 : signal.index());
    }

    private void requireOneList() {
        if (!byState.isEmpty()) {
            throw new IllegalStateException(
                    "This strategy has a list for each class or state of the server. Ask in(situation) for one of situations().");
        }
    }

    /**
     * Join on seeing fewer than ⌊x⌋, with probability x − ⌊x⌋ on seeing ⌊x⌋, and never on seeing more. Under threshold
     * 0 nobody joins.
     *
     * @throws InputException if x is negative or above 1,000,000
     */
    public static Strategy threshold(Number x) {
        BigFraction value = Rationals.of("threshold", x);
        if (value.signum() < 0) {
            throw new InputException("threshold", Rationals.format(value), "it cannot be negative. Give 0 or more.");
        }
        if (value.compareTo(BigFraction.of(MAX_SIZE)) > 0) {
            throw tooLong("threshold", Rationals.format(value));
        }
        int whole = value.intValue();
        BigFraction part = value.subtract(whole);
        return new Strategy(whole, part.signum() == 0 ? List.of() : List.of(part));
    }

    /**
     * Any probabilities of joining on seeing 0, 1, 2, … in the system.
     *
     * @throws InputException if one is outside 0 to 1, or there are more than 1,000,000
     */
    public static Strategy join(List<? extends Number> probabilities) {
        if (probabilities.size() > MAX_SIZE) {
            throw tooLong("join", probabilities.size() + " probabilities");
        }
        int ones = 0;
        List<BigFraction> rest = new ArrayList<>();
        for (Number given : probabilities) {
            String field = "join." + (ones + rest.size() + 1);
            BigFraction probability = Rationals.of(field, given);
            if (probability.signum() < 0 || probability.compareTo(BigFraction.ONE) > 0) {
                throw new InputException(
                        field, Rationals.format(probability), "it is a probability. Give a number from 0 to 1.");
            }
            if (rest.isEmpty() && probability.equals(BigFraction.ONE)) {
                ones++;
            } else {
                rest.add(probability);
            }
        }
        return new Strategy(ones, List.copyOf(rest));
    }

    private static LimitException tooLong(String field, String value) {
        return new LimitException(field, value, "a strategy is limited to 1,000,000 counts. Give a shorter one.");
    }

    /** The number of join probabilities: as many as were listed, or the threshold rounded up. */
    public int size() {
        requireOneList();
        return ones + rest.size();
    }

    /**
     * The probability of joining on seeing this many, which is zero from {@link #size} on.
     *
     * @throws InputException if the count is negative
     */
    public BigFraction probability(int seen) {
        if (seen < 0) {
            throw new InputException("seen", seen, "a count cannot be negative.");
        }
        return seen < ones ? BigFraction.ONE : seen < size() ? rest.get(seen - ones) : BigFraction.ZERO;
    }

    /** The first count at which nobody joins. A system that starts empty never holds more. */
    public int cap() {
        return firstBalkFrom(0);
    }

    /**
     * The most that the system can hold once a customer has joined on seeing this many, against the strategy or not.
     * This and {@link #cap} count ranges with less than full information.
     *
     * @throws InputException if the count is negative
     */
    public int capAfter(int seen) {
        return firstBalkFrom(Require.count("seen", seen, 0) + 1);
    }

    private int firstBalkFrom(int start) {
        int count = Math.max(start, ones);
        while (probability(count).signum() > 0) {
            count++;
        }
        return count;
    }

    /** The threshold that gives these probabilities, if there is one. */
    public Optional<BigFraction> asThreshold() {
        return byState.isEmpty() && rest.stream().skip(1).allMatch(probability -> probability.signum() == 0)
                ? Optional.of(probability(ones).add(ones))
                : Optional.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Strategy that
                && ones == that.ones
                && rest.equals(that.rest)
                && byState.equals(that.byState);
    }

    @Override
    public int hashCode() {
        return Objects.hash(ones, rest, byState);
    }

    @Override
    public String toString() {
        if (!byState.isEmpty()) {
            return byState.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + entry.getValue())
                    .collect(Collectors.joining("; "));
        }
        return asThreshold()
                .map(x -> "threshold " + Rationals.format(x))
                .orElseGet(() -> IntStream.range(0, size())
                        .mapToObj(seen -> Rationals.format(probability(seen)))
                        .collect(Collectors.joining(",", "join ", "")));
    }
}
