package dev.balk.app.chart;

import dev.balk.app.chart.Scale.Tick;
import dev.balk.app.output.format.Json;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/**
 * The ticks and the labels of a chart whose panel has a given size. Files and the page both draw these, so neither has rules
 * of its own for what fits. A label never covers another or a mark, and is left out if it would have to.
 */
public final class Lettering {
    /** That of ticks and the names of axes. Labels are given its widths too, which leaves them a margin. */
    public static final Type TYPE = new Type(13);

    public static final Type LABEL = new Type(12);

    // Keeping clear of a line is worth a shorter text, where a label has a choice of places.
    private static final int CROSSING = 100;
    // A line of at most this width is a guide, such as a switch point.
    private static final double THIN = 1.2;
    // Dots keep their size in a panel of this width or more.
    private static final double FULL_WIDTH = 520;
    private static final double LEAST_DOT_FACTOR = 0.72;

    /**
     * A label in its place.
     *
     * @param at the middle of its height, at the end or the middle of its width as {@code align} says
     * @param align 0 if the words start there, 0.5 if they are centred, and 1 if they end there
     * @param corners of what it covers, at the bottom left and the top right
     * @param crossed whether a line runs under it
     */
    public record Placed(String text, Point at, double align, List<Point> corners, boolean crossed) {}

    /** A place that a label could take. The box is in pixels from the bottom left. */
    private record Choice(String text, Rectangle2D box, double align, int cost) {}

    private final Chart chart;
    private final double width;
    private final double height;
    private final List<Rectangle2D> taken = new ArrayList<>();
    private final List<List<Line2D>> lines = new ArrayList<>();
    private final List<List<Line2D>> curves = new ArrayList<>();
    private final List<Placed> labels = new ArrayList<>();

    /** Takes the size of the panel, without the axes, in pixels. */
    public Lettering(Chart chart, double width, double height) {
        this.chart = chart;
        this.width = width;
        this.height = height;
        if (!chart.labels().isEmpty()) {
            chart.series().forEach(this::avoid);
            chart.labels().forEach(this::place);
        }
    }

    public List<Tick> across() {
        return Ticks.across(chart.x(), width, TYPE);
    }

    public List<Tick> up() {
        return Ticks.up(chart.y(), height, TYPE);
    }

    /** The name of an axis of this length, in lines. A unit in brackets is not broken. */
    public static List<String> name(Scale axis, double length) {
        String label = axis.shownLabel();
        int unit = label.endsWith(")") ? label.lastIndexOf(" (") : -1;
        List<String> lines = TYPE.wrapped(label, length);
        if (unit < 0 || lines.size() == 1) {
            return lines;
        }
        List<String> apart = new ArrayList<>(TYPE.wrapped(label.substring(0, unit), length));
        apart.addAll(TYPE.wrapped(label.substring(unit), length));
        return apart.size() == lines.size() ? apart : lines;
    }

    public List<Placed> labels() {
        return labels;
    }

    /** What the size of a dot is multiplied by, so that dots stay apart in a narrow panel. */
    public double dotFactor() {
        return Math.max(LEAST_DOT_FACTOR, Math.min(1, width / FULL_WIDTH));
    }

    private Point pixels(Point drawn) {
        return new Point(width * chart.x().share(drawn.x()), height * chart.y().share(drawn.y()));
    }

    private void avoid(Series series) {
        List<Line2D> segments = new ArrayList<>();
        double size = series.style().size() * dotFactor();
        for (List<Point> part : series.drawnParts()) {
            for (int i = 0; i < part.size(); i++) {
                Point at = pixels(part.get(i));
                if (series.style().mark().isDot()) {
                    taken.add(new Rectangle2D.Double(at.x() - size / 2, at.y() - size / 2, size, size));
                } else if (series.style().mark().isLine() && i > 0) {
                    Point before = pixels(part.get(i - 1));
                    segments.add(new Line2D.Double(before.x(), before.y(), at.x(), at.y()));
                }
            }
        }
        lines.add(segments);
        if (series.style().size() > THIN) {
            curves.add(segments);
        }
    }

    private void place(Label label) {
        Choice best = null;
        for (int i = 0; i < label.texts().size(); i++) {
            String text = label.texts().get(i);
            for (Point anchor : label.anchors()) {
                for (Label.Side side : label.sides()) {
                    Rectangle2D box = box(text, pixels(anchor), side, label.gap());
                    if ((best == null || i < best.cost())
                            && isFree(box)
                            && (!label.namesLine() || nearOneLine(box, label.gap()))) {
                        int cost = i
                                + (label.anchors().size() == 1 && label.sides().size() == 1
                                        ? 0
                                        : CROSSING * crossings(lines, box));
                        best = best == null || cost < best.cost()
                                ? new Choice(text, box, (1 - side.across) / 2.0, cost)
                                : best;
                    }
                }
            }
        }
        if (best != null) {
            take(best);
        }
    }

    private void take(Choice choice) {
        Rectangle2D box = choice.box();
        labels.add(new Placed(
                choice.text(),
                values(box.getX() + choice.align() * box.getWidth(), box.getCenterY()),
                choice.align(),
                List.of(values(box.getMinX(), box.getMinY()), values(box.getMaxX(), box.getMaxY())),
                crossings(lines, box) > 0));
        // Two labels in one row must not read as one.
        taken.add(new Rectangle2D.Double(box.getX() - 4, box.getY(), box.getWidth() + 8, box.getHeight()));
    }

    private Point values(double across, double up) {
        return new Point(chart.x().at(across / width), chart.y().at(up / height));
    }

    private static Rectangle2D box(String text, Point anchor, Label.Side side, double gap) {
        double step = side.across != 0 && side.up != 0 ? 0.75 * gap : gap;
        double wide = TYPE.width(text);
        double high = LABEL.height();
        return new Rectangle2D.Double(
                anchor.x() + side.across * (step + wide / 2) - wide / 2,
                anchor.y() + side.up * (step + high / 2) - high / 2,
                wide,
                high);
    }

    private boolean isFree(Rectangle2D box) {
        return new Rectangle2D.Double(1, 0, width - 2, height).contains(box)
                && taken.stream().noneMatch(box::intersects);
    }

    private boolean nearOneLine(Rectangle2D box, double gap) {
        double reach = gap + 2;
        Rectangle2D around = new Rectangle2D.Double(
                box.getX() - reach, box.getY() - reach, box.getWidth() + 2 * reach, box.getHeight() + 2 * reach);
        return crossings(curves, around) <= 1;
    }

    private static int crossings(List<List<Line2D>> lines, Rectangle2D box) {
        return (int) lines.stream()
                .filter(segments -> segments.stream().anyMatch(box::intersectsLine))
                .count();
    }

    void json(Json json) {
        json.put("width", width).put("height", height).put("dotFactor", dotFactor());
        json.put("xName", name(chart.x(), width)).put("yName", name(chart.y(), height));
        json.objects("across", across(), tick -> json.put("at", tick.at()).put("text", tick.text()));
        json.objects("up", up(), tick -> json.put("at", tick.at()).put("text", tick.text()));
        json.objects(
                "labels",
                labels,
                label -> json.put("text", label.text())
                        .put("at", List.of(label.at().x(), label.at().y()))
                        .put("align", label.align())
                        .put("crossed", label.crossed()));
    }
}
