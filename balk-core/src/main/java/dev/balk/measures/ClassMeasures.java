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

    /** The mean wait of those who join; empty if none does, or if service is in batches. */
    public OptionalDouble meanWait() {
        return waits().mean();
    }

    /** The share of those who join whose wait is not 0; empty as {@link #meanWait} is. */
    public OptionalDouble waitProbability() {
        return waits().probability();
    }

    /** The share of its arrivals whose service starts within a time, as {@link QueueMeasures#serviceLevel} is of all. */
    public OptionalDouble serviceLevel(Number answeredWithin) {
        return waits().serviceLevel(answeredWithin);
    }

    private WaitMeasures waits() {
        return new WaitMeasures(flow.waits(), joinRate());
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
