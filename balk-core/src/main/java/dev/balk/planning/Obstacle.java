package dev.balk.planning;

/** Why no values were found that meet a period's requirements. */
public enum Obstacle {
    /** The nearest values are on the edge of the grid, and were still improving. A wider grid may help. */
    EDGE_OF_GRID,
    /** Some values would do in the steady state, but not with the queue that the period takes over or the service that follows it. */
    CARRY_OVER,
    /** Each requirement is met by some values, but none meet them all. */
    CONFLICT,
    /** The shortfall has stopped shrinking within the grid, so a wider one would not help. */
    OUT_OF_REACH
}
