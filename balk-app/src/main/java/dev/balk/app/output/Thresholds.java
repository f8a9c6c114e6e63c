package dev.balk.app.output;

import dev.balk.equilibrium.Equilibrium;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Thresholds as people read them. */
final class Thresholds {
    private static final int MOST_DECIMALS = 6;

    private Thresholds() {}

    static String name(Equilibrium equilibrium) {
        return equilibrium.kind() == Equilibrium.Kind.INTERVAL
                ? equilibrium.count() + " to " + (equilibrium.count() + 1)
                : name(equilibrium.threshold());
    }

    /** Two decimals, or what it takes for a mixed threshold not to pass for a whole number. */
    static String name(double threshold) {
        long nearest = Math.round(threshold);
        if (threshold == nearest) {
            return Long.toString(nearest);
        }
        for (int decimals = 2; decimals <= MOST_DECIMALS; decimals++) {
            BigDecimal rounded = BigDecimal.valueOf(threshold).setScale(decimals, RoundingMode.HALF_EVEN);
            if (rounded.compareTo(BigDecimal.valueOf(nearest)) != 0) {
                return rounded.toPlainString();
            }
        }
        return (threshold > nearest ? "just over " : "just under ") + nearest;
    }
}
