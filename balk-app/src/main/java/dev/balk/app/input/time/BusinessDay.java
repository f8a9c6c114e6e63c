package dev.balk.app.input.time;

import static dev.balk.app.input.time.Stamp.HOUR;

/** Follows rows in order whose date column keeps the evening's date after midnight, as a business day does. */
public final class BusinessDay {

    private double date = Double.NaN;
    private double first;
    private double last;
    private boolean past;
    private boolean seen;

    /** The calendar day of the next arrival. */
    public double day(double written, double seconds) {
        if (written != date) {
            date = written;
            first = seconds;
            last = seconds;
            past = false;
        }
        // Rows that start over from the day's first hour are of another counter, not of the next morning.
        past = seconds < first - HOUR && (past || last - seconds > Stamp.DAY / 2);
        seen |= past;
        last = seconds;
        return past ? written + 1 : written;
    }

    /** Whether any arrival was moved to the next day. */
    public boolean passedMidnight() {
        return seen;
    }
}
