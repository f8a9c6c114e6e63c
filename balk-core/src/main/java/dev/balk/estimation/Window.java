package dev.balk.estimation;

import dev.balk.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The stretches of time to fit. Customers who arrive outside them still take up room in the queue. */
public final class Window {
    static final Window ALWAYS = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    // Strictly ascending: each stretch's start, then its end.
    private final double[] edges;

    private Window(double[] edges) {
        this.edges = edges;
    }

    /**
     * From one time up to but not including another. Either may be infinite.
     *
     * @throws InputException unless the first is the earlier
     */
    public static Window between(double from, double to) {
        if (!(from < to)) {
            throw new InputException("window", from + " to " + to, "it must start before it ends. Swap the times.");
        }
        return new Window(new double[] {from + 0.0, to + 0.0});
    }

    /** The time that lies in any of these windows, which may overlap. Of none, it is no time at all. */
    public static Window union(List<Window> windows) {
        List<double[]> stretches = windows.stream()
                .flatMap(window -> IntStream.range(0, window.edges.length / 2)
                        .mapToObj(i -> Arrays.copyOfRange(window.edges, 2 * i, 2 * i + 2)))
                .sorted(Comparator.comparingDouble(stretch -> stretch[0]))
                .toList();
        double[] edges = new double[2 * stretches.size()];
        int size = 0;
        for (double[] stretch : stretches) {
            if (size > 0 && stretch[0] <= edges[size - 1]) {
                edges[size - 1] = Math.max(edges[size - 1], stretch[1]);
            } else {
                edges[size++] = stretch[0];
                edges[size++] = stretch[1];
            }
        }
        return new Window(Arrays.copyOf(edges, size));
    }

    /** Whether this instant lies inside. */
    public boolean contains(double time) {
        return edgesUpTo(time) % 2 == 1;
    }

    /** How much of the time from one instant to another lies inside. */
    public double overlap(double from, double to) {
        double inside = 0;
        for (int i = edgesUpTo(from) & ~1; i < edges.length && edges[i] < to; i += 2) {
            inside += Math.min(to, edges[i + 1]) - Math.max(from, edges[i]);
        }
        return inside;
    }

    private int edgesUpTo(double time) {
        int at = Arrays.binarySearch(edges, time);
        return at >= 0 ? at + 1 : -at - 1;
    }
}
