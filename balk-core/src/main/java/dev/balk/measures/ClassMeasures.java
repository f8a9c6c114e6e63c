package dev.balk.measures;

import dev.balk.chain.Breakdown.Flow;
import java.util.OptionalDouble;

/** The long-run averages of one class of customers. Rates and money are per unit of time, and fractions are of its own arrivals. */
public final class ClassMeasures {
    private final String name;
    private final Flow flow;

    ClassMeasures(String name, Flow flow) {
        this.name = name;
        this.flow = flow;
    }

    /** The name of the class. */
    public String name() {
        return name;
    }

    /** Those served in a unit of time. */
    public double throughput() {
        return flow.throughput();
    }

    /** Those who join in a unit of time. */
    public double joinRate() {
        return flow.joinRate();
    }

    /** The share who balk, or find no room. */
    public double balkFraction() {
        return flow.balkFraction();
    }

    /** The share who join and leave unserved. */
    public double abandonFraction() {
        return flow.abandonFraction();
    }

    /** The mean number of them in the system. */
    public double meanInSystem() {
        return flow.meanInSystem();
    }

    /** The mean stay of those who join; empty if none does. */
    public OptionalDouble meanTime() {
        return joinRate() > 0 ? OptionalDouble.of(meanInSystem() / joinRate()) : OptionalDouble.empty();
    }

    /** As for all. */
    public OptionalDouble meanWait() {
        throw new UnsupportedOperationException();
    }

    /** As for all. */
    public OptionalDouble waitProbability() {
        throw new UnsupportedOperationException();
    }

    /** As for all. */
    public OptionalDouble serviceLevel(Number answeredWithin) {
        throw new UnsupportedOperationException();
    }

    /** What they gain: rewards, less the price and the cost of their time. Where they have no reward, it counts as 0. */
    public double customerSurplus() {
        return flow.rewards() - flow.revenue() - flow.waitingCost();
    }

    /** What they pay. */
    public double revenue() {
        return flow.revenue() + 0.0;
    }

    @Override
    public String toString() {
        return name + "[throughput " + throughput() + "; balkFraction " + balkFraction() + "; meanInSystem "
                + meanInSystem() + "]";
    }
}
