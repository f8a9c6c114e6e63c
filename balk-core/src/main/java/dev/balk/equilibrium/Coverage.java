package dev.balk.equilibrium;

/**
 * Which equilibria a solution is proven to list. One that is not a threshold counts only if customers are content on every
 * signal, even those that are never met. Strategies that agree on every signal that is met are listed once.
 */
public enum Coverage {
    /** Every equilibrium, of any shape. */
    ALL,
    /** Every threshold equilibrium. */
    THRESHOLDS,
    /** Every threshold equilibrium, and every other in which nobody joins at random. */
    PURE,
    /** Only those that were found, since something is undecided or an endless queue was {@linkplain Solution#truncatedAt truncated}. */
    FOUND
}
