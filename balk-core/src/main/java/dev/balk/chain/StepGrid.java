package dev.balk.chain;

import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The join probabilities at which a step is sampled. */
public final class StepGrid {
    private static final int PARTS_FOR_A_COUNT = 8;
    private static final int MOST_PARTS = 64;

    private final Game game;
    private final Rates rates;
    private final List<Integer> ranges;

    public StepGrid(Game game, Rates rates) {
        this.game = game;
        this.rates = rates;
        ranges = game.ranges();
    }

    /** The highest probability of a step. In the endless range it is where overload begins, if that is below 1. */
    public BigFraction end(int step) {
        return step + 1 == ranges.size()
                ? Fractions.smaller(game.service().finalCapacity().divide(game.arrivalRate()), BigFraction.ONE)
                : BigFraction.ONE;
    }

    /** The equal parts that a step is cut into. The mean over a wide range can turn more sharply than one stay. */
    public int parts(int step) {
        long width =
                ranges.isEmpty() ? 1 : step + 1 == ranges.size() ? MOST_PARTS : ranges.get(step + 1) - ranges.get(step);
        return (int) Math.min(MOST_PARTS, PARTS_FOR_A_COUNT * width);
    }

    /**
     * The ends of those parts, in order. A stay turns where the rate of joining is about that of service, which under heavy
     * load is inside the first part. So the first eighth of the step is cut in equal ratios, down to well below there.
     */
    public List<BigFraction> probabilities(int step) {
        int parts = parts(step);
        BigFraction end = end(step);
        NavigableSet<BigFraction> points = new TreeSet<>();
        IntStream.rangeClosed(0, parts).forEach(i -> points.add(end.multiply(BigFraction.of(i, parts))));
        double ratio = 1 + (double) PARTS_FOR_A_COUNT / parts;
        double lowest = slowestMet(step) / rates.arrival() / PARTS_FOR_A_COUNT;
        for (double q = end.doubleValue() / PARTS_FOR_A_COUNT / ratio; q > lowest; q /= ratio) {
            points.add(Rationals.of(new BigDecimal(q, new MathContext(3))));
        }
        return List.copyOf(points);
    }

    private double slowestMet(int step) {
        if (ranges.isEmpty()) {
            return Math.min(rates.service(Math.max(1, step)), rates.service(step + 1));
        }
        int last = step + 1 == ranges.size() ? Admission.settled(game) + 1 : ranges.get(step + 1);
        return IntStream.rangeClosed(Math.max(1, ranges.get(step)), last)
                .mapToDouble(rates::service)
                .min()
                .orElseThrow();
    }
}
