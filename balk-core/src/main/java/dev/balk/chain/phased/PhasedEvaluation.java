package dev.balk.chain.phased;

import dev.balk.chain.Evaluation;
import dev.balk.chain.ReservationPrice;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Comparison;
import dev.balk.numeric.Enclosure;
import dev.balk.numeric.Ladder;
import dev.balk.numeric.Refinable;
import dev.balk.numeric.Sign;
import dev.balk.numeric.markov.Graph;
import dev.balk.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The prospects on each signal under one strategy. Each table is computed when it is first needed. */
final class PhasedEvaluation implements Evaluation {
    // Enough for the prices of a small game. Those of a large one are too long to print.
    private static final int PRICE_BITS = 2_000;

    private final PhasedChain chain;
    private final StateSpace space;
    private final Game game;
    private final Strategy strategy;
    private final int signals;
    private final Work work;
    private final List<BigFraction> join;
    private final double[] rounded;
    private final Weights weights;
    private final PreciseCharges precise;
    private final Map<Outlay, double[]> tables = new HashMap<>();
    private double error;
    private @Nullable Excess excess;
    private @Nullable Graph graph;
    private @Nullable BitSet reached;
    private @Nullable BitSet met;

    PhasedEvaluation(PhasedChain chain, Strategy strategy, int signals, Work work) {
        this.chain = chain;
        this.strategy = strategy;
        this.signals = signals;
        this.work = work;
        space = chain.space;
        game = space.game;
        join = space.signals.probabilities(strategy);
        rounded = new double[join.size()];
        // A probability that is too small for a double must not pass for zero.
        Arrays.setAll(
                rounded,
                s -> join.get(s).isZero()
                        ? 0
                        : join.get(s).equals(BigFraction.ONE)
                                ? 1
                                : Math.max(Double.MIN_NORMAL, join.get(s).doubleValue()));
        weights = chain.weights(rounded, work::checkpoint);
        precise = new PreciseCharges(space, join, chain.loss);
    }

    @Override
    public Strategy strategy() {
        return strategy;
    }

    @Override
    public Signal signal(int signal) {
        return space.signals.get(signal);
    }

    @Override
    public BigFraction probability(int signal) {
        return join.get(signal);
    }

    @Override
    public int signals() {
        return signals;
    }

    @Override
    public IntStream decisive() {
        return IntStream.range(0, signals);
    }

    private Graph graph() {
        graph = graph != null ? graph : space.graph(state -> rounded[space.signals.of[state]] > 0);
        return graph;
    }

    private synchronized BitSet reached() {
        reached = reached != null ? reached : graph().reachedFrom(IntStream.of(space.start));
        return reached;
    }

    @Override
    public boolean reaches(int signal) {
        return any(signal, reached());
    }

    @Override
    public synchronized boolean meets(int signal) {
        if (met == null) {
            met = graph().recurrent();
            met.and(reached());
        }
        return any(signal, met);
    }

    private boolean any(int signal, BitSet states) {
        for (int state : space.signals.states[signal]) {
            if (states.get(state)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean endless(int signal) {
        return Double.isInfinite(stay(signal).value());
    }

    @Override
    public Approximation stay(int signal) {
        return expected(Outlay.STAY, space.signals.states[signal]);
    }

    @Override
    public double served(int signal) {
        boolean certain = !chain.evicts && !endless(signal);
        return certain
                ? 1
                : Math.min(
                        1, expected(Outlay.SERVED, space.signals.states[signal]).value());
    }

    @Override
    public Approximation gain(int signal) {
        return chain.gain(loss(signal));
    }

    private Approximation loss(int signal) {
        return expected(chain.loss, space.signals.states[signal]);
    }

    /** What an arrival who is in one of these states can expect to be charged on joining. */
    synchronized Approximation expected(Outlay outlay, int[] states) {
        double value = weights.mean(states, table(outlay));
        double relative = error + (states.length > 1 ? 2 * chain.lawError : 0);
        return Approximation.within(value, Double.isFinite(value) ? value * relative : 0);
    }

    synchronized double[] table(Outlay outlay) {
        return tables.computeIfAbsent(outlay, fresh -> {
            TaggedRates rates = outlay.equals(chain.loss) ? chain.lossRates : new TaggedRates(space, outlay);
            TaggedTable table = new TaggedTable(rates, rounded, rounded, space.positions(signals), space.top);
            error = table.error() + chain.cutError(rounded);
            return table.onJoining(true, work::checkpoint);
        });
    }

    Weights weights() {
        return weights;
    }

    List<BigFraction> probabilities() {
        return join;
    }

    /** Whether the cut of an endless queue touches the results, so that more digits would be those of another game. */
    boolean blurred() {
        return chain.cutError(rounded) > 0;
    }

    @Override
    public Comparison compare(int signal, BigFraction target) {
        return new Comparison(
                new Loss(signal), chain.lossAt(target), -game.waitingCost().doubleValue());
    }

    private synchronized Optional<Excess.Parts> parts(int signal, Runnable checkpoint) {
        Excess known = excess != null ? excess : chain.excess(rounded, signals, work::checkpoint);
        excess = known;
        return blurred() || endless(signal)
                ? Optional.empty()
                : known.levelAfter(signal).map(level -> known.of(space.signals.states[signal], level, checkpoint));
    }

    private final class Loss implements Refinable {
        private final int signal;

        Loss(int signal) {
            this.signal = signal;
        }

        @Override
        public void start(Comparison comparison) {
            comparison.learnValue(loss(signal));
        }

        @Override
        public void inDoubles(Comparison comparison, Predicate<Comparison> enough, Runnable checkpoint) {
            parts(signal, checkpoint).ifPresent(parts -> {
                comparison.learnGap(parts.less(comparison.target()));
                comparison.learnSign(parts.against(comparison.target()));
            });
        }

        @Override
        public void inLimbs(Comparison comparison, int limbs, Runnable checkpoint) {
            if (!blurred()) {
                precise.within(signal, limbs * Ladder.LIMB_BITS, checkpoint).ifPresent(comparison::learnValue);
            }
        }

        @Override
        public boolean exactly(Comparison comparison, long maxBits, Runnable checkpoint) {
            Optional<Enclosure> exact = blurred() ? Optional.empty() : precise.exactly(signal, maxBits, checkpoint);
            exact.ifPresent(comparison::learnValue);
            return exact.isPresent();
        }
    }

    @Override
    public boolean constant(int signal) {
        BitSet all = new BitSet();
        all.set(0, join.size());
        return constant(signal, all);
    }

    @Override
    public boolean constant(int signal, BitSet among) {
        if (blurred() || gain(signal).sign() != Sign.UNKNOWN) {
            return false;
        }
        BigFraction accepted = chain.lossAt(BigFraction.ZERO);
        Sign side = parts(signal, work::checkpoint)
                .map(parts -> parts.against(accepted))
                .orElse(Sign.UNKNOWN);
        if (side == Sign.ABOVE || side == Sign.BELOW) {
            return false;
        }
        boolean weightsFixed = meets(signal) && among.stream().noneMatch(this::reaches);
        return precise.isAlways(signal, accepted, among, weightsFixed, work::checkpoint);
    }

    @Override
    public ReservationPrice reservationPrice(int signal) {
        BigFraction best = Outlay.prize(game).add(game.price());
        return ReservationPrice.after(
                game.withReward(best),
                loss(signal),
                () -> blurred()
                        ? Optional.empty()
                        : precise.exactly(signal, PRICE_BITS, work::checkpoint)
                                .map(loss -> best.subtract(game.waitingCost().multiply(loss.centre()))));
    }
}
