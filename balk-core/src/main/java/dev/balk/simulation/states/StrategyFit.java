package dev.balk.simulation.states;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.LinkedHashSet;
import java.util.List;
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

    /** Refuses a state of the server for a customer to find, as a plain game must. */
    public static void requireUnseen(Situation server) {
        if (!server.equals(Situation.ANY)) {
            throw new InputException(
                    "the server's state", inFull(server), "in this game the count tells that state. Leave it out.");
        }
    }

    /** Refuses a list that does not have exactly one probability for each of so many ranges. */
    public static void requireRanges(Strategy list, int ranges) {
        if (list.size() != ranges) {
            throw wrongSize(
                    list,
                    ranges == 1
                            ? "customers are told nothing that sets one count apart from another. Give exactly one."
                            : "customers are told which of " + ranges
                                    + " ranges the count is in. Give exactly one for each range.");
        }
    }

    static void require(Game game, Strategy strategy) {
        if (game.isPlain()) {
            requireOneList(strategy);
        }
        List<Level> levels = game.service().levels().orElseThrow();
        boolean byState = !strategy.situations().isEmpty();
        if (byState) {
            requireShown(strategy, shown(game, levels));
        }
        if (game.information().showsCount()) {
            return;
        }
        for (Strategy list : lists(strategy)) {
            if (!game.information().showsServer()) {
                requireRanges(list, game.ranges().size());
            } else if (byState && list.size() > 1) {
                throw wrongSize(list, "customers see the server and not the count. Give one for each state.");
            } else if (!byState && list.size() != levels.size()) {
                throw wrongSize(
                        list,
                        "customers are told which level is in force, of " + levels.size()
                                + ". Give exactly one for each level, or a strategy with an entry for each state.");
            }
        }
    }

    static List<Strategy> lists(Strategy strategy) {
        return strategy.situations().isEmpty()
                ? List.of(strategy)
                : strategy.situations().stream().map(strategy::in).toList();
    }

    private static Set<Situation> shown(Game game, List<Level> levels) {
        Set<Situation> shown = new LinkedHashSet<>();
        for (int mode = 0; mode < Math.max(1, game.modes().size()); mode++) {
            for (int level = 1; level <= levels.size(); level++) {
                shown.add(Signal.of(game, 0, mode, level, false).situation());
                if (level < levels.size() && ServerRules.lasts(levels.get(level).startup())) {
                    shown.add(Signal.of(game, 0, mode, level, true).situation());
                }
            }
        }
        return shown;
    }

    private static void requireShown(Strategy strategy, Set<Situation> shown) {
        for (Situation state : strategy.situations()) {
            if (!shown.contains(state)) {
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
