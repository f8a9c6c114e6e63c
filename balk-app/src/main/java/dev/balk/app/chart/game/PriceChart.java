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
import dev.balk.app.input.BadInput;
import dev.balk.app.output.decision.PriceScope;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.app.questions.Levers;
import dev.balk.decision.Assumption;
import dev.balk.decision.Axis;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.decision.Pricing;
import dev.balk.decision.ProfitMaximum;
import dev.balk.decision.Sweep;
import dev.balk.decision.SweepRow;
import dev.balk.equilibrium.Solution;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Profit and welfare against the price, under the worst and the best equilibrium for each. No line lies on another: each
 * objective has a lane, and the best case is drawn only where it is better.
 */
final class PriceChart {
    private static final int USUAL_POINTS = 400;
    private static final List<Objective> LANES = List.of(Objective.WELFARE, Objective.PROFIT);
    private static final double TALLER = 1.1;
    // Cases that are nearer than this share of the axis are one line to the eye.
    private static final double SAME = 0.002;

    /** An objective at one price. */
    private record Cases(double price, double worst, double best) {
        static Cases of(Objective objective, SweepRow row, List<Outcome> outcomes) {
            return new Cases(
                    row.values().get(0).doubleValue(),
                    Money.of(objective, Assumption.WORST, outcomes),
                    Money.of(objective, Assumption.BEST, outcomes));
        }
    }

    private PriceChart() {}

    static Chart of(ChartedModel charted, ChartOptions options) {
        Game game = charted.game();
        BigFraction top = Objects.requireNonNullElse(options.to(), Levers.highestReward(game));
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
        boolean endless = options.to() == null && someJoinAtAnyPrice(game);
        BigFraction to = endless && past.doubleValue() > top.doubleValue() ? past : top;
        int steps = ChartSweep.affordable(charted, USUAL_POINTS);
        TreeSet<BigFraction> prices = new TreeSet<>(notable);
        IntStream.rangeClosed(0, steps)
                .forEach(i -> prices.add(from.add(to.subtract(from).multiply(BigFraction.of(i, steps)))));
        Axis axis = Axis.of("price", List.copyOf(prices.subSet(from, true, to, true)));

        List<List<Cases>> rows = new ArrayList<>();
        AtomicBoolean open = new AtomicBoolean();
        Function<SweepRow, List<Cases>> cases = row -> {
            row.solution().filter(Solution::inDoubt).ifPresent(solution -> open.set(true));
            List<Outcome> outcomes = ChartSweep.outcomes(row);
            return LANES.stream()
                    .map(objective -> Cases.of(objective, row, outcomes))
                    .toList();
        };
        Sweep.of(List.of(axis), values -> pricing.gameAt(values.get(0))).run(charted.solver(), cases, rows::add);
        return chart(charted, Scale.of("Price", from.doubleValue(), to.doubleValue(), false), rows, peaks)
                .withUndecided(open.get() || pricing.inDoubt());
    }

    private static boolean someJoinAtAnyPrice(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .map(Customers::reward)
                .anyMatch(reward -> !reward.isNone() && !reward.cv().isZero());
    }

    /** Takes the top profit in the best case, and then in the worst. */
    private static Chart chart(ChartedModel charted, Scale x, List<List<Cases>> rows, List<ProfitMaximum> peaks) {
        List<Point> tops = peaks.stream()
                .map(peak -> x.holds(peak.price()) ? new Point(peak.price(), peak.profit()) : Point.GAP)
                .toList();
        DoubleSummaryStatistics values = Stream.concat(
                        rows.stream().flatMap(List::stream).flatMap(at -> Stream.of(at.worst(), at.best(), 0.0)),
                        tops.stream().map(Point::y))
                .filter(Double::isFinite)
                .collect(Collectors.summarizingDouble(value -> value));
        Scale y = Scale.of(charted.perTime("Money"), values.getMin(), values.getMax(), false);
        Lanes lanes = new Lanes(y, LANES.size());
        List<Series> series = new ArrayList<>(List.of(lanes.borders(x)));
        List<Series> data = new ArrayList<>();
        List<Label> labels = new ArrayList<>();
        boolean differ = false;
        for (int i = 0; i < LANES.size(); i++) {
            int place = i;
            List<Cases> line = rows.stream().map(row -> row.get(place)).toList();
            String name = Words.capitalized(Plain.word(LANES.get(i)));
            List<Point> worst =
                    line.stream().map(at -> new Point(at.price(), at.worst())).toList();
            Colour colour = LANES.get(i) == Objective.PROFIT ? Colour.PROFIT : Colour.INK;
            Series best = Series.of(
                    name + ", best case",
                    new Style(Style.Mark.DOTTED, colour, 1.6),
                    whereBetter(line, SAME * (y.to() - y.from())));
            Series solid = Series.of(name + ", worst case", new Style(Style.Mark.SOLID, colour, 1.6), worst);
            List<Point> wholeBest =
                    line.stream().map(at -> new Point(at.price(), at.best())).toList();
            data.addAll(List.of(Series.of(best.name(), best.style(), wholeBest), solid));
            series.add(solid.listed(best.visible()).in(lanes.get(i)));
            series.add(best.in(lanes.get(i)));
            labels.add(lanes.title(i, name, x));
            differ |= best.visible();
        }
        Lane profit = lanes.get(LANES.indexOf(Objective.PROFIT));
        Point best = tops.get(0);
        Point worst = tops.get(1);
        boolean one = Math.abs(x.share(best.x()) - x.share(worst.x())) < SAME / 4
                && Math.abs(y.share(best.y()) - y.share(worst.y())) < SAME / 4;
        Series disc = Series.of("Top profit, worst case", new Style(Style.Mark.DISC, Colour.PROFIT, 7), List.of(worst));
        Series ring = Series.of("Top profit, best case", new Style(Style.Mark.HOOP, Colour.PROFIT, 12), List.of(best));
        data.addAll(List.of(ring, disc));
        List<Series> marks = one
                ? List.of(Series.of("Top profit, worst and best case", disc.style(), disc.points()))
                : List.of(disc, ring);
        marks.forEach(mark -> series.add(mark.in(profit)));
        labels.add(top(worst, peaks.get(1), one ? "" : "Worst case: ").in(profit));
        labels.add(top(one ? Point.GAP : best, peaks.get(0), "Best case: ").in(profit));
        List<String> notes = List.of(
                (differ
                                ? "The cases are the worst and the best equilibrium that can last. The best is drawn only"
                                        + " where it is better."
                                : "The best and the worst equilibrium that can last give the same lines.")
                        + " The lines join " + rows.size() + " prices.",
                PriceScope.of(charted.game()),
                rows.stream().allMatch(row -> Double.isFinite(row.get(0).worst()))
                        ? ""
                        : "In a gap, no equilibrium that can last was found, or the game is undecided or past a limit.");
        return Chart.of("Profit and welfare against the price", charted.name(), x, lanes.scale(), series, notes)
                .withData(data)
                .withLabels(labels)
                .withHeight(TALLER);
    }

    /** With a point more at each end, so that it leaves the worst case's line and returns to it. */
    private static List<Point> whereBetter(List<Cases> line, double least) {
        IntPredicate better = i ->
                i >= 0 && i < line.size() && line.get(i).best() - line.get(i).worst() > least;
        return IntStream.range(0, line.size())
                .mapToObj(i -> IntStream.rangeClosed(i - 1, i + 1).anyMatch(better)
                        ? new Point(line.get(i).price(), line.get(i).best())
                        : Point.GAP)
                .toList();
    }

    /** It names the price that 'balk price' advises. A rounder one often lies past the cliff. */
    private static Label top(Point peak, ProfitMaximum maximum, String which) {
        if (!peak.exists()) {
            return Label.near(List.of(), 0);
        }
        Outcome safe = maximum.safe().orElseThrow();
        String profit = which + Words.number(safe.measures().profit(), 4);
        String price = Rationals.format(safe.game().price());
        return Label.near(List.of(peak), 10, profit + " at price " + price, profit);
    }
}
