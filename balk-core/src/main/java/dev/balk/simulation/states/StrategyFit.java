package dev.balk.simulation.states;

import dev.balk.InputException;
import dev.balk.model.CustomerClass;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses a strategy that asks customers to act on what they are not told. */
public final class StrategyFit {
    private static final int MOST_NAMED = 6;

    private StrategyFit() {}

    /** Refuses a strategy by state of the server, as a plain game must. */
    public static void requireOneList(Strategy strategy) {
        if (!strategy.situations().isEmpty()) {
            throw new InputException(
                    "strategy",
                    "a list for each state of the server",
                    "in this game the count tells that state. Give one threshold or one list.");
        }
    }

    /** The place in the game's list of the class that a situation names, if it names one. */
    public static OptionalInt classOf(Game game, Situation situation) {
        if (situation.customers().isEmpty()) {
            return OptionalInt.empty();
        }
        List<String> names = game.classes().stream().map(CustomerClass::name).toList();
        String name = situation.customers().orElseThrow();
        if (!names.contains(name)) {
            throw new InputException(
                    "class",
                    name,
                    names.isEmpty()
                            ? "the model has no classes of customers. Leave it out."
                            : "there is no such class. Give one of: " + String.join(", ", names) + ".");
        }
        return OptionalInt.of(names.indexOf(name));
    }

    /** Refuses a situation with a class or a belief that the game does not have. */
    public static void requireNamed(Game game, Situation situation) {
        OptionalInt unused = classOf(game, situation);
        int beliefs = game.beliefs().size();
        if (situation.belief().orElse(0) > beliefs) {
            throw new InputException(
                    "belief",
                    situation.belief().orElseThrow(),
                    beliefs == 0
                            ? "the model has no beliefs. Leave it out."
                            : "the model has no such belief. Give a number from 1 to " + beliefs + ".");
        }
    }

    /** Refuses any situation for a customer to be in, as a plain game must. */
    public static void requireUnseen(Game game, Situation server) {
        requireNamed(game, server);
        if (!server.equals(Situation.ANY)) {
            throw new InputException(
                    "the server's state", inFull(server), "in this game the count tells that state. Leave it out.");
        }
    }

    /** Refuses a list that does not have exactly one probability for each of so many ranges. */
    public static void requireRanges(Strategy list, int ranges) {
        requireRanges(list, ranges, "customers");
    }

    private static void requireRanges(Strategy list, int ranges, String who) {
        if (list.size() != ranges) {
            throw wrongSize(
                    list,
                    ranges == 1
                            ? who + " are told nothing that sets one count apart from another. Give exactly one."
                            : who + " are told which of " + ranges
                                    + " ranges the count is in. Give exactly one for each range.");
        }
    }

    static void require(Game game, Strategy strategy) {
        if (game.isPlain()) {
            requireOneList(strategy);
        }
        Map<Situation, Customers> shown = shown(game);
        requireShown(strategy, shown.keySet());
        Set<Integer> levels = game.versions().stream()
                .map(version -> version.service().levels().orElseThrow().size())
                .collect(Collectors.toSet());
        shown.forEach((situation, customers) -> {
            if (!customers.reward().isNone() && !customers.information().showsCount()) {
                requireSize(strategy, situation, customers, levels);
            }
        });
    }

    private static void requireSize(Strategy strategy, Situation situation, Customers customers, Set<Integer> levels) {
        List<Situation> entries = strategy.situations().isEmpty() ? List.of(Situation.ANY) : strategy.situations();
        Optional<Situation> entry = entries.contains(situation)
                ? Optional.of(situation)
                : entries.stream().filter(each -> each.covers(situation)).findFirst();
        if (entry.isEmpty()) {
            return;
        }
        Strategy list = strategy.in(situation);
        String who = customers
                .name()
                .map(name -> "customers of class '" + name + "'")
                .orElse("customers");
        if (!customers.information().showsServer()) {
            requireRanges(list, customers.ranges().size(), who);
        } else if (entry.get().level().isPresent() && list.size() > 1) {
            throw wrongSize(list, who + " see the server and not the count. Give one for each state.");
        } else if (entry.get().level().isEmpty() && !levels.contains(list.size())) {
            throw wrongSize(
                    list,
                    who + " are told which level is in force, of " + Collections.max(levels)
                            + ". Give exactly one for each level, or a strategy with an entry for each state.");
        }
    }

    static List<Strategy> lists(Strategy strategy) {
        return strategy.situations().isEmpty()
                ? List.of(strategy)
                : strategy.situations().stream().map(strategy::in).toList();
    }

    /** Each situation that the game can show, and to whom. */
    private static Map<Situation, Customers> shown(Game game) {
        Map<Situation, Customers> shown = new LinkedHashMap<>();
        List<Game> versions = game.versions();
        for (int belief = 0; belief < versions.size(); belief++) {
            List<Level> levels = versions.get(belief).service().levels().orElseThrow();
            List<Customers> classes = versions.get(belief).customers();
            for (int customers = 0; customers < classes.size(); customers++) {
                for (int mode = 0; mode < Math.max(1, game.modes().size()); mode++) {
                    for (int phase = 0; phase < 2 * levels.size() - 1; phase++) {
                        boolean starting = phase % 2 == 1;
                        if (!starting
                                || ServerRules.lasts(levels.get(phase / 2 + 1).startup())) {
                            Signal signal = Signal.of(game, belief, customers, 0, mode, phase / 2, starting);
                            shown.putIfAbsent(signal.situation(), classes.get(customers));
                        }
                    }
                }
            }
        }
        return shown;
    }

    private static void requireShown(Strategy strategy, Set<Situation> shown) {
        for (Situation state : strategy.situations()) {
            if (!shown.contains(state) && shown.stream().noneMatch(state::covers)) {
                throw new InputException(
                        "strategy",
                        "given for " + inFull(state),
                        shown.contains(Situation.ANY)
                                ? "customers see nothing of the server. Give one list for all its states."
                                : "customers never see that state. Give one of: "
                                        + shown.stream()
                                                .limit(MOST_NAMED)
                                                .map(StrategyFit::inFull)
                                                .collect(Collectors.joining("; "))
                                        + (shown.size() > MOST_NAMED ? "; and so on." : "."));
            }
        }
    }

    private static String inFull(Situation state) {
        return state + (state.starting().orElse(true) ? "" : ", none starting");
    }

    private static InputException wrongSize(Strategy list, String advice) {
        return new InputException("join", list.size() + (list.size() == 1 ? " probability" : " probabilities"), advice);
    }
}
