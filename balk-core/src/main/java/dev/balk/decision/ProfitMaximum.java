package dev.balk.decision;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The most profitable price. It is usually the edge of a cliff, so a safe price just short of it comes with it. */
public final class ProfitMaximum {
    private final double price;
    private final double profit;
    private final boolean attained;
    private final boolean exact;
    private final @Nullable Outcome safe;
    private final @Nullable Outcome beyond;

    ProfitMaximum(
            double price,
            double profit,
            boolean attained,
            boolean exact,
            @Nullable Outcome safe,
            @Nullable Outcome beyond) {
        this.price = price;
        this.profit = profit;
        this.attained = attained;
        this.exact = exact;
        this.safe = safe;
        this.beyond = beyond;
    }

    /** The price, rounded down in its last digits. If it is not {@link #attained}, it is a supremum. */
    public double price() {
        return price;
    }

    /** The profit there, or its supremum. */
    public double profit() {
        return profit;
    }

    /** Whether the price itself gives the profit. If not, a worse equilibrium appears there, and only less does. */
    public boolean attained() {
        return attained;
    }

    /**
     * Whether it was found from all the prices at which equilibria begin and end. If not, mixed equilibria were sampled
     * and the best sample refined, or two such prices were too close to tell apart.
     */
    public boolean exact() {
        return exact;
    }

    /** The outcome at a price of about six digits on the safe side, or at an exact fraction if only that will do. That is its game's price. The solver confirms it. */
    public Optional<Outcome> safe() {
        return Optional.ofNullable(safe);
    }

    /** The outcome at the next such price past the maximum; empty if that has no equilibrium that can last. */
    public Optional<Outcome> beyond() {
        return Optional.ofNullable(beyond);
    }

    @Override
    public String toString() {
        return "profit " + profit + (attained ? " at price " : " just below price ") + price;
    }
}
