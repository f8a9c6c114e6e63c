package dev.balk.chain.phased;

import dev.balk.chain.payoffs.Payoffs;
import dev.balk.chain.rules.Horizon;
import dev.balk.chain.rules.Move;
import dev.balk.chain.rules.Move.Kind;
import dev.balk.chain.rules.Moves;
import dev.balk.chain.rules.State;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.numeric.markov.FillPattern;
import dev.balk.numeric.markov.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A game's states up to some count and their moves, in arrays that nobody changes. The true belief is a part of the phase that never changes. States ascend by count. Within a count, a
 * <em>block</em> is a run of states that lead to each other, and no move leads to an earlier block.
 */
public final class StateSpace {
    final Game game;
    final Payoffs payoffs;

    /** By belief: its rules, its chance, and the state in which it starts. */
    final List<Moves> rules;

    final List<BigFraction> chances;
    final int[] starts;
    final Horizon horizon;
    final int top;

    /** Whether customers could join past the top, in an endless queue. */
    final boolean cut;

    final int size;
    final List<State> states;
    final SignalMap signals;

    /** By state: the servers at work, those who may give up, the fall of the count at a completion, and the first state of its block. */
    final int[] busy;

    final int[] impatient;
    final int[] drop;
    final int[] block;

    /** By state: where its completions start among the moves, and its changes, evictions, abandonment and arrival. The next state's follow. */
    final int[] completions;

    final int[] changes;
    final int[] evictions;
    final int[] abandonment;
    final int[] arrival;

    /** By move: the next state, the levels called, and the rate, also as a place among the distinct ones. */
    final int[] target;

    final int[] calls;
    final double[] rate;
    final int[] rateNumber;
    final List<BigFraction> rates = new ArrayList<>();

    /** The links among all states. */
    final FillPattern whole;

    final TaggedLayout tagged;
    private final int[] firsts;

    private StateSpace(Game game, int top, boolean cut, boolean merged) {
        this.game = game;
        this.top = top;
        this.cut = cut;
        horizon = Horizon.of(game);
        payoffs = new Payoffs(game);
        rules = Moves.of(game);
        chances = game.chances();
        Exploration found = new Exploration(game, rules, top, cut);
        size = found.states.size();
        int[] component = found.graph(move -> move.kind() == Kind.CHANGE).components();
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(
                                i -> found.states.get(i).count())
                        .thenComparingInt(i -> -component[i]))
                .toList();
        int[] place = new int[size];
        IntStream.range(0, size).forEach(state -> place[order.get(state)] = state);
        states = order.stream().map(found.states::get).toList();
        starts = Arrays.copyOf(place, rules.size());
        busy = states.stream()
                .mapToInt(state -> rules.get(state.belief()).busy(state))
                .toArray();
        impatient = states.stream()
                .mapToInt(state -> rules.get(state.belief()).impatient(state))
                .toArray();
        drop = new int[size];
        block = new int[size];
        completions = new int[size + 1];
        changes = new int[size];
        evictions = new int[size];
        abandonment = new int[size];
        arrival = new int[size];
        List<Move> all = new ArrayList<>();
        for (int state = 0; state < size; state++) {
            List<Move> moves = found.moves.get(order.get(state));
            boolean sameBlock = state > 0 && component[order.get(state)] == component[order.get(state - 1)];
            block[state] = sameBlock ? block[state - 1] : state;
            drop[state] =
                    busy[state] == 0 ? 0 : count(state) - moves.get(0).to().count();
            changes[state] = all.size() + before(moves, Kind.CHANGE);
            evictions[state] = all.size() + before(moves, Kind.EVICTION);
            abandonment[state] = all.size() + before(moves, Kind.ABANDONMENT);
            arrival[state] = all.size() + before(moves, Kind.ARRIVAL);
            all.addAll(moves);
            completions[state + 1] = all.size();
        }
        target = all.stream().mapToInt(move -> place[found.number(move.to())]).toArray();
        calls = all.stream().mapToInt(Move::calls).toArray();
        Map<BigFraction, Integer> numbers = new HashMap<>();
        rateNumber = all.stream()
                .mapToInt(move -> numbers.computeIfAbsent(move.rate(), fresh -> {
                    rates.add(fresh);
                    return rates.size() - 1;
                }))
                .toArray();
        double[] rounded = rates.stream().mapToDouble(BigFraction::doubleValue).toArray();
        rate = Arrays.stream(rateNumber).mapToDouble(number -> rounded[number]).toArray();
        firsts = new int[top - game.lowestCount() + 2];
        states.forEach(state -> firsts[state.count() - game.lowestCount() + 1]++);
        Arrays.parallelPrefix(firsts, Integer::sum);
        signals = new SignalMap(game, states, this::admits, payoffs, merged);
        whole = pattern(graph(state -> true));
        tagged = new TaggedLayout(this);
    }

    /**
     * The states up to a count, or up to the most room under any belief if that is less.
     *
     * @param merged whether classes that are alike share their signals
     */
    public static StateSpace upTo(Game game, int count, boolean merged) {
        return new StateSpace(game, Math.min(count, room(game)), false, merged);
    }

    /** Those of an endless queue, cut at a count. */
    public static StateSpace cutAt(Game game, int count, boolean merged) {
        return new StateSpace(game, count, true, merged);
    }

    /** The most under any belief, which is the largest int if there is no limit. */
    public static int room(Game game) {
        return game.versions().stream()
                .mapToInt(version -> version.room().orElse(Integer.MAX_VALUE))
                .reduce(0, Math::max);
    }

    private static int before(List<Move> moves, Kind kind) {
        int before = 0;
        while (before < moves.size() && moves.get(before).kind().compareTo(kind) < 0) {
            before++;
        }
        return before;
    }

    public int top() {
        return top;
    }

    public SignalMap signals() {
        return signals;
    }

    int count(int state) {
        return states.get(state).count();
    }

    int belief(int state) {
        return states.get(state).belief();
    }

    Level serving(int state) {
        return rules.get(belief(state)).serving(states.get(state));
    }

    /** How many servers or customers can each make a move. */
    int times(int state, int move) {
        return move < changes[state]
                ? busy[state]
                : move < abandonment[state] || move == arrival[state] ? 1 : impatient[state];
    }

    /** The customers served, or items made, in a unit of time. */
    double servedRate(int state) {
        return (double) busy[state] * drop[state] * totalRate(completions[state], changes[state]);
    }

    /** Those who leave unserved in a unit of time. */
    double unservedRate(int state) {
        return Math.max(0, count(state)) * totalRate(evictions[state], abandonment[state])
                + impatient[state] * totalRate(abandonment[state], arrival[state]);
    }

    /** Whether those behind a customer never matter to them. */
    public boolean aheadAloneMatters() {
        return tagged.aheadAlone;
    }

    /** The first state with this count or more. */
    int first(int count) {
        return firsts[Math.min(count, top + 1) - game.lowestCount()];
    }

    /** The sum of the rates of a run of moves. */
    double totalRate(int firstMove, int endMove) {
        double sum = 0;
        for (int move = firstMove; move < endMove; move++) {
            sum += rate[move];
        }
        return sum;
    }

    /** Whether a customer can arrive in a state and join. */
    boolean admits(int state) {
        return arrival[state] < completions[state + 1];
    }

    /** The highest count that joining in some states can lead to from an empty system, or from any count that they include. */
    int reach(IntPredicate joined) {
        for (int state = size - 1; state >= 0 && count(state) >= 0; state--) {
            if (admits(state) && joined.test(state)) {
                return count(state) + 1;
            }
        }
        return 0;
    }

    /** The position of the last to join on any of the first signals, or 0 if all find stock. */
    int positions(int firstSignals) {
        return reach(state -> signals.gives(state, signal -> signal < firstSignals));
    }

    /** The position of the last to join in any state of a pool, or 0 if all find stock. */
    int positions(Pool pool) {
        return Math.max(0, count(pool.last()) + 1);
    }

    /** The moves that can happen, if customers join in these states. */
    Graph graph(IntPredicate joined) {
        return Graph.of(
                size,
                state -> Arrays.copyOfRange(
                        target,
                        completions[state],
                        admits(state) && joined.test(state) ? arrival[state] + 1 : arrival[state]));
    }

    /** The states that can be reached from the starts, if customers join with these probabilities in each. */
    BitSet reached(double[] joining) {
        return graph(state -> joining[state] > 0).reachedFrom(IntStream.of(starts));
    }

    FillPattern pattern(Graph graph) {
        return FillPattern.of(graph, Limits.ENTRIES).orElseThrow(this::tooDense);
    }

    RuntimeException tooDense() {
        return Limits.exceeded(
                game, top, "links, which grow with the batch and the square of the modes", Limits.ENTRIES);
    }

    /** The relative error of the stationary law, in roundings. The chance of each closed class doubles it. */
    long lawRoundings() {
        return 2 * roundings(whole, 0, size) + 4L * size;
    }

    long roundings(FillPattern pattern, int from, int to) {
        long sum = 0;
        for (int state = from; state < to; state++) {
            sum += pattern.roundings(state, completions[state + 1] - completions[state] + 3 * (signals.of.length - 1));
        }
        return sum;
    }
}
