package dev.balk.app.chart;

import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Charts against the number in the system, with a line for each chosen equilibrium. */
final class CountCharts {
    // The highest counts that are drawn.
    private static final int LAST_SHARE = 1_000_000_000;
    private static final int LAST_STAY = 100_000;

    // An endless queue is drawn until this share of time is left.
    private static final double UNSHOWN = 1e-3;

    // A list of shares that ends below this was cut, or might as well have been.
    private static final double FADED = 1e-9;
    private static final int MOST_STEPPED = 150;

    private final ChartedModel charted;
    private final List<ShownStrategy> chosen;
    private final boolean solved;
    private final int lowest;
    private final Extent extent;

    private CountCharts(ChartedModel charted, ChartOptions options, int limit) {
        lowest = -charted.game().stock();
        Extent.requireWithin(options, lowest, limit);
        this.charted = charted;
        chosen = ShownStrategy.of(charted, options.selection());
        solved = options.selection().strategy() == null;
        int last = chosen.stream().mapToInt(this::lastCount).max().orElseThrow();
        extent = new Extent(lowest, Math.max(lowest + 1, Math.min(last, limit))).chosen(options);
    }

    /** The share of time at each count. */
    static Chart stationary(ChartedModel charted, ChartOptions options) {
        CountCharts charts = new CountCharts(charted, options, LAST_SHARE);
        Extent extent = charts.extent;
        List<Series> series = charts.lines(charts::shares);
        boolean endless =
                charts.chosen.stream().anyMatch(shown -> shown.measures().tail().isPresent());
        boolean steadyArrivals = charted.game().modes().stream()
                .allMatch(mode -> mode.arrivalRate().isEmpty());
        boolean trimmed = charts.chosen.stream()
                .anyMatch(shown ->
                        charts.lastCount(shown) < charts.lastListed(shown) && extent.to() < charts.lastListed(shown));
        return charts.chart(
                "How long the queue is",
                Scale.of(
                        charts.lowest < 0 ? charted.view().text(Phrase.STAYS_AXIS) : "Customers in the system",
                        extent.from() - 0.5,
                        extent.to() + 0.5,
                        true),
                Scale.spanning("Share of time (%)", series, false, 0),
                series,
                (steadyArrivals
                                ? "This is also what arriving customers find."
                                : "Arrivals find other shares, since their rate depends on the mode.")
                        + (trimmed ? " Longer queues are rare, and go on to the right." : "")
                        + (endless ? " The queue has no cap, and goes on to the right." : ""));
    }

    /** The stay of one who joins at each count. */
    static Chart stays(ChartedModel charted, ChartOptions options) {
        CountCharts charts = new CountCharts(charted, options, LAST_STAY);
        Extent extent = charts.extent;
        if (charted.view() instanceof ServerView view) {
            ServerStays stays = new ServerStays(charted, view, extent);
            charts.chosen.forEach(shown -> stays.add(shown, charts.lastListed(shown), charts.chosen.size() == 1));
            return charts.staysChart(stays.counts(), stays.series(), stays.notes());
        }
        List<Series> series = charts.lines(charts::staysUnder);
        List<Point> ends = new ArrayList<>();
        series.forEach(line -> line.parts().forEach(part -> ends.add(part.get(part.size() - 1))));
        series.add(Series.aid("Last count", new Style(Style.Mark.DISC, Style.INK, 5), ends));
        Scale x = Scale.of(charted.view().text(Phrase.STAYS_AXIS), extent.from(), extent.to(), true);
        series.add(new Series(
                "Patience, "
                        + charted.about().time(charted.game().acceptedStay().doubleValue()),
                Style.QUIET_PATIENCE,
                new MarginalStays(charted, extent).patienceLine(x).points(),
                true));
        return charts.staysChart(x, series, charted.view().text(Phrase.STAYS_LEGEND));
    }

    private Chart staysChart(Scale x, List<Series> series, String note) {
        return chart(
                "How long a joiner stays",
                x,
                Scale.spanning(charted.time("Expected stay"), series, false, 0),
                series,
                note);
    }

    private Chart chart(String title, Scale x, Scale y, List<Series> series, String note) {
        boolean interval = chosen.stream().anyMatch(ShownStrategy::interval);
        List<String> notes = List.of(note, interval ? "An interval is drawn at its middle." : "");
        return new Chart(
                title,
                charted.name(),
                x,
                y,
                series,
                null,
                notes,
                solved && charted.report().undecided());
    }

    private List<Series> lines(Function<ShownStrategy, List<Point>> points) {
        List<Series> lines = new ArrayList<>();
        for (ShownStrategy shown : chosen) {
            lines.add(Series.of(shown.name(), Style.LINES.get(lines.size()), points.apply(shown)));
        }
        return lines;
    }

    private int lastListed(ShownStrategy shown) {
        return lowest + shown.measures().stationary().size() - 1;
    }

    private int lastCount(ShownStrategy shown) {
        Measures measures = shown.measures();
        if (!charted.game().isPlain()) {
            List<Double> shares = measures.stationary();
            int last = shares.size() - 1;
            double left = shares.get(last) < FADED ? 0 : 1;
            while (left + shares.get(last) < UNSHOWN) {
                left += shares.get(last--);
            }
            return lowest + last;
        }
        double further = measures.tail()
                .map(tail -> Math.max(1, Math.ceil(Math.log(UNSHOWN / tail.mass()) / Math.log(tail.ratio()))))
                .filter(Double::isFinite)
                .orElse(0.0);
        return (int) Math.min(LAST_SHARE, measures.stationary().size() - 1 + further);
    }

    private List<Point> shares(ShownStrategy shown) {
        List<Double> listed = shown.measures().stationary();
        Optional<Tail> tail = shown.measures().tail();
        List<Point> shares = new ArrayList<>();
        for (int count = extent.from(); count <= Math.min(lastListed(shown), extent.to()); count++) {
            shares.add(new Point(count, 100 * listed.get(count - lowest)));
        }
        if (tail.isPresent()) {
            double ratio = tail.get().ratio();
            StrategyAxis.spread(Math.max(extent.from(), listed.size()), extent.to(), Thinning.COLUMNS)
                    .forEach(count -> shares.add(new Point(
                            count, 100 * tail.get().mass() * (1 - ratio) * Math.pow(ratio, count - listed.size()))));
        }
        if (extent.width() > MOST_STEPPED && shares.size() > 1) {
            return Thinning.line(shares);
        }
        List<Point> steps = new ArrayList<>();
        shares.forEach(share ->
                steps.addAll(List.of(new Point(share.x() - 0.5, share.y()), new Point(share.x() + 0.5, share.y()))));
        if (tail.isEmpty() && !shares.isEmpty() && lastListed(shown) <= extent.to()) {
            steps.add(new Point(lastListed(shown) + 0.5, 0));
        }
        return steps;
    }

    private List<Point> staysUnder(ShownStrategy shown) {
        int last = shown.measures().tail().isPresent() ? extent.to() : Math.min(extent.to(), lastCount(shown));
        List<Point> stays = new ArrayList<>();
        charted.view()
                .thresholds()
                .stays(charted.solver(), shown.strategy(), extent.from(), last)
                .forEach((count, stay) -> stays.add(new Point(count, stay)));
        return Thinning.line(stays);
    }
}
