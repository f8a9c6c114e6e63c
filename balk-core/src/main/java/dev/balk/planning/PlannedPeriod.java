package dev.balk.planning;

import dev.balk.decision.Violation;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.DayPart;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** One period of a plan. */
public final class PlannedPeriod {
    private final Option option;
    private final CarriedMeasures measures;
    private final List<Violation> violations;
    private final Optional<Obstacle> obstacle;
    private final SteadyView steady;
    private final Optional<QueueMeasures> underSteadyValues;

    PlannedPeriod(Draft draft, int period, SteadyView steady, int staff) {
        this.steady = steady;
        option = draft.schedule().option(period);
        measures = draft.schedule().measures(period);
        violations = draft.planning().violations(measures);
        obstacle = violations.isEmpty() || option.values.isEmpty()
                ? Optional.empty()
                : Optional.of(new Diagnosis(draft, period, staff)
                        .obstacle(steady.cheapest().isPresent()));
        underSteadyValues = steady.cheapest()
                .filter(other -> !other.equals(option))
                .map(other -> draft.schedule().with(period, List.of(other)).measures(period));
    }

    /** The period, with the game that the values make. */
    public DayPart period() {
        return option.period;
    }

    /** One for each axis. */
    public List<BigFraction> values() {
        return option.values;
    }

    /** The equilibrium of the steady game that customers play. */
    public Strategy strategy() {
        return option.strategy();
    }

    /**
     * With the queue carried over: time averages over the period, or shares and means of those who arrive in it, wherever their waits and
     * stays end. A period in which next to nobody arrives has no service level.
     */
    public QueueMeasures measures() {
        return measures;
    }

    /** The expected number who arrive in it. */
    public double arrivals() {
        return measures.arrivals();
    }

    /** The expected number in the system as it starts. */
    public double inSystemAtStart() {
        return measures.inSystemAtStart();
    }

    /** The same as it ends. */
    public double inSystemAtEnd() {
        return measures.inSystemAtEnd();
    }

    /** The requirements that the measures fail. */
    public List<Violation> violations() {
        return violations;
    }

    /** Why, if it fails some and values were sought. The values are then those that come nearest. */
    public Optional<Obstacle> obstacle() {
        return obstacle;
    }

    /** The long run if the period lasted for ever; empty in overload, and so near it that the queue is past the limits. */
    public Optional<Measures> steady() {
        return steady.measures();
    }

    /** The requirements that the steady measures fail. In overload that is all of them, with the value NaN. */
    public List<Violation> steadyViolations() {
        return steady.violations();
    }

    /** The cheapest values by the steady measures, as an Erlang calculator would choose; empty if none will do, or nothing is varied. */
    public Optional<List<BigFraction>> steadyValues() {
        return steady.cheapest().map(cheapest -> cheapest.values);
    }

    /** The measures if this period alone took its steady values, from the same queue; empty unless those differ from its values. */
    public Optional<QueueMeasures> underSteadyValues() {
        return underSteadyValues;
    }

    @Override
    public String toString() {
        return values().stream().map(Rationals::format).toList() + ": " + measures;
    }
}
