package dev.balk.search.shapes;

import java.util.List;

/**
 * What a search for other shapes found.
 *
 * @param shapes those that were not listed already, ascending in throughput
 */
public record ShapeFindings(List<Shape> shapes, Proof proof, Ending ending) {
    /** Which equilibria are proven to be among these and those that were listed. */
    public enum Proof {
        NONE,
        PURE,
        ALL
    }

    /** How the search ended. */
    public enum Ending {
        FINISHED,
        OUT_OF_TIME,
        INDEX_SUM_WRONG,
        UNSTABLE_MISSING,
        UNDECIDED
    }
}
