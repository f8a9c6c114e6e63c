package dev.balk.app.chart.files;

import dev.balk.app.chart.Chart;
import dev.balk.app.output.format.Words;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jetbrains.letsPlot.commons.geometry.DoubleVector;
import org.jetbrains.letsPlot.core.util.PlotSvgExportCommon;

/** Draws a chart as SVG with real text. It needs no display and no fonts, and the same chart gives the same bytes. */
final class Svg {
    static final int WIDTH = 860;

    private static final int HEIGHT = 480;
    private static final int PANEL_HEIGHT = 190;
    // The room for the title and the name, and for the ticks of the panels' shared axis.
    private static final int HEADING = 50;
    private static final int FOOT = 30;
    private static final int LINE_HEIGHT = 13;
    private static final int LONGEST_NAME = 60;
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern STYLE = Pattern.compile("<style[^<]*+</style>");
    private static final Pattern ID = Pattern.compile("<(?:g|clipPath) id=\"(\\w+)\"");
    private static final Pattern LONG_DECIMALS = Pattern.compile("(\\.\\d\\d)\\d++(?!E)");

    private Svg() {}

    /** One chart, or several as panels under the title of the first. */
    static String of(List<Chart> panels) {
        return of(panels, "chart");
    }

    /** Takes a prefix for the ids, so that several pictures can share a page. */
    static String of(List<Chart> panels, String prefix) {
        Chart chart = panels.get(0);
        StringWriter wrapped = new StringWriter();
        Words.wrapped(
                new PrintWriter(wrapped),
                panels.stream().flatMap(panel -> panel.notes().stream()).collect(Collectors.joining(" ")));
        List<String> caption = Markup.legal(wrapped.toString()).lines().toList();
        double[] heights = new double[panels.size()];
        Arrays.fill(heights, panels.size() == 1 ? HEIGHT - HEADING : PANEL_HEIGHT);
        heights[0] += HEADING;
        heights[heights.length - 1] += LINE_HEIGHT * caption.size() + (panels.size() == 1 ? 0 : FOOT);
        int height = (int) Arrays.stream(heights).sum();
        String svg = draw(
                PlotSpec.of(
                        panels,
                        Arrays.stream(heights).boxed().toList(),
                        shortened(Markup.legal(chart.name())),
                        String.join("\n", caption)),
                height);
        if (!svg.contains("class=\"plot-title\"")) {
            throw new IllegalStateException("Lets-Plot drew no chart: " + svg);
        }
        String title = Markup.text(chart.title() + (chart.name().isEmpty() ? "" : ": " + shortened(chart.name())));
        int body = svg.indexOf('>') + 1;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + WIDTH + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + WIDTH + " " + height + "\">\n<title>" + title + "</title>"
                + tidied(svg.substring(body), prefix) + "\n";
    }

    // Lets-Plot does not say that threads may share it.
    private static synchronized String draw(Map<String, Object> spec, int height) {
        return PlotSvgExportCommon.INSTANCE.buildSvgImageFromRawSpecs(
                spec, new DoubleVector(WIDTH, height), (width, rows, pixels) -> "", false);
    }

    static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 3)) + "...";
    }

    /** Replaces the random ids, drops the styles of tooltips, and rounds places to a hundredth of a pixel. */
    private static String tidied(String svg, String prefix) {
        List<String> ids = ID.matcher(svg).results().map(id -> id.group(1)).toList();
        String styled = STYLE.matcher(svg)
                .replaceAll(style -> Matcher.quoteReplacement(style.group()
                        .replaceAll("(?:#\\w+ \\.[\\w-]*(?:tooltip|facet)[\\w-]*|\\.plt-container) \\{[^}]*}", "")
                        // The painter of PNGs knows only simple selectors, and every chart has the same styles.
                        .replaceAll("#\\w+ \\.", ".")));
        String shapes = TAG.matcher(styled)
                .replaceAll(tag -> Matcher.quoteReplacement(LONG_DECIMALS
                        .matcher(tag.group())
                        .replaceAll("$1")
                        .replaceAll(" clip-bounds-jfx=\"[^\"]*\"", "")));
        String all = shapes.replaceAll("\\s*\\n\\s*", "\n")
                .replaceAll("\n(</(?:text|tspan)>)|(<(?:text|tspan)[^>]*>)\n", "$1$2");
        for (int i = 0; i < ids.size(); i++) {
            all = all.replace(ids.get(i), prefix + i);
        }
        return all;
    }
}
