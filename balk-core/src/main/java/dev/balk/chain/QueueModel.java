package dev.balk.chain;

import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A game as searches, checks and decisions see it. Each kind of game is one implementation, and numbers its signals from 0. A
 * method that takes a strategy refuses one that does not fit the signals, and any method refuses work that is past a limit
 * before it starts.
 */
public interface QueueModel {
    Game game();

    /** The key of every cache. It is the game with its money erased, so that whatever is added to games is part of it. */
    default Object dynamics() {
        return game().withReward(0)
                .withPrice(0)
                .withWaitingCost(1)
                .withCapacityCost(0)
                .withSwitchCost(0)
                .withHoldingCost(0);
    }

    Signal signal(int signal);

    /** That signal, and those of the classes that act as its own does in a model {@link #forSearch}. */
    default List<Signal> standsFor(int signal) {
        return List.of(signal(signal));
    }

    /** The size of the terms of a gain, in money, against which one is small. It is positive. */
    default double scale() {
        return Math.max(
                Double.MIN_NORMAL,
                game().reward().subtract(game().price()).abs().doubleValue());
    }

    /** A price for all above which nobody who decides joins. Of a spread without an end, fewer than one in a million do. */
    default double highestPrice() {
        return Math.max(0, game().reward().doubleValue());
    }

    /** The first signal whose gain is known to have this one's sign under every strategy. Such signals are <em>twins</em>. */
    default int firstTwin(int signal) {
        return signal;
    }

    /** The strategy with these probabilities on the first signals, and zeros on the rest. */
    Strategy strategy(double[] probabilities);

    /** The signal on which customers join a queue that grows for ever; empty if it has long-run averages. */
    Optional<Signal> overload(Strategy strategy);

    default boolean steady(Strategy strategy) {
        return overload(strategy).isEmpty();
    }

    Evaluation under(Strategy strategy, Work work);

    /** Bounds on the gains under every strategy in a box. They are for one thread. */
    GainBounds over(StrategyBox box, Work work);

    /** The same gains under one strategy, quickly and with no bound on their rounding. */
    double[] gains(double[] probabilities, Work work);

    /** How those on each signal would answer, as quickly. */
    default List<Reply> replies(double[] probabilities, Work work) {
        return Arrays.stream(gains(probabilities, work))
                .<Reply>mapToObj(gain -> () -> gain)
                .toList();
    }

    /** The number of signals past which joining never pays, whatever others do. It may be past any limit. */
    int choices();

    /** How many tables a search may spend on a part that can take exponentially many, unless a proof was asked for. */
    default long affordableTables() {
        return Long.MAX_VALUE;
    }

    /**
     * Whether gains move smoothly with the strategy, until a queue that grows for ever makes the loss infinite. If not, beliefs can
     * jump where a state stops being met, and a loss is infinite where a server waits for customers who never come.
     */
    default boolean continuous() {
        return true;
    }

    /** The thresholds, or failing those the longest queues, outside which theory allows no equilibrium. */
    Span candidates();

    /** Whether those who always join make a queue that grows for ever. */
    default boolean growsForEver() {
        return false;
    }

    /** The one outcome, if nobody has a choice and it is known without a search. Its queue is {@linkplain #cut cut} if it has no cap. */
    default Optional<Strategy> withoutChoice() {
        return Optional.empty();
    }

    /** The model to search in place of this one. Classes that are alike act as one in it, and an endless queue is cut. */
    default QueueModel forSearch() {
        return this;
    }

    /** The count at which a model for a search is cut, if it is. */
    default OptionalInt cut() {
        return OptionalInt.empty();
    }

    /** Whether what is proven of this model holds for the game without a cut. */
    default boolean provesUncut() {
        return cut().isEmpty();
    }

    /** A model for a search with a longer cut, if this one's is too short for one of these strategies. */
    default Optional<QueueModel> cutFor(List<Strategy> strategies) {
        return Optional.empty();
    }

    /** The strategy with the most welfare, where customers see enough for it to be computed and not just sought. */
    default Optional<BestAdmission> bestAdmission(Work work) {
        return Optional.empty();
    }

    Stays stays(Strategy strategy, Supplier<Work> works);

    /** The averages under each strategy, which may share their work. */
    List<Averages> averages(List<Strategy> strategies);

    /** Which strategies bring less capacity than the best equilibrium, given the highest and the highest that can last. */
    Predicate<Strategy> slowerThan(Strategy highest, Strategy highestLasting);
}
