package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One class of a game that is not plain, or all the customers of a game without classes, as a strategy must address them.
 *
 * @param decides whether they have a reward, without which they always join
 * @param spread whether their rewards have a spread, under any belief
 * @param situations all that they might know apart from the count, by belief, mode and level. Some may never come about.
 */
record Audience(Optional<String> name, Sight sight, boolean decides, boolean spread, List<Situation> situations) {
    static List<Audience> of(Game game) {
        return IntStream.range(0, game.customers().size())
                .mapToObj(place -> of(game, place))
                .toList();
    }

    private static Audience of(Game game, int place) {
        Customers customers = game.customers().get(place);
        Sight sight = Sight.of(game, customers);
        Situation who = customers.name().map(Situation.ANY::withCustomers).orElse(Situation.ANY);
        List<Game> versions = game.versions();
        List<Situation> situations = new ArrayList<>();
        if (customers.informed() && !game.beliefs().isEmpty()) {
            for (int belief = 0; belief < versions.size(); belief++) {
                situations.addAll(states(who.withBelief(belief + 1), sight, List.of(versions.get(belief))));
            }
        } else {
            situations.addAll(states(who, sight, versions));
        }
        boolean spread = versions.stream()
                .anyMatch(version -> version.customers().get(place).reward().isSpread());
        return new Audience(customers.name(), sight, !customers.reward().isNone(), spread, situations);
    }

    private static List<Situation> states(Situation who, Sight sight, List<Game> versions) {
        if (!sight.server()) {
            return List.of(who);
        }
        List<Situation> modes = versions.stream()
                .flatMap(version -> version.modes().stream())
                .map(mode -> who.withMode(mode.shownAs()))
                .distinct()
                .toList();
        List<List<Level>> policies = versions.stream()
                .map(version -> version.service().levels().orElseThrow())
                .toList();
        int levels = policies.stream().mapToInt(List::size).max().orElseThrow();
        List<Situation> states = new ArrayList<>();
        for (Situation mode : modes.isEmpty() ? List.of(who) : modes) {
            for (int level = 1; level <= levels; level++) {
                Situation state = mode.withLevel(level);
                states.add(sight.count() ? state.withStarting(false) : state);
                if (sight.count() && startsAfter(level, policies)) {
                    states.add(state.withStarting(true));
                }
            }
        }
        return states;
    }

    private static boolean startsAfter(int level, List<List<Level>> policies) {
        return policies.stream()
                .anyMatch(levels -> level < levels.size()
                        && !levels.get(level).startup().orElse(BigFraction.ZERO).isZero());
    }

    /** Whether they know which of several beliefs is true. */
    boolean informed() {
        return situations.get(0).belief().isPresent();
    }

    /** The most levels that they can tell apart. */
    int levels() {
        return situations.stream()
                .mapToInt(each -> each.level().orElse(1))
                .max()
                .orElseThrow();
    }

    /** The length of a list that holds in all states, where they do not see the count. */
    int joinSize() {
        return sight.server() ? levels() : sight.places();
    }

    /** Such as "customers in class 'hurried'", for a message. */
    String mention() {
        return "customers in "
                + name.map(given -> "class " + Words.quoted(given)).orElse("this model");
    }

    /** Such as "class 'a'" or "classes 'a' and 'b'". */
    static String names(List<Audience> classes) {
        return (classes.size() == 1 ? "class " : "classes ")
                + Words.some(classes.stream()
                        .map(each -> Words.quoted(each.name().orElseThrow()))
                        .toList());
    }

    /** What they see, as in "see the count and nothing else". */
    String told() {
        if (!sight.count() && !sight.server()) {
            return sight.places() == 1 ? "do not see the queue" : "are told " + sight.toldRanges();
        }
        List<String> seen = new ArrayList<>(sight.count() ? List.of("the count") : List.of());
        if (situations.stream().map(Situation::mode).distinct().count() > 1) {
            seen.add("the mode");
        }
        if (sight.server() && (levels() > 1 || seen.isEmpty())) {
            seen.add("the level in force");
        }
        if (situations.stream().anyMatch(state -> state.starting().orElse(false))) {
            seen.add("whether the next is starting");
        }
        return "see " + Words.list(seen)
                + (!sight.count() ? ", but not the count" : sight.server() ? "" : " and nothing else");
    }
}
