package dev.balk.app.chart.files;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Puts a chart in the terms of Lets-Plot. Lines, dots and areas each get a legend of their own. */
final class PlotSpec {
    static final String FONT = "Helvetica, Arial, Liberation Sans, sans-serif";
    // The pixels that a size of 1 comes to.
    private static final double LINE_PIXELS = 2.2;
    private static final double DOT_PIXELS = 2.45;
    private static final int MOST_TICKS = 9;
    private static final int MOST_TICKS_OF_A_PANEL = 6;

    private final List<Object> layers = new ArrayList<>();
    private final Map<String, Legend> legends = new LinkedHashMap<>();

    /** The listed series that share an aesthetic. Legends with the same blank title are merged into one. */
    private record Legend(String title, List<String> keys, List<String> labels, List<Object> values) {}

    private PlotSpec() {}

    /** Panels one above the other, of these heights, with their horizontal axes aligned. */
    static Map<String, Object> of(List<Chart> panels, List<Double> heights, String subtitle, String caption) {
        if (panels.size() == 1) {
            return of(panels.get(0), MOST_TICKS, subtitle, caption);
        }
        List<Object> figures = new ArrayList<>();
        for (Chart panel : panels) {
            boolean last = figures.size() == panels.size() - 1;
            Map<String, Object> figure = of(panel, MOST_TICKS_OF_A_PANEL, figures.isEmpty() ? subtitle : "", caption);
            if (panel.title().isEmpty()) {
                figure.remove("ggtitle");
            }
            if (!last) {
                figure.remove("caption");
            }
            Map<String, Object> theme = theme(false);
            theme.put("plot_background", map("fill", "#ffffff", "color", "#ffffff", "size", 1.0));
            theme.put("axis_title_x", map("blank", true));
            theme.put("axis_text_x", last ? map("angle", 0.0) : map("blank", true));
            figure.put("theme", theme);
            figures.add(figure);
        }
        return map(
                "kind",
                "subplots",
                "layout",
                map("name", "grid", "ncol", 1.0, "nrow", (double) panels.size(), "heights", heights, "align", true),
                "figures",
                figures);
    }

    private static Map<String, Object> of(Chart chart, int mostTicksUp, String subtitle, String caption) {
        PlotSpec spec = new PlotSpec();
        List<Object> scales =
                new ArrayList<>(List.of(axis("x", chart.x(), MOST_TICKS), axis("y", chart.y(), mostTicksUp)));
        if (chart.heat() != null) {
            spec.layers.add(cells(chart.heat()));
            scales.add(colours(chart.heat()));
        }
        chart.series().forEach(spec::layer);
        spec.legends.forEach((aesthetic, legend) -> scales.add(map(
                "aesthetic",
                aesthetic,
                "name",
                legend.title(),
                "breaks",
                legend.keys(),
                "labels",
                legend.labels(),
                "values",
                legend.values())));
        return map(
                "kind",
                "plot",
                "ggtitle",
                subtitle.isEmpty() ? map("text", chart.title()) : map("text", chart.title(), "subtitle", subtitle),
                "caption",
                map("text", caption),
                "coord",
                map("name", "cartesian", "xlim", ends(chart.x()), "ylim", ends(chart.y())),
                "theme",
                theme(chart.heat() != null),
                "layers",
                spec.layers,
                "scales",
                scales);
    }

    private void layer(Series series) {
        String key = "series" + layers.size();
        List<Double> xs = new ArrayList<>();
        List<Double> ys = new ArrayList<>();
        List<Double> groups = new ArrayList<>();
        double group = 0;
        for (List<Point> part : series.parts()) {
            part.forEach(point -> xs.add(point.x()));
            part.forEach(point -> ys.add(point.y()));
            groups.addAll(Collections.nCopies(part.size(), group++));
        }
        Map<String, Object> mapping = map("x", "x", "y", "y", "group", "part");
        Map<String, Object> layer = map(
                "data",
                map("x", xs, "y", ys, "part", groups, "series", Collections.nCopies(xs.size(), key)),
                "mapping",
                mapping,
                "sampling",
                "none");
        Style style = series.style();
        Map<String, Object> aesthetics = switch (style.mark()) {
            case AREA -> area(layer, style);
            case SOLID -> line(layer, style, "solid");
            case DASHED -> line(layer, style, "dashed");
            case DOTTED -> line(layer, style, "dotted");
            case DASH_DOT -> line(layer, style, "dotdash");
            case DISC -> dot(layer, style, 21, style.colour());
            case RING -> dot(layer, style, 21, "#ffffff");
            case HOOP -> dot(layer, style, 21, "rgba(255,255,255,0)");
            case DIAMOND -> dot(layer, style, 23, style.colour());
            case TRIANGLE -> dot(layer, style, 24, style.colour());
        };
        if (series.listed()) {
            aesthetics.forEach((aesthetic, value) -> {
                mapping.put(aesthetic, "series");
                Legend legend = legends.computeIfAbsent(
                        aesthetic,
                        unused -> new Legend(
                                " ".repeat(aesthetics.size() - 1),
                                new ArrayList<>(),
                                new ArrayList<>(),
                                new ArrayList<>()));
                legend.keys().add(key);
                legend.labels().add(Svg.shortened(Markup.legal(series.name())));
                legend.values().add(value);
            });
        } else {
            layer.keySet().removeAll(List.of("color_by", "fill_by"));
            aesthetics.forEach((aesthetic, value) ->
                    layer.put(aesthetic.replace("paint_a", "color").replace("paint_b", "fill"), value));
        }
        layers.add(layer);
    }

    private static Map<String, Object> area(Map<String, Object> layer, Style style) {
        layer.putAll(map("geom", "polygon", "size", 0.0));
        return map("fill", style.colour());
    }

    private static Map<String, Object> line(Map<String, Object> layer, Style style, String dashes) {
        layer.putAll(map("geom", "path", "size", style.size() / LINE_PIXELS));
        return map("color", style.colour(), "linetype", dashes);
    }

    private static Map<String, Object> dot(Map<String, Object> layer, Style style, double shape, String inside) {
        layer.putAll(map(
                "geom",
                "point",
                "size",
                style.size() / DOT_PIXELS,
                "stroke",
                style.size() < 6 ? 0.45 : 0.7,
                "color_by",
                "paint_a",
                "fill_by",
                "paint_b"));
        return map("paint_a", style.colour(), "paint_b", inside, "shape", shape);
    }

    private static Map<String, Object> cells(Chart.Heat heat) {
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

    private static Map<String, Object> colours(Chart.Heat heat) {
        Scale scale = new Scale(heat.label().replace(" per ", "\nper "), heat.low(), heat.high(), false);
        Map<String, Object> colours = axis("paint_c", scale, MOST_TICKS);
        colours.putAll(map(
                "scale_mapper_kind",
                "color_gradientn",
                "colors",
                Chart.Heat.COLOURS,
                "limits",
                ends(scale),
                "guide",
                map("name", "colorbar", "barheight", 180.0, "nbin", 60.0)));
        return colours;
    }

    private static Map<String, Object> axis(String aesthetic, Scale scale, int mostTicks) {
        Scale.Shown shown = scale.shown();
        double factor = shown == null ? 1 : shown.factor();
        List<Scale.Tick> ticks = scale.asShown().ticks(mostTicks);
        return map(
                "aesthetic",
                aesthetic,
                "name",
                scale.asShown().label(),
                "breaks",
                ticks.stream().map(tick -> tick.at() / factor).toList(),
                "labels",
                ticks.stream().map(tick -> Markup.legal(tick.text())).toList());
    }

    private static List<Double> ends(Scale scale) {
        return List.of(scale.from(), scale.to());
    }

    private static Map<String, Object> theme(boolean titledLegend) {
        return map(
                "name", "bw",
                "text", map("family", FONT, "color", Style.INK),
                "title", map("family", FONT, "color", Style.INK),
                "plot_title", map("size", 17.0, "face", "bold", "margin", map("t", 10.0, "b", 2.0)),
                "plot_subtitle", map("size", 14.0, "color", "#555555"),
                "plot_caption", map("size", 12.0, "color", "#555555", "hjust", 0.0, "margin", map("t", 6.0, "b", 8.0)),
                "axis_title", map("size", 14.0),
                "legend_title", titledLegend ? map("size", 13.0) : map("blank", true),
                "legend_background", map("blank", true),
                "panel_grid_minor", map("blank", true));
    }

    // Lets-Plot changes the maps that it is given.
    private static Map<String, Object> map(Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put((String) pairs[i], pairs[i + 1]);
        }
        return map;
    }
}
