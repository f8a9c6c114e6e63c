package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.game.SignalLines.Line;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.equilibrium.Delays;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The chart of stays in a game that is not plain: a line for each situation in which customers expect other stays. */
final class ServerStays {
    // Each count that customers do not see takes a computation of its own.
    private static final int MOST_UNSEEN = 24;

    private final ChartedModel charted;
    private final Game game;
    private final ServerView view;
    private final Extent extent;
    private final SignalLines lines;
    private boolean unseen;

    ServerStays(ChartedModel charted, ServerView view, Extent extent) {
        this.charted = charted;
        this.view = view;
        this.extent = extent;
        game = charted.game();
        lines = new SignalLines(game, Style.MOST_LINES);
    }

    /** Adds the lines of a strategy, up to the highest count that is worth drawing. */
    void add(ShownStrategy shown, int last, boolean alone) {
        if (!view.someSeeCount()) {
            unseen = true;
            lines.add(new Line(shown.name(), shown.colour(), byCount(shown, Math.min(last, extent.to())), List.of()));
            return;
        }
        List<Prospect> seen = view.prospects(charted.solver(), shown.strategy()).stream()
                .filter(each -> each.signal().count().stream().anyMatch(extent::holds))
                .toList();
        // Of a spread, some balk at nearly every count.
        lines.add(
                view,
                shown,
                alone,
                seen,
                ServerStays::stays,
                group -> group.stream()
                        .filter(each -> !game.hasSpread() && each.join().doubleValue() < 1)
                        .map(ServerStays::point)
                        .toList());
    }

    private static Point point(Prospect prospect) {
        return new Point(prospect.signal().count().orElseThrow(), prospect.stay());
    }

    private static List<Point> stays(List<Prospect> group) {
        List<Point> stays = new ArrayList<>();
        for (Prospect each : group) {
            if (!stays.isEmpty()
                    && stays.get(stays.size() - 1).x() < point(each).x() - 1) {
                stays.add(Point.GAP);
            }
            stays.add(point(each));
        }
        return stays;
    }

    private List<Point> byCount(ShownStrategy shown, int last) {
        Delays delays = charted.solver().delays(game, shown.strategy());
        List<Double> shares = shown.measures().stationary();
        int room = game.versions().stream()
                .mapToInt(version -> version.room().orElse(Integer.MAX_VALUE))
                .max()
                .orElseThrow();
        return StrategyAxis.spread(extent.from(), Math.min(last, room - 1), MOST_UNSEEN)
                .filter(count -> shares.get(count - game.lowestCount()) > 0)
                .mapToObj(count -> new Point(count, count < 0 ? 0 : delays.onJoining(count)))
                .toList();
    }

    List<Series> series() {
        List<Series> series = new ArrayList<>(lines.series());
        for (Series whole : lines.series()) {
            List<Point> lone = whole.parts().stream()
                    .filter(part -> part.size() == 1)
                    .map(part -> part.get(0))
                    .toList();
            series.add(Series.aid(
                    whole.name() + ", at one count",
                    new Style(Style.Mark.DISC, whole.style().colour(), 5),
                    lone));
        }
        series.add(Series.of(
                "Not all join",
                new Style(Style.Mark.HOOP, Colour.INK, 8),
                lines.drawn().stream().flatMap(line -> line.marked().stream()).toList()));
        return series;
    }

    /** Lines of one colour are found sooner by names beside them than by their dashes. */
    List<Label> labels() {
        List<Line> drawn = lines.drawn();
        boolean alike = drawn.stream().map(Line::colour).distinct().count() < drawn.size();
        return drawn.stream()
                .filter(line -> alike)
                .map(line ->
                        Label.along(line.points(), line.name().replaceFirst("^Equilibrium (\\d+)[^:]*:", "Eq. $1:")))
                .toList();
    }

    String notes() {
        String endless = lines.drawn().stream()
                .filter(line -> line.points().stream().anyMatch(stay -> Double.isInfinite(stay.y())))
                .map(line -> '"' + line.name() + '"')
                .collect(Collectors.joining(" and "));
        return String.join(
                " ",
                Stream.of(
                                reading(),
                                game.beliefs().isEmpty()
                                        ? ""
                                        : "A line that names no belief is for customers who infer the truth from what they see.",
                                !AboutModel.leavesUnserved(game)
                                        ? ""
                                        : game.everyoneJoins()
                                                ? "The mean includes those who leave unserved."
                                                : "Some leave unserved, so the stay alone does not decide whether joining pays.",
                                endless.isEmpty()
                                        ? ""
                                        : "For " + endless + ", stays that might never end are not drawn.",
                                lines.leftOut("stay"))
                        .filter(note -> !note.isEmpty())
                        .toList());
    }

    private String reading() {
        if (game.hasPlainCustomers()) {
            return unseen
                    ? "Customers do not see the count, so they go by an average of these stays."
                    : "Each line covers only the counts that occur in its state of the server.";
        }
        return unseen
                ? "Each stay is the mean over all who would join at that count."
                : "Each line is the stay that those who see the count expect, at the counts that occur.";
    }
}
