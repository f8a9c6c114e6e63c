package dev.balk.app.chart;

import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a picture shows, in the model's own numbers.
 *
 * @param name that of the model or the log, or empty. It is the user's text.
 * @param series drawn in order, the last on top
 * @param heat drawn under the series
 * @param notes sentences on how to read it, and on what it leaves out
 * @param undecided whether a near tie left part of it open
 */
public record Chart(
        String title,
        String name,
        Scale x,
        Scale y,
        List<Series> series,
        @Nullable Heat heat,
        List<String> notes,
        boolean undecided) {

    public Chart {
        series = series.stream().filter(Series::visible).toList();
        notes = notes.stream().filter(note -> !note.isEmpty()).toList();
    }

    /** Values on a grid, each shown as a colour. The best are the brightest. */
    public record Heat(String label, double low, double high, List<Cell> cells) {
        /** Viridis, whose lightness rises evenly, so that it reads in greyscale and with any colour vision. */
        public static final List<String> COLOURS =
                List.of("#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725");
    }

    /** The value at a point of a grid, and the rectangle that stands for it. */
    public record Cell(Point at, double value, Point corner, Point opposite) {}

    /** Writes the description, which is all that the page needs to draw it. */
    public void json(Json json) {
        json.put("title", title).put("notes", notes);
        json.object("x", x, scale -> scale.json(json)).object("y", y, scale -> scale.json(json));
        json.objects("series", series, each -> each.json(json));
        json.object(
                "heat",
                heat,
                grid -> json.put("label", grid.label())
                        .put("low", grid.low())
                        .put("high", grid.high())
                        .put("colours", Heat.COLOURS)
                        .put("cells", grid.cells().stream().map(Chart::numbers).toList()));
    }

    private static List<Double> numbers(Cell cell) {
        Point low = cell.corner();
        Point high = cell.opposite();
        return List.of(cell.at().x(), cell.at().y(), cell.value(), low.x(), low.y(), high.x(), high.y());
    }

    /** Writes a row for each point that is drawn. A series' part changes where its line or area is broken. */
    public void rows(Csv csv, String kind) {
        if (heat != null) {
            for (Cell cell : heat.cells()) {
                csv.row(
                        kind,
                        Csv.text(heat.label()),
                        1,
                        cell.at().x(),
                        cell.at().y(),
                        cell.value());
            }
        }
        for (Series each : series) {
            int part = 0;
            for (List<Point> points : each.parts()) {
                part++;
                for (Point point : points) {
                    csv.row(kind, Csv.text(each.name()), part, point.x(), point.y(), null);
                }
            }
        }
    }
}
