package dev.balk.app.input.time;

import java.util.Map;
import java.util.TreeMap;

/**
 * The axis of a log with clock times: seconds since a midnight near its start, in one zone. Small values keep the
 * microseconds that seconds since 1970 would lose in sums.
 */
public final class ClockAxis {
    private final double zone;
    // The zone offset on each day that has an arrival.
    private final TreeMap<Double, Double> offsets = new TreeMap<>();
    private double origin = Double.NaN;
    private double lastDay = Double.NaN;

    /** The zone is in seconds east of Greenwich. */
    public ClockAxis(double zone) {
        this.zone = zone;
    }

    /** A time as written. Without an offset, which is then NaN, it is in the axis's zone. */
    public double at(double day, double seconds, double offset) {
        origin = Double.isNaN(origin) ? day : origin;
        return micros((day - origin) * Stamp.DAY + seconds - (Double.isNaN(offset) ? 0 : offset - zone));
    }

    /** Notes the day and the zone offset of an arrival. */
    public void visited(double day, double offset) {
        if (day != lastDay) {
            lastDay = day;
            offsets.putIfAbsent(day, offset);
        }
    }

    /** A local time, in the zone that the log's arrivals have on that day. */
    public double local(double day, double seconds) {
        Map.Entry<Double, Double> known = offsets.floorEntry(day);
        return at(day, seconds, (known == null ? offsets.firstEntry() : known).getValue());
    }

    public double firstDay() {
        return offsets.firstKey();
    }

    public double lastDay() {
        return offsets.lastKey();
    }

    public static double micros(double seconds) {
        return Math.rint(seconds * 1e6) / 1e6;
    }
}
