package dev.balk.search.shapes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Newton's method on the signals that mix, which leave that set at 0 or 1 and enter it where they are not content. */
final class Newton {
    private static final double DIFFERENCE = 1e-7;
    private static final int MOST_STEPS = 30;
    private static final int MOST_ENTRIES = 8;
    private static final double LONGEST_STEP = 0.25;
    private static final double ENTRY = 0.02;

    // A step this short leaves an error far below it, and a position this near an end is taken for that end.
    private static final double SETTLED = 1e-9;

    // A smaller gain may be rounding.
    private static final double NOTHING = 1e-12;

    private Newton() {}

    /** Positions at which customers seem content, if the method comes to any from these. */
    static Optional<double[]> from(GainField field, double[] start) {
        double[] positions = start.clone();
        BitSet entered = new BitSet();
        for (int entries = 0; entries <= MOST_ENTRIES && settle(field, positions); entries++) {
            double[] gains = field.at(positions);
            List<Integer> deviating = deviating(positions, gains);
            if (deviating.isEmpty()) {
                return Optional.of(positions);
            }
            if (deviating.size() > MOST_ENTRIES) {
                // Too many to enter one by one, so all take their best reply.
                deviating.forEach(i -> positions[i] = 1 - positions[i]);
                continue;
            }
            int worst = Collections.max(deviating, Comparator.comparingDouble(i -> Math.abs(gains[i])));
            // One that came back to its end has no root near it.
            positions[worst] = Math.abs(positions[worst] - (entered.get(worst) ? 1 : ENTRY));
            entered.flip(worst);
        }
        return Optional.empty();
    }

    /** Lets those who do not mix take their best replies together, until they keep to them or the rounds run out. */
    static double[] bestReplies(GainField field, double[] start) {
        double[] positions = start.clone();
        for (int round = 0; round < MOST_STEPS; round++) {
            List<Integer> deviating = deviating(positions, field.at(positions));
            deviating.forEach(i -> positions[i] = 1 - positions[i]);
            if (deviating.isEmpty()) {
                break;
            }
        }
        return positions;
    }

    private static List<Integer> deviating(double[] positions, double[] gains) {
        return IntStream.range(0, gains.length)
                .filter(i -> positions[i] == 0 ? gains[i] > NOTHING : positions[i] == 1 && gains[i] < -NOTHING)
                .boxed()
                .toList();
    }

    private static boolean settle(GainField field, double[] positions) {
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            int[] mixing = GainField.mixing(positions);
            if (mixing.length == 0) {
                return true;
            }
            double[] gains = field.at(positions);
            double[] own = Arrays.stream(mixing).mapToDouble(i -> gains[i]).toArray();
            // Where the queue is overloaded or the gains are flat, each signal moves the way that it gains.
            double[] back = Optional.of(own)
                    .filter(Matrices::finite)
                    .flatMap(right -> Matrices.solve(field.jacobian(positions, gains, mixing, DIFFERENCE), right))
                    .orElseGet(() -> Arrays.stream(own)
                            .map(gain -> -Math.copySign(1, gain))
                            .toArray());
            double length = Matrices.largest(back);
            for (int j = 0; j < mixing.length; j++) {
                double moved = positions[mixing[j]] - back[j] * Math.min(1, LONGEST_STEP / length);
                positions[mixing[j]] = moved < SETTLED ? 0 : moved > 1 - SETTLED ? 1 : moved;
            }
            if (length < SETTLED) {
                return true;
            }
        }
        return false;
    }
}
