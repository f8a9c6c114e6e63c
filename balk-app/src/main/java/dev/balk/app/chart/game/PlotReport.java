package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.input.Echo;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.equilibrium.CoverageText;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import java.io.PrintWriter;
import java.util.Map;

/**
 * What was drawn. For programs it gives the charts' numbers, so that they can be drawn in another style.
 *
 * @param omissions why charts are missing from a report
 * @param undecidedBeside whether the findings beside the charts leave something undecided
 */
public record PlotReport(
        AboutModel about,
        String file,
        Map<ChartKind, Chart> charts,
        Map<ChartKind, String> omissions,
        boolean undecidedBeside)
        implements Report {
    /** One chart alone. */
    public static PlotReport of(AboutModel about, String file, ChartKind kind, Chart chart) {
        return new PlotReport(about, file, Map.of(kind, chart), Map.of(), false);
    }

    @Override
    public boolean undecided() {
        return undecidedBeside || charts.values().stream().anyMatch(Chart::undecided);
    }

    @Override
    public void text(PrintWriter out) {
        out.println("Wrote " + Echo.prose(file) + ", with "
                + (charts.size() == 1
                        ? "the chart \"" + charts.values().iterator().next().title() + "\"."
                        : Words.count(charts.size(), "chart", "charts") + "."));
        omissions.forEach((kind, reason) -> Words.wrapped(out, kind.omitted(reason)));
        if (undecided()) {
            Words.wrapped(out, CoverageText.DOUBT);
        }
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.put("file", file)
                .objects("charts", charts.entrySet(), each -> each.getValue().values(json.put("chart", each.getKey())))
                .objects(
                        "omitted",
                        omissions.entrySet(),
                        each -> json.put("chart", each.getKey()).put("error", each.getValue()));
    }

    @Override
    public void csv(Csv csv) {
        csv.row("chart", "series", "part", "x", "y", "value");
        charts.forEach((kind, chart) -> chart.rows(csv, kind.toString()));
    }
}
