package dev.balk.chain.phased;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.chain.Stays;
import dev.balk.chain.payoffs.Outlay;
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
                "the game",
                "not a plain one",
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
        Played played = new Played(chains.apply(seen));
        Pool pool = at(played.space, seen);
        return played.mean(pool, played.weights.among(pool));
    }

    @Override
    public BigFraction exactlyOnJoining(int seen) {
        PhasedChain chain = chains.apply(seen);
        return exactly(chain, at(chain.space, seen)).orElseThrow(() -> neverEnds(seen));
    }

    @Override
    public Optional<BigFraction> exactly(Signal signal) {
        PhasedChain chain = chains.apply(Math.max(0, signal.count().orElse(0)));
        return exactly(chain, chain.space.signals.pools.get(chain.space.signals.number(signal)));
    }

    private Optional<BigFraction> exactly(PhasedChain chain, Pool pool) {
        StateSpace space = chain.space;
        Played played = new Played(chain);
        if (chain.cutError(played.joining) > 0) {
            throw new LimitException(
                    "the queue",
                    "endless",
                    "its stays need not be fractions. Limit it with room, or ask for decimals.");
        }
        if (played.cells(pool) > MOST_EXACT_CELLS) {
            throw tooLongForFractions();
        }
        PreciseCharges charges = chain.equals(usual) ? precise : new PreciseCharges(space, played.join, Outlay.STAY);
        try {
            return charges.exactly(pool, MOST_EXACT_BITS, works.get()::checkpoint)
                    .map(Enclosure::centre);
        } catch (Arithmetic.TooLong tooLong) {
            throw tooLongForFractions();
        }
    }

    private static LimitException tooLongForFractions() {
        return new LimitException(
                "the strategy",
                "too long",
                "exact stays in such a game are limited to 100,000 pairs of a position and a state, and to"
                        + " fractions of 2,000 digits. Ask for decimals.");
    }

    private static InputException neverEnds(int seen) {
        return new InputException(
                "seen", seen, "one who joins then may never leave, since the server waits for others who do not come.");
    }

    /** The strategy on one chain. */
    private final class Played {
        final PhasedChain chain;
        final StateSpace space;
        final List<BigFraction> join;
        final double[] joining;
        final Weights weights;
        private final Work work = works.get();

        Played(PhasedChain chain) {
            this.chain = chain;
            space = chain.space;
            join = space.signals.probabilities(strategy);
            joining = space.signals.joining(SignalMap.rounded(join));
            weights = chain.weights(joining, work::checkpoint);
        }

        long cells(Pool pool) {
            return space.tagged.cells(space.positions(pool), space.reach(state -> joining[state] > 0));
        }

        double mean(Pool pool, double[] among) {
            double[] stays = Losses.between(
                            chain, joining, joining, true, space.positions(pool), space.top, work::checkpoint)
                    .table(Outlay.STAY);
            return Weights.mean(pool, among, state -> stays[state]);
        }
    }

    private static Pool at(StateSpace space, int seen) {
        int[] states = IntStream.range(space.first(seen), space.first(seen + 1))
                .filter(space::admits)
                .toArray();
        if (states.length == 0) {
            throw new InputException("seen", seen, "nobody can join with so many in the system. Give a smaller count.");
        }
        return new Pool(states, Pool.ALL);
    }

    @Override
    public Law ofJoiner() {
        StateSpace space = usual.space;
        Played played = new Played(usual);
        int[] states = IntStream.range(0, space.size)
                .filter(state -> space.admits(state) && played.joining[state] > 0 && played.weights.met(state))
                .toArray();
        if (states.length == 0) {
            throw new InputException("the strategy", strategy, "nobody joins in the long run, so nobody has a stay.");
        }
        Pool pool = new Pool(states, Pool.ALL);
        double[] weights = played.weights.among(pool).clone();
        Arrays.setAll(weights, i -> weights[i] * played.joining[states[i]]);
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / total);
        return law(played, pool, weights);
    }

    @Override
    public Law onSeeing(int seen) {
        Played played = new Played(chains.apply(seen));
        Pool pool = at(played.space, seen);
        Law law = law(played, pool, played.weights.among(pool));
        if (Double.isInfinite(law.mean())) {
            throw neverEnds(seen);
        }
        return law;
    }

    private static Law law(Played played, Pool pool, double[] weights) {
        StateSpace space = played.space;
        int positions = space.positions(pool);
        Transform transform = new Transform(space, played.join, pool.states, weights, positions, played.cells(pool));
        double mean = played.mean(pool, weights);
        double atOnce = Weights.mean(pool, weights, state -> space.count(state) < 0 ? 1 : 0);
        double fastest = IntStream.range(0, space.size)
                .mapToDouble(state -> space.totalRate(space.completions[state], space.arrival[state]))
                .max()
                .orElseThrow();
        // The last bound is Markov's inequality.
        return new Law(
                transform, 2 * space.first(positions + 1), mean, 1e-12 / fastest, 1e12 * mean, mean == 0 ? 1 : atOnce);
    }

    /** That of P(T &gt; t) is the expected stay, discounted at the argument. */
    private static final class Transform implements LaplaceInversion.Transform {
        private final StateSpace space;
        private final List<BigFraction> join;
        private final int[] states;
        private final double[] weights;
        private final int positions;
        private final long cells;

        Transform(StateSpace space, List<BigFraction> join, int[] states, double[] weights, int positions, long cells) {
            this.space = space;
            this.join = join;
            this.states = states;
            this.weights = weights;
            this.positions = positions;
            this.cells = cells;
            if (cells > MOST_LAW_CELLS || bytes() > (long) MOST_LAW_NUMBERS * LaplacePoints.BYTES) {
                throw new LimitException(
                        "the strategy",
                        "too long",
                        "percentiles in such a game are limited to 5,000,000 pairs of a position and a state, and"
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
