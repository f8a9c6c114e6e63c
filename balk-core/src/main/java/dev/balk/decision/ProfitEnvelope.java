package dev.balk.decision;

import dev.balk.chain.ReservationPrice;
import dev.balk.decision.windows.Branch;
import dev.balk.decision.windows.Branch.Line;
import dev.balk.decision.windows.Breakpoints;
import dev.balk.decision.windows.MixedPriceBounds;
import dev.balk.numeric.GoldenSection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The profit against the price, when the worst or the best of the equilibria at each price sets in. Between two
 * breakpoints the same branches last, so the envelope has no cliff there. If all are lines, it is highest at the upper end.
 */
final class ProfitEnvelope {
    private static final double SAME_PROFIT = 1e-13;
    private static final int REFINEMENTS = 45;

    // Where, between two breakpoints, a curved envelope is probed for a peak inside.
    private static final List<Double> PROBES = List.of(1e-6, 0.5, 1 - 1e-6);

    private final List<Branch> branches;
    private final int adjoining;
    private final double lowestPrice;
    private final Breakpoints breakpoints;

    /**
     * A local maximum.
     *
     * @param side −1 if the profit holds just below the edge, and 1 if just above
     * @param curved whether it involves mixed equilibria, and so was located numerically
     */
    record Peak(ReservationPrice edge, double profit, boolean attained, int side, boolean curved) {
        boolean beats(Peak other) {
            return exceeds(profit, other.profit)
                    || (!exceeds(other.profit, profit)
                            && (attained == other.attained ? edge.price() > other.edge.price() : attained));
        }

        /** Whether mixed equilibria could beat this peak of the whole thresholds, or in the worst case spoil it. */
        boolean mayYieldTo(MixedPriceBounds mixed, Assumption assumption) {
            return mixed.profit() > profit
                    || (assumption == Assumption.WORST
                            && mixed.low() <= edge.beside(1)
                            && edge.beside(-1) <= mixed.high());
        }
    }

    /**
     * Takes the whole thresholds first and in order. Together the branches cover every price from the lowest.
     *
     * @param adjoining how many of them, from the first, are known to leave no gap between them
     */
    ProfitEnvelope(List<Branch> branches, int adjoining, double lowestPrice) {
        this.adjoining = adjoining;
        this.branches = branches;
        this.lowestPrice = lowestPrice;
        breakpoints = new Breakpoints(branches);
    }

    /** The highest peak, other than those at these prices. */
    Optional<Peak> peak(Assumption assumption, List<ReservationPrice> excluded) {
        boolean best = assumption == Assumption.BEST;
        IntToDoubleFunction top = i -> best ? branches.get(i).to().price() : priceAt(i);
        // Any branch bounds the worst case from above, so most breakpoints need no more than their outermost two.
        double[] ceilings = new double[best ? branches.size() : breakpoints.size()];
        Arrays.setAll(
                ceilings,
                i -> (best ? IntStream.of(i) : breakpoints.outermost(i))
                        .mapToDouble(branch -> branches.get(branch).ceiling(top.applyAsDouble(i)))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY));
        int[] byCeiling = IntStream.range(0, ceilings.length)
                .filter(i -> Double.isFinite(top.applyAsDouble(i)) && top.applyAsDouble(i) >= lowestPrice)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -ceilings[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        Peak found = null;
        for (int i : byCeiling) {
            if (found != null && exceeds(found.profit(), ceilings[i])) {
                break;
            }
            Peak here = best
                    ? highest(
                            List.of(branches.get(i)),
                            branches.get(i).from(),
                            branches.get(i).to())
                    : worstUpTo(i);
            if (Double.isFinite(here.profit())
                    && (found == null || here.beats(found))
                    && excluded.stream()
                            .allMatch(edge ->
                                    Breakpoints.apart(edge, here.edge()) || Breakpoints.apart(here.edge(), edge))) {
                found = here;
            }
        }
        return Optional.ofNullable(found);
    }

    /** The peak of the worst case between a breakpoint and the one before, or at it alone if nothing lasts in between. */
    private Peak worstUpTo(int index) {
        ReservationPrice to = breakpoints.edge(index);
        List<Branch> lasting = listed(IntStream.range(0, branches.size())
                .filter(i -> breakpoints.start(i) < index && breakpoints.end(i) >= index));
        if (lasting.isEmpty()) {
            return highest(listed(breakpoints.starting(index)), to, to);
        }
        Peak peak = highest(lasting, index == 0 ? ReservationPrice.at(lowestPrice) : breakpoints.edge(index - 1), to);
        boolean atTop = peak.edge().equals(to);
        if (!atTop && (index == 0 || !peak.edge().equals(breakpoints.edge(index - 1)))) {
            return peak;
        }
        int at = atTop ? index : index - 1;
        List<Branch> starting = listed(breakpoints.starting(at));
        List<Branch> ending = listed(breakpoints.ending(at));
        // A branch that only carries on from another brings no new equilibrium, however steeply its profit falls.
        List<Branch> arriving = atTop
                ? starting.stream()
                        .filter(next -> ending.stream().noneMatch(before -> adjoin(before, next)))
                        .toList()
                : ending.stream()
                        .filter(before -> starting.stream().noneMatch(next -> adjoin(before, next)))
                        .toList();
        boolean attained = !exceeds(peak.profit(), least(arriving, peak.edge().price()));
        return new Peak(
                peak.edge(), peak.profit(), attained, peak.side(), peak.curved() || curved(starting) || curved(ending));
    }

    private static boolean adjoin(Branch before, Branch next) {
        return curved(List.of(before, next))
                && !before.equals(next)
                && before.to().price() == next.from().price()
                && before.throughputAt(1) == next.throughputAt(-1);
    }

    /** The peak of the least of some branches, all of which last from one edge to the other. */
    private Peak highest(List<Branch> lasting, ReservationPrice from, ReservationPrice to) {
        DoubleUnaryOperator profit = price -> least(lasting, price);
        Peak peak = new Peak(to, profit.applyAsDouble(to.price()), true, -1, curved(lasting));
        ReservationPrice bottom = from.price() < lowestPrice ? ReservationPrice.at(lowestPrice) : from;
        if (!peak.curved() || !Breakpoints.apart(bottom, to)) {
            return peak;
        }
        Peak atBottom = new Peak(bottom, profit.applyAsDouble(bottom.price()), true, 1, true);
        peak = atBottom.beats(peak) ? atBottom : peak;
        for (double share : PROBES) {
            double probe = bottom.price() + share * (to.price() - bottom.price());
            if (exceeds(profit.applyAsDouble(probe), peak.profit())) {
                GoldenSection.Point top =
                        GoldenSection.maximize(profit, bottom.price(), probe, to.price(), REFINEMENTS);
                peak = new Peak(ReservationPrice.at(top.at()), top.value(), true, -1, true);
            }
        }
        return peak;
    }

    /**
     * Whether a bad equilibrium could end a hair before another begins, and leave a sliver of prices with more profit.
     * Adjoining thresholds leave no such gap.
     */
    boolean mayHideMore(double profit) {
        for (int index = 0; index < breakpoints.size(); index++) {
            double price = priceAt(index);
            IntPredicate bad = i -> !exceeds(branches.get(i).profit(price), profit);
            int at = index;
            boolean covered = price < lowestPrice
                    || breakpoints.starting(index).noneMatch(bad)
                    || breakpoints.ending(index).noneMatch(bad)
                    || breakpoints
                            .ending(index)
                            .anyMatch(i -> i > 0
                                    && i < adjoining
                                    && breakpoints.start(i - 1) == at
                                    && bad.test(i)
                                    && bad.test(i - 1))
                    || IntStream.range(0, branches.size())
                            .anyMatch(i -> breakpoints.start(i) < at && breakpoints.end(i) > at && bad.test(i))
                    || IntStream.range(0, branches.size())
                            .noneMatch(i -> breakpoints.start(i) <= at && breakpoints.end(i) >= at && !bad.test(i));
            if (!covered) {
                return true;
            }
        }
        return false;
    }

    /** A range of prices. */
    record Gap(double low, double high) {}

    Gap upTo(double highestPrice) {
        return new Gap(lowestPrice, highestPrice);
    }

    /** The ranges of prices in which no branch lasts, the highest first. */
    List<Gap> gaps() {
        return IntStream.range(0, breakpoints.size())
                .map(i -> breakpoints.size() - 1 - i)
                .filter(i -> priceAt(i) > lowestPrice
                        && breakpoints.outermost(i).findAny().isEmpty())
                .mapToObj(i -> new Gap(i == 0 ? lowestPrice : Math.max(lowestPrice, priceAt(i - 1)), priceAt(i)))
                .toList();
    }

    private List<Branch> listed(IntStream indices) {
        return indices.mapToObj(branches::get).toList();
    }

    private static boolean curved(List<Branch> among) {
        return !among.stream().allMatch(Line.class::isInstance);
    }

    private static double least(List<Branch> among, double price) {
        return among.stream().mapToDouble(branch -> branch.profit(price)).min().orElse(Double.POSITIVE_INFINITY);
    }

    private double priceAt(int index) {
        return breakpoints.edge(index).price();
    }

    static boolean exceeds(double profit, double other) {
        return profit - other > SAME_PROFIT * Math.abs(profit);
    }
}
