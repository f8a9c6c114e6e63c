package dev.balk.simulation.prism;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Situation;
import dev.balk.simulation.prism.PrismChain.Property;
import dev.balk.simulation.states.Found;
import dev.balk.simulation.states.Move;
import dev.balk.simulation.states.Move.Cause;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.StateGraph;
import dev.balk.simulation.states.StrategyFit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;

/** The chain of one customer's stay, in a game that is not plain. */
public final class StayChain {
    private static final String SERVED = " : (k'=0) & (m'=0) & (s'=0)";
    private static final String UNSERVED = " : (k'=-1) & (m'=0) & (s'=0)";

    private final State start;
    private final StateGraph graph;
    private final List<State> states;
    private final Clauses clauses;

    private StayChain(State start) {
        this.start = start;
        graph = FiniteQueue.from(start);
        Set<State> during = graph.duringStay(List.of(start));
        states = graph.states().stream().filter(during::contains).toList();
        clauses = new Clauses(graph.states(), states);
    }

    /** What the last joiner finds in a situation with the given parts. */
    public static Found lastJoiner(List<ServerRules> versions, Situation situation) {
        List<StateGraph> graphs = Found.within(versions, situation).stream()
                .map(rules -> FiniteQueue.from(rules.start()))
                .toList();
        Found last = Found.byLastJoiner(graphs, situation);
        State met = last.states().get(0);
        if (graphs.stream()
                .anyMatch(graph -> graph.isCut()
                        && graph.states().get(graph.states().size() - 1).count == met.count
                        && graph.states().contains(met))) {
            throw new InputException(
                    "seen",
                    "missing",
                    "customers join however long the line is, so there is no last joiner. Give a count.");
        }
        return last;
    }

    /** The stay of one who joins in the likeliest of these states, since a chain has one start. */
    public static PrismChain of(Found found, Situation situation) {
        State met = found.states().get(0);
        if (met.count < 0) {
            throw new InputException(
                    "seen", met.count, "one who finds stock is served at once, so there is no chain. Give 0 or more.");
        }
        List<String> heading = new ArrayList<>(List.of(
                "The stay of one customer who joins on seeing " + met.count + " in the system.",
                "The customer finds the server in " + met.server() + "."));
        if (found.states().size() > 1) {
            heading.add("That is the likeliest of " + found.states().size()
                    + " states that an arrival can find at this count, and the stay is not their average.");
        }
        return new StayChain(met.joined().to()).chain(heading, accepted(met.rules.game(), situation));
    }

    /** The longest stay that the customer accepts; empty unless the class is known and has one reward. */
    private static Optional<BigFraction> accepted(Game game, Situation situation) {
        OptionalInt place = StrategyFit.classOf(game, situation);
        return Optional.of(game.customers().get(place.orElse(0)))
                .filter(own -> place.isPresent() || game.customers().size() == 1)
                .filter(own -> !own.reward().isNone() && !own.reward().isSpread())
                .map(own ->
                        Rationals.of(own.reward().mean().subtract(own.price()).divide(own.waitingCost())));
    }

    private PrismChain chain(List<String> heading, Optional<BigFraction> accepted) {
        heading.addAll(FiniteQueue.note(graph));
        boolean loses = states.stream().anyMatch(State::loses);
        String ending = start.rules.game().abandonAfter().isPresent() ? "gone unserved" : "evicted";
        int cap = states.get(states.size() - 1).count;
        String body = "module customer\n  k : [" + (loses ? -1 : 0)
                + "..seen+1] init seen+1; // the place in line: 1 at the head, 0 once served"
                + (loses ? ", -1 once " + ending : "") + "\n"
                + "  m : [0..cap] init seen+1; // the number in the system\n"
                + clauses.declaration(clauses.phaseOf(start)) + "\n"
                + clauses.lines("  [] ", this::commands)
                + "  [] k<=0 -> 1 : true;\nendmodule\n\nlabel \"served\" = k=0;\nlabel \"left\" = k<=0;\n\n"
                + "rewards \"time\"\n  k>0 : 1;\nendrewards\n";
        List<Property> properties = new ArrayList<>();
        List<String> constants = new ArrayList<>(List.of(
                "const int seen = " + (start.count - 1) + ";",
                "const int cap = " + cap + "; // the most in the system during the stay"));
        if (loses) {
            properties.add(new Property("The expected stay, however it ends", "R{\"time\"}=? [ F \"left\" ]"));
            properties.add(new Property("The probability of being served", "P=? [ F \"served\" ]"));
        } else {
            properties.addAll(PrismChain.ofStay(accepted.orElse(BigFraction.ZERO)));
            accepted.map(PrismChain::accepted).ifPresent(constants::add);
        }
        return new PrismChain(heading, (long) start.count * states.size(), properties, constants, body);
    }

    // PRISM checks every state in range, reached or not, so the guards keep each update inside it.
    private List<String> commands(State state) {
        List<String> commands = new ArrayList<>();
        String busy = "min(m, " + state.serving.servers() + ")";
        int batch = state.serving.batch();
        for (Move move : graph.movesOf(state)) {
            String rate = PrismTerms.real(Clauses.rate(state, move));
            if (move.cause() == Cause.GIVING_UP) {
                commands.addAll(givingUp(state, rate, clauses.update(state, move)));
            } else if (move.cause() != Cause.COMPLETION) {
                commands.add(" & k>0 -> " + rate
                        + (move.cause() == Cause.EVICTION ? UNSERVED : clauses.update(state, move)));
            } else if (state.serving.servers() > 1 && state.count > 1) {
                commands.add(" & k>1 -> min(k-1, " + busy + ")*" + rate + clauses.update(state, move) + " & (k'=k-1)");
                commands.add(" & k>0 & k<" + busy + " -> (" + busy + "-k)*" + rate + clauses.update(state, move));
            } else if (state.count > batch) {
                commands.add(" & k>" + batch + " -> " + rate + clauses.update(state, move) + " & (k'=k-" + batch + ")");
            }
        }
        if (state.busy > 0) {
            String first = state.serving.servers() > 1 ? busy : state.serving.takesAll() ? "m" : "" + batch;
            commands.add(" & k>0 & k<=" + first + " -> " + PrismTerms.real(state.serving.rate()) + SERVED);
        }
        return commands.isEmpty() ? List.of(" & k>0 -> 1 : true") : commands;
    }

    /** The customer gives up, or one ahead, or one behind. */
    private static List<String> givingUp(State state, String rate, String update) {
        int safe = state.safePlaces();
        List<String> commands = new ArrayList<>(List.of(" & k>" + safe + " -> " + rate + UNSERVED));
        if (state.impatient > 1) {
            commands.add(" & k>" + (safe + 1) + " -> (k-" + (safe + 1) + ")*" + rate + update + " & (k'=k-1)");
            commands.add(" & k>" + safe + " & k<m -> (m-k)*" + rate + update);
        }
        if (safe > 0) {
            commands.add(" & k>0 & k<=" + safe + " -> (m-" + safe + ")*" + rate + update);
        }
        return commands;
    }
}
