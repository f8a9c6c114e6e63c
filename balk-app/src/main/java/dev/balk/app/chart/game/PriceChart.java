package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.decision.PriceScope;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Assumption;
import dev.balk.decision.Axis;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.decision.Pricing;
import dev.balk.decision.ProfitMaximum;
import dev.balk.decision.Sweep;
import dev.balk.decision.SweepRow;
import dev.balk.equilibrium.Solution;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Profit and welfare against the price, under the worst and the best equilibrium for each. */
final class PriceChart {
    private static final int USUAL_POINTS = 400;

    private PriceChart() {}

    /** What a line shows. Where the worst and the best agree, the broken line lies on the pale one. */
    private record Line(Objective objective, Assumption assumption, Style style) {
        String name() {
            return Words.capitalized(Plain.word(objective)) + ", " + Plain.word(assumption) + " case";
        }

        Point at(SweepRow row, List<Outcome> outcomes) {
            return new Point(
                    row.values().get(0).doubleValue(),
                    assumption
                            .pick(outcomes, objective)
                            .map(picked -> objective.of(picked.measures()))
                            .orElse(Double.NaN));
        }
    }

    private static final List<Line> LINES = List.of(
            new Line(Objective.WELFARE, Assumption.BEST, new Style(Style.Mark.SOLID, "#8ecbee", 2.2)),
            new Line(Objective.WELFARE, Assumption.WORST, new Style(Style.Mark.DASHED, Style.BLUE, 1.6)),
            new Line(Objective.PROFIT, Assumption.BEST, new Style(Style.Mark.SOLID, Style.VERMILION, 2.2)),
            new Line(Objective.PROFIT, Assumption.WORST, new Style(Style.Mark.DOTTED, Style.INK, 1.8)));

    static Chart of(ChartedModel charted, ChartOptions options) {
        Game game = charted.game();
        BigFraction top = Objects.requireNonNullElse(options.to(), Prices.top(game));
        if (options.from() == null ? top.signum() <= 0 : options.from().compareTo(top) >= 0) {
            throw new BadInput("the price chart runs from 0 up to the reward, at which nobody joins, and that leaves no"
                    + " prices here. Give both --from and --to.");
        }
        Pricing pricing = Pricing.of(game, charted.solver());
        List<ProfitMaximum> peaks =
                List.of(pricing.profitMaximum(Assumption.BEST), pricing.profitMaximum(Assumption.WORST));
        // Either optimum may need a subsidy.
        List<BigFraction> notable = new ArrayList<>(List.of(BigFraction.ZERO));
        pricing.socialOptimum().suggestedPrice().ifPresent(notable::add);
        for (ProfitMaximum peak : peaks) {
            Stream.concat(peak.safe().stream(), peak.beyond().stream())
                    .forEach(side -> notable.add(side.game().price()));
        }
        BigFraction from = Objects.requireNonNullElse(options.from(), Collections.min(notable));
        // Under heavy load, the best price lies far out in the tail of a spread.
        BigFraction past = Rationals.of(Collections.max(notable).multiply(BigFraction.of(5, 4)));
        boolean endless = options.to() == null && Prices.endless(game);
        BigFraction to = endless && past.doubleValue() > top.doubleValue() ? past : top;
        int steps = ChartSweep.affordable(charted, USUAL_POINTS);
        TreeSet<BigFraction> prices = new TreeSet<>(notable);
        IntStream.rangeClosed(0, steps)
                .forEach(i -> prices.add(from.add(to.subtract(from).multiply(BigFraction.of(i, steps)))));
        Axis axis = Axis.of("price", List.copyOf(prices.subSet(from, true, to, true)));

        List<List<Point>> rows = new ArrayList<>();
        AtomicBoolean open = new AtomicBoolean();
        Function<SweepRow, List<Point>> points = row -> {
            row.solution().filter(Solution::inDoubt).ifPresent(solution -> open.set(true));
            List<Outcome> outcomes = ChartSweep.outcomes(row);
            return LINES.stream().map(line -> line.at(row, outcomes)).toList();
        };
        Sweep.of(List.of(axis), values -> pricing.gameAt(values.get(0))).run(charted.solver(), points, rows::add);
        List<Series> series = new ArrayList<>();
        for (Line line : LINES) {
            int place = series.size();
            series.add(Series.of(
                    line.name(),
                    line.style(),
                    rows.stream().map(row -> row.get(place)).toList()));
        }
        Scale x = Scale.of("Price", from.doubleValue(), to.doubleValue(), false);
        series.add(peak("Top profit, best case", new Style(Style.Mark.RING, Style.VERMILION, 10), peaks.get(0), x));
        series.add(peak("Top profit, worst case", new Style(Style.Mark.TRIANGLE, Style.INK, 8), peaks.get(1), x));
        List<String> notes = List.of(
                "The cases are the best and the worst equilibrium that can last. The lines join " + axis.size()
                        + " prices.",
                PriceScope.of(game),
                rows.stream().allMatch(row -> row.get(0).exists())
                        ? ""
                        : "In a gap, no equilibrium that can last was found, or the game is undecided or past a limit.");
        Scale y = Scale.spanning(charted.perTime("Money"), series, false, 0);
        return new Chart(
                "Profit and welfare against the price",
                charted.name(),
                x,
                y,
                series,
                null,
                notes,
                open.get() || pricing.inDoubt());
    }

    private static Series peak(String name, Style style, ProfitMaximum peak, Scale x) {
        return Series.of(
                name, style, x.holds(peak.price()) ? List.of(new Point(peak.price(), peak.profit())) : List.of());
    }
}
