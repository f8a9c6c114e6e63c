package dev.balk.chain.transients;

import dev.balk.LimitException;
import dev.balk.chain.rules.Move;
import dev.balk.chain.rules.Move.Kind;
import dev.balk.chain.rules.Moves;
import dev.balk.chain.rules.State;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A game's chain under one strategy and one belief, in doubles. It lists a count when asked, so it needs no cut. For one thread. */
public final class StateGraph {
    private static final int MOST_ROUNDED = 64;
    private static final int MOST_EDGES = 4_000_000;

    private final Game game;
    private final Strategy strategy;
    private final Moves rules;
    private final List<Customers> customers;

    /** Negative counts take the odd places. */
    private Node[][] byCount = {};

    private int edgesKept;

    private final IdentityHashMap<BigFraction, Double> rounded = new IdentityHashMap<>();

    /** A move, whose rate is that of all who join, of each busy server, or of each who may give up. */
    public record Edge(Kind kind, double rate, Node to, int calls) {}

    /** A state, with its moves worked out when they are first needed. */
    public final class Node {
        public final State state;
        public final int count;
        public final int servers;
        public final int busy;
        public final int impatient;

        /** A code for the phase that is the same in every game, and the place among the states of this count. Both ascend. */
        final int phase;

        final int place;
        private Edge @Nullable [] edges;

        private Node(State state, int place) {
            this.state = state;
            this.place = place;
            count = state.count();
            servers = rules.serving(state).servers();
            busy = rules.busy(state);
            impatient = rules.impatient(state);
            phase = Law.phaseOf(state);
        }

        public Edge[] edges() {
            if (edges == null) {
                List<Edge> found = new ArrayList<>();
                for (Move move : rules.from(state, Integer.MAX_VALUE)) {
                    double rate = round(move.rate()) * (move.kind() == Kind.ARRIVAL ? joining() : 1);
                    if (rate > 0) {
                        found.add(new Edge(move.kind(), rate, node(move.to()), move.calls()));
                    }
                }
                keep(found.size());
                edges = found.toArray(new Edge[0]);
            }
            return edges;
        }

        /** The rate of an edge, from all who can make it. */
        public double rate(Edge edge) {
            return edge.rate()
                    * (edge.kind() == Kind.COMPLETION ? busy : edge.kind() == Kind.ABANDONMENT ? impatient : 1);
        }

        /** The move of one who joins, if any does. */
        public @Nullable Edge entry() {
            Edge[] all = edges();
            return all.length > 0 && all[all.length - 1].kind() == Kind.ARRIVAL ? all[all.length - 1] : null;
        }

        public double arrivalRate() {
            return round(rules.arrivalRate(state));
        }

        /** The share of arrivals who want to join. */
        public double joining() {
            double share = 0;
            for (int i = 0; i < customers.size(); i++) {
                share += joining(i);
            }
            return Math.min(1, share);
        }

        /** The share of arrivals who are of a class and want to join. */
        public double joining(int place) {
            return round(customers.get(place).share()) * round(probability(place));
        }

        /** The share of arrivals who balk, or find no room. */
        public double balking() {
            double share = 0;
            for (int i = 0; i < customers.size(); i++) {
                share += round(customers.get(i).share()) * (1 - round(probability(i)));
            }
            return entry() == null ? 1 : share;
        }

        private BigFraction probability(int place) {
            // A period can inherit more stock than it makes.
            State seen = count < game.lowestCount() ? state.withCount(game.lowestCount()) : state;
            return customers.get(place).reward().isNone()
                    ? BigFraction.ONE
                    : strategy.probability(seen.signal(game, place));
        }
    }

    public StateGraph(Game game, int belief, Strategy strategy) {
        this.game = game;
        this.strategy = strategy;
        rules = Moves.of(game, belief);
        customers = rules.game().customers();
    }

    public Moves rules() {
        return rules;
    }

    private void keep(int edges) {
        edgesKept += edges;
        if (edgesKept > MOST_EDGES) {
            forget();
            throw new LimitException(
                    "the queue",
                    "too long",
                    "following it through time is limited to 4,000,000 moves between the states that it passes. Give"
                            + " more service or fewer modes, or limit the queue with room.");
        }
    }

    Node[] at(int count) {
        int slot = count < 0 ? -2 * count - 1 : 2 * count;
        byCount = slot < byCount.length ? byCount : Arrays.copyOf(byCount, 2 * slot + 2);
        Node[] nodes = byCount[slot];
        if (nodes == null) {
            List<State> states = rules.statesAt(count);
            nodes = new Node[states.size()];
            for (int place = 0; place < nodes.length; place++) {
                nodes[place] = new Node(states.get(place), place);
            }
            byCount[slot] = nodes;
        }
        return nodes;
    }

    /** Takes a state in which these rules can rest. */
    public Node node(State state) {
        return node(state.count(), Law.phaseOf(state));
    }

    Node node(int count, int phase) {
        for (Node node : at(count)) {
            if (node.phase == phase) {
                return node;
            }
        }
        throw new IllegalStateException("No state has the count " + count + " and the phase " + phase + ".");
    }

    /** Frees the states, which are listed again if they are needed. */
    public void forget() {
        byCount = new Node[0][];
        edgesKept = 0;
    }

    /** Most rates are a few objects, met again in every state. */
    public double round(BigFraction number) {
        if (rounded.size() > MOST_ROUNDED) {
            rounded.clear();
        }
        return rounded.computeIfAbsent(number, BigFraction::doubleValue);
    }
}
