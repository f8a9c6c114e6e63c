package dev.balk.simulation;

import dev.balk.model.Game;
import dev.balk.simulation.Estimator.Estimate;
import java.util.List;
import java.util.Optional;

/**
 * The long-run averages that a simulation found, each with its 95% interval. Rates and money are per unit of time. Ask
 * {@link #tooShort} before relying on the intervals.
 */
public final class Simulation {
    /** How a run was made, and how long it should have been. */
    record Plan(long seed, long customers, long warmUp, double customersNeeded) {}

    private final Plan plan;
    private final Interval throughput;
    private final Interval balkFraction;
    private final Interval meanInSystem;
    private final Optional<Interval> meanTime;
    private final List<Optional<Interval>> delays;
    private final Interval busyFraction;
    private final List<Interval> levelShare;
    private final Interval switchRate;
    private final Interval customerSurplus;
    private final Interval revenue;
    private final Interval operatingCost;
    private final Interval profit;
    private final Interval welfare;

    Simulation(Game game, Plan plan, Estimator estimator) {
        this.plan = plan;
        Estimate served = estimator.served();
        Estimate present = estimator.present();
        Estimate switches = estimator.switches();
        throughput = served.interval();
        balkFraction = estimator.balkFraction();
        meanInSystem = present.interval();
        meanTime = estimator.meanTime();
        delays = estimator.delays();
        busyFraction = estimator.busyFraction();
        levelShare = estimator.levelShare();
        switchRate = switches.interval();

        Flow waiting = present.flow().times(game.waitingCost().doubleValue());
        Flow paid = served.flow().times(game.price().doubleValue());
        Flow cost = estimator
                .levelCost()
                .plus(switches.flow().times(game.switchCost().doubleValue()));
        double netReward = game.reward().subtract(game.price()).doubleValue();
        customerSurplus = estimator.of(served.flow().times(netReward).minus(waiting));
        revenue = estimator.of(paid);
        operatingCost = estimator.of(cost);
        profit = estimator.of(paid.minus(cost));
        welfare = estimator.of(
                served.flow().times(game.reward().doubleValue()).minus(waiting).minus(cost));
    }

    /** The seed that gives this result again. */
    public long seed() {
        return plan.seed();
    }

    /** The arrivals that were measured, over all replications and those who balked included. */
    public long customers() {
        return plan.customers();
    }

    /** The arrivals that each replication let pass before it began to measure. */
    public long warmUp() {
        return plan.warmUp();
    }

    /** Whether the run was too short for the queue to forget its start, so that the intervals may miss. */
    public boolean tooShort() {
        return plan.customers() < plan.customersNeeded();
    }

    /** Roughly how many customers make a run long enough. It can be past the limit, or infinite. */
    public double customersNeeded() {
        return plan.customersNeeded();
    }

    /** Customers served. */
    public Interval throughput() {
        return throughput;
    }

    /** The share of arrivals who balk. */
    public Interval balkFraction() {
        return balkFraction;
    }

    /** The mean number in the system, those in service included. */
    public Interval meanInSystem() {
        return meanInSystem;
    }

    /** The mean stay, timed on each customer and not through Little's law; empty if too few were served. */
    public Optional<Interval> meanTime() {
        return meanTime;
    }

    /**
     * With less than full information, the mean stay of those who joined on being told each range; empty for a range
     * in which too few did. With full information the list is empty.
     */
    public List<Optional<Interval>> delays() {
        return delays;
    }

    /** The share of time that the system is not empty. */
    public Interval busyFraction() {
        return busyFraction;
    }

    /** The share of time that each level is in force. For a function, it lists the levels that can be reached. */
    public List<Interval> levelShare() {
        return levelShare;
    }

    /** Moves up a level. */
    public Interval switchRate() {
        return switchRate;
    }

    /** What customers gain: rewards, less the price and the cost of their time. */
    public Interval customerSurplus() {
        return customerSurplus;
    }

    /** What customers pay. */
    public Interval revenue() {
        return revenue;
    }

    /** The costs of the levels, of their capacity and of switching. */
    public Interval operatingCost() {
        return operatingCost;
    }

    /** The revenue less the operating cost. */
    public Interval profit() {
        return profit;
    }

    /** The customers' surplus plus the profit. */
    public Interval welfare() {
        return welfare;
    }

    @Override
    public String toString() {
        return "Simulation[seed " + seed() + "; throughput " + throughput + "; balkFraction " + balkFraction
                + "; meanInSystem " + meanInSystem + (tooShort() ? "; too short]" : "]");
    }
}
