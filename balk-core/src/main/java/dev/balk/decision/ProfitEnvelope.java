package dev.balk.decision;

import dev.balk.decision.Windows.Edge;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The profit against the price, when the worst or the best of the equilibria at each price sets in. Each equilibrium
 * gives a straight line over its window, so the envelope is highest at the edge of a window.
 */
final class ProfitEnvelope {
    private static final double SAME_PROFIT = 1e-13;

    private final List<Line> lines;
    private final Breakpoints breakpoints;

    /**
     * The profit of one equilibrium, or of a short stretch of mixed ones. Lines are listed by threshold.
     *
     * @param whole whether it is the true line of one threshold, and no chord between two
     */
    record Line(Edge from, Edge to, double slope, double atZero, boolean whole) {
        double at(double price) {
            return atZero + slope * price;
        }
    }

    /**
     * The highest point.
     *
     * @param low a price some way below it, and {@code high} one above, between which to refine it
     * @param whole whether it rests on no chord
     * @param certain false if edges that were not told apart could change it
     */
    record Peak(Edge edge, double profit, boolean attained, boolean whole, boolean certain, double low, double high) {}

    ProfitEnvelope(List<Line> lines) {
        this.lines = lines;
        breakpoints = new Breakpoints(lines);
    }

    /** The highest point at or above a price, among those that are {@link Peak#whole} or among the others. */
    Optional<Peak> peak(Assumption assumption, double lowestPrice, boolean whole) {
        return assumption == Assumption.BEST ? underBest(lowestPrice, whole) : underWorst(lowestPrice, whole);
    }

    private Optional<Peak> underBest(double lowestPrice, boolean whole) {
        return IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).whole() == whole)
                .filter(i -> Double.isFinite(lines.get(i).to().price())
                        && lines.get(i).to().price() >= lowestPrice)
                .mapToObj(i -> {
                    Line line = lines.get(i);
                    return peak(breakpoints.end(i), line.to(), line.at(line.to().price()), true, line.whole());
                })
                .reduce((kept, next) -> exceeds(next.profit(), kept.profit()) ? next : kept);
    }

    private Optional<Peak> underWorst(double lowestPrice, boolean whole) {
        // Any line bounds the envelope from above, so most breakpoints need no more than their outermost two.
        double[] bounds = IntStream.range(0, breakpoints.size())
                .mapToDouble(index -> least(breakpoints.outermost(index), priceAt(index)))
                .toArray();
        int[] byBound = IntStream.range(0, bounds.length)
                .filter(i -> Double.isFinite(bounds[i]) && priceAt(i) >= lowestPrice)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -bounds[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        Peak best = null;
        for (int index : byBound) {
            if (best != null && exceeds(best.profit(), bounds[index])) {
                break;
            }
            Peak here = justBelow(index);
            if (here.whole() != whole) {
                continue;
            }
            boolean tie = best != null && !exceeds(best.profit(), here.profit());
            if (best == null || exceeds(here.profit(), best.profit()) || (tie && here.attained() && !best.attained())) {
                best = here;
            }
        }
        return Optional.ofNullable(best)
                .map(found -> mayHideMore(found.profit(), lowestPrice)
                        ? new Peak(
                                found.edge(),
                                found.profit(),
                                found.attained(),
                                found.whole(),
                                false,
                                found.low(),
                                found.high())
                        : found);
    }

    private Peak justBelow(int index) {
        double price = priceAt(index);
        int lowest = IntStream.range(0, lines.size())
                .filter(i -> breakpoints.start(i) < index && breakpoints.end(i) >= index)
                .boxed()
                .min(Comparator.comparingDouble(i -> lines.get(i).at(price)))
                .orElseThrow();
        double profit = lines.get(lowest).at(price);
        boolean attained = !exceeds(profit, least(breakpoints.starting(index), price));
        boolean whole = lines.get(lowest).whole()
                && IntStream.concat(breakpoints.starting(index), breakpoints.ending(index))
                        .allMatch(i -> lines.get(i).whole());
        Edge edge =
                attained && breakpoints.end(lowest) == index ? lines.get(lowest).to() : breakpoints.edge(index);
        return peak(index, edge, profit, attained, whole);
    }

    /**
     * Whether a bad equilibrium could end a hair before another begins, and leave a sliver of prices with more profit.
     * Neighbouring thresholds leave no such gap.
     */
    private boolean mayHideMore(double profit, double lowestPrice) {
        for (int index = 0; index < breakpoints.size(); index++) {
            double price = priceAt(index);
            IntPredicate bad = i -> !exceeds(lines.get(i).at(price), profit);
            int at = index;
            boolean covered = price < lowestPrice
                    || breakpoints.starting(index).noneMatch(bad)
                    || breakpoints.ending(index).noneMatch(bad)
                    || breakpoints
                            .ending(index)
                            .anyMatch(i -> i > 0 && breakpoints.start(i - 1) == at && bad.test(i) && bad.test(i - 1))
                    || IntStream.range(0, lines.size())
                            .anyMatch(i -> breakpoints.start(i) < at && breakpoints.end(i) > at && bad.test(i))
                    || IntStream.range(0, lines.size())
                            .noneMatch(i -> breakpoints.start(i) <= at && breakpoints.end(i) >= at && !bad.test(i));
            if (!covered) {
                return true;
            }
        }
        return false;
    }

    private double least(IntStream among, double price) {
        return among.mapToDouble(i -> lines.get(i).at(price)).min().orElse(Double.POSITIVE_INFINITY);
    }

    private Peak peak(int index, Edge edge, double profit, boolean attained, boolean whole) {
        return new Peak(edge, profit, attained, whole, true, priceAt(index - 2), priceAt(index + 2));
    }

    private double priceAt(int index) {
        return breakpoints
                .edge(Math.max(0, Math.min(index, breakpoints.size() - 1)))
                .price();
    }

    static boolean exceeds(double profit, double other) {
        return profit - other > SAME_PROFIT * Math.abs(profit);
    }
}
