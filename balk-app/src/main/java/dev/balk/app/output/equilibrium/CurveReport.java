package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ThresholdView;
import dev.balk.equilibrium.CurvePoint;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.List;

/** The delay curve. */
public record CurveReport(AboutModel about, List<CurvePoint> points) implements Report {
    @Override
    public void text(PrintWriter out) {
        about.text(out);
        ThresholdView view = about.view().thresholds();
        double longest = points.stream()
                .mapToDouble(CurvePoint::delay)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        TextTable table = new TextTable(List.of(
                ">Threshold", about.timeColumn(">Stay of the last to join"), view.text(Phrase.EXPANSION_HEADING)));
        table.rows(points.size(), i -> {
            CurvePoint point = points.get(i);
            return List.of(
                    Rationals.format(point.threshold()),
                    Double.isFinite(point.delay()) ? Words.decimals(point.delay(), longest, 7) : "endless",
                    view.expansionText(point.threshold().doubleValue()));
        });
        table.write(out);
        Words.paragraph(
                out,
                view.text(Phrase.CURVE_LEGEND)
                        + " Where it is longer than customers accept, the threshold is too high to last. 'balk solve'"
                        + " finds the equilibria.");
    }

    @Override
    public void json(Json json) {
        about.json(json);
        ThresholdView view = about.view().thresholds();
        json.objects("points", points, point -> {
            json.put("threshold", point.threshold()).put("delay", point.delay());
            view.expansion(point.threshold()).forEach(json::put);
        });
    }

    @Override
    public void csv(Csv csv) {
        csv.row("threshold", "delay");
        points.forEach(point -> csv.row(point.threshold(), point.delay()));
    }
}
