package dev.balk.search.shapes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Goes from nobody joining to everybody, always adding the signal on which joining gains most, and never turning back. That is
 * what thresholds are to a count. It takes a few tables for each equilibrium, where the {@link TollPath} can take exponentially
 * many, but it only passes near them.
 *
 * <p>Signals are added many at a time, if the gain on each has the same side before and after. Where more joining only helps,
 * no equilibrium lies in between.
 */
final class Staircase {
    private static final double ROUGHLY = 1e-5;

    private Staircase() {}

    /** Hands over each corner where no further signal gains, and each point of an edge where a gain changes its side. */
    static void climb(GainField field, Consumer<double[]> near) {
        double[] positions = new double[field.size()];
        double[] gains = field.at(positions);
        boolean gained = true;
        for (int stride = 1, left = positions.length; left > 0; ) {
            double[] here = gains;
            double[] from = positions;
            int[] best = IntStream.range(0, from.length)
                    .filter(i -> from[i] == 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -here[i]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            boolean gaining = here[best[0]] > 0;
            if (gained && !gaining) {
                near.accept(positions);
                stride = 1;
            }
            int[] added = Arrays.stream(best)
                    .takeWhile(i -> here[i] > 0 == gaining)
                    .limit(stride)
                    .toArray();
            double[] next = positions.clone();
            Arrays.stream(added).forEach(i -> next[i] = 1);
            double[] there = field.at(next);
            boolean steady = Arrays.stream(added).allMatch(i -> there[i] > 0 == gaining);
            gained = gaining;
            if (!steady && added.length > 1) {
                stride = added.length / 2;
                continue;
            }
            if (!steady) {
                root(field, positions, added[0]).ifPresent(near);
                gained = !gaining;
            }
            stride = steady ? Math.min(left, 2 * stride) : 1;
            left -= added.length;
            positions = next;
            gains = there;
        }
        near.accept(positions);
    }

    /** Roughly where one gain changes its side, as its own position goes from 0 to 1, if it does. */
    static Optional<double[]> root(GainField field, double[] corner, int coordinate) {
        double[] point = corner.clone();
        DoubleUnaryOperator gain = position -> {
            point[coordinate] = position;
            return Math.atan(field.at(point)[coordinate]);
        };
        if (gain.applyAsDouble(0) > 0 == gain.applyAsDouble(1) > 0) {
            return Optional.empty();
        }
        point[coordinate] = new BrentSolver(0, ROUGHLY, 0).findRoot(gain, 0, 1);
        return Optional.of(point);
    }
}
