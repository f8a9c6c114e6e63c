package dev.balk.decision;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Rationals;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** The exact values that one quantity takes in a sweep. */
public final class Axis {
    private final String name;
    private final long size;
    private final LongFunction<BigFraction> values;
    private final BigFraction lowest;
    private final BigFraction highest;

    private Axis(String name, long size, LongFunction<BigFraction> values, List<BigFraction> extremes) {
        this.name = Objects.requireNonNull(name);
        this.size = size;
        this.values = values;
        lowest = Collections.min(extremes);
        highest = Collections.max(extremes);
    }

    /**
     * These values, in this order.
     *
     * @throws InputException if there are none
     */
    public static Axis of(String name, List<? extends Number> values) {
        List<BigFraction> exact = values.stream().map(Rationals::of).toList();
        if (exact.isEmpty()) {
            throw new InputException(name, "empty", "an axis needs at least one value.");
        }
        return new Axis(name, exact.size(), index -> exact.get((int) index), exact);
    }

    /**
     * The values {@code from}, {@code from + step}, … as far as {@code to}, which is included. They do not drift.
     *
     * @throws InputException unless the step leads from the one end toward the other
     * @throws LimitException past 1,000,000,000 values
     */
    public static Axis range(String name, Number from, Number to, Number step) {
        BigFraction start = Rationals.of(from);
        BigFraction stride = Rationals.of(step);
        BigFraction span = Rationals.of(to).subtract(start);
        String written =
                Rationals.format(start) + ":" + Rationals.format(Rationals.of(to)) + ":" + Rationals.format(stride);
        if (stride.isZero() || span.signum() == -stride.signum()) {
            throw new InputException(
                    name,
                    written,
                    "that step never leads from the first value to the last. Swap them, or change the step.");
        }
        BigFraction steps = span.divide(stride);
        if (steps.compareTo(BigFraction.of(Sweep.MAX_POINTS)) >= 0) {
            throw Sweep.tooManyPoints(name, written);
        }
        LongFunction<BigFraction> values = index -> Rationals.of(start.add(stride.multiply(index)));
        return new Axis(name, steps.longValue() + 1, values, List.of(start, values.apply(steps.longValue())));
    }

    /** What it is called in messages. */
    public String name() {
        return name;
    }

    /** The number of values. */
    public long size() {
        return size;
    }

    /**
     * The value at a position, counted from 0.
     *
     * @throws IndexOutOfBoundsException unless it is below {@link #size}
     */
    public BigFraction value(long index) {
        return values.apply(Objects.checkIndex(index, size));
    }

    /** The smallest value, wherever it stands. */
    public BigFraction lowest() {
        return lowest;
    }

    /** The largest value, wherever it stands. */
    public BigFraction highest() {
        return highest;
    }

    @Override
    public String toString() {
        return name + ": " + size + " values from " + Rationals.format(lowest) + " to " + Rationals.format(highest);
    }
}
