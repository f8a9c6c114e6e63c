package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import dev.balk.model.Situation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** States of the server, for people. A state that lacks a part stands for all that have its other parts. */
final class StateWords {
    private static final List<String> ORDINALS =
            List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth");

    private StateWords() {}

    /** The fewest words that tell some states from the rest: a mode or a level alone wherever that is enough. */
    static List<Situation> telling(Collection<Situation> some, Collection<Situation> all) {
        return some.stream()
                .map(state -> Stream.of(Situation.ANY, modeOf(state), levelOf(state), state)
                        .filter(part -> all.stream().filter(part::covers).allMatch(some::contains))
                        .findFirst()
                        .orElse(state))
                .distinct()
                .toList();
    }

    static Situation modeOf(Situation state) {
        return state.mode().map(Situation.ANY::withMode).orElse(Situation.ANY);
    }

    static Situation levelOf(Situation state) {
        Situation level = state.level().isPresent()
                ? Situation.ANY.withLevel(state.level().getAsInt())
                : Situation.ANY;
        return state.starting().map(level::withStarting).orElse(level);
    }

    /** The state of the server, without the class and the belief. */
    static Situation serverOf(Situation seen) {
        Situation level = levelOf(seen);
        return seen.mode().map(level::withMode).orElse(level);
    }

    /** Such as "in class 'experts' under belief 2"; empty without a class. */
    static String who(Situation seen) {
        return seen.customers().map(name -> "in class " + Words.quoted(name)).orElse("")
                + (seen.belief().isPresent() ? " under belief " + seen.belief().getAsInt() : "");
    }

    /** Such as "while the second level is starting"; empty for a state without parts. */
    static String clause(Situation state) {
        List<String> parts = new ArrayList<>();
        state.mode().ifPresent(mode -> parts.add("in mode " + Words.quoted(mode)));
        state.level()
                .ifPresent(level -> parts.add(
                        starting(state) ? "while " + level(level + 1) + " is starting" : "at " + level(level)));
        return String.join(" ", parts);
    }

    /** Such as "broken, level 2 starting", for a table. */
    static String label(Situation state) {
        List<String> parts = new ArrayList<>();
        state.mode().map(Words::oneLine).ifPresent(parts::add);
        state.level()
                .ifPresent(
                        level -> parts.add(starting(state) ? "level " + (level + 1) + " starting" : "level " + level));
        return String.join(", ", parts);
    }

    private static boolean starting(Situation state) {
        return state.starting().equals(Optional.of(true));
    }

    private static String level(int number) {
        return number <= ORDINALS.size() ? "the " + ORDINALS.get(number - 1) + " level" : "level " + number;
    }
}
