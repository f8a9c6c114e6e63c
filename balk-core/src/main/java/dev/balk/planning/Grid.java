package dev.balk.planning;

import dev.balk.LimitException;
import dev.balk.decision.Axis;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The points that each period may take, numbered with the first axis outermost and each axis ascending. */
final class Grid {
    private static final int MOST_POINTS = 100_000;

    // How far a wider grid goes past the ends, in steps. The staff's axis takes every step up.
    private static final int[] BEYOND = {2, 64};
    private static final int MORE_STAFF = 1_024;
    private static final int MOST_IF_WIDER = 20_000_000;

    private final List<List<BigFraction>> axes;
    final int size;

    private Grid(List<List<BigFraction>> axes) {
        this.axes = axes;
        size = axes.stream().mapToInt(List::size).reduce(1, Math::multiplyExact);
    }

    static Grid of(List<Axis> given) {
        if (given.stream().mapToDouble(Axis::size).reduce(1, (one, other) -> one * other) > MOST_POINTS) {
            throw new LimitException(
                    "the grid",
                    "too large",
                    "that of a plan is limited to 100,000 points. Give larger steps, or vary fewer keys.");
        }
        return new Grid(given.stream()
                .map(axis -> ascending(LongStream.range(0, axis.size()).mapToObj(axis::value)))
                .toList());
    }

    private static List<BigFraction> ascending(Stream<BigFraction> values) {
        return values.map(Rationals::of)
                .distinct()
                .sorted((one, other) -> one.subtract(other).signum())
                .toList();
    }

    /** This grid with values past the ends of each axis, as far as its size allows. */
    Grid wider(int staff) {
        List<List<BigFraction>> wider = new ArrayList<>();
        long points = size;
        for (List<BigFraction> values : axes) {
            int last = values.size() - 1;
            BigFraction up = last == 0 ? BigFraction.ONE : values.get(last).subtract(values.get(last - 1));
            BigFraction down = last == 0 ? BigFraction.ONE : values.get(1).subtract(values.get(0));
            IntStream above = wider.size() == staff ? IntStream.rangeClosed(1, MORE_STAFF) : IntStream.of(BEYOND);
            IntStream below = wider.size() == staff ? IntStream.rangeClosed(1, BEYOND[1]) : IntStream.of(BEYOND);
            List<BigFraction> longer = ascending(Stream.of(
                            values.stream(),
                            above.mapToObj(steps -> values.get(last).add(up.multiply(steps))),
                            below.mapToObj(steps -> values.get(0).subtract(down.multiply(steps))))
                    .flatMap(each -> each));
            long more = points / values.size() * longer.size();
            wider.add(more > MOST_IF_WIDER ? values : longer);
            points = more > MOST_IF_WIDER ? points : more;
        }
        return new Grid(wider);
    }

    /** The point with these values. */
    int point(List<BigFraction> values) {
        return IntStream.range(0, axes.size())
                .map(axis -> axes.get(axis).indexOf(values.get(axis)) * stride(axis))
                .sum();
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
