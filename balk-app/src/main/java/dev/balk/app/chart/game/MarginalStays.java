package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Lane;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.game.EquilibriumDots.Dot;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The stays of the customers at the margin, who decide whether a threshold is an equilibrium. */
final class MarginalStays {
    // A curve gives the last joiner's stay. So near a whole threshold, that is the first balker's.
    private static final BigFraction JUST_OVER = BigFraction.of(1, 1_000_000_000_000L);

    private final ChartedModel charted;
    private final Extent extent;

    MarginalStays(ChartedModel charted, Extent extent) {
        this.charted = charted;
        this.extent = extent;
    }

    /** The last joiner's stay, at this many points in each step. At one point a step it is f(N). */
    List<Point> lastJoiner(int inEachStep) {
        return curve(BigFraction.of(extent.from()), BigFraction.of(1, inEachStep));
    }

    /** g(N), the stay that the first to balk would have, at every so many whole thresholds short of the last. */
    List<Point> firstBalker(int stride) {
        return curve(JUST_OVER.add(extent.from()), BigFraction.of(stride)).stream()
                .map(point -> new Point(Math.floor(point.x()), point.y()))
                .toList();
    }

    private List<Point> curve(BigFraction from, BigFraction step) {
        return charted.solver().curve(charted.game(), from, extent.to(), step).stream()
                .map(point -> new Point(point.threshold().doubleValue(), point.delay()))
                .toList();
    }

    double patience() {
        return charted.game().acceptedStay().doubleValue();
    }

    private Series patienceLine(Scale x, Scale y) {
        return Series.of(
                "Patience, " + charted.time(patience(), y),
                Style.WANTED,
                List.of(new Point(x.from(), patience()), new Point(x.to(), patience())));
    }

    private Series undecided(Scale y) {
        return Series.of(
                "Undecided",
                Style.UNKNOWN,
                charted.solution().undecided().stream()
                        .flatMap(range -> EquilibriumDots.stripe(range.from() - 0.25, range.to() + 0.25, y).stream())
                        .toList());
    }

    /**
     * The chart of these series, with the patience, the switch points and the marks.
     *
     * @param height that of a threshold equilibrium's mark, or NaN if it has none
     */
    Chart chart(
            String title,
            Scale y,
            List<Series> own,
            ToDoubleFunction<Equilibrium> height,
            Selection selection,
            List<String> ownNotes) {
        Solution solution = charted.solution();
        Scale x = charted.thresholds(extent.from(), extent.to());
        List<Integer> picked = selection.picked(charted.report());
        List<Dot> dots = new ArrayList<>();
        for (int i = 0; i < solution.equilibria().size(); i++) {
            Equilibrium found = solution.equilibria().get(i);
            Point at = new Point(found.threshold(), height.applyAsDouble(found));
            if (at.exists()) {
                dots.add(new Dot(Standing.of(solution, found), at, picked.contains(i)));
            }
        }
        MarkStrip strip = new MarkStrip(dots, x, y);
        Lane lane = strip.above();
        SwitchPoints switches = new SwitchPoints(charted.switchPointsOnThresholds(), x, 0);
        List<Series> series = new ArrayList<>(List.of(undecided(y), strip.stems()));
        Stream.of(own, List.of(switches.vertical(y), patienceLine(x, y)))
                .flatMap(List::stream)
                .sorted(Comparator.comparing(each -> each.style().mark() != Style.Mark.AREA))
                .forEach(each -> series.add(each.in(lane)));
        series.addAll(strip.series());
        List<Label> labels = new ArrayList<>(strip.marks().labels(true));
        switches.besideVertical(y).forEach(label -> labels.add(label.in(lane)));
        boolean unmarked = strip.marks().dots().stream().filter(Dot::selected).count() < picked.size();
        List<String> notes = new ArrayList<>(ownNotes);
        notes.addAll(
                List.of(strip.note(), switches.note(), unmarked ? "A selected equilibrium is not in this chart." : ""));
        notes.addAll(notes());
        return charted.chart(title, x, y.in(List.of(lane)), series, notes)
                .withLabels(labels)
                .withHeight(strip.height());
    }

    /** What both charts of the margin must say of themselves. */
    private List<String> notes() {
        Solution solution = charted.solution();
        long outside = solution.equilibria().stream()
                .filter(found -> found.threshold() < extent.from() || found.threshold() > extent.to())
                .count();
        return List.of(
                charted.view().lastJoinerDecides()
                        ? ""
                        : "In this model, customers at other counts must be content too, so only the marked thresholds are equilibria.",
                solution.equilibria().isEmpty() ? "No threshold equilibrium was found." : "",
                solution.otherEquilibria().isEmpty()
                        ? ""
                        : Words.count(
                                        solution.otherEquilibria().size(),
                                        "equilibrium that is not a threshold has",
                                        "equilibria that are not thresholds have")
                                + " no place on this axis.",
                outside == 0
                        ? ""
                        : Words.count(outside, "equilibrium lies", "equilibria lie") + " outside the picture.");
    }
}
