package dev.balk.decision;

import dev.balk.decision.Windows.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The profit against the price, when the worst or the best of the equilibria at each price sets in. Each equilibrium
 * gives a straight line over its window, so the envelope is highest at the edge of a window.
 */
final class ProfitEnvelope {
    // Edges that are closer than this many times their errors are not told apart.
    private static final double PRECAUTION = 100;

    private static final double SAME_PROFIT = 1e-13;

    private final List<Line> lines;
    private final List<Breakpoint> breakpoints = new ArrayList<>();
    private final int[] starts;
    private final int[] ends;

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

    /** Edges that are not told apart, with the lines that begin and end there and the outermost that lead up to it. */
    private static final class Breakpoint {
        final List<Integer> starting = new ArrayList<>();
        final List<Integer> ending = new ArrayList<>();
        final List<Integer> outermost = new ArrayList<>();
        Edge edge;

        Breakpoint(Edge edge) {
            this.edge = edge;
        }
    }

    private record End(int line, boolean start, Edge edge) {}

    ProfitEnvelope(List<Line> lines) {
        this.lines = lines;
        starts = new int[lines.size()];
        ends = new int[lines.size()];
        Arrays.fill(starts, -1);
        Arrays.fill(ends, Integer.MAX_VALUE);
        List<End> sorted = IntStream.range(0, lines.size())
                .boxed()
                .flatMap(i -> Stream.of(
                        new End(i, true, lines.get(i).from()),
                        new End(i, false, lines.get(i).to())))
                .filter(end -> Double.isFinite(end.edge().price()))
                .sorted(Comparator.comparingDouble(end -> end.edge().price()))
                .toList();
        Edge previous = null;
        for (End end : sorted) {
            Edge edge = end.edge();
            if (previous == null || edge.price() - previous.price() > PRECAUTION * (edge.error() + previous.error())) {
                breakpoints.add(new Breakpoint(edge));
            }
            Breakpoint here = breakpoints.get(breakpoints.size() - 1);
            here.edge = edge.error() < here.edge.error() && end.start() ? edge : here.edge;
            (end.start() ? here.starting : here.ending).add(end.line());
            (end.start() ? starts : ends)[end.line()] = breakpoints.size() - 1;
            previous = edge;
        }
        NavigableSet<Integer> open = IntStream.range(0, lines.size())
                .filter(i -> starts[i] < 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        for (Breakpoint here : breakpoints) {
            if (!open.isEmpty()) {
                here.outermost.addAll(List.of(open.first(), open.last()));
            }
            open.addAll(here.starting);
            here.ending.forEach(open::remove);
        }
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
                    return peak(ends[i], line.to(), line.at(line.to().price()), true, line.whole(), true);
                })
                .reduce((kept, next) -> exceeds(next.profit(), kept.profit()) ? next : kept);
    }

    private Optional<Peak> underWorst(double lowestPrice, boolean whole) {
        // Any line bounds the envelope from above, so most breakpoints need no more than their outermost two.
        double[] bounds = breakpoints.stream()
                .mapToDouble(here ->
                        here.outermost.isEmpty() ? Double.NEGATIVE_INFINITY : least(here.outermost.stream(), here))
                .toArray();
        List<Integer> byBound = IntStream.range(0, bounds.length)
                .filter(i ->
                        Double.isFinite(bounds[i]) && breakpoints.get(i).edge.price() >= lowestPrice)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -bounds[i]))
                .toList();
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
        Breakpoint here = breakpoints.get(index);
        int lowest = IntStream.range(0, lines.size())
                .filter(i -> starts[i] < index && ends[i] >= index)
                .boxed()
                .min(Comparator.comparingDouble(i -> lines.get(i).at(here.edge.price())))
                .orElseThrow();
        double profit = lines.get(lowest).at(here.edge.price());
        boolean attained = !exceeds(profit, least(here.starting.stream(), here));
        boolean whole = Stream.of(List.of(lowest), here.starting, here.ending)
                .flatMap(List::stream)
                .allMatch(i -> lines.get(i).whole());
        Edge edge = attained && ends[lowest] == index ? lines.get(lowest).to() : here.edge;
        return peak(index, edge, profit, attained, whole, true);
    }

    /**
     * Whether a bad equilibrium could end a hair before another begins, and leave a sliver of prices with more profit.
     * Neighbouring thresholds leave no such gap.
     */
    private boolean mayHideMore(double profit, double lowestPrice) {
        for (int index = 0; index < breakpoints.size(); index++) {
            Breakpoint here = breakpoints.get(index);
            double price = here.edge.price();
            IntPredicate bad = i -> !exceeds(lines.get(i).at(price), profit);
            int at = index;
            boolean covered = price < lowestPrice
                    || here.starting.stream().noneMatch(bad::test)
                    || here.ending.stream().noneMatch(bad::test)
                    || here.ending.stream()
                            .anyMatch(i -> i > 0 && starts[i - 1] == at && bad.test(i) && bad.test(i - 1))
                    || IntStream.range(0, lines.size()).anyMatch(i -> starts[i] < at && ends[i] > at && bad.test(i))
                    || IntStream.range(0, lines.size())
                            .noneMatch(i -> starts[i] <= at && ends[i] >= at && !bad.test(i));
            if (!covered) {
                return true;
            }
        }
        return false;
    }

    private double least(Stream<Integer> among, Breakpoint here) {
        return among.mapToDouble(i -> lines.get(i).at(here.edge.price())).min().orElse(Double.POSITIVE_INFINITY);
    }

    private Peak peak(int index, Edge edge, double profit, boolean attained, boolean whole, boolean certain) {
        return new Peak(edge, profit, attained, whole, certain, priceAt(index - 2), priceAt(index + 2));
    }

    private double priceAt(int index) {
        return breakpoints
                .get(Math.max(0, Math.min(index, breakpoints.size() - 1)))
                .edge
                .price();
    }

    static boolean exceeds(double profit, double other) {
        return profit - other > SAME_PROFIT * Math.abs(profit);
    }
}
