package dev.balk.simulation.prism;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateGraph;
import java.util.List;

/** All the states that can be reached from one, which PRISM needs to be finitely many. */
final class FiniteQueue {
    private static final double LEFT_OUT = 1e-12;

    private FiniteQueue() {}

    /** An endless queue is cut if its customers give up, and is refused if they do not. */
    static StateGraph from(State start) {
        Game game = start.rules.game();
        StateGraph graph = StateGraph.of(start.rules, List.of(start), 0);
        if (!graph.isCut()) {
            return graph;
        }
        if (game.room().isPresent()) {
            return StateGraph.upTo(start, Integer.MAX_VALUE);
        }
        if (game.abandonAfter().isEmpty()) {
            throw new InputException(
                    "room",
                    "missing",
                    "customers join however long the line is, so the chain has infinitely many states, and PRISM needs"
                            + " a finite one. Give the model a room, or simulate the queue.");
        }
        return StateGraph.upTo(start, graph.seldomPassed(start.count, LEFT_OUT));
    }

    /** A line of comment if the graph was cut. */
    static List<String> note(StateGraph graph) {
        State top = graph.states().get(graph.states().size() - 1);
        String belief = top.rules.whole().beliefs().isEmpty() ? "" : " under belief " + (top.rules.belief() + 1);
        return graph.isCut()
                ? List.of("The queue has no cap" + belief + ", and is cut at " + top.count
                        + ". It would spend less than 1e-12 of its time above that.")
                : List.of();
    }
}
