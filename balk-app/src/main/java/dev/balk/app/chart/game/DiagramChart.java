package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.EquilibriumFields;
import dev.balk.app.output.equilibrium.Listing;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyAxis;
import dev.balk.decision.SweepRow;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.measures.Measures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Every threshold equilibrium against one key, or where some game has no thresholds, the throughput of every equilibrium. They
 * are dots, because a line between two could claim some that do not exist.
 */
final class DiagramChart {
    private static final int USUAL_POINTS = 200;
    private static final int MOST_POINTS = 2_000;

    private DiagramChart() {}

    private record Column(double value, EquilibriumDots marks, boolean whole, boolean others, boolean endless) {}

    static Chart of(ChartedModel charted, ChartOptions options) {
        int usual = options.vary().isEmpty() || !charted.game().isPlain()
                ? ChartSweep.affordable(charted, USUAL_POINTS)
                : USUAL_POINTS;
        ChartSweep grid = new ChartSweep(
                charted, options.vary().isEmpty() ? List.of(worth(charted)) : options.vary(), usual, MOST_POINTS);
        boolean plain = charted.game().isPlain() && grid.allPlain();
        // If everyone joins, the throughput says next to nothing.
        Measure height = charted.game().everyoneJoins() ? Measure.MEAN_TIME : Measure.THROUGHPUT;
        List<Column> columns = grid.map(row -> column(row, plain, height, charted.about()));
        EquilibriumDots marks = new EquilibriumDots();
        columns.forEach(column -> marks.addAll(column.marks()));
        double[] values = grid.values(0);
        double[] edges = grid.edges(0);
        Scale x = grid.scale(0, false);
        double highest = marks.heights().max().orElse(1);
        Scale y = plain
                ? thresholds(charted, marks)
                : height == Measure.THROUGHPUT
                        ? Scale.of(charted.perTime("Customers served"), 0, highest, false)
                        : charted.times(Scale.of("Mean stay", 0, highest, false));
        List<Point> stripes = new ArrayList<>();
        List<Point> others = new ArrayList<>();
        List<Point> endless = new ArrayList<>();
        for (Column column : columns) {
            int place = Arrays.binarySearch(values, column.value());
            List<Point> stripe = EquilibriumDots.stripe(edges[place], edges[place + 1], y);
            stripes.addAll(column.whole() ? List.of() : stripe);
            endless.addAll(column.endless() ? stripe : List.of());
            others.addAll(column.whole() && column.others() ? stripe : List.of());
        }
        List<Point> own = grid.own(0)
                .filter(x::holds)
                .map(value -> List.of(new Point(value, y.from()), new Point(value, y.to())))
                .orElse(List.of());
        List<Series> series = new ArrayList<>(List.of(
                Series.of("Unsolved or undecided", Style.UNKNOWN, stripes),
                Series.of("Other shapes found", Style.BAND, others),
                Series.of("The queue grows for ever", Style.OVERLOAD, endless),
                Series.of("This model", Style.GUIDE, own)));
        series.addAll(marks.series(x, y));
        List<String> notes = List.of(
                "Solved at " + Words.count(values.length, "value", "values")
                        + (charted.game().everyoneJoins()
                                ? ". Everyone joins, so each has one outcome."
                                : ". Customers drift toward a stable equilibrium, and away from an unstable one."),
                x.whole() || !plain ? "" : charted.view().thresholds().axis().note(),
                columns.stream().anyMatch(Column::others)
                        ? "Equilibria that are not thresholds have no place on this axis. 'balk sweep' lists them."
                        : "",
                grid.problems());
        return new Chart(
                (height == Measure.THROUGHPUT ? "Equilibria" : "The stay") + " against " + grid.path(0),
                charted.name(),
                x,
                y,
                series,
                null,
                notes,
                grid.undecided());
    }

    private static Scale thresholds(ChartedModel charted, EquilibriumDots marks) {
        StrategyAxis axis = charted.view().thresholds().axis();
        return axis.end().isPresent()
                ? charted.thresholds(0, axis.end().getAsInt())
                : charted.thresholds(
                        marks.heights().min().orElse(0), marks.heights().max().orElse(1));
    }

    private static String worth(ChartedModel charted) {
        String key = Stream.of("patience", "acceptedWait")
                .filter(name -> charted.file().field(name).isPresent())
                .findFirst()
                .orElse("reward");
        if (!charted.game().hasPlainCustomers()) {
            boolean shared = charted.game().classes().stream()
                    .allMatch(each -> each.reward().isEmpty());
            return Stream.of(key, "reward.mean", "patience.mean", "acceptedWait.mean")
                    .filter(name -> shared && ChartSweep.movable(charted, name))
                    .findFirst()
                    .orElse("arrivalRate");
        }
        if (charted.game().reward().signum() == 0) {
            throw new BadInput("the diagram varies the " + key + " around its value, which is 0. Give --vary, as in "
                    + key + "=0:10:0.1.");
        }
        return key;
    }

    private static Column column(SweepRow row, boolean byThreshold, Measure height, AboutModel about) {
        double value = row.values().get(0).doubleValue();
        return row.solution()
                .map(solution -> new Column(
                        value,
                        byThreshold
                                ? byThreshold(solution.equilibria(), value)
                                : byMeasure(solution, value, height, about),
                        !solution.inDoubt(),
                        byThreshold && !solution.otherEquilibria().isEmpty(),
                        solution.growsForEver()))
                .orElseGet(() -> new Column(value, new EquilibriumDots(), false, false, false));
    }

    private static EquilibriumDots byMeasure(Solution solution, double value, Measure height, AboutModel about) {
        EquilibriumDots marks = new EquilibriumDots();
        Iterator<Measures> measures = EquilibriumFields.measures(solution).iterator();
        Listing.of(solution).forEach(found -> marks.add(found, value, height.of(measures.next(), about)));
        return marks;
    }

    /** A long column is thinned as it is solved, to bound memory. Its cells are no coarser than the picture's. */
    private static EquilibriumDots byThreshold(List<Equilibrium> all, double value) {
        double cell = all.size() > Thinning.DOT_CELLS
                ? (all.get(all.size() - 1).threshold() - all.get(0).threshold()) / Thinning.DOT_CELLS
                : 0;
        Map<Stability, Double> covered = new EnumMap<>(Stability.class);
        EquilibriumDots marks = new EquilibriumDots();
        for (Equilibrium found : all) {
            if (found.threshold() >= covered.getOrDefault(found.stability(), 0.0)) {
                covered.put(found.stability(), found.threshold() + cell);
                marks.add(found, value, found.threshold());
            }
        }
        return marks;
    }
}
