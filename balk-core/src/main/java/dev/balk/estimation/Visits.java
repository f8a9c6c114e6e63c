package dev.balk.estimation;

import dev.balk.InputException;
import java.util.Arrays;

/** What happened to each customer, in any order. Times are on one axis, in one unit. A visit takes 25 bytes. */
public final class Visits {
    /** In place of a time that was not recorded. */
    public static final double UNKNOWN = Double.NaN;

    static final byte SERVED = 0;
    static final byte HUNG_UP = 1;
    static final byte UNFINISHED = 2;
    static final byte BALKED = 3;

    private final int size;
    private final double[] arrivals;
    private final double[] starts;
    private final double[] ends;
    private final byte[] outcomes;

    // A builder only appends, so its arrays can be shared.
    private Visits(Builder builder) {
        size = builder.size;
        arrivals = builder.arrivals;
        starts = builder.starts;
        ends = builder.ends;
        outcomes = builder.outcomes;
    }

    /** An empty builder. */
    public static Builder builder() {
        return builder(0);
    }

    /** An empty builder with room for this many visits, which saves memory on a large record. */
    public static Builder builder(int expected) {
        return new Builder(Math.max(16, expected));
    }

    /** The number of visits. They are numbered from 0, as they were added. */
    public int size() {
        return size;
    }

    double arrival(int visit) {
        return arrivals[visit];
    }

    double start(int visit) {
        return starts[visit];
    }

    boolean started(int visit) {
        return !Double.isNaN(starts[visit]);
    }

    /** The last time at which the customer is known to have been there. */
    double end(int visit) {
        return ends[visit];
    }

    double stay(int visit) {
        return ends[visit] - arrivals[visit];
    }

    byte outcome(int visit) {
        return outcomes[visit];
    }

    /** Collects visits. Each method throws {@link InputException} for times that are not finite or not in order. */
    public static final class Builder {
        private int size;
        private double[] arrivals;
        private double[] starts;
        private double[] ends;
        private byte[] outcomes;

        private Builder(int capacity) {
            arrivals = new double[capacity];
            starts = new double[capacity];
            ends = new double[capacity];
            outcomes = new byte[capacity];
        }

        /** A customer who was served. The start of service may be {@link #UNKNOWN}. */
        public Builder served(double arrival, double start, double departure) {
            return add(SERVED, arrival, start, departure);
        }

        /** A customer who looked and did not join. */
        public Builder balked(double arrival) {
            return add(BALKED, arrival, UNKNOWN, arrival);
        }

        /** A customer who joined and then left unserved. */
        public Builder hungUp(double arrival, double departure) {
            return add(HUNG_UP, arrival, UNKNOWN, departure);
        }

        /** A customer who joined and was not seen to leave. The start of service may be {@link #UNKNOWN}. */
        public Builder unfinished(double arrival, double start) {
            return add(UNFINISHED, arrival, start, Double.isNaN(start) ? arrival : start);
        }

        /** The visits so far. */
        public Visits build() {
            return new Visits(this);
        }

        private Builder add(byte outcome, double arrival, double start, double end) {
            if (!Double.isFinite(arrival) || !Double.isFinite(end) || end < arrival || start < arrival || end < start) {
                throw new InputException(
                        "visit " + size,
                        "(" + arrival + ", " + start + ", " + end + ")",
                        "its arrival, start and departure must be finite and in that order. Correct it or leave it out.");
            }
            if (size == arrivals.length) {
                int capacity = size + size / 2;
                arrivals = Arrays.copyOf(arrivals, capacity);
                starts = Arrays.copyOf(starts, capacity);
                ends = Arrays.copyOf(ends, capacity);
                outcomes = Arrays.copyOf(outcomes, capacity);
            }
            // Adding zero turns −0, which sorts apart, into 0.
            arrivals[size] = arrival + 0.0;
            starts[size] = start;
            ends[size] = end + 0.0;
            outcomes[size++] = outcome;
            return this;
        }
    }
}
