package dev.balk.app.chart;

import dev.balk.app.input.Unit;
import dev.balk.app.output.format.Json;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * An axis.
 *
 * @param whole whether only whole numbers get a tick
 * @param shown how it is drawn, if that is in another unit than its values are in
 * @param named ticks with words of their own, such as clock times, in place of round numbers
 * @param lanes the parts of a vertical axis that each have all its ticks
 */
public record Scale(
        String label,
        double from,
        double to,
        boolean whole,
        @Nullable Shown shown,
        List<Tick> named,
        List<Lane> lanes) {
    private static final double MARGIN = 0.025;

    /** The label in that unit, and what a value is multiplied by. */
    public record Shown(String label, double factor) {}

    /** A place along an axis, and what is written there. */
    public record Tick(double at, String text) {}

    public Scale(String label, double from, double to, boolean whole) {
        this(label, from, to, whole, null);
    }

    public Scale(String label, double from, double to, boolean whole, @Nullable Shown shown) {
        this(label, from, to, whole, shown, List.of(), List.of(Lane.WHOLE));
    }

    /** An axis whose ticks say what it is, so that it needs no label. */
    public static Scale named(double from, double to, List<Tick> ticks) {
        return new Scale("", from, to, false, null, ticks, List.of(Lane.WHOLE));
    }

    /** The label of an amount for each unit of time, given that unit's symbol if it has one. */
    public static String per(String what, @Nullable String symbol) {
        Unit unit = symbol == null ? null : Unit.named(symbol);
        return what + " per " + (unit == null ? "unit of time" : unit.name().toLowerCase(Locale.ROOT));
    }

    public Scale withTicks(List<Tick> ticks) {
        return new Scale(label, from, to, whole, shown, ticks, lanes);
    }

    public Scale in(List<Lane> parts) {
        return new Scale(label, from, to, whole, shown, named, parts);
    }

    /** The label as it is read off the picture. */
    public String shownLabel() {
        return shown == null ? label : shown.label();
    }

    /** What a value is multiplied by to be read off the picture. */
    double factor() {
        return shown == null ? 1 : shown.factor();
    }

    /** The value at this share of its length. */
    public double at(double share) {
        return from + share * (to - from);
    }

    /** How far along it a value lies, from 0 to 1. */
    public double share(double value) {
        return (value - from) / (to - from);
    }

    /** An axis with enough room past both ends that a mark there is not cut. */
    public static Scale of(String label, double low, double high, boolean whole) {
        double margin = high - low > 1e-9 * Math.abs(high)
                ? MARGIN * (high - low)
                : whole || high == 0 ? 1 : Math.abs(high) / 10;
        return new Scale(label, low - margin, high + margin, whole);
    }

    /** A vertical axis for every point of these series, and for these further values. */
    public static Scale spanning(String label, List<Series> series, boolean whole, double... further) {
        DoubleSummaryStatistics values = DoubleStream.concat(
                        series.stream()
                                .flatMap(each -> each.points().stream())
                                .filter(Point::exists)
                                .mapToDouble(Point::y),
                        DoubleStream.of(further))
                .summaryStatistics();
        return values.getCount() == 0 ? of(label, 0, 1, whole) : of(label, values.getMin(), values.getMax(), whole);
    }

    public boolean holds(double value) {
        return from <= value && value <= to;
    }

    void json(Json json) {
        json.put("label", label).put("from", from).put("to", to).put("whole", whole);
        if (shown != null) {
            json.object("shown", shown, each -> json.put("label", each.label()).put("factor", each.factor()));
        }
    }
}
