package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.app.output.strategy.ThresholdView;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The delay curve. */
public record CurveReport(AboutModel about, List<Point> points) implements Report {
    /** The stay of the last to join under a threshold, which is infinite in overload. */
    public record Point(BigFraction threshold, double delay) {}

    @Override
    public void text(PrintWriter out) {
        about.text(out);
        StrategyView view = about.view();
        Column stay = Column.of(
                ">Stay of the last to join",
                Measure.Unit.TIME,
                about,
                Measure.largest(points.stream().mapToDouble(Point::delay)));
        TextTable table = new TextTable(List.of(">Threshold", stay.heading(), view.text(Phrase.EXPANSION_HEADING)));
        table.rows(points.size(), i -> {
            Point point = points.get(i);
            return List.of(
                    Rationals.format(point.threshold()),
                    Double.isFinite(point.delay()) ? stay.text(point.delay(), 7) : "endless",
                    view instanceof ThresholdView row
                            ? row.expansionText(point.threshold().doubleValue())
                            : "");
        });
        table.write(out);
        Words.paragraph(
                out,
                view.text(Phrase.CURVE_LEGEND)
                        + (view instanceof ThresholdView
                                ? " Where it is longer than customers accept, the threshold is too high to last."
                                : " In this model they need not keep to one threshold.")
                        + " 'balk solve' finds the equilibria.");
    }

    @Override
    public void json(Json json) {
        about.json(json);
        StrategyView view = about.view();
        json.objects("points", points, point -> {
            json.put("threshold", point.threshold()).put("delay", point.delay());
            if (view instanceof ThresholdView row) {
                row.expansion(point.threshold()).forEach(json::put);
            }
        });
    }

    @Override
    public void csv(Csv csv) {
        csv.row("threshold", "delay");
        points.forEach(point -> csv.row(point.threshold(), point.delay()));
    }
}
