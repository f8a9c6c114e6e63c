package dev.balk.app.chart;

import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Stability;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Collects equilibria as dots, with one series for each stability. */
final class Marks {
    private static final int CROWD = 60;

    private final Map<Stability, List<Point>> dots = new EnumMap<>(Stability.class);

    void add(Equilibrium found, double x, double y) {
        dots.computeIfAbsent(found.stability(), stability -> new ArrayList<>()).add(new Point(x, y));
    }

    /** Every dot, for sizing an axis. */
    DoubleStream heights() {
        return dots.values().stream().flatMap(List::stream).mapToDouble(Point::y);
    }

    /** The dots within these axes. Rings go on top, since a few hide nothing; a crowd of them would, and goes under. */
    List<Series> series(Scale x, Scale y) {
        boolean crowded = heights().count() > CROWD;
        double size = crowded ? 5 : Look.STABLE.size();
        List<Series> series = new ArrayList<>(List.of(
                Series.of("Stable equilibrium", Look.STABLE.sized(size), shown(Stability.STABLE, x, y)),
                Series.of("Borderline equilibrium", Look.BORDERLINE.sized(size), shown(Stability.BORDERLINE, x, y))));
        series.add(
                crowded ? 0 : series.size(),
                Series.of("Unstable equilibrium", Look.UNSTABLE.sized(size), shown(Stability.UNSTABLE, x, y)));
        return series;
    }

    private List<Point> shown(Stability stability, Scale x, Scale y) {
        List<Point> inside = dots.getOrDefault(stability, List.of()).stream()
                .filter(dot -> x.holds(dot.x()))
                .toList();
        return Thinning.dots(inside, x, y);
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
