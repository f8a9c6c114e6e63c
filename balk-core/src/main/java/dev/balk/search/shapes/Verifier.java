package dev.balk.search.shapes;

import dev.balk.chain.Evaluation;
import dev.balk.numeric.Sign;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * Decides whether a point is an equilibrium. The gains of those who mix, with their proven margins, and the Jacobian give a
 * small box around it that holds a root. Everybody else must be proven content throughout that box.
 *
 * <p>The twins of a signal that mixes are indifferent too, whatever they do. The equilibrium is then a corner of a continuum.
 */
final class Verifier {
    private static final double DIFFERENCE = 4e-5;

    // A root must be pinned well within a difference, or the Jacobian could be rounding, as on a plateau of near ties.
    private static final double WIDEST = DIFFERENCE / 4;

    private static final double UNMOVED = 1e-12;

    private final TimedGame game;
    private final Dominance dominance;
    private final GainField field;

    Verifier(TimedGame game, Dominance dominance, GainField field) {
        this.game = game;
        this.dominance = dominance;
        this.field = field;
    }

    Optional<Verified> verify(double[] positions) {
        double[] probabilities = field.probabilities(positions);
        int[] mixing = GainField.mixing(positions);
        if (mixing.length == 0) {
            return ties(new Box(probabilities, probabilities), mixing)
                    .map(tied -> tied.isEmpty() ? Verified.strict(probabilities) : Verified.borderline(probabilities));
        }
        double[][] jacobian = field.jacobian(positions, field.at(positions), mixing, DIFFERENCE);
        return around(positions, mixing, jacobian)
                .flatMap(box -> ties(box, mixing))
                .map(tied -> {
                    int index = Matrices.index(jacobian);
                    // Customers drift in probabilities, not in positions.
                    for (double[] row : jacobian) {
                        Arrays.setAll(row, j -> row[j] / field.stretch(positions[mixing[j]]));
                    }
                    Drift drift = Matrices.drift(jacobian);
                    boolean strict = tied.isEmpty();
                    boolean ordered = true;
                    for (int i : mixing) {
                        for (int twin : field.twins(i)) {
                            strict &= twin == i;
                            // The offsets of the path favour the earlier twins, and the index counts the corner that
                            // they leave.
                            ordered &= twin == i || positions[twin] == (twin < i ? 1 : 0);
                        }
                    }
                    return new Verified(
                            probabilities,
                            new BitSet(),
                            strict || drift == Drift.REPELS ? drift : Drift.NEUTRAL,
                            tied.isEmpty() && index != 0 ? OptionalInt.of(ordered ? index : 0) : OptionalInt.empty());
                });
    }

    /**
     * Whether a mixed equilibrium stays one, whatever is done on some signals with a tie. For those who mix, that is tested at
     * both extremes and in the middle.
     */
    boolean holdsThroughout(double[] positions, BitSet tied) {
        int[] mixing = GainField.mixing(positions);
        double[] probabilities = field.probabilities(positions);
        Box point = new Box(probabilities, probabilities);
        return DoubleStream.of(0, 0.5, 1)
                        .mapToObj(each ->
                                field.at(field.positions(point.with(tied, each).lowest())))
                        .allMatch(gains -> Arrays.stream(mixing).allMatch(i -> Math.abs(gains[i]) < UNMOVED))
                && around(positions, mixing, field.jacobian(positions, field.at(positions), mixing, DIFFERENCE))
                        .flatMap(box -> ties(
                                new Box(
                                        box.with(tied, 0).lowest(),
                                        box.with(tied, 1).highest()),
                                mixing))
                        .isPresent();
    }

    /** The box that holds the root, if that is small and clear of 0 and 1. */
    private Optional<Box> around(double[] positions, int[] mixing, double[][] jacobian) {
        Evaluation gains = game.under(field.probabilities(positions));
        double[] errors = Arrays.stream(mixing)
                .mapToObj(i -> gains.gain(field.signal(i)))
                .mapToDouble(gain -> 2 * (Math.abs(gain.value()) + gain.margin()) / game.scale())
                .toArray();
        return Matrices.sensitivity(jacobian, errors)
                .filter(radii -> Matrices.largest(radii) < WIDEST)
                .flatMap(radii -> {
                    double[] low = positions.clone();
                    double[] high = positions.clone();
                    for (int j = 0; j < mixing.length; j++) {
                        low[mixing[j]] -= radii[j] + Math.ulp(8.0);
                        high[mixing[j]] += radii[j] + Math.ulp(8.0);
                    }
                    return Arrays.equals(GainField.mixing(low), mixing) && Arrays.equals(GainField.mixing(high), mixing)
                            ? Optional.of(new Box(field.probabilities(low), field.probabilities(high)))
                            : Optional.empty();
                });
    }

    /** The fixed signals with an exact tie of their own, if customers are content on all fixed signals throughout a box. */
    private Optional<BitSet> ties(Box box, int[] mixing) {
        BitSet open = box.open();
        Arrays.stream(mixing).flatMap(i -> Arrays.stream(field.twins(i))).forEach(i -> open.set(field.signal(i)));
        Sign[] signs = dominance.signs(box, open);
        BitSet tied = new BitSet();
        for (int s = open.nextClearBit(0); s < signs.length; s = open.nextClearBit(s + 1)) {
            if (signs[s] == Sign.EQUAL) {
                tied.set(s);
            } else if (signs[s] != (box.low(s) == 1 ? Sign.ABOVE : Sign.BELOW)) {
                return Optional.empty();
            }
        }
        return Optional.of(tied);
    }
}
