package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Signal;
import dev.balk.simulation.Reach.Happening;
import dev.balk.simulation.Reach.Options;
import dev.balk.simulation.Replication.Leavers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns the totals of independent replications into the measures and their intervals. */
final class Summary {
    private static final Leavers NOBODY = new Leavers();

    private final Reach reach;
    private final List<Replication> replications;
    private final double[] times;
    private final double episodeArrivals;
    private final double episodeTime;
    private final boolean strands;

    /** An interval with the amounts behind it, for the measures that are sums of others. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Measured(double[] amounts, Estimate interval, boolean rare) {
        /** The amounts times a factor. If they are rare, their own interval is the allowance for what was missed. */
        LongRunRate times(double factor) {
            double below = rare ? interval.mean() - interval.low() : 0;
            double above = rare ? interval.high() - interval.mean() : 0;
            return new LongRunRate(0, amounts, below, above).times(factor);
        }
    }

    /**
     * Something rare is taken to last, when it happens, for up to so many arrivals and so much time.
     *
     * @param strands whether some who join are never to leave
     */
    Summary(Reach reach, List<Replication> replications, double episodeArrivals, double episodeTime, boolean strands) {
        this.reach = reach;
        this.replications = replications;
        this.episodeArrivals = episodeArrivals;
        this.episodeTime = episodeTime;
        this.strands = strands;
        times = each(run -> run.time);
    }

    Measured served() {
        return events(Happening.SERVING, run -> run.departures);
    }

    Measured evicted() {
        return events(Happening.EVICTING, run -> run.evictions);
    }

    Measured switches() {
        return events(Happening.SWITCHING, run -> run.switches);
    }

    private Measured events(Happening happening, ToDoubleFunction<Replication> number) {
        return reach.has(happening) ? rate(each(number), episodeArrivals) : constant(0);
    }

    Measured present() {
        if (reach.cap() <= 0 || reach.cap() == reach.lowest()) {
            return constant(Math.max(0, reach.cap()));
        }
        return reach.cap() == Joining.ENDLESS
                ? rate(each(run -> run.present), episodeTime)
                : part(run -> run.present, run -> run.room, times, reach.cap(), episodeTime);
    }

    Measured stock() {
        return reach.lowest() >= 0 || reach.cap() == reach.lowest()
                ? constant(Math.max(0, -reach.lowest()))
                : part(run -> run.stock, run -> run.unstocked, times, -reach.lowest(), episodeTime);
    }

    Estimate balkFraction() {
        return !reach.has(Happening.BALKING) || !reach.has(Happening.JOINING)
                ? Estimate.exactly(reach.has(Happening.BALKING) ? 1 : 0)
                : ofArrivals(run -> run.balks, run -> run.arrivals);
    }

    /** Each is counted on leaving, so the share is of those who have balked or left. */
    Estimate abandonFraction() {
        return reach.has(Happening.EVICTING)
                ? ofArrivals(run -> run.evictions, run -> run.balks + run.departures + run.evictions)
                : Estimate.exactly(0);
    }

    private Estimate ofArrivals(ToDoubleFunction<Replication> some, ToDoubleFunction<Replication> all) {
        double[] bases = each(all);
        return Arrays.stream(bases).sum() == 0
                ? Estimate.of(0, 0, 1)
                : part(some, run -> all.applyAsDouble(run) - some.applyAsDouble(run), bases, 1, episodeArrivals)
                        .interval();
    }

    Estimate busyFraction() {
        return reach.cap() <= 0 || reach.lowest() > 0
                ? Estimate.exactly(reach.cap() <= 0 ? 0 : 1)
                : part(run -> run.busyTime, run -> run.idleTime, times, 1, episodeTime)
                        .interval();
    }

    Optional<Estimate> meanTime() {
        return strands
                ? Optional.of(Estimate.exactly(Double.POSITIVE_INFINITY))
                : stay(
                        run -> Arrays.stream(run.rangeStays).sum(),
                        run -> Arrays.stream(run.rangeLeavers).sum(),
                        true);
    }

    List<Optional<Estimate>> delays() {
        int reached = replications.get(0).rangeStays.length;
        return IntStream.range(0, reach.ranges())
                .mapToObj(range -> range < reached
                        ? stay(run -> run.rangeStays[range], run -> run.rangeLeavers[range], true)
                        : Optional.<Estimate>empty())
                .toList();
    }

    /** If all were served from stock though some could have waited, the bound on unseen waiting is shared among them. */
    private Optional<Estimate> stay(
            ToDoubleFunction<Replication> stays, ToDoubleFunction<Replication> leavers, boolean mayWait) {
        double[] numbers = each(leavers);
        return RatioEstimator.average(each(stays), numbers, 1)
                .map(stay -> stay.high() == 0 && mayWait && reach.cap() > 0
                        ? new RatioEstimator(each(stays), numbers).positive(episodeTime)
                        : stay);
    }

    /** The signals on which enough replications timed a stay, by mode, level, start-up and count. */
    List<SignalStay> signalStays(Game game) {
        List<String> modes = game.modes().stream().map(Mode::shownAs).toList();
        return replications.stream()
                .flatMap(run -> run.bySignal.keySet().stream())
                .distinct()
                .sorted(Comparator.<Signal>comparingInt(signal ->
                                signal.situation().mode().map(modes::indexOf).orElse(0))
                        .thenComparingInt(signal -> signal.situation().level().orElse(0))
                        .thenComparing(signal -> signal.situation().starting().orElse(false))
                        .thenComparingInt(Signal::index))
                .flatMap(signal -> stayOn(game, signal).stream())
                .toList();
    }

    private Optional<SignalStay> stayOn(Game game, Signal signal) {
        Function<Replication, Leavers> of = run -> run.bySignal.getOrDefault(signal, NOBODY);
        ToDoubleFunction<Replication> number = run -> of.apply(run).number;
        ToDoubleFunction<Replication> evicted = run -> of.apply(run).evicted;
        boolean mayWait = signal.count().orElse(0) >= 0;
        return stay(run -> of.apply(run).stays, number, mayWait).map(stay -> {
            double[] numbers = each(number);
            Estimate served = mayWait && reach.has(Happening.EVICTING)
                    ? part(run -> of.apply(run).number - of.apply(run).evicted, evicted, numbers, 1, 1)
                            .interval()
                    : Estimate.exactly(1);
            return new SignalStay(game, signal, (long) Arrays.stream(numbers).sum(), stay, served);
        });
    }

    List<Estimate> levelShare() {
        return shares(reach.levels(), run -> run.levelTime);
    }

    List<Estimate> modeShare() {
        return shares(reach.modes(), run -> run.modeTime);
    }

    private List<Estimate> shares(Options options, Function<Replication, double[]> time) {
        return IntStream.range(0, options.size())
                .mapToObj(option -> shareOf(option, options, time).interval())
                .toList();
    }

    private Measured shareOf(int option, Options options, Function<Replication, double[]> time) {
        if (!options.possible().get(option) || options.possible().cardinality() == 1) {
            return constant(options.possible().get(option) ? 1 : 0);
        }
        ToDoubleFunction<Replication> elsewhere = run -> IntStream.range(0, time.apply(run).length)
                .mapToDouble(other -> other == option ? 0 : time.apply(run)[other])
                .sum();
        return part(run -> time.apply(run)[option], elsewhere, times, 1, episodeTime);
    }

    /** The cost of the levels, their capacity and the modes, as that of the usual tariff and the differences from it. */
    LongRunRate tariffCost() {
        int[] tariffs = reach.tariffs().possible().stream().toArray();
        List<Measured> shares = Arrays.stream(tariffs)
                .mapToObj(tariff -> shareOf(tariff, reach.tariffs(), run -> run.tariffTime))
                .toList();
        int usual = IntStream.range(0, tariffs.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> shares.get(i).interval().mean()))
                .orElseThrow();
        double fixed = reach.costs().get(tariffs[usual]);
        LongRunRate sum = constant(0).times(1);
        double below = 0;
        double above = 0;
        for (int i = 0; i < tariffs.length; i++) {
            LongRunRate extra = shares.get(i).times(reach.costs().get(tariffs[i]) - fixed);
            sum = sum.plus(extra);
            // One missed episode takes in all the levels that it passes, so the allowances do not add up.
            below = Math.max(below, extra.below());
            above = Math.max(above, extra.above());
        }
        return new LongRunRate(fixed, sum.amounts(), below, above);
    }

    Estimate of(LongRunRate flow) {
        return flow.over(times);
    }

    /**
     * The share of the count's variance that lies between replications and not within them. It is near 1 if each is
     * stuck in its own place, and otherwise about one over the number of independent looks that each has had.
     */
    double disagreement() {
        return disagreement(run -> run.present, run -> run.presentSquared);
    }

    /** The largest such share for the time at any level or in any mode. */
    double serverDisagreement() {
        return IntStream.range(0, reach.levels().size() + reach.modes().size())
                .<ToDoubleFunction<Replication>>mapToObj(i ->
                        run -> i < run.levelTime.length ? run.levelTime[i] : run.modeTime[i - run.levelTime.length])
                .mapToDouble(time -> disagreement(time, time))
                .max()
                .orElse(0);
    }

    private double disagreement(ToDoubleFunction<Replication> amount, ToDoubleFunction<Replication> square) {
        double mean = new RatioEstimator(each(amount), times).mean();
        double meanSquare = new RatioEstimator(each(square), times).mean();
        double between = new RatioEstimator(
                        each(run -> run.time * Math.pow(amount.applyAsDouble(run) / run.time - mean, 2)), times)
                .mean();
        double variance = meanSquare - mean * mean;
        // Below this, the difference is rounding.
        return variance > 1e-12 * meanSquare ? Math.min(1, between / variance) : 0;
    }

    private Measured constant(double value) {
        return new Measured(each(run -> value * run.time), Estimate.exactly(value), false);
    }

    private Measured rate(double[] amounts, double episode) {
        RatioEstimator ratio = new RatioEstimator(amounts, times);
        return new Measured(amounts, ratio.positive(episode), ratio.rare());
    }

    private Measured part(
            ToDoubleFunction<Replication> inside,
            ToDoubleFunction<Replication> outside,
            double[] bases,
            double whole,
            double episode) {
        return part(each(inside), () -> each(outside), bases, whole, episode);
    }

    /** An amount between 0 and {@code whole}. It is judged from the nearer end, where the rare side is. */
    static Measured part(double[] amounts, Supplier<double[]> outside, double[] bases, double whole, double episode) {
        RatioEstimator ratio = new RatioEstimator(amounts, bases);
        boolean small = ratio.mean() <= whole / 2;
        RatioEstimator nearer = small ? ratio : new RatioEstimator(outside.get(), bases);
        Estimate near = nearer.positive(episode);
        double far = Math.min(whole, near.high());
        return new Measured(
                amounts,
                small
                        ? Estimate.of(near.mean(), near.low(), far)
                        : Estimate.of(whole - near.mean(), whole - far, whole - near.low()),
                nearer.rare());
    }

    private double[] each(ToDoubleFunction<Replication> total) {
        return replications.stream().mapToDouble(total).toArray();
    }
}
