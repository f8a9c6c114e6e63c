package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.estimation.numerics.Confidence;
import java.util.Optional;

/**
 * The arrival rate, and the threshold if the record shows one.
 *
 * @param arrivals the number of arrivals behind the rate
 * @param time the time in which they came
 * @param allSeenBelow the count below which every arrival was recorded; past the top if all were
 * @param common whether nearly all choices agree with the threshold
 */
record Demand(
        Estimate arrivalRate,
        int arrivals,
        double time,
        Optional<Estimate> threshold,
        int allSeenBelow,
        boolean balksRecorded,
        boolean common) {

    // The chance that nobody comes while this many are expected is one in 10,000.
    private static final double MISSED_AT_TOP = 9.2;
    // Likewise, one in 100.
    private static final double MISSED_BETWEEN_RETURNS = 4.6;
    private static final int FEWEST_RETURNS = 5;
    private static final double STRAYS = 0.05;
    // A mistimed row or two at one count do not make a mixed threshold.
    private static final double SLIPS = 0.02;

    /** The counts must have an arrival that was waited for, and time in which it was. */
    static Demand of(CountStatistics counts) {
        return counts.balks() > 0 ? fromBalks(counts) : fromJoinsAlone(counts);
    }

    private static Demand fromBalks(CountStatistics counts) {
        int end = counts.top() + 1;
        // The threshold that the fewest choices contradict.
        int best = 1;
        int fewest = Integer.MAX_VALUE;
        int against = counts.events(row -> row.joins);
        for (int threshold = 1; threshold <= end; threshold++) {
            against += counts.at(threshold - 1).balks - counts.at(threshold - 1).joins;
            if (against < fewest) {
                fewest = against;
                best = threshold;
            }
        }
        int balksBelow = counts.at(best - 1).balks;
        int joinsAt = best < end ? counts.at(best).joins : 0;
        int mixedAt = balksBelow >= joinsAt ? best - 1 : best;
        int mixing = Math.max(balksBelow, joinsAt);
        int strays = fewest - mixing;
        double allowed = STRAYS * counts.events(row -> row.balks);
        boolean mixes = mixing > 3 * strays
                && counts.at(mixedAt).joins > 0
                && mixing >= SLIPS * (counts.at(mixedAt).joins + counts.at(mixedAt).balks);
        if (strays <= allowed && mixes) {
            Estimate share = Confidence.share(counts.at(mixedAt).joins, counts.at(mixedAt).balks);
            return below(counts, end, mixed(mixedAt, share), true, true);
        }
        boolean stops = counts.events(best, end, row -> row.balks) > 0;
        return below(counts, end, stops ? whole(best) : Optional.empty(), true, fewest <= allowed);
    }

    private static Demand fromJoinsAlone(CountStatistics counts) {
        int top = counts.top();
        double joins = counts.events(0, top, CountStatistics.Row::timedArrivals);
        double time = counts.time(top, row -> row.openTime);
        // The chance of no join at the top, given the total of joins. Evenly spaced arrivals miss the top by
        // themselves.
        if (time == 0
                || counts.regular()
                || joins * Math.log1p(counts.at(top).openTime / time) < MISSED_AT_TOP
                || !refills(counts.at(top - 1), counts.at(top))) {
            return below(counts, top + 1, Optional.empty(), false, true);
        }
        CountStatistics.Row last = counts.at(top - 1);
        double lastJoins = last.timedArrivals();
        double otherJoins = joins - lastJoins;
        double otherTime = time - last.openTime;
        if (top > 1 && lastJoins > 0 && otherTime > 0 && lastJoins * otherTime < otherJoins * last.openTime) {
            double gain = 2 * (score(lastJoins, last.openTime) + score(otherJoins, otherTime) - score(joins, time));
            // The Bayesian information criterion, as in LevelSelection, for one more parameter.
            if (gain > Math.log(joins)) {
                // Given their total, one of two Poisson counts is binomial, with odds proportional to the ratio of
                // rates: Przyborowski and Wilenski, Biometrika 31 (1940), doi:10.1093/biomet/31.3-4.313.
                double scale = otherTime / last.openTime;
                Estimate share =
                        Confidence.map(Confidence.share(lastJoins, otherJoins), p -> Math.min(1, p / (1 - p) * scale));
                return below(counts, top - 1, mixed(top - 1, share), false, true);
            }
        }
        return below(counts, top, whole(top), false, true);
    }

    // The top of a rush or a backlog is also where joins stop. At a threshold they go on, as soon as there is room.
    private static boolean refills(CountStatistics.Row below, CountStatistics.Row top) {
        return below.returns >= FEWEST_RETURNS
                && below.returns * Math.log1p(top.openTime / below.timeAfterFall) >= MISSED_BETWEEN_RETURNS;
    }

    /** This demand where balks have nothing to do with the count. */
    Demand withoutThreshold() {
        return new Demand(arrivalRate, arrivals, time, Optional.empty(), allSeenBelow, balksRecorded, common);
    }

    private static double score(double events, double time) {
        return events * Math.log(events / time);
    }

    private static Optional<Estimate> whole(int threshold) {
        return Optional.of(Estimate.exactly(threshold));
    }

    private static Optional<Estimate> mixed(int count, Estimate share) {
        return Optional.of(Confidence.map(share, probability -> count + probability));
    }

    private static Demand below(
            CountStatistics counts, int end, Optional<Estimate> threshold, boolean balks, boolean common) {
        int arrivals = counts.events(0, end, CountStatistics.Row::timedArrivals);
        double time = counts.time(end, row -> row.openTime);
        if (end > counts.top()) {
            arrivals += counts.backlog.timedArrivals();
            time += counts.backlog.openTime;
        }
        return new Demand(Confidence.rate(arrivals, time), arrivals, time, threshold, end, balks, common);
    }
}
