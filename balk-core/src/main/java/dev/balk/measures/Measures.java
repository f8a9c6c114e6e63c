package dev.balk.measures;

import dev.balk.chain.BirthDeath;
import dev.balk.chain.BirthDeath.LevelWeights;
import dev.balk.chain.BirthDeath.Tally;
import dev.balk.chain.Weight;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The long-run averages of a queue in which all customers follow one strategy. Rates and money are per unit of time.
 * The relative error is at most about 1e-15 times the strategy's cap; the surplus, profit and welfare are differences,
 * and have that error relative to their terms.
 */
public final class Measures {
    private final Game game;
    private final Strategy strategy;
    private final Tally tally;
    private final Weight total;
    private final int levels;

    private Measures(BirthDeath chain, Strategy strategy, Tally tally) {
        this.game = chain.game();
        this.strategy = strategy;
        this.tally = tally;
        this.total = tally.total();
        this.levels = chain.levelCount(tally);
    }

    /**
     * The measures of one strategy, in time proportional to its cap.
     *
     * @throws dev.balk.InputException unless customers have full information
     */
    public static Measures of(Game game, Strategy strategy) {
        return ofEach(game, List.of(strategy)).get(0);
    }

    /** The measures of each strategy. Thresholds in ascending order together cost no more than the largest alone. */
    public static List<Measures> ofEach(Game game, List<Strategy> strategies) {
        BirthDeath chain = new BirthDeath(
                game, strategies.stream().mapToInt(Strategy::cap).max().orElse(0));
        List<Measures> all = new ArrayList<>();
        Tally shared = chain.empty();
        for (Strategy strategy : strategies) {
            int sure = strategy.asThreshold().map(BigFraction::intValue).orElse(0);
            shared = extend(chain, shared.count() <= sure ? shared : chain.empty(), strategy, sure);
            all.add(new Measures(chain, strategy, extend(chain, shared, strategy, strategy.cap())));
        }
        return List.copyOf(all);
    }

    private static Tally extend(BirthDeath chain, Tally start, Strategy strategy, int count) {
        Tally tally = start;
        while (tally.count() < count) {
            tally = chain.next(tally, strategy.probability(tally.count()));
        }
        return tally;
    }

    /** The share of time with 0, 1, … in the system, up to the strategy's size. It is also what arrivals see. */
    public List<Double> stationary() {
        return Arrays.stream(BirthDeath.stationary(game, strategy)).boxed().toList();
    }

    /** Customers served. */
    public double throughput() {
        return tally.served().over(total);
    }

    /** The share of arrivals who balk. */
    public double balkFraction() {
        return Math.min(1, tally.balked().plus(tally.weight()).over(total));
    }

    /** The mean number in the system, those in service included. */
    public double meanInSystem() {
        return tally.present().over(total);
    }

    /** The mean stay of those who join, service included; empty if nobody does. */
    public OptionalDouble meanTime() {
        return tally.served().isZero()
                ? OptionalDouble.empty()
                : OptionalDouble.of(tally.present().over(tally.served()));
    }

    /** The share of time that the system is not empty. */
    public double busyFraction() {
        return tally.busy().over(total);
    }

    /** The share of time that each level is in force. For a function, it lists the levels that are reached. */
    public List<Double> levelShare() {
        double[] shares = new double[levels];
        int level = tally.level();
        for (LevelWeights each = tally.byLevel(); each != null; each = each.below()) {
            shares[level--] = Math.min(1, each.weight().over(total));
        }
        return Arrays.stream(shares).boxed().toList();
    }

    /** Moves up a level. There are as many down. */
    public double switchRate() {
        return tally.switches().over(total);
    }

    /** What customers gain: rewards, less the price and the cost of their time. */
    public double customerSurplus() {
        return game.reward().subtract(game.price()).doubleValue() * throughput() - waiting();
    }

    /** What customers pay. It is negative under a subsidy. */
    public double revenue() {
        // Adding zero turns −0 into 0.
        return game.price().doubleValue() * throughput() + 0.0;
    }

    /** The costs of the levels, of their capacity and of switching. */
    public double operatingCost() {
        return tally.cost().over(total) + game.switchCost().doubleValue() * switchRate();
    }

    /** The revenue less the operating cost. */
    public double profit() {
        return revenue() - operatingCost();
    }

    /** The customers' surplus plus the profit. The price only moves money between them. */
    public double welfare() {
        return game.reward().doubleValue() * throughput() - waiting() - operatingCost();
    }

    private double waiting() {
        return game.waitingCost().doubleValue() * meanInSystem();
    }

    @Override
    public String toString() {
        return "Measures[throughput " + throughput() + "; balkFraction " + balkFraction() + "; meanInSystem "
                + meanInSystem() + "; welfare " + welfare() + "]";
    }
}
