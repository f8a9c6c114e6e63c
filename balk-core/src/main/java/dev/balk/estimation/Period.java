package dev.balk.estimation;

import dev.balk.Estimate;
import dev.balk.estimation.numerics.Confidence;
import java.util.OptionalInt;

/** The arrivals in one hour of the day, or in one of several equal parts of the record. */
public final class Period {
    private final OptionalInt hour;
    private final int arrivals;
    private final double time;

    Period(OptionalInt hour, int arrivals, double time) {
        this.hour = hour;
        this.arrivals = arrivals;
        this.time = time;
    }

    /** The hour of the day at which this period starts, from 0 to 23. Empty for a part of the record. */
    public OptionalInt hour() {
        return hour;
    }

    /** How many customers came during {@link #time}. */
    public int arrivals() {
        return arrivals;
    }

    /** The time during which an arrival would have been recorded. */
    public double time() {
        return time;
    }

    /** The arrival rate in this period alone, with an exact Poisson interval. */
    public Estimate arrivalRate() {
        return Confidence.rate(arrivals, time);
    }

    @Override
    public String toString() {
        return (hour.isPresent() ? "hour " + hour.getAsInt() + ": " : "") + arrivals + " arrivals in time " + time;
    }
}
