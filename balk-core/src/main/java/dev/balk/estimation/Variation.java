package dev.balk.estimation;

/** A way in which the arrival rate changes with time, with a quiet and a busy period as examples. */
public final class Variation {
    /** The periods between which the rate differs. Later releases may add more. */
    public enum Scale {
        /** The hours of the day, numbered from 0. */
        HOUR,
        /** The days of the week, numbered from 1 at the weekday of the clock's zero. */
        WEEKDAY,
        /** Runs of seven days, numbered from 1 at the record's first day. */
        WEEK,
        /** Days, numbered from 1 at the record's first. */
        DAY,
        /** Eight equal parts of the record, numbered from 1. */
        PART
    }

    private final Scale scale;
    private final int quietNumber;
    private final Period quiet;
    private final int busyNumber;
    private final Period busy;

    Variation(Scale scale, int quietNumber, Period quiet, int busyNumber, Period busy) {
        this.scale = scale;
        this.quietNumber = quietNumber;
        this.quiet = quiet;
        this.busyNumber = busyNumber;
        this.busy = busy;
    }

    /** What kind of periods these are. */
    public Scale scale() {
        return scale;
    }

    /** The period whose rate is most surely low. */
    public Period quiet() {
        return quiet;
    }

    /** Which period that is, as its {@link Scale} numbers them. */
    public int quietNumber() {
        return quietNumber;
    }

    /** The period whose rate is most surely high. */
    public Period busy() {
        return busy;
    }

    /** Which period that is. */
    public int busyNumber() {
        return busyNumber;
    }

    @Override
    public String toString() {
        return scale + ": from " + quiet + " to " + busy;
    }
}
