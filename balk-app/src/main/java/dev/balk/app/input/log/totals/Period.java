package dev.balk.app.input.log.totals;

import dev.balk.app.input.periods.Clock;

/**
 * A row, and when it was.
 *
 * @param day its number
 * @param seconds its start, since that day's midnight
 * @param offset its zone, or NaN
 * @param length in seconds, or NaN while that is not known
 */
record Period(ReportRow row, double day, int seconds, double offset, double length) {
    /** Its start, in seconds since day 0. */
    double start() {
        return day * Clock.DAY + seconds - (Double.isNaN(offset) ? 0 : offset);
    }

    Period lasting(double other) {
        return new Period(row, day, seconds, offset, other);
    }

    /** The same period, so many seconds later. */
    Period moved(double by) {
        long time = seconds + Math.round(by);
        return new Period(
                row, day + (double) Math.floorDiv(time, Clock.DAY), Math.floorMod(time, Clock.DAY), offset, length);
    }
}
