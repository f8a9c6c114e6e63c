package dev.balk.simulation.prism;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Situation;
import dev.balk.simulation.prism.PrismChain.Property;
import dev.balk.simulation.states.Found;
import dev.balk.simulation.states.Move;
import dev.balk.simulation.states.Move.Cause;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** The chains of a server with a state: that of one customer's stay, and that of the whole queue. */
public final class StateChains {
    private static final String SERVED = " : (k'=0) & (m'=0) & (s'=0)";
    private static final String EVICTED = " : (k'=-1) & (m'=0) & (s'=0)";

    private final Game game;
    private final Clauses clauses;
    private final List<Property> properties = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    private StateChains(Game game, StateGraph graph, List<State> wanted) {
        this.game = game;
        clauses = new Clauses(graph.states(), wanted);
    }

    /** All that can be reached from a state. */
    private static StateGraph finite(ServerRules rules, State start) {
        StateGraph graph = StateGraph.of(rules, List.of(start), 0);
        if (graph.isCut() && rules.game().room().isEmpty()) {
            throw new InputException(
                    "room",
                    "missing",
                    "customers join however long the line is, so the chain has infinitely many states, and PRISM needs"
                            + " a finite one. Give the model a room, or simulate the queue.");
        }
        return graph.isCut() ? StateGraph.whole(rules, start) : graph;
    }

    /** What the last joiner finds while the server has the given parts of its state. */
    public static Found lastJoiner(ServerRules rules, Situation server) {
        return Found.byLastJoiner(rules, finite(rules, rules.start()), server);
    }

    /** The stay of one who joins in the likeliest of these states, since a chain has one start. */
    public static PrismChain ofStay(ServerRules rules, Found found) {
        State met = found.states().get(0);
        if (met.count < 0) {
            throw new InputException(
                    "seen", met.count, "one who finds stock is served at once, so there is no chain. Give 0 or more.");
        }
        State start = met.joined().to();
        StateGraph graph = finite(rules, start);
        Set<State> during = graph.duringStay(List.of(start));
        List<State> states = graph.states().stream().filter(during::contains).toList();
        List<String> heading = new ArrayList<>(List.of(
                "The stay of one customer who joins on seeing " + met.count + " in the system.",
                "The customer finds the server in " + met.server() + "."));
        if (found.states().size() > 1) {
            heading.add("That is the likeliest of " + found.states().size()
                    + " states that an arrival can find at this count, and the stay is not their average.");
        }
        return new StateChains(rules.game(), graph, states).stay(heading, start, states);
    }

    private PrismChain stay(List<String> heading, State start, List<State> states) {
        boolean evicts = states.stream().anyMatch(State::evicts);
        int cap = states.get(states.size() - 1).count;
        body.append("module customer\n  k : [" + (evicts ? -1 : 0)
                        + "..seen+1] init seen+1; // the place in line: 1 at the head, 0 once served"
                        + (evicts ? ", -1 once evicted" : "") + "\n")
                .append("  m : [0..cap] init seen+1; // the number in the system\n")
                .append(clauses.declaration(start) + "\n")
                .append(clauses.lines("  [] ", this::duringStay))
                .append("  [] k<=0 -> 1 : true;\nendmodule\n\nlabel \"served\" = k=0;\nlabel \"left\" = k<=0;\n\n")
                .append("rewards \"time\"\n  k>0 : 1;\nendrewards\n");
        List<String> constants = new ArrayList<>(List.of(
                "const int seen = " + (start.count - 1) + ";",
                "const int cap = " + cap + "; // the most in the system during the stay"));
        if (evicts) {
            properties.add(new Property("The expected stay, however it ends", "R{\"time\"}=? [ F \"left\" ]"));
            properties.add(new Property("The probability of being served", "P=? [ F \"served\" ]"));
        } else {
            properties.addAll(PrismChain.ofStay(game));
            constants.add(PrismChain.accepted(game));
        }
        return new PrismChain(heading, (long) start.count * states.size(), properties, constants, body.toString());
    }

    // PRISM checks every state in range, reached or not, so the guards keep each update inside it.
    private List<String> duringStay(State state) {
        List<String> commands = new ArrayList<>();
        String busy = "min(m, " + state.serving.servers() + ")";
        int batch = state.serving.batch();
        for (Move move : state.moves()) {
            String rate = PrismTerms.real(rate(state, move));
            if (move.cause() != Cause.COMPLETION) {
                commands.add(" & k>0 -> " + rate + (move.cause() == Cause.EVICTION ? EVICTED : update(state, move)));
            } else if (state.serving.servers() > 1 && state.count > 1) {
                commands.add(" & k>1 -> min(k-1, " + busy + ")*" + rate + update(state, move) + " & (k'=k-1)");
                commands.add(" & k>0 & k<" + busy + " -> (" + busy + "-k)*" + rate + update(state, move));
            } else if (state.count > batch) {
                commands.add(" & k>" + batch + " -> " + rate + update(state, move) + " & (k'=k-" + batch + ")");
            }
        }
        if (state.busy > 0) {
            String first = state.serving.servers() > 1 ? busy : state.serving.takesAll() ? "m" : "" + batch;
            commands.add(" & k>0 & k<=" + first + " -> " + PrismTerms.real(state.serving.rate()) + SERVED);
        }
        return commands.isEmpty() ? List.of(" & k>0 -> 1 : true") : commands;
    }

    /** The whole queue from its empty start, with a reward for each measure. */
    public static PrismChain ofQueue(ServerRules rules) {
        StateGraph graph = finite(rules, rules.start());
        return new StateChains(rules.game(), graph, graph.states()).queue(rules, graph.states());
    }

    private PrismChain queue(ServerRules rules, List<State> states) {
        body.append("module queue\n  m : [" + -game.stock() + "..cap] init 0; // the number in the system"
                        + (game.stock() > 0 ? ", less the stock\n" : "\n"))
                .append(clauses.declaration(rules.start()) + "\n")
                .append(clauses.lines("  [] ", this::inQueue))
                .append("endmodule\n");
        reward("inSystem", "The mean number in the system", state -> state.count > 0 ? List.of("m") : List.of());
        if (game.stock() > 0) {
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
        reward("switches", "The rate of moves up a level", state -> overMoves(state, move -> move.calls() + "*"));
        reward("cost", "The operating cost", state -> cost(rules, state));
        for (int mode = 0; mode < game.modes().size(); mode++) {
            int which = mode;
            reward(
                    "mode" + (mode + 1),
                    "The share of time in mode " + game.modes().get(mode).name(),
                    state -> state.phase.mode() == which ? List.of("1") : List.of());
        }
        return new PrismChain(
                List.of("The whole queue, which starts empty."),
                states.size(),
                properties,
                List.of("const int cap = " + Math.max(1, states.get(states.size() - 1).count) + ";"),
                body.toString());
    }

    private List<String> inQueue(State state) {
        List<String> commands = state.moves().stream()
                .map(move -> " -> " + totalRate(state, move) + update(state, move))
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

    private List<String> cost(ServerRules rules, State state) {
        List<String> terms = new ArrayList<>(term(rules.tariffs().get(state.tariff)));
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

    private static List<String> overMoves(State state, Function<Move, String> factor) {
        return state.moves().stream()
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

    /** For a completion, the rate of one server. */
    private static BigFraction rate(State state, Move move) {
        return switch (move.cause()) {
            case JOIN -> state.exactArrivalRate().multiply(state.exactJoin());
            case COMPLETION -> state.serving.rate().multiply(move.exact());
            default -> move.exact();
        };
    }

    private static String totalRate(State state, Move move) {
        boolean several = move.cause() == Cause.COMPLETION && state.serving.servers() > 1;
        return (several ? "min(m, " + state.serving.servers() + ")*" : "") + PrismTerms.real(rate(state, move));
    }

    private String update(State state, Move move) {
        int step = move.to().count - state.count;
        boolean cleared = move.cause() == Cause.EVICTION
                ? step < 0
                : move.cause() == Cause.COMPLETION && -step < state.serving.batch();
        String count = cleared ? "" + move.to().count : step == 0 ? "m" : String.format(Locale.ROOT, "m%+d", step);
        return " : (m'=" + count + ") & (s'=" + clauses.phaseOf(move.to()) + ")";
    }
}
