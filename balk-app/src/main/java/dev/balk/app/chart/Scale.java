package dev.balk.app.chart;

import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An axis.
 *
 * @param whole whether only whole numbers get a tick
 * @param shown how it is drawn, if that is in another unit than its values are in
 * @param named ticks with words of their own, such as clock times, in place of round numbers
 */
public record Scale(
        String label,
        double from,
        double to,
        boolean whole,
        @Nullable Shown shown,
        List<Tick> named) {
    private static final double MARGIN = 0.025;

    /** The label in that unit, and what a value is multiplied by. */
    public record Shown(String label, double factor) {}

    /** A place along an axis, and what is written there. */
    public record Tick(double at, String text) {}

    public Scale(String label, double from, double to, boolean whole) {
        this(label, from, to, whole, null);
    }

    public Scale(String label, double from, double to, boolean whole, @Nullable Shown shown) {
        this(label, from, to, whole, shown, List.of());
    }

    /** This axis as it is read off the picture. */
    public Scale asShown() {
        return shown == null ? this : new Scale(shown.label(), from * shown.factor(), to * shown.factor(), whole);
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

    /** The named ticks, or else round values along it, at most so many. */
    public List<Tick> ticks(int most) {
        if (!named.isEmpty()) {
            return named;
        }
        BigDecimal step = roundStep(Math.max(whole ? 1 : 0, (to - from) / most));
        List<Tick> ticks = new ArrayList<>();
        BigDecimal tick =
                BigDecimal.valueOf(from).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; tick.doubleValue() <= to; tick = tick.add(step)) {
            ticks.add(new Tick(tick.doubleValue(), Words.number(tick.doubleValue(), 12)));
        }
        return ticks;
    }

    /** The least of 1, 2 or 5 times a power of ten that is no less than this positive number. */
    public static BigDecimal roundStep(double least) {
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
        return Stream.of(1, 2, 5)
                .map(times -> power.multiply(BigDecimal.valueOf(times)))
                .filter(step -> step.doubleValue() >= least)
                .findFirst()
                .orElse(power.scaleByPowerOfTen(1));
    }

    void json(Json json) {
        json.put("label", label).put("from", from).put("to", to).put("whole", whole);
        if (shown != null) {
            json.object("shown", shown, each -> json.put("label", each.label()).put("factor", each.factor()));
        }
    }
}
