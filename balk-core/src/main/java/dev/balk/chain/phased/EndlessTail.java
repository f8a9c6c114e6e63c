package dev.balk.chain.phased;

import dev.balk.chain.Deciders;
import dev.balk.chain.RateBounds;
import dev.balk.chain.rules.Horizon;
import dev.balk.chain.rules.Move;
import dev.balk.chain.rules.Move.Kind;
import dev.balk.chain.rules.Moves;
import dev.balk.chain.rules.State;
import dev.balk.model.Customers;
import dev.balk.model.Formula;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Arithmetic;
import dev.balk.numeric.ScaledDD;
import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.markov.Elimination;
import dev.balk.numeric.markov.Elimination.LongRun;
import dev.balk.numeric.markov.Graph;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The counts of an endless queue that lie past its last rule and range, where the phases alone form a chain. */
public final class EndlessTail {
    /** What a cut may leave out, as a share of the time and of the mean count. */
    private static final double NEGLIGIBLE = 1e-13;

    private static final double CLEAR_DECAY = 0.5;

    // A load this near 1 is taken for 1. No cut within the limits could hold such a queue.
    private static final double FULL_LOAD = 1 - 1e-14;

    private final PhasedChain chain;
    private final StateSpace space;
    private final Strategy strategy;
    private final double[] joining;

    EndlessTail(PhasedChain chain, Strategy strategy) {
        this.chain = chain;
        this.strategy = strategy;
        space = chain.space;
        joining = space.signals.joining(SignalMap.rounded(space.signals.probabilities(strategy)));
    }

    /** Whether some can join a queue of any length, since they do not see it. */
    public static boolean exists(Game game) {
        return StateSpace.room(game) == Integer.MAX_VALUE
                && game.customers().stream()
                        .anyMatch(each -> !each.information().showsCount());
    }

    /** The count above which neither the server's rules nor the ranges change. */
    public static int start(Game game, Horizon horizon) {
        return game.customers().stream()
                .flatMap(each -> each.information().boundaries().stream())
                .reduce(Math.max(horizon.lastRule(), horizon.servers()), Math::max);
    }

    Optional<Signal> overload() {
        BitSet reached = space.reached(joining);
        Optional<Signal> overload = overloadFrom(reached.stream(), farOut(Formula.Bounds::high));
        if (!space.horizon.formula()) {
            return overload;
        }
        boolean open = overload.isEmpty()
                ? overloadFrom(reached.stream(), farOut(Formula.Bounds::low)).isPresent()
                // At a load of 1 in the limit, a rate that falls to its limit slowly enough still holds the queue.
                : overloadFrom(reached.stream(), farOut(limit -> limit.high() * (1 + 1e-9)))
                                .isEmpty()
                        && overloadFrom(
                                        reached.stream(),
                                        withConstants(
                                                formula -> RateBounds.fastest(formula, space.top, RateBounds.FOR_EVER)))
                                .isEmpty();
        if (open) {
            throw RateBounds.lasting(space.game)
                    .get(0)
                    .formula()
                    .orElseThrow()
                    .refusal(
                            "it could not be told whether the queue grows for ever, since the rate at a long queue is not"
                                    + " known to stay clear of the rate of joining. Give the most that the system can hold, like room: 1000.");
        }
        return overload;
    }

    /** The rules of a very long queue, with one of the bounds on what each formula tends to. */
    private List<Moves> farOut(ToDoubleFunction<Formula.Bounds> side) {
        return withConstants(formula -> side.applyAsDouble(formula.between(RateBounds.FOR_EVER, RateBounds.FOR_EVER)));
    }

    private List<Moves> withConstants(ToDoubleFunction<Formula> rate) {
        return space.horizon.formula()
                ? Moves.of(space.game, (formula, from, to) -> rate.applyAsDouble(formula))
                : Moves.of(space.game);
    }

    /** Whether a formula may be so slow somewhere past the cut that the queue gathers there, however seldom it is at the cut. */
    private boolean mayGatherPastTheCut() {
        return space.horizon.formula()
                && overloadFrom(
                                space.reached(joining).stream(),
                                withConstants(formula -> RateBounds.slowest(formula, space.top, RateBounds.FOR_EVER)))
                        .isPresent();
    }

    /**
     * The queue grows for ever if, from a state at the cut, the phases can end in a closed class where customers join as fast
     * as they are served. This is the mean drift condition of Neuts, Matrix-Geometric Solutions in Stochastic Models (1981).
     * It never does where customers give up.
     */
    private Optional<Signal> overloadFrom(IntStream states, List<Moves> rules) {
        List<State> phases = new ArrayList<>(states.filter(state -> state >= space.first(space.top))
                .mapToObj(space.states::get)
                .filter(state -> {
                    Game version = space.rules.get(state.belief()).game();
                    return version.room().isEmpty() && version.abandonAfter().isEmpty();
                })
                .toList());
        int starts = phases.size();
        List<List<Move>> moves = new ArrayList<>();
        List<int[]> targets = new ArrayList<>();
        for (int i = 0; i < phases.size(); i++) {
            moves.add(rules.get(phases.get(i).belief()).from(phases.get(i), Integer.MAX_VALUE));
            targets.add(
                    moves.get(i).stream().mapToInt(move -> number(move, phases)).toArray());
        }
        // Two more states follow the phases: a start that leads to the first of them, and the end of a long queue.
        int size = phases.size();
        targets.forEach(list -> Arrays.setAll(list, j -> list[j] < 0 ? size + 1 : list[j]));
        targets.addAll(List.of(IntStream.range(0, starts).toArray(), new int[0]));
        Terms<ScaledDD> math = new Terms<>(Arithmetic.DOUBLE_DOUBLE);
        Elimination<ScaledDD> elimination = new Elimination<>(math, space.pattern(Graph.of(size + 2, targets::get)));
        elimination.factor(0, size + 2, i -> {
            for (int j = 0; j < targets.get(i).length; j++) {
                elimination.link(
                        targets.get(i)[j],
                        i < size ? math.of(rate(phases.get(i), moves.get(i).get(j))) : math.one);
            }
            return math.zero;
        });
        List<Term<ScaledDD>> start = math.zeros(size + 2);
        start.set(size, math.one);
        LongRun<ScaledDD> run = elimination.longRun(start, size + 2);
        List<Term<ScaledDD>> rise = math.zeros(size);
        List<Term<ScaledDD>> fall = math.zeros(size);
        int[] met = IntStream.range(0, size)
                .filter(i -> !run.shares().get(i).isZero())
                .toArray();
        for (int i : met) {
            for (Move move : moves.get(i)) {
                int step = move.to().count() - space.top;
                Term<ScaledDD> flow = math.of(rate(phases.get(i), move).multiply(Math.abs(step)));
                math.addTo(
                        step > 0 ? rise : fall, run.roots().get(i), run.shares().get(i), flow);
            }
        }
        return IntStream.of(met)
                .filter(i -> {
                    Term<ScaledDD> load = math.divide(
                            rise.get(run.roots().get(i)), fall.get(run.roots().get(i)));
                    return load.isInfinite() || load.coefficient().over(ScaledDD.ONE) >= FULL_LOAD;
                })
                .boxed()
                .flatMap(i -> unseeing().mapToObj(customers -> phases.get(i).signal(space.game, customers)))
                .filter(signal -> !probability(signal).isZero())
                .findFirst();
    }

    private BigFraction probability(Signal signal) {
        return Deciders.get(space.game, signal) ? strategy.probability(signal) : BigFraction.ONE;
    }

    /** The phase that a move leads to, which is added if it is new, or −1 if it empties the system. */
    private int number(Move move, List<State> phases) {
        if (move.to().count() <= 0) {
            return -1;
        }
        State phase = move.to().withCount(space.top);
        if (!phases.contains(phase)) {
            phases.add(phase);
        }
        return phases.indexOf(phase);
    }

    /** The classes that can join far out, those who decide first. */
    private IntStream unseeing() {
        List<Customers> all = space.game.customers();
        return IntStream.range(0, all.size())
                .filter(i -> !all.get(i).information().showsCount())
                .boxed()
                .sorted(Comparator.comparing(i -> all.get(i).reward().isNone()))
                .mapToInt(Integer::intValue);
    }

    private BigFraction rate(State phase, Move move) {
        Moves rules = space.rules.get(phase.belief());
        return move.kind() == Kind.ARRIVAL
                ? move.rate()
                        .multiply(unseeing()
                                .mapToObj(i -> rules.game()
                                        .customers()
                                        .get(i)
                                        .share()
                                        .multiply(probability(phase.signal(space.game, i))))
                                .reduce(BigFraction.ZERO, BigFraction::add))
                : move.rate().multiply(move.kind() == Kind.COMPLETION ? rules.busy(phase) : 1);
    }

    boolean hardlyReaches(int count) {
        List<Term<ScaledDouble>> shares =
                chain.weights(joining, () -> {}).posterior().played().shares();
        return IntStream.range(0, space.rules.size())
                .allMatch(belief -> ratio(shares, belief, count, space.top + 1, space.game.lowestCount(), space.top + 1)
                                * count
                                * count
                        <= NEGLIGIBLE);
    }

    /**
     * A longer cut, unless the time at this one is negligible beside that in the tail. It is weighed by the square of the count,
     * since what lies past a geometric tail's cut is up to the count times as much, and is as many times as long.
     */
    Optional<Integer> longerCut() {
        Posterior<ScaledDouble> posterior = chain.weights(joining, () -> {}).posterior();
        int longer = longerCut(posterior.played().shares());
        // Those who are told of a tail that is never met weigh it by mistakes.
        if (longer == 0
                && overloadFrom(IntStream.range(0, space.size), farOut(Formula.Bounds::low))
                        .isEmpty()) {
            longer = longerCut(posterior.withMistakes().shares());
        }
        if (longer == 0 && mayGatherPastTheCut()) {
            longer = 2 * space.top;
        }
        return Optional.of(longer).filter(count -> count > 0);
    }

    private int longerCut(List<Term<ScaledDouble>> shares) {
        return IntStream.range(0, space.rules.size())
                .filter(belief -> space.rules.get(belief).game().room().orElse(Integer.MAX_VALUE) > space.top)
                .map(belief -> longerCut(shares, belief))
                .reduce(0, Math::max);
    }

    /** It is 0 if this one will do. Once the tail falls off clearly, its rate of decay says how far to go. */
    private int longerCut(List<Term<ScaledDouble>> shares, int belief) {
        int first = start(space.game, space.horizon) + 1;
        double excess = ratio(shares, belief, space.top, space.top + 1, first, space.top + 1) * space.top * space.top;
        if (excess <= NEGLIGIBLE) {
            return 0;
        }
        int quarter = (space.top - first) / 4;
        int middle = first + 2 * quarter;
        double decay = ratio(shares, belief, middle, middle + quarter, middle - quarter, middle);
        double quarters = decay < CLEAR_DECAY ? 1.15 * Math.log(NEGLIGIBLE / excess) / Math.log(decay) : 4;
        return space.top + (int) (quarter * Math.max(0.5, quarters));
    }

    /** The time at the counts of one range over that at those of another. Each is given by its first count and its end. */
    private double ratio(List<Term<ScaledDouble>> shares, int belief, int from, int to, int otherFrom, int otherTo) {
        Terms<ScaledDouble> math = new Terms<>(ScaledDouble.NUMBERS);
        IntFunction<Term<ScaledDouble>> own = state -> space.belief(state) == belief ? shares.get(state) : math.zero;
        Term<ScaledDouble> ratio = math.divide(
                IntStream.range(space.first(from), space.first(to))
                        .mapToObj(own)
                        .reduce(math.zero, math::add),
                IntStream.range(space.first(otherFrom), space.first(otherTo))
                        .mapToObj(own)
                        .reduce(math.zero, math::add));
        return ratio.order() > 0
                ? 0
                : ratio.order() < 0
                        ? Double.POSITIVE_INFINITY
                        : ratio.coefficient().doubleValue();
    }
}
