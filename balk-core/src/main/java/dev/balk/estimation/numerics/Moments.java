package dev.balk.estimation.numerics;

import java.util.OptionalDouble;

/** A running mean and deviation, after Welford, Technometrics 4 (1962), doi:10.1080/00401706.1962.10490022. */
public final class Moments {
    private int count;
    private double mean;
    private double squares;

    public void add(double value) {
        double step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
    }

    /** Adds all the values of another, after Chan, Golub and LeVeque, COMPSTAT 1982, doi:10.1007/978-3-642-51461-6_3. */
    public void addAll(Moments other) {
        if (other.count > 0) {
            double step = other.mean - mean;
            double share = (double) other.count / (count + other.count);
            squares += other.squares + step * step * count * share;
            mean += step * share;
            count += other.count;
        }
    }

    public int count() {
        return count;
    }

    public OptionalDouble mean() {
        return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }

    public double deviation() {
        return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
    }

    /** Whether the variation is outside 0.75 to 1.25, and over three standard errors, of 1/√n each, from 1. */
    public boolean notExponential() {
        double variation = variation().orElse(1);
        return Math.abs(variation - 1) > 0.25 && Math.abs(Math.log(variation)) > 3 / Math.sqrt(count);
    }

    /** The coefficient of variation. */
    public OptionalDouble variation() {
        return count < 2 || mean == 0 ? OptionalDouble.empty() : OptionalDouble.of(deviation() / mean);
    }
}
