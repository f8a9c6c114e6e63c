package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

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
        this(charted, options, limit, shown -> Integer.MIN_VALUE);
    }

    /** Takes a count up to which a strategy is drawn even if it is rare. */
    private CountCharts(ChartedModel charted, ChartOptions options, int limit, ToIntFunction<ShownStrategy> atLeast) {
        lowest = charted.game().lowestCount();
        Extent.requireWithin(options, lowest, limit);
        this.charted = charted;
        chosen = ShownStrategy.of(charted, options.selection());
        solved = options.selection().strategy() == null;
        int last = chosen.stream()
                .mapToInt(shown -> Math.max(lastCount(shown), Math.min(lastListed(shown), atLeast.applyAsInt(shown))))
                .max()
                .orElseThrow();
        int first = chosen.stream().mapToInt(this::firstCount).min().orElseThrow();
        int end = Math.max(lowest + 1, Math.min(last, limit));
        // Hundreds of servers are hardly ever idle.
        boolean far = options.to() == null && first - lowest > Math.max(MOST_STEPPED, end - first) && first < end;
        extent = new Extent(far ? first : lowest, end).chosen(options);
    }

    /** The share who join at each count. */
    static Chart joining(ChartedModel charted, ChartOptions options) {
        ServerView view = (ServerView) charted.view();
        CountCharts charts = ofChoices(charted, options);
        JoinShares shares = new JoinShares(charted.game(), view, charts.extent);
        charts.chosen.forEach(shown -> shares.add(shown, view.prospects(shown.strategy()), charts.chosen.size() == 1));
        return charts.chart(
                "Who joins",
                charts.steps(view.text(Phrase.STAYS_AXIS)),
                Scale.of(
                        AboutModel.leavesUnserved(charted.game())
                                ? "Share who join, and chance (%)"
                                : "Share who join (%)",
                        0,
                        100,
                        false),
                shares.series(),
                String.join(" ", shares.notes()).replaceAll(" +", " ").strip());
    }

    /** With a spread, most may still join at counts that are rare. */
    private static CountCharts ofChoices(ChartedModel charted, ChartOptions options) {
        return charted.view() instanceof ServerView view && !charted.game().hasPlainCustomers()
                ? new CountCharts(
                        charted, options, LAST_STAY, shown -> JoinShares.lastCount(view.prospects(shown.strategy())))
                : new CountCharts(charted, options, LAST_STAY);
    }

    private Scale steps(String label) {
        return Scale.of(label, extent.from() - 0.5, extent.to() + 0.5, true);
    }

    /** The share of time at each count. */
    static Chart stationary(ChartedModel charted, ChartOptions options) {
        CountCharts charts = new CountCharts(charted, options, LAST_SHARE);
        Extent extent = charts.extent;
        List<Series> series = charts.lines(shown -> charts.shares(shown.measures(), charts.lowest));
        String beliefs = charts.addBeliefs(series);
        boolean endless =
                charts.chosen.stream().anyMatch(shown -> shown.measures().tail().isPresent());
        boolean steadyArrivals = charted.game().versions().stream()
                .flatMap(version -> version.modes().stream())
                .allMatch(mode -> mode.arrivalRate().isEmpty());
        boolean oneRate = charted.game().versions().stream()
                        .map(Game::arrivalRate)
                        .distinct()
                        .count()
                == 1;
        boolean trimmed = charts.chosen.stream()
                .anyMatch(shown ->
                        charts.lastCount(shown) < charts.lastListed(shown) && extent.to() < charts.lastListed(shown));
        return charts.chart(
                "How long the queue is",
                charts.steps(charts.lowest < 0 ? charted.view().text(Phrase.STAYS_AXIS) : "Customers in the system"),
                Scale.spanning("Share of time (%)", series, false, 0),
                series,
                (steadyArrivals && oneRate
                                ? "This is also what arriving customers find."
                                : "Arrivals find other shares, since their rate depends on the "
                                        + (oneRate ? "mode." : "belief."))
                        + beliefs
                        + (trimmed ? " Longer queues are rare, and go on to the right." : "")
                        + (endless ? " The queue has no cap, and goes on to the right." : ""));
    }

    /** Only one belief is true, so beside the expectation over them each gets a line, if there is room. */
    private String addBeliefs(List<Series> series) {
        List<Measures> each = chosen.get(0).measures().byBelief();
        if (each.isEmpty()) {
            return "";
        }
        if (chosen.size() > 1 || each.size() >= Style.MANY_LINES.size()) {
            return " It is the expectation over the beliefs."
                    + (each.size() < Style.MANY_LINES.size() ? " Pick one equilibrium to see it under each." : "");
        }
        series.set(
                0,
                Series.of(
                        "Over all beliefs", series.get(0).style(), series.get(0).points()));
        for (Measures believed : each) {
            series.add(Series.of(
                    "If belief " + series.size() + " is true",
                    Style.MANY_LINES.get(series.size()),
                    shares(
                            believed,
                            charted.game().versions().get(series.size() - 1).lowestCount())));
        }
        return "";
    }

    /** The stay of one who joins at each count. */
    static Chart stays(ChartedModel charted, ChartOptions options) {
        CountCharts charts = ofChoices(charted, options);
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
                charted.times(Scale.spanning("Expected stay", series, false, 0)),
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

    private int firstCount(ShownStrategy shown) {
        List<Double> shares = shown.measures().stationary();
        int first = 0;
        for (double left = shares.get(0); left < UNSHOWN && !charted.game().hasPlainCustomers(); ) {
            left += shares.get(++first);
        }
        return lowest + first;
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
        if (extent.width() > MOST_STEPPED && shares.size() > 1) {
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
