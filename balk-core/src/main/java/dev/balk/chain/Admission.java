package dev.balk.chain;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Who joins at each count, when all follow a strategy. A strategy answers signals: the counts themselves with full
 * information, and otherwise ranges of them, of which the last is endless.
 */
public final class Admission {
    /** The cap of a queue that has none. */
    public static final int ENDLESS = Integer.MAX_VALUE;

    /** The highest count that long-run averages are computed for. */
    public static final int MAX_REACH = 1_000_000;

    private final Game game;
    private final Strategy strategy;
    private final List<Integer> ranges;

    private Admission(Game game, Strategy strategy, List<Integer> ranges) {
        this.game = game;
        this.strategy = strategy;
        this.ranges = ranges;
    }

    /** Refuses a strategy that has not one probability for each range, where customers see ranges. */
    public static Admission of(Game game, Strategy strategy) {
        List<Integer> ranges = game.ranges();
        if (!ranges.isEmpty() && strategy.size() != ranges.size()) {
            throw new InputException(
                    "join",
                    strategy.size() + (strategy.size() == 1 ? " probability" : " probabilities"),
                    ranges.size() == 1
                            ? "customers see nothing, so they have one choice. Give exactly one probability."
                            : "customers tell " + ranges.size()
                                    + " ranges apart. Give exactly one probability for each.");
        }
        return new Admission(game, strategy, ranges);
    }

    /**
     * The strategy that joins on every signal before {@code step}, with a probability on that one, and on none after.
     *
     * @param ranges the number of ranges, or 0 with full information
     */
    public static Strategy threshold(int ranges, int step, BigFraction probability) {
        if (ranges == 0) {
            return Strategy.threshold(probability.add(step));
        }
        return Strategy.join(IntStream.range(0, ranges)
                .mapToObj(range -> range < step ? BigFraction.ONE : range == step ? probability : BigFraction.ZERO)
                .toList());
    }

    /** The count from which neither the range, the level nor the number of busy servers changes any more. */
    public static int settled(Game game) {
        List<Integer> ranges = game.ranges();
        List<Level> levels = game.service().levels().orElseThrow();
        Level last = levels.get(levels.size() - 1);
        return Math.max(ranges.get(ranges.size() - 1), Math.max(last.firstCount(), last.servers()));
    }

    public Game game() {
        return game;
    }

    public Strategy strategy() {
        return strategy;
    }

    /** Whether customers see the count. */
    public boolean informed() {
        return ranges.isEmpty();
    }

    /** What a customer is told at this count. */
    public int signal(int count) {
        if (informed()) {
            return count;
        }
        int index = Collections.binarySearch(ranges, count);
        return index >= 0 ? index : -index - 2;
    }

    /** The lowest count with this signal, or {@link #ENDLESS} past the last one. */
    public int firstCount(int signal) {
        return informed() ? signal : signal < ranges.size() ? ranges.get(signal) : ENDLESS;
    }

    public BigFraction probability(int count) {
        return strategy.probability(signal(count));
    }

    /** The first count at which nobody joins. A system that starts empty never holds more. */
    public int cap() {
        return firstCount(strategy.cap());
    }

    /** The most that the system can hold once a customer has joined at this count, against the strategy or not. */
    public int capAfter(int seen) {
        return probability(seen + 1).isZero() ? seen + 1 : firstCount(strategy.capAfter(signal(seen + 1)));
    }

    /** The highest signal that is ever given. */
    public int lastSignal() {
        return cap() == ENDLESS ? strategy.size() - 1 : strategy.cap();
    }

    /** The highest count worth listing: the cap, or where an endless queue becomes geometric. */
    public int reach() {
        return cap() == ENDLESS ? settled(game) : cap();
    }

    /** The rate of joining in the last range, over the rate of service there. */
    public BigFraction tailLoad() {
        return Rationals.of(game.arrivalRate()
                .multiply(strategy.probability(ranges.size() - 1))
                .divide(game.service().finalCapacity()));
    }

    /** Whether the queue grows for ever. */
    public boolean overloaded() {
        return cap() == ENDLESS && tailLoad().compareTo(BigFraction.ONE) >= 0;
    }

    /** Refuses a queue that grows for ever. */
    public Admission requireSteady() {
        if (overloaded()) {
            throw new InputException(
                    "the load of a long queue",
                    Rationals.format(tailLoad()),
                    "it grows for ever, and has no long-run averages. Lower the last join probability.");
        }
        return this;
    }

    /** Refuses a {@link #reach} above the limit for what is to be computed. */
    public Admission requireReach(int limit, String what) {
        require(reach(), limit, what);
        return this;
    }

    /** Refuses a computation that would have to follow the queue to a count above its limit. */
    public static void require(int count, int limit, String what) {
        if (count > limit) {
            throw new LimitException(
                    "the longest queue to follow",
                    String.format(Locale.ROOT, "%,d", count),
                    String.format(
                            Locale.ROOT,
                            "%s are limited to %,d counts. Use a shorter strategy or lower boundaries.",
                            what,
                            limit));
        }
    }

    /** The count to which one who has just joined, making this many, sees the queue fall before anyone else can join. */
    int landing(int inSystem) {
        int count = inSystem;
        if (informed()) {
            count = Math.min(count, strategy.size());
        }
        while (count > 0
                && probability(count).isZero()
                && probability(count - 1).isZero()) {
            count--;
        }
        return count;
    }

    /** λ·p(m) for counts up to {@code top}, where nobody joins. */
    double[] joining(int top) {
        double[] rates = new double[top + 1];
        double arrival = game.arrivalRate().doubleValue();
        for (int m = 1; m < top; m++) {
            BigFraction probability = probability(m);
            rates[m] = m > 1 && probability.equals(probability(m - 1))
                    ? rates[m - 1]
                    : arrival * probability.doubleValue();
        }
        return rates;
    }
}
