package dev.balk.estimation;

import java.util.OptionalDouble;

/** A running mean and standard deviation, by Welford's method. */
final class Moments {
    private int count;
    private double mean;
    private double squares;

    void add(double value) {
        double step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
    }

    int count() {
        return count;
    }

    OptionalDouble mean() {
        return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }

    double deviation() {
        return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
    }

    /** The coefficient of variation. */
    OptionalDouble variation() {
        return count < 2 || mean == 0 ? OptionalDouble.empty() : OptionalDouble.of(deviation() / mean);
    }
}
