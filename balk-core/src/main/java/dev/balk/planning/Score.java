package dev.balk.planning;

import dev.balk.decision.Violation;
import java.util.List;

/**
 * How well an option does.
 *
 * @param shortfall the relative distances from the requirements that it fails, added up
 */
record Score(double shortfall, double expense) {
    /** That of one that is no valid game, or is past a limit. */
    static final Score INVALID = new Score(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Values that agree to this are a tie. */
    static final double TIE = 1e-9;

    static Score of(List<Violation> violations, double expense) {
        double shortfall = 0;
        for (Violation each : violations) {
            // A strict bound is failed at no distance, and one without a value at no finite distance.
            shortfall += Math.max(Double.MIN_NORMAL, Math.min(1e100, each.distance()));
        }
        return new Score(shortfall, expense);
    }

    boolean met() {
        return shortfall == 0;
    }

    /** Negative if this is the better. Two that fail by as much are a tie, whatever they cost. */
    int compareTo(Score other) {
        return met() && other.met() ? compare(expense, other.expense) : compare(shortfall, other.shortfall);
    }

    static int compare(double one, double other) {
        return one < other * (1 - TIE) ? -1 : other < one * (1 - TIE) ? 1 : 0;
    }
}
