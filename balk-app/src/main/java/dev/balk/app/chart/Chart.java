package dev.balk.app.chart;

import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a picture shows, in the model's own numbers.
 *
 * @param name that of the model or the log, or empty. It is the user's text.
 * @param series drawn in order, the last on top
 * @param data what a program gets in place of the series
 * @param heat drawn under the series
 * @param notes sentences on how to read it, and on what it leaves out
 * @param undecided whether a near tie left part of it open
 * @param labels those that come first get the best places
 * @param height of its panel, as a multiple of the usual one
 */
public record Chart(
        String title,
        String name,
        Scale x,
        Scale y,
        List<Series> series,
        List<Series> data,
        @Nullable Heat heat,
        List<String> notes,
        boolean undecided,
        List<Label> labels,
        double height) {
    // The width and the usual height of the panel in each layout for the page, which takes the widest that fits.
    private static final int[][] PAGE_PANELS = {{180, 220}, {250, 230}, {380, 250}, {540, 280}, {760, 300}};
    private static final int LONGEST_NAME = 60;

    public Chart {
        series = series.stream().filter(Series::visible).toList();
        data = data.stream().filter(each -> each.visible() && !each.layout()).toList();
        notes = notes.stream().filter(note -> !note.isEmpty()).toList();
    }

    /** A chart of series alone, with nothing left open. */
    public static Chart of(String title, String name, Scale x, Scale y, List<Series> series, List<String> notes) {
        return new Chart(title, name, x, y, series, series, null, notes, false, List.of(), 1);
    }

    /** For a chart that leaves points undrawn because others would hide them. */
    public Chart withData(List<Series> whole) {
        return new Chart(title, name, x, y, series, whole, heat, notes, undecided, labels, height);
    }

    public Chart withHeat(Heat grid) {
        return new Chart(title, name, x, y, series, data, grid, notes, undecided, labels, height);
    }

    public Chart withUndecided(boolean open) {
        return new Chart(title, name, x, y, series, data, heat, notes, open, labels, height);
    }

    public Chart withLabels(List<Label> all) {
        return new Chart(title, name, x, y, series, data, heat, notes, undecided, all, height);
    }

    public Chart withHeight(double multiple) {
        return new Chart(title, name, x, y, series, data, heat, notes, undecided, labels, multiple);
    }

    /** The name as it is written over a picture. */
    public String shortName() {
        return Type.shortened(name, LONGEST_NAME);
    }

    /** Values on a grid, each shown as a colour. The best are the brightest. */
    public record Heat(String label, double low, double high, List<Cell> cells) {
        /** Viridis, whose lightness rises evenly, so that it reads in greyscale and with any colour vision. */
        public static final List<String> COLOURS =
                List.of("#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725");

        /** The ends of the scale in words, with digits enough to tell them apart. */
        List<String> ends() {
            double largest = Math.max(Math.abs(low), Math.abs(high));
            int digits = (int) Math.max(4, 2 + Math.ceil(Math.log10(largest / (high - low))));
            // An end that is nothing beside the other reads as 0.
            return Stream.of(low, high)
                    .map(end -> Words.number(Math.abs(end) < 1e-6 * largest ? 0 : end, digits))
                    .toList();
        }
    }

    /** The value at a point of a grid, and the rectangle that stands for it. */
    public record Cell(Point at, double value, Point corner, Point opposite) {}

    /** Writes all that the page needs to draw it. What is under {@code drawing} is the page's own, and may change. */
    public void json(Json json) {
        values(json, series);
        json.object("drawing", this, chart -> {
            json.put(
                    "lanes",
                    series.stream()
                            .map(each -> List.of(each.lane().base(), each.lane().factor()))
                            .toList());
            json.put("heatEnds", heat == null ? List.of() : heat.ends());
            json.objects(
                    "layouts",
                    List.of(PAGE_PANELS),
                    panel -> new Lettering(this, panel[0], Math.rint(panel[1] * height)).json(json));
        });
    }

    /** Writes what it shows, for drawing it in another style. */
    public void values(Json json) {
        values(json, data);
    }

    private void values(Json json, List<Series> some) {
        json.put("title", title).put("notes", notes);
        json.object("x", x, scale -> scale.json(json)).object("y", y, scale -> scale.json(json));
        json.objects("series", some, each -> each.json(json));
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

    /** Writes a row for each point of the data. A series' part changes where its line or area is broken. */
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
        for (Series each : data) {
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
