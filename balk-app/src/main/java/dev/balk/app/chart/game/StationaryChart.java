package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The share of time at each count. */
final class StationaryChart {
    private final ChartedModel charted;
    private final CountAxis counts;
    private final Extent extent;

    private StationaryChart(ChartedModel charted, ChartOptions options) {
        this.charted = charted;
        counts = CountAxis.ofShares(charted, options);
        extent = counts.extent();
    }

    static Chart of(ChartedModel charted, ChartOptions options) {
        return new StationaryChart(charted, options).chart(options.to() != null);
    }

    /** Takes whether the user gave the end of the axis. */
    private Chart chart(boolean given) {
        int lowest = charted.game().lowestCount();
        List<Series> series = counts.lines(shown -> shares(shown.measures(), lowest));
        String beliefs = addBeliefs(series);
        boolean endless = counts.chosen().stream()
                .anyMatch(shown -> shown.measures().tail().isPresent());
        boolean steadyArrivals = charted.game().versions().stream()
                .flatMap(version -> version.modes().stream())
                .allMatch(mode -> mode.arrivalRate().isEmpty());
        boolean oneRate = charted.game().versions().stream()
                        .map(Game::arrivalRate)
                        .distinct()
                        .count()
                == 1;
        boolean trimmed = counts.chosen().stream().anyMatch(shown -> extent.to() < counts.lastListed(shown));
        return counts.chart(
                "How long the queue is",
                counts.steps(lowest < 0 ? charted.view().text(Phrase.STAYS_AXIS) : "Customers in the system"),
                Scale.spanning("Share of time (%)", series, false, 0),
                series,
                List.of(),
                List.of((steadyArrivals && oneRate
                                ? "This is also what arriving customers find."
                                : "Arrivals find other shares, since their rate depends on the "
                                        + (oneRate ? "mode." : "belief."))
                        + beliefs
                        + (trimmed && !endless
                                ? " Longer queues " + (given ? "" : "are rare, and ") + "go on to the right."
                                : "")
                        + (endless ? " The queue has no cap, and goes on to the right." : "")));
    }

    /** Only one belief is true, so beside the expectation over them each gets a line, if there is room. */
    private String addBeliefs(List<Series> series) {
        List<ShownStrategy> chosen = counts.chosen();
        List<Measures> each = chosen.get(0).measures().byBelief();
        if (each.isEmpty()) {
            return "";
        }
        if (chosen.size() > 1 || each.size() >= Style.MOST_LINES) {
            return " It is the expectation over the beliefs."
                    + (each.size() < Style.MOST_LINES ? " Pick one equilibrium to see it under each." : "");
        }
        series.set(
                0,
                Series.of(
                        "Over all beliefs", series.get(0).style(), series.get(0).points()));
        for (Measures believed : each) {
            series.add(Series.of(
                    "If belief " + series.size() + " is true",
                    Style.line(series.size(), chosen.get(0).colour()),
                    shares(
                            believed,
                            charted.game().versions().get(series.size() - 1).lowestCount())));
        }
        return "";
    }

    /** Takes the count at which the measures' list starts, which a belief with less stock has higher. */
    private List<Point> shares(Measures measures, int first) {
        List<Double> listed = measures.stationary();
        Optional<Tail> tail = measures.tail();
        int last = first + listed.size() - 1;
        List<Point> shares = new ArrayList<>();
        for (int count = extent.from(); count <= Math.min(last, extent.to()); count++) {
            shares.add(new Point(count, count < first ? 0 : 100 * listed.get(count - first)));
        }
        if (tail.isPresent()) {
            double ratio = tail.get().ratio();
            StrategyAxis.spread(Math.max(extent.from(), listed.size()), extent.to(), Thinning.COLUMNS)
                    .forEach(count -> shares.add(new Point(
                            count, 100 * tail.get().mass() * (1 - ratio) * Math.pow(ratio, count - listed.size()))));
        }
        if (extent.width() > CountAxis.MOST_STEPPED && shares.size() > 1) {
            return Thinning.line(shares);
        }
        List<Point> steps = new ArrayList<>();
        shares.forEach(share ->
                steps.addAll(List.of(new Point(share.x() - 0.5, share.y()), new Point(share.x() + 0.5, share.y()))));
        if (tail.isEmpty() && !shares.isEmpty() && last <= extent.to()) {
            steps.add(new Point(last + 0.5, 0));
        }
        return steps;
    }
}
