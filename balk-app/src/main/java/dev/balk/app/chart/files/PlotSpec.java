package dev.balk.app.chart.files;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Lettering;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Ticks;
import dev.balk.app.chart.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts the panels of a picture in the terms of Lets-Plot. Their heading, legends and caption are the {@link Frame}'s. */
final class PlotSpec {
    static final String FONT = "Helvetica, Arial, Liberation Sans, sans-serif";

    private static final Type TYPE = Lettering.TYPE;
    // What Lets-Plot takes from a panel beside the lines of text, in pixels. Too much does no harm.
    private static final double BESIDE_NAME_UP = 30;
    private static final double UNDER_TICKS = 16;
    private static final double RIGHT_MARGIN = 14;
    private static final double COLOUR_BAR = 105;
    private static final double COLOUR_BAR_HEIGHT = 180;

    private PlotSpec() {}

    /** Panels one above the other, with their horizontal axes aligned. */
    static Map<String, Object> of(Frame frame) {
        List<Map<String, Object>> figures = IntStream.range(0, frame.panels().size())
                .mapToObj(panel -> panel(frame, panel))
                .toList();
        if (figures.size() == 1) {
            return figures.get(0);
        }
        Map<String, Object> grid = map(
                "name",
                "grid",
                "ncol",
                1.0,
                "nrow",
                (double) figures.size(),
                "heights",
                frame.heights(),
                "align",
                true);
        return map(
                "kind",
                "subplots",
                "layout",
                grid,
                "figures",
                new ArrayList<>(figures),
                "theme",
                map("plot_background", map("blank", true)));
    }

    private static Map<String, Object> panel(Frame frame, int place) {
        Chart chart = frame.panels().get(place);
        Chart.Heat heat = chart.heat();
        boolean last = place == frame.panels().size() - 1;
        double room = frame.width() - RIGHT_MARGIN - (heat == null ? 0 : COLOUR_BAR);
        List<String> xName = Lettering.name(chart.x(), room - 5 * TYPE.height());
        double up = frame.panelHeight()
                - UNDER_TICKS
                - (frame.panels().size() > 1 ? 0 : TYPE.height() * (1 + xName.size()));
        List<String> yName = Lettering.name(chart.y(), up);
        // The widest axis of the panels sets the width of all.
        double left = frame.panels().stream()
                .mapToDouble(each -> axisWidth(each.y(), up))
                .max()
                .orElseThrow();
        Lettering lettering = new Lettering(chart, room - left, up);
        List<Object> layers = new ArrayList<>();
        List<Object> scales =
                new ArrayList<>(List.of(axis("x", xName, lettering.across()), axis("y", yName, lettering.up())));
        if (heat != null) {
            layers.add(PlotLayers.cells(heat));
            scales.add(colours(heat, up));
        }
        chart.series().forEach(series -> layers.add(PlotLayers.series(series, lettering.dotFactor())));
        layers.addAll(PlotLayers.labels(lettering.labels()));
        Map<String, Object> theme = theme(frame.legendHeight(place), xName.isEmpty() && last ? 4 : 0);
        theme.put("axis_text_x", last ? map("angle", 0.0) : map("blank", true));
        if (xName.isEmpty()) {
            theme.put("axis_title_x", map("blank", true));
        }
        return map(
                "kind", "plot",
                "coord", map("name", "cartesian", "xlim", ends(chart.x()), "ylim", ends(chart.y())),
                "theme", theme,
                "layers", layers,
                "scales", scales);
    }

    private static double axisWidth(Scale y, double length) {
        double ticks = Ticks.up(y, length, TYPE).stream()
                .mapToDouble(tick -> TYPE.width(tick.text()))
                .max()
                .orElse(0);
        return BESIDE_NAME_UP + TYPE.height() * Lettering.name(y, length).size() + ticks;
    }

    private static Map<String, Object> colours(Chart.Heat heat, double room) {
        Scale scale = new Scale(heat.label(), heat.low(), heat.high(), false);
        List<String> name = Lettering.name(scale, COLOUR_BAR - 2 * TYPE.size());
        double bar = Math.max(40, Math.min(COLOUR_BAR_HEIGHT, room - TYPE.height() * (name.size() + 1)));
        Map<String, Object> colours = axis("paint_c", name, Ticks.up(scale, 1.4 * bar, TYPE));
        colours.putAll(map(
                "scale_mapper_kind",
                "color_gradientn",
                "colors",
                Chart.Heat.COLOURS,
                "limits",
                ends(scale),
                "guide",
                map("name", "colorbar", "barheight", bar, "nbin", 60.0)));
        return colours;
    }

    private static Map<String, Object> axis(String aesthetic, List<String> name, List<Scale.Tick> ticks) {
        return map(
                "aesthetic", aesthetic,
                "name", name.stream().map(Markup::legal).collect(Collectors.joining("\n")),
                "breaks", ticks.stream().map(Scale.Tick::at).toList(),
                "labels", ticks.stream().map(tick -> Markup.legal(tick.text())).toList());
    }

    private static List<Double> ends(Scale scale) {
        return List.of(scale.from(), scale.to());
    }

    private static Map<String, Object> theme(double legendHeight, double below) {
        return map(
                "name", "bw",
                "text", map("family", FONT, "color", Colour.INK.hex()),
                "title", map("family", FONT, "color", Colour.INK.hex()),
                "axis_title", map("size", TYPE.size()),
                "legend_title", map("size", TYPE.size()),
                "legend_background", map("blank", true),
                "plot_background", map("blank", true),
                "plot_margin", map("t", legendHeight + 2, "r", RIGHT_MARGIN, "b", below, "l", 3.0),
                "panel_grid_major", map("color", "#ededed"),
                "panel_grid_minor", map("blank", true));
    }

    // Lets-Plot changes the maps that it is given.
    static Map<String, Object> map(Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put((String) pairs[i], pairs[i + 1]);
        }
        return map;
    }
}
