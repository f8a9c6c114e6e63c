package dev.balk.decision.windows;

import dev.balk.chain.Evaluation;
import dev.balk.chain.PriceWindow;
import dev.balk.chain.ReservationPrice;
import dev.balk.chain.ThresholdModel;
import dev.balk.decision.windows.Branch.Line;
import dev.balk.measures.Measures;
import dev.balk.numeric.GoldenSection;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The branches of the mixed equilibria in one step. Each probability is an equilibrium at the one price at which those who
 * mix are indifferent, and it lasts where more joining lowers that price. A branch ends where the price turns back, or
 * where another customer stops being content. Those ends are the cliffs of profit, so they are located and not just sampled.
 */
final class MixedBranches {
    private static final int REFINEMENTS = 48;

    // A sample this near each end shows a turn in the first or the last part.
    private static final double NEAR_END = 1e-5;

    private final PriceWindows windows;
    private final int step;
    private final NavigableMap<Double, Sample> samples = new TreeMap<>();

    private record Sample(double at, ReservationPrice edge, PriceWindow window) {
        boolean holds() {
            return !window.empty();
        }

        double price() {
            return edge.price();
        }

        /** Negative by as much as the least content customer is short of it. */
        double slack() {
            return window.to().price() - window.from().price();
        }
    }

    private MixedBranches(PriceWindows windows, int step) {
        this.windows = windows;
        this.step = step;
    }

    static List<Branch> of(PriceWindows windows, int step) {
        return new MixedBranches(windows, step).branches();
    }

    private List<Branch> branches() {
        List<Sample> grid =
                windows.grid(step).stream().map(q -> add(q.doubleValue())).toList();
        int last = grid.size() - 1;
        if (grid.stream().noneMatch(one -> Math.abs(one.price() - grid.get(0).price()) > error(one, grid.get(0)))) {
            return windows.model().intervalPoints(step).stream()
                    .map(q -> add(q.doubleValue()))
                    .filter(Sample::holds)
                    .<Branch>map(one -> new Line(one.edge(), one.edge(), measures(one.at())))
                    .toList();
        }
        add(NEAR_END * grid.get(1).at());
        add(grid.get(last).at()
                - NEAR_END * (grid.get(last).at() - grid.get(last - 1).at()));
        addPeaks(Sample::slack);
        addPeaks(Sample::price);
        addPeaks(sample -> -sample.price());
        forEachPart(this::addBoundary);
        thin();
        List<Branch> branches = new ArrayList<>();
        forEachPart((left, right) -> {
            if (left.holds() && right.holds() && left.price() - right.price() > error(left, right)) {
                branches.add(new Arc(left, right));
            }
        });
        return branches;
    }

    /** Drops samples whose prices are not told apart from a neighbour's, so that a branch has no holes. The ends stay. */
    private void thin() {
        Sample kept = samples.firstEntry().getValue();
        for (Sample next : List.copyOf(samples.tailMap(kept.at(), false).values())) {
            if (next.holds() != kept.holds() || Math.abs(next.price() - kept.price()) > error(kept, next)) {
                kept = next;
            } else if (next.at() < samples.lastKey()) {
                samples.remove(next.at());
            } else if (kept.at() > 0) {
                samples.remove(kept.at());
            }
        }
    }

    private void forEachPart(BiConsumer<Sample, Sample> action) {
        List<Sample> all = List.copyOf(samples.values());
        for (int i = 1; i < all.size(); i++) {
            action.accept(all.get(i - 1), all.get(i));
        }
    }

    private void addPeaks(ToDoubleFunction<Sample> height) {
        List<Sample> all = List.copyOf(samples.values());
        for (int i = 1; i + 1 < all.size(); i++) {
            Sample before = all.get(i - 1);
            Sample after = all.get(i + 1);
            double here = height.applyAsDouble(all.get(i));
            double rise = here - height.applyAsDouble(before);
            if (here != 0 && rise > 2 * error(before, all.get(i)) && here >= height.applyAsDouble(after)) {
                add(GoldenSection.maximize(
                                q -> height.applyAsDouble(sample(q)),
                                before.at(),
                                all.get(i).at(),
                                after.at(),
                                REFINEMENTS)
                        .at());
            }
        }
    }

    private void addBoundary(Sample left, Sample right) {
        if (left.holds() != right.holds()) {
            Sample inside = left.holds() ? left : right;
            Sample outside = left.holds() ? right : left;
            for (int i = 0; i < REFINEMENTS; i++) {
                Sample middle = sample((inside.at() + outside.at()) / 2);
                inside = middle.holds() ? middle : inside;
                outside = middle.holds() ? outside : middle;
            }
            samples.put(inside.at(), inside);
        }
    }

    private Sample add(double probability) {
        return samples.computeIfAbsent(probability, this::sample);
    }

    private Sample sample(double probability) {
        Evaluation gains = windows.gains(step, BigFraction.from(probability));
        return new Sample(probability, gains.reservationPrice(step), windows.window(gains, step, step + 1));
    }

    private static double error(Sample one, Sample other) {
        return one.edge().error() + other.edge().error();
    }

    private Measures measures(double probability) {
        ThresholdModel model = windows.model();
        return Measures.of(model.game(), model.signals().threshold(step, BigFraction.from(probability)));
    }

    /** The equilibria between two samples, over which the price falls. */
    private final class Arc implements Branch {
        // Covers a peak of the throughput or a dip of the cost between the samples.
        private static final double BULGE = 1e-2;

        private final Sample left;
        private final Sample right;
        private final Measures atLeft;
        private final Measures atRight;

        Arc(Sample left, Sample right) {
            this.left = left;
            this.right = right;
            atLeft = measures(left.at());
            atRight = measures(right.at());
        }

        @Override
        public ReservationPrice from() {
            return right.edge();
        }

        @Override
        public ReservationPrice to() {
            return left.edge();
        }

        @Override
        public double profit(double price) {
            Measures there = !Breakpoints.apart(ReservationPrice.at(price), to())
                    ? atLeft
                    : !Breakpoints.apart(from(), ReservationPrice.at(price)) ? atRight : measures(probability(price));
            return price * there.throughput() - there.operatingCost();
        }

        private double probability(double price) {
            return new BrentSolver(Math.ulp(1.0), Double.MIN_NORMAL, 0)
                    .findRoot(
                            q -> windows.gains(step, BigFraction.from(q))
                                            .reservationPrice(step)
                                            .price()
                                    - price,
                            left.at(),
                            right.at());
        }

        @Override
        public double throughputAt(int end) {
            return (end < 0 ? atRight : atLeft).throughput();
        }

        @Override
        public double ceiling(double price) {
            double revenue = Math.max(price * atLeft.throughput(), price * atRight.throughput());
            double cost = Math.min(atLeft.operatingCost(), atRight.operatingCost());
            return revenue - cost + BULGE * (Math.abs(revenue) + cost);
        }
    }
}
