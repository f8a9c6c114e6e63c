package dev.balk.decision;

import dev.balk.model.Rationals;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** One game as an optimiser judges it. */
public final class Policy {
    private final List<BigFraction> values;
    private final Goal goal;
    private final Outcome outcome;
    private final Outcome otherwise;
    private final List<Violation> violations;

    Policy(List<BigFraction> values, Goal goal, Outcome outcome, Outcome otherwise, List<Violation> violations) {
        this.values = values;
        this.goal = goal;
        this.outcome = outcome;
        this.otherwise = otherwise;
        this.violations = violations;
    }

    /** The value of each axis; none for a game that is judged alone. */
    public List<BigFraction> values() {
        return values;
    }

    /** The objective at the {@link #outcome}, or the expense where that is minimised. */
    public double objective() {
        return goal.of(outcome.measures());
    }

    /** The same at the {@link #outcomeOtherwise}. */
    public double objectiveOtherwise() {
        return goal.of(otherwise.measures());
    }

    /** The equilibrium that is assumed to set in. */
    public Outcome outcome() {
        return outcome;
    }

    /** The one that the opposite assumption gives. */
    public Outcome outcomeOtherwise() {
        return otherwise;
    }

    /** The requirements that it fails. */
    public List<Violation> violations() {
        return violations;
    }

    /** The sum of the {@linkplain Violation#distance distances} by which it fails them. */
    public double shortfall() {
        return violations.stream().mapToDouble(Violation::distance).sum();
    }

    @Override
    public String toString() {
        return values.stream().map(Rationals::format).toList() + ": " + objective() + " at " + outcome.equilibrium();
    }
}
