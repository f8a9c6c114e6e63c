package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.ThresholdView;
import dev.balk.measures.Measures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** What the charts against the number in the system share: the strategies that are drawn, and the counts that matter. */
final class CountAxis {
    /** Over more counts than this, a step for each would not show. */
    static final int MOST_STEPPED = 150;

    // The highest counts that are drawn.
    private static final int LAST_SHARE = 1_000_000_000;
    private static final int LAST_STAY = 100_000;

    // An endless queue is drawn until this share of time is left.
    private static final double UNSHOWN = 1e-3;

    // A list of shares that ends below this was cut, or might as well have been.
    private static final double FADED = 1e-9;

    private final ChartedModel charted;
    private final List<ShownStrategy> chosen;
    private final boolean solved;
    private final int lowest;
    private final Extent extent;

    /** Takes the last count worth drawing under a strategy. */
    private CountAxis(
            ChartedModel charted, ChartOptions options, int limit, ToIntBiFunction<CountAxis, ShownStrategy> lastOf) {
        lowest = charted.game().lowestCount();
        Extent.requireWithin(options, lowest, limit);
        this.charted = charted;
        chosen = ShownStrategy.of(charted, options.selection());
        solved = options.selection().strategy() == null;
        int last = chosen.stream()
                .mapToInt(shown -> lastOf.applyAsInt(this, shown))
                .max()
                .orElseThrow();
        int first = chosen.stream().mapToInt(this::firstCount).min().orElseThrow();
        int end = Math.max(lowest + 1, Math.min(last, limit));
        // Hundreds of servers are hardly ever idle.
        boolean far = options.to() == null && first - lowest > Math.max(MOST_STEPPED, end - first) && first < end;
        extent = new Extent(far ? first : lowest, end).chosen(options);
    }

    /** The counts at which the time is spent. */
    static CountAxis ofShares(ChartedModel charted, ChartOptions options) {
        return new CountAxis(charted, options, LAST_SHARE, CountAxis::lastCommon);
    }

    /** The counts at which customers join. */
    static CountAxis ofStays(ChartedModel charted, ChartOptions options) {
        return new CountAxis(
                charted,
                options,
                LAST_STAY,
                charted.game().hasPlainCustomers() ? CountAxis::lastCount : CountAxis::lastChoice);
    }

    /** The counts up to that from which a strategy stays the same. */
    static CountAxis ofStrategies(ChartedModel charted, ChartOptions options) {
        return new CountAxis(
                charted, options, charted.game().isPlain() ? LAST_SHARE : LAST_STAY, CountAxis::lastChoice);
    }

    List<ShownStrategy> chosen() {
        return chosen;
    }

    Extent extent() {
        return extent;
    }

    /** The axis with a step for each count. */
    Scale steps(String label) {
        return Scale.of(label, extent.from() - 0.5, extent.to() + 0.5, true);
    }

    /** The axis with a point for each count. */
    Scale points(String label) {
        return Scale.of(label, extent.from(), extent.to(), true);
    }

    /** A line for each strategy. */
    List<Series> lines(Function<ShownStrategy, List<Point>> points) {
        List<Series> lines = new ArrayList<>();
        for (ShownStrategy shown : chosen) {
            lines.add(Series.of(shown.name(), Style.line(lines.size(), shown.colour()), points.apply(shown)));
        }
        return lines;
    }

    /** The chart of these series and the switch points. */
    Chart chart(String title, Scale x, Scale y, List<Series> series, List<Label> labels, List<String> notes) {
        SwitchPoints switches = new SwitchPoints(SwitchPoints.of(charted.game()), x, 0.5);
        boolean interval = chosen.stream().anyMatch(ShownStrategy::interval);
        List<String> all = new ArrayList<>(notes);
        all.addAll(List.of(interval ? "An interval is drawn at its middle." : "", switches.note()));
        List<Series> drawn = Stream.of(series, List.of(switches.vertical(y)))
                .flatMap(List::stream)
                .toList();
        return Chart.of(title, charted.name(), x, y, drawn, all)
                .withLabels(Stream.concat(labels.stream(), switches.besideVertical(y).stream())
                        .toList())
                .withUndecided(solved && charted.report().undecided());
    }

    int lastListed(ShownStrategy shown) {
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

    int lastCount(ShownStrategy shown) {
        Measures measures = shown.measures();
        if (!charted.game().isPlain()) {
            List<Double> shares = measures.stationary();
            return shares.get(shares.size() - 1) < FADED ? withoutRare(shown) : lastListed(shown);
        }
        double further = measures.tail()
                .map(tail -> Math.max(1, Math.ceil(Math.log(UNSHOWN / tail.mass()) / Math.log(tail.ratio()))))
                .filter(Double::isFinite)
                .orElse(0.0);
        return (int) Math.min(LAST_SHARE, measures.stationary().size() - 1 + further);
    }

    private int withoutRare(ShownStrategy shown) {
        List<Double> shares = shown.measures().stationary();
        int last = shares.size() - 1;
        for (double left = 0; left + shares.get(last) < UNSHOWN; ) {
            left += shares.get(last--);
        }
        return lowest + last;
    }

    /** A threshold far past any queue that occurs would squeeze the rest into a spike. */
    private int lastCommon(ShownStrategy shown) {
        boolean ends = charted.game().isPlain() && shown.measures().tail().isEmpty();
        return ends && lastListed(shown) > Math.max(MOST_STEPPED, 2 * withoutRare(shown))
                ? withoutRare(shown)
                : lastCount(shown);
    }

    /** Most may still join at counts that are rare. */
    private int lastChoice(ShownStrategy shown) {
        if (charted.view() instanceof ServerView view) {
            int choosing = JoiningChart.lastCount(view.prospects(shown.strategy()));
            return Math.max(lastCount(shown), Math.min(lastListed(shown), choosing));
        }
        ThresholdView view = charted.view().thresholds();
        int last = view.firstCount(view.axis().end().orElseGet(() -> view.signals(shown.strategy())) - 1);
        return last == 0 ? Math.max(4, Math.min(MOST_STEPPED, lastCount(shown))) : last + Math.max(1, last / 8);
    }
}
