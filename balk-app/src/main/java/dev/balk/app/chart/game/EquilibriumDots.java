package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Lane;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.output.format.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Equilibria as marks within two axes, with one series for each standing. */
final class EquilibriumDots {
    private static final double USUAL_SIZE = 9;
    private static final int CROWD = 60;
    private static final double SMALL = 4.6;
    // Marks of the usual size merge if they are nearer than this share of the vertical axis.
    private static final double APART = 1 / 30.0;
    private static final double CLOSE = 5.2;
    // A ring shows around a mark in the same place.
    private static final double WIDER_RING = 1.3;
    private static final Style SELECTED = new Style(Style.Mark.HOOP, Colour.INK, 18);
    // Patches along each axis. One is two or three small marks wide.
    private static final int PATCHES = 36;

    /** An equilibrium at its true place, and the lane in which its mark is drawn. */
    record Dot(Standing standing, Point at, boolean selected, Lane lane) {
        Dot(Standing standing, Point at, boolean selected) {
            this(standing, at, selected, Lane.WHOLE);
        }

        Point drawn() {
            return lane.place(at);
        }

        Dot in(Lane other) {
            return new Dot(standing, at, selected, other);
        }
    }

    private final List<Dot> dots;
    private final Scale x;
    private final Scale y;

    EquilibriumDots(List<Dot> all, Scale x, Scale y) {
        dots = all.stream().filter(dot -> x.holds(dot.at().x())).toList();
        this.x = x;
        this.y = y;
    }

    List<Dot> dots() {
        return dots;
    }

    /** The marks, and then a wide ring around each that is selected. */
    List<Series> series() {
        List<Series> series = new ArrayList<>();
        double size = Math.min(
                stacked() ? CLOSE : USUAL_SIZE, Math.max(SMALL, USUAL_SIZE * Math.sqrt((double) CROWD / dots.size())));
        for (Standing standing : Standing.values()) {
            series.addAll(inLanes(
                    standing.legend(),
                    standing.style(size),
                    dots.stream().filter(dot -> dot.standing() == standing).toList()));
        }
        List<Series> marks =
                dots.stream().anyMatch(dot -> !dot.lane().equals(Lane.WHOLE)) ? series : overlaid(series, size);
        inLanes("Selected", SELECTED, dots.stream().filter(Dot::selected).toList())
                .forEach(rings -> marks.add(rings.listed(false)));
        return marks;
    }

    /** Whether the marks at one value of a diagram, which come one after another, would merge at the usual size. */
    private boolean stacked() {
        return IntStream.range(1, dots.size()).anyMatch(i -> {
            Point before = dots.get(i - 1).drawn();
            Point next = dots.get(i).drawn();
            return dots.get(i).lane().equals(Lane.WHOLE)
                    && before.x() == next.x()
                    && Math.abs(y.share(next.y()) - y.share(before.y())) < APART;
        });
    }

    private List<Series> inLanes(String name, Style style, List<Dot> some) {
        Map<Lane, List<Point>> lanes = new LinkedHashMap<>();
        some.forEach(dot ->
                lanes.computeIfAbsent(dot.lane(), lane -> new ArrayList<>()).add(dot.at()));
        List<Series> series = new ArrayList<>();
        lanes.forEach((lane, points) ->
                series.add(new Series(name, style, Thinning.dots(points, x, y), series.isEmpty(), lane)));
        return series;
    }

    /** Rings go on top, since a few hide nothing. In a crowd they go under, but for a scatter where the kinds meet. */
    private List<Series> overlaid(List<Series> series, double size) {
        if (series.isEmpty() || series.get(series.size() - 1).style().mark() != Style.Mark.HOOP) {
            return series;
        }
        Series rings = series.remove(series.size() - 1);
        if (dots.size() <= CROWD) {
            series.add(Series.of(rings.name(), rings.style().sized(WIDER_RING * size), rings.points()));
            return series;
        }
        Set<List<Long>> shared = new HashSet<>();
        series.forEach(each -> each.points().forEach(dot -> shared.add(Thinning.cell(dot, x, y, PATCHES))));
        List<Point> over = new ArrayList<>();
        List<Point> under = new ArrayList<>();
        rings.points().forEach(dot -> (shared.remove(Thinning.cell(dot, x, y, PATCHES)) ? over : under).add(dot));
        series.add(0, Series.of(rings.name(), rings.style(), under));
        series.add(Series.of(rings.name(), rings.style(), over).listed(under.isEmpty()));
        return series;
    }

    /** The words for the traps and the selection. The first say where they are, if the horizontal axis is one of thresholds. */
    List<Label> labels(boolean withPlaces) {
        List<Dot> traps = dots.stream().filter(dot -> dot.standing().isTrap()).toList();
        List<Label> labels = new ArrayList<>(traps.isEmpty() ? List.of() : List.of(ofTraps(traps, withPlaces)));
        dots.stream()
                .filter(Dot::selected)
                .forEach(dot -> labels.add(Label.near(List.of(dot.drawn()), 14, "Selected")));
        return labels;
    }

    private static Label ofTraps(List<Dot> traps, boolean withPlaces) {
        String noun = traps.size() == 1 ? "Trap" : "Traps";
        String first = Words.number(traps.get(0).at().x(), 4);
        String last = Words.number(traps.get(traps.size() - 1).at().x(), 4);
        String placed = noun + (first.equals(last) ? " at " + first : " from " + first + " to " + last);
        double gap = traps.stream().anyMatch(Dot::selected) ? 14 : 11;
        List<Point> places = traps.stream().map(Dot::drawn).toList();
        // Traps lie to the left of the other equilibria, or under them, so the words are plainest on that side.
        return withPlaces
                ? Label.near(places, gap, placed, noun).preferring(Label.Side.LEFT, Label.Side.RIGHT)
                : Label.near(places, gap, noun).preferring(Label.Side.BELOW_RIGHT, Label.Side.BELOW);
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
