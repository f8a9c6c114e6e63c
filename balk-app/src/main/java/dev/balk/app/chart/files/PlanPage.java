package dev.balk.app.chart.files;

import static dev.balk.app.chart.files.Html.element;

import dev.balk.app.chart.traffic.PlanChart;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.app.output.planning.PlanTables;

/** A plan as one page, with its picture, its findings and its tables. */
public final class PlanPage {
    private PlanPage() {}

    public static String of(PlanReport report) {
        StringBuilder html =
                new StringBuilder(Html.start(report.about().model().name().orElse("Staffing plan")));
        html.append(element("p", report.answer())).append(Html.figure(PlanChart.of(report), "plan-"));
        html.append(element("h2", "Findings"));
        report.findings().forEach(paragraph -> html.append(element("p", paragraph)));
        PlanTables tables = new PlanTables(report);
        tables.byDay().ifPresent(days -> html.append(element("h2", "Days")).append(table(days)));
        html.append(element("h2", "Periods")).append(table(tables.byPeriod()));
        return html.append(Html.END).toString();
    }

    private static String table(PlanTables.Table table) {
        return Html.table(table.headings(), table.rows().stream().map(row -> Html.row("td", row, table.headings())));
    }
}
