package dev.balk.decision.windows;

import dev.balk.chain.Evaluation;
import dev.balk.chain.PriceWindow;
import dev.balk.chain.ReservationPrice;
import dev.balk.chain.Steps;
import dev.balk.chain.ThresholdModel;
import dev.balk.measures.Measures;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The prices at which each threshold is an equilibrium, and the profits there. */
public final class PriceWindows {
    private static final int HALVINGS_TOWARD_OVERLOAD = 30;

    // The measures that are held at once.
    private static final int BATCH = 50_000;

    private final ThresholdModel model;
    private final Steps steps;
    private final Work work;
    private final List<PriceWindow> whole;
    private final int adjoining;

    public PriceWindows(ThresholdModel model, int last, Work work) {
        this.model = model;
        this.work = work;
        steps = model.steps(last);
        whole = new ArrayList<>(steps.adjoiningWindows(work));
        int known = whole.size();
        adjoining = known;
        if (known <= last) {
            work.expect(IntStream.range(known, last)
                    .mapToDouble(step -> steps.nanos(step, work))
                    .sum());
            work.inOrder(
                    "Finding the prices of each threshold",
                    last + 1 - known,
                    0,
                    i -> at(known + (int) i, BigFraction.ZERO),
                    whole::add);
        }
    }

    public ThresholdModel model() {
        return model;
    }

    /** The windows of the whole thresholds from 0 to the last. */
    public List<PriceWindow> whole() {
        return whole;
    }

    /** How many of those, from the first, are known to leave no gap between them. */
    public int adjoining() {
        return adjoining;
    }

    /** The steps in which a mixed equilibrium may last, at or above a price. */
    public List<MixedPriceBounds> mixedSteps(double lowestPrice) {
        List<MixedPriceBounds> found = new ArrayList<>();
        int first = Math.max(0, adjoining - 1);
        work.inOrder(
                "Bounding the prices of mixed thresholds",
                whole.size() - 1 - first,
                0,
                i -> MixedPriceBounds.of(model, steps, first + (int) i, lowestPrice, work),
                bounds -> bounds.ifPresent(found::add));
        return found;
    }

    /** The branches of the mixed equilibria in those steps. */
    public List<Branch> mixedBranches(List<MixedPriceBounds> among) {
        work.expect(among.stream()
                .mapToDouble(each -> (grid(each.step()).size() + 2) * steps.nanos(each.step(), work))
                .sum());
        List<Branch> branches = new ArrayList<>();
        work.inOrder(
                "Finding the prices of mixed thresholds",
                among.size(),
                0,
                i -> MixedBranches.of(this, among.get((int) i).step()),
                branches::addAll);
        return branches;
    }

    /** The branches of the whole thresholds, in order. */
    public List<Branch> wholeBranches() {
        List<PriceWindow> held = whole.stream()
                .filter(window -> !window.empty() && window.to().price() > Double.NEGATIVE_INFINITY)
                .toList();
        List<Branch> branches = new ArrayList<>();
        for (int first = 0; first < held.size(); first += BATCH) {
            List<PriceWindow> batch = held.subList(first, Math.min(held.size(), first + BATCH));
            Iterator<Measures> measures = Measures.ofEach(
                            model.game(),
                            batch.stream().map(PriceWindow::strategy).toList())
                    .iterator();
            batch.forEach(window -> branches.add(new Branch.Line(window.from(), window.to(), measures.next())));
        }

        return branches;
    }

    /** Probabilities from 0 to the end of a step, which stop short of overload. */
    public List<BigFraction> grid(int step) {
        List<BigFraction> points = new ArrayList<>(steps.probabilities(step));
        steps.overload(step).ifPresent(end -> {
            // Patient customers are served best very near overload.
            points.remove(points.size() - 1);
            for (int i = 0; i < HALVINGS_TOWARD_OVERLOAD; i++) {
                points.add(points.get(points.size() - 1).add(end).divide(2));
            }
        });
        return points;
    }

    /** The window of the strategy at a point of a step. Inside a step it holds one price at most. */
    public PriceWindow at(int step, BigFraction probability) {
        return window(gains(step, probability), step, probability.isZero() ? step : step + 1);
    }

    Evaluation gains(int step, BigFraction probability) {
        return steps.at(step, probability, work);
    }

    /** The prices at which it pays to join on the signals before one, and to balk on those from the step's up to that one. */
    PriceWindow window(Evaluation gains, int step, int firstBalker) {
        Comparator<Integer> byGain =
                Comparator.comparingDouble(signal -> gains.gain(signal).value());
        return new PriceWindow(
                gains.strategy(),
                IntStream.rangeClosed(
                                step, Math.min(firstBalker, steps.signals().size() - 1))
                        .boxed()
                        .max(byGain)
                        .map(gains::reservationPrice)
                        .orElse(ReservationPrice.at(Double.NEGATIVE_INFINITY)),
                IntStream.range(0, firstBalker)
                        .boxed()
                        .min(byGain)
                        .map(gains::reservationPrice)
                        .orElse(ReservationPrice.at(Double.POSITIVE_INFINITY)));
    }
}
