package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The long-run averages that a simulation found, each with its 95% interval. Rates and money are per unit of time. Ask
 * {@link #tooShort} before relying on the intervals.
 *
 * <p>With beliefs, each is run as the true one. A measure is then the expectation over them, except that a stay is the mean over
 * all who join.
 */
public final class Simulation extends QueueEstimates {
    /** How a run was made, and how long it should have been. */
    record RunLength(long seed, long asked, long customers, int replications, long warmUp, double customersNeeded) {
        /** That of several runs, among which the customers that were asked for are divided evenly. */
        static RunLength of(long seed, long asked, List<RunLength> each) {
            return new RunLength(
                    seed,
                    asked,
                    each.stream().mapToLong(RunLength::customers).sum(),
                    each.stream().mapToInt(RunLength::replications).sum(),
                    each.stream().mapToLong(RunLength::warmUp).min().orElseThrow(),
                    each.size()
                            * each.stream()
                                    .mapToDouble(RunLength::customersNeeded)
                                    .max()
                                    .orElseThrow());
        }
    }

    private final Game game;
    private final RunLength plan;
    private final Pool pool;
    private final List<RunLength> byBelief;
    private final List<Optional<Estimate>> delays;

    Simulation(Game game, RunLength plan, List<RunLength> byBelief, Pool pool) {
        super(pool);
        this.game = game;
        this.plan = plan;
        this.byBelief = byBelief;
        this.pool = pool;
        delays = pool.delays();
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

    /**
     * The independent replications that the customers were divided among: 32 for each belief, or more to sample where
     * a queue ends up.
     */
    public int replications() {
        return plan.replications();
    }

    /**
     * The arrivals that each replication let pass before it began to measure. In a game that is not {@linkplain
     * Game#isPlain plain}, each let pass from one to two times as many. With beliefs it is the least among them.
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

    /**
     * The wait that this share of those who join do not exceed; empty as {@link #waitProbability} is. Waits are kept to within 0.8%, and
     * the interval allows for that. It has no upper end if the run is too short to bound the wait.
     *
     * @throws InputException unless the share is between 0 and 1
     */
    public Optional<Estimate> waitQuantile(Number share) {
        BigFraction value = Rationals.of(share);
        if (value.signum() <= 0 || value.compareTo(BigFraction.ONE) >= 0) {
            throw new InputException("share", Rationals.format(value), "give a number above 0 and below 1.");
        }
        return waits().quantile(BigFraction.ONE.subtract(value).doubleValue());
    }

    /**
     * With less than full information, the mean stay of those who joined on being told each range; empty for a range
     * in which too few did. The list is empty if the game has no {@linkplain Game#ranges ranges}, or has classes.
     */
    public List<Optional<Estimate>> delays() {
        return delays;
    }

    /**
     * In a game that is not {@linkplain Game#isPlain plain}, what became of those who joined on each signal. A signal is
     * left out if fewer than 8 replications timed a stay on it. For a plain game the list is empty.
     */
    public List<SignalEstimates> bySignal() {
        return pool.bySignal();
    }

    /** The measures of each class; empty if the game has none. */
    public List<ClassEstimates> byCustomers() {
        return IntStream.range(0, game.classes().size())
                .mapToObj(i -> new ClassEstimates(game.classes().get(i).name(), i, pool))
                .toList();
    }

    /** The run in which each belief is the true one, while customers do not know that; empty if the game has none. */
    public List<Simulation> byBelief() {
        return IntStream.range(0, game.beliefs().size())
                .mapToObj(i -> new Simulation(
                        game.versions().get(i),
                        byBelief.get(i),
                        List.of(),
                        pool.runs().get(i).alone()))
                .toList();
    }

    /** What customers gain: each one's own reward, less the price and the cost of their time. Without a reward, it counts as 0. */
    public Estimate customerSurplus() {
        return pool.expected(run -> run.accounts().customerSurplus());
    }

    /** The customers' surplus plus the profit. */
    public Estimate welfare() {
        return pool.expected(run -> run.accounts().welfare());
    }

    @Override
    public String toString() {
        return "Simulation[seed " + seed() + "; throughput " + throughput() + "; balkFraction " + balkFraction()
                + "; meanInSystem " + meanInSystem() + (tooShort() ? "; too short]" : "]");
    }
}
