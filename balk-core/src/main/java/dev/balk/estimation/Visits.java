package dev.balk.estimation;

import dev.balk.InputException;
import java.util.Arrays;
import java.util.Objects;

/**
 * What happened to each customer, in any order. Times are on one axis, in any one unit. It is immutable, and a visit
 * takes 25 bytes.
 */
public final class Visits {
    private static final double UNKNOWN = Double.NaN;

    static final byte SERVED = 0;
    static final byte HUNG_UP = 1;
    static final byte STILL_PRESENT = 2;
    static final byte BALKED = 3;

    private final int size;
    // A visit's arrival, start and end lie side by side, so that visiting them out of order misses the cache once.
    private final double[] times;
    private final byte[] outcomes;

    // A builder only appends, so its arrays can be shared.
    private Visits(Builder builder) {
        size = builder.size;
        times = builder.times;
        outcomes = builder.outcomes;
    }

    /** A builder with no visits yet, which grows as they are added. */
    public static Builder builder() {
        return builder(0);
    }

    /** A builder with room for this many visits, which saves memory on a large record. It may take more or fewer. */
    public static Builder builder(int expected) {
        return new Builder(Math.max(16, expected));
    }

    /** How many visits there are. {@link Fit#skipReason} numbers them from 0, as they were added. */
    public int size() {
        return size;
    }

    /**
     * When a customer came. Like the methods below, it takes a visit's number, from 0.
     *
     * @throws IndexOutOfBoundsException if there is no such visit
     */
    public double arrival(int visit) {
        return times[3 * checked(visit)];
    }

    /** When their service started, or NaN unless they {@link #started}. */
    public double start(int visit) {
        return times[3 * checked(visit) + 1];
    }

    /** Whether the start of their service is recorded. */
    public boolean started(int visit) {
        return !Double.isNaN(times[3 * checked(visit) + 1]);
    }

    /** The last time at which they are known to have been there. */
    public double end(int visit) {
        return times[3 * checked(visit) + 2];
    }

    /** Whether their service was seen to end. */
    public boolean served(int visit) {
        return outcomes[checked(visit)] == SERVED;
    }

    /** Whether they joined and left unserved. */
    public boolean hungUp(int visit) {
        return outcomes[checked(visit)] == HUNG_UP;
    }

    /** Whether they looked and did not join. */
    public boolean balked(int visit) {
        return outcomes[checked(visit)] == BALKED;
    }

    /** Whether they joined and were not seen to leave. */
    public boolean stillPresent(int visit) {
        return outcomes[checked(visit)] == STILL_PRESENT;
    }

    // The arrays are longer, and may hold what the builder was given later.
    private int checked(int visit) {
        return Objects.checkIndex(visit, size);
    }

    double stay(int visit) {
        return times[3 * visit + 2] - times[3 * visit];
    }

    byte outcome(int visit) {
        return outcomes[visit];
    }

    /**
     * Collects visits. It is not safe to share between threads.
     *
     * <p>Each method takes its times in the order in which they happen, and throws {@link InputException} if they are
     * not in that order or not finite.
     */
    public static final class Builder {
        private int size;
        private double[] times;
        private byte[] outcomes;

        private Builder(int capacity) {
            times = new double[Math.multiplyExact(3, capacity)];
            outcomes = new byte[capacity];
        }

        /** Adds a customer who was served, and whose start of service was not recorded. */
        public Builder served(double arrival, double departure) {
            requireOrder(arrival, departure);
            return add(SERVED, arrival, UNKNOWN, departure);
        }

        /** Adds a customer who was served. Starts show the waits, and make the number of servers far surer. */
        public Builder served(double arrival, double start, double departure) {
            requireOrder(arrival, start, departure);
            return add(SERVED, arrival, start, departure);
        }

        /** Adds a customer who looked and did not join. Add all such customers or none. */
        public Builder balked(double arrival) {
            requireOrder(arrival);
            return add(BALKED, arrival, UNKNOWN, arrival);
        }

        /**
         * Adds a customer who joined and left unserved. They take up room until they leave, and are no service. If
         * the time at which they left is unknown, give their arrival for it.
         */
        public Builder hungUp(double arrival, double departure) {
            requireOrder(arrival, departure);
            return add(HUNG_UP, arrival, UNKNOWN, departure);
        }

        /**
         * Adds a customer who joined and was not seen to start or to leave. They stay to the end of their sitting, or
         * are {@linkplain SkipReason#NO_DEPARTURE skipped} if they cannot have.
         */
        public Builder stillPresent(double arrival) {
            requireOrder(arrival);
            return add(STILL_PRESENT, arrival, UNKNOWN, arrival);
        }

        /** As {@link #stillPresent(double)}, for one whose service was seen to start. */
        public Builder stillPresent(double arrival, double start) {
            requireOrder(arrival, start);
            return add(STILL_PRESENT, arrival, start, start);
        }

        /** The visits so far. The builder may go on, and that does not change them. */
        public Visits build() {
            return new Visits(this);
        }

        private void requireOrder(double... times) {
            for (int i = 0; i < times.length; i++) {
                if (!Double.isFinite(times[i]) || (i > 0 && times[i] < times[i - 1])) {
                    throw new InputException(
                            "visit " + size,
                            Arrays.toString(times),
                            "its times must be finite and in order. Correct it or leave it out.");
                }
            }
        }

        private Builder add(byte outcome, double arrival, double start, double end) {
            if (size == outcomes.length) {
                int capacity = size + size / 2;
                times = Arrays.copyOf(times, Math.multiplyExact(3, capacity));
                outcomes = Arrays.copyOf(outcomes, capacity);
            }
            // Adding zero turns −0, which sorts apart, into 0.
            times[3 * size] = arrival + 0.0;
            times[3 * size + 1] = start;
            times[3 * size + 2] = end + 0.0;
            outcomes[size++] = outcome;
            return this;
        }
    }
}
