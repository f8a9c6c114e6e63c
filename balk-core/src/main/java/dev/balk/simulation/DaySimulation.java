package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.simulation.DayRun.Result;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a simulation of a list of periods found. One pass through the list is called a day, even if it spans a week. Ask
 * {@link #tooShort} before relying on the intervals.
 */
public final class DaySimulation {
    private final long seed;
    private final List<Result> byBelief;
    private final List<QueueEstimates> periods;

    DaySimulation(long seed, List<Result> byBelief) {
        this.seed = seed;
        this.byBelief = byBelief;
        periods = IntStream.range(0, byBelief.get(0).periods().size())
                .mapToObj(i -> new QueueEstimates(new Pool(
                        byBelief.stream().map(run -> run.periods().get(i)).toList())))
                .toList();
    }

    /**
     * The estimates for each period, in their order: time averages over it, or shares and means of those who arrive in it,
     * wherever their wait or stay ends. The time after closing is in no time average.
     */
    public List<QueueEstimates> periods() {
        return periods;
    }

    /** Those of all the periods together. */
    public QueueEstimates total() {
        return total(0, periods.size());
    }

    /**
     * Those of the periods from one place up to, and not including, another: one day of a week.
     *
     * @throws InputException unless those are one or more of the periods
     */
    public QueueEstimates total(int from, int to) {
        if (from < 0 || to <= from || to > periods.size()) {
            throw new InputException(
                    "the range of periods",
                    from + " to " + to,
                    "give two ascending places from 0 to " + periods.size() + ".");
        }
        return new QueueEstimates(new Pool(byBelief.stream()
                .map(run -> Pool.Run.together(run.periods().subList(from, to)))
                .toList()));
    }

    /** The seed that gives this result again. */
    public long seed() {
        return seed;
    }

    /** The days that were measured, over all replications and beliefs. */
    public long days() {
        return byBelief.stream().mapToLong(Result::days).sum();
    }

    /** The arrivals on those days, those who balked included. */
    public long customers() {
        return byBelief.stream()
                .flatMap(run -> run.periods().stream())
                .flatMap(period -> period.summary().replications().stream())
                .mapToLong(totals -> totals.arrivals)
                .sum();
    }

    /** The independent replications that the days were divided among: 32 for each belief. */
    public int replications() {
        return Simulator.REPLICATIONS * byBelief.size();
    }

    /** The days that each replication let pass before it began to measure, at least. It is 0 if a period closes. */
    public long warmUp() {
        return byBelief.stream().mapToLong(Result::warmUp).min().orElseThrow();
    }

    /** Whether the run had too few customers, or had not forgotten its start, so that the intervals may miss. */
    public boolean tooShort() {
        return byBelief.stream().anyMatch(run -> run.days() < run.daysNeeded());
    }

    /** Roughly how many days make a run long enough. It can be past the limit. */
    public double daysNeeded() {
        return byBelief.size()
                * Math.ceil(byBelief.stream()
                        .mapToDouble(run -> Math.max(Simulator.REPLICATIONS, run.daysNeeded()))
                        .max()
                        .orElseThrow());
    }

    @Override
    public String toString() {
        return "DaySimulation[seed " + seed + "; " + days() + " days of " + periods.size() + " periods"
                + (tooShort() ? "; too short]" : "]");
    }
}
