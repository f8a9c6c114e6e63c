package dev.balk.app.output;

import dev.balk.equilibrium.CurvePoint;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.List;

/** The delay curve. */
public record CurveReport(Heading heading, List<CurvePoint> points) implements Report {
    @Override
    public void text(PrintWriter out) {
        heading.text(out);
        TextTable table = new TextTable(List.of(">Threshold", heading.timeColumn(">Stay of the last to join")));
        for (CurvePoint point : points) {
            table.row(List.of(
                    Rationals.format(point.threshold()),
                    Words.decimals(point.delay(), points.get(points.size() - 1).delay(), 7)));
        }
        table.write(out);
        Words.paragraph(
                out,
                "When all customers use a threshold, the last one to join expects this stay. Where it is longer than"
                        + " customers accept, the threshold is too high to last. 'balk solve' finds the equilibria.");
    }

    @Override
    public void json(Json json) {
        heading.json(json);
        json.objects(
                "points",
                points,
                point -> json.put("threshold", point.threshold()).put("delay", point.delay()));
    }

    @Override
    public void csv(Csv csv) {
        csv.row("threshold", "delay");
        points.forEach(point -> csv.row(point.threshold(), point.delay()));
    }
}
