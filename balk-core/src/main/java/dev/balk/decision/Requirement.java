package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A bound that an outcome must keep to. A value that equals the bound within its accuracy counts as equal, and NaN fails.
 *
 * <pre>{@code
 * Requirement.atMost("balkFraction", outcome -> outcome.measures().balkFraction(), 0.05)
 * }</pre>
 */
public final class Requirement {
    private static final double SAME = 1e-9;

    private final String name;
    private final ToDoubleFunction<Outcome> measure;
    private final @Nullable ToDoubleFunction<QueueMeasures> ofMeasures;
    private final BigFraction bound;
    private final boolean upper;
    private final boolean strict;

    private Requirement(
            String name,
            ToDoubleFunction<Outcome> measure,
            @Nullable ToDoubleFunction<QueueMeasures> ofMeasures,
            BigFraction bound,
            boolean upper,
            boolean strict) {
        this.ofMeasures = ofMeasures;
        this.name = Objects.requireNonNull(name);
        this.measure = Objects.requireNonNull(measure);
        this.bound = bound;
        this.upper = upper;
        this.strict = strict;
    }

    /** An upper bound on a measure, which several threads may compute. The name is for messages. */
    public static Requirement atMost(String name, ToDoubleFunction<Outcome> measure, Number bound) {
        return new Requirement(name, measure, null, Rationals.of(bound), true, false);
    }

    /** A lower bound, and otherwise as {@link #atMost}. */
    public static Requirement atLeast(String name, ToDoubleFunction<Outcome> measure, Number bound) {
        return new Requirement(name, measure, null, Rationals.of(bound), false, false);
    }

    /** An upper bound on a measure that a period of a day has too, so that a plan can take it as well as an optimiser. */
    public static Requirement measureAtMost(String name, ToDoubleFunction<QueueMeasures> measure, Number bound) {
        return new Requirement(
                name, outcome -> measure.applyAsDouble(outcome.measures()), measure, Rationals.of(bound), true, false);
    }

    /** A lower bound, and otherwise as {@link #measureAtMost}. */
    public static Requirement measureAtLeast(String name, ToDoubleFunction<QueueMeasures> measure, Number bound) {
        return new Requirement(
                name, outcome -> measure.applyAsDouble(outcome.measures()), measure, Rationals.of(bound), false, false);
    }

    /** This requirement with the bound itself ruled out. */
    public Requirement strictly() {
        return new Requirement(name, measure, ofMeasures, bound, upper, true);
    }

    /** What the measure is called in messages. */
    public String name() {
        return name;
    }

    /** The number that the measure is held to. */
    public BigFraction bound() {
        return bound;
    }

    /** Whether the measure must stay below the bound, and not above it. */
    public boolean isUpperBound() {
        return upper;
    }

    /**
     * How some measures fail this, if they do. A value within a relative 1e-9 of the bound counts as equal to it.
     *
     * @param measures empty where there are none, as in overload, which fails
     * @throws InputException unless this was made by {@link #measureAtMost} or {@link #measureAtLeast}
     */
    public Optional<Violation> violation(Optional<? extends QueueMeasures> measures) {
        if (ofMeasures == null) {
            throw new InputException(
                    "the requirement",
                    name,
                    "it needs a steady outcome, which a period of a day has not. Bound a measure of the period.");
        }
        return violation(
                measures.isPresent() ? ofMeasures.applyAsDouble(measures.get()) : Double.NaN,
                SAME * Math.abs(bound.doubleValue()));
    }

    /** The outcome that is furthest from meeting this, if any fails it. */
    Optional<Violation> violation(List<Outcome> outcomes) {
        double limit = bound.doubleValue();
        return outcomes.stream()
                .flatMap(outcome -> {
                    double value = measure.applyAsDouble(outcome);
                    double size = limit == 0 && isDifference(value, outcome.measures())
                            ? Objective.WELFARE.scale(outcome.measures())
                            : Math.abs(limit);
                    return violation(value, outcome.accuracy() * size).stream();
                })
                .reduce((worst, next) -> next.distance() > worst.distance() ? next : worst);
    }

    private Optional<Violation> violation(double value, double slack) {
        double limit = bound.doubleValue();
        double excess = upper ? value - limit : limit - value;
        if (strict ? excess < -slack : excess <= slack) {
            return Optional.empty();
        }
        double distance = Double.isNaN(excess)
                ? Double.POSITIVE_INFINITY
                : Math.max(0, excess) / (limit == 0 ? 1 : Math.abs(limit));
        return Optional.of(new Violation(this, value, distance));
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
