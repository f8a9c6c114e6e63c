package dev.balk.chain.payoffs;

import static dev.balk.numeric.Fractions.larger;

import dev.balk.chain.payoffs.Outlay.Charges;
import dev.balk.model.Customers;
import dev.balk.model.Rationals;
import dev.balk.model.Reward;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Fractions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Customers who weigh a stay alike: a class, or an informed class under one belief. Their gain is a <em>prize</em> less a unit cost
 * times an expected <em>loss</em>. The loss is the stay, plus a reward that is forgone and what a belief takes off the best prize,
 * both as a time. All its terms are of one sign, so nothing cancels until that last step. A spread counts with its mean.
 */
public final class CustomerType {
    private final List<Customers> byBelief;
    private final boolean leaving;
    private final BigFraction prize;
    private final BigFraction unitCost;
    private final Outlay loss;
    private final double roundedPrize;
    private final double roundedCost;

    private final List<RewardLaw> laws = new ArrayList<>();

    /** By belief: the place of its law or −1, and the shift, scale, price and waiting cost. */
    private final int[] law;

    private final double[] shift;
    private final double[] scale;
    private final double[] price;
    private final double[] cost;

    /** Takes what they are under each belief, and whether anybody can leave unserved. */
    CustomerType(List<Customers> byBelief, boolean leaving) {
        this.byBelief = byBelief;
        this.leaving = leaving;
        prize = byBelief.stream()
                .map(CustomerType::prize)
                .reduce(Fractions::larger)
                .orElseThrow();
        unitCost = byBelief.stream()
                .map(Customers::waitingCost)
                .reduce(Fractions::smaller)
                .orElseThrow();
        loss = new Outlay(byBelief.stream().map(this::charges).toList());
        roundedPrize = prize.doubleValue();
        roundedCost = unitCost.doubleValue();
        shift = each(customers -> customers.reward().shift());
        scale = each(customers -> customers.reward().scale());
        price = each(Customers::price);
        cost = each(Customers::waitingCost);
        List<Object> shapes = new ArrayList<>();
        law = new int[byBelief.size()];
        for (int belief = 0; belief < law.length; belief++) {
            Reward reward = byBelief.get(belief).reward();
            if (reward.isSpread() && !shapes.contains(shape(reward))) {
                shapes.add(shape(reward));
                laws.add(RewardLaw.of(reward));
            }
            law[belief] = shapes.indexOf(shape(reward));
        }
    }

    private static Object shape(Reward reward) {
        return List.of(reward.distribution(), reward.cv());
    }

    private double[] each(Function<Customers, BigFraction> number) {
        return byBelief.stream()
                .map(number)
                .mapToDouble(BigFraction::doubleValue)
                .toArray();
    }

    private static BigFraction prize(Customers customers) {
        return larger(BigFraction.ZERO, customers.reward().mean()).subtract(customers.price());
    }

    private Charges charges(Customers customers) {
        BigFraction reward = customers.reward().mean();
        BigFraction shortfall = prize.subtract(prize(customers));
        return new Charges(
                perCost(customers.waitingCost()),
                perCost(shortfall.add(larger(BigFraction.ZERO, reward.negate()))),
                leaving ? perCost(shortfall.add(larger(BigFraction.ZERO, reward))) : BigFraction.ZERO);
    }

    private BigFraction perCost(BigFraction money) {
        return Rationals.of(money.divide(unitCost));
    }

    public boolean alwaysJoins() {
        return byBelief.get(0).reward().isNone();
    }

    public boolean isSpread() {
        return !laws.isEmpty();
    }

    public Outlay loss() {
        return loss;
    }

    public BigFraction unitCost() {
        return unitCost;
    }

    /** If prices differ by belief, it is the first's. */
    public BigFraction price() {
        return byBelief.get(0).price();
    }

    /** The price at which a loss of zero would leave them indifferent. */
    public BigFraction highestPrice() {
        return prize.add(price());
    }

    /** The loss at which a gain is this. */
    public BigFraction lossAt(BigFraction gain) {
        return prize.subtract(gain).divide(unitCost);
    }

    public Approximation gain(Approximation expectedLoss) {
        return expectedLoss.times(-roundedCost).plus(roundedPrize);
    }

    public double gain(double expectedLoss) {
        return roundedPrize - roundedCost * expectedLoss;
    }

    /** The size of the terms of a gain, apart from the stay. */
    public double size() {
        double size = 0;
        for (int belief = 0; belief < law.length; belief++) {
            size = Math.max(size, Math.abs(shift[belief]) + scale[belief] + Math.abs(price[belief]));
        }
        return size;
    }

    /** The rewards of the share who join under a belief, summed over it. */
    public double rewardsOf(int belief, double share) {
        return shift[belief] * share
                + (law[belief] < 0 ? 0 : scale[belief] * laws.get(law[belief]).totalOf(share));
    }

    /** Whether some have a negative reward, and so would rather not be served. */
    public boolean mayDislike(int belief) {
        return shift[belief] < 0;
    }

    /** All that a choice under one belief rests on. It is equal for types that are indifferent at the same time. */
    public Object preferences(int belief) {
        Customers customers = byBelief.get(belief);
        Reward reward = customers.reward();
        return reward.isNone()
                ? List.of()
                : List.of(
                        shape(reward),
                        List.of(
                                        reward.scale(),
                                        reward.shift().subtract(customers.price()),
                                        leaving ? customers.price() : BigFraction.ZERO)
                                .stream()
                                .map(money -> Rationals.of(money.divide(customers.waitingCost())))
                                .toList());
    }

    /** Adds up the states that a signal pools. For one use. */
    public final class Sum {
        private final double[] slopes = new double[laws.size()];
        private double constant;

        public Sum add(double weight, int belief, double stay, double served) {
            constant += weight * (shift[belief] * served - price[belief] - cost[belief] * stay);
            if (law[belief] >= 0) {
                slopes[law[belief]] += weight * served * scale[belief];
            }
            return this;
        }

        public SpreadReply reply() {
            return new SpreadReply(constant, laws, Arrays.copyOf(slopes, slopes.length));
        }
    }

    public Sum sum() {
        return new Sum();
    }
}
