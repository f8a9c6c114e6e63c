package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Lane;
import dev.balk.app.chart.Lanes;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.chart.game.SignalLines.Line;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.ThresholdView;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A strategy of any shape: the share who join at each count. Each class, belief and state of the server that acts differently
 * gets a lane, since their lines would lie on one another wherever all join or none.
 */
final class JoiningChart {
    // A smaller share does not show.
    private static final double VISIBLE = 0.005;
    private static final int MOST_LANES = 12;
    private static final int MOST_DOTS = 80;
    private static final String SERVED = "Chance of being served";

    private final ChartedModel charted;
    private final Game game;
    private final CountAxis counts;
    private final Extent extent;
    private final SignalLines lines;
    private boolean unseen;

    private JoiningChart(ChartedModel charted, ChartOptions options) {
        this.charted = charted;
        game = charted.game();
        counts = CountAxis.ofStrategies(charted, options);
        extent = counts.extent();
        lines = new SignalLines(game, MOST_LANES);
        for (ShownStrategy shown : counts.chosen()) {
            if (charted.view() instanceof ServerView view) {
                lines.add(
                        view,
                        shown,
                        counts.chosen().size() == 1,
                        view.prospects(shown.strategy()),
                        this::steps,
                        this::served);
            } else {
                lines.add(new Line(shown.name(), shown.colour(), steps(shown.strategy()), List.of()));
            }
        }
    }

    static Chart of(ChartedModel charted, ChartOptions options) {
        return new JoiningChart(charted, options).chart();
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

    private Chart chart() {
        boolean chances = lines.drawn().stream().anyMatch(line -> !line.marked().isEmpty());
        Scale x = counts.steps(charted.view().text(Phrase.STAYS_AXIS));
        Scale y = new Scale(chances ? "Share who join, and chance (%)" : "Share who join (%)", -5, 105, false);
        int count = lines.drawn().size();
        Lanes lanes = new Lanes(y, count);
        List<Series> series = new ArrayList<>();
        List<Label> labels = new ArrayList<>();
        List<Point> dots = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Line line = lines.drawn().get(i);
            Lane lane = count == 1 ? Lane.WHOLE : lanes.get(i);
            Series steps = new Series(line.name(), Style.line(0, line.colour()), line.points(), count == 1, lane);
            series.add(Series.aid("Those who join", Style.area(pale(line.colour())), under(steps))
                    .in(lane));
            series.add(steps);
            Style dot = new Style(Style.Mark.DISC, Colour.INK, extent.width() > MOST_DOTS ? 2.5 : 5);
            series.add(new Series(SERVED, dot, Thinning.line(line.marked()), dots.isEmpty(), lane));
            line.marked().forEach(chance -> dots.add(lane.place(chance)));
            if (count > 1) {
                labels.add(lanes.title(i, line.name(), x));
            }
        }
        series.add(lanes.borders(x));
        labels.add(Label.near(dots, 7, SERVED, "Served"));
        return counts.chart("Who joins", x, count > 1 ? lanes.scale() : y, series, labels, notes())
                .withHeight(lanes.height());
    }

    private static Colour pale(Colour colour) {
        return switch (colour) {
            case LASTING -> Colour.LASTING_AREA;
            case TRAP -> Colour.TRAP_AREA;
            default -> Colour.PLAIN_AREA;
        };
    }

    private static List<Point> under(Series steps) {
        List<Point> outline = new ArrayList<>();
        for (List<Point> part : steps.parts()) {
            outline.add(new Point(part.get(0).x(), 0));
            outline.addAll(part);
            outline.addAll(List.of(new Point(part.get(part.size() - 1).x(), 0), Point.GAP));
        }
        return outline;
    }

    private List<Point> served(List<Prospect> group) {
        return group.stream()
                .filter(each -> AboutModel.leavesUnserved(game)
                        && each.signal().count().stream().anyMatch(extent::holds))
                .map(each -> new Point(each.signal().count().orElseThrow(), 100 * each.served()))
                .toList();
    }

    /** The signals of a plain game stand in one row, and the last has no end. */
    private List<Point> steps(Strategy strategy) {
        ThresholdView view = charted.view().thresholds();
        unseen = view.axis().end().isPresent();
        int signals = view.axis().end().orElseGet(() -> view.signals(strategy));
        List<Point> steps = new ArrayList<>();
        for (int signal = 0; signal < signals && view.firstCount(signal) <= extent.to(); signal++) {
            int last = signal + 1 < signals ? view.firstCount(signal + 1) - 1 : Integer.MAX_VALUE;
            step(steps, new Extent(view.firstCount(signal), last), strategy.probability(signal));
        }
        return steps;
    }

    private List<Point> steps(List<Prospect> group) {
        List<Point> steps = new ArrayList<>();
        group.forEach(each -> step(steps, counts(each.signal()), each.join()));
        return steps;
    }

    private void step(List<Point> steps, Extent over, BigFraction join) {
        double from = Math.max(over.from(), extent.from()) - 0.5;
        double to = Math.min(over.to(), extent.to()) + 0.5;
        if (from >= to) {
            return;
        }
        double share = 100 * join.doubleValue();
        Point last = steps.isEmpty() ? Point.GAP : steps.get(steps.size() - 1);
        if (last.equals(new Point(from, share))) {
            steps.set(steps.size() - 1, new Point(to, share));
            return;
        }
        if (last.x() < from) {
            steps.add(Point.GAP);
        }
        steps.addAll(List.of(new Point(from, share), new Point(to, share)));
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

    private List<String> notes() {
        return List.of(
                game.hasSpread() ? "Where only some join, they are those with the highest rewards." : "",
                unseen ? "Those who do not see the count act alike at all counts that they cannot tell apart." : "",
                game.isPlain() || !((ServerView) charted.view()).someSeeCount()
                        ? ""
                        : "Each line covers only the counts that occur.",
                lines.leftOut("choice"));
    }
}
