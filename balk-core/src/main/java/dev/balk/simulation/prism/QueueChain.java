package dev.balk.simulation.prism;

import dev.balk.LimitException;
import dev.balk.model.Game;
import dev.balk.simulation.prism.PrismChain.Property;
import dev.balk.simulation.states.Move;
import dev.balk.simulation.states.Move.Cause;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The chain of the whole queue from its empty start, with a reward for each measure. */
public final class QueueChain {
    private final List<ServerRules> versions;
    private final Map<ServerRules, StateGraph> graphs = new LinkedHashMap<>();
    private final List<State> states;
    private final Clauses clauses;
    private final List<Property> properties = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    private QueueChain(List<ServerRules> versions) {
        this.versions = versions;
        long size = 0;
        for (ServerRules rules : versions) {
            StateGraph graph = FiniteQueue.from(rules.start());
            graphs.put(rules, graph);
            size += graph.states().size();
            if (size > StateGraph.MAX_STATES) {
                throw new LimitException(
                        "the number of states",
                        "too large",
                        "the beliefs together pass the limit of 250,000. Export the queue under one belief at a time.");
            }
        }
        states = graphs.values().stream()
                .flatMap(graph -> graph.states().stream())
                .toList();
        clauses = new Clauses(states, states);
    }

    /** Of several versions, the first move draws one by its chance, so that a long-run mean is the expectation over them. */
    public static PrismChain of(List<ServerRules> versions) {
        return new QueueChain(versions).chain();
    }

    private PrismChain chain() {
        ServerRules first = versions.get(0);
        boolean draws = versions.size() > 1;
        int stock =
                versions.stream().mapToInt(rules -> rules.game().stock()).max().orElseThrow();
        body.append("module queue\n  m : [" + -stock + "..cap] init 0; // the number in the system"
                        + (stock > 0 ? ", less the stock\n" : "\n"))
                .append(clauses.declaration(draws ? clauses.spare() : clauses.phaseOf(first.start())) + "\n");
        for (ServerRules rules : draws ? versions : List.<ServerRules>of()) {
            body.append("  [] s=" + clauses.spare() + " -> "
                    + PrismTerms.real(rules.whole().chances().get(rules.belief())) + " : (s'="
                    + clauses.phaseOf(rules.start()) + ");\n");
        }
        body.append(clauses.lines("  [] ", this::commands)).append("endmodule\n");
        rewards(first.game(), stock > 0);
        List<String> heading = new ArrayList<>(List.of("The whole queue, which starts empty"
                + (draws || first.whole().beliefs().isEmpty()
                        ? "."
                        : ", while belief " + (first.belief() + 1) + " is true.")));
        if (draws) {
            heading.add("Its first move, from s=" + clauses.spare()
                    + ", draws the belief that is true, so each property is an expectation over the beliefs.");
        }
        graphs.values().forEach(graph -> heading.addAll(FiniteQueue.note(graph)));
        int cap = states.stream().mapToInt(state -> state.count).reduce(1, Math::max);
        return new PrismChain(
                heading, states.size(), properties, List.of("const int cap = " + cap + ";"), body.toString());
    }

    private void rewards(Game game, boolean stock) {
        reward("inSystem", "The mean number in the system", state -> state.count > 0 ? List.of("m") : List.of());
        if (stock) {
            reward("stock", "The mean stock", state -> state.count < 0 ? List.of("-m") : List.of());
        }
        reward("arrivals", "The rate of arrivals", state -> term(state.exactArrivalRate()));
        reward(
                "balks",
                "The rate of balking",
                state -> term(state.exactArrivalRate().multiply(BigFraction.ONE.subtract(state.exactJoin()))));
        reward("served", "The throughput", state -> overMoves(state, move -> served(state, move)));
        if (states.stream().anyMatch(State::evicts)) {
            reward(
                    "evicted",
                    "The rate at which customers are evicted",
                    state -> overMoves(state, move -> move.cause() == Cause.EVICTION && state.count > 0 ? "m*" : "0*"));
        }
        if (states.stream().anyMatch(state -> state.impatient > 0)) {
            reward(
                    "abandoned",
                    "The rate at which customers give up",
                    state -> overMoves(state, move -> move.cause() == Cause.GIVING_UP ? "1*" : "0*"));
        }
        reward("switches", "The rate of moves up a level", state -> overMoves(state, move -> move.calls() + "*"));
        reward("cost", "The operating cost", this::cost);
        for (int mode = 0; mode < game.modes().size(); mode++) {
            int which = mode;
            reward(
                    "mode" + (mode + 1),
                    "The share of time in mode " + game.modes().get(mode).name(),
                    state -> state.phase.mode() == which ? List.of("1") : List.of());
        }
        IntStream.range(0, game.classes().size())
                .forEach(customers ->
                        rewardsOf(customers, game.classes().get(customers).name()));
    }

    /** The chain does not hold the class of each in line, so it tells only who comes and who balks. */
    private void rewardsOf(int customers, String name) {
        Function<State, BigFraction> arrivals = state -> state.exactArrivalRate()
                .multiply(state.rules.game().customers().get(customers).share());
        reward(
                "arrivals" + (customers + 1),
                "The rate of arrivals of class " + name,
                state -> term(arrivals.apply(state)));
        reward(
                "balks" + (customers + 1),
                "The rate of balking of class " + name,
                state -> term(arrivals.apply(state).multiply(BigFraction.ONE.subtract(state.exactJoin(customers)))));
    }

    private List<Move> moves(State state) {
        return Objects.requireNonNull(graphs.get(state.rules)).movesOf(state);
    }

    private List<String> commands(State state) {
        List<String> commands = moves(state).stream()
                .map(move -> " -> " + totalRate(state, move) + clauses.update(state, move))
                .toList();
        return commands.isEmpty() ? List.of(" -> 1 : true") : commands;
    }

    /** The customers whom a move serves, as a factor. */
    private static String served(State state, Move move) {
        if (move.cause() == Cause.COMPLETION && state.count > 0) {
            return state.count < state.serving.batch() ? "m*" : state.serving.batch() + "*";
        }
        return move.cause() == Cause.JOIN && state.count < 0 ? "1*" : "0*";
    }

    private List<String> cost(State state) {
        Game game = state.rules.game();
        List<String> terms = new ArrayList<>(term(state.exactCost()));
        if (game.switchCost().signum() > 0) {
            terms.addAll(overMoves(
                    state,
                    move -> move.calls() == 0
                            ? "0*"
                            : PrismTerms.real(game.switchCost().multiply(move.calls())) + "*"));
        }
        if (state.count < 0 && game.holdingCost().signum() > 0) {
            terms.add("-m*" + PrismTerms.real(game.holdingCost()));
        }
        return terms;
    }

    private List<String> overMoves(State state, Function<Move, String> factor) {
        return moves(state).stream()
                .filter(move -> !factor.apply(move).equals("0*"))
                .map(move -> (factor.apply(move).equals("1*") ? "" : factor.apply(move)) + totalRate(state, move))
                .toList();
    }

    private static List<String> term(BigFraction value) {
        return value.isZero() ? List.of() : List.of(PrismTerms.real(value));
    }

    private void reward(String name, String meaning, Function<State, List<String>> terms) {
        String items = clauses.lines(
                "  ",
                state -> terms.apply(state).stream().map(term -> " : " + term).toList());
        body.append("\nrewards \"" + name + "\"\n" + (items.isEmpty() ? "  true : 0;\n" : items) + "endrewards\n");
        properties.add(new Property(meaning, "R{\"" + name + "\"}=? [ S ]"));
    }

    private static String totalRate(State state, Move move) {
        String rate = PrismTerms.real(Clauses.rate(state, move));
        if (move.cause() == Cause.GIVING_UP) {
            return (state.safePlaces() == 0 ? "m*" : "(m-" + state.safePlaces() + ")*") + rate;
        }
        boolean several = move.cause() == Cause.COMPLETION && state.serving.servers() > 1;
        return (several ? "min(m, " + state.serving.servers() + ")*" : "") + rate;
    }
}
