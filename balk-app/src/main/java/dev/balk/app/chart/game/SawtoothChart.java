package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.equilibrium.Equilibrium;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The last joiner's stay at every threshold, whole or mixed, against the stay that customers accept. */
final class SawtoothChart {
    private static final int MOST_TEETH = 150;
    private static final int LEAST_SAMPLES = 4;
    // Near overload the stay has no bound, and would flatten all the rest.
    private static final double HEADROOM = 2;

    private final ChartedModel charted;
    private final Extent extent;
    private final MarginalStays margin;
    private final StrategyAxis axis;
    private final boolean showsEnd;
    private final OptionalDouble overload;

    private SawtoothChart(ChartedModel charted, Extent extent) {
        this.charted = charted;
        this.extent = extent;
        margin = new MarginalStays(charted, extent);
        axis = charted.view().thresholds().axis();
        showsEnd = axis.end().equals(OptionalInt.of(extent.to()));
        overload = showsEnd ? axis.overload() : OptionalDouble.empty();
    }

    static Chart of(ChartedModel charted, ChartOptions options) {
        return new SawtoothChart(charted, Extent.ofEquilibria(charted, options)).chart(options.selection());
    }

    private Chart chart(Selection selection) {
        boolean fine = extent.width() > MOST_TEETH;
        List<List<Point>> teeth = fine ? List.of(Thinning.line(margin.lastJoiner(1))) : teeth();
        Scale y = stays(teeth);
        List<Series> series = new ArrayList<>(List.of(
                Series.of("Jump to the next joiner", Style.GUIDE, fine ? List.of() : jumps(teeth, y)),
                Series.of("Last joiner's stay", Style.CURVE, joined(teeth, y))));
        series.addAll(fine ? List.of() : intervals());
        List<String> notes = List.of(
                fine
                        ? "The teeth are too fine for this scale, so the line joins whole thresholds. A narrower range shows them."
                        : "A mixed equilibrium lies where the stay meets the patience, and a pure one where it jumps over it.",
                axis.note(),
                overload.isPresent()
                        ? "From " + Words.number(overload.getAsDouble(), 4) + " on, the queue grows for ever."
                        : "");
        return margin.chart(
                "Equilibria: where the stay meets customers' patience",
                y,
                series,
                found -> margin.patience(),
                selection,
                notes);
    }

    /** A thick line along each interval of equilibria, in the colour of its mark. */
    private List<Series> intervals() {
        Map<Colour, List<Point>> lines = new EnumMap<>(Colour.class);
        for (Equilibrium found : charted.solution().equilibria()) {
            if (found.kind() == Equilibrium.Kind.INTERVAL && extent.holds(found.count())) {
                lines.computeIfAbsent(Standing.of(charted.solution(), found).colour(), colour -> new ArrayList<>())
                        .addAll(List.of(
                                new Point(found.count(), margin.patience()),
                                new Point(found.count() + 1, margin.patience()),
                                Point.GAP));
            }
        }
        return lines.entrySet().stream()
                .map(each -> Series.aid(
                        "Interval of equilibria", new Style(Style.Mark.SOLID, each.getKey(), 3.4), each.getValue()))
                .toList();
    }

    /** One line for each step, from just over its whole threshold up to the next. */
    private List<List<Point>> teeth() {
        int samples = Math.max(LEAST_SAMPLES, Math.min(axis.samples(), Thinning.COLUMNS / extent.width()));
        List<Point> inside = margin.lastJoiner(samples);
        List<List<Point>> teeth = new ArrayList<>();
        for (Point start : margin.firstBalker(1)) {
            List<Point> tooth = new ArrayList<>(List.of(start));
            tooth.addAll(inside.subList(teeth.size() * samples + 1, (teeth.size() + 1) * samples + 1));
            teeth.add(tooth);
        }
        // The line passes through each mixed equilibrium, even one that lies between two samples.
        for (Equilibrium found : charted.solution().equilibria()) {
            if (found.kind() == Equilibrium.Kind.MIXED
                    && found.count() >= extent.from()
                    && found.count() < extent.to()) {
                List<Point> tooth = teeth.get(found.count() - extent.from());
                tooth.add(new Point(found.threshold(), margin.patience()));
                tooth.sort(Comparator.comparingDouble(Point::x));
            }
        }
        return teeth;
    }

    private Scale stays(List<List<Point>> teeth) {
        DoubleSummaryStatistics stays = teeth.stream()
                .flatMap(List::stream)
                .filter(Point::exists)
                .mapToDouble(Point::y)
                .summaryStatistics();
        double low = Math.min(stays.getMin(), margin.patience());
        double high = Math.max(stays.getMax(), margin.patience());
        if (axis.end().isPresent()) {
            double cap = HEADROOM * Math.max(stays.getCount() == 0 ? 0 : stays.getMin(), margin.patience());
            low = Math.min(0, low);
            high = overload.isPresent() ? cap : Math.min(high, cap);
        }
        return charted.times(Scale.of(axis.stay(), low, high, false));
    }

    /** The teeth as one broken line. A stay that has no bound leaves through the top. */
    private List<Point> joined(List<List<Point>> teeth, Scale y) {
        List<Point> line = new ArrayList<>();
        for (List<Point> tooth : teeth) {
            List<Point> finite = tooth.stream().filter(Point::exists).toList();
            line.addAll(finite);
            if (finite.size() < tooth.size() && !finite.isEmpty() && overload.isPresent()) {
                line.add(new Point(
                        overload.getAsDouble(),
                        Math.max(y.to(), finite.get(finite.size() - 1).y())));
            }
            line.add(Point.GAP);
        }
        return line;
    }

    /** Below threshold 0 nobody is left to regret joining, and past the last range nobody to regret balking. */
    private List<Point> jumps(List<List<Point>> teeth, Scale y) {
        List<Point> jumps = new ArrayList<>();
        Point before = extent.from() == 0 ? new Point(0, y.from()) : Point.GAP;
        for (List<Point> tooth : teeth) {
            if (before.exists()) {
                jumps.addAll(List.of(before, tooth.get(0), Point.GAP));
            }
            before = tooth.get(tooth.size() - 1);
        }
        if (showsEnd && before.y() < y.to()) {
            jumps.addAll(List.of(before, new Point(extent.to(), y.to())));
        }
        return jumps;
    }
}
