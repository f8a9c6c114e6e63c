package dev.balk.app.chart;

import dev.balk.app.output.format.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Points that are drawn alike. One that does not exist breaks a line.
 *
 * @param listed whether the legend names it
 * @param lane where it is drawn. The points keep their true values.
 * @param layout whether its points are only places in the picture, and no values of the model
 */
public record Series(String name, Style style, List<Point> points, boolean listed, Lane lane, boolean layout) {
    public Series(String name, Style style, List<Point> points, boolean listed, Lane lane) {
        this(name, style, points, listed, lane, false);
    }

    public static Series of(String name, Style style, List<Point> points) {
        return new Series(name, style, points, true, Lane.WHOLE);
    }

    /** A series that only helps to read another, or that has its name beside it. */
    public static Series aid(String name, Style style, List<Point> points) {
        return new Series(name, style, points, false, Lane.WHOLE);
    }

    /** A series that belongs to the layout, so that one who redraws the chart has no use for it. */
    public static Series ofLayout(String name, Style style, List<Point> points) {
        return new Series(name, style, points, false, Lane.WHOLE, true);
    }

    /** The borders between lanes, at these heights. */
    public static Series across(DoubleStream heights, Scale x) {
        return ofLayout(
                "Border",
                new Style(Style.Mark.SOLID, Colour.INK, 0.8),
                heights.boxed()
                        .flatMap(at -> Stream.of(new Point(x.from(), at), new Point(x.to(), at), Point.GAP))
                        .toList());
    }

    public Series in(Lane other) {
        return new Series(name, style, points, listed, other, layout);
    }

    public Series listed(boolean inLegend) {
        return new Series(name, style, points, inLegend, lane, layout);
    }

    /** The unbroken runs of points, at the heights at which they are drawn. */
    public List<List<Point>> drawnParts() {
        return parts().stream()
                .map(part -> part.stream().map(lane::place).toList())
                .toList();
    }

    public boolean visible() {
        return points.stream().anyMatch(Point::exists);
    }

    /** The unbroken runs of points. */
    public List<List<Point>> parts() {
        List<List<Point>> parts = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= points.size(); end++) {
            if (end == points.size() || !points.get(end).exists()) {
                if (end > start) {
                    parts.add(points.subList(start, end));
                }
                start = end + 1;
            }
        }
        return parts;
    }

    void json(Json json) {
        json.put("name", name)
                .put("listed", listed)
                .put("mark", style.mark())
                .put("colour", style.colour().hex())
                .put("size", style.size())
                .put(
                        "parts",
                        parts().stream()
                                .map(part -> part.stream()
                                        .map(point -> List.of(point.x(), point.y()))
                                        .toList())
                                .toList());
    }
}
