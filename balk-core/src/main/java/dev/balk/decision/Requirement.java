package dev.balk.decision;

import dev.balk.measures.Measures;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A bound that an outcome must keep to. A value that equals the bound within its accuracy counts as equal, and NaN fails.
 *
 * <pre>{@code
 * Requirement.atMost("balkFraction", outcome -> outcome.measures().balkFraction(), 0.05)
 * }</pre>
 */
public final class Requirement {
    private final String name;
    private final ToDoubleFunction<Outcome> measure;
    private final BigFraction bound;
    private final boolean upper;
    private final boolean strict;

    private Requirement(
            String name, ToDoubleFunction<Outcome> measure, BigFraction bound, boolean upper, boolean strict) {
        this.name = Objects.requireNonNull(name);
        this.measure = Objects.requireNonNull(measure);
        this.bound = bound;
        this.upper = upper;
        this.strict = strict;
    }

    /** An upper bound on a measure, which several threads may compute. The name is for messages. */
    public static Requirement atMost(String name, ToDoubleFunction<Outcome> measure, Number bound) {
        return new Requirement(name, measure, Rationals.of(bound), true, false);
    }

    /** A lower bound, and otherwise as {@link #atMost}. */
    public static Requirement atLeast(String name, ToDoubleFunction<Outcome> measure, Number bound) {
        return new Requirement(name, measure, Rationals.of(bound), false, false);
    }

    /** This requirement with the bound itself ruled out. */
    public Requirement strictly() {
        return new Requirement(name, measure, bound, upper, true);
    }

    /** What the measure is called in messages. */
    public String name() {
        return name;
    }

    /** The outcome that is furthest from meeting this, if any fails it. */
    Optional<Violation> violation(List<Outcome> outcomes) {
        double limit = bound.doubleValue();
        Violation worst = null;
        for (Outcome outcome : outcomes) {
            double value = measure.applyAsDouble(outcome);
            double excess = upper ? value - limit : limit - value;
            double slack = outcome.accuracy()
                    * (limit == 0 && isDifference(value, outcome.measures())
                            ? Objective.WELFARE.scale(outcome.measures())
                            : Math.abs(limit));
            if (!(strict ? excess < -slack : excess <= slack)) {
                double distance = Double.isNaN(excess)
                        ? Double.POSITIVE_INFINITY
                        : Math.max(0, excess) / (limit == 0 ? 1 : Math.abs(limit));
                worst = worst == null || distance > worst.distance() ? new Violation(this, value, distance) : worst;
            }
        }
        return Optional.ofNullable(worst);
    }

    // These are exactly 0 in common cases, and then come out as the rounding of their terms.
    private static boolean isDifference(double value, Measures measures) {
        return value == measures.customerSurplus()
                || value == measures.welfare()
                || value == measures.profit()
                || measures.byCustomers().stream().anyMatch(each -> value == each.customerSurplus())
                || measures.byBelief().stream().anyMatch(each -> isDifference(value, each));
    }

    @Override
    public String toString() {
        return name + (upper ? "<" : ">") + (strict ? "" : "=") + Rationals.format(bound);
    }
}
