package dev.balk.app.chart.files;

import dev.balk.app.chart.Chart;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of a report's page, which holds no script and loads nothing. */
final class Html {
    static final String END = "</body>\n</html>\n";

    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 66rem; margin: 2rem auto; padding: 0 1rem; }
            h1, p { overflow-wrap: anywhere; max-width: 54rem; }
            pre { background: #f4f5f7; padding: 1rem; }
            pre, figure, .table { overflow-x: auto; }
            table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; white-space: nowrap; }
            th, td { padding: 0.2rem 0.55rem; border-bottom: 1px solid #ddd; text-align: left; }
            .number { text-align: right; }
            figure { margin: 2rem 0; break-inside: avoid; }
            figure > svg { width: 100%; min-width: 36rem; max-width: 58rem; height: auto; }
            </style>
            """;

    private Html() {}

    static String start(String title) {
        return HEAD + element("title", title) + "</head>\n<body>\n" + element("h1", title);
    }

    static String figure(List<Chart> panels, String prefix) {
        return "<figure>\n" + Svg.of(Frame.of(panels, Framing.DEFAULT), prefix) + "</figure>\n";
    }

    static String table(List<String> headings, Stream<String> rows) {
        List<String> titles =
                headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList();
        return rows.collect(Collectors.joining(
                "", "<div class=\"table\"><table>\n" + row("th", titles, headings), "</table></div>\n"));
    }

    static String row(String tag, List<String> cells, List<String> headings) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<" + tag + (headings.get(i).startsWith(">") ? " class=\"number\">" : ">")
                        + Markup.text(cells.get(i)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + Markup.text(text) + "</" + tag + ">\n";
    }
}
