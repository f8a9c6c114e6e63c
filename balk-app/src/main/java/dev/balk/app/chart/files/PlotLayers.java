package dev.balk.app.chart.files;

import static dev.balk.app.chart.files.PlotSpec.map;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Lettering;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What is drawn within a panel, as layers of Lets-Plot. */
final class PlotLayers {
    // The pixels that a size of 1 comes to.
    private static final double LINE_PIXELS = 2.2;
    private static final double DOT_PIXELS = 2.45;
    private static final double TEXT_PIXELS = 2;

    private PlotLayers() {}

    static Map<String, Object> series(Series series, double dotFactor) {
        List<Double> xs = new ArrayList<>();
        List<Double> ys = new ArrayList<>();
        List<Double> groups = new ArrayList<>();
        double group = 0;
        for (List<Point> part : series.drawnParts()) {
            part.forEach(point -> xs.add(point.x()));
            part.forEach(point -> ys.add(point.y()));
            groups.addAll(Collections.nCopies(part.size(), group++));
        }
        Style style = series.style();
        String colour = style.colour().hex();
        Style dot = style.sized(dotFactor * style.size());
        Map<String, Object> layer = switch (style.mark()) {
            case AREA -> map("geom", "polygon", "size", 0.0, "fill", colour);
            case SOLID -> line(style, "solid");
            case DASHED -> line(style, "dashed");
            case DOTTED -> line(style, "dotted");
            case DASH_DOT -> line(style, "dotdash");
            case DISC -> dot(dot, 21, colour);
            case RING -> dot(dot, 21, "#ffffff");
            case HOOP -> dot(dot, 21, "rgba(255,255,255,0)");
            case SQUARE -> dot(dot.sized(0.88 * dot.size()), 22, colour);
            case DIAMOND -> dot(dot, 23, colour);
            case TRIANGLE -> dot(dot, 24, colour);
        };
        layer.put("data", map("x", xs, "y", ys, "part", groups));
        layer.put("mapping", map("x", "x", "y", "y", "group", "part"));
        layer.put("sampling", "none");
        return layer;
    }

    private static Map<String, Object> line(Style style, String dashes) {
        return map(
                "geom",
                "path",
                "size",
                style.size() / LINE_PIXELS,
                "color",
                style.colour().hex(),
                "linetype",
                dashes);
    }

    private static Map<String, Object> dot(Style style, double shape, String inside) {
        return map(
                "geom",
                "point",
                "size",
                style.size() / DOT_PIXELS,
                "stroke",
                style.size() < 6 ? 0.45 : 0.7,
                "color",
                style.colour().hex(),
                "fill",
                inside,
                "shape",
                shape);
    }

    /** The words, after a pale patch for each that covers a line. */
    static List<Map<String, Object>> labels(List<Lettering.Placed> labels) {
        List<Map<String, Object>> layers = new ArrayList<>();
        for (Lettering.Placed label : labels) {
            if (label.crossed()) {
                List<Point> corners = label.corners();
                layers.add(map(
                        "geom",
                        "rect",
                        "size",
                        0.0,
                        "fill",
                        "#ffffff",
                        "alpha",
                        0.85,
                        "xmin",
                        corners.get(0).x(),
                        "ymin",
                        corners.get(0).y(),
                        "xmax",
                        corners.get(1).x(),
                        "ymax",
                        corners.get(1).y()));
            }
            layers.add(map(
                    "geom", "text",
                    "x", label.at().x(),
                    "y", label.at().y(),
                    "label", Markup.legal(label.text()),
                    "hjust", label.align(),
                    "vjust", 0.5,
                    "size", Lettering.LABEL.size() / TEXT_PIXELS,
                    "family", PlotSpec.FONT,
                    "color", Colour.INK.hex()));
        }
        return layers;
    }

    static Map<String, Object> cells(Chart.Heat heat) {
        Function<Function<Chart.Cell, Double>, List<Double>> column =
                value -> heat.cells().stream().map(value).toList();
        return map(
                "geom", "rect",
                "sampling", "none",
                // An outline in the cell's own colour closes the seams between neighbours.
                "size", 0.3,
                "color_by", "paint_c",
                "fill_by", "paint_c",
                "data",
                        map(
                                "xmin", column.apply(cell -> cell.corner().x()),
                                "ymin", column.apply(cell -> cell.corner().y()),
                                "xmax", column.apply(cell -> cell.opposite().x()),
                                "ymax", column.apply(cell -> cell.opposite().y()),
                                "value", column.apply(Chart.Cell::value)),
                "mapping", map("xmin", "xmin", "ymin", "ymin", "xmax", "xmax", "ymax", "ymax", "paint_c", "value"));
    }
}
