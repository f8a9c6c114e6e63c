package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.simulation.Reach.Duty;
import dev.balk.simulation.Reach.Happening;
import dev.balk.simulation.Reach.Options;
import dev.balk.simulation.intervals.LongRunRate;
import dev.balk.simulation.intervals.RatioEstimator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns the totals of independent replications into the measures and their intervals. */
final class Summary {
    // A mean that is this many standard errors from zero comes by chance once in 10,000 runs.
    private static final double CLEAR_TREND = 4.5;

    private final Reach reach;
    private final List<Replication> replications;
    private final double[] times;
    private final double episodeArrivals;
    private final double episodeTime;
    private final Stranding stranding;
    private final List<Summary> byClass;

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

    /** Whether some who join are never to leave, and whether some of those are never to start. */
    record Stranding(boolean stays, boolean waits) {
        static final Stranding NONE = new Stranding(false, false);

        /** What these totals met. */
        static Stranding in(List<Replication> totals) {
            return new Stranding(
                    totals.stream().anyMatch(run -> Double.isInfinite(run.leavers().stays)),
                    totals.stream().anyMatch(run -> Double.isInfinite(run.waits.sum())));
        }
    }

    /** Something rare is taken to last, when it happens, for up to so many arrivals and so much time. */
    Summary(
            Reach reach,
            List<Replication> replications,
            double episodeArrivals,
            double episodeTime,
            Stranding stranding) {
        this.reach = reach;
        this.replications = replications;
        this.episodeArrivals = episodeArrivals;
        this.episodeTime = episodeTime;
        this.stranding = stranding;
        times = each(run -> run.time);
        byClass = IntStream.range(0, reach.byClass().size())
                .mapToObj(i -> new Summary(
                        reach.byClass().get(i),
                        replications.stream().map(run -> run.byClass.get(i)).toList(),
                        episodeArrivals,
                        episodeTime,
                        reach.byClass().get(i).cap() > 0 ? stranding : Stranding.NONE))
                .toList();
    }

    /** That of several periods of one run. */
    static Summary together(List<Summary> periods) {
        double[] lengths =
                periods.stream().mapToDouble(period -> period.times[0]).toArray();
        ToDoubleFunction<ToDoubleFunction<Duty>> mean = servers -> IntStream.range(0, lengths.length)
                        .mapToDouble(i -> lengths[i]
                                * servers.applyAsDouble(periods.get(i).reach.duty()))
                        .sum()
                / Arrays.stream(lengths).sum();
        Duty duty = new Duty(mean.applyAsDouble(Duty::fewest), mean.applyAsDouble(Duty::most));
        Reach reach = Reach.together(periods.stream().map(Summary::reach).toList(), duty);
        List<Replication> totals = IntStream.range(
                        0, periods.get(0).replications.size())
                .mapToObj(i -> Replication.together(
                        reach,
                        periods.stream()
                                .map(period -> period.replications.get(i))
                                .toList()))
                .toList();
        return new Summary(
                reach,
                totals,
                periods.stream().mapToDouble(Summary::episodeArrivals).max().orElseThrow(),
                periods.stream().mapToDouble(Summary::episodeTime).max().orElseThrow(),
                Stranding.in(totals));
    }

    /** The part of the class with this place in the game's list, which is the whole if there are no classes. */
    Summary ofClass(int customers) {
        return byClass.isEmpty() ? this : byClass.get(customers);
    }

    Reach reach() {
        return reach;
    }

    List<Replication> replications() {
        return replications;
    }

    /** How long each replication lasted. */
    double[] times() {
        return times;
    }

    double episodeTime() {
        return episodeTime;
    }

    double episodeArrivals() {
        return episodeArrivals;
    }

    Stranding stranding() {
        return stranding;
    }

    /** The time for the service level, or NaN. */
    double answeredWithin() {
        return replications.get(0).waits.limit();
    }

    /** In a period, those of one class who join. */
    Measured joined(int customers) {
        return events(Happening.JOINING, run -> run.joined[customers]);
    }

    Measured served() {
        return events(Happening.SERVING, run -> run.departures);
    }

    Measured draws() {
        return events(Happening.SERVING, run -> run.draws);
    }

    Measured unserved() {
        return events(Happening.LOSING, run -> run.unserved);
    }

    Measured switches() {
        return events(Happening.SWITCHING, run -> run.switches);
    }

    private Measured events(Happening happening, ToDoubleFunction<Replication> number) {
        if (!reach.has(happening)) {
            return constant(0);
        }
        double[] amounts = each(number);
        Measured found = rate(amounts, episodeArrivals);
        if (found.rare() || !new RatioEstimator(amounts, times).mostlyAlike()) {
            return found;
        }
        // What happens once each day, such as a call at opening, hides how rare the rest is.
        double unseen = rate(new double[times.length], 1).interval().high();
        Estimate seen = found.interval();
        return new Measured(
                amounts, Estimate.of(seen.mean(), Math.max(0, seen.low() - unseen), seen.high() + unseen), true);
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
        return reach.has(Happening.LOSING)
                ? ofArrivals(run -> run.lost, run -> run.balks + run.settled)
                : Estimate.exactly(0);
    }

    Estimate serviceLevel() {
        if (!reach.has(Happening.JOINING) || (answeredWithin() == 0 && !reach.has(Happening.STARTING_AT_ONCE))) {
            return Estimate.exactly(0);
        }
        return reach.has(Happening.WAITING) || reach.has(Happening.BALKING)
                ? ofArrivals(run -> run.waits.answered(), run -> run.balks + run.waits.number())
                : Estimate.exactly(1);
    }

    Estimate meanServers() {
        double fewest = reach.duty().fewest();
        double span = reach.duty().most() - fewest;
        if (span == 0) {
            return Estimate.exactly(fewest);
        }
        Estimate more = part(run -> run.aboveFewest, run -> run.belowMost, times, span, span * episodeTime)
                .interval();
        return Estimate.of(fewest + more.mean(), fewest + more.low(), fewest + more.high());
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
        LongRunRate sum = new LongRunRate(0, each(run -> run.surcharges), 0, 0);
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

    /** Whether the count rose or fell over the replications by more than chance would have it. */
    static boolean stillRising(List<Integer> rises) {
        double mean = rises.stream().mapToDouble(rise -> rise).average().orElseThrow();
        double squares =
                rises.stream().mapToDouble(rise -> Math.pow(rise - mean, 2)).sum();
        return Math.abs(mean) > CLEAR_TREND * Math.sqrt(squares / (rises.size() - 1) / rises.size());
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
