package dev.balk.app.chart.game;

import dev.balk.app.chart.Point;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The chart of who joins: the share at each count, for each class and all else that it can tell apart. */
final class JoinShares {
    // A smaller share does not show.
    private static final double VISIBLE = 0.005;

    private final Game game;
    private final Extent extent;
    private final SignalLines lines;
    private final Set<Point> served = new LinkedHashSet<>();
    private boolean unseen;

    JoinShares(Game game, ServerView view, Extent extent) {
        this.game = game;
        this.extent = extent;
        lines = new SignalLines(game, view);
    }

    /** The first count from which next to nobody joins of those who see it. */
    static int lastCount(List<Prospect> prospects) {
        return prospects.stream()
                .filter(each -> each.met() && each.join().doubleValue() >= VISIBLE)
                .flatMapToInt(each -> each.signal().count().stream())
                .map(count -> count + 1)
                .max()
                .orElse(0);
    }

    void add(ShownStrategy shown, List<Prospect> prospects, boolean alone) {
        lines.add(shown, alone, prospects, this::steps, group -> List.of());
        prospects.stream()
                .filter(each -> each.met() && each.signal().count().stream().anyMatch(extent::holds))
                .map(each -> new Point(each.signal().count().orElseThrow(), 100 * each.served()))
                .forEach(served::add);
    }

    private List<Point> steps(List<Prospect> group) {
        List<Point> steps = new ArrayList<>();
        for (Prospect each : group) {
            Extent counts = counts(each.signal());
            double from = Math.max(counts.from(), extent.from()) - 0.5;
            double to = Math.min(counts.to(), extent.to()) + 0.5;
            double share = 100 * each.join().doubleValue();
            Point last = steps.isEmpty() ? Point.GAP : steps.get(steps.size() - 1);
            if (from >= to) {
                continue;
            }
            if (last.equals(new Point(from, share))) {
                steps.set(steps.size() - 1, new Point(to, share));
                continue;
            }
            if (last.x() < from) {
                steps.add(Point.GAP);
            }
            steps.addAll(List.of(new Point(from, share), new Point(to, share)));
        }
        return steps;
    }

    /** The counts at which a signal is given, as far as it tells them. */
    private Extent counts(Signal signal) {
        if (signal.count().isPresent()) {
            return new Extent(signal.count().getAsInt(), signal.count().getAsInt());
        }
        unseen = true;
        List<Integer> starts = game.customers().stream()
                .filter(each -> each.name().equals(signal.situation().customers()))
                .map(Customers::ranges)
                .findFirst()
                .orElseThrow();
        int range = signal.range().orElse(0);
        return new Extent(
                range == 0 ? game.lowestCount() : starts.get(range),
                range + 1 < starts.size() ? starts.get(range + 1) - 1 : Integer.MAX_VALUE);
    }

    List<Series> series() {
        List<Series> series = new ArrayList<>(lines.series());
        if (AboutModel.leavesUnserved(game)) {
            series.add(
                    Series.of("Chance of being served", new Style(Style.Mark.DISC, Style.INK, 5), List.copyOf(served)));
        }
        return series;
    }

    List<String> notes() {
        return List.of(
                game.hasSpread() ? "Of a spread, those with the highest rewards join." : "",
                unseen ? "Those who do not see the count act alike at all counts that they cannot tell apart." : "",
                "A line runs over the counts that arrivals do find.",
                lines.leftOut("choice"));
    }
}
