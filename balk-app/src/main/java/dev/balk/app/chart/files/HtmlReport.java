package dev.balk.app.chart.files;

import static dev.balk.app.chart.files.Html.element;
import static dev.balk.app.chart.files.Html.row;

import dev.balk.LimitException;
import dev.balk.app.chart.Chart;
import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.chart.game.PlotReport;
import dev.balk.app.chart.game.Selection;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.BreakdownText;
import dev.balk.app.output.equilibrium.EquilibriumTable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One file with a model, what it means, its equilibria and its charts. It holds no script, and loads nothing. */
public final class HtmlReport {
    private final ChartedModel charted;
    private final Selection selection;
    private final Map<ChartKind, Chart> charts = new EnumMap<>(ChartKind.class);
    private final Map<ChartKind, String> omissions = new EnumMap<>(ChartKind.class);

    /** Has the one chart, or without one every chart, and the heat map if two keys are varied. */
    public HtmlReport(ChartedModel charted, @Nullable ChartKind only, ChartOptions options) {
        this.charted = charted;
        selection = options.selection();
        if (only != null) {
            charts.put(only, only.describe(charted, options));
            return;
        }
        boolean varied = !options.vary().isEmpty();
        ChartKind asked = ChartKind.of(null, options.vary().size());
        for (ChartKind kind : ChartKind.values()) {
            if (varied && kind == asked) {
                charts.put(kind, kind.describe(charted, options));
            } else if (kind != ChartKind.HEATMAP
                    && (kind != ChartKind.JOINING || kind.suits(charted.model().game()))) {
                addIfPossible(kind, options.varying(List.of()));
            }
        }
    }

    private void addIfPossible(ChartKind kind, ChartOptions options) {
        try {
            charts.put(kind, kind.describe(charted, options));
        } catch (BadInput | LimitException e) {
            omissions.put(kind, String.valueOf(e.getMessage()));
        }
    }

    /** What it holds, once it is written to this file. */
    public PlotReport contents(String file) {
        return new PlotReport(
                charted.about(), file, charts, omissions, charted.report().undecided());
    }

    public String html() {
        String name = charted.name().isEmpty() ? "Equilibria of a queue" : charted.name();
        StringBuilder html = new StringBuilder(Html.start(name));
        charted.about().sentences().forEach(sentence -> html.append(element("p", sentence)));
        html.append(element("h2", "Findings"));
        charted.report().findings().forEach(paragraph -> html.append(element("p", paragraph)));
        if (!charted.report().listed().isEmpty()) {
            html.append(element("h2", "Equilibria")).append(table(new EquilibriumTable(charted.report())));
        }
        for (int position : selection.positions(charted.report())) {
            for (BreakdownText.Table each : charted.breakdown(position)) {
                boolean alone = charted.report().listed().size() == 1;
                html.append(element("h3", "By " + each.noun() + (alone ? "" : ", in equilibrium " + (position + 1))))
                        .append(Html.table(
                                each.headings(), each.rows().stream().map(cells -> row("td", cells, each.headings()))));
            }
        }
        html.append(element("h2", "Charts"));
        charts.forEach((kind, chart) -> html.append(Html.figure(List.of(chart), kind + "-")));
        omissions.forEach((kind, reason) -> html.append(element("p", kind.omitted(reason))));
        html.append(element("h2", "Model")).append(element("pre", charted.yaml()));
        return html.append(Html.END).toString();
    }

    private static String table(EquilibriumTable table) {
        List<String> headings = table.headings();
        return Html.table(
                headings,
                table.rows()
                        .map(row -> row.folded()
                                ? "<tr><td colspan=\"" + headings.size() + "\">"
                                        + Markup.text(row.cells().get(0)) + "</td></tr>\n"
                                : row("td", row.cells(), headings)));
    }
}
