package dev.balk.decision;

import dev.balk.chain.Admission;
import dev.balk.chain.Fractions;
import dev.balk.decision.ProfitEnvelope.Line;
import dev.balk.decision.Windows.Edge;
import dev.balk.decision.Windows.Window;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Finds the most profitable price, and has the solver confirm it. */
final class ProfitSearch {
    // The measures that are held at once.
    private static final int BATCH = 50_000;
    private static final int SAFE_DIGITS = 6;
    private static final int REFINEMENTS = 45;
    private static final double NEAR_ENOUGH = 0.9;

    private final Game game;
    private final Solver solver;
    private final double lowestPrice;
    private final boolean wholeOnly;
    private final ProfitEnvelope envelope;

    /** Takes the windows of the whole thresholds from 0 up, which cover every price from the lowest. */
    ProfitSearch(Game game, Solver solver, double lowestPrice, Windows windows, List<Window> whole) {
        this.game = game;
        this.solver = solver;
        this.lowestPrice = lowestPrice;
        int last = whole.size() - 1;
        wholeOnly = windows.wholeOnly(last);
        List<Line> lines = wholeLines(whole);
        if (!wholeOnly) {
            windows.sampled(last).forEach(step -> lines.addAll(mixedLines(step)));
        }
        envelope = new ProfitEnvelope(lines);
    }

    private List<Line> wholeLines(List<Window> windows) {
        List<Window> held = windows.stream()
                .filter(window -> !window.empty()
                        && Double.isFinite(Math.min(0, window.to().price())))
                .toList();
        List<Line> lines = new ArrayList<>();
        for (int first = 0; first < held.size(); first += BATCH) {
            List<Window> batch = held.subList(first, Math.min(held.size(), first + BATCH));
            Iterator<Measures> measures = Measures.ofEach(
                            game, batch.stream().map(Window::strategy).toList())
                    .iterator();
            batch.forEach(window -> lines.add(line(window.from(), window.to(), measures.next())));
        }
        return lines;
    }

    private static Line line(Edge from, Edge to, Measures measures) {
        return new Line(from, to, measures.throughput(), -measures.operatingCost(), true);
    }

    // Mixed equilibria last where more joining lengthens the stay, and so lowers the price.
    private List<Line> mixedLines(List<Window> step) {
        List<Line> lines = new ArrayList<>();
        for (int i = 1; i < step.size(); i++) {
            Edge high = step.get(i - 1).to();
            Edge low = step.get(i).to();
            if (!step.get(i - 1).empty()
                    && !step.get(i).empty()
                    && high.price() - low.price() > high.error() + low.error()) {
                double atLow = profit(step.get(i));
                double slope = (profit(step.get(i - 1)) - atLow) / (high.price() - low.price());
                lines.add(new Line(low, high, slope, atLow - slope * low.price(), false));
            } else if (!step.get(i).empty()
                    && low.sameAs(high)
                    && !game.ranges().isEmpty()) {
                // Within an interval over a range, profit need not lie between that of its ends.
                lines.add(line(low, low, Measures.of(game, step.get(i).strategy())));
            }
        }
        return lines;
    }

    private double profit(Window window) {
        Measures measures = Measures.of(game, window.strategy());
        return window.to().price() * measures.throughput() - measures.operatingCost();
    }

    ProfitMaximum maximum(Assumption assumption) {
        double closed = -Measures.of(game, Admission.threshold(game.ranges().size(), 0, BigFraction.ZERO))
                        .operatingCost()
                + 0.0;
        Optional<ProfitMaximum> atAnEdge = envelope.peak(assumption, lowestPrice, true)
                .filter(peak -> ProfitEnvelope.exceeds(peak.profit(), closed))
                .map(peak -> confirmed(
                        peak.edge(), peak.profit(), peak.attained(), wholeOnly && peak.certain(), assumption));
        double toBeat = atAnEdge.map(ProfitMaximum::profit).orElse(closed);
        // A curve can rise above the chords between its samples, so the best of those is refined even if it is behind.
        return (wholeOnly ? Optional.<ProfitEnvelope.Peak>empty() : envelope.peak(assumption, lowestPrice, false))
                .filter(peak -> peak.profit() - closed >= NEAR_ENOUGH * (toBeat - closed) || toBeat == closed)
                .map(peak -> refined(peak, assumption))
                .filter(found -> found.profit() - toBeat > 1e-9 * Math.abs(toBeat))
                .or(() -> atAnEdge)
                .orElseGet(() -> {
                    BigFraction price = Fractions.larger(game.reward(), BigFraction.ZERO);
                    return new ProfitMaximum(
                            price.doubleValue(), closed, true, wholeOnly, outcome(price, assumption), null);
                });
    }

    private ProfitMaximum refined(ProfitEnvelope.Peak peak, Assumption assumption) {
        DoubleUnaryOperator profit = price -> Optional.ofNullable(outcome(Rationals.of(price), assumption))
                .map(outcome -> outcome.measures().profit())
                .orElse(Double.NEGATIVE_INFINITY);
        double start = peak.edge().price()
                - 1e-9 * (peak.edge().price() - peak.low())
                - 200 * peak.edge().error();
        GoldenSection.Point best =
                GoldenSection.maximize(profit, Math.min(start, peak.low()), start, peak.high(), REFINEMENTS);
        // Where the profit falls off a cliff just beyond, the worse equilibrium is already there at its edge.
        double next = profit.applyAsDouble(best.at() + 1e-7 * (peak.high() - peak.low()));
        boolean cliff = assumption == Assumption.WORST && best.value() - next > 1e-4 * Math.abs(best.value());
        return confirmed(new Edge(best.at(), 0), best.value(), !cliff, false, assumption);
    }

    private ProfitMaximum confirmed(Edge edge, double profit, boolean attained, boolean exact, Assumption assumption) {
        double price = edge.price() - edge.error();
        // The step must also be small beside the prices of neighbouring thresholds.
        double oneService =
                game.waitingCost().divide(game.service().finalCapacity()).doubleValue();
        double size = price == 0 ? oneService : Math.min(Math.abs(price), 1000 * oneService);
        int places = SAFE_DIGITS - 1 - (int) Math.floor(Math.log10(size));
        BigDecimal unit = BigDecimal.ONE.movePointLeft(places);
        BigDecimal below = Rationals.of(price).bigDecimalValue(places, RoundingMode.FLOOR);
        boolean onTheEdge = !attained && price - below.doubleValue() < 1e-3 * unit.doubleValue();
        BigDecimal above =
                Rationals.of(price + 1e-3 * unit.doubleValue()).bigDecimalValue(places, RoundingMode.CEILING);
        Outcome safe = outcome(Rationals.of(onTheEdge ? below.subtract(unit) : below), assumption);
        BigFraction fraction = edge.exact().get().orElse(null);
        if (attained
                && fraction != null
                && (safe == null
                        || profit - safe.measures().profit()
                                > 2 * unit.doubleValue() * game.arrivalRate().doubleValue())) {
            // An equilibrium that rests on an exact tie holds at one price only.
            safe = outcome(fraction, assumption);
        }
        return new ProfitMaximum(price, profit, attained, exact, safe, outcome(Rationals.of(above), assumption));
    }

    private @Nullable Outcome outcome(BigFraction price, Assumption assumption) {
        return assumption
                .pick(Outcome.of(solver.solve(game.withPrice(price))), Objective.PROFIT)
                .orElse(null);
    }
}
