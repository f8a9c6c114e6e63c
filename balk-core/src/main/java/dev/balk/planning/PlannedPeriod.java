package dev.balk.planning;

import dev.balk.decision.Violation;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Period;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** One period of a plan. */
public final class PlannedPeriod {
    /** The period, with the game that the values make. */
    public Period period() {
        throw new UnsupportedOperationException();
    }

    /** One for each axis. */
    public List<BigFraction> values() {
        throw new UnsupportedOperationException();
    }

    /** The equilibrium of the steady game that customers play. Where everyone joins, it says that. */
    public Strategy strategy() {
        throw new UnsupportedOperationException();
    }

    /** With the queue carried over: time averages over the period, or shares and means of those who arrive in it. */
    public QueueMeasures measures() {
        throw new UnsupportedOperationException();
    }

    /** The expected number who arrive in it. */
    public double arrivals() {
        throw new UnsupportedOperationException();
    }

    /** The expected number in the system as it starts. */
    public double inSystemAtStart() {
        throw new UnsupportedOperationException();
    }

    /** The same as it ends. */
    public double inSystemAtEnd() {
        throw new UnsupportedOperationException();
    }

    /** The requirements that the measures fail. */
    public List<Violation> violations() {
        throw new UnsupportedOperationException();
    }

    /** Why, if it fails some and values were sought. The values are then those that come nearest. */
    public Optional<Obstacle> obstacle() {
        throw new UnsupportedOperationException();
    }

    /** The long run if the period lasted for ever; empty in overload. */
    public Optional<Measures> steady() {
        throw new UnsupportedOperationException();
    }

    /** The requirements that the steady measures fail. In overload that is all of them, with the value NaN. */
    public List<Violation> steadyViolations() {
        throw new UnsupportedOperationException();
    }

    /** The cheapest values by the steady measures, as an Erlang calculator would choose; empty if none meets the requirements, or nothing is varied. */
    public Optional<List<BigFraction>> steadyValues() {
        throw new UnsupportedOperationException();
    }

    /** The measures with the queue carried over, if this period alone took its steady values; empty unless those differ from its values. */
    public Optional<QueueMeasures> underSteadyValues() {
        throw new UnsupportedOperationException();
    }
}
