package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.equilibrium.Equilibrium;
import java.util.ArrayList;
import java.util.List;

/** The last joiner's stay at whole thresholds, with the band in which it makes an equilibrium. */
final class DelayChart {
    private static final int MOST_DOTTED = 100;

    private DelayChart() {}

    static Chart of(ChartedModel charted, ChartOptions options) {
        Extent extent = Extent.ofCandidates(charted, options);
        MarginalStays margin = new MarginalStays(charted, extent);
        List<Point> stays = margin.lastJoiner(1);
        List<Series> drawn = List.of(
                Series.of("Band of equilibrium", Style.area(Colour.WANTED_AREA), band(margin, extent, stays)),
                Series.of("Last joiner's stay", Style.CURVE, Thinning.line(stays)),
                Series.aid(
                        "Whole thresholds",
                        new Style(Style.Mark.DISC, Colour.INK, 3.5),
                        stays.size() > MOST_DOTTED ? List.of() : stays));
        Scale y = charted.times(
                Scale.spanning(charted.view().thresholds().axis().stay(), drawn, false, margin.patience()));
        return margin.chart(
                "Pure equilibria: where the stay is in the band",
                y,
                drawn,
                found -> found.kind() == Equilibrium.Kind.PURE && extent.holds(found.count())
                        ? stays.get(found.count() - extent.from()).y()
                        : Double.NaN,
                options.selection(),
                List.of(
                        "In the band, the last to join stays no longer than customers accept, and the next would stay no"
                                + " less. Mixed equilibria are not shown."));
    }

    /** Threshold N needs f(N) ≤ r ≤ g(N), which puts f(N) between r − (g(N) − f(N)) and r. */
    private static List<Point> band(MarginalStays margin, Extent extent, List<Point> stays) {
        int stride = Math.max(1, extent.width() / Thinning.COLUMNS);
        double patience = margin.patience();
        List<Point> outline = new ArrayList<>();
        for (Point balker : margin.firstBalker(stride)) {
            double stay = stays.get((int) balker.x() - extent.from()).y();
            double floor = patience - Math.max(0, balker.y() - stay);
            outline.add(new Point(balker.x() - 0.5, floor));
            outline.add(new Point(Math.min(balker.x() + stride, extent.to()) - 0.5, floor));
        }
        outline.add(new Point(extent.to() - 0.5, patience));
        outline.add(new Point(extent.from() - 0.5, patience));
        return outline;
    }
}
