package dev.balk.simulation.prism;

import dev.balk.simulation.states.Move;
import dev.balk.simulation.states.Move.Cause;
import dev.balk.simulation.states.State;
import dev.balk.simulation.states.State.Phase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Writes commands and rewards over the count {@code m} and {@code s}, which is the belief and the server's phase. States in a row that have the
 * same clause share one line, so a file grows with the changes in the rules and not with the number of states.
 */
final class Clauses {
    private final List<State> examples;
    private final Map<Key, Integer> numbers = new HashMap<>();
    private final List<State> states;

    private record Key(int belief, Phase phase) {
        Key(State state) {
            this(state.rules.belief(), state.phase);
        }
    }

    private record Clause(int phase, String text) {}

    /** Numbers the phases of all the states, and writes clauses for those that are wanted. Under each belief, both ascend by count. */
    Clauses(List<State> all, List<State> wanted) {
        Map<Key, State> first = new HashMap<>();
        all.forEach(state -> first.putIfAbsent(new Key(state), state));
        examples = first.values().stream()
                .sorted(Comparator.<State>comparingInt(state -> state.rules.belief())
                        .thenComparingInt(state -> state.phase.mode())
                        .thenComparingInt(state -> state.phase.level())
                        .thenComparing(state -> state.phase.starting()))
                .toList();
        examples.forEach(state -> numbers.put(new Key(state), numbers.size()));
        states = wanted.stream().sorted(Comparator.comparingInt(this::phaseOf)).toList();
    }

    int phaseOf(State state) {
        return numbers.getOrDefault(new Key(state), -1);
    }

    /** The value of {@code s} that follows those of the phases. */
    int spare() {
        return examples.size();
    }

    /** Declares {@code s}, with its first value. The names of modes appear in comments only. */
    String declaration(int start) {
        StringBuilder text = new StringBuilder();
        for (State state : examples) {
            text.append("  // s=" + phaseOf(state) + ": " + PrismTerms.comment(state.server()) + "\n");
        }
        // PRISM wants every variable to have two values or more.
        return text + "  s : [0.." + Math.max(1, Math.max(start, examples.size() - 1)) + "] init " + start + ";\n";
    }

    /** For a completion, the rate of one server, and for giving up that of one customer. */
    static BigFraction rate(State state, Move move) {
        return switch (move.cause()) {
            case JOIN -> state.exactArrivalRate().multiply(state.exactJoin());
            case COMPLETION -> state.serving.rate().multiply(move.exact());
            default -> move.exact();
        };
    }

    /** What a move does to the count and the phase. */
    String update(State state, Move move) {
        int step = move.to().count - state.count;
        boolean cleared = move.cause() == Cause.EVICTION
                ? step < 0
                : move.cause() == Cause.COMPLETION && -step < state.serving.batch();
        String count = cleared ? "" + move.to().count : step == 0 ? "m" : String.format(Locale.ROOT, "m%+d", step);
        return " : (m'=" + count + ") & (s'=" + phaseOf(move.to()) + ")";
    }

    /** A line for each run of counts, made of the opening, the guard on that run, and the clause. */
    String lines(String opening, Function<State, List<String>> clauses) {
        Map<Clause, List<int[]>> runs = new LinkedHashMap<>();
        for (State state : states) {
            for (String text : clauses.apply(state)) {
                List<int[]> counts = runs.computeIfAbsent(new Clause(phaseOf(state), text), key -> new ArrayList<>());
                // A clause that one state has twice is written twice, since the two add up.
                if (!counts.isEmpty() && counts.get(counts.size() - 1)[1] == state.count - 1) {
                    counts.get(counts.size() - 1)[1]++;
                } else {
                    counts.add(new int[] {state.count, state.count});
                }
            }
        }
        StringBuilder lines = new StringBuilder();
        runs.forEach((clause, counts) -> counts.forEach(run -> lines.append(opening + "s=" + clause.phase()
                + (run[0] == run[1] ? " & m=" + run[0] : " & m>=" + run[0] + " & m<=" + run[1]) + clause.text()
                + ";\n")));
        return lines.toString();
    }
}
