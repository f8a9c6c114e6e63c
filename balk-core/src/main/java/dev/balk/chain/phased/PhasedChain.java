package dev.balk.chain.phased;

import dev.balk.chain.Averages;
import dev.balk.chain.Evaluation;
import dev.balk.chain.Expectation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.Reply;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.payoffs.CustomerType;
import dev.balk.chain.payoffs.Outlay;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import dev.balk.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One finite chain with its money, and all that can be asked of it. Threads may share it. */
public final class PhasedChain {
    /** What the cut of an endless queue may add to the relative error of a stay. It is a precaution, far above what is left out. */
    private static final double CUT_ERROR = 1e-11;

    private static final double NEGLIGIBLE = 1e-19;
    private static final long CELLS_AROUND_A_STATE = 20;

    final StateSpace space;

    /** The relative error of a weight in doubles. */
    final double lawError;

    private final Generator<ScaledDouble> rough;
    private final IdentityHashMap<Outlay, TaggedRates> rates = new IdentityHashMap<>();
    private final Map<Residuals.Reference, Residuals> residuals = new HashMap<>();
    private int[] firstTwins = {};

    private record Sharp(double gain) implements Reply {}

    public PhasedChain(StateSpace space) {
        this.space = space;
        lawError = 2 * Approximation.ROUNDING * (double) space.lawRoundings();
        rough = Generator.of(space, new Terms<>(ScaledDouble.NUMBERS));
    }

    public StateSpace space() {
        return space;
    }

    synchronized TaggedRates rates(Outlay outlay) {
        return rates.computeIfAbsent(outlay, fresh -> new TaggedRates(space, outlay));
    }

    /**
     * Those on twins want the same, and joining leads them to one and the same state, as at a switch point with the level on or off.
     * Or else it leads them to the same states with the same weights.
     */
    public synchronized int firstTwin(int signal) {
        if (firstTwins.length == 0) {
            List<Object> choices = IntStream.range(0, space.signals.of.length)
                    .mapToObj(space.payoffs::choice)
                    .toList();
            Map<Object, Integer> firsts = new HashMap<>();
            firstTwins = IntStream.range(0, space.signals.size())
                    .map(each -> firsts.computeIfAbsent(prospect(each, choices), fresh -> each))
                    .toArray();
        }
        return firstTwins[signal];
    }

    private Object prospect(int signal, List<Object> choices) {
        Pool pool = space.signals.pools.get(signal);
        int target = space.target[space.arrival[pool.states[0]]];
        int belief = space.belief(target);
        Object wanted = Arrays.stream(pool.states).allMatch(state -> space.belief(state) == belief)
                ? space.signals.type(signal).preferences(belief)
                : choices.get(pool.customers);
        return List.of(
                wanted,
                Arrays.stream(pool.states).allMatch(state -> space.target[space.arrival[state]] == target)
                        ? target
                        : Arrays.stream(pool.states).boxed().toList());
    }

    /** Takes the number of signals, from the first, that will be asked about. */
    public Evaluation under(Strategy strategy, int signals, Work work) {
        return new PhasedEvaluation(this, strategy, signals, work);
    }

    public GainBounds over(StrategyBox box, Work work) {
        return new PhasedBounds(this, box, work::checkpoint);
    }

    /** The replies on the first signals. Where customers do not see the count, it leaves out counts that hardly ever occur. */
    public List<Reply> replies(double[] probabilities, Work work) {
        double[] joining = space.signals.joining(probabilities);
        Weights weights = weights(joining, work::checkpoint);
        double[][] among = new double[probabilities.length][];
        int positions = 0;
        for (int signal = 0; signal < among.length; signal++) {
            Pool pool = space.signals.pools.get(signal);
            among[signal] = space.signals.type(signal).alwaysJoins() ? new double[0] : weights.among(pool);
            for (int i = 0; i < among[signal].length; i++) {
                positions = among[signal][i] > NEGLIGIBLE
                        ? Math.max(positions, space.count(pool.states[i]) + 1)
                        : positions;
            }
        }
        int last = positions;
        // Arrivals past the last position matter only in an endless queue, and there they hardly ever come.
        Losses losses = Losses.byLittlesLaw(this, joining, weights)
                .orElseGet(() -> Losses.between(this, joining, joining, true, last, last, work::checkpoint));
        List<Reply> replies = new ArrayList<>(among.length);
        for (int signal = 0; signal < among.length; signal++) {
            Pool pool = space.signals.pools.get(signal);
            for (int i = among[signal].length - 1; i > 0 && space.count(pool.states[i]) >= last; i--) {
                among[signal][i] = 0;
            }
            CustomerType type = space.signals.type(signal);
            replies.add(
                    type.alwaysJoins()
                            ? new Sharp(Double.POSITIVE_INFINITY)
                            : type.isSpread()
                                    ? losses.reply(signal, among[signal])
                                    : new Sharp(type.gain(Weights.mean(pool, among[signal], losses.of(type)))));
        }
        return replies;
    }

    /** Those under one strategy, which serve every signal and every class's averages, but not always a single state. */
    Losses losses(double[] joining, Weights weights, int positions, Runnable checkpoint) {
        return Losses.byLittlesLaw(this, joining, weights)
                .orElseGet(() -> Losses.between(this, joining, joining, true, positions, space.top, checkpoint));
    }

    /** Roughly the cost of one table, with what surrounds it, in cells. */
    public long cells() {
        // A stationary law takes objects where a table takes doubles, and so about a cell for each rounding in its
        // bound.
        long law = space.signals.pools.stream().anyMatch(Pool::pools) ? space.lawRoundings() : 0;
        return space.tagged.cells(space.top, space.top)
                + space.tagged.bandCells()
                + law
                + CELLS_AROUND_A_STATE * Math.max(space.size, space.signals.size());
    }

    public Averages averages(Strategy strategy) {
        Game game = space.game;
        List<LongRunSums> sums = LongRunSums.of(this, strategy);
        List<Averages> each = IntStream.range(0, sums.size())
                .mapToObj(belief ->
                        sums.get(belief).averages(space.rules.get(belief).game().lowestCount()))
                .toList();
        return game.beliefs().isEmpty()
                ? each.get(0)
                : new Expectation(space.chances, each)
                        .averages(() -> sums.stream()
                                .map(one -> one.averages(game.lowestCount())
                                        .stationary()
                                        .get()
                                        .shares())
                                .toList());
    }

    /** The most capacity in any state that is met, or the mean capacity, as an expectation over the beliefs. Batches count with their size. */
    public double capacity(Strategy strategy, boolean peak) {
        List<LongRunSums> sums = LongRunSums.of(this, strategy);
        return IntStream.range(0, sums.size())
                .mapToDouble(belief -> space.chances.get(belief).doubleValue()
                        * sums.get(belief).capacity(peak))
                .sum();
    }

    /** For a queue that is cut: the signal on which customers would make it grow for ever. */
    public Optional<Signal> overload(Strategy strategy) {
        return new EndlessTail(this, strategy).overload();
    }

    /** For a queue that is cut and does not grow for ever: a longer cut, if this one leaves out too much. */
    public Optional<Integer> longerCut(Strategy strategy) {
        return new EndlessTail(this, strategy).longerCut();
    }

    /** Whether the time from a count on is as little as a cut there may leave out. */
    public boolean hardlyReaches(Strategy strategy, int count) {
        return new EndlessTail(this, strategy).hardlyReaches(count);
    }

    /** Takes the probability of joining in each state, as the methods below do. */
    Weights weights(double[] joining, Runnable checkpoint) {
        return new Weights(new Posterior<>(() -> generator(joining), checkpoint));
    }

    Excess excess(double[] joining, Runnable checkpoint) {
        Generator<ScaledDouble> chain = generator(joining);
        return new Excess(this, chain, cutError(joining), new Posterior<>(() -> chain, checkpoint));
    }

    synchronized Residuals residuals(Residuals.Reference reference) {
        return residuals.computeIfAbsent(reference, fresh -> new Residuals(space, reference));
    }

    private Generator<ScaledDouble> generator(double[] joining) {
        List<Term<ScaledDouble>> join = new ArrayList<>(joining.length);
        for (double each : joining) {
            join.add(each == 0 ? rough.math.zero : each == 1 ? rough.math.one : new Term<>(ScaledDouble.of(each), 0));
        }
        return rough.joining(join);
    }

    /** Whether the cut touches the prospects in a pool, so that more digits would be those of another game. */
    boolean blurs(double[] joining, Pool pool) {
        return cutError(joining) > 0 && (pool.pools() || space.tagged.feelsTheTop(space.count(pool.last()) + 1));
    }

    /** The relative error from the cut, which is zero if nobody joins next to it. */
    double cutError(double[] joining) {
        return space.cut && space.reach(state -> joining[state] > 0) == space.top ? CUT_ERROR : 0;
    }
}
