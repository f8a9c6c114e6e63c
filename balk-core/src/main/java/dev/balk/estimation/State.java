package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.estimation.numerics.Confidence;
import java.util.Optional;

/**
 * What was observed with one number in the system, beside what the model says of it. Each estimate is from this count
 * alone, with an exact Poisson or binomial interval.
 */
public final class State {
    private final int count;
    private final CountStatistics.Row row;
    private final Demand demand;
    private final double fittedServiceRate;
    private final double fittedJoinProbability;
    private final double fittedHangUpRate;

    State(
            int count,
            CountStatistics.Row row,
            Demand demand,
            double fittedServiceRate,
            double fittedJoinProbability,
            double fittedHangUpRate) {
        this.fittedHangUpRate = fittedHangUpRate;
        this.count = count;
        this.row = row;
        this.demand = demand;
        this.fittedServiceRate = fittedServiceRate;
        this.fittedJoinProbability = fittedJoinProbability;
    }

    /** The number in the system, those in service included. */
    public int count() {
        return count;
    }

    /** The time spent at this count, from each sitting's first arrival to its last event. */
    public double time() {
        return row.time;
    }

    /** Customers who saw this count and joined. */
    public int joins() {
        return row.joins;
    }

    /** Customers who saw this count and are recorded as balking. */
    public int balks() {
        return row.balks;
    }

    /** Services that ended at this count. */
    public int departures() {
        return row.departures;
    }

    /** Customers who left unserved at this count. */
    public int hangUps() {
        return row.hangUps;
    }

    /** Departures in a unit of time, from all servers together. Empty at count 0, and where no time was spent. */
    public Optional<Estimate> serviceRate() {
        return count > 0 && row.time > 0 ? Optional.of(Confidence.rate(row.departures, row.time)) : Optional.empty();
    }

    /** The model's value of {@link #serviceRate}. */
    public double fittedServiceRate() {
        return fittedServiceRate;
    }

    /** Hang-ups in a unit of time. Empty at count 0, and where no time was spent. */
    public Optional<Estimate> hangUpRate() {
        return count > 0 && row.time > 0 ? Optional.of(Confidence.rate(row.hangUps, row.time)) : Optional.empty();
    }

    /** The model's value of {@link #hangUpRate}. */
    public double fittedHangUpRate() {
        return fittedHangUpRate;
    }

    /**
     * Recorded arrivals in a unit of time: joins, and balks if there is a record of them. Empty if the count occurred
     * for no time before a sitting's last arrival.
     */
    public Optional<Estimate> arrivalRate() {
        return row.openTime > 0 ? Optional.of(Confidence.rate(row.timedArrivals(), row.openTime)) : Optional.empty();
    }

    /**
     * The share of arrivals who joined; empty if nobody came. Without recorded balks, it is the rate of joins over the
     * fitted arrival rate, at most 1, and empty where joins came significantly faster than that.
     */
    public Optional<Estimate> joinProbability() {
        if (demand.balksRecorded()) {
            return row.joins + row.balks > 0 ? Optional.of(Confidence.share(row.joins, row.balks)) : Optional.empty();
        }
        double all = demand.arrivalRate().mean();
        return arrivalRate()
                .filter(rate -> rate.low() < all)
                .map(rate -> Confidence.map(rate, joins -> Math.min(1, joins / all)));
    }

    /** The probability of joining in the fitted {@linkplain Fit#model model}. */
    public double fittedJoinProbability() {
        return fittedJoinProbability;
    }

    @Override
    public String toString() {
        return "count " + count + ": time " + time() + ", joins " + joins() + ", departures " + departures();
    }
}
