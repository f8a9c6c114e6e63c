package dev.balk.decision;

import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.measures.Measures;
import dev.balk.model.Strategy;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The strategy with the most welfare, and the tolls or subsidies that make customers choose it. In a {@linkplain
 * dev.balk.model.Game#isPlain plain} game it is the best threshold, and in any other the best that the information allows.
 */
public final class SocialOptimum {
    private final OptionalDouble threshold;
    private final Strategy strategy;
    private final Measures measures;
    private final boolean exact;
    private final @Nullable Prices prices;

    /**
     * The ends are infinite where there is no bound.
     *
     * @param solution the game's at the suggested price, unless that is past a limit
     * @param equilibrium the optimum in that solution
     */
    record Prices(
            double from,
            double to,
            BigFraction suggested,
            @Nullable Solution solution,
            @Nullable Equilibrium equilibrium) {}

    SocialOptimum(
            OptionalDouble threshold, Strategy strategy, Measures measures, boolean exact, @Nullable Prices prices) {
        this.threshold = threshold;
        this.strategy = strategy;
        this.measures = measures;
        this.exact = exact;
        this.prices = prices;
    }

    /** Whether it is that of a plain game, which a threshold describes. */
    public boolean isThreshold() {
        return threshold.isPresent();
    }

    /**
     * A whole number, the larger on a tie. With less than full information it counts ranges, and may be mixed.
     *
     * @throws IllegalStateException unless it {@link #isThreshold}
     */
    public double threshold() {
        return threshold.orElseThrow(
                () -> new IllegalStateException(
                        "The game is not plain, so its optimum is not a threshold. Ask isThreshold() first, and use strategy()."));
    }

    /** What customers do in it. */
    public Strategy strategy() {
        return strategy;
    }

    /** Its measures at the game's own price. The welfare is the same at any price. */
    public Measures measures() {
        return measures;
    }

    /**
     * Whether it is proven to be the best threshold, or in a game that is not plain, to be within a relative 1e-10 of the best
     * strategy. If not, it was sought numerically, or a near tie stayed open.
     */
    public boolean exact() {
        return exact;
    }

    /**
     * Whether a price makes it an equilibrium. If none was found, one may still exist unless the result is an {@link #exact}
     * threshold.
     */
    public boolean achievable() {
        return prices != null;
    }

    /** The lowest price at which it is an equilibrium, rounded up; empty if there is no bound, or no such price. */
    public OptionalDouble priceFrom() {
        return prices == null ? OptionalDouble.empty() : finite(prices.from());
    }

    /** The highest such price, rounded down. */
    public OptionalDouble priceTo() {
        return prices == null ? OptionalDouble.empty() : finite(prices.to());
    }

    /**
     * A price in that range, and where possible one that leaves no other equilibrium; empty if there is none. It is a
     * short decimal unless only a fraction will do, and the solver has confirmed it.
     */
    public Optional<BigFraction> suggestedPrice() {
        return Optional.ofNullable(prices).map(Prices::suggested);
    }

    /** The equilibria at the suggested price; empty if there is no such price, or that game is past a limit. */
    public Optional<Solution> solutionAtSuggestedPrice() {
        return Optional.ofNullable(prices).map(Prices::solution);
    }

    /** Whether it is proven to be the only threshold equilibrium at the suggested price, and no other shape was found. In a game that is not plain, it must be proven the only one of any shape. */
    public boolean onlyEquilibrium() {
        return prices != null
                && prices.equilibrium() != null
                && solutionAtSuggestedPrice()
                        .filter(solution -> solution.complete()
                                && solution.equilibria().size() == 1
                                && solution.otherEquilibria().isEmpty())
                        .isPresent();
    }

    private static OptionalDouble finite(double price) {
        return Double.isFinite(price) ? OptionalDouble.of(price) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return strategy + ", welfare " + measures.welfare()
                + (prices == null ? ", at no price" : ", at prices from " + prices.from() + " to " + prices.to());
    }
}
