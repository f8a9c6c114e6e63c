package dev.balk.search.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A point on one piece of the path. Its unknowns are the positions of the signals that mix, and then the toll. Its equations
 * say that the gain on each of those signals is the toll.
 */
final class PathPoint {
    static final int TOLL = -1;

    private static final double DIFFERENCE = 1e-6;

    private final GainField field;
    private final double[] positions;
    private final double[] gains;
    private final int[] mixing;
    private final double toll;
    private double[][] slopes = {};

    /**
     * Where a piece ends: a signal that mixes reaches the end 0 or 1, or one that is at that end becomes indifferent. The
     * toll has a wall at zero, whose end is 0 from above and 1 from below.
     */
    record Wall(int signal, int end) {}

    PathPoint(GainField field, double[] positions, int[] mixing, double toll) {
        this(field, positions, field.at(positions), mixing, toll);
    }

    private PathPoint(GainField field, double[] positions, double[] gains, int[] mixing, double toll) {
        this.field = field;
        this.positions = positions;
        this.gains = gains;
        this.mixing = mixing;
        this.toll = toll;
    }

    double[] positions() {
        return positions.clone();
    }

    double toll() {
        return toll;
    }

    boolean finite() {
        return Matrices.finite(gains);
    }

    double[] unknowns() {
        return IntStream.rangeClosed(0, mixing.length)
                .mapToDouble(j -> j < mixing.length ? positions[mixing[j]] : toll)
                .toArray();
    }

    /** The point with other unknowns, each position kept from 0 to 1. */
    PathPoint at(double[] unknowns) {
        double[] moved = positions.clone();
        for (int j = 0; j < mixing.length; j++) {
            moved[mixing[j]] = Math.max(0, Math.min(1, unknowns[j]));
        }
        return new PathPoint(
                field,
                moved,
                Arrays.equals(moved, positions) ? gains : field.at(moved),
                mixing,
                unknowns[mixing.length]);
    }

    /** The same point on the piece behind a signal's wall. */
    PathPoint through(Wall wall) {
        double[] snapped = positions.clone();
        snapped[wall.signal()] = wall.end();
        int[] next = IntStream.range(0, positions.length)
                .filter(i -> (place(i) >= 0) != (i == wall.signal()))
                .toArray();
        return new PathPoint(field, snapped, next, toll);
    }

    List<Wall> walls() {
        List<Wall> walls = new ArrayList<>();
        for (int i = 0; i < positions.length; i++) {
            for (int end = 0; end <= 1; end++) {
                if (place(i) >= 0 || positions[i] == end) {
                    walls.add(new Wall(i, end));
                }
            }
        }
        return walls;
    }

    /** The room that is left before a wall, which is negative behind it. */
    double slack(Wall wall) {
        int i = wall.signal();
        double room = i == TOLL ? toll : place(i) >= 0 ? positions[i] - wall.end() : toll - gains[i];
        return wall.end() == 0 ? room : -room;
    }

    /** The derivatives of that by the unknowns. */
    double[] gradient(Wall wall) {
        int i = wall.signal();
        int side = wall.end() == 0 ? 1 : -1;
        double[] gradient = i == TOLL ? unit(mixing.length) : place(i) >= 0 ? unit(place(i)) : shortfall(i);
        Arrays.setAll(gradient, j -> side * gradient[j]);
        return gradient;
    }

    double[] unit(int unknown) {
        double[] unit = new double[mixing.length + 1];
        unit[unknown] = 1;
        return unit;
    }

    /** How far each equation is from holding, and then one more number. */
    double[] residuals(double last) {
        return IntStream.rangeClosed(0, mixing.length)
                .mapToDouble(j -> j < mixing.length ? toll - gains[mixing[j]] : last)
                .toArray();
    }

    /** The derivatives of the residuals, given those of the last. */
    double[][] bordered(double[] last) {
        return IntStream.rangeClosed(0, mixing.length)
                .mapToObj(j -> j < mixing.length ? shortfall(mixing[j]) : last.clone())
                .toArray(double[][]::new);
    }

    /** The unit tangent that points the way of a vector. */
    Optional<double[]> tangent(double[] way) {
        return Matrices.solve(bordered(way), unit(mixing.length)).map(tangent -> {
            double length = Math.sqrt(Matrices.dot(tangent, tangent));
            return Arrays.stream(tangent).map(each -> each / length).toArray();
        });
    }

    /** The derivatives of the toll less one gain. */
    private double[] shortfall(int signal) {
        if (slopes.length == 0) {
            slopes = field.slopes(positions, gains, mixing, DIFFERENCE);
        }
        double[] row = unit(mixing.length);
        for (int j = 0; j < mixing.length; j++) {
            row[j] = -slopes[signal][j];
        }
        return row;
    }

    private int place(int signal) {
        return Arrays.binarySearch(mixing, signal);
    }
}
