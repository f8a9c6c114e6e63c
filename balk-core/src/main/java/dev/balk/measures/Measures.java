package dev.balk.measures;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Averages;
import dev.balk.chain.Breakdown;
import dev.balk.chain.Breakdown.Flow;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The long-run averages of a queue in which all customers follow one strategy. Rates and money are per unit of time.
 * The relative error is at most about 1e-15; the surplus, profit and welfare are differences,
 * and have that error relative to their terms.
 *
 * <p>With beliefs, each is the expectation over them, except that stays and waits are over all who join. The service level is good
 * to about 1e-10.
 */
public final class Measures implements QueueMeasures {
    private final Game game;
    private final Averages averages;

    // A search compares the same measures thousands of times.
    private volatile @Nullable List<Flow> flows;
    private volatile double expectedCost = Double.NaN;

    private Measures(Game game, Averages averages) {
        this.game = game;
        this.averages = averages;
    }

    /**
     * Whether a strategy has long-run averages. It has none if an endless queue is joined as fast as it is served.
     *
     * @throws InputException if, with less than full information, the strategy has not one probability for each range
     */
    public static boolean exist(Game game, Strategy strategy) {
        return QueueModels.of(game).steady(strategy);
    }

    /**
     * The measures of one strategy, in time proportional to its cap, or to the last boundary of an endless queue.
     *
     * @throws InputException if they do not {@link #exist}, or the strategy does not fit the information
     * @throws LimitException if that boundary is above 1,000,000
     */
    public static Measures of(Game game, Strategy strategy) {
        return ofEach(game, List.of(strategy)).get(0);
    }

    /**
     * The measures of each strategy. Thresholds in ascending order together cost no more than the largest alone.
     *
     * @throws InputException as {@link #of} does, for any of them
     */
    public static List<Measures> ofEach(Game game, List<Strategy> strategies) {
        return QueueModels.of(game).averages(strategies).stream()
                .map(averages -> new Measures(game, averages))
                .toList();
    }

    /**
     * The share of time with 0, 1, … in the system, which is also what arrivals find. With full information the list runs
     * to the strategy's size. With less it runs to the cap, or in an endless queue up to the {@link #tail}.
     *
     * <p>In a game that is not plain it runs from the lowest count, which is {@link Game#lowestCount}, to the highest that
     * is met. An endless queue is then cut where less than 1e-13 of the time is left out, and has no tail. Arrivals find other
     * shares if their rate depends on the mode.
     */
    public List<Double> stationary() {
        return averages.stationary().get().shares();
    }

    /** The counts of an endless queue that lie past its last range, level and server; empty if the queue has a cap. */
    public Optional<Tail> tail() {
        return averages.tailRatio().stream()
                .mapToObj(ratio -> new Tail(averages.stationary().get().rest(), ratio))
                .findAny();
    }

    /** Customers served in a unit of time. */
    @Override
    public double throughput() {
        return averages.throughput();
    }

    /** Customers who join in a unit of time, and pay the price. It is the throughput, unless some leave unserved. */
    @Override
    public double joinRate() {
        return averages.joinRate();
    }

    /** The share of arrivals who balk, or find no room. */
    @Override
    public double balkFraction() {
        return averages.balkFraction();
    }

    /** The share of arrivals who join and leave unserved. */
    @Override
    public double abandonFraction() {
        return averages.abandonFraction();
    }

    /** The mean number of items in stock. */
    @Override
    public double meanStock() {
        return averages.meanStock();
    }

    /** The share of time in each of the game's modes. */
    @Override
    public List<Double> modeShare() {
        return averages.modeShare();
    }

    /** The mean number in the system, those in service included. */
    @Override
    public double meanInSystem() {
        return averages.meanInSystem();
    }

    /** The mean stay of those who join, service included; empty if nobody does. */
    @Override
    public OptionalDouble meanTime() {
        return averages.meanTime();
    }

    @Override
    public OptionalDouble meanWait() {
        return waits().mean();
    }

    @Override
    public OptionalDouble waitProbability() {
        return waits().probability();
    }

    @Override
    public OptionalDouble serviceLevel(Number answeredWithin) {
        return waits().serviceLevel(answeredWithin);
    }

    /**
     * The wait that this share of joiners do not exceed, to about a relative 1e-9; empty as {@link #meanWait} is.
     *
     * @throws InputException unless the share is between 0.000001 and 0.999999, or if the queue is too large for it
     */
    public OptionalDouble waitQuantile(Number share) {
        return waits().quantile(share);
    }

    @Override
    public double meanServers() {
        return averages.staffing().onDuty();
    }

    @Override
    public OptionalDouble occupancy() {
        return meanServers() > 0
                ? OptionalDouble.of(Math.min(1, averages.staffing().atWork() / meanServers()))
                : OptionalDouble.empty();
    }

    private WaitMeasures waits() {
        return new WaitMeasures(averages.staffing().waits(), joinRate());
    }

    /** The share of time that the system is not empty. */
    @Override
    public double busyFraction() {
        return averages.busyFraction();
    }

    /** The share of time that each level is in force. For a function, it lists the levels that are reached. */
    @Override
    public List<Double> levelShare() {
        return averages.levelShare().get();
    }

    /** Moves up a level in a unit of time. A start that is called off counts too. */
    @Override
    public double switchRate() {
        return averages.switchRate();
    }

    /** The measures of each class; empty if the game has none. Their relative error is that of a stay. */
    public List<ClassMeasures> byCustomers() {
        return IntStream.range(0, game.classes().size())
                .mapToObj(i -> new ClassMeasures(game.classes().get(i).name(), flows().get(i)))
                .toList();
    }

    /** The measures if each belief is the true one, while customers do not know that; empty if the game has none. */
    public List<Measures> byBelief() {
        List<Averages> each = averages.breakdown().map(Breakdown::byBelief).orElse(List.of());
        return IntStream.range(0, each.size())
                .mapToObj(i -> new Measures(game.beliefs().get(i).version(), each.get(i)))
                .toList();
    }

    private List<Flow> flows() {
        List<Flow> known = flows;
        if (known == null) {
            known = averages.breakdown().orElseThrow().byCustomers();
            flows = known;
        }
        return known;
    }

    private double total(ToDoubleFunction<Flow> money) {
        return flows().stream().mapToDouble(money).sum();
    }

    /** What customers gain: rewards, less the price and the cost of their time. Where they have no reward, it counts as 0. */
    public double customerSurplus() {
        if (averages.breakdown().isPresent()) {
            return total(Flow::rewards) - revenue() - totalWaitingCost();
        }
        return game.reward().subtract(game.price()).doubleValue() * throughput()
                - game.price().doubleValue() * (joinRate() - throughput())
                - totalWaitingCost();
    }

    /** What customers pay. It is negative under a subsidy. */
    @Override
    public double revenue() {
        // Adding zero turns −0 into 0.
        return (averages.breakdown().isPresent()
                        ? total(Flow::revenue)
                        : game.price().doubleValue() * joinRate())
                + 0.0;
    }

    /** The costs of the levels, of their capacity, of switching, of the modes and of the stock. */
    @Override
    public double operatingCost() {
        if (!game.beliefs().isEmpty()) {
            return expectedCost();
        }
        return averages.levelCost()
                + game.switchCost().doubleValue() * switchRate()
                + game.holdingCost().doubleValue() * meanStock();
    }

    private double expectedCost() {
        if (Double.isNaN(expectedCost)) {
            List<Measures> each = byBelief();
            List<BigFraction> chances = game.chances();
            expectedCost = IntStream.range(0, each.size())
                    .mapToDouble(i -> chances.get(i).doubleValue() * each.get(i).operatingCost())
                    .sum();
        }
        return expectedCost;
    }

    /** The revenue less the operating cost. */
    @Override
    public double profit() {
        return revenue() - operatingCost();
    }

    /** The customers' surplus plus the profit. The price only moves money between them. */
    public double welfare() {
        double rewards = averages.breakdown().isPresent()
                ? total(Flow::rewards)
                : game.reward().doubleValue() * throughput();
        return rewards - totalWaitingCost() - operatingCost();
    }

    /** The cost of all the time that customers spend in the system. */
    public double totalWaitingCost() {
        return averages.breakdown().isPresent()
                ? total(Flow::waitingCost)
                : game.waitingCost().doubleValue() * meanInSystem();
    }

    @Override
    public String toString() {
        return "Measures[throughput " + throughput() + "; balkFraction " + balkFraction() + "; meanInSystem "
                + meanInSystem() + "; welfare " + welfare() + "]";
    }
}
