package dev.balk.chain.phased;

import dev.balk.InputException;
import dev.balk.chain.rules.Horizon;
import dev.balk.chain.rules.Move;
import dev.balk.chain.rules.Move.Kind;
import dev.balk.chain.rules.Moves;
import dev.balk.chain.rules.State;
import dev.balk.model.Game;
import dev.balk.numeric.markov.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Every state up to some count that can occur if everyone joins. It refuses a server that makes no sense. The first states are the starts. */
final class Exploration {
    final List<State> states = new ArrayList<>();
    final List<List<Move>> moves = new ArrayList<>();
    final Map<State, Integer> numbers = new HashMap<>();
    private final Game game;
    private final List<Moves> rules;

    Exploration(Game game, List<Moves> rules, int top, boolean cut) {
        boolean linear = cut || game.everyoneJoins();
        int mostCounts = linear ? Limits.COUNTS_IF_CUT : Limits.COUNTS;
        int mostStates = linear ? Limits.STATES_IF_CUT : Limits.STATES;
        this.game = game;
        this.rules = rules;
        if (top - game.lowestCount() > mostCounts) {
            throw Limits.exceeded(game, top, "counts", mostCounts);
        }
        rules.forEach(each -> add(each.start()));
        int listed = 0;
        for (int i = 0; i < states.size(); i++) {
            List<Move> from = rules.get(states.get(i).belief()).from(states.get(i), top);
            from.forEach(move -> add(move.to()));
            moves.add(from);
            listed += from.size();
            if (states.size() > mostStates) {
                throw Limits.exceeded(
                        game,
                        top,
                        "states, which are a count with a mode and a level"
                                + (game.beliefs().isEmpty() ? "" : " under a belief"),
                        mostStates);
            }
            if (listed > Limits.MOVES) {
                throw Limits.exceeded(game, top, "moves between its states", Limits.MOVES);
            }
        }
        requireEveryMode();
        requireService();
    }

    private void add(State state) {
        if (numbers.putIfAbsent(state, states.size()) == null) {
            states.add(state);
        }
    }

    int number(State state) {
        return numbers.getOrDefault(state, -1);
    }

    Graph graph(Predicate<Move> among) {
        return Graph.of(
                states.size(),
                i -> moves.get(i).stream()
                        .filter(among)
                        .mapToInt(move -> number(move.to()))
                        .toArray());
    }

    private void requireEveryMode() {
        BitSet reached = new BitSet();
        states.forEach(state -> reached.set(state.mode()));
        for (int mode = 0; mode < game.modes().size(); mode++) {
            int sought = mode;
            if (!reached.get(mode) && rules.stream().noneMatch(each -> each.entered(sought))) {
                String name = game.modes().get(mode).name();
                throw new InputException(
                        "modes." + (mode + 1),
                        name,
                        game.switches().stream().noneMatch(move -> move.to().equals(name))
                                ? "no switch leads to this mode, so it cannot be reached. Add one, or remove the mode."
                                : "this mode cannot be reached, since no switch to it can ever happen. Check where those start,"
                                        + " the counts at which they apply, and the switches that happen first.");
            }
        }
    }

    private void requireService() {
        BitSet live = graph(move -> true)
                .reversed()
                .reachedFrom(IntStream.range(0, states.size())
                        .filter(i -> moves.get(i).stream().anyMatch(move -> move.kind() == Kind.COMPLETION)));
        if (live.cardinality() == states.size()) {
            return;
        }
        State stuck = graph(move -> true).recurrent().stream()
                .filter(i -> !live.get(i))
                .mapToObj(states::get)
                .max(Comparator.comparingInt(State::count))
                .orElseThrow();
        InputException refusal = stopped(rules.get(stuck.belief()), stuck);
        throw game.beliefs().isEmpty() ? refusal : refusal.within("beliefs." + (stuck.belief() + 1) + ".set");
    }

    private static InputException stopped(Moves rules, State stuck) {
        Game game = rules.game();
        String cause = "the server can stop for good, however many join";
        int room = game.room().orElse(Integer.MAX_VALUE);
        if (stuck.count() == room && Horizon.of(game).lastRule() >= room) {
            return new InputException(
                    "room",
                    room,
                    cause + ": the system fills up before anybody serves. Give more room, or a lower 'above'.");
        }
        if (!game.modes().isEmpty()
                && (game.modes().get(stuck.mode()).service().isPresent()
                        || rules.serving(stuck).servers() > 0)) {
            return new InputException(
                    "modes." + (stuck.mode() + 1),
                    game.modes().get(stuck.mode()).name(),
                    "in this mode " + cause + ". Add a switch from it to a mode that serves.");
        }
        return new InputException(
                "service." + (stuck.level() + 1) + ".servers",
                0,
                "at this level " + cause + ". Give it a server, or add a later level that has one.");
    }
}
