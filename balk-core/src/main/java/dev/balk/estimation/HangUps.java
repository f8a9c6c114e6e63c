package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.estimation.numerics.Confidence;
import dev.balk.estimation.numerics.TimeBins;
import dev.balk.estimation.numerics.TimeBins.Bin;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The evidence on how long customers wait before they give up. One who is served shows only that they would have waited
 * longer, so the mean is all the waiting over the number who gave up: Brown et al., JASA 100 (2005),
 * doi:10.1198/016214504000001808.
 */
final class HangUps {
    // Half the 95% point of χ² with one degree of freedom.
    private static final double DROP = 1.920729;
    // Rounded times blur the rate of giving up over the first few ticks of the clock.
    private static final double TICKS = 4;
    private static final int PARTS = 3;

    private final TimeBins served = new TimeBins();
    private final TimeBins timed = new TimeBins();
    private final TimeBins faced = new TimeBins();
    private double waiting;
    private double tick = Double.POSITIVE_INFINITY;
    private int waited;
    private int withTime;
    private int atOnce;

    void served(double wait) {
        if (wait > 0) {
            served.add(wait);
            waited(wait);
        }
    }

    void hungUp(double wait) {
        if (wait > 0) {
            timed.add(wait);
            withTime++;
            waited(wait);
        } else {
            atOnce++;
        }
    }

    /** Adds the wait of one whose end of waiting is not seen. */
    void stillWaiting(double time) {
        waiting += time;
    }

    /** Adds how long one who hung up with a stay of 0 would have had to wait for a server. */
    void faced(double wait) {
        faced.add(wait);
    }

    private void waited(double wait) {
        waiting += wait;
        waited++;
        tick = Math.min(tick, wait);
    }

    int count() {
        return withTime + atOnce;
    }

    /** How many left at an unknown time. A stay of 0 means that, unless a coarse clock explains so many of them. */
    int untimed() {
        return withTime == 0 || atOnce > 3 * tick * waited * withTime / waiting ? atOnce : 0;
    }

    /** The mean time to give up. Empty if nobody does, or the record does not show the waiting. */
    Optional<Estimate> abandonAfter(CountStatistics counts, List<FittedLevel> levels) {
        if (count() == 0 || (untimed() > 0 && !counts.hasStarts())) {
            return Optional.empty();
        }
        boolean recorded = fromWaits(counts, levels) || untimed() > 0;
        double exposure = recorded
                ? waiting
                        + (counts.stays.count() - counts.waits.count())
                                * counts.waits.mean().orElse(0)
                : inLine(counts, levels);
        int events = recorded ? count() : counts.events(row -> row.hangUps);
        if (events == 0 || exposure == 0) {
            return Optional.empty();
        }
        Estimate rate = untimed() > 0 ? withUntimed(exposure) : Confidence.rate(events, exposure);
        return Optional.of(Estimate.of(1 / rate.mean(), 1 / rate.high(), 1 / rate.low()));
    }

    // One whose standby server closes waits again, and no start records that.
    private static boolean fromWaits(CountStatistics counts, List<FittedLevel> levels) {
        return counts.hasStarts()
                && levels.stream().mapToInt(FittedLevel::servers).distinct().count() == 1;
    }

    private static double inLine(CountStatistics counts, List<FittedLevel> levels) {
        double time = 0;
        FittedLevel[] levelAt = FittedLevel.byCount(levels, counts.top());
        for (int count = 0; count < levelAt.length; count++) {
            time += counts.at(count).time * Math.max(0, count - levelAt[count].servers());
        }
        return time;
    }

    // Of each of these it is known only that they gave up within the wait that they faced. The likelihood is concave,
    // and the interval is that of its ratio.
    private Estimate withUntimed(double exposure) {
        List<Bin> bins = faced.bins();
        int known = count() - bins.stream().mapToInt(Bin::count).sum();
        DoubleUnaryOperator likelihood = rate -> known * Math.log(rate)
                - rate * exposure
                + bins.stream()
                        .mapToDouble(bin -> bin.count() * Math.log(-Math.expm1(-rate * bin.sum() / bin.count())))
                        .sum();
        DoubleUnaryOperator slope = rate -> known / rate
                - exposure
                + bins.stream()
                        .mapToDouble(bin -> bin.sum() / Math.expm1(rate * bin.sum() / bin.count()))
                        .sum();
        double most = count() / exposure;
        double least = count() / (exposure + bins.stream().mapToDouble(Bin::sum).sum());
        BrentSolver solver = new BrentSolver(1e-10, 0, 0);
        double best = solver.findRoot(slope, least / 2, 2 * most);
        double edge = likelihood.applyAsDouble(best) - DROP;
        DoubleUnaryOperator excess = rate -> likelihood.applyAsDouble(rate) - edge;
        return Estimate.of(
                best, solver.findRoot(excess, 1e-6 * least, best), solver.findRoot(excess, best, 100 * most));
    }

    /**
     * The hang-ups and the waiting in the early, middle and late stage of a wait, with about as many hang-ups in each. If
     * times to give up are exponential, the stages have one rate. Empty unless the waits are recorded.
     */
    List<Period> stages(CountStatistics counts, List<FittedLevel> levels) {
        if (untimed() > 0 || !fromWaits(counts, levels)) {
            return List.of();
        }
        List<Bin> all =
                Stream.concat(served.bins().stream(), timed.bins().stream()).toList();
        Stream.Builder<Period> stages = Stream.builder();
        double fewest = Math.max(Residuals.FEWEST_EXPECTED, (double) count() / PARTS);
        double before = 0;
        int events = atOnce;
        int left = withTime;
        for (Bin bin : timed.bins()) {
            if (events >= fewest && left >= fewest / 2 && bin.from() >= TICKS * tick) {
                double upTo = all.stream()
                        .mapToDouble(each -> Math.min(each.sum(), each.count() * bin.from()))
                        .sum();
                stages.add(new Period(OptionalInt.empty(), events, upTo - before));
                before = upTo;
                events = 0;
            }
            events += bin.count();
            left -= bin.count();
        }
        double rest = all.stream().mapToDouble(Bin::sum).sum() - before;
        return rest > 0
                ? stages.add(new Period(OptionalInt.empty(), events, rest))
                        .build()
                        .toList()
                : List.of();
    }
}
