package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.format.Words;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A line for each patience, if there are few and the stay alone decides, and none that depends on the belief. */
final class PatienceLines {
    private static final int MOST = 6;
    // A solid line would look like that of a switch point.
    private static final List<Style.Mark> DASHES = Style.DASHES.subList(1, Style.DASHES.size());

    private final ChartedModel charted;
    private final Map<Double, List<Customers>> having = new LinkedHashMap<>();

    PatienceLines(ChartedModel charted) {
        this.charted = charted;
        Game game = charted.game();
        for (int i = 0; i < game.customers().size(); i++) {
            int place = i;
            List<Customers> believed = game.versions().stream()
                    .map(version -> version.customers().get(place))
                    .toList();
            if (!believed.get(0).reward().isNone()
                    && believed.stream().map(PatienceLines::accepted).distinct().count() == 1) {
                having.computeIfAbsent(accepted(believed.get(0)), time -> new ArrayList<>())
                        .add(believed.get(0));
            }
        }
        if (AboutModel.leavesUnserved(game) || having.size() > MOST) {
            having.clear();
        }
    }

    /** Their heights and 0, which the axis must hold. */
    double[] heights() {
        return DoubleStream.concat(DoubleStream.of(0), having.keySet().stream().mapToDouble(time -> time))
                .toArray();
    }

    List<Series> series(Scale x, Scale y) {
        List<Series> series = new ArrayList<>();
        having.forEach((time, who) -> series.add(Series.of(
                        name(charted.game(), who) + ", " + charted.time(time, y),
                        new Style(DASHES.get(series.size() % DASHES.size()), Colour.WANTED, 1.1),
                        List.of(new Point(x.from(), time), new Point(x.to(), time)))
                .listed(having.size() <= DASHES.size())));
        return series;
    }

    /** One line alone needs only the legend. */
    List<Label> labels(Scale x) {
        return having.entrySet().stream()
                .filter(each -> having.size() > 1)
                .map(each -> Label.overLine(
                        each.getKey(),
                        x,
                        name(charted.game(), each.getValue()),
                        Words.oneLine(each.getValue().get(0).name().orElseThrow())))
                .toList();
    }

    private static String name(Game game, List<Customers> who) {
        String noun = who.stream().anyMatch(each -> each.reward().isSpread()) ? "Mean patience" : "Patience";
        return who.size() == game.customers().size()
                ? noun
                : noun + " of " + Words.oneLine(who.get(0).name().orElseThrow())
                        + (who.size() > 1 ? " and " + (who.size() - 1) + " more" : "");
    }

    private static double accepted(Customers customers) {
        return customers
                .reward()
                .mean()
                .subtract(customers.price())
                .divide(customers.waitingCost())
                .doubleValue();
    }
}
