package dev.balk.equilibrium;

/** What becomes of an equilibrium when customers or the model change a little. */
public enum Stability {
    /** Customers who stray from it are drawn back. */
    STABLE,
    /** A tipping point: customers who stray from it are drawn to the equilibrium on that side. */
    UNSTABLE,
    /** Some customer is exactly indifferent, and the least change of the reward can remove it. */
    BORDERLINE
}
