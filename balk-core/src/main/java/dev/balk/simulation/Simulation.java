package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Game;
import java.util.List;
import java.util.Optional;

/**
 * The long-run averages that a simulation found, each with its 95% interval. Rates and money are per unit of time. Ask
 * {@link #tooShort} before relying on the intervals.
 */
public final class Simulation {
    /** How a run was made, and how long it should have been. */
    record RunLength(long seed, long asked, long customers, int replications, long warmUp, double customersNeeded) {}

    private final RunLength plan;
    private final Game game;
    private final Summary summary;
    private final List<Optional<Estimate>> delays;
    private final List<Estimate> levelShare;
    private final LongRunRate waiting;
    private final LongRunRate paid;
    private final LongRunRate cost;

    Simulation(Game game, RunLength plan, Summary summary) {
        this.plan = plan;
        this.game = game;
        this.summary = summary;
        delays = summary.delays();
        levelShare = summary.levelShare();
        waiting = summary.present().times(game.waitingCost().doubleValue());
        paid = summary.served().times(game.price().doubleValue()).plus(forfeited());
        cost = summary.tariffCost()
                .plus(summary.switches().times(game.switchCost().doubleValue()))
                .plus(summary.stock().times(game.holdingCost().doubleValue()));
    }

    /** What the evicted have paid. */
    private LongRunRate forfeited() {
        return summary.evicted().times(game.price().doubleValue());
    }

    /** The seed that gives this result again. */
    public long seed() {
        return plan.seed();
    }

    /**
     * The arrivals that were measured, over all replications and those who balked included. Where modes have their own
     * rates of arrivals, a run has a fixed length of time, and this is only near the number asked for.
     */
    public long customers() {
        return plan.customers();
    }

    /** The independent replications that the customers were divided among: 32, or more to sample where a queue ends up. */
    public int replications() {
        return plan.replications();
    }

    /**
     * The arrivals that each replication let pass before it began to measure. In a game that is not {@linkplain
     * Game#isPlain plain}, each let pass from one to two times as many.
     */
    public long warmUp() {
        return plan.warmUp();
    }

    /** Whether the run was too short for the queue to forget its start, so that the intervals may miss. */
    public boolean tooShort() {
        return plan.asked() < plan.customersNeeded();
    }

    /** Roughly how many customers make a run long enough. It can be past the limit, or infinite. */
    public double customersNeeded() {
        return plan.customersNeeded();
    }

    /** Whether a run of {@link #customersNeeded} is within the simulator's limit. */
    public boolean canBeLongEnough() {
        return plan.customersNeeded() <= Simulator.MAX_CUSTOMERS;
    }

    /** Customers served in a unit of time. */
    public Estimate throughput() {
        return summary.served().interval();
    }

    /** The share of arrivals who balk. */
    public Estimate balkFraction() {
        return summary.balkFraction();
    }

    /** The share of arrivals who join and are evicted. */
    public Estimate abandonFraction() {
        return summary.abandonFraction();
    }

    /** The mean number of items in stock. */
    public Estimate meanStock() {
        return summary.stock().interval();
    }

    /** The mean number in the system, those in service included. */
    public Estimate meanInSystem() {
        return summary.present().interval();
    }

    /**
     * The mean stay of all who join, timed on each customer and not through Little's law; empty if too few left. It is
     * infinite if the queue can come to hold customers who will never leave.
     */
    public Optional<Estimate> meanTime() {
        return summary.meanTime();
    }

    /**
     * With less than full information, the mean stay of those who joined on being told each range; empty for a range
     * in which too few did. The list is empty if the game has no {@linkplain Game#ranges ranges}.
     */
    public List<Optional<Estimate>> delays() {
        return delays;
    }

    /**
     * In a game that is not {@linkplain Game#isPlain plain}, what became of those who joined on each signal. A signal is
     * left out if fewer than 8 replications timed a stay on it. For a plain game the list is empty.
     */
    public List<SignalStay> signalStays() {
        return summary.signalStays(game);
    }

    /** The share of time that the system is not empty. */
    public Estimate busyFraction() {
        return summary.busyFraction();
    }

    /** The share of time that each level is in force. For a function, it lists the levels that can be reached. */
    public List<Estimate> levelShare() {
        return levelShare;
    }

    /** The share of time in each of the game's modes; empty if it has none. */
    public List<Estimate> modeShare() {
        return summary.modeShare();
    }

    /** Moves up a level in a unit of time. */
    public Estimate switchRate() {
        return summary.switches().interval();
    }

    /** What customers gain: rewards, less the price and the cost of their time. */
    public Estimate customerSurplus() {
        double netReward = game.reward().subtract(game.price()).doubleValue();
        return summary.of(summary.served().times(netReward).minus(waiting).minus(forfeited()));
    }

    /** What customers pay. */
    public Estimate revenue() {
        return summary.of(paid);
    }

    /** The costs of the levels, of their capacity, of switching, of the modes and of the stock. */
    public Estimate operatingCost() {
        return summary.of(cost);
    }

    /** The revenue less the operating cost. */
    public Estimate profit() {
        return summary.of(paid.minus(cost));
    }

    /** The customers' surplus plus the profit. */
    public Estimate welfare() {
        return summary.of(summary.served()
                .times(game.reward().doubleValue())
                .minus(waiting)
                .minus(cost));
    }

    @Override
    public String toString() {
        return "Simulation[seed " + seed() + "; throughput " + throughput() + "; balkFraction " + balkFraction()
                + "; meanInSystem " + meanInSystem() + (tooShort() ? "; too short]" : "]");
    }
}
