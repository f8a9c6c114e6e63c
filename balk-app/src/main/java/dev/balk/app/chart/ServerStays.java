package dev.balk.app.chart;

import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.equilibrium.Delays;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The chart of stays where the server has a state: a line for each state that customers can tell apart. */
final class ServerStays {
    // Each count that customers do not see takes a computation of its own.
    private static final int MOST_UNSEEN = 24;

    private final ChartedModel charted;
    private final ServerView view;
    private final Extent extent;
    private final List<Line> lines = new ArrayList<>();
    private boolean unseen;

    /** The stays in one state, and those of them at which customers do not all join. */
    private record Line(String name, List<Point> stays, List<Point> balked) {}

    ServerStays(ChartedModel charted, ServerView view, Extent extent) {
        this.charted = charted;
        this.view = view;
        this.extent = extent;
    }

    /** Adds the lines of a strategy, up to the highest count that is worth drawing. */
    void add(ShownStrategy shown, int last, boolean alone) {
        List<Prospect> prospects = view.prospects(charted.solver(), shown.strategy());
        if (prospects.get(0).signal().count().isEmpty()) {
            unseen = true;
            lines.add(new Line(shown.name(), byCount(shown, Math.min(last, extent.to())), List.of()));
            return;
        }
        Map<String, Line> byState = new LinkedHashMap<>();
        for (Prospect each : prospects) {
            int count = each.signal().count().orElseThrow();
            if (each.met() && extent.from() <= count && count <= extent.to()) {
                Line line = byState.computeIfAbsent(
                        view.state(each.signal()),
                        state -> new Line(
                                state.isEmpty() ? shown.name() : alone ? state : shown.brief() + ": " + state,
                                new ArrayList<>(),
                                new ArrayList<>()));
                if (!line.stays().isEmpty()
                        && line.stays().get(line.stays().size() - 1).x() < count - 1) {
                    line.stays().add(Point.GAP);
                }
                line.stays().add(new Point(count, each.stay()));
                if (each.join().doubleValue() < 1) {
                    line.balked().add(new Point(count, each.stay()));
                }
            }
        }
        lines.addAll(byState.values());
    }

    private List<Point> byCount(ShownStrategy shown, int last) {
        Delays delays = charted.solver().delays(charted.game(), shown.strategy());
        List<Double> shares = shown.measures().stationary();
        int stock = charted.game().stock();
        int top = Math.min(last, charted.game().room().orElse(Integer.MAX_VALUE) - 1);
        return StrategyAxis.spread(extent.from(), top, MOST_UNSEEN)
                .filter(count -> shares.get(count + stock) > 0)
                .mapToObj(count -> new Point(count, count < 0 ? 0 : delays.onJoining(count)))
                .toList();
    }

    Scale counts() {
        return Scale.of(view.text(Phrase.STAYS_AXIS), extent.from(), extent.to(), true);
    }

    List<Series> series() {
        List<Series> series = new ArrayList<>();
        List<Series> dots = new ArrayList<>();
        for (Line line : drawn()) {
            Style style = Style.MANY_LINES.get(series.size());
            Series whole = Series.of(line.name(), style, line.stays());
            List<Point> lone = whole.parts().stream()
                    .filter(part -> part.size() == 1)
                    .map(part -> part.get(0))
                    .toList();
            series.add(whole);
            dots.add(Series.aid(line.name() + ", at one count", new Style(Style.Mark.DISC, style.colour(), 5), lone));
        }
        if (!evicts()) {
            series.add(new Series(
                    "Patience, "
                            + charted.about().time(charted.game().acceptedStay().doubleValue()),
                    Style.QUIET_PATIENCE,
                    new MarginalStays(charted, extent).patienceLine(counts()).points(),
                    true));
        }
        series.addAll(dots);
        series.add(Series.of(
                "Not all join",
                new Style(Style.Mark.HOOP, Style.INK, 8),
                drawn().stream().flatMap(line -> line.balked().stream()).toList()));
        return series;
    }

    private List<Line> drawn() {
        return lines.subList(0, Math.min(lines.size(), Style.MANY_LINES.size()));
    }

    private boolean evicts() {
        return charted.game().switches().stream().anyMatch(Switch::evicts);
    }

    String notes() {
        int hidden = lines.size() - drawn().size();
        boolean endless =
                lines.stream().flatMap(line -> line.stays().stream()).anyMatch(stay -> Double.isInfinite(stay.y()));
        return String.join(
                " ",
                Stream.of(
                                unseen
                                        ? "Customers do not see the count. Each stay is the mean over the states of the server at that count."
                                        : "A line runs over the counts that arrivals do find in that state.",
                                evicts()
                                        ? "Some leave unserved, so the stay alone does not decide whether joining pays."
                                        : "",
                                endless ? "A stay that might never end is not drawn." : "",
                                hidden == 0
                                        ? ""
                                        : Words.count(hidden, "more line is", "more lines are")
                                                + " left out. 'balk check' lists every stay.")
                        .filter(note -> !note.isEmpty())
                        .toList());
    }
}
