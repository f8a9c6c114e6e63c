package dev.balk.search;

import dev.balk.chain.Crossing;
import dev.balk.chain.GainBounds;
import dev.balk.chain.Steps.FineBounds;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.ThresholdModel;
import dev.balk.numeric.Fractions;
import dev.balk.numeric.Sign;
import dev.balk.search.MarginalGain.Sample;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds every probability in one step at which the marginal customer is indifferent. Where the gain is not known to be
 * monotone, the step is halved until bounds rule out all but narrow brackets, each of which a root must then explain.
 */
final class StepSearch {
    // The widths, against the scale of the probability, of the first boxes that are not halved, and of the last.
    private static final double NARROW = 0x1p-22;
    private static final double NARROWEST = 0x1p-46;
    private static final int REFINEMENT = 16;

    // A bracket is narrowed if it is wider than the first, and is undecided if it stays wider than the second.
    private static final double GOOD_BRACKET = 0x1p-16;
    private static final double WIDEST_BRACKET = 0x1p-7;

    // Near a double root the boxes grow in number as they shrink. Past the first count they are a near tie's work.
    private static final int FREE_BOXES = 2_000;
    private static final int MOST_BOXES = 300_000;
    private static final int MOST_FINE_BOXES = 30_000;

    private static final int MOST_DEGREE = 2_000;

    private final ThresholdModel model;
    private final MarginalGain gain;
    private final int step;
    private final Work work;
    private final Sample start;
    private final Sample end;
    private final @Nullable FineBounds fine;
    private final List<Crossing> crossings = new ArrayList<>();
    private boolean open;
    private double widest;
    private int boxes;

    private record Bracket(double low, double high) {}

    /**
     * What a step holds.
     *
     * @param level whether the marginal customer is indifferent throughout
     * @param open whether a near tie may hide a crossing
     * @param widest the width of the widest bracket, or 0 if there was none
     */
    record Result(List<Crossing> crossings, boolean level, boolean open, double widest) {}

    private StepSearch(ThresholdModel model, MarginalGain gain, Sample start, Sample end, @Nullable FineBounds fine) {
        this.fine = fine;
        boxes = fine == null ? 0 : MOST_BOXES - MOST_FINE_BOXES;
        this.model = model;
        this.gain = gain;
        this.start = start;
        this.end = end;
        step = gain.step();
        work = gain.work();
    }

    static Result of(ThresholdModel model, MarginalGain gain, Sample start, Sample end) {
        return gain.steps()
                .isolation(gain.work())
                .map(isolation -> isolation.apply(gain.step()))
                .map(found -> new Result(found.orElse(List.of()), false, found.isEmpty(), 0))
                .orElseGet(() -> byBounds(model, gain, start, end));
    }

    private static Result byBounds(ThresholdModel model, MarginalGain gain, Sample start, Sample end) {
        Result inDoubles = new StepSearch(model, gain, start, end, null).search();
        return !inDoubles.open() || gain.steps().trend(gain.step()) != 0
                ? inDoubles
                : gain.steps()
                        .fineBounds(gain.step())
                        .map(fine -> new StepSearch(model, gain, start, end, fine).search())
                        .filter(finer -> !finer.open())
                        .orElse(inDoubles);
    }

    private Result search() {
        boolean monotone = gain.steps().trend(step) != 0;
        if (start.sign() == Sign.EQUAL && end.sign() == Sign.EQUAL && (monotone || level())) {
            return new Result(List.of(), true, false, 0);
        }
        if (monotone) {
            accept(start, end);
        } else {
            // The end of a step need not be a double.
            narrow(new Bracket(0, Math.min(1, Math.nextUp(end.where()))), NARROW);
        }
        return new Result(crossings, false, open, widest);
    }

    /** The gain is a ratio of polynomials in the probability. With more zeros than its degree, it is zero throughout. */
    private boolean level() {
        long degree = gain.steps().degree(step);
        return gain.steps().at(step, end.at().divide(2), work).constant(step)
                || (degree <= MOST_DEGREE
                        && LongStream.rangeClosed(1, degree + 1)
                                .allMatch(i ->
                                        gain.at(BigFraction.of(i, degree + 2)).sign() == Sign.EQUAL));
    }

    private void narrow(Bracket within, double width) {
        List<Bracket> survivors = new ArrayList<>();
        halve(within, Double.POSITIVE_INFINITY, width, survivors);
        survivors.forEach(
                bracket -> explain(bracket, bracket.equals(within) && width < NARROW ? 0 : width / REFINEMENT));
    }

    /** Adds what the bounds cannot rule out of a box, joined to the survivor before it if they touch. */
    private void halve(Bracket box, double spreadBefore, double width, List<Bracket> survivors) {
        double spread = spread(box);
        if (spread == 0) {
            return;
        }
        double middle = (box.low() + box.high()) / 2;
        // Halving is of no more use once the spread is mostly rounding, as that of a single point shows.
        if (box.high() - box.low() > width * gain.scale(box.low())
                && boxes < MOST_BOXES
                && !(Double.isFinite(spread)
                        && spread > 0.75 * spreadBefore
                        && spread(new Bracket(middle, middle)) > spread / 2)) {
            halve(new Bracket(box.low(), middle), spread, width, survivors);
            halve(new Bracket(middle, box.high()), spread, width, survivors);
            return;
        }
        boolean touches =
                !survivors.isEmpty() && survivors.get(survivors.size() - 1).high() == box.low();
        survivors.add(
                touches ? new Bracket(survivors.remove(survivors.size() - 1).low(), box.high()) : box);
    }

    /** How far apart the bounds are, or 0 if they rule the box out. It is infinite once the work is used up. */
    private double spread(Bracket box) {
        if (++boxes <= FREE_BOXES) {
            return spread(box, work::checkpoint);
        }
        double[] spread = {Double.POSITIVE_INFINITY};
        if (boxes <= MOST_BOXES) {
            int count = boxes;
            boxes = MOST_BOXES;
            work.onNearTies(checkpoint -> {
                checkpoint.run();
                spread[0] = spread(box, checkpoint);
                boxes = count;
            });
        }
        return spread[0];
    }

    private double spread(Bracket box, Runnable checkpoint) {
        GainBounds bounds = model.over(StrategyBox.inStep(step, box.low(), box.high()), work);
        if (bounds.sign(step) != Sign.UNKNOWN) {
            return 0;
        }
        if (fine == null) {
            return bounds.high(step) - bounds.low(step);
        }
        return fine.throughout(box.low(), box.high(), checkpoint) == Sign.UNKNOWN ? Double.POSITIVE_INFINITY : 0;
    }

    /** Finds the root that a bracket holds, or narrows it to boxes of this width, unless that is too little. */
    private void explain(Bracket bracket, double width) {
        Sample left = bracket.low() == 0 ? start : gain.at(BigFraction.from(bracket.low()));
        Sample right = bracket.high() >= end.where() ? end : gain.at(BigFraction.from(bracket.high()));
        double size = (bracket.high() - bracket.low()) / gain.scale(bracket.high());
        boolean explained = left.opposes(right) || left.sign() == Sign.EQUAL || right.sign() == Sign.EQUAL;
        if (!explained && left.at().compareTo(right.at()) < 0) {
            // A gain that only touches zero can be shown to, if it does so at a fraction.
            BigFraction guess = Fractions.simplest(left.at(), right.at());
            if (gain.at(guess).sign() == Sign.EQUAL) {
                crossings.add(new Crossing(guess, guess, guess.doubleValue(), left.sign(), right.sign()));
                explained = true;
            }
        }
        boolean tangent = explained && left.sign() == right.sign() && left.sign() != Sign.EQUAL;
        if (!tangent && (!explained || size > GOOD_BRACKET) && width >= NARROWEST && boxes < MOST_BOXES) {
            narrow(bracket, width);
            return;
        }
        accept(left, right);
        open |= !explained || size > WIDEST_BRACKET;
        widest = Math.max(widest, size > WIDEST_BRACKET ? 0 : bracket.high() - bracket.low());
    }

    /** Takes two samples that have one root between them at most. */
    private void accept(Sample left, Sample right) {
        open |= left.sign() == Sign.UNKNOWN || right.sign() == Sign.UNKNOWN;
        if (left.opposes(right)) {
            gain.locate(left, right).ifPresentOrElse(crossings::add, () -> open = true);
        }
    }
}
