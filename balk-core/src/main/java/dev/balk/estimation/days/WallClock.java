package dev.balk.estimation.days;

import java.util.function.DoubleUnaryOperator;

/** Turns the seconds of a record into what the local clock showed, in minutes since some midnight, and back. */
record WallClock(DoubleUnaryOperator seconds) {
    static final int DAY = 24 * 60;

    // No change to summer time is larger.
    private static final double NEAR = 3 * 3_600;

    long minute(double time) {
        return (long) Math.floor(seconds.applyAsDouble(time) / 60);
    }

    /** The first time at which the clock showed this minute, or jumped past it. */
    double time(long minute) {
        double shown = 60.0 * minute;
        double guess = shown - shift(shown - shift(0));
        double time = shown - Math.max(shift(guess - NEAR), shift(guess + NEAR));
        while (time + shift(time) < shown) {
            time += 60;
        }
        return time;
    }

    private double shift(double time) {
        return Math.rint(seconds.applyAsDouble(time) - time);
    }
}
