package dev.balk.search;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Steps;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.birthdeath.Rates;
import dev.balk.chain.contour.DelayCurve;
import dev.balk.chain.kinds.RisingServer;
import dev.balk.model.Rationals;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Fractions;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the delay curve on an exact grid of thresholds. */
public final class CurveSampler {
    private static final int MAX_STEPS = 1_000_000;
    private static final double ACCURACY = 1e-8;

    // The steps that are held at once.
    private static final int BATCH = 50_000;

    private CurveSampler() {}

    /** The points, each made from its threshold and its stay. */
    public static <T> List<T> sample(
            ThresholdModel model,
            BigFraction from,
            BigFraction to,
            BigFraction step,
            BiFunction<BigFraction, Double, T> point,
            Work work) {
        int count = count(from, to, step);
        IntFunction<BigFraction> thresholds = i -> from.add(step.multiply(i));
        int last = Fractions.ceiling(thresholds.apply(count - 1));
        model.requireThreshold("to", last, last);
        double[] stays = new double[count];
        if (model instanceof RisingServer rising && rising.risesTo(last + 1)) {
            fromCurve(rising, thresholds, last, stays, work);
        } else {
            Steps steps = model.steps(last);
            work.forEach("Computing the delay curve (tables)", count, i -> {
                BigFraction threshold = thresholds.apply(i);
                int signal = Fractions.ceiling(threshold) - 1;
                stays[i] = signal < 0
                        ? 0
                        : steps.at(signal, threshold.subtract(signal), work)
                                .stay(signal)
                                .value();
            });
        }
        return IntStream.range(0, count)
                .mapToObj(i -> point.apply(thresholds.apply(i), stays[i]))
                .toList();
    }

    private static void fromCurve(
            RisingServer model, IntFunction<BigFraction> thresholds, int last, double[] stays, Work work) {
        int count = stays.length;
        Rates rates = Rates.of(model.game(), last + 1);
        DelayCurve curve = DelayCurve.of(rates, thresholds.apply(0).intValue(), last, count, work);
        int[] starts = IntStream.range(0, count)
                .mapToObj(thresholds)
                .filter(threshold -> !threshold.equals(BigFraction.of(threshold.intValue())))
                .mapToInt(BigFraction::intValue)
                .distinct()
                .toArray();
        int batches = (starts.length + BATCH - 1) / BATCH;
        work.expect(IntStream.range(0, batches)
                .mapToDouble(index -> curve.nanos(batch(starts, index * BATCH)))
                .sum());
        List<DoubleFunction<Approximation>> steps = List.of();
        int batchStart = 0;

        for (int i = 0; i < count; i++) {
            work.checkpoint();
            BigFraction threshold = thresholds.apply(i);
            int seen = Fractions.ceiling(threshold) - 1;
            BigFraction probability = threshold.subtract(seen);
            int place = probability.equals(BigFraction.ONE) ? -1 : Arrays.binarySearch(starts, seen);
            if (place >= batchStart + steps.size()) {
                batchStart = place;
                steps = work.inBatch(place / BATCH, batches, () -> curve.steps(batch(starts, place), work));
            }
            Approximation delay = place < 0
                    ? curve.at(seen + 1)
                    : steps.get(place - batchStart).apply(probability.doubleValue());
            if (delay.error() > ACCURACY * delay.value()) {
                // Rates that lie very far apart can drown a short stay in the curve's rounding.
                delay = model.stay(rates, threshold, seen).estimate(work::checkpoint);
            }
            stays[i] = delay.value();
        }
    }

    private static int[] batch(int[] starts, int place) {
        return Arrays.copyOfRange(starts, place, Math.min(starts.length, place + BATCH));
    }

    private static int count(BigFraction from, BigFraction to, BigFraction step) {
        if (from.signum() < 0) {
            throw new InputException("from", Rationals.format(from), "a threshold cannot be negative. Give 0 or more.");
        }
        requireInReach("from", from);
        requireInReach("to", to);
        if (to.compareTo(from) < 0) {
            throw new InputException(
                    "to",
                    Rationals.format(to),
                    "the curve starts at " + Rationals.format(from) + ". Give at least that.");
        }
        if (step.signum() <= 0) {
            throw new InputException("step", Rationals.format(step), "it must be positive. Give a number above 0.");
        }
        BigFraction steps = to.subtract(from).divide(step);
        if (steps.compareTo(BigFraction.of(MAX_STEPS + 1)) >= 0) {
            throw new LimitException(
                    "step",
                    Rationals.format(step),
                    String.format(
                            Locale.ROOT,
                            "a curve is limited to %,d steps. Give a larger step or a shorter range.",
                            MAX_STEPS));
        }
        return steps.intValue() + 1;
    }

    private static void requireInReach(String field, BigFraction threshold) {
        if (threshold.compareTo(BigFraction.of(ThresholdModel.MAX_THRESHOLD)) > 0) {
            throw new LimitException(
                    field,
                    Rationals.format(threshold),
                    String.format(
                            Locale.ROOT,
                            "a curve is limited to thresholds up to %,d. Give a smaller one.",
                            ThresholdModel.MAX_THRESHOLD));
        }
    }
}
