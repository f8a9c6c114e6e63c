package dev.balk.simulation.line;

import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.UniformRandomProvider;

/** Who arrives while one belief is true: the classes, and the reward that goes with each rank in a class. */
public final class Crowd {
    private final OptionalInt belief;
    private final List<Customers> classes;
    private final double[] cumulative;
    private final boolean[] spread;
    private final List<DoubleUnaryOperator> draws;

    private Crowd(OptionalInt belief, List<Customers> classes, Map<BigFraction, DoubleUnaryOperator> gammas) {
        this.belief = belief;
        this.classes = classes;
        cumulative = new double[classes.size() - 1];
        Arrays.setAll(
                cumulative,
                i -> (i == 0 ? 0 : cumulative[i - 1]) + classes.get(i).share().doubleValue());
        spread = new boolean[classes.size()];
        IntStream.range(0, spread.length)
                .forEach(i -> spread[i] = classes.get(i).reward().isSpread());
        draws = classes.stream()
                .map(each -> Spreads.byRank(each.reward(), gammas))
                .toList();
    }

    /** That of each of the game's versions. */
    public static List<Crowd> of(Game game) {
        Map<BigFraction, DoubleUnaryOperator> gammas = new HashMap<>();
        List<Game> versions = game.versions();
        return IntStream.range(0, versions.size())
                .mapToObj(i -> new Crowd(
                        game.beliefs().isEmpty() ? OptionalInt.empty() : OptionalInt.of(i + 1),
                        versions.get(i).customers(),
                        gammas))
                .toList();
    }

    /** The place of the next arrival's class. A single class takes no random number. */
    public int drawClass(UniformRandomProvider random) {
        if (cumulative.length == 0) {
            return 0;
        }
        int found = Arrays.binarySearch(cumulative, random.nextDouble());
        return found < 0 ? -found - 1 : found + 1;
    }

    public boolean hasSpread(int customers) {
        return spread[customers];
    }

    /** The customer's draw from the spread, before its scale and shift; 0 without a spread. */
    public double draw(Customer customer) {
        return spread[customer.customers] ? draws.get(customer.customers).applyAsDouble(customer.rank) : 0;
    }

    public OptionalDouble reward(Customer customer) {
        Reward reward = classes.get(customer.customers).reward();
        return reward.isNone()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        reward.shift().doubleValue() + reward.scale().doubleValue() * draw(customer));
    }

    public Optional<String> className(Customer customer) {
        return classes.get(customer.customers).name();
    }

    /** The belief, counted from 1; empty if the game has none. */
    public OptionalInt belief() {
        return belief;
    }

    /** The largest squared skewness of a class's rewards, over that class's share of the arrivals. */
    public double squaredSkew() {
        return classes.stream()
                .mapToDouble(each ->
                        Math.pow(Spreads.skew(each.reward()), 2) / each.share().doubleValue())
                .max()
                .orElseThrow();
    }
}
