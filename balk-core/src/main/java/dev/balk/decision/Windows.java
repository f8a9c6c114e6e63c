package dev.balk.decision;

import dev.balk.chain.Approximation;
import dev.balk.chain.DelayCurve;
import dev.balk.chain.Descent;
import dev.balk.chain.Expectations;
import dev.balk.chain.Rates;
import dev.balk.chain.StepGrid;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The prices at which each threshold is an equilibrium. A customer who expects the stay W is indifferent at the price
 * reward − waitingCost·W, so a whole threshold holds from the first balker's price up to that of the worst-off joiner.
 */
final class Windows {
    private static final int HALVINGS_TOWARD_OVERLOAD = 30;

    private final Game game;
    private final int ranges;
    private final Rates rates;
    private final StepGrid grid;
    private final Work work;

    /** A price and how far off it may be. Its exact value, if that is known, is worked out only when it is wanted. */
    record Edge(double price, double error, Supplier<Optional<BigFraction>> exact) {
        Edge(double price, double error) {
            this(price, error, Optional::empty);
        }

        boolean sameAs(Edge other) {
            return price == other.price && exact.get().equals(other.exact.get());
        }
    }

    /** The prices at which a strategy is an equilibrium. It is empty if they are the wrong way round. */
    record Window(Strategy strategy, Edge from, Edge to) {
        boolean empty() {
            return from.price() - from.error() > to.price() + to.error();
        }
    }

    Windows(Game game, int last, Work work) {
        this.game = game;
        this.work = work;
        ranges = game.ranges().size();
        grid = new StepGrid(game, last);
        rates = grid.rates();
    }

    /** Whether all equilibria that can last are whole thresholds, each of whose windows reaches the next one's. */
    boolean wholeOnly(int last) {
        return ranges == 0 && (rates.rising() || rates.flatUpTo(last));
    }

    /** The windows of the whole thresholds from 0 to the last. */
    List<Window> whole(int last) {
        Window[] windows = new Window[last + 1];
        int flat = 0;
        for (Edge to = new Edge(Double.POSITIVE_INFINITY, 0);
                ranges == 0 && flat <= last && rates.flatUpTo(flat);
                flat++) {
            // While nothing changes, the first balker under one threshold is the last joiner under the next.
            windows[flat] = new Window(Strategy.threshold(flat), firstBalker(flat), to);
            to = windows[flat].from();
        }
        if (wholeOnly(last)) {
            DelayCurve curve = DelayCurve.of(rates, 0, last, last + 1, work);
            for (int n = flat; n <= last; n++) {
                Approximation stay = curve.at(n);
                windows[n] = new Window(Strategy.threshold(n), edge(stay.plus(1 / rates.service(n + 1))), edge(stay));
            }
        } else {
            work.forEach(
                    "Finding the prices of each threshold",
                    last + 1 - flat,
                    n -> windows[last - n] = at(last - n, BigFraction.ZERO));
        }
        return List.of(windows);
    }

    private Edge firstBalker(int threshold) {
        return edge(() -> Optional.of(price(Descent.of(game.service(), threshold + 1, threshold)
                .after(threshold == 0 ? BigFraction.ZERO : rates.unmovedStay(threshold)))));
    }

    /** For each step up to the last threshold, its windows on a grid. Inside a step they hold one price at most. */
    List<List<Window>> sampled(int last) {
        List<List<Window>> steps = new ArrayList<>(Collections.nCopies(last, List.of()));
        work.forEach("Finding the prices of mixed thresholds", last, i -> {
            int step = last - 1 - i;
            steps.set(step, grid(step).stream().map(q -> mixed(step, q)).toList());
        });
        return steps;
    }

    /** Probabilities from 0 to the end of a step, which stop short of overload. */
    List<BigFraction> grid(int step) {
        List<BigFraction> points = new ArrayList<>(grid.probabilities(step));
        BigFraction end = grid.end(step);
        if (step + 1 == ranges
                && end.multiply(game.arrivalRate()).compareTo(game.service().finalCapacity()) == 0) {
            // Patient customers are served best very near overload.
            points.remove(points.size() - 1);
            for (int i = 0; i < HALVINGS_TOWARD_OVERLOAD; i++) {
                points.add(points.get(points.size() - 1).add(end).divide(2));
            }
        }
        return points;
    }

    /** Roughly how long the whole and the sampled windows take on one thread. */
    double nanos(int last) {
        return wholeOnly(last) || ranges == 1
                ? 0
                : IntStream.range(0, last)
                        .mapToDouble(step -> (grid(step).size() + 1) * grid.nanos(step, work))
                        .sum();
    }

    /** The window of the strategy at a point of a step. */
    Window at(int step, BigFraction probability) {
        return probability.isZero() ? window(step, probability, step) : mixed(step, probability);
    }

    private Window mixed(int step, BigFraction probability) {
        return window(step, probability, step + 1);
    }

    private Window window(int step, BigFraction probability, int joiners) {
        Expectations stays = grid.at(step, probability, work);
        Edge to = new Edge(Double.POSITIVE_INFINITY, 0);
        for (int signal = 0; signal < joiners; signal++) {
            Edge edge = edge(stays, signal);
            to = edge.price() < to.price() ? edge : to;
        }
        Edge from = new Edge(Double.NEGATIVE_INFINITY, 0);
        int lastBalker = probability.isZero() ? step : step + 1;
        for (int signal = step; signal <= lastBalker && (ranges == 0 || signal < ranges); signal++) {
            Edge edge = edge(stays, signal);
            from = edge.price() > from.price() ? edge : from;
        }
        return new Window(stays.admission().strategy(), from, to);
    }

    // A whole step of equilibria holds at one price only, which must then be exact.
    private Edge edge(Expectations stays, int signal) {
        return (ranges == 0 ? Optional.<BigFraction>empty() : stays.closedForm(signal))
                .map(stay -> edge(() -> Optional.of(price(stay))))
                .orElseGet(() -> edge(stays.hearing(signal)));
    }

    private BigFraction price(BigFraction stay) {
        return game.reward().subtract(game.waitingCost().multiply(stay));
    }

    private static Edge edge(Supplier<Optional<BigFraction>> exact) {
        BigFraction price = exact.get().orElseThrow();
        double rounded = price.doubleValue();
        // A price that is a short decimal is given as it is.
        boolean brief =
                price.getDenominator().bitLength() < 40 && Rationals.of(rounded).compareTo(price) == 0;
        return new Edge(rounded, brief ? 0 : 2 * Math.ulp(rounded), exact);
    }

    private Edge edge(Approximation stay) {
        double cost = game.waitingCost().doubleValue() * stay.value();
        double reward = game.reward().doubleValue();
        return Double.isFinite(cost)
                ? new Edge(
                        reward - cost,
                        game.waitingCost().doubleValue() * stay.error() + 4 * Math.ulp(Math.abs(reward) + cost))
                : new Edge(Double.NEGATIVE_INFINITY, 0);
    }
}
