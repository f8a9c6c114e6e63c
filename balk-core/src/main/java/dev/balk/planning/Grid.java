package dev.balk.planning;

import dev.balk.LimitException;
import dev.balk.decision.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The points that each period may take, numbered with the first axis outermost and each axis ascending. */
final class Grid {
    private static final int MOST_POINTS = 100_000;

    private final List<List<BigFraction>> axes = new ArrayList<>();
    final int size;

    Grid(List<Axis> given) {
        long points = 1;
        for (Axis axis : given) {
            points *= axis.size();
            if (points > MOST_POINTS) {
                throw new LimitException(
                        "the grid",
                        "too large",
                        "that of a plan is limited to 100,000 points. Give larger steps, or vary fewer keys.");
            }
            axes.add(LongStream.range(0, axis.size())
                    .mapToObj(axis::value)
                    .distinct()
                    .sorted((one, other) -> one.subtract(other).signum())
                    .toList());
        }
        size = axes.stream().mapToInt(List::size).reduce(1, (one, other) -> one * other);
    }

    int axes() {
        return axes.size();
    }

    List<BigFraction> axis(int axis) {
        return axes.get(axis);
    }

    /** How far apart the numbers of neighbours on an axis are. */
    int stride(int axis) {
        int stride = 1;
        for (int inner = axis + 1; inner < axes.size(); inner++) {
            stride *= axes.get(inner).size();
        }
        return stride;
    }

    int place(int point, int axis) {
        return point / stride(axis) % axes.get(axis).size();
    }

    List<BigFraction> values(int point) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).get(place(point, axis)))
                .toList();
    }

    /** A point, and those up to some steps from it on one axis. */
    IntStream near(int point, int steps) {
        return IntStream.range(0, axes.size())
                .flatMap(axis -> IntStream.rangeClosed(
                                Math.max(-steps, -place(point, axis)),
                                Math.min(steps, axes.get(axis).size() - 1 - place(point, axis)))
                        .map(step -> point + step * stride(axis)))
                .distinct();
    }
}
