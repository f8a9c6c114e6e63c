package dev.balk.app.output;

import dev.balk.app.output.format.Words;
import dev.balk.decision.Outcome;
import dev.balk.decision.Requirement;
import dev.balk.decision.Violation;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A requirement, and how to speak of it to the one who typed it.
 *
 * @param label what a column of its values is headed
 * @param measure the measure that it bounds, if that is one of the totals
 * @param services for a bound on the stay, its value in mean service times if nobody waited; otherwise 0
 * @param needsWaits whether it has no value in a model with batches
 * @param value its measure at an outcome, or NaN
 */
public record Bound(
        Requirement requirement,
        String typed,
        String label,
        Measure.Unit unit,
        @Nullable Measure measure,
        double services,
        boolean needsWaits,
        ToDoubleFunction<Outcome> value) {
    /** One that is not on a stay or a wait. */
    public Bound(
            Requirement requirement,
            String typed,
            String label,
            Measure.Unit unit,
            @Nullable Measure measure,
            ToDoubleFunction<Outcome> value) {
        this(requirement, typed, label, unit, measure, 0, false, value);
    }

    /** This as a bound on the stay, which with no wait would be so many mean service times. */
    public Bound onStay(double withNoWait) {
        return new Bound(requirement, typed, label, unit, measure, withNoWait, false, value);
    }

    /** This as a bound on the wait. */
    public Bound onWait() {
        return new Bound(requirement, typed, label, unit, measure, 0, true, value);
    }

    /** This under other words than those that were typed. */
    public Bound called(String words) {
        return new Bound(requirement, words, label, unit, measure, services, needsWaits, value);
    }

    /** The one among these that is violated. */
    @SuppressWarnings("ReferenceEquality") // A violation holds the very requirement that it was given.
    public static Bound of(Violation violation, List<Bound> all) {
        return all.stream()
                .filter(each -> each.requirement == violation.requirement())
                .findFirst()
                .orElseThrow();
    }

    /** Such as "serviceLevel>=80% (it is 71.2%) and meanWait<=20s (it is 31 s)". */
    public static String failures(List<Violation> violations, List<Bound> all, AboutModel about) {
        return Words.list(violations.stream()
                .map(each -> of(each, all).failure(each.value(), about))
                .toList());
    }

    private String failure(double found, AboutModel about) {
        return typed + (Double.isNaN(found) ? " (it has no value)" : " (it is " + words(found, about) + ")");
    }

    /** A value with its unit, and with enough digits to tell it from the bound. */
    public String words(double found, AboutModel about) {
        double limit = requirement.bound().doubleValue();
        int digits = 3;
        while (digits < 9 && unit.words(found, about, digits).equals(unit.words(limit, about, digits))) {
            digits++;
        }
        return unit.words(found, about, digits);
    }
}
