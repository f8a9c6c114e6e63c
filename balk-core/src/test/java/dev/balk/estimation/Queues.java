package dev.balk.estimation;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** Plain first-come, first-served queues, with any arrivals and service, built by Lindley's recursion. */
final class Queues {
    private final SplittableRandom random;
    private final Visits.Builder visits = Visits.builder();

    int servers = 1;
    IntToDoubleFunction joins = seen -> 1;
    boolean recordsBalks = true;
    boolean recordsStarts = true;
    DoubleSupplier lateEnd = () -> 0;

    Queues(long seed) {
        random = new SplittableRandom(seed);
    }

    DoubleSupplier exponential(double mean) {
        return () -> mean * random.nextExponential();
    }

    /** Adds a sitting that starts empty. */
    Queues sitting(double opens, double closes, DoubleSupplier gap, DoubleSupplier service) {
        double[] free = new double[servers];
        Arrays.fill(free, opens);
        PriorityQueue<Double> present = new PriorityQueue<>();
        for (double now = opens + gap.getAsDouble(); now < closes; now += gap.getAsDouble()) {
            while (!present.isEmpty() && present.element() <= now) {
                present.remove();
            }
            if (random.nextDouble() < joins.applyAsDouble(present.size())) {
                Arrays.sort(free);
                double start = Math.max(now, free[0]);
                free[0] = start + service.getAsDouble();
                present.add(free[0]);
                double end = free[0] + lateEnd.getAsDouble();
                if (recordsStarts) {
                    visits.served(now, start, end);
                } else {
                    visits.served(now, end);
                }
            } else if (recordsBalks) {
                visits.balked(now);
            }
        }
        return this;
    }

    Queues markovian(double length, double arrivalRate, double serviceRate) {
        return sitting(0, length, exponential(1 / arrivalRate), exponential(1 / serviceRate));
    }

    Queues threshold(double x) {
        joins = seen -> x - seen;
        return this;
    }

    Visits visits() {
        return visits.build();
    }

    Fit fit() {
        return Estimator.standard().fit(visits());
    }
}
