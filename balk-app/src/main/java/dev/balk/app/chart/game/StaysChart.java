package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import java.util.ArrayList;
import java.util.List;

/** The stay of one who joins at each count. */
final class StaysChart {
    private StaysChart() {}

    static Chart of(ChartedModel charted, ChartOptions options) {
        CountAxis counts = CountAxis.ofStays(charted, options);
        Scale x = counts.points(charted.view().text(Phrase.STAYS_AXIS));
        PatienceLines patience = new PatienceLines(charted);
        List<Series> series = new ArrayList<>();
        List<Label> labels = new ArrayList<>(patience.labels(x));
        String note;
        if (charted.view() instanceof ServerView view) {
            ServerStays stays = new ServerStays(charted, view, counts.extent());
            counts.chosen()
                    .forEach(shown -> stays.add(
                            shown, counts.lastListed(shown), counts.chosen().size() == 1));
            series.addAll(stays.series());
            labels.addAll(stays.labels());
            note = stays.notes();
        } else {
            series.addAll(counts.lines(shown -> under(charted, counts, shown)));
            List<Point> ends = new ArrayList<>();
            series.forEach(line -> line.parts().forEach(part -> ends.add(part.get(part.size() - 1))));
            series.add(Series.aid("Last count", new Style(Style.Mark.DISC, Colour.INK, 5), ends));
            note = charted.view().text(Phrase.STAYS_LEGEND);
        }
        Scale y = charted.times(Scale.spanning("Expected stay", series, false, patience.heights()));
        series.addAll(patience.series(x, y));
        return counts.chart("How long a joiner stays", x, y, series, labels, List.of(note));
    }

    private static List<Point> under(ChartedModel charted, CountAxis counts, ShownStrategy shown) {
        Extent extent = counts.extent();
        int last = shown.measures().tail().isPresent() ? extent.to() : Math.min(extent.to(), counts.lastCount(shown));
        List<Point> stays = new ArrayList<>();
        charted.view()
                .thresholds()
                .stays(charted.solver(), shown.strategy(), extent.from(), last)
                .forEach((count, stay) -> stays.add(new Point(count, stay)));
        return Thinning.line(stays);
    }
}
