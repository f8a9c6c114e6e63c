package dev.balk.app.input.time;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The axis of a log with clock times: seconds since a midnight near its start, in one zone. Small values keep the
 * microseconds that seconds since 1970 would lose in sums.
 */
public final class ClockAxis {
    private final double zone;
    // The zone offset on each day that has an arrival.
    private final TreeMap<Double, Double> offsets = new TreeMap<>();
    // Under a day and an offset that times were written with, the earliest of those times.
    private final Map<Zoned, Double> sightings = new HashMap<>();
    private Zoned latest = new Zoned(Double.NaN, Double.NaN);
    private double earliest;
    private double origin = Double.NaN;
    private double lastDay = Double.NaN;
    private @Nullable DoubleUnaryOperator wallClock;
    private int known;

    private record Zoned(double day, double offset) {}

    /** The zone is in seconds east of Greenwich. */
    public ClockAxis(double zone) {
        this.zone = zone;
    }

    /** A time as written. Without an offset, which is then NaN, it is in the axis's zone. */
    public double at(double day, double seconds, double offset) {
        double time = place(day, seconds, offset);
        if (!Double.isNaN(offset) && (day != latest.day() || offset != latest.offset() || time < earliest)) {
            latest = new Zoned(day, offset);
            earliest = sightings.merge(latest, time, Math::min);
        }
        return time;
    }

    private double place(double day, double seconds, double offset) {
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
        Map.Entry<Double, Double> before = offsets.floorEntry(day);
        double guess = place(day, seconds, (before == null ? offsets.firstEntry() : before).getValue());
        // On the day when the clocks change, the zone depends on the time, and an hour may be missing.
        double shown = day * Stamp.DAY + seconds;
        double moved = guess + Math.rint(shown - wallClock().applyAsDouble(guess));
        return Math.abs(wallClock().applyAsDouble(moved) - shown) < 1 ? moved : Math.max(guess, moved);
    }

    /** For a time on this axis, what the local clock showed, in seconds since the midnight that starts day 0. */
    public DoubleUnaryOperator wallClock() {
        if (wallClock == null || known != sightings.size()) {
            known = sightings.size();
            wallClock = wallClock(origin * Stamp.DAY);
        }
        return wallClock;
    }

    private DoubleUnaryOperator wallClock(double base) {
        Set<Double> ofArrivals = new HashSet<>(offsets.values());
        TreeMap<Double, Double> all = new TreeMap<>();
        sightings.forEach((zoned, time) -> {
            // Another column may be in another zone altogether.
            if (ofArrivals.contains(zoned.offset())) {
                all.put(time, zoned.offset() - zone);
            }
        });
        TreeMap<Double, Double> changes = new TreeMap<>();
        all.forEach((time, shift) -> {
            if (changes.isEmpty()) {
                changes.put(Double.NEGATIVE_INFINITY, shift);
            } else if (!changes.lastEntry().getValue().equals(shift)) {
                // Clocks change on the hour.
                changes.put(Math.floor(time / Stamp.HOUR) * Stamp.HOUR, shift);
            }
        });
        double only = changes.isEmpty() ? 0 : changes.firstEntry().getValue();
        return changes.size() < 2
                ? time -> base + time + only
                : time -> base + time + changes.floorEntry(time).getValue();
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
