package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Field;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Objective;
import dev.balk.model.Game;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** An objective over two keys, given how customers respond at each point. */
final class HeatChart {
    private static final int USUAL_SIDE = 25;
    private static final int SERVER_SIDE = 12;
    private static final int MOST_POINTS = 10_000;

    private HeatChart() {}

    static Chart of(ChartedModel charted, ChartOptions options) {
        boolean plain = charted.game().isPlain();
        List<String> keys =
                !options.vary().isEmpty() ? options.vary() : plain ? policyKeys(charted) : serverKeys(charted);
        ChartSweep grid = new ChartSweep(charted, keys, plain ? USUAL_SIDE : SERVER_SIDE, MOST_POINTS);
        Objective objective = options.objective();
        double[][] values = {grid.values(0), grid.values(1)};
        double[][] edges = {grid.edges(0), grid.edges(1)};
        List<Chart.Cell> all = grid.map(row -> {
            Point at = new Point(
                    row.values().get(0).doubleValue(), row.values().get(1).doubleValue());
            int across = Arrays.binarySearch(values[0], at.x());
            int up = Arrays.binarySearch(values[1], at.y());
            double value = Money.of(objective, options.assumption(), ChartSweep.outcomes(row));
            return new Chart.Cell(
                    at,
                    value,
                    new Point(edges[0][across], edges[1][up]),
                    new Point(edges[0][across + 1], edges[1][up + 1]));
        });
        List<Chart.Cell> cells =
                all.stream().filter(cell -> Double.isFinite(cell.value())).toList();
        if (cells.isEmpty()) {
            throw new BadInput((grid.overloaded() == all.size()
                            ? "the queue grows for ever at every point"
                            : "no equilibrium that can last was settled at any point")
                    + " of the grid, so the heat map would be blank. Give other values to --vary.");
        }
        DoubleSummaryStatistics range =
                cells.stream().mapToDouble(Chart.Cell::value).summaryStatistics();
        // Values that differ only by rounding must not fill the whole scale of colours.
        double slack = 1e-9 * Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        // Lets-Plot widens a single value by a half each way, and fails if that leaves the scale.
        double pad = range.getMax() - range.getMin() > slack ? 0 : Math.max(0.5, Math.abs(range.getMax()) / 10);
        Chart.Cell best = cells.stream()
                .filter(cell -> cell.value() >= range.getMax() - 1e-5 * slack)
                .findFirst()
                .orElseThrow();
        // A rounded value can lie on the other side of a cliff.
        List<BigFraction> settings = grid.point(all.indexOf(best));
        String goal = Words.capitalized(Plain.word(objective));
        List<Point> own = grid.own(0)
                .flatMap(x -> grid.own(1).map(y -> List.of(new Point(x, y))))
                .orElse(List.of());
        Scale x = grid.scale(0, true);
        Scale y = grid.scale(1, true);
        List<Series> series = List.of(
                Series.of(
                        "This model",
                        new Style(Style.Mark.RING, Colour.INK, 9),
                        own.stream()
                                .filter(at -> x.holds(at.x()) && y.holds(at.y()))
                                .toList()),
                Series.of(
                        "Best of the grid",
                        new Style(Style.Mark.TRIANGLE, Colour.INK, 9),
                        pad > 0 && cells.size() > 1 ? List.of() : List.of(best.at())));
        List<String> notes = List.of(
                pad > 0 && cells.size() > 1
                        ? "It is " + Words.number(best.value(), 4) + " at every point that is drawn."
                        : "The best is " + Words.number(best.value(), 4) + ", with " + grid.setting(0, settings.get(0))
                                + " and " + grid.setting(1, settings.get(1)) + ".",
                grid.overloaded() == 0
                        ? ""
                        : "At " + Words.count(grid.overloaded(), "point, which is", "points, which are")
                                + " blank, the queue grows for ever.",
                cells.size() + grid.overloaded() == all.size()
                        ? ""
                        : "A blank cell is unsolved or undecided, or no equilibrium that can last was found there.",
                grid.problems());
        String title = charted.game().everyoneJoins()
                ? goal + " if everyone joins"
                : goal + " under the " + Plain.word(options.assumption()) + " equilibrium";
        return Chart.of(title, charted.name(), x, y, series, notes)
                .withHeat(new Chart.Heat(charted.perTime(goal), range.getMin() - pad, range.getMax() + pad, cells))
                .withUndecided(grid.undecided());
    }

    /** The first two numbers that an operator might choose, among those that the model has and that are not 0. */
    private static List<String> serverKeys(ChartedModel charted) {
        String level = "service." + charted.about().levels() + ".";
        Game game = charted.game();
        Stream<String> ofLevel = game.hasPlainCustomers()
                ? Stream.of("above", "startup", "rate", "serviceTime")
                : Stream.of("above", "startup", "servers", "rate", "serviceTime");
        Stream<String> written = Stream.concat(Stream.of("stock", "room"), ofLevel.map(key -> level + key))
                .filter(key -> ChartSweep.movable(charted, key));
        boolean priced = !game.everyoneJoins()
                && game.classes().stream().allMatch(each -> each.price().isEmpty());
        return Stream.concat(
                        written, priced ? Stream.of("price", "arrivalRate") : Stream.of("arrivalRate", "waitingCost"))
                .limit(2)
                .toList();
    }

    /** When the last level comes into force and what it brings; or with one level, its speed and the price. */
    private static List<String> policyKeys(ChartedModel charted) {
        int levels = charted.about().levels();
        String level = "service." + levels + ".";
        // A formula is no number to vary, but its parameters are.
        Stream<String> parameters =
                charted.file().fields().stream().map(Field::path).filter(path -> path.startsWith("parameters."));
        Optional<String> capacity = Stream.concat(
                        Stream.of("rate", "serviceTime", "servers").map(key -> level + key), parameters)
                .filter(key -> charted.file().field(key).flatMap(Field::amount).isPresent())
                .findFirst();
        return levels == 1
                ? List.of("price", capacity.orElse("arrivalRate"))
                : List.of(level + "above", capacity.orElse("price"));
    }
}
