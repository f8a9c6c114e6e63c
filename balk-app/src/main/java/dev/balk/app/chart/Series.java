package dev.balk.app.chart;

import dev.balk.app.output.format.Json;
import java.util.ArrayList;
import java.util.List;

/**
 * Points that are drawn alike. One that does not exist breaks a line.
 *
 * @param listed whether the legend names it
 */
public record Series(String name, Style style, List<Point> points, boolean listed) {
    public static Series of(String name, Style style, List<Point> points) {
        return new Series(name, style, points, true);
    }

    /** A series that only helps to read another. */
    public static Series aid(String name, Style style, List<Point> points) {
        return new Series(name, style, points, false);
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
                .put("colour", style.colour())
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
