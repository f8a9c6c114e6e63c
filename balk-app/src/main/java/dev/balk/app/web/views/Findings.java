package dev.balk.app.web.views;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.chart.game.Selection;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.EquilibriumTable;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.strategy.StrategyView.Shape;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.measures.Measures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A solution as the page shows it. The server does all the wording, so that the page says what the commands say. */
public final class Findings {
    // Folding leaves more only where thousands of equilibria lie apart.
    private static final int MOST_ROWS = 300;

    private Findings() {}

    public static void json(Json json, ChartedModel charted, Selection selection) {
        SolveReport report = charted.report();
        EquilibriumTable table = new EquilibriumTable(report);
        List<Equilibrium> all = report.listed();
        List<EquilibriumTable.Row> rows =
                new ArrayList<>(table.rows().limit(MOST_ROWS + 1).toList());
        if (rows.size() > MOST_ROWS) {
            rows.set(MOST_ROWS, new EquilibriumTable.Row(-1, List.of("... and more, which the CSV lists ...")));
        }
        json.put("name", charted.model().name())
                .put("heading", charted.about().sentences())
                .put("thresholds", charted.view().whyNot(Shape.THRESHOLD).isEmpty())
                .put(
                        "charts",
                        Stream.of(ChartKind.values())
                                .filter(kind -> kind.suits(charted.model().game()))
                                .map(ChartKind::toString)
                                .toList())
                .put("story", report.findings())
                .put("columns", table.headings())
                .objects(
                        "rows",
                        rows,
                        row -> json.put("cells", row.cells())
                                .put("number", row.folded() ? null : row.position() + 1)
                                .put(
                                        "threshold",
                                        row.folded() ? null : charted.view().threshold(all.get(row.position()))))
                .objects("details", selection.positions(report), position -> details(json, charted, table, position));
    }

    private static String rule(ChartedModel charted, Equilibrium found) {
        return found.isThreshold() && found.kind() == Equilibrium.Kind.INTERVAL
                ? "Every threshold between its ends is an equilibrium. The figures are for the middle."
                : charted.view().rule(found);
    }

    private static void details(Json json, ChartedModel charted, EquilibriumTable table, int position) {
        Equilibrium found = charted.report().listed().get(position);
        Measures measures = charted.report().measures().get(position);
        String remark = table.remark(found);
        json.put("number", position + 1)
                .put("threshold", charted.view().threshold(found))
                .put(
                        "title",
                        charted.view().title(found)
                                + (charted.model().game().everyoneJoins() ? "" : ": " + Plain.word(found.stability()))
                                + (remark.isEmpty() ? "" : ", " + remark))
                .put("rule", rule(charted, found))
                .put("facts", Measure.listed(measures, charted.about(), 4, Integer.MAX_VALUE))
                .objects(
                        "tables",
                        charted.breakdown(position),
                        each -> json.put("columns", each.headings()).put("rows", each.rows()));
    }
}
