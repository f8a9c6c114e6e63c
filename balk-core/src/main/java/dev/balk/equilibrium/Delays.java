package dev.balk.equilibrium;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.QueueModel;
import dev.balk.chain.Stays;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Expected stays, service included, when all other customers follow one strategy. Each call computes a table, in time
 * that grows with the square of the strategy's size. A {@code double} is within a relative 3e-15 times that size, and with c servers 6e-15 times that size times c + 1.
 *
 * <p>In a game that is not {@linkplain dev.balk.model.Game#isPlain plain}, a stay depends on the server too. A stay on seeing a
 * count is then the mean over the states that arrivals find there. {@link #all} and {@link #remaining} throw {@link
 * InputException}, as do their exact forms, and {@link Solver#prospects} lists every signal.
 */
public final class Delays {
    private static final int MAX_SEEN = 100_000;

    private final Stays stays;
    private final int stock;
    private final Supplier<Work> works;

    Delays(QueueModel model, Strategy strategy, Supplier<Work> works) {
        stays = model.stays(strategy, works);
        this.works = works;
        stock = model.game().stock();
    }

    /**
     * W(n), the stay of one who joins on seeing n, for n from 0 to the strategy's size. With less than full information,
     * the stay that one who is told each range expects, as far as the last range that occurs. The list leaves out the
     * last range of a queue that grows for ever.
     *
     * @throws LimitException past 100,000 counts
     */
    public List<Double> all() {
        return stays.all();
    }

    /**
     * W(n): the stay of one who joins with this many in the system, whether or not the strategy would.
     *
     * @throws InputException if the count is negative without stock
     * @throws LimitException past 100,000 counts
     */
    public double onJoining(int seen) {
        return stays.onJoining(afterJoining(seen) - 1);
    }

    /**
     * W(n, m): the remaining stay of one with n ahead and m in the system, that customer included.
     *
     * @throws InputException unless 0 ≤ n &lt; m
     * @throws LimitException past 100,000 counts
     */
    public double remaining(int ahead, int inSystem) {
        requireState(ahead, inSystem);
        return stays.remaining(ahead + 1, inSystem);
    }

    /**
     * As {@link #all()}, in exact fractions.
     *
     * @throws LimitException past 1,000 counts or 20,000 digits; past 200 and 2,000 where the service changes and there
     *     are several servers or ranges; or if several servers take turns with an endless queue, where a stay need not
     *     be a fraction
     */
    public List<BigFraction> allExactly() {
        return stays.allExactly();
    }

    /**
     * As {@link #onJoining(int)}, in exact fractions.
     *
     * @throws LimitException as {@link #allExactly()} does
     */
    public BigFraction exactlyOnJoining(int seen) {
        return stays.exactlyOnJoining(afterJoining(seen) - 1);
    }

    /**
     * The {@linkplain Prospect#stay stay} on a signal that is met, or any with the count in it, in exact fractions. It is empty
     * if it is infinite.
     *
     * @throws LimitException as {@link #allExactly()} does, and for an endless queue in a game that is not plain
     */
    public Optional<BigFraction> exactly(Signal signal) {
        return stays.exactly(signal);
    }

    /**
     * As {@link #remaining}, in exact fractions.
     *
     * @throws LimitException as {@link #allExactly()} does
     */
    public BigFraction exactlyRemaining(int ahead, int inSystem) {
        requireState(ahead, inSystem);
        return stays.exactlyRemaining(ahead + 1, inSystem);
    }

    /**
     * The distribution of the stay of a random joiner.
     *
     * @throws InputException if nobody joins, the queue grows for ever, or it passes 3,000 counts
     */
    public TimeInSystem timeInSystem() {
        return new TimeInSystem(stays.ofJoiner(), works);
    }

    /**
     * The distribution of the stay of one who joins with this many in the system, whether or not the strategy would.
     *
     * @throws InputException if the count is negative without stock, or the queue can pass 3,000 counts
     */
    public TimeInSystem timeInSystem(int seen) {
        return new TimeInSystem(stays.onSeeing(afterJoining(seen) - 1), works);
    }

    private int afterJoining(int seen) {
        if (stock > 0 && seen < -stock) {
            throw new InputException("seen", seen, "the stock ends at a count of " + -stock + ". Give that or more.");
        }
        if (seen < -stock || seen > MAX_SEEN) {
            throw seen < 0
                    ? new InputException("seen", seen, "a count cannot be negative. Give 0 or more.")
                    : new LimitException("seen", seen, "delays are limited to 100,000 counts. Give a smaller one.");
        }
        return seen + 1;
    }

    private static void requireState(int ahead, int inSystem) {
        if (ahead < 0) {
            throw new InputException("ahead", ahead, "a count cannot be negative. Give 0 or more.");
        }
        if (inSystem <= ahead) {
            throw new InputException(
                    "inSystem", inSystem, "it includes the customer and the " + ahead + " ahead. Give a larger count.");
        }
    }
}
