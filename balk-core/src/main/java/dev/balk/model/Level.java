package dev.balk.model;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One level of a service policy: from which count it is in force, how fast it serves, and what it costs. Each method
 * that takes a number throws {@link dev.balk.InputException} if it is out of range. Counts and servers go up to
 * 1,000,000,000, and rates, times and costs have the range that {@link Game} gives. Every delay is exponential.
 *
 * <pre>{@code
 * Level base = Level.of(20).withServers(8);
 * Level burst = base.next(20).withServers(16).withStartup(30).withUntil(4).withCooldown(60);
 * }</pre>
 */
public final class Level {
    private static final int ALL = Integer.MAX_VALUE;

    private final OptionalInt above;
    private final BigFraction rate;
    private final @Nullable Formula formula;
    private final int servers;
    private final int batch;
    private final BigFraction cost;
    private final Lag lag;

    private record Lag(OptionalInt until, Optional<BigFraction> startup, Optional<BigFraction> cooldown) {
        static final Lag NONE = new Lag(OptionalInt.empty(), Optional.empty(), Optional.empty());
    }

    private Level(
            OptionalInt above,
            BigFraction rate,
            @Nullable Formula formula,
            int servers,
            int batch,
            BigFraction cost,
            Lag lag) {
        this.formula = formula;
        this.above = above;
        this.rate = rate;
        this.servers = servers;
        this.batch = batch;
        this.cost = cost;
        this.lag = lag;
    }

    /** A first level: one server at this positive rate, at no cost. */
    public static Level of(Number rate) {
        return new Level(OptionalInt.empty(), Require.positive("rate", rate), null, 1, 1, BigFraction.ZERO, Lag.NONE);
    }

    /** A first level in which nobody serves. It has no rate until it is given one. */
    public static Level idle() {
        return new Level(OptionalInt.empty(), BigFraction.ZERO, null, 0, 1, BigFraction.ZERO, Lag.NONE);
    }

    /** A later level, above this count, with this one's rate, servers, batch and cost and nothing else. */
    public Level next(int count) {
        return with(Lag.NONE).withAbove(count);
    }

    /** This level, called with more than {@code count} customers in the system. Only stock allows a negative count. */
    public Level withAbove(int count) {
        return new Level(OptionalInt.of(Require.signedCount("above", count)), rate, formula, servers, batch, cost, lag);
    }

    /** This level with another positive rate for each server. */
    public Level withRate(Number rate) {
        return new Level(above, Require.positive("rate", rate), null, servers, batch, cost, lag);
    }

    /**
     * This level with a rate for each server that depends on the number in the system. It is still one level: customers are told of it as one, and
     * no switch cost is due within it. An empty system, or one with stock, has the rate of a count of 1.
     */
    public Level withFormula(Formula rate) {
        return new Level(above, BigFraction.ZERO, Objects.requireNonNull(rate), servers, batch, cost, lag);
    }

    /** This level with the constant rate that it has at a count. */
    public Level at(int count) {
        return formula == null || servers == 0 ? this : withRate(formula.at(Math.max(1, count)));
    }

    /** This level with the most that its rate may tend to as the queue grows, between 1e-50 and 1e50. */
    public Level inTheLimit() {
        return formula()
                .map(own -> own.between(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
                        .high())
                .map(most -> withRate(BigFraction.from(Math.min(1e50, Math.max(1e-50, most)))))
                .orElse(this);
    }

    /** The formula of its rate; empty if the rate is constant, or nobody serves. */
    public Optional<Formula> formula() {
        return servers == 0 ? Optional.empty() : Optional.ofNullable(formula);
    }

    /** This level with so many servers. With none, nobody is served. */
    public Level withServers(int servers) {
        return new Level(above, rate, formula, Require.count("servers", servers, 0), batch, cost, lag);
    }

    /** This level with one server, whose completion takes up to so many from the head of the line. */
    public Level withBatch(int batch) {
        return new Level(above, rate, formula, servers, Require.count("batch", batch, 1), cost, lag);
    }

    /** This level with one server, whose completion takes everyone present. */
    public Level withBatchOfAll() {
        return new Level(above, rate, formula, servers, ALL, cost, lag);
    }

    /** This level with a cost, zero or more, for each unit of time that it is in force or starting. */
    public Level withCost(Number cost) {
        return new Level(above, rate, formula, servers, batch, Require.notNegative("cost", cost), lag);
    }

    /** This level, which once called stays until the count falls to this one. That is at most its switch point. */
    public Level withUntil(int count) {
        return with(new Lag(OptionalInt.of(Require.signedCount("until", count)), startup(), cooldown()));
    }

    /**
     * This level, which comes into force a mean time, zero or more, after it is called. The start is called off if the count
     * falls to {@link #until} first, and begins only once the level before is in force.
     */
    public Level withStartup(Number time) {
        return with(new Lag(until(), Optional.of(Require.notNegative("startup", time)), cooldown()));
    }

    /** This level, which ends only after a mean time, zero or more, with the count at or below {@link #until}. */
    public Level withCooldown(Number time) {
        return with(new Lag(until(), startup(), Optional.of(Require.notNegative("cooldown", time))));
    }

    private Level with(Lag newLag) {
        return new Level(above, rate, formula, servers, batch, cost, newLag);
    }

    /** The count above which this level is called; empty for a first level. */
    public OptionalInt above() {
        return above;
    }

    /** The smallest number in the system at which this level is called: 0, or one more than its switch point. */
    public int firstCount() {
        return above.orElse(-1) + 1;
    }

    /** The count at which it ends; empty if that is its switch point. */
    public OptionalInt until() {
        return lag.until();
    }

    /** The mean time from its call until it is in force; empty if none was given. */
    public Optional<BigFraction> startup() {
        return lag.startup();
    }

    /** The mean time that it takes to end; empty if none was given. */
    public Optional<BigFraction> cooldown() {
        return lag.cooldown();
    }

    /** Services that each busy server completes in a unit of time. It is 0 for an {@link #idle} level. For a formula it is the rate at the level's first count. */
    public BigFraction rate() {
        return formula == null ? rate : at(firstCount()).rate;
    }

    /** The servers on duty, busy or not. */
    public int servers() {
        return servers;
    }

    /** The most customers that one completion takes, which is {@link Integer#MAX_VALUE} if it {@link #takesAll}. */
    public int batch() {
        return batch;
    }

    /** Whether a completion takes everyone present. */
    public boolean takesAll() {
        return batch == ALL;
    }

    /** The rate times the servers: its completions when all are busy, and what a capacity cost is charged on. */
    public BigFraction capacity() {
        return servers == 1 ? rate() : rate().multiply(servers);
    }

    /** The cost for each unit of time that this level is in force or starting. */
    public BigFraction cost() {
        return cost;
    }

    /** Whether it has a server, takes customers one by one, and was given no until, start-up or cool-down. */
    public boolean isPlain() {
        return servers > 0 && hasRate() && batch == 1 && firstCount() >= (above.isPresent() ? 1 : 0) && !lags();
    }

    boolean hasRate() {
        return formula != null || !rate.isZero();
    }

    boolean lags() {
        return until().isPresent() || startup().isPresent() || cooldown().isPresent();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Level that
                && above.equals(that.above)
                && rate.equals(that.rate)
                && Objects.equals(formula, that.formula)
                && servers == that.servers
                && batch == that.batch
                && cost.equals(that.cost)
                && lag.equals(that.lag);
    }

    @Override
    public int hashCode() {
        return Objects.hash(above, rate, formula, servers, batch, cost, lag);
    }

    @Override
    public String toString() {
        return (servers == 0
                        ? "no servers"
                        : (servers > 1 ? servers + " servers at " : "") + "rate "
                                + (formula != null ? formula : Rationals.format(rate)))
                + (batch == 1 ? "" : " in batches of " + (batch == ALL ? "all" : Integer.toString(batch)))
                + (cost.signum() > 0 ? " at cost " + Rationals.format(cost) : "")
                + (above.isPresent() ? " above " + above.getAsInt() : "")
                + (until().isPresent() ? " until " + until().getAsInt() : "")
                + startup()
                        .map(time -> " after start-up " + Rationals.format(time))
                        .orElse("")
                + cooldown()
                        .map(time -> " with cool-down " + Rationals.format(time))
                        .orElse("");
    }
}
