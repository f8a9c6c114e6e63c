package dev.balk.chain.birthdeath;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Levels;
import dev.balk.chain.Signals;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;

/** Who joins at each count, when all follow a strategy. */
public record Admission(Game game, Signals signals, Strategy strategy) {
    private static final int ENDLESS = Signals.ENDLESS;

    /** Refuses a strategy that has not one probability for each range, where customers see ranges. */
    public static Admission of(Game game, Signals signals, Strategy strategy) {
        if (!strategy.situations().isEmpty()) {
            throw new InputException(
                    "the strategy",
                    "by state of the server",
                    "in this game the count tells that state. Give one threshold or list.");
        }
        int ranges = signals.size();
        if (ranges != ENDLESS && strategy.size() != ranges) {
            throw new InputException(
                    "join",
                    strategy.size() + (strategy.size() == 1 ? " probability" : " probabilities"),
                    ranges == 1
                            ? "customers see nothing, so they have one choice. Give exactly one probability."
                            : "customers tell " + ranges + " ranges apart. Give exactly one probability for each.");
        }
        return new Admission(game, signals, strategy);
    }

    /** What is seen on a signal. */
    public static Signal signal(Game game, Signals signals, int signal) {
        int count = signals.firstCount(signal);
        List<Level> levels =
                game.service().levels().orElseGet(() -> game.service().levelsUpTo(count));
        return Signal.of(game, 0, 0, count, 0, Levels.indexAt(levels, count), false);
    }

    /** The count from which neither the range, the level nor the number of busy servers changes any more. */
    public static int settled(Game game, Signals ranges) {
        List<Level> levels = game.service().levels().orElseThrow();
        Level last = levels.get(levels.size() - 1);
        return Math.max(ranges.firstCount(ranges.size() - 1), Math.max(last.firstCount(), last.servers()));
    }

    int settled() {
        return settled(game, signals);
    }

    /** The last count whose rate matters to one who joins on a signal that the strategy lists, or on the next. */
    public int lastCount() {
        return 1 + (signals.revealing() ? strategy.size() : settled());
    }

    /** How many signals have a stay to list: the strategy's counts and the next, or the ranges met, short of overload. */
    int listed() {
        return signals.revealing() ? strategy.size() + 1 : lastSignal() + (overloaded() ? 0 : 1);
    }

    public BigFraction probability(int count) {
        return strategy.probability(signals.at(count));
    }

    /** The first count at which nobody joins. A system that starts empty never holds more. */
    public int cap() {
        return signals.firstCount(strategy.cap());
    }

    /** The most that the system can hold once a customer has joined at this count, against the strategy or not. */
    public int capAfter(int seen) {
        return probability(seen + 1).isZero() ? seen + 1 : signals.firstCount(strategy.capAfter(signals.at(seen + 1)));
    }

    /** The highest signal that is ever given. */
    public int lastSignal() {
        return cap() == ENDLESS ? strategy.size() - 1 : strategy.cap();
    }

    /** The highest count worth listing: the cap, or where an endless queue becomes geometric. */
    public int reach() {
        return cap() == ENDLESS ? settled() : cap();
    }

    /** The rate of joining in the last range, over the rate of service there. */
    public BigFraction tailLoad() {
        return Rationals.of(game.arrivalRate()
                .multiply(strategy.probability(signals.size() - 1))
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
        if (signals.revealing()) {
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
