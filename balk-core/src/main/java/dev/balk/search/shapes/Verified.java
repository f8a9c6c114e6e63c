package dev.balk.search.shapes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A strategy under which customers are content on every signal. */
public final class Verified {
    // The relative distance within which two probabilities that were found numerically are one.
    private static final double SAME = 1e-6;

    private final double[] probabilities;
    private final BitSet indifferent;
    private final Drift drift;
    private final OptionalInt index;

    /**
     * Takes the signals on which any probability will do, if it stands for an interval.
     *
     * @param index its fixed-point index, unless a tie leaves that unknown
     */
    public Verified(double[] probabilities, BitSet indifferent, Drift drift, OptionalInt index) {
        this.probabilities = probabilities.clone();
        this.indifferent = indifferent;
        this.drift = drift;
        this.index = index;
    }

    static Verified strict(double[] probabilities) {
        return new Verified(probabilities, new BitSet(), Drift.ATTRACTS, OptionalInt.of(1));
    }

    static Verified borderline(double[] probabilities) {
        return new Verified(probabilities, new BitSet(), Drift.NEUTRAL, OptionalInt.empty());
    }

    /** The two extremes and the interval between them, where any probabilities will do on some signals of a strategy. */
    static List<Verified> interval(Box point, BitSet indifferent, Drift drift) {
        return List.of(
                new Verified(point.with(indifferent, 0).lowest(), new BitSet(), drift, OptionalInt.empty()),
                new Verified(point.with(indifferent, 1).lowest(), new BitSet(), drift, OptionalInt.empty()),
                new Verified(point.with(indifferent, 0.5).lowest(), indifferent, drift, OptionalInt.empty()));
    }

    static boolean same(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .allMatch(s -> Math.abs(one[s] - other[s]) <= SAME * Math.max(one[s], other[s]));
    }

    /** The probabilities on the signals that are met, and zeros on the rest. These tell one equilibrium from another. */
    public static double[] onPath(TimedGame game, double[] probabilities) {
        BitSet met = game.met(probabilities);
        return IntStream.range(0, probabilities.length)
                .mapToDouble(s -> met.get(s) ? probabilities[s] : 0)
                .toArray();
    }

    public double[] probabilities() {
        return probabilities.clone();
    }

    public Drift drift() {
        return drift;
    }

    public OptionalInt index() {
        return index;
    }

    boolean pure() {
        return Arrays.stream(probabilities).allMatch(p -> p == 0 || p == 1);
    }

    boolean interval() {
        return !indifferent.isEmpty();
    }

    public Shape shape(TimedGame game) {
        int size = probabilities.length;
        while (size > 0 && probabilities[size - 1] == 0) {
            size--;
        }
        double[] brief = Arrays.copyOf(probabilities, size);
        return new Shape(
                game.strategy(brief),
                Arrays.stream(brief).boxed().toList(),
                pure(),
                indifferent.stream().boxed().toList(),
                drift);
    }
}
