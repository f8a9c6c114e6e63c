package dev.balk.chain.phased;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The signals that can exist, and the states that give each. They ascend by count or range, and then by the state of the server,
 * so listing more counts changes no signal's number.
 */
public final class SignalMap {
    /** By state: its signal, or −1 if nobody can join there. The states at a cut keep the signal that they would give. */
    final int[] of;

    /** By signal: the states in which it can be joined, ascending. */
    final int[][] states;

    private final Game game;
    private final List<Signal> signals;
    private final List<Situation> servers;

    SignalMap(Game game, List<State> all, IntPredicate admits) {
        this.game = game;
        List<Signal> seen = all.stream().map(state -> state.signal(game)).toList();
        Map<Signal, List<Integer>> givers = new HashMap<>();
        IntStream.range(0, all.size())
                .filter(admits)
                .forEach(state -> givers.computeIfAbsent(seen.get(state), fresh -> new ArrayList<>())
                        .add(state));
        List<String> shown = game.modes().stream().map(mode -> mode.shownAs()).toList();
        Comparator<Situation> byServer = Comparator.<Situation>comparingInt(
                        server -> server.mode().map(shown::indexOf).orElse(0))
                .thenComparingInt(server -> server.level().orElse(0))
                .thenComparing(server -> server.starting().orElse(false));
        signals = givers.keySet().stream()
                .sorted(Comparator.comparingInt(Signal::index).thenComparing(Signal::situation, byServer))
                .toList();
        servers = signals.stream()
                .map(Signal::situation)
                .distinct()
                .sorted(byServer)
                .toList();
        Map<Signal, Integer> numbers = new HashMap<>();
        signals.forEach(signal -> numbers.put(signal, numbers.size()));
        states = signals.stream()
                .map(signal -> givers.getOrDefault(signal, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
        int room = game.room().orElse(Integer.MAX_VALUE);
        of = IntStream.range(0, all.size())
                .map(state -> all.get(state).count() < room ? numbers.getOrDefault(seen.get(state), -1) : -1)
                .toArray();
    }

    public int size() {
        return signals.size();
    }

    public Signal get(int signal) {
        return signals.get(signal);
    }

    /** The number of a signal, or a refusal if it cannot exist. */
    int number(Signal signal) {
        int number = signals.indexOf(signal);
        if (number < 0) {
            throw new InputException(
                    "the signal", signal, "customers never get it in this game. Give one that prospects lists.");
        }
        return number;
    }

    /** The number of signals below a count. If they do not show it, that is all of them. */
    public int below(int count) {
        return (int) signals.stream()
                .takeWhile(signal -> signal.count().orElse(Integer.MIN_VALUE) < count)
                .count();
    }

    /** The count from which a strategy never joins, for customers who see it. */
    public static int reach(Game game, Strategy strategy) {
        int reach = 0;
        for (Strategy list : lists(strategy)) {
            reach = Math.max(reach, length(list) - game.stock());
        }
        return reach;
    }

    private static List<Strategy> lists(Strategy strategy) {
        return strategy.situations().isEmpty()
                ? List.of(strategy)
                : strategy.situations().stream().map(strategy::in).toList();
    }

    private static int length(Strategy list) {
        int length = list.size();
        while (length > 0 && list.probability(length - 1).isZero()) {
            length--;
        }
        return length;
    }

    /** A strategy's probability on each signal. */
    List<BigFraction> probabilities(Strategy strategy) {
        requireFits(strategy);
        return signals.stream().map(strategy::probability).toList();
    }

    /** Whether the game has each part of a state. A list for one that never comes about is harmless. */
    private boolean describable(Situation server) {
        List<Level> levels = game.service().levels().orElseThrow();
        int level = server.level().orElse(1);
        boolean starting = server.starting().orElse(false);
        boolean exists = starting
                ? level < levels.size()
                        && !levels.get(level).startup().orElse(BigFraction.ZERO).isZero()
                : level <= levels.size();
        return exists
                && IntStream.range(0, Math.max(1, game.modes().size()))
                        .mapToObj(mode -> Signal.of(game, 0, mode, level, starting))
                        .anyMatch(signal -> signal.situation().equals(server));
    }

    /** Refuses a strategy that speaks of what customers cannot see. */
    public void requireFits(Strategy strategy) {
        for (Situation server : strategy.situations()) {
            if (!servers.contains(server) && !describable(server)) {
                throw new InputException(
                        "the strategy",
                        "for " + server,
                        servers.contains(Situation.ANY)
                                ? "customers in this game do not see the server. Give one list for all its states."
                                : "customers never see that state of the server. Give only: "
                                        + String.join(
                                                "; ",
                                                servers.stream()
                                                        .map(Situation::toString)
                                                        .toList()) + ".");
            }
        }
        if (!game.information().showsCount()) {
            boolean byLevel = game.information().showsServer();
            int most = !byLevel
                    ? game.ranges().size()
                    : strategy.situations().isEmpty()
                            ? game.service().levels().orElseThrow().size()
                            : 1;
            for (Strategy list : lists(strategy)) {
                if (length(list) > most) {
                    throw new InputException(
                            "join",
                            list.size() + " probabilities",
                            "customers do not see the count, so a strategy has one for each "
                                    + (byLevel ? "level" : "range") + ". Give " + most + ".");
                }
            }
        }
    }

    /** The strategy with these probabilities on the first signals. Where a signal cannot exist, a run of ones goes on. */
    public Strategy strategy(double[] probabilities) {
        int least =
                game.information().showsCount() ? 0 : Math.max(1, game.ranges().size());
        Map<Situation, List<BigFraction>> lists = new LinkedHashMap<>();
        servers.forEach(server -> lists.put(server, new ArrayList<>()));
        Map<Situation, Integer> listed = new HashMap<>();
        for (int signal = 0; signal < Math.min(size(), probabilities.length); signal++) {
            Situation server = get(signal).situation();
            List<BigFraction> list = lists.getOrDefault(server, new ArrayList<>());
            boolean ones = list.isEmpty() || list.get(list.size() - 1).equals(BigFraction.ONE);
            while (list.size() < get(signal).index()) {
                list.add(ones ? BigFraction.ONE : BigFraction.ZERO);
            }
            list.add(Rationals.of(probabilities[signal]));
            if (probabilities[signal] > 0) {
                listed.put(server, list.size());
            }
        }
        Map<Situation, Strategy> byState = new LinkedHashMap<>();
        lists.forEach((server, list) -> {
            list.subList(listed.getOrDefault(server, 0), list.size()).clear();
            while (list.size() < least) {
                list.add(BigFraction.ZERO);
            }
            byState.put(server, Strategy.join(list));
        });
        return byState.getOrDefault(Situation.ANY, Strategy.bySituation(byState));
    }
}
