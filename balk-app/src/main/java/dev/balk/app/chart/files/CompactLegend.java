package dev.balk.app.chart.files;

import static dev.balk.app.chart.files.Markup.number;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A legend in close rows, for a picture with no room for that of Lets-Plot, which would fill half of it. */
record CompactLegend(String shapes, double height) {
    static final CompactLegend NONE = new CompactLegend("", 0);

    private static final double KEY = 22;
    private static final double BESIDE = 4;
    private static final double BETWEEN = 12;
    private static final double MIDDLE = 7.2;

    static CompactLegend of(Chart chart, double room) {
        StringBuilder svg = new StringBuilder();
        double left = 0;
        double top = 0;
        double bottom = 0;
        for (Series series : chart.series().stream().filter(Series::listed).toList()) {
            TextBlock name = TextBlock.of(TextBlock.Role.KEY, Svg.shortened(series.name()), room - KEY - BESIDE);
            double width = KEY + BESIDE + name.width();
            if (left > 0 && left + width > room) {
                left = 0;
                top = bottom;
            }
            svg.append(Markup.moved(left + KEY / 2, top + MIDDLE, key(series.style())))
                    .append(name.svg(left + KEY + BESIDE, top));
            left += width + BETWEEN;
            bottom = Math.max(bottom, top + name.height() + 1);
        }
        return new CompactLegend(svg.toString(), bottom);
    }

    private static String key(Style style) {
        String radius = number(style.size() / 2);
        double reach = 0.6 * style.size();
        return switch (style.mark()) {
            case AREA -> "<path d=\"M-9 -5H9V5H-9Z\" fill=\"" + style.colour() + "\"/>\n";
            case SOLID -> line(style);
            case DASHED -> line(style, 4.3, 4.3);
            case DOTTED -> line(style, 1, 2);
            case DASH_DOT -> line(style, 1, 2, 4.3, 2);
            case DISC -> dot("circle r=\"" + radius, style, style.colour());
            case RING, HOOP -> dot("circle r=\"" + radius, style, "#ffffff");
            case DIAMOND -> polygon(style, 0, -reach, reach, 0, 0, reach, -reach, 0);
            case TRIANGLE -> polygon(style, 0, -reach, reach, 0.7 * reach, -reach, 0.7 * reach);
        };
    }

    /** The dashes are in widths of the line, as those of Lets-Plot are. */
    private static String line(Style style, double... dashes) {
        return "<path d=\"M" + number(-KEY / 2) + " 0h" + number(KEY) + "\" stroke=\"" + style.colour()
                + "\" stroke-width=\"" + number(style.size())
                + (dashes.length == 0 ? "" : "\" stroke-dasharray=\"" + numbers(dashes, style.size())) + "\"/>\n";
    }

    private static String polygon(Style style, double... corners) {
        return dot("polygon points=\"" + numbers(corners, 1), style, style.colour());
    }

    private static String dot(String shape, Style style, String inside) {
        return "<" + shape + "\" fill=\"" + inside + "\" stroke=\"" + style.colour() + "\" stroke-width=\"1.4\"/>\n";
    }

    private static String numbers(double[] values, double factor) {
        return DoubleStream.of(values).mapToObj(value -> number(factor * value)).collect(Collectors.joining(" "));
    }
}
