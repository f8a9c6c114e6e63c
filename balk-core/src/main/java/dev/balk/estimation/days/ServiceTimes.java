package dev.balk.estimation.days;

import dev.balk.Estimate;
import dev.balk.estimation.days.Tally.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * One service time for all periods but those in which it really differs. A run of periods is parted from the rest if
 * the likelihood ratio of a gamma model demands it, and then each part is searched again. That is the circular binary
 * segmentation of Olshen and others, Biostatistics 5 (2004), with Bonferroni's bound in place of permutations.
 */
final class ServiceTimes {
    private static final double FALSE_ALARMS = 0.01;
    private static final double FEWEST = 20;
    private static final double WORTH_TELLING = 0.05;

    private final List<Tally> periods;
    /** How many times as long a server is held as a recorded service takes. */
    final double stretch;

    private final double dispersion;
    private final Sum[] shared;
    private Sum common = new Sum();

    ServiceTimes(List<Tally> periods, double stretch) {
        this.periods = periods;
        this.stretch = stretch;
        dispersion = dispersion(periods);
        shared = new Sum[periods.size()];
        part(IntStream.range(0, periods.size()).boxed().toList());
    }

    private void part(List<Integer> group) {
        Sum all = new Sum();
        group.forEach(period -> all.add(periods.get(period).service));
        double runs = Math.max(1, group.size() * (group.size() - 1) / 2.0);
        double best = ChiSquaredDistribution.of(1).inverseSurvivalProbability(FALSE_ALARMS / runs) * dispersion;
        int from = 0;
        int to = 0;
        for (int first = 1; first < group.size(); first++) {
            Sum run = new Sum();
            for (int last = first; last < group.size(); last++) {
                run.add(periods.get(group.get(last)).service);
                double deviance = deviance(run, all);
                if (deviance > best) {
                    best = deviance;
                    from = first;
                    to = last + 1;
                }
            }
        }
        if (from == to) {
            group.forEach(period -> shared[period] = all);
            common = all.weight > common.weight ? all : common;
            return;
        }
        List<Integer> rest = new ArrayList<>(group);
        rest.subList(from, to).clear();
        part(group.subList(from, to));
        part(rest);
    }

    /** Twice the log of the likelihood ratio for a mean of its own, or 0 if that is not worth having. */
    private static double deviance(Sum run, Sum all) {
        double others = all.weight - run.weight;
        double inside = run.total / run.weight;
        double outside = (all.total - run.total) / others;
        if (Math.min(run.weight, others) < FEWEST
                || !(inside > 0 && outside > 0)
                || Math.abs(inside / outside - 1) < WORTH_TELLING) {
            return 0;
        }
        double mean = all.total / all.weight;
        return 2 * (run.weight * Math.log(mean / inside) + others * Math.log(mean / outside));
    }

    /** The squared coefficient of variation within periods. Where single services are not known, it is the model's. */
    private static double dispersion(List<Tally> periods) {
        double squares = 0;
        double freedom = 0;
        for (Tally period : periods) {
            double mean = period.service.mean().orElse(0);
            if (period.serviceSquares > 0 && period.service.weight > 1) {
                squares += period.serviceSquares / (mean * mean) - period.service.weight;
                freedom += period.service.weight - 1;
            }
        }
        return freedom < FEWEST ? 1 : Math.max(0.01, squares / freedom);
    }

    /** A pause between customers is taken to be about the same each time. */
    double variation() {
        return Math.sqrt(dispersion) / stretch;
    }

    boolean differs(int period) {
        return !shared[period].equals(common);
    }

    Optional<Estimate> of(int period) {
        return estimate(shared[period]);
    }

    Optional<Estimate> common() {
        return estimate(common);
    }

    private Optional<Estimate> estimate(Sum service) {
        return meanTime(stretch * service.total / dispersion, service.weight / dispersion);
    }

    /** Time over events, with the interval that their rate has. */
    static Optional<Estimate> meanTime(double time, double events) {
        if (!(time > 0 && events > 0)) {
            return Optional.empty();
        }
        double whole = Math.max(1, Math.rint(events));
        Estimate rate = Totals.Row.of(0, time * whole / events, whole).arrivalRate();
        return Optional.of(Estimate.of(time / events, 1 / rate.high(), 1 / rate.low()));
    }
}
