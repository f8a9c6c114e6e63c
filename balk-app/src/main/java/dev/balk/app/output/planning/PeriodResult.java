package dev.balk.app.output.planning;

import dev.balk.app.input.periods.Slot;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Servers;
import dev.balk.decision.Expense;
import dev.balk.decision.Violation;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.planning.PlannedPeriod;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** A period of a plan with its place on the clock, and what the steady state would have made of it. */
public record PeriodResult(Slot slot, PlannedPeriod planned, Verdict verdict) {
    /** How the steady state compares with the queue carried over. */
    public enum Verdict {
        /** There is no difference, or no demand and so nothing to compare. */
        AGREES,
        /** Its choice, or without one the given policy, passes in the long run and fails in the period. */
        FALLS_SHORT,
        /** Its choice is cheaper and would do for the period's own arrivals. */
        CHEAPER,
        /** Its choice is dearer. */
        DEARER,
        /** Its choice is another, of which there is no more to say. */
        OTHER,
        /** It has no choice, or fails the given policy, and the period is met. */
        TOO_GLOOMY
    }

    /** The goal is empty if nothing was chosen. */
    static PeriodResult of(Slot slot, PlannedPeriod planned, List<Bound> bounds, Optional<Expense> goal) {
        return new PeriodResult(slot, planned, slot.hasDemand() ? verdict(planned, bounds, goal) : Verdict.AGREES);
    }

    private static Verdict verdict(PlannedPeriod planned, List<Bound> bounds, Optional<Expense> goal) {
        boolean met = planned.violations().isEmpty();
        boolean passes = goal.isPresent()
                ? planned.steadyValues().isPresent()
                : planned.steadyViolations().isEmpty();
        if (!passes) {
            return met ? Verdict.TOO_GLOOMY : Verdict.AGREES;
        }
        Optional<QueueMeasures> other = planned.underSteadyValues();
        if (goal.isEmpty() || other.isEmpty()) {
            return met ? Verdict.AGREES : Verdict.FALLS_SHORT;
        }
        double own = goal.get().of(planned.measures());
        double excess = goal.get().of(other.get()) - own;
        if (excess > 1e-9 * own) {
            return met ? Verdict.DEARER : Verdict.OTHER;
        }
        if (!Violations.of(other, bounds).isEmpty()) {
            return Verdict.FALLS_SHORT;
        }
        return excess < -1e-9 * own ? Verdict.CHEAPER : Verdict.OTHER;
    }

    public boolean met() {
        return violations().isEmpty();
    }

    List<Violation> violations() {
        return planned.violations();
    }

    /** Empty without demand too: such a period only works off a queue, of which the long run knows nothing. */
    public Optional<Measures> steady() {
        return planned.steady().filter(found -> slot.hasDemand());
    }

    Optional<Boolean> steadyMet() {
        return Optional.of(planned.steadyViolations().isEmpty()).filter(found -> slot.hasDemand());
    }

    Optional<List<BigFraction>> steadyValues() {
        return planned.steadyValues().filter(found -> slot.hasDemand());
    }

    public Optional<QueueMeasures> underSteadyValues() {
        return planned.underSteadyValues().filter(found -> slot.hasDemand());
    }

    /** Whether more join than its servers, of which it has some, could serve in the long run. */
    boolean isOverloaded() {
        return slot.hasDemand() && steady().isEmpty() && servers() > 0;
    }

    /** Whether it has no long run because nobody serves. */
    boolean isUnattended() {
        return slot.hasDemand() && steady().isEmpty() && servers() == 0;
    }

    public Game game() {
        return planned.period().game();
    }

    public double hours() {
        return slot.seconds() / 3_600.0;
    }

    public double arrivals() {
        return slot.hasDemand() ? Stretch.tidy(planned.arrivals()) : 0;
    }

    double cost() {
        return planned.measures().operatingCost() * slot.length().doubleValue();
    }

    /** The most that the policy can have on duty, all of whom must be at hand. */
    public int servers() {
        return Servers.levels(game()).mapToInt(Level::servers).max().orElse(0);
    }

    /** Such as "Mon 09:30". */
    String name() {
        return slot.day().map(day -> day + " ").orElse("") + slot.from();
    }
}
