package dev.balk.app.output.strategy;

import dev.balk.model.Signal;
import dev.balk.model.Situation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one class does under one belief, as far as its signals are met. States of the server in which customers act alike are told as one. */
final class ServerRule {
    private static final int MOST_EXCEPTIONS = 2;
    private static final int MOST_CLAUSES = 8;
    private static final int MOST_NAMED = 3;

    private record Group(List<Situation> states, Conduct conduct) {}

    private final Sight sight;
    private final List<Situation> met;
    private final List<Group> groups;
    private final Group main;

    /** Takes the probability of joining on each signal that is met, in the order of the states. */
    ServerRule(Sight sight, Map<Signal, Double> join) {
        this.sight = sight;
        // Where the count tells the state, one list by count says it all.
        boolean byCount = sight.count()
                && join.keySet().stream().map(Signal::index).distinct().count() == join.size();
        Map<Situation, Conduct> byState = new LinkedHashMap<>();
        join.forEach((signal, probability) -> byState.computeIfAbsent(
                        byCount ? Situation.ANY : StateWords.serverOf(signal.situation()),
                        state -> new Conduct(new TreeMap<>()))
                .join()
                .put(signal.index(), probability));
        if (byState.isEmpty()) {
            // Arrivals have stopped for good.
            byState.put(Situation.ANY, new Conduct(new TreeMap<>(Map.of(0, 0.0))));
        }
        met = List.copyOf(byState.keySet());
        // The states of one mode are merged first, since a mode is what readers look up.
        List<Group> byMode = new ArrayList<>();
        byState.entrySet().stream()
                .map(state -> new Group(List.of(state.getKey()), state.getValue()))
                .collect(Collectors.groupingBy(
                        group -> group.states().get(0).mode(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(states -> byMode.addAll(merged(states)));
        groups = merged(byMode);
        groups.sort(Comparator.comparingInt(group -> met.indexOf(group.states().get(0))));
        main = groups.stream()
                .max(Comparator.comparingInt(group -> group.states().size()))
                .orElseThrow();
    }

    /** A state in which all or none join fits many thresholds, so it is placed after those that fix one. */
    private List<Group> merged(List<Group> apart) {
        List<Group> merged = new ArrayList<>();
        apart.stream()
                .sorted(Comparator.comparing(
                        group -> group.conduct().always(0) || group.conduct().always(1)))
                .forEach(group -> place(group, merged));
        return merged;
    }

    private void place(Group group, List<Group> among) {
        for (int i = 0; i < among.size(); i++) {
            Optional<Conduct> both = among.get(i).conduct().with(group.conduct());
            if (both.isPresent()) {
                List<Situation> states = Stream.concat(among.get(i).states().stream(), group.states().stream())
                        .sorted(Comparator.comparingInt(met::indexOf))
                        .toList();
                among.set(i, new Group(states, both.get()));
                return;
            }
        }
        among.add(group);
    }

    /** Whether what customers do depends on the state. */
    boolean hasExceptions() {
        return groups.size() > 1;
    }

    /** Whether customers have a threshold on the count in every state. */
    boolean hasThresholds() {
        return sight.count()
                && groups.stream().allMatch(group -> group.conduct().isThreshold());
    }

    /** What customers do by count, if that is the same in all states. */
    Optional<Conduct> byCount() {
        return sight.count() && groups.size() == 1 ? Optional.of(main.conduct()) : Optional.empty();
    }

    /** What customers do in most states, and then the exceptions, as in "30 [level 2 starting: 23]". */
    String label() {
        List<String> exceptions = new ArrayList<>();
        for (Group group : groups) {
            if (!group.equals(main)) {
                List<String> states =
                        names(group).stream().map(StateWords::label).toList();
                exceptions.add(Conduct.shortened(states, " or ", MOST_EXCEPTIONS) + ": "
                        + group.conduct().label(sight));
            }
        }
        return main.conduct().label(sight)
                + (exceptions.isEmpty() ? "" : " [" + Conduct.shortened(exceptions, "; ", MOST_EXCEPTIONS) + "]");
    }

    private List<Situation> names(Group group) {
        return StateWords.telling(group.states(), met);
    }

    /** The whole rule, as a clause for each group of states. */
    List<String> clauses(Function<Conduct, String> words) {
        if (groups.size() == 1) {
            return List.of(words.apply(main.conduct()));
        }
        boolean otherwise = names(main).size() >= MOST_NAMED;
        List<Group> named = groups.stream()
                .filter(group -> !otherwise || !group.equals(main))
                .toList();
        List<String> clauses = new ArrayList<>();
        named.stream()
                .limit(MOST_CLAUSES)
                .forEach(group -> clauses.add(
                        names(group).stream().map(StateWords::clause).collect(Collectors.joining(" or ")) + ", "
                                + words.apply(group.conduct())));
        if (named.size() > MOST_CLAUSES) {
            clauses.add("--format json lists the other states");
        } else if (otherwise) {
            clauses.add("otherwise " + words.apply(main.conduct()));
        }
        return clauses;
    }
}
