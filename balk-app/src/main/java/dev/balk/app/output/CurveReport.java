package dev.balk.app.output;

import dev.balk.equilibrium.CurvePoint;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.List;

/** The delay curve. */
public record CurveReport(AboutModel about, List<CurvePoint> points) implements Report {
    @Override
    public void text(PrintWriter out) {
        about.text(out);
        Thresholds names = Thresholds.of(about);
        double longest = points.stream()
                .mapToDouble(CurvePoint::delay)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        TextTable table = new TextTable(
                List.of(">Threshold", about.timeColumn(">Stay of the last to join"), names.informed() ? "" : "Join"));
        table.rows(points.size(), i -> {
            CurvePoint point = points.get(i);
            return List.of(
                    Rationals.format(point.threshold()),
                    Double.isFinite(point.delay()) ? Words.decimals(point.delay(), longest, 7) : "endless",
                    names.informed() ? "" : names.name(point.threshold().doubleValue()));
        });
        table.write(out);
        Words.paragraph(
                out,
                (names.informed()
                                ? "When all customers use a threshold, the last one to join expects this stay."
                                : "A threshold here counts the ranges in which customers join, and those in the last such range expect this stay.")
                        + " Where it is longer than customers accept, the threshold is too high to last. 'balk solve'"
                        + " finds the equilibria.");
    }

    @Override
    public void json(Json json) {
        about.json(json);
        Thresholds names = Thresholds.of(about);
        json.objects("points", points, point -> {
            json.put("threshold", point.threshold()).put("delay", point.delay());
            if (!names.informed()) {
                json.put("join", names.join(point.threshold()));
            }
        });
    }

    @Override
    public void csv(Csv csv) {
        csv.row("threshold", "delay");
        points.forEach(point -> csv.row(point.threshold(), point.delay()));
    }
}
