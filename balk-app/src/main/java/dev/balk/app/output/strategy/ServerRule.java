package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A strategy as far as its signals are met. States of the server in which customers act alike are told as one. */
final class ServerRule {
    private static final int MOST_EXCEPTIONS = 2;
    private static final int MOST_CLAUSES = 8;
    private static final int MOST_NAMED = 3;

    private record Group(List<Situation> states, Conduct conduct) {}

    private final Sight sight;
    private final List<Situation> met;
    private final List<Group> groups;
    private final Group main;

    /** Takes the prospects in the order of the states, and the signals on which any probability will do. */
    ServerRule(Sight sight, List<Prospect> prospects, Set<Signal> free) {
        this.sight = sight;
        Map<Situation, Conduct> byState = new LinkedHashMap<>();
        for (Prospect each : prospects) {
            if (each.met()) {
                byState.computeIfAbsent(each.signal().situation(), state -> new Conduct(new TreeMap<>()))
                        .join()
                        .put(
                                each.signal().index(),
                                free.contains(each.signal())
                                        ? Conduct.ANY
                                        : each.join().doubleValue());
            }
        }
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

    /** The threshold, if one holds in all states. */
    OptionalDouble threshold() {
        return sight.count() && groups.size() == 1 ? main.conduct().threshold(sight.stock()) : OptionalDouble.empty();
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

    /** The whole rule, as sentences. */
    String words() {
        if (groups.size() == 1) {
            return sentence("", main);
        }
        boolean otherwise = names(main).size() >= MOST_NAMED;
        List<Group> named = groups.stream()
                .filter(group -> !otherwise || !group.equals(main))
                .toList();
        String told = named.stream()
                .limit(MOST_CLAUSES)
                .map(group -> sentence(
                        names(group).stream().map(StateWords::clause).collect(Collectors.joining(" or ")) + ", ",
                        group))
                .collect(Collectors.joining(" "));
        if (named.size() > MOST_CLAUSES) {
            return told + " --format json lists the other states.";
        }
        return otherwise ? told + " " + sentence("otherwise ", main) : told;
    }

    private String sentence(String where, Group group) {
        return Words.capitalized(where + group.conduct().words(sight)) + ".";
    }
}
