package dev.balk.decision;

import dev.balk.chain.QueueModel;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An equilibrium that customers can settle in, with what it yields. */
public final class Outcome {
    private static final int INTERVAL_PARTS = 8;

    private final Solution solution;
    private final Equilibrium equilibrium;
    private final Measures measures;

    private Outcome(Solution solution, Equilibrium equilibrium, Measures measures) {
        this.solution = solution;
        this.equilibrium = equilibrium;
        this.measures = measures;
    }

    /**
     * The stable and borderline equilibria of a game's solution, thresholds first and then other shapes, each in ascending order. With full information an interval is left out, since both its ends are there and its measures lie between theirs. Over a range they need not, so it is sampled, as is one of another shape.
     */
    public static List<Outcome> of(Solution solution) {
        Game game = solution.game();
        QueueModel model = QueueModels.of(game);
        List<Equilibrium> lasting = Stream.concat(solution.equilibria().stream(), solution.otherEquilibria().stream())
                .filter(found -> found.stability() != Stability.UNSTABLE)
                .flatMap(found -> found.kind() == Equilibrium.Kind.INTERVAL ? inside(model, found) : Stream.of(found))
                .toList();
        List<Measures> measures = Measures.ofEach(
                game, lasting.stream().map(Equilibrium::strategy).toList());
        return IntStream.range(0, lasting.size())
                .mapToObj(i -> new Outcome(solution, lasting.get(i), measures.get(i)))
                .toList();
    }

    private static Stream<Equilibrium> inside(QueueModel model, Equilibrium interval) {
        if (!interval.isThreshold() || !(model instanceof ThresholdModel row)) {
            return IntStream.range(1, INTERVAL_PARTS)
                    .mapToObj(i -> interval.withProbability((double) i / INTERVAL_PARTS));
        }
        return row.intervalPoints(interval.count()).stream()
                .map(point -> interval.withProbability(point.doubleValue()));
    }

    /** The game, with the price and the policy that lead to this outcome. */
    public Game game() {
        return solution.game();
    }

    /** The solution that the equilibrium belongs to. */
    public Solution solution() {
        return solution;
    }

    /** A stable or borderline equilibrium, or one point of an interval. */
    public Equilibrium equilibrium() {
        return equilibrium;
    }

    /** What it yields. At a mixed equilibrium or that of a spread, which is located numerically, they are good to about a relative 1e-9. */
    public Measures measures() {
        return measures;
    }

    /**
     * The relative accuracy of the measures. A mixed equilibrium is itself only located numerically, the time that a cut
     * leaves out is spent at the longest queues, and a server with a state adds the rounding of an elimination.
     */
    double accuracy() {
        if (equilibrium.kind() == Equilibrium.Kind.MIXED || equilibrium.isSpread()) {
            return 1e-9;
        }
        return solution.truncatedAt().isPresent() ? 1e-10 : game().isPlain() ? 1e-14 : 1e-12;
    }

    /** Whether this is better than another by more than their accuracy. */
    boolean beats(Outcome other, Objective objective) {
        return objective.of(measures) - objective.of(other.measures)
                > accuracy() * objective.scale(measures) + other.accuracy() * objective.scale(other.measures);
    }

    @Override
    public String toString() {
        return equilibrium + ": " + measures;
    }
}
