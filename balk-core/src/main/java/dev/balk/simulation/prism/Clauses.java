package dev.balk.simulation.prism;

import dev.balk.simulation.states.State;
import dev.balk.simulation.states.State.Phase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Writes commands and rewards over the count {@code m} and the server's phase {@code s}. States in a row that have the
 * same clause share one line, so a file grows with the changes in the rules and not with the number of states.
 */
final class Clauses {
    private final List<State> examples;
    private final Map<Phase, Integer> numbers = new HashMap<>();
    private final List<State> states;

    private record Clause(int phase, String text) {}

    /** Numbers the phases of all the states, and writes clauses for those that are wanted. Both ascend by count. */
    Clauses(List<State> all, List<State> wanted) {
        Map<Phase, State> first = new HashMap<>();
        all.forEach(state -> first.putIfAbsent(state.phase, state));
        examples = first.values().stream()
                .sorted(Comparator.<State>comparingInt(state -> state.phase.mode())
                        .thenComparingInt(state -> state.phase.level())
                        .thenComparing(state -> state.phase.starting()))
                .toList();
        examples.forEach(state -> numbers.put(state.phase, numbers.size()));
        states = wanted.stream().sorted(Comparator.comparingInt(this::phaseOf)).toList();
    }

    int phaseOf(State state) {
        return numbers.getOrDefault(state.phase, -1);
    }

    /** Declares {@code s}. The names of modes appear in comments only. */
    String declaration(State start) {
        StringBuilder text = new StringBuilder();
        for (State state : examples) {
            text.append("  // s=" + phaseOf(state) + ": " + PrismTerms.comment(state.server()) + "\n");
        }
        // PRISM wants every variable to have two values or more.
        return text + "  s : [0.." + Math.max(1, examples.size() - 1) + "] init " + phaseOf(start) + ";\n";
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
