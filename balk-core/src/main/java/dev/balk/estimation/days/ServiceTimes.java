package dev.balk.estimation.days;

import dev.balk.Estimate;
import dev.balk.estimation.Totals;
import dev.balk.estimation.days.Tally.Sum;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * One service time for all periods but those in which it really differs. While the deviance of a gamma model rejects a
 * common mean, the period that is furthest from it gets its own.
 */
final class ServiceTimes {
    private static final double FALSE_ALARMS = 1e-3;
    private static final double FEWEST = 10;
    private static final double WORTH_TELLING = 0.05;
    private static final double LEAST_DEVIANCE = 4;

    private final List<Tally> periods;
    private final double dispersion;
    private final Set<Integer> own = new HashSet<>();
    private final Sum common = new Sum();

    ServiceTimes(List<Tally> periods) {
        this.periods = periods;
        dispersion = dispersion(periods);
        List<Integer> tested = new ArrayList<>();
        for (int i = 0; i < periods.size(); i++) {
            common.add(periods.get(i).service);
            if (periods.get(i).service.weight >= FEWEST && periods.get(i).service.total > 0) {
                tested.add(i);
            }
        }
        while (tested.size() > 1) {
            double all = 0;
            double largest = LEAST_DEVIANCE;
            int furthest = -1;
            for (int period : tested) {
                Sum service = periods.get(period).service;
                double ratio = service.total / service.weight / (common.total / common.weight);
                double deviance = 2 * service.weight * (ratio - 1 - Math.log(ratio)) / dispersion;
                all += deviance;
                // The period is itself part of the common mean, which hides some of the difference.
                double apart = deviance / (1 - service.weight / common.weight);
                if (apart > largest && Math.abs(ratio - 1) > WORTH_TELLING) {
                    largest = apart;
                    furthest = period;
                }
            }
            if (furthest < 0
                    || ChiSquaredDistribution.of(tested.size() - 1).survivalProbability(all) > FALSE_ALARMS) {
                break;
            }
            own.add(furthest);
            tested.remove((Integer) furthest);
            common.total -= periods.get(furthest).service.total;
            common.weight -= periods.get(furthest).service.weight;
        }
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

    double variation() {
        return Math.sqrt(dispersion);
    }

    boolean differs(int period) {
        return own.contains(period);
    }

    Optional<Estimate> of(int period) {
        return differs(period) ? estimate(periods.get(period).service) : common();
    }

    Optional<Estimate> common() {
        return estimate(common);
    }

    private Optional<Estimate> estimate(Sum service) {
        return meanTime(service.total / dispersion, service.weight / dispersion);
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
