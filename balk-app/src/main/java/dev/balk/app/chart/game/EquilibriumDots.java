package dev.balk.app.chart.game;

import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Stability;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Collects equilibria as dots, with one series for each stability. */
final class EquilibriumDots {
    private static final int CROWD = 60;
    private static final double SMALL = 5;
    // Patches along each axis. One is two or three small marks wide.
    private static final int PATCHES = 36;

    private final Map<Stability, List<Point>> dots = new EnumMap<>(Stability.class);

    void add(Equilibrium found, double x, double y) {
        dots.computeIfAbsent(found.stability(), stability -> new ArrayList<>()).add(new Point(x, y));
    }

    void addAll(EquilibriumDots other) {
        other.dots.forEach((stability, more) ->
                dots.computeIfAbsent(stability, unused -> new ArrayList<>()).addAll(more));
    }

    /** Every dot, for sizing an axis. */
    DoubleStream heights() {
        return dots.values().stream().flatMap(List::stream).mapToDouble(Point::y);
    }

    /** The dots within these axes. Rings go on top, since a few hide nothing. */
    List<Series> series(Scale x, Scale y) {
        Series stable = shown(Stability.STABLE, "Stable", Style.STABLE, x, y);
        Series borderline = shown(Stability.BORDERLINE, "Borderline", Style.BORDERLINE, x, y);
        Series unstable = shown(Stability.UNSTABLE, "Unstable", Style.UNSTABLE, x, y);
        if (!crowded()) {
            return List.of(stable, borderline, unstable);
        }
        // Either kind would bury the other in a crowd. So the rings go under, but for a scatter where the kinds meet.
        Set<List<Long>> shared = new HashSet<>();
        Stream.concat(stable.points().stream(), borderline.points().stream())
                .forEach(dot -> shared.add(Thinning.cell(dot, x, y, PATCHES)));
        List<Point> over = new ArrayList<>();
        List<Point> under = new ArrayList<>();
        unstable.points().forEach(dot -> (shared.remove(Thinning.cell(dot, x, y, PATCHES)) ? over : under).add(dot));
        return List.of(
                Series.of(unstable.name(), unstable.style(), under),
                stable,
                borderline,
                new Series(unstable.name(), unstable.style(), over, under.isEmpty()));
    }

    private boolean crowded() {
        return heights().count() > CROWD;
    }

    private Series shown(Stability stability, String name, Style style, Scale x, Scale y) {
        List<Point> inside = dots.getOrDefault(stability, List.of()).stream()
                .filter(dot -> x.holds(dot.x()))
                .toList();
        return Series.of(name + " equilibrium", crowded() ? style.sized(SMALL) : style, Thinning.dots(inside, x, y));
    }

    /** The outline of a stripe from the bottom of a chart to its top. */
    static List<Point> stripe(double from, double to, Scale y) {
        return List.of(
                new Point(from, y.from()),
                new Point(to, y.from()),
                new Point(to, y.to()),
                new Point(from, y.to()),
                Point.GAP);
    }
}
