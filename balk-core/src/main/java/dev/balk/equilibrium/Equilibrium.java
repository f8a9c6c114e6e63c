package dev.balk.equilibrium;

import dev.balk.InputException;
import dev.balk.chain.QueueModel;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Rationals;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Sign;
import dev.balk.search.Findings;
import dev.balk.search.Incentive;
import dev.balk.search.shapes.Shape;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A threshold from which no customer gains by deviating, or an open interval of such thresholds. With less than full
 * information a threshold counts {@linkplain dev.balk.model.Game#ranges ranges} instead of customers: under 1.5, all who
 * are told the first range join, half of those told the second, and nobody else.
 *
 * <p>Those of {@link Solution#otherEquilibria}, and all those of a game that is not {@linkplain dev.balk.model.Game#isPlain plain}, are not thresholds, and only their {@link #strategy} describes them.
 */
public final class Equilibrium {
    /** The shape of an equilibrium. */
    public enum Kind {
        /** A whole number: customers join on seeing fewer, and balk otherwise. In another shape, nobody joins at random. */
        PURE,
        /** One threshold strictly between two whole numbers: those who see the lower one join at random. In another shape, any may. */
        MIXED,
        /** Every threshold strictly between two neighbouring whole numbers. In another shape, any probabilities on the {@link Equilibrium#indifferent} signals. */
        INTERVAL
    }

    private final Kind kind;
    private final int count;
    private final double probability;
    private final Stability stability;
    private final Answer subgamePerfect;
    private final QueueModel model;
    private final @Nullable Shape shape;

    private Equilibrium(
            Kind kind,
            int count,
            double probability,
            Stability stability,
            Answer subgamePerfect,
            QueueModel model,
            @Nullable Shape shape) {
        this.shape = shape;
        this.kind = kind;
        this.count = count;
        this.probability = probability;
        this.stability = stability;
        this.subgamePerfect = subgamePerfect;
        this.model = model;
    }

    static Equilibrium at(Findings.Rest rest, ThresholdModel model) {
        Kind kind = switch (rest.place()) {
            case WHOLE_THRESHOLD -> Kind.PURE;
            case INSIDE_STEP -> Kind.MIXED;
            case ALL_OF_STEP -> Kind.INTERVAL;
        };
        double probability = kind == Kind.PURE
                ? 0
                : Math.max(Double.MIN_NORMAL, Math.min(rest.at().probability(), Math.nextDown(1.0)));
        boolean repels = rest.before() == Sign.BELOW && rest.after() == Sign.ABOVE;
        boolean attracts = rest.before() == Sign.ABOVE && rest.after() == Sign.BELOW && rest.met() == Incentive.CONTENT;
        Answer perfect =
                rest.unmet().holds() ? Answer.YES : rest.unmet() == Incentive.UNDECIDED ? Answer.UNDECIDED : Answer.NO;
        return new Equilibrium(
                kind,
                rest.at().step(),
                probability,
                repels ? Stability.UNSTABLE : attracts ? Stability.STABLE : Stability.BORDERLINE,
                StrategyCheck.judgesUnmet(model) ? perfect : Answer.NOT_APPLICABLE,
                model,
                null);
    }

    static Equilibrium of(Shape shape, QueueModel model) {
        Stability stability = switch (shape.drift()) {
            case ATTRACTS -> Stability.STABLE;
            case NEUTRAL -> Stability.BORDERLINE;
            case REPELS -> Stability.UNSTABLE;
        };
        Kind kind = !shape.indifferent().isEmpty() ? Kind.INTERVAL : shape.pure() ? Kind.PURE : Kind.MIXED;
        return new Equilibrium(
                kind,
                0,
                0.5,
                stability,
                StrategyCheck.judgesUnmet(model) ? Answer.YES : Answer.NOT_APPLICABLE,
                model,
                shape);
    }

    /** Whether it is one of the {@link Solution#equilibria} of a plain game, which a threshold describes. */
    public boolean isThreshold() {
        return shape == null;
    }

    /** The signals on which an interval has any probability. It is empty for the other kinds. */
    public List<Signal> indifferent() {
        List<Integer> numbers =
                shape != null ? shape.indifferent() : kind == Kind.INTERVAL ? List.of(count) : List.of();
        return numbers.stream()
                .flatMap(signal -> model.standsFor(signal).stream())
                .toList();
    }

    private void requireThreshold() {
        if (shape != null) {
            throw new IllegalStateException(
                    "This equilibrium is not a threshold: " + this + ". Ask isThreshold() first, and use strategy().");
        }
    }

    /**
     * This interval, represented by another of its points: the one with this probability on each of its signals.
     *
     * @throws dev.balk.InputException unless this is an interval and the probability is strictly between 0 and 1
     */
    public Equilibrium withProbability(double probability) {
        if (kind != Kind.INTERVAL || !(probability > 0 && probability < 1)) {
            throw new InputException(
                    "probability",
                    probability,
                    "only an interval has other points. Give one strictly between 0 and 1.");
        }
        return new Equilibrium(kind, count, probability, stability, subgamePerfect, model, shape);
    }

    /** Whether it is a whole threshold, a mixed one or an interval. This is decided exactly. */
    public Kind kind() {
        return kind;
    }

    /**
     * Whether some customers have a spread of rewards. Its probabilities are then the shares whose reward is high enough, and its
     * {@link #kind} says only whether any of them lies strictly between 0 and 1.
     */
    public boolean isSpread() {
        return model.game().hasSpread();
    }

    /** Whether customers who stray from it come back. */
    public Stability stability() {
        return stability;
    }

    /**
     * The threshold's whole part. An interval runs from this count to the next.
     *
     * @throws IllegalStateException unless it {@link #isThreshold}
     */
    public int count() {
        requireThreshold();
        return count;
    }

    /**
     * The probability of joining on seeing {@link #count}: 0 if pure, and ½ for the middle of an interval.
     *
     * @throws IllegalStateException unless it {@link #isThreshold}
     */
    public double probability() {
        requireThreshold();
        return probability;
    }

    /**
     * The count plus the probability. A mixed threshold is found numerically, to within 1e-10 or 1e-14 times its square,
     * whichever is larger. It is never a whole number, however close to one it lies.
     *
     * @throws IllegalStateException unless it {@link #isThreshold}
     */
    public double threshold() {
        requireThreshold();
        return kind == Kind.PURE
                ? count
                : Math.max(Math.nextUp((double) count), Math.min(count + probability, Math.nextDown(count + 1.0)));
    }

    /** The strategy that customers follow. A mixed one is rounded, so it passes a check only with a tolerance. */
    public Strategy strategy() {
        if (shape == null) {
            return ((ThresholdModel) model).signals().threshold(count, Rationals.of(probability));
        }
        if (shape.indifferent().isEmpty()) {
            return shape.strategy();
        }
        double[] probabilities =
                shape.probabilities().stream().mapToDouble(Double::doubleValue).toArray();
        shape.indifferent().forEach(signal -> probabilities[signal] = probability);
        return model.strategy(probabilities);
    }

    private int ranges() {
        return model instanceof ThresholdModel row ? row.signals().size() : 0;
    }

    /**
     * Whether it is also a best reply at counts that never occur. With one server whose rate never falls, every
     * threshold equilibrium is, and so is every one of another shape. In a plain game with less than full information the question does not apply.
     */
    public Answer subgamePerfect() {
        return subgamePerfect;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Equilibrium that
                && kind == that.kind
                && count == that.count
                && Double.compare(probability, that.probability) == 0
                && stability == that.stability
                && subgamePerfect == that.subgamePerfect
                && Objects.equals(shape, that.shape)
                && ranges() == that.ranges();
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, count, probability, stability, subgamePerfect, ranges(), shape);
    }

    @Override
    public String toString() {
        String name = kind.name().toLowerCase(Locale.ROOT);
        String where = shape != null
                ? name
                        + (kind == Kind.INTERVAL
                                ? " on " + (model.game().isPlain() ? shape.indifferent() : indifferent())
                                : "")
                        + ", " + strategy()
                : switch (kind) {
                    case PURE -> "pure " + count;
                    case MIXED -> "mixed " + threshold();
                    case INTERVAL -> "interval " + count + " to " + (count + 1);
                };
        return where + " (" + stability.name().toLowerCase(Locale.ROOT) + ")";
    }
}
