package dev.balk.app.chart.files;

import static dev.balk.app.chart.files.Markup.number;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Type;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A legend in close rows above its panel. That of Lets-Plot would fill half of a small picture. */
record Legend(String shapes, double height) {
    private static final int LONGEST = 60;
    private static final double KEY = 22;
    private static final double BESIDE = 4;
    private static final double BETWEEN = 12;
    private static final double SMALLEST_DOT = 7;
    private static final double MIDDLE = 7.2;

    static Legend of(Chart chart, double room) {
        StringBuilder svg = new StringBuilder();
        double left = 0;
        double top = 0;
        double bottom = 0;
        for (Series series : chart.series().stream().filter(Series::listed).toList()) {
            TextBlock name =
                    TextBlock.of(TextBlock.Role.KEY, Type.shortened(series.name(), LONGEST), room - KEY - BESIDE);
            Style style = series.style();
            double width = KEY + BESIDE + name.width();
            if (left > 0 && left + width > room) {
                left = 0;
                top = bottom;
            }
            svg.append(Markup.moved(
                            left + KEY / 2,
                            top + MIDDLE,
                            key(style.mark().isDot() ? style.sized(Math.max(SMALLEST_DOT, style.size())) : style)))
                    .append(name.svg(left + KEY + BESIDE, top));
            left += width + BETWEEN;
            bottom = Math.max(bottom, top + name.height() + 1);
        }
        return new Legend(svg.toString(), bottom);
    }

    private static String key(Style style) {
        String radius = number(style.size() / 2);
        double reach = 0.6 * style.size();
        double side = 0.42 * style.size();
        return switch (style.mark()) {
            case AREA -> "<path d=\"M-9 -5H9V5H-9Z\" fill=\"" + style.colour().hex() + "\"/>\n";
            case SOLID -> line(style);
            case DASHED -> line(style, 4.3, 4.3);
            case DOTTED -> line(style, 1, 2);
            case DASH_DOT -> line(style, 1, 2, 4.3, 2);
            case DISC -> dot("circle r=\"" + radius, style, style.colour().hex());
            case RING, HOOP -> dot("circle r=\"" + radius, style, "#ffffff");
            case DIAMOND -> polygon(style, 0, -reach, reach, 0, 0, reach, -reach, 0);
            case SQUARE -> polygon(style, -side, -side, side, -side, side, side, -side, side);
            case TRIANGLE -> polygon(style, 0, -reach, reach, 0.7 * reach, -reach, 0.7 * reach);
        };
    }

    /** The dashes are in widths of the line, as those of Lets-Plot are. */
    private static String line(Style style, double... dashes) {
        return "<path d=\"M" + number(-KEY / 2) + " 0h" + number(KEY) + "\" fill=\"none\" stroke=\""
                + style.colour().hex()
                + "\" stroke-width=\"" + number(style.size())
                + (dashes.length == 0 ? "" : "\" stroke-dasharray=\"" + numbers(dashes, style.size())) + "\"/>\n";
    }

    private static String polygon(Style style, double... corners) {
        return dot(
                "polygon points=\"" + numbers(corners, 1), style, style.colour().hex());
    }

    private static String dot(String shape, Style style, String inside) {
        return "<" + shape + "\" fill=\"" + inside + "\" stroke=\""
                + style.colour().hex() + "\" stroke-width=\"1.4\"/>\n";
    }

    private static String numbers(double[] values, double factor) {
        return DoubleStream.of(values).mapToObj(value -> number(factor * value)).collect(Collectors.joining(" "));
    }
}
