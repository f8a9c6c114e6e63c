package dev.balk.search.shapes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Norm;

/**
 * The gains on the open signals of a box, numbered from 0, in coordinates that suit Newton's method. A position runs from 0
 * to 1 as a probability does, but spreads out the small ones, where gains turn under heavy load. A gain is measured against
 * the scale, and compressed once it is large. Neither change moves an equilibrium.
 */
final class GainField {
    private static final double LEAST_KNEE = 1e-12;
    private static final double LEAST_DIFFERENCE = 1e-13;

    // A finite difference is shortened until it changes no gain by more than this many times its first length.
    private static final double STEEPEST = 30;

    private final TimedGame game;
    private final Box box;
    private final int[] signals;
    private final double spread;
    private final double offset;
    private final double mistake;

    private GainField(TimedGame game, Box box, double spread, double offset, double mistake) {
        this.game = game;
        this.box = box;
        this.spread = spread;
        this.offset = offset;
        this.mistake = mistake;
        signals = box.open().stream().toArray();
    }

    /** Spreads the probabilities out down to the knee, below which the gains make less than half of their change. */
    static GainField of(TimedGame game, Box box) {
        double[] none = game.gains(box.lowest());
        double whole = change(game, box, none, 1);
        double knee = 0.25;
        while (knee > LEAST_KNEE && change(game, box, none, knee) > whole / 2) {
            knee /= 4;
        }
        return new GainField(game, box, Math.log1p(1 / knee), 0, 0);
    }

    private static double change(TimedGame game, Box box, double[] none, double probability) {
        double[] gains = game.gains(box.with(box.open(), probability).lowest());
        return Norm.L1.of(box.open().stream()
                .mapToDouble(s -> Math.atan(gains[s] / game.scale()) - Math.atan(none[s] / game.scale()))
                .toArray());
    }

    /** This field with an offset of its own on each gain, up to about this size, and with some joining by mistake. */
    GainField perturbed(double offset, double mistake) {
        return new GainField(game, box, spread, offset, mistake);
    }

    int size() {
        return signals.length;
    }

    int signal(int coordinate) {
        return signals[coordinate];
    }

    /** The coordinates whose gain is always that of this one, itself included. */
    int[] twins(int coordinate) {
        int first = game.firstTwin(signals[coordinate]);
        return IntStream.range(0, signals.length)
                .filter(i -> signals[i] >= first && game.firstTwin(signals[i]) == first)
                .toArray();
    }

    /** A distance over which a probability at most doubles, beyond the knee. */
    double stride() {
        return Math.min(0.125, Math.log(2) / spread);
    }

    double probability(double position) {
        return position <= 0 ? 0 : position >= 1 ? 1 : Math.expm1(spread * position) / Math.expm1(spread);
    }

    /** The derivative of the probability by the position. */
    double stretch(double position) {
        return spread * Math.exp(spread * position) / Math.expm1(spread);
    }

    /** The strategy at some positions, with the probabilities of the fixed signals. */
    double[] probabilities(double[] positions) {
        double[] probabilities = box.lowest();
        for (int i = 0; i < signals.length; i++) {
            probabilities[signals[i]] = probability(positions[i]) * (1 - mistake) + mistake;
        }
        return probabilities;
    }

    double position(double probability) {
        return probability >= 1 ? 1 : Math.log1p(probability * Math.expm1(spread)) / spread;
    }

    double[] positions(double[] probabilities) {
        return Arrays.stream(signals)
                .mapToDouble(s -> position(probabilities[s]))
                .toArray();
    }

    static int[] mixing(double[] positions) {
        return IntStream.range(0, positions.length)
                .filter(i -> positions[i] > 0 && positions[i] < 1)
                .toArray();
    }

    double[] at(double[] positions) {
        double[] gains = game.gains(probabilities(positions));
        double[] field = new double[signals.length];
        for (int i = 0; i < field.length; i++) {
            field[i] = game.compressed(gains[signals[i]]) + offset * (1 - (double) i / (field.length + 1));
        }
        return field;
    }

    /** The derivatives of every gain by some positions, a row for each gain, by differences of at most this length. */
    double[][] slopes(double[] positions, double[] here, int[] by, double length) {
        double[][] slopes = new double[here.length][by.length];
        for (int j = 0; j < by.length; j++) {
            double[] moved = positions.clone();
            double[] change;
            double step = positions[by[j]] > 0.5 ? -length : length;
            do {
                moved[by[j]] = positions[by[j]] + step;
                double[] there = at(moved);
                change = IntStream.range(0, here.length)
                        .mapToDouble(i -> there[i] - here[i])
                        .toArray();
                step /= 16;
            } while (!(Matrices.largest(change) <= STEEPEST * length) && Math.abs(step) > LEAST_DIFFERENCE);
            for (int i = 0; i < here.length; i++) {
                slopes[i][j] = change[i] / (moved[by[j]] - positions[by[j]]);
            }
        }
        return slopes;
    }

    /** The same for the gains on those signals alone. */
    double[][] jacobian(double[] positions, double[] here, int[] among, double length) {
        double[][] slopes = slopes(positions, here, among, length);
        return Arrays.stream(among).mapToObj(i -> slopes[i]).toArray(double[][]::new);
    }
}
