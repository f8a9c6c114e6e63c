package dev.balk.app.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Words within a chart. Where they go depends on its size, so the description only lists the choices.
 *
 * @param texts the fullest first, and then shorter ones for where there is less room
 * @param anchors places as they are drawn, the best first
 * @param sides of an anchor, the best first
 * @param gap between the anchor and the words, in pixels
 * @param namesLine whether it must keep away from all lines but one, so as not to seem to name another
 */
public record Label(List<String> texts, List<Point> anchors, List<Side> sides, double gap, boolean namesLine) {
    private static final int MOST_ANCHORS = 24;
    private static final List<Integer> TITLE_LENGTHS = List.of(110, 80, 60, 45, 36, 30, 24, 16);

    private Label(List<String> texts, List<Point> anchors, List<Side> sides, double gap) {
        this(texts, anchors, sides, gap, false);
    }

    /** The direction from an anchor to its words. */
    public enum Side {
        ABOVE(0, 1),
        RIGHT(1, 0),
        LEFT(-1, 0),
        BELOW(0, -1),
        ABOVE_LEFT(-1, 1),
        ABOVE_RIGHT(1, 1),
        BELOW_RIGHT(1, -1),
        BELOW_LEFT(-1, -1);

        final int across;
        final int up;

        Side(int across, int up) {
            this.across = across;
            this.up = up;
        }
    }

    /** Words beside any of these marks. */
    public static Label near(List<Point> points, double gap, String... texts) {
        List<Point> all = points.stream().filter(Point::exists).toList();
        int stride = Math.max(1, (all.size() + MOST_ANCHORS - 1) / MOST_ANCHORS);
        // From the middle outward, where it is plainest what the words belong to.
        List<Point> anchors = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0 || i == all.size() - 1)
                .boxed()
                .sorted(Comparator.comparingInt(i -> Math.abs(2 * i - all.size() + 1)))
                .map(all::get)
                .toList();
        return new Label(List.of(texts), anchors, List.of(Side.values()), gap);
    }

    /** Words beside a line, toward its end, where lines that start together have parted. */
    public static Label along(List<Point> line, String text) {
        List<Point> anchors = new ArrayList<>(near(line, 0).anchors());
        anchors.sort(Comparator.comparingDouble(Point::x).reversed());
        List<Point> last = anchors.subList(0, (anchors.size() + 2) / 3);
        return new Label(
                List.of(text),
                List.copyOf(last),
                List.of(Side.RIGHT, Side.ABOVE_LEFT, Side.BELOW_RIGHT, Side.LEFT),
                7,
                true);
    }

    /** Words beside a vertical line, as near to its top as they fit. */
    public static Label besideLine(double at, Scale y, String... texts) {
        List<Point> anchors = IntStream.range(0, MOST_ANCHORS)
                .mapToObj(i -> new Point(at, y.at(1 - (i + 1.0) / (MOST_ANCHORS + 1))))
                .toList();
        return new Label(List.of(texts), anchors, List.of(Side.RIGHT, Side.LEFT), 4);
    }

    /** Words along a horizontal line, as near to its start as they fit. */
    public static Label overLine(double at, Scale x, String... texts) {
        List<Point> anchors = IntStream.range(0, MOST_ANCHORS)
                .mapToObj(i -> new Point(x.at((i + 0.1) / MOST_ANCHORS), at))
                .toList();
        return new Label(List.of(texts), anchors, List.of(Side.ABOVE_RIGHT, Side.BELOW_RIGHT), 3);
    }

    /** Words that start at a place, and are cut short if they must be. */
    static Label title(String text, Point start) {
        List<String> texts = TITLE_LENGTHS.stream()
                .map(most -> Type.shortened(text, most))
                .distinct()
                .toList();
        return new Label(texts, List.of(start), List.of(Side.RIGHT), 5);
    }

    public Label preferring(Side... best) {
        return new Label(
                texts,
                anchors,
                Stream.concat(Stream.of(best), sides.stream()).distinct().toList(),
                gap,
                namesLine);
    }

    public Label in(Lane lane) {
        return new Label(texts, anchors.stream().map(lane::place).toList(), sides, gap, namesLine);
    }
}
