package dev.balk.app.chart;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Drops the points that a picture is too small to show. */
public final class Thinning {
    /** Columns across a line: about one for each pixel. */
    public static final int COLUMNS = 600;

    /** Cells along each axis, among dots. */
    public static final int DOT_CELLS = 200;

    private static final int MOST_DOTS = 1_500;

    private Thinning() {}

    /** Keeps the first, lowest, highest and last point of each column, so that no peak or crossing is lost. */
    public static List<Point> line(List<Point> ascending) {
        if (ascending.size() <= 4 * COLUMNS) {
            return ascending;
        }
        Comparator<Integer> height =
                Comparator.comparingDouble(i -> ascending.get(i).y());
        TreeSet<Integer> kept = new TreeSet<>();
        for (long column = 0; column < COLUMNS; column++) {
            int start = (int) (column * ascending.size() / COLUMNS);
            int end = (int) ((column + 1) * ascending.size() / COLUMNS);
            List<Integer> inside = IntStream.range(start, end).boxed().toList();
            kept.addAll(List.of(start, Collections.min(inside, height), Collections.max(inside, height), end - 1));
        }
        return kept.stream().map(ascending::get).toList();
    }

    /** Of very many dots, keeps one for each cell of a grid finer than a dot. Every other lies under one that is kept. */
    public static List<Point> dots(List<Point> all, Scale x, Scale y) {
        if (all.size() <= MOST_DOTS) {
            return all;
        }
        Set<List<Long>> taken = new HashSet<>();
        return all.stream().filter(dot -> taken.add(cell(dot, x, y, DOT_CELLS))).toList();
    }

    /** The column and row of a dot, in a grid with this many cells along each axis. */
    public static List<Long> cell(Point dot, Scale x, Scale y, int cells) {
        return List.of(place(dot.x(), x, cells), place(dot.y(), y, cells));
    }

    private static long place(double value, Scale scale, int cells) {
        return (long) Math.floor(cells * (value - scale.from()) / (scale.to() - scale.from()));
    }
}
