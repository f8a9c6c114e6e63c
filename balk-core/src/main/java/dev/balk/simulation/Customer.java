package dev.balk.simulation;

import org.jspecify.annotations.Nullable;

/** One customer on the way through a {@link Facility}. A time is NaN until it has come. */
final class Customer {
    final double arrived;
    final int seen;
    double started = Double.NaN;
    double left = Double.NaN;

    /** While waiting, the work that is left. In service, the reading of the line's work clock at which it ends. */
    double work;

    @Nullable
    Customer ahead;

    @Nullable
    Customer behind;

    /** The index in {@link InService}. */
    int place;

    Customer(double arrived, int seen, double work) {
        this.arrived = arrived;
        this.seen = seen;
        this.work = work;
    }
}
