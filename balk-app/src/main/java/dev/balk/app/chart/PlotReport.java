package dev.balk.app.chart;

import dev.balk.app.input.Echo;
import dev.balk.app.output.Csv;
import dev.balk.app.output.Json;
import dev.balk.app.output.Report;
import dev.balk.app.output.Words;
import java.io.PrintWriter;
import java.util.List;

/**
 * What was drawn. For programs it gives the charts' numbers, so that they can be drawn in another style.
 *
 * @param omissions why charts are missing from a report
 */
public record PlotReport(String file, List<Chart> charts, List<String> omissions, boolean undecided) implements Report {
    @Override
    public void text(PrintWriter out) {
        out.println("Wrote " + Echo.prose(file) + ", with "
                + (charts.size() == 1
                        ? "the chart \"" + charts.get(0).title() + "\"."
                        : Words.count(charts.size(), "chart", "charts") + "."));
        omissions.forEach(reason -> Words.wrapped(out, reason));
        if (undecided) {
            out.println(
                    "Some near ties are undecided, so equilibria may be missing. A higher --time-limit may settle them.");
        }
    }

    @Override
    public void json(Json json) {
        json.put("file", file)
                .objects("charts", charts, chart -> chart.json(json))
                .put("omitted", omissions);
    }

    @Override
    public void csv(Csv csv) {
        csv.row("chart", "series", "part", "x", "y", "value");
        charts.forEach(chart -> chart.rows(csv));
    }
}
