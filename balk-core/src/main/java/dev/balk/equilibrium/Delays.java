package dev.balk.equilibrium;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.DelayTable;
import dev.balk.chain.Estimate;
import dev.balk.chain.ExactTable;
import dev.balk.chain.Rates;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Expected stays, service included, when all other customers follow one strategy. Each call computes a table, in time
 * that grows with the square of the strategy's size. A {@code double} is within a relative 3e-15 times that size.
 */
public final class Delays {
    /** The largest strategy, and the largest count, for which stays are computed. */
    public static final int MAX_SIZE = 100_000;

    /** The same limit for exact fractions. */
    public static final int MAX_EXACT_SIZE = 1_000;

    /** About the most digits in the denominator of an exact fraction, before it is reduced. */
    public static final int MAX_EXACT_DIGITS = 20_000;

    /** A table of this size takes a few milliseconds. */
    static final int QUICK_SIZE = 3_000;

    private static final String STAGE = "Computing delays";

    private final Game game;
    private final Strategy strategy;
    private final Supplier<Work> works;

    Delays(Game game, Strategy strategy, Supplier<Work> works) {
        this.game = game;
        this.strategy = strategy;
        this.works = works;
    }

    /**
     * W(n), the stay of one who joins on seeing n, for n from 0 to the strategy's size.
     *
     * @throws LimitException past {@link #MAX_SIZE}
     */
    public List<Double> onJoining() {
        Estimate[] stays = table(Rates.of(game, strategy.size() + 1), strategy, strategy.size(), works.get());
        return Arrays.stream(stays).map(Estimate::value).toList();
    }

    /** W(n): the stay of one who joins on seeing this many, whether or not the strategy would. */
    public double onJoining(int seen) {
        return remaining(seen, afterJoining(seen));
    }

    /**
     * W(n, m): the remaining stay of one with n ahead and m in the system, that customer included.
     *
     * @throws InputException unless 0 ≤ n &lt; m
     */
    public double remaining(int ahead, int inSystem) {
        int top = top(ahead, inSystem);
        requireSize(top - 1, MAX_SIZE, "delays");
        Work work = works.get();
        return DelayTable.of(Rates.of(game, top), strategy, top)
                .at(ahead, inSystem, share -> report(work, share))
                .value();
    }

    /**
     * As {@link #onJoining()}, in exact fractions.
     *
     * @throws LimitException past {@link #MAX_EXACT_SIZE} or {@link #MAX_EXACT_DIGITS}
     */
    public List<BigFraction> exactlyOnJoining() {
        Work work = works.get();
        ExactTable.Quotient[] stays = exactTable(strategy.size() + 1).onJoining(work::checkpoint);
        BigFraction[] reduced = new BigFraction[stays.length];
        work.forEach("Reducing exact delays", stays.length, i -> reduced[i] = stays[i].reduced());
        return List.of(reduced);
    }

    /** As {@link #onJoining(int)}, in exact fractions. */
    public BigFraction exactlyOnJoining(int seen) {
        return exactlyRemaining(seen, afterJoining(seen));
    }

    /** As {@link #remaining}, in exact fractions. */
    public BigFraction exactlyRemaining(int ahead, int inSystem) {
        return exactTable(top(ahead, inSystem))
                .at(ahead, inSystem, works.get()::checkpoint)
                .reduced();
    }

    /**
     * The distribution of the stay of a random joiner.
     *
     * @throws InputException if nobody joins, or the strategy's cap is above {@link TimeInSystem#MAX_COUNT}
     */
    public TimeInSystem distribution() {
        return TimeInSystem.ofJoiner(game, strategy, works);
    }

    /** The distribution of the stay of one who joins on seeing this many, whether or not the strategy would. */
    public TimeInSystem distribution(int seen) {
        return TimeInSystem.onSeeing(game, strategy, seen, works);
    }

    /** W(0) to W(last), with their bounds. Nobody may join on seeing more than {@code last}. */
    static Estimate[] table(Rates rates, Strategy strategy, int last, Work work) {
        requireSize(last, MAX_SIZE, "delays");
        return DelayTable.of(rates, strategy, last + 1).onJoining(share -> report(work, share));
    }

    private static void report(Work work, double share) {
        work.checkpoint();
        work.report(STAGE, share);
    }

    private static int afterJoining(int seen) {
        if (seen < 0 || seen > MAX_SIZE) {
            throw seen < 0
                    ? new InputException("seen", seen, "a count cannot be negative. Give 0 or more.")
                    : new LimitException("seen", seen, "delays are limited to 100,000 counts. Give a smaller one.");
        }
        return seen + 1;
    }

    private int top(int ahead, int inSystem) {
        if (ahead < 0) {
            throw new InputException("ahead", ahead, "a count cannot be negative. Give 0 or more.");
        }
        requireSize(ahead, MAX_SIZE, "delays");
        if (inSystem <= ahead) {
            throw new InputException(
                    "inSystem", inSystem, "it includes the customer and the " + ahead + " ahead. Give a larger count.");
        }
        return strategy.capAfter(inSystem - 1);
    }

    private ExactTable exactTable(int top) {
        requireSize(top - 1, MAX_EXACT_SIZE, "exact delays");
        return ExactTable.of(Rates.of(game, top), strategy, top, MAX_EXACT_DIGITS * 10L / 3)
                .orElseThrow(() -> tooLarge(
                        top - 1,
                        "exact delays are limited to fractions of %,d digits. Use a shorter strategy, or fewer or"
                                + " rounder rates and probabilities.",
                        MAX_EXACT_DIGITS));
    }

    private static void requireSize(int size, int limit, String what) {
        if (size > limit) {
            throw tooLarge(size, what + " are limited to %,d counts. Use a shorter strategy.", limit);
        }
    }

    private static LimitException tooLarge(int size, String advice, int limit) {
        return new LimitException(
                "the strategy",
                String.format(Locale.ROOT, "%,d counts long", size),
                String.format(Locale.ROOT, advice, limit));
    }
}
