package dev.balk.chain.phased;

import dev.balk.chain.phased.Move.Kind;
import dev.balk.model.Game;
import dev.balk.numeric.markov.FillPattern;
import dev.balk.numeric.markov.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A game's states up to some count and their moves, in arrays that nobody changes. States ascend by count. Within a count, a
 * <em>block</em> is a run of states that lead to each other, and no move leads to an earlier block.
 */
public final class StateSpace {
    final Game game;
    final Moves rules;
    final Horizon horizon;
    final int top;

    /** Whether customers could join past the top, in an endless queue. */
    final boolean cut;

    final int size;
    final int start;
    final List<State> states;
    final SignalMap signals;

    /** By state: the servers at work, the fall of the count at a completion, and the first state of its block. */
    final int[] busy;

    final int[] drop;
    final int[] block;

    /** By state: where its completions start among the moves, and its changes, evictions and arrival. The next state's follow. */
    final int[] completions;

    final int[] changes;
    final int[] evictions;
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

    private StateSpace(Game game, int top, boolean cut) {
        this.game = game;
        this.top = top;
        this.cut = cut;
        horizon = Horizon.of(game);
        rules = new Moves(game);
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
        start = place[0];
        busy = states.stream().mapToInt(rules::busy).toArray();
        drop = new int[size];
        block = new int[size];
        completions = new int[size + 1];
        changes = new int[size];
        evictions = new int[size];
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
        firsts = new int[top + game.stock() + 2];
        states.forEach(state -> firsts[state.count() + game.stock() + 1]++);
        Arrays.parallelPrefix(firsts, Integer::sum);
        signals = new SignalMap(game, states, this::admits);
        whole = pattern(graph(state -> true));
        tagged = new TaggedLayout(this);
    }

    /** The states up to a count, or up to the game's room if that is less. */
    public static StateSpace upTo(Game game, int count) {
        return new StateSpace(game, Math.min(count, game.room().orElse(count)), false);
    }

    /** Those of an endless queue, cut at a count. */
    public static StateSpace cutAt(Game game, int count) {
        return new StateSpace(game, count, true);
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

    /** The first state with this count or more. */
    int first(int count) {
        return firsts[Math.min(count, top + 1) + game.stock()];
    }

    /** The sum of the rates of a run of moves. */
    double totalRate(int firstMove, int endMove) {
        return Arrays.stream(rate, firstMove, endMove).sum();
    }

    /** Whether a customer can arrive in a state and join. */
    boolean admits(int state) {
        return arrival[state] < completions[state + 1];
    }

    /** The highest count that joining on some signals can lead to from an empty system, or from any count that they include. */
    int reach(IntPredicate joined) {
        for (int state = size - 1; state >= 0 && count(state) >= 0; state--) {
            if (admits(state) && joined.test(signals.of[state])) {
                return count(state) + 1;
            }
        }
        return 0;
    }

    /** The position of the last to join on any of the first signals, or 0 if all find stock. */
    int positions(int firstSignals) {
        return reach(signal -> signal < firstSignals);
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
            sum += pattern.roundings(state, completions[state + 1] - completions[state]);
        }
        return sum;
    }
}
