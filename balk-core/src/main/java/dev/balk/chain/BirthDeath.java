package dev.balk.chain;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Strategy;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The number in the system, as a birth-death chain: π(m+1) = π(m)·λ·p(m)/μ(m+1). Every sum is of positive terms and
 * uses no closed form, so nothing cancels at a load near 1 and nothing overflows.
 */
public final class BirthDeath {
    private final Game game;
    private final double arrival;
    private final List<Level> levels;
    private final double[] rates;
    private final double[] costs;

    /** The total weight of one level, after those of the levels below it. Many tallies share the lower ones. */
    public record LevelWeights(Weight weight, @Nullable LevelWeights below) {}

    /**
     * The chain cut off at a count, with sums over counts 0 to it of the weight times each thing that is measured.
     *
     * @param weight the weight of that count
     * @param balked those who balk below that count
     */
    public record Tally(
            int count,
            int level,
            Weight weight,
            Weight busy,
            Weight present,
            Weight served,
            Weight balked,
            Weight cost,
            Weight switches,
            LevelWeights byLevel) {
        public Weight total() {
            return busy.plus(Weight.ONE);
        }
    }

    /** The chain for counts up to {@code cap}. */
    public BirthDeath(Game game, int cap) {
        if (!game.information().equals(Information.FULL)) {
            throw new InputException(
                    "information",
                    game.information(),
                    "Balk measures only games in which customers see the count. Use full.");
        }
        this.game = game;
        arrival = game.arrivalRate().doubleValue();
        levels = game.service().levels().orElseGet(() -> game.service().levelsUpTo(cap));
        int reached = game.service().levelsUpTo(cap).size();
        rates = new double[reached];
        costs = new double[reached];
        double capacityCost = game.capacityCost().doubleValue();
        for (int i = 0; i < reached; i++) {
            Level level = levels.get(i);
            rates[i] = level.rate().doubleValue();
            costs[i] = level.cost().doubleValue() + capacityCost * rates[i] * level.servers();
        }
    }

    public Game game() {
        return game;
    }

    /** The levels that a share is given for: all of a list, and those of a function that this tally reaches. */
    public int levelCount(Tally tally) {
        return game.service().levels().isPresent() ? levels.size() : tally.level() + 1;
    }

    public Tally empty() {
        Weight none = Weight.ZERO;
        return new Tally(
                0,
                0,
                Weight.ONE,
                none,
                none,
                none,
                none,
                Weight.ONE.times(costs[0]),
                none,
                new LevelWeights(Weight.ONE, null));
    }

    /** The tally one count higher, when customers who see the present count join with this probability. */
    public Tally next(Tally tally, BigFraction probability) {
        int count = tally.count() + 1;
        boolean switched = tally.level() + 1 < levels.size()
                && levels.get(tally.level() + 1).firstCount() == count;
        int level = switched ? tally.level() + 1 : tally.level();
        Weight flow = tally.weight().times(Weight.of(probability));
        double service = rates[level] * Math.min(count, levels.get(level).servers());
        Weight weight = flow.times(arrival / service);
        Weight joining = flow.times(arrival);
        LevelWeights byLevel = tally.byLevel();
        return new Tally(
                count,
                level,
                weight,
                tally.busy().plus(weight),
                tally.present().plus(weight.times(count)),
                tally.served().plus(joining),
                probability.equals(BigFraction.ONE)
                        ? tally.balked()
                        : tally.balked().plus(tally.weight().times(Weight.of(BigFraction.ONE.subtract(probability)))),
                tally.cost().plus(weight.times(costs[level])),
                switched ? tally.switches().plus(joining) : tally.switches(),
                switched
                        ? new LevelWeights(weight, byLevel)
                        : new LevelWeights(byLevel.weight().plus(weight), byLevel.below()));
    }

    /** The share of time at each count from 0 to the strategy's size. */
    public static double[] stationary(Game game, Strategy strategy) {
        return Arrays.copyOf(shares(weights(game, strategy)), strategy.size() + 1);
    }

    /** The share of joiners who see each count below the cap. */
    public static double[] seenByJoiners(Game game, Strategy strategy) {
        Weight[] weights = weights(game, strategy);
        Weight[] joiners = new Weight[weights.length - 1];
        Arrays.setAll(joiners, n -> weights[n].times(Weight.of(strategy.probability(n))));
        return shares(joiners);
    }

    private static double[] shares(Weight[] weights) {
        Weight all = Arrays.stream(weights).reduce(Weight.ZERO, Weight::plus);
        return Arrays.stream(weights).mapToDouble(weight -> weight.over(all)).toArray();
    }

    private static Weight[] weights(Game game, Strategy strategy) {
        Weight[] weights = new Weight[strategy.cap() + 1];
        BirthDeath chain = new BirthDeath(game, weights.length - 1);
        Tally tally = chain.empty();
        weights[0] = tally.weight();
        for (int count = 1; count < weights.length; count++) {
            tally = chain.next(tally, strategy.probability(count - 1));
            weights[count] = tally.weight();
        }
        return weights;
    }
}
