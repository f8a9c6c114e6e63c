package dev.balk.app.output.strategy;

import dev.balk.app.input.Value;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the {@code strategy} list of a game that is not plain. */
final class EntryReader {
    private final Game game;
    private final List<Audience> audiences;
    private final Map<Situation, StrategyEntry> given = new LinkedHashMap<>();

    private EntryReader(Game game, List<Audience> audiences) {
        this.game = game;
        this.audiences = audiences;
    }

    /** An entry holds in every situation that has its keys, unless one with more keys does. What is met must not be left open. */
    static Strategy read(
            Game game,
            List<Audience> audiences,
            List<StrategyEntry> entries,
            Function<Strategy, List<Prospect>> prospects) {
        return new EntryReader(game, audiences).read(entries, prospects);
    }

    private Strategy read(List<StrategyEntry> entries, Function<Strategy, List<Prospect>> prospects) {
        for (StrategyEntry entry : entries) {
            List<Audience> addressed = addressed(entry);
            if (given.put(situation(entry, addressed), entry) != null) {
                throw entry.origin()
                        .refuse("an earlier entry has the same "
                                + (game.classes().isEmpty() ? "" : "class, belief and ")
                                + "state of the server. Keep one.");
            }
            if (addressed.size() == 1) {
                // It may hold nowhere, and must still make sense.
                list(entry, addressed.get(0));
            }
        }
        Map<Situation, Optional<StrategyEntry>> holding = new HashMap<>();
        Map<Situation, Strategy> lists = new LinkedHashMap<>();
        for (Audience audience : audiences) {
            Map<StrategyEntry, Strategy> parsed = new HashMap<>();
            Strategy nobody = StrategyEntry.padded(
                    List.of(), audience.sight().count() ? 0 : audience.sight().places());
            for (Situation seen : audience.situations()) {
                if (audience.decides()) {
                    Optional<StrategyEntry> entry = closest(seen);
                    holding.put(seen, entry);
                    lists.put(
                            seen,
                            entry.map(found -> parsed.computeIfAbsent(found, first -> list(first, audience)))
                                    .orElse(nobody));
                } else {
                    lists.put(seen, TypedStrategy.ALWAYS);
                }
            }
        }
        Strategy strategy = Optional.ofNullable(lists.get(Situation.ANY)).orElseGet(() -> Strategy.bySituation(lists));
        for (Prospect each : prospects.apply(strategy)) {
            Situation seen = each.signal().situation();
            Optional<StrategyEntry> entry = holding.get(seen);
            if (each.met() && entry != null) {
                entry.orElseThrow(() -> entries.get(0)
                                .origin()
                                .at(0)
                                .refuse("customers do arrive " + where(seen)
                                        + ", and no entry says what they do then. Add one."))
                        .requireGiven(each.signal().index());
            }
        }
        return strategy;
    }

    private static String where(Situation seen) {
        return (StateWords.who(seen) + " " + StateWords.clause(seen)).strip();
    }

    private Optional<StrategyEntry> closest(Situation seen) {
        if (given.containsKey(seen)) {
            return Optional.of(given.get(seen));
        }
        List<Situation> holding =
                given.keySet().stream().filter(part -> part.covers(seen)).toList();
        Optional<StrategyEntry> closest = holding.stream()
                .filter(part -> holding.stream().allMatch(wider -> wider.covers(part)))
                .findFirst()
                .map(given::get);
        if (closest.isEmpty() && !holding.isEmpty()) {
            throw Optional.ofNullable(given.get(holding.get(holding.size() - 1)))
                    .orElseThrow()
                    .origin()
                    .refuse("this entry and an earlier one both hold " + where(seen)
                            + ". Add an entry for that state.");
        }
        return closest;
    }

    private static Strategy list(StrategyEntry entry, Audience audience) {
        Sight sight = audience.sight();
        if (sight.count()) {
            return entry.byCount(sight.stock());
        }
        List<Value> join = entry.join();
        boolean fits = join != null && join.size() <= sight.places() && entry.threshold() == null;
        Strategy list = StrategyEntry.padded(join != null && fits ? join : List.of(), sight.places());
        if (!audience.decides() && !list.equals(TypedStrategy.ALWAYS)) {
            throw entry.origin()
                    .refuse(
                            audience.mention()
                                    + " have no reward or patience, so they always join. Give join: [1], or let them decide in the model.");
        }
        if (!fits) {
            throw entry.origin()
                    .refuse(audience.mention() + " do not see the count. Give "
                            + (audience.name().isPresent() && entry.customers() == null
                                    ? "them an entry of their own, which has "
                                    : "")
                            + "join with "
                            + (sight.places() == 1
                                    ? "one probability"
                                    : sight.places() + " probabilities, one for each range that they are told of")
                            + ", and no threshold.");
        }
        return list;
    }

    /** The class that an entry names, or else all who decide. */
    private List<Audience> addressed(StrategyEntry entry) {
        Value name = entry.customers();
        if (name == null) {
            return audiences.stream()
                    .filter(each -> each.decides() || game.everyoneJoins())
                    .toList();
        }
        if (game.classes().isEmpty()) {
            throw name.refuse("the model has no classes of customers. Remove it.");
        }
        return List.of(audiences.stream()
                .filter(each -> each.name().equals(Optional.of(name.text())))
                .findFirst()
                .orElseThrow(
                        () -> name.refuse("no class has that name. The model has " + Audience.names(audiences) + ".")));
    }

    private Situation situation(StrategyEntry entry, List<Audience> addressed) {
        Situation seen = entry.customers() == null
                ? Situation.ANY
                : Situation.ANY.withCustomers(entry.customers().text());
        Value belief = entry.belief();
        if (belief != null) {
            if (addressed.stream().noneMatch(Audience::informed)) {
                throw belief.refuse(
                        game.beliefs().isEmpty()
                                ? "the model has no beliefs. Remove it."
                                : subject(addressed)
                                        + " do not know which belief is true. Remove it, or give a class informed: true.");
            }
            seen = seen.withBelief(LevelEntries.number(belief, game.beliefs().size(), "beliefs"));
        }
        Value mode = shown(entry.mode(), addressed, Sight::server, "the mode");
        if (mode != null) {
            seen = seen.withMode(mode(mode));
        }
        Value level = shown(entry.level(), addressed, Sight::server, "the level");
        if (level != null) {
            int levels = addressed.stream().mapToInt(Audience::levels).max().orElseThrow();
            seen = seen.withLevel(LevelEntries.number(level, levels, "levels"));
        }
        Value starting = shown(
                entry.starting(), addressed, sight -> sight.server() && sight.count(), "whether a level is starting");
        if (starting != null) {
            String word = starting.text().toLowerCase(Locale.ROOT);
            if (!word.equals("true") && !word.equals("false")) {
                throw starting.refuse("it says whether the next level is starting. Give true or false.");
            }
            seen = seen.withStarting(word.equals("true"));
        }
        return seen;
    }

    private String mode(Value mode) {
        List<String> modes = game.versions().stream()
                .flatMap(version -> version.modes().stream())
                .map(Mode::shownAs)
                .distinct()
                .toList();
        if (!modes.contains(mode.text())) {
            throw mode.refuse(
                    modes.isEmpty()
                            ? "the model has no modes. Remove it."
                            : "no mode is shown under that name. Customers see "
                                    + Words.list(
                                            modes.stream().map(Words::quoted).toList()) + ".");
        }
        return mode.text();
    }

    private static String subject(List<Audience> addressed) {
        return addressed.size() == 1 ? addressed.get(0).mention() : "customers in this model";
    }

    private static @Nullable Value shown(
            @Nullable Value value, List<Audience> addressed, Predicate<Sight> shows, String what) {
        if (value != null && addressed.stream().map(Audience::sight).noneMatch(shows)) {
            Audience first = addressed.get(0);
            throw value.refuse(subject(addressed) + " do not see " + what + ". Remove it"
                    + (!first.decides()
                            ? "."
                            : first.name().isEmpty()
                                    ? ", or add --set information=full."
                                    : ", or give them information: full."));
        }
        return value;
    }
}
