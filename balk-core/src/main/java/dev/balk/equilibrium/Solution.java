package dev.balk.equilibrium;

import dev.balk.chain.QueueModel;
import dev.balk.chain.Signals;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Game;
import dev.balk.search.Findings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The equilibria of a game. A {@linkplain Game#isPlain plain} one has its thresholds, and those of other shapes if the solver
 * sought them. Any other has one list, of every shape.
 */
public final class Solution {
    private final Game game;
    private final List<Equilibrium> equilibria;
    private final ThresholdRange candidates;
    private final List<ThresholdRange> undecided;
    private final OptionalDouble resolution;
    private final Map<Equilibrium, Basin> basins;
    private final Set<Equilibrium> traps;
    private final Others others;
    private final OptionalInt cut;
    private final boolean growsForEver;

    Solution(ThresholdModel model, Findings findings, Function<List<Equilibrium>, Others> besides) {
        game = model.game();
        Signals signals = model.signals();
        List<Equilibrium> rests = findings.rests().stream()
                .map(rest -> Equilibrium.at(rest, model))
                .toList();
        equilibria = IntStream.range(0, rests.size())
                .filter(i -> findings.rests().get(i).met().holds())
                .mapToObj(rests::get)
                .toList();
        candidates = new ThresholdRange(findings.candidates());
        undecided = findings.undecided().stream().map(ThresholdRange::new).toList();
        resolution = findings.resolution();
        basins = Basins.of(
                findings, rests, signals.size() == Signals.ENDLESS ? Double.POSITIVE_INFINITY : signals.size());
        others = besides.apply(equilibria);
        traps = Traps.of(model, equilibria, others.equilibria());
        cut = OptionalInt.empty();
        growsForEver = false;
    }

    /** That of a game without thresholds. */
    Solution(QueueModel model, Others found, OptionalInt cut, boolean growsForEver) {
        this.growsForEver = growsForEver;
        this.cut = cut;
        game = model.game();
        equilibria = found.equilibria();
        candidates = new ThresholdRange(model.candidates());
        undecided = List.of();
        resolution = OptionalDouble.empty();
        basins = Map.of();
        others = new Others(List.of(), found.coverage(), found.search());
        traps = Traps.of(model, List.of(), equilibria);
    }

    /**
     * Whether those who always join are more than the server can take, under some belief if there are several. The queue then has
     * no long run, and the game no equilibrium.
     */
    public boolean growsForEver() {
        return growsForEver;
    }

    /** The game that was solved. */
    public Game game() {
        return game;
    }

    /**
     * The threshold equilibria, in ascending order. None of them is in doubt, even if others are undecided. In a game that is
     * not plain they have any shape, ascend in throughput, and are as {@link #otherEquilibria} describes.
     */
    public List<Equilibrium> equilibria() {
        return equilibria;
    }

    /**
     * The equilibria that are not thresholds, ascending in throughput. Customers are content in them on every signal, met
     * or not. None agrees with another, or with one of {@link #equilibria}, on every signal that is met.
     *
     * @see Solver#withOtherShapes
     */
    public List<Equilibrium> otherEquilibria() {
        return others.equilibria();
    }

    /** Which equilibria the two lists are proven to hold between them. */
    public Coverage coverage() {
        return undecided.isEmpty() ? others.coverage() : Coverage.FOUND;
    }

    /** Whether other shapes were sought, and how that ended. */
    public OtherSearch otherSearch() {
        return others.search();
    }

    /** The range outside which theory allows no threshold equilibrium. In a game that is not plain, it runs to the longest queue that was searched. */
    public ThresholdRange candidates() {
        return candidates;
    }

    /** The ranges that may hold further equilibria, because near ties in them were not settled. */
    public List<ThresholdRange> undecided() {
        return undecided;
    }

    /**
     * The width of the widest bracket of join probabilities that the bounds could not rule out, around a mixed equilibrium
     * or next to a tie. Two equilibria within one count as one. It is empty if theory left no need for a bracket.
     */
    public OptionalDouble resolution() {
        return resolution;
    }

    /**
     * Whether no threshold equilibrium was missed: nothing is undecided. It says nothing
     * of strategies that are not thresholds. In a game that is not plain it means {@link Coverage#ALL}.
     */
    public boolean complete() {
        return game.isPlain() ? undecided.isEmpty() : coverage() == Coverage.ALL;
    }

    /** Whether a search fell short, so that there is reason to think that an equilibrium may be missing. */
    public boolean inDoubt() {
        return !undecided.isEmpty() || otherSearch().inDoubt();
    }

    /**
     * The count at which an endless queue was cut; empty if none was. Under each listed equilibrium, less than 1e-13 of the time
     * is left out.
     */
    public OptionalInt truncatedAt() {
        return cut;
    }

    /**
     * The thresholds from which customers drift to this equilibrium. An unstable one, an interval and one of another shape have none, and it is
     * unknown next to an undecided range.
     */
    public Optional<Basin> basin(Equilibrium equilibrium) {
        return Optional.ofNullable(basins.get(equilibrium));
    }

    /**
     * Whether this is a trap: customers who are in it stay in it, and the queue never grows long enough for the capacity
     * that it reaches in the highest equilibrium found. With less than full information, it is one whose mean capacity is
     * below that of the highest one that is not unstable. An unstable equilibrium is never a trap. Other shapes count too,
     * and one is the highest if it has more throughput than the highest threshold. Where a rate is a formula, a trap also serves at
     * least 1% fewer than the highest.
     */
    public boolean isTrap(Equilibrium equilibrium) {
        return traps.contains(
                equilibrium.kind() == Equilibrium.Kind.INTERVAL ? equilibrium.withProbability(0.5) : equilibrium);
    }

    @Override
    public String toString() {
        return equilibria
                + (otherEquilibria().isEmpty() ? "" : ", others " + otherEquilibria())
                + (undecided.isEmpty() ? "" : ", undecided " + undecided);
    }
}
