package dev.balk.planning;

/** Why no values were found that meet a period's requirements. */
public enum Obstacle {
    /** Values past the edge of the grid meet all the requirements. */
    EDGE_OF_GRID,
    /** Some values would do in the steady state, but not with the queue that the period takes over or the service that follows it. */
    CARRY_OVER,
    /** Each requirement is met by some values, on the grid or past its edge, but none were found that meet them all. */
    CONFLICT,
    /** None of those holds: the values that were tried past the edge of the grid fail too. */
    OUT_OF_REACH
}
