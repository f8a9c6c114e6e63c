package dev.balk.app.chart.files;

import dev.balk.app.chart.Chart;
import dev.balk.app.output.format.Words;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.letsPlot.commons.geometry.DoubleVector;
import org.jetbrains.letsPlot.core.util.PlotSvgExportCommon;

/** Draws a chart as SVG with real text. It needs no display and no fonts, and the same chart gives the same bytes. */
public final class Svg {
    static final int WIDTH = 860;

    private static final int HEIGHT = 480;
    private static final int LINE_HEIGHT = 13;
    private static final int LONGEST_NAME = 60;
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern ID = Pattern.compile("<(?:g|clipPath) id=\"(\\w+)\"");
    private static final Pattern LONG_DECIMALS = Pattern.compile("(\\.\\d\\d)\\d++(?!E)");

    private Svg() {}

    public static String of(Chart chart) {
        return of(chart, "chart");
    }

    /** Takes a prefix for the ids, so that several pictures can share a page. */
    static String of(Chart chart, String prefix) {
        StringWriter wrapped = new StringWriter();
        Words.wrapped(new PrintWriter(wrapped), String.join(" ", chart.notes()));
        List<String> caption = Markup.legal(wrapped.toString()).lines().toList();
        int height = HEIGHT + LINE_HEIGHT * caption.size();
        String svg =
                draw(PlotSpec.of(chart, shortened(Markup.legal(chart.name())), String.join("\n", caption)), height);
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
        int end = svg.indexOf("</style>");
        String styles = svg.substring(0, end)
                .replaceAll("(?:#\\w+ \\.[\\w-]*(?:tooltip|facet)[\\w-]*|\\.plt-container) \\{[^}]*}", "")
                // The painter of PNGs knows only simple selectors, and every chart has the same styles.
                .replaceAll("#\\w+ \\.", ".");
        String shapes = TAG.matcher(svg.substring(end))
                .replaceAll(tag -> Matcher.quoteReplacement(LONG_DECIMALS
                        .matcher(tag.group())
                        .replaceAll("$1")
                        .replaceAll(" clip-bounds-jfx=\"[^\"]*\"", "")));
        String all = (styles + shapes)
                .replaceAll("\\s*\\n\\s*", "\n")
                .replaceAll("\n(</(?:text|tspan)>)|(<(?:text|tspan)[^>]*>)\n", "$1$2");
        for (int i = 0; i < ids.size(); i++) {
            all = all.replace(ids.get(i), prefix + i);
        }
        return all;
    }
}
