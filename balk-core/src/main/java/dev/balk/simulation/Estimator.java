package dev.balk.simulation;

import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns the totals of independent replications into the measures and their intervals. */
final class Estimator {
    private final Game game;
    private final Rules rules;
    private final List<Replication> replications;
    private final double[] times;
    private final int levelsReached;
    private final double episodeArrivals;
    private final double episodeTime;
    private final List<Estimate> levelShares;

    /** An interval with the amounts behind it, for the measures that are sums of others. */
    record Estimate(Interval interval, Flow flow) {}

    /** Something rare is taken to last, when it happens, for up to {@code episodeArrivals} arrivals. */
    Estimator(Game game, Rules rules, List<Replication> replications, double episodeArrivals) {
        this.game = game;
        this.rules = rules;
        this.replications = replications;
        this.episodeArrivals = episodeArrivals;
        episodeTime = episodeArrivals / game.arrivalRate().doubleValue();
        times = each(run -> run.time);
        levelsReached = replications.get(0).levelTime.length;
        levelShares = IntStream.range(0, levelsReached).mapToObj(this::shareOf).toList();
    }

    Estimate served() {
        return rules.cap() == 0 ? never() : rate(each(run -> run.departures), episodeArrivals);
    }

    Estimate switches() {
        return levelsReached == 1 ? never() : rate(each(run -> run.switches), episodeArrivals);
    }

    Estimate present() {
        if (rules.cap() == 0) {
            return never();
        }
        return rules.cap() == Joining.ENDLESS
                ? rate(each(run -> run.present), episodeTime)
                : part(run -> run.present, run -> run.room, times, rules.cap(), episodeTime);
    }

    Interval balkFraction() {
        if (rules.cap() == 0 || !rules.anyoneBalks()) {
            return Interval.exactly(rules.cap() == 0 ? 1 : 0);
        }
        return part(run -> run.balks, run -> run.arrivals - run.balks, each(run -> run.arrivals), 1, episodeArrivals)
                .interval();
    }

    Interval busyFraction() {
        return rules.cap() == 0
                ? Interval.exactly(0)
                : part(run -> run.busyTime, run -> run.idleTime, times, 1, episodeTime)
                        .interval();
    }

    Optional<Interval> meanTime() {
        return Ratio.average(
                each(run -> Arrays.stream(run.rangeStays).sum()),
                each(run -> Arrays.stream(run.rangeLeavers).sum()),
                1);
    }

    List<Optional<Interval>> delays() {
        int reached = replications.get(0).rangeStays.length;
        return IntStream.range(0, rules.ranges())
                .mapToObj(range -> range < reached
                        ? Ratio.average(each(run -> run.rangeStays[range]), each(run -> run.rangeLeavers[range]), 1)
                        : Optional.<Interval>empty())
                .toList();
    }

    List<Interval> levelShare() {
        return IntStream.range(0, rules.levels().size())
                .mapToObj(
                        level -> level < levelsReached ? levelShares.get(level).interval() : Interval.exactly(0))
                .toList();
    }

    private Estimate shareOf(int level) {
        if (levelsReached == 1) {
            return estimate(times, Interval.exactly(1), false);
        }
        ToDoubleFunction<Replication> elsewhere = run -> IntStream.range(0, levelsReached)
                .mapToDouble(other -> other == level ? 0 : run.levelTime[other])
                .sum();
        return part(run -> run.levelTime[level], elsewhere, times, 1, episodeTime);
    }

    /** The cost of the levels and of their capacity, as that of the usual level and the differences from it. */
    Flow levelCost() {
        int usual = IntStream.range(0, levelsReached)
                .boxed()
                .max(Comparator.comparingDouble(
                        level -> levelShares.get(level).interval().mean()))
                .orElseThrow();
        double fixed = costOf(usual);
        Flow sum = never().flow();
        double below = 0;
        double above = 0;
        for (int level = 0; level < levelsReached; level++) {
            Flow extra = levelShares.get(level).flow().times(costOf(level) - fixed);
            sum = sum.plus(extra);
            // One missed episode takes in all the levels that it passes, so the allowances do not add up.
            below = Math.max(below, extra.below());
            above = Math.max(above, extra.above());
        }
        return new Flow(fixed, sum.amounts(), below, above);
    }

    private double costOf(int index) {
        Level level = rules.levels().get(index);
        return game.capacityCost()
                .multiply(level.rate())
                .multiply(level.servers())
                .add(level.cost())
                .doubleValue();
    }

    Interval of(Flow flow) {
        return flow.over(times);
    }

    /**
     * The share of the count's variance that lies between replications and not within them. It is near 1 if each is
     * stuck in its own place, and otherwise about one over the number of independent looks that each has had.
     */
    double disagreement() {
        double mean = new Ratio(each(run -> run.present), times).mean();
        double meanSquare = new Ratio(each(run -> run.presentSquared), times).mean();
        double between = new Ratio(each(run -> run.time * Math.pow(run.present / run.time - mean, 2)), times).mean();
        double variance = meanSquare - mean * mean;
        // Below this, the difference is rounding.
        return variance > 1e-12 * meanSquare ? Math.min(1, between / variance) : 0;
    }

    private Estimate never() {
        return estimate(new double[times.length], Interval.exactly(0), false);
    }

    private Estimate rate(double[] amounts, double episode) {
        Ratio ratio = new Ratio(amounts, times);
        return estimate(amounts, ratio.positive(episode), ratio.rare());
    }

    /** An amount between 0 and {@code whole}. It is judged from the nearer end, where the rare side is. */
    private Estimate part(
            ToDoubleFunction<Replication> inside,
            ToDoubleFunction<Replication> outside,
            double[] bases,
            double whole,
            double episode) {
        double[] amounts = each(inside);
        Ratio ratio = new Ratio(amounts, bases);
        boolean small = ratio.mean() <= whole / 2;
        Ratio nearer = small ? ratio : new Ratio(each(outside), bases);
        Interval near = nearer.positive(episode);
        double far = Math.min(whole, near.high());
        return estimate(
                amounts,
                small
                        ? new Interval(near.mean(), near.low(), far)
                        : new Interval(whole - near.mean(), whole - far, whole - near.low()),
                nearer.rare());
    }

    private static Estimate estimate(double[] amounts, Interval interval, boolean rare) {
        return new Estimate(interval, Flow.of(amounts, interval, rare));
    }

    private double[] each(ToDoubleFunction<Replication> total) {
        return replications.stream().mapToDouble(total).toArray();
    }
}
