package dev.balk.app.web;

import dev.balk.app.chart.Subject;
import dev.balk.app.output.EquilibriumTable;
import dev.balk.app.output.Json;
import dev.balk.app.output.Measure;
import dev.balk.app.output.SolveReport;
import dev.balk.app.output.Words;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.measures.Measures;
import java.util.ArrayList;
import java.util.List;

/** A solution as the page shows it. The server does all the wording, so that the page says what the commands say. */
final class Findings {
    // Folding leaves more only where thousands of equilibria lie apart.
    private static final int MOST_ROWS = 300;

    private Findings() {}

    static void json(Json json, Subject subject, List<Double> chosen) {
        SolveReport report = subject.report();
        EquilibriumTable table = new EquilibriumTable(report);
        List<Equilibrium> all = report.solution().equilibria();
        List<EquilibriumTable.Row> rows = new ArrayList<>(table.rows());
        if (rows.size() > MOST_ROWS) {
            rows.subList(MOST_ROWS, rows.size()).clear();
            rows.add(new EquilibriumTable.Row(-1, List.of("... and more, which the CSV lists ...")));
        }
        json.put("name", subject.model().name())
                .put("heading", subject.about().sentences())
                .put("story", report.story())
                .put("columns", table.headings())
                .objects(
                        "rows",
                        rows,
                        row -> json.put("cells", row.cells())
                                .put(
                                        "threshold",
                                        row.folded()
                                                ? null
                                                : all.get(row.position()).threshold()))
                .objects("details", subject.nearest(chosen), position -> details(json, subject, table, position));
    }

    private static void details(Json json, Subject subject, EquilibriumTable table, int position) {
        Equilibrium found = subject.report().solution().equilibria().get(position);
        Measures measures = subject.report().measures().get(position);
        List<String> cells = table.row(position).cells();
        List<List<String>> facts = new ArrayList<>();
        for (Measure measure : Measure.values()) {
            double value = measure.shown(measures);
            facts.add(List.of(measure.label(subject.about()), measure.text(value, value, 4)));
        }
        List<Double> shares = measures.levelShare();
        for (int level = 0; level < shares.size() && shares.size() > 1; level++) {
            facts.add(List.of("Time at level " + (level + 1), Words.percent(shares.get(level))));
        }
        String remark = cells.get(cells.size() - 1);
        json.put("threshold", found.threshold())
                .put(
                        "title",
                        subject.names().title() + " " + cells.get(0) + ": " + cells.get(2)
                                + (remark.isEmpty() ? "" : ", " + remark))
                .put(
                        "rule",
                        found.kind() == Equilibrium.Kind.INTERVAL
                                ? "Every threshold between its ends is an equilibrium. The figures are for the middle."
                                : subject.report().rule(found))
                .put("facts", facts);
    }
}
