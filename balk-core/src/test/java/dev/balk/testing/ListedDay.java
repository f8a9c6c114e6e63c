package dev.balk.testing;

import static dev.balk.testing.ListedWaits.follow;
import static dev.balk.testing.ListedWaits.sum;
import static dev.balk.testing.ListedWaits.total;

import dev.balk.model.DayPart;
import dev.balk.model.Strategy;
import dev.balk.testing.ListedChain.State;
import dev.balk.testing.ListedWaits.Cell;
import dev.balk.testing.ListedWaits.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A day of games with room under one belief, which follows the arrivals of each moment one by one. The periods must have the same levels with
 * the same lags, and their lengths and the time to answer must be multiples of half a unit.
 */
public final class ListedDay {
    private static final double PIECE = 0.5;

    // Gauss and Legendre's rule with six points, on [-1, 1].
    private static final double[] NODES = {0.2386191860831969, 0.6612093864662645, 0.932469514203152};
    private static final double[] WEIGHTS = {0.467913934572691, 0.3607615730481386, 0.1713244923791704};

    private final List<DayPart> periods;
    private final List<ListedChain> chains;
    private final List<Map<Cell, Double>> starts = new ArrayList<>();

    /** Sums over a period's time, or over those who arrive in it. */
    public record Sums(
            double present,
            double onDuty,
            double arrivals,
            double joiners,
            double answered,
            double waiting,
            double staying,
            double unserved) {}

    public ListedDay(List<DayPart> periods, List<Strategy> strategies, int belief) {
        this.periods = periods;
        chains = IntStream.range(0, periods.size())
                .mapToObj(i -> new ListedChain(periods.get(i).game(), belief, strategies.get(i)))
                .toList();
        Map<Cell, Double> empty = Map.of(new Cell(0, new State(0, 0, 0, false)), 1.0);
        Map<Cell, Double> law = empty;
        for (int lap = 0; lap < 150; lap++) {
            starts.clear();
            for (int i = 0; i < periods.size(); i++) {
                starts.add(entered(i, law));
                law = periods.get(i).closes()
                        ? empty
                        : follow(chains.get(i), starts.get(i), length(i), false, true)
                                .left();
            }
        }
    }

    private double length(int period) {
        return periods.get(period).length().doubleValue();
    }

    private Map<Cell, Double> entered(int period, Map<Cell, Double> law) {
        Map<Cell, Double> entered = new HashMap<>();
        law.forEach((cell, mass) ->
                entered.merge(new Cell(cell.position(), chains.get(period).settle(cell.state())), mass, Double::sum));
        return entered;
    }

    public Sums sums(int period, double within) {
        ListedChain chain = chains.get(period);
        Map<Cell, Double> spent =
                follow(chain, starts.get(period), length(period), false, true).spent();
        double joiners = sum(spent, state -> chain.arrivals(state) * chain.join(state));
        double[] fates = new double[4];
        for (double from = 0; from < length(period); from += PIECE) {
            for (int node = 0; node < 2 * NODES.length; node++) {
                double time = from + PIECE * (1 + (node % 2 == 0 ? -1 : 1) * NODES[node / 2]) / 2;
                double weight = PIECE * WEIGHTS[node / 2] / 2;
                Map<Cell, Double> joining = ListedWaits.joiners(
                        chain,
                        follow(chain, starts.get(period), time, false, true).left(),
                        chain::join);
                double[] stay = fate(period, time, joining, 2_000, false);
                fates[0] += weight * (total(joining) - fate(period, time, joining, within, true)[0]);
                fates[1] += weight * fate(period, time, joining, 2_000, true)[1];
                fates[2] += weight * stay[1];
                fates[3] += weight * (total(joining) - stay[0]);
            }
        }
        return new Sums(
                sum(spent, state -> Math.max(0, state.count())),
                sum(spent, state -> chain.serving(state).servers()),
                sum(spent, chain::arrivals),
                joiners,
                joiners - fates[0],
                fates[1],
                fates[2],
                fates[3]);
    }

    /** Those who start, or are served, within a time, and all the time that they spend until then. */
    private double[] fate(int first, double arrival, Map<Cell, Double> joining, double time, boolean untilStart) {
        double[] fate = new double[2];
        Map<Cell, Double> law = new HashMap<>(joining);
        int period = first;
        double stretch = length(first) - arrival;
        boolean open = true;
        for (double left = time; left > 0 && total(law) > 1e-13; ) {
            ListedChain chain = chains.get(period);
            double before = total(law);
            law.keySet().removeIf(cell -> untilStart && ListedWaits.inService(chain, cell));
            Outcome outcome = follow(chain, law, Math.min(left, stretch), untilStart, open);
            fate[0] += before - total(law) + outcome.well();
            fate[1] += total(outcome.spent());
            left -= stretch;
            open = !periods.get(period).closes();
            period = open ? (period + 1) % periods.size() : period;
            stretch = open ? length(period) : left;
            law = entered(period, outcome.left());
        }
        return fate;
    }
}
