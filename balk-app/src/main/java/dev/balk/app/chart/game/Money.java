package dev.balk.app.chart.game;

import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.measures.Measures;
import java.util.List;

/** An objective as it is drawn. */
final class Money {
    // A balance under this share of the sums that make it up is what rounding left of zero.
    private static final double ROUNDING = 1e-9;

    private Money() {}

    /** The value under the equilibrium that is assumed, or NaN if there is none. */
    static double of(Objective objective, Assumption assumption, List<Outcome> outcomes) {
        return assumption
                .pick(outcomes, objective)
                .map(picked -> cleared(objective, picked.measures()))
                .orElse(Double.NaN);
    }

    private static double cleared(Objective objective, Measures measures) {
        double value = objective.of(measures);
        double sums = switch (objective) {
            case WELFARE -> measures.totalWaitingCost() + Math.abs(measures.operatingCost());
            case PROFIT -> Math.abs(measures.revenue());
            default -> 0;
        };
        return Math.abs(value) <= ROUNDING * sums ? 0 : value;
    }
}
