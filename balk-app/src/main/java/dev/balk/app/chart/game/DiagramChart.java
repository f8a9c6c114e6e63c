package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Thinning;
import dev.balk.app.chart.game.EquilibriumDots.Dot;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.EquilibriumFields;
import dev.balk.app.output.equilibrium.Listing;
import dev.balk.app.output.format.Words;
import dev.balk.decision.SweepRow;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every equilibrium against one key: its threshold, or where some have none, the throughput. They are dots, because a line
 * between two could claim some that do not exist.
 */
final class DiagramChart {
    private static final int USUAL_POINTS = 200;
    private static final int PLAIN_POINTS = 160;
    private static final int MOST_POINTS = 2_000;
    // An axis of throughput spans at least this share of the highest, so that a trifle does not look like a cliff.
    private static final double LEAST_SPAN = 0.1;

    /** An equilibrium's threshold, or its measure. The other is NaN. */
    private record Found(Standing standing, double threshold, double measure) {}

    private record Column(
            double value, @Nullable Game game, List<Found> found, boolean whole, boolean others, boolean endless) {}

    private final ChartedModel charted;
    private final ChartSweep grid;
    private final Measure measure;
    private final List<Column> columns;
    private final boolean byThreshold;

    private DiagramChart(ChartedModel charted, ChartSweep grid) {
        this.charted = charted;
        this.grid = grid;
        // If everyone joins, the throughput says next to nothing.
        measure = charted.game().everyoneJoins() ? Measure.MEAN_TIME : Measure.THROUGHPUT;
        boolean plain = charted.game().isPlain() && grid.allPlain();
        columns = grid.map(row -> column(row, plain));
        byThreshold = plain && columns.stream().noneMatch(Column::others);
    }

    static Chart of(ChartedModel charted, ChartOptions options) {
        // A plain game has many equilibria at each value, whose marks need room.
        int usual = !charted.game().isPlain()
                ? ChartSweep.affordable(charted, USUAL_POINTS)
                : options.vary().isEmpty() ? ChartSweep.affordable(charted, PLAIN_POINTS) : PLAIN_POINTS;
        ChartSweep grid = new ChartSweep(
                charted, options.vary().isEmpty() ? List.of(worth(charted)) : options.vary(), usual, MOST_POINTS);
        return new DiagramChart(charted, grid).chart(options.selection());
    }

    private Chart chart(Selection selection) {
        Scale x = grid.scale(0, false);
        Optional<Double> own = grid.own(0).filter(x::holds);
        List<Dot> dots = new ArrayList<>();
        columns.forEach(column -> column.found()
                .forEach(found ->
                        dots.add(new Dot(found.standing(), new Point(column.value(), height(column, found)), false))));
        List<Dot> selected = own.map(value -> selected(selection, value)).orElse(List.of());
        dots.removeIf(dot -> selected.stream().anyMatch(each -> each.at().equals(dot.at())));
        dots.addAll(selected);
        Scale y = heights(dots.stream()
                .mapToDouble(dot -> dot.at().y())
                .filter(Double::isFinite)
                .summaryStatistics());
        SwitchPoints switches = new SwitchPoints(fixedSwitchPoints(), y, 0);
        EquilibriumDots marks = new EquilibriumDots(dots, x, y);
        List<Series> series = new ArrayList<>(List.of(
                Series.of("Unsolved or undecided", Style.UNKNOWN, stripes(column -> !column.whole(), y)),
                Series.of(
                        "Some are not thresholds",
                        Style.area(Colour.OTHER_SHAPES_AREA),
                        stripes(column -> column.whole() && column.others(), y)),
                Series.of("The queue grows for ever", Style.area(Colour.DEMAND_AREA), stripes(Column::endless, y)),
                switches.horizontal(x),
                Series.of(
                        "This model",
                        new Style(Style.Mark.DOTTED, Colour.INK, 1.1),
                        own.map(value -> List.of(new Point(value, y.from()), new Point(value, y.to())))
                                .orElse(List.of()))));
        series.addAll(marks.series());
        List<Label> labels = new ArrayList<>(marks.labels(false));
        labels.addAll(switches.overHorizontal(x));
        List<String> notes = List.of(
                "Solved at " + Words.count(grid.values(0).length, "value", "values")
                        + (charted.game().everyoneJoins()
                                ? ". Everyone joins, so each has one outcome."
                                : ". Customers drift toward a stable equilibrium, and away from an unstable one."),
                x.whole() || !byThreshold
                        ? ""
                        : charted.view().thresholds().axis().note(),
                selection.isGiven() && selected.isEmpty() ? "The selected equilibrium has no place on these axes." : "",
                grid.problems());
        String title = (measure == Measure.THROUGHPUT ? "Equilibria" : "The stay") + " against the " + grid.words(0);
        return Chart.of(title, charted.name(), x, y, series, notes)
                .withLabels(labels)
                .withUndecided(grid.undecided());
    }

    /** The measure of a threshold is worked out only if another column turns out to need that axis. */
    private double height(Column column, Found found) {
        if (byThreshold) {
            return found.threshold();
        }
        if (Double.isNaN(found.threshold())) {
            return found.measure();
        }
        Measures measures = Measures.of(Objects.requireNonNull(column.game()), Strategy.threshold(found.threshold()));
        return measure.of(measures, charted.about());
    }

    /** The model's own value need not be one of the grid's, so its equilibria are marks of their own. */
    private List<Dot> selected(Selection selection, double value) {
        List<Dot> dots = new ArrayList<>();
        for (int position : selection.isGiven() ? selection.picked(charted.report()) : List.<Integer>of()) {
            Equilibrium found = charted.report().listed().get(position);
            if (!byThreshold || found.isThreshold()) {
                double height = byThreshold
                        ? found.threshold()
                        : measure.of(charted.report().measures().get(position), charted.about());
                dots.add(new Dot(Standing.of(charted.solution(), found), new Point(value, height), true));
            }
        }
        return dots;
    }

    private Scale heights(DoubleSummaryStatistics heights) {
        double low = heights.getCount() == 0 ? 0 : heights.getMin();
        double high = heights.getCount() == 0 ? 1 : heights.getMax();
        if (byThreshold) {
            OptionalInt end = charted.view().thresholds().axis().end();
            return end.isPresent() ? charted.thresholds(0, end.getAsInt()) : charted.thresholds(low, high);
        }
        return measure == Measure.THROUGHPUT
                ? Scale.of(charted.perTime("Customers served"), Math.min(low, (1 - LEAST_SPAN) * high), high, false)
                : charted.times(Scale.of("Mean stay", 0, high, false));
    }

    /** Those that the varied key does not move, on an axis of counts. */
    private List<SwitchPoints.Change> fixedSwitchPoints() {
        if (!byThreshold) {
            return List.of();
        }
        List<SwitchPoints.Change> fixed = new ArrayList<>(charted.switchPointsOnThresholds());
        columns.stream()
                .map(Column::game)
                .filter(Objects::nonNull)
                .forEach(game -> fixed.retainAll(new HashSet<>(SwitchPoints.of(game))));
        return fixed;
    }

    /** Neighbours make one stripe, with no seam between them. */
    private List<Point> stripes(Predicate<Column> shaded, Scale y) {
        double[] values = grid.values(0);
        double[] edges = grid.edges(0);
        BitSet places = new BitSet();
        columns.stream().filter(shaded).forEach(column -> places.set(Arrays.binarySearch(values, column.value())));
        List<Point> stripes = new ArrayList<>();
        for (int from = places.nextSetBit(0); from >= 0; from = places.nextSetBit(places.nextClearBit(from))) {
            stripes.addAll(EquilibriumDots.stripe(edges[from], edges[places.nextClearBit(from)], y));
        }
        return stripes;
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

    private Column column(SweepRow row, boolean plain) {
        double value = row.values().get(0).doubleValue();
        return row.solution()
                .map(solution -> {
                    boolean others = plain && !solution.otherEquilibria().isEmpty();
                    return new Column(
                            value,
                            solution.game(),
                            plain && !others ? thresholds(solution) : measured(solution),
                            !solution.inDoubt(),
                            others,
                            solution.growsForEver());
                })
                .orElseGet(() -> new Column(value, null, List.of(), false, false, false));
    }

    private List<Found> measured(Solution solution) {
        Iterator<Measures> measures = EquilibriumFields.measures(solution).iterator();
        List<Found> all = new ArrayList<>();
        for (Equilibrium found : Listing.of(solution)) {
            all.add(new Found(Standing.of(solution, found), Double.NaN, measure.of(measures.next(), charted.about())));
        }
        return all;
    }

    /** A long column is thinned as it is solved, to bound memory. Its cells are no coarser than the picture's. */
    private static List<Found> thresholds(Solution solution) {
        List<Equilibrium> all = solution.equilibria();
        double cell = all.size() > Thinning.DOT_CELLS
                ? (all.get(all.size() - 1).threshold() - all.get(0).threshold()) / Thinning.DOT_CELLS
                : 0;
        Map<Standing, Double> covered = new EnumMap<>(Standing.class);
        List<Found> kept = new ArrayList<>();
        for (Equilibrium found : all) {
            Standing standing = Standing.of(solution, found);
            if (found.threshold() >= covered.getOrDefault(standing, 0.0)) {
                covered.put(standing, found.threshold() + cell);
                kept.add(new Found(standing, found.threshold(), Double.NaN));
            }
        }
        return kept;
    }
}
