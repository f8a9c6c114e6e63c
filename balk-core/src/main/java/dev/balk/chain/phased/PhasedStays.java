package dev.balk.chain.phased;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Stays;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Arithmetic;
import dev.balk.numeric.Enclosure;
import dev.balk.numeric.LaplaceInversion;
import dev.balk.numeric.LaplacePoints;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The stays under one strategy. One on seeing a count is the mean over the states that arrivals find there. */
public final class PhasedStays implements Stays {
    private static final int MOST_EXACT_BITS = 6_644;
    private static final int MOST_EXACT_CELLS = 100_000;
    private static final int MOST_LAW_CELLS = 5_000_000;
    private static final int MOST_LAW_NUMBERS = 600_000;
    private static final double NANOS_FOR_A_CELL = 25;

    private final IntFunction<PhasedChain> chains;
    private final Strategy strategy;
    private final Supplier<Work> works;
    private final PhasedChain usual;
    private final PreciseCharges precise;

    /** Takes a function from a count to a chain that holds the strategy, and one who joins on seeing that count. */
    public PhasedStays(IntFunction<PhasedChain> chains, Strategy strategy, Supplier<Work> works) {
        this.chains = chains;
        this.strategy = strategy;
        this.works = works;
        usual = chains.apply(0);
        precise = new PreciseCharges(usual.space, usual.space.signals.probabilities(strategy), Outlay.STAY);
    }

    private static InputException byState() {
        return new InputException(
                "the server",
                "one with a state",
                "a stay then depends on more than the count. Ask for the prospects on each signal.");
    }

    @Override
    public List<Double> all() {
        throw byState();
    }

    @Override
    public List<BigFraction> allExactly() {
        throw byState();
    }

    @Override
    public double remaining(int position, int inSystem) {
        throw byState();
    }

    @Override
    public BigFraction exactlyRemaining(int position, int inSystem) {
        throw byState();
    }

    @Override
    public double onJoining(int seen) {
        PhasedChain chain = chains.apply(seen);
        return evaluation(chain, seen)
                .expected(Outlay.STAY, at(chain.space, seen))
                .value();
    }

    @Override
    public BigFraction exactlyOnJoining(int seen) {
        PhasedChain chain = chains.apply(seen);
        return exactly(chain, at(chain.space, seen)).orElseThrow(() -> neverEnds(seen));
    }

    @Override
    public Optional<BigFraction> exactly(Signal signal) {
        PhasedChain chain = chains.apply(Math.max(0, signal.count().orElse(0)));
        return exactly(chain, chain.space.signals.states[chain.space.signals.number(signal)]);
    }

    private Optional<BigFraction> exactly(PhasedChain chain, int[] states) {
        StateSpace space = chain.space;
        PhasedEvaluation evaluation = evaluation(chain, 0);
        if (evaluation.blurred()) {
            throw new LimitException(
                    "the queue",
                    "endless",
                    "its stays need not be fractions. Limit it with room, or ask for decimals.");
        }
        int positions = Math.max(0, space.count(states[states.length - 1]) + 1);
        int reach = space.reach(signal -> !evaluation.probability(signal).isZero());
        if (space.tagged.cells(positions, reach) > MOST_EXACT_CELLS) {
            throw tooLongForFractions();
        }
        PreciseCharges charges =
                chain.equals(usual) ? precise : new PreciseCharges(space, evaluation.probabilities(), Outlay.STAY);
        try {
            return charges.exactly(states, MOST_EXACT_BITS, works.get()::checkpoint)
                    .map(Enclosure::centre);
        } catch (Arithmetic.TooLong tooLong) {
            throw tooLongForFractions();
        }
    }

    private static LimitException tooLongForFractions() {
        return new LimitException(
                "the strategy",
                "too long",
                "exact stays for a server with a state are limited to 100,000 pairs of a position and a state, and to"
                        + " fractions of 2,000 digits. Ask for decimals.");
    }

    private static InputException neverEnds(int seen) {
        return new InputException(
                "seen", seen, "one who joins then may never leave, since the server waits for others who do not come.");
    }

    private PhasedEvaluation evaluation(PhasedChain chain, int seen) {
        return new PhasedEvaluation(chain, strategy, chain.space.signals.below(seen + 1), works.get());
    }

    private static int[] at(StateSpace space, int seen) {
        int[] states = IntStream.range(space.first(seen), space.first(seen + 1))
                .filter(space::admits)
                .toArray();
        if (states.length == 0) {
            throw new InputException("seen", seen, "nobody can join with so many in the system. Give a smaller count.");
        }
        return states;
    }

    @Override
    public Law ofJoiner() {
        StateSpace space = usual.space;
        PhasedEvaluation evaluation = evaluation(usual, SignalMap.reach(space.game, strategy));
        int[] states = IntStream.range(0, space.size)
                .filter(state -> space.admits(state)
                        && !evaluation.probability(space.signals.of[state]).isZero())
                .filter(state -> evaluation.weights().met(new int[] {state}))
                .toArray();
        if (states.length == 0) {
            throw new InputException("the strategy", strategy, "nobody joins in the long run, so nobody has a stay.");
        }
        double[] weights = evaluation.weights().among(states).clone();
        Arrays.setAll(
                weights,
                i -> weights[i]
                        * evaluation.probability(space.signals.of[states[i]]).doubleValue());
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / total);
        return law(space, evaluation, states, weights);
    }

    @Override
    public Law onSeeing(int seen) {
        PhasedChain chain = chains.apply(seen);
        PhasedEvaluation evaluation = evaluation(chain, seen);
        int[] states = at(chain.space, seen);
        if (Double.isInfinite(evaluation.expected(Outlay.STAY, states).value())) {
            throw neverEnds(seen);
        }
        return law(chain.space, evaluation, states, evaluation.weights().among(states));
    }

    private static Law law(StateSpace space, PhasedEvaluation evaluation, int[] states, double[] weights) {
        double[] stays = evaluation.table(Outlay.STAY);
        double mean = 0;
        double atOnce = 0;
        for (int i = 0; i < states.length; i++) {
            mean += weights[i] > 0 ? weights[i] * stays[states[i]] : 0;
            atOnce += space.count(states[i]) < 0 ? weights[i] : 0;
        }
        int positions = Math.max(0, space.count(states[states.length - 1]) + 1);
        double fastest = IntStream.range(0, space.size)
                .mapToDouble(state -> space.totalRate(space.completions[state], space.arrival[state]))
                .max()
                .orElseThrow();
        // The last bound is Markov's inequality.
        return new Law(
                new Transform(space, evaluation.probabilities(), states, weights, positions),
                2 * space.first(positions + 1),
                mean,
                1e-12 / fastest,
                1e12 * mean,
                mean == 0 ? 1 : atOnce);
    }

    /** That of P(T &gt; t) is the expected stay, discounted at the argument. */
    private static final class Transform implements LaplaceInversion.Transform {
        private final StateSpace space;
        private final List<BigFraction> join;
        private final int[] states;
        private final double[] weights;
        private final int positions;
        private final long cells;

        Transform(StateSpace space, List<BigFraction> join, int[] states, double[] weights, int positions) {
            this.space = space;
            this.join = join;
            this.states = states;
            this.weights = weights;
            this.positions = positions;
            cells = space.tagged.cells(
                    positions, space.reach(signal -> !join.get(signal).isZero()));
            if (cells > MOST_LAW_CELLS || bytes() > (long) MOST_LAW_NUMBERS * LaplacePoints.BYTES) {
                throw new LimitException(
                        "the strategy",
                        "too long",
                        "percentiles for a server with a state are limited to 5,000,000 pairs of a position and a state, and"
                                + " to 600,000 links. Use the mean, or simulate.");
            }
        }

        @Override
        public double[] at(LaplacePoints points, Runnable checkpoint) {
            Terms<double[]> math = new Terms<>(points);
            List<Term<double[]>> stays = new TaggedChain<>(
                            Generator.of(space, math).under(join), positions, new Term<>(points.argument(), 0))
                    .onJoining(Outlay.STAY, checkpoint);
            double[] mixture = points.of(0);
            for (int i = 0; i < states.length; i++) {
                mixture = points.add(
                        mixture,
                        points.multiply(
                                points.of(weights[i]), stays.get(states[i]).coefficient()));
            }
            return mixture;
        }

        @Override
        public double nanos() {
            return NANOS_FOR_A_CELL * (double) cells;
        }

        @Override
        public long bytes() {
            return ((space.tagged.depth + 5L) * space.size + space.tagged.band.entries()) * LaplacePoints.BYTES;
        }
    }
}
