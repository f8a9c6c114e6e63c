package dev.balk.chain.phased;

import dev.balk.chain.Evaluation;
import dev.balk.chain.ReservationPrice;
import dev.balk.chain.payoffs.CustomerType;
import dev.balk.chain.payoffs.Outlay;
import dev.balk.chain.payoffs.SpreadReply;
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
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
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
    private final Strategy strategy;
    private final int signals;
    private final Work work;
    private final List<BigFraction> join;
    private final double[] joining;
    private final Weights weights;
    private final Map<Outlay, PreciseCharges> precise = new ConcurrentHashMap<>();
    private @Nullable Losses losses;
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
        join = space.signals.probabilities(strategy);
        joining = space.signals.joining(SignalMap.rounded(join));
        weights = chain.weights(joining, work::checkpoint);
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
        graph = graph != null ? graph : space.graph(state -> joining[state] > 0);
        return graph;
    }

    private synchronized BitSet reached() {
        reached = reached != null ? reached : graph().reachedFrom(IntStream.of(space.starts));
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
        for (int state : pool(signal).states) {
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
        return expected(Outlay.STAY, signal);
    }

    @Override
    public double served(int signal) {
        boolean certain = !space.payoffs.leaving() && !endless(signal);
        return certain ? 1 : Math.min(1, expected(Outlay.SERVED, signal).value());
    }

    @Override
    public Approximation gain(int signal) {
        return type(signal).alwaysJoins()
                ? Approximation.within(Double.POSITIVE_INFINITY, 0)
                : type(signal).gain(loss(signal));
    }

    @Override
    public double bestReply(int signal) {
        return type(signal).isSpread() && reply(signal).isSpread()
                ? reply(signal).share(0)
                : Evaluation.super.bestReply(signal);
    }

    @Override
    public synchronized Optional<Approximation> regret(int signal) {
        if (type(signal).alwaysJoins()) {
            return Optional.of(
                    Approximation.within(join.get(signal).equals(BigFraction.ONE) ? 0 : Double.POSITIVE_INFINITY, 0));
        }
        return Optional.of(signal)
                .filter(each -> type(each).isSpread())
                .map(this::reply)
                .map(reply ->
                        reply.regret(join.get(signal).doubleValue(), losses().doubt(signal, reply, error(signal))));
    }

    private synchronized SpreadReply reply(int signal) {
        return losses().reply(signal, weights.among(pool(signal)));
    }

    private Pool pool(int signal) {
        return space.signals.pools.get(signal);
    }

    private CustomerType type(int signal) {
        return space.signals.type(signal);
    }

    private PreciseCharges precise(int signal) {
        return precise.computeIfAbsent(type(signal).loss(), outlay -> new PreciseCharges(space, join, outlay));
    }

    private synchronized Losses losses() {
        losses = losses != null ? losses : chain.losses(joining, weights, space.positions(signals), work::checkpoint);
        return losses;
    }

    private synchronized Approximation loss(int signal) {
        return mean(signal, losses().of(type(signal)));
    }

    private synchronized Approximation expected(Outlay outlay, int signal) {
        double[] table = losses().table(outlay);
        return mean(signal, state -> table[state]);
    }

    private Approximation mean(int signal, IntToDoubleFunction byState) {
        double value = weights.mean(pool(signal), byState);
        return Approximation.within(value, Double.isFinite(value) ? value * error(signal) : 0);
    }

    private double error(int signal) {
        return losses().error() + (pool(signal).pools() ? 2 * chain.lawError : 0);
    }

    private boolean blurred(int signal) {
        return chain.blurs(joining, pool(signal));
    }

    @Override
    public Comparison compare(int signal, BigFraction target) {
        return new Comparison(
                new Loss(signal),
                type(signal).lossAt(target),
                -type(signal).unitCost().doubleValue());
    }

    private synchronized Optional<Excess.Parts> parts(int signal, Runnable checkpoint) {
        Excess known = excess != null ? excess : chain.excess(joining, work::checkpoint);
        excess = known;
        return endless(signal)
                ? Optional.empty()
                : known.after(signal).map(reference -> known.of(pool(signal), reference, checkpoint));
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
            if (!blurred(signal)) {
                precise(signal)
                        .within(signal, limbs * Ladder.LIMB_BITS, checkpoint)
                        .ifPresent(comparison::learnValue);
            }
        }

        @Override
        public boolean exactly(Comparison comparison, long maxBits, Runnable checkpoint) {
            Optional<Enclosure> exact =
                    blurred(signal) ? Optional.empty() : precise(signal).exactly(signal, maxBits, checkpoint);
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
        if (blurred(signal) || type(signal).isSpread() || gain(signal).sign() != Sign.UNKNOWN) {
            return false;
        }
        BigFraction accepted = type(signal).lossAt(BigFraction.ZERO);
        Sign side = parts(signal, work::checkpoint)
                .map(parts -> parts.against(accepted))
                .orElse(Sign.UNKNOWN);
        if (side == Sign.ABOVE || side == Sign.BELOW) {
            return false;
        }
        boolean weightsFixed = meets(signal) && among.stream().noneMatch(this::reaches);
        return precise(signal).isAlways(signal, accepted, among, weightsFixed, work::checkpoint);
    }

    @Override
    public ReservationPrice reservationPrice(int signal) {
        CustomerType type = type(signal);
        BigFraction best = type.highestPrice();
        if (type.alwaysJoins()) {
            return ReservationPrice.at(Double.POSITIVE_INFINITY);
        }
        if (type.isSpread()) {
            return ReservationPrice.at(type.price().doubleValue()
                    + reply(signal).gainOfLast(join.get(signal).doubleValue()));
        }
        return ReservationPrice.after(
                best,
                type.unitCost(),
                loss(signal),
                () -> blurred(signal)
                        ? Optional.empty()
                        : precise(signal)
                                .exactly(signal, PRICE_BITS, work::checkpoint)
                                .map(loss -> best.subtract(type.unitCost().multiply(loss.centre()))));
    }
}
