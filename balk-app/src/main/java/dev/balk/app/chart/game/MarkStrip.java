package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Lane;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.chart.game.EquilibriumDots.Dot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Parts the marks of equilibria that would merge on an axis of thresholds. They move to rows in a strip under the chart, which
 * has no vertical axis, and each keeps its threshold. A small dot stays at its true place.
 */
final class MarkStrip {
    // Marks that are nearer than these shares of the axes merge in a narrow column.
    private static final double APART_ACROSS = 1 / 38.0;
    private static final double APART_UP = 1 / 22.0;
    private static final int MOST_ROWS = 4;
    private static final int MOST_STEMS = 16;
    // Heights, as shares of that of the chart above the strip.
    private static final double ROW = 0.06;
    private static final double EDGE = 0.025;

    private final Scale x;
    private final Scale y;
    private final List<Dot> dots;
    private final List<Integer> rowOfEach;
    private final int rows;

    /** Takes the marks in ascending order. */
    MarkStrip(List<Dot> all, Scale x, Scale y) {
        this.x = x;
        this.y = y;
        dots = new EquilibriumDots(all, x, y).dots();
        boolean merge = IntStream.range(1, dots.size()).anyMatch(i -> merge(dots.get(i - 1), dots.get(i)));
        rowOfEach = merge ? firstFreeRows().orElseGet(this::rowsByStanding) : List.of();
        rows = rowOfEach.stream().mapToInt(row -> row + 1).max().orElse(0);
    }

    private boolean merge(Dot one, Dot next) {
        return x.share(next.at().x()) - x.share(one.at().x()) < APART_ACROSS
                && Math.abs(y.share(next.at().y()) - y.share(one.at().y())) < APART_UP;
    }

    private Optional<List<Integer>> firstFreeRows() {
        double[] free = new double[MOST_ROWS];
        Arrays.fill(free, Double.NEGATIVE_INFINITY);
        List<Integer> chosen = new ArrayList<>();
        for (Dot dot : dots) {
            double at = x.share(dot.at().x());
            OptionalInt row =
                    IntStream.range(0, MOST_ROWS).filter(i -> free[i] <= at).findFirst();
            if (row.isEmpty()) {
                return Optional.empty();
            }
            free[row.getAsInt()] = at + APART_ACROSS;
            chosen.add(row.getAsInt());
        }
        return Optional.of(chosen);
    }

    /** Too many to be parted one from another are parted by kind. */
    private List<Integer> rowsByStanding() {
        List<Standing> kinds =
                dots.stream().map(Dot::standing).distinct().sorted().toList();
        return dots.stream().map(dot -> kinds.indexOf(dot.standing())).toList();
    }

    /** The height of the chart with the strip, as a multiple of that without. */
    double height() {
        return rows == 0 ? 1 : 1 + rows * ROW + 2 * EDGE;
    }

    /** The lane of all else in the chart. */
    Lane above() {
        return rows == 0 ? Lane.WHOLE : Lane.between(y, 1 - 1 / height(), 1);
    }

    EquilibriumDots marks() {
        return new EquilibriumDots(
                IntStream.range(0, dots.size())
                        .mapToObj(i -> rows == 0 ? dots.get(i) : dots.get(i).in(row(rowOfEach.get(i))))
                        .toList(),
                x,
                y);
    }

    private Lane row(int row) {
        double share = (EDGE + (rows - row - 0.5) * ROW) / height();
        return Lane.between(y, share, share);
    }

    /** The lines from the marks up to their places, which go under all else. */
    Series stems() {
        List<Point> stems = new ArrayList<>();
        if (rows > 0 && dots.size() <= MOST_STEMS) {
            marks().dots().forEach(dot -> stems.addAll(List.of(dot.drawn(), above().place(dot.at()), Point.GAP)));
        }
        return Series.ofLayout("From a mark to its place", new Style(Style.Mark.DOTTED, Colour.GUIDE, 1), stems);
    }

    /** The strip's border, the true places and the marks. */
    List<Series> series() {
        List<Series> series = new ArrayList<>();
        if (rows > 0) {
            List<Point> places = Thinning.dots(dots.stream().map(Dot::at).toList(), x, y);
            series.add(Series.across(DoubleStream.of(above().height(y.from())), x));
            series.add(Series.ofLayout("Place of a mark", new Style(Style.Mark.DISC, Colour.INK, 3.2), places)
                    .in(above()));
        }
        series.addAll(marks().series());
        return series;
    }

    String note() {
        return rows == 0 ? "" : "The equilibria lie close together, so their marks stand in a strip below.";
    }
}
