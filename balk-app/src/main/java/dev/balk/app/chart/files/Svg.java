package dev.balk.app.chart.files;

import dev.balk.app.chart.Chart;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.letsPlot.commons.geometry.DoubleVector;
import org.jetbrains.letsPlot.core.util.PlotSvgExportCommon;

/** Draws a chart as SVG with real text. It needs no display and no fonts, and the same chart gives the same bytes. */
final class Svg {
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern STYLE = Pattern.compile("<style[^<]*+</style>");
    private static final Pattern ID = Pattern.compile("<(?:g|clipPath) id=\"(\\w+)\"");
    private static final Pattern LONG_DECIMALS = Pattern.compile("(\\.\\d\\d)\\d++(?!E)");

    private Svg() {}

    /** One chart, or several as panels under the title of the first. */
    static String of(Frame frame) {
        return of(frame, "chart");
    }

    /** Takes a prefix for the ids, so that several pictures can share a page. */
    static String of(Frame frame, String prefix) {
        double height = frame.heights().stream().mapToDouble(each -> each).sum();
        String svg = draw(PlotSpec.of(frame), new DoubleVector(frame.width(), height));
        if (!svg.contains("<clipPath")) {
            throw new IllegalStateException("Lets-Plot drew no chart: " + svg);
        }
        String panels = tidied(svg.substring(svg.indexOf('>') + 1, svg.lastIndexOf("</svg>")), prefix);
        String box = Markup.number(frame.width()) + " " + Markup.number(frame.height());
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + frame.length(frame.width())
                + "\" height=\"" + frame.length(frame.height()) + "\" viewBox=\"0 0 " + box + "\">\n<title>"
                + Markup.text(title(frame)) + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n"
                + Markup.moved(0, frame.top(), panels.stripLeading()) + frame.svg() + "</svg>\n";
    }

    static String title(Frame frame) {
        Chart chart = frame.panels().get(0);
        return chart.title() + (chart.name().isEmpty() ? "" : ": " + chart.shortName());
    }

    // Lets-Plot does not say that threads may share it.
    private static synchronized String draw(Map<String, Object> spec, DoubleVector size) {
        return PlotSvgExportCommon.INSTANCE.buildSvgImageFromRawSpecs(spec, size, (width, rows, pixels) -> "", false);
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
