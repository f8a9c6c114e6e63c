package dev.balk.chain.phased;

import dev.balk.InputException;
import dev.balk.model.CustomerClass;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Rationals;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** A strategy as a list for each situation. An instance builds one, from signals in ascending order. */
public final class StrategyLists {
    private static final int MOST_NAMED = 12;

    private final Game game;
    private final Map<Situation, List<BigFraction>> lists = new LinkedHashMap<>();
    private final Map<Situation, Integer> listed = new HashMap<>();

    StrategyLists(Game game, List<Situation> situations) {
        this.game = game;
        situations.forEach(situation -> lists.put(situation, new ArrayList<>()));
    }

    /** Where a signal cannot exist, a run of ones goes on. */
    void add(Signal signal, double probability) {
        List<BigFraction> list = lists.getOrDefault(signal.situation(), new ArrayList<>());
        boolean ones = list.isEmpty() || list.get(list.size() - 1).equals(BigFraction.ONE);
        while (list.size() < signal.index()) {
            list.add(ones ? BigFraction.ONE : BigFraction.ZERO);
        }
        list.add(Rationals.of(probability));
        if (probability > 0) {
            listed.put(signal.situation(), list.size());
        }
    }

    Strategy strategy() {
        Map<Situation, Strategy> all = new LinkedHashMap<>();
        lists.forEach((situation, list) -> {
            list.subList(listed.getOrDefault(situation, 0), list.size()).clear();
            Customers customers = followers(game, situation).get(0);
            while (!customers.information().showsCount()
                    && list.size() < Math.max(1, customers.ranges().size())) {
                list.add(BigFraction.ZERO);
            }
            all.put(situation, Strategy.join(list));
        });
        return all.getOrDefault(Situation.ANY, Strategy.bySituation(all));
    }

    static Comparator<Situation> order(Game game) {
        List<String> classes = game.classes().stream().map(CustomerClass::name).toList();
        List<String> shown = game.versions().stream()
                .flatMap(version -> version.modes().stream())
                .map(Mode::shownAs)
                .distinct()
                .toList();
        return Comparator.<Situation>comparingInt(
                        seen -> seen.customers().map(classes::indexOf).orElse(0))
                .thenComparingInt(seen -> seen.belief().orElse(0))
                .thenComparingInt(seen -> seen.mode().map(shown::indexOf).orElse(0))
                .thenComparingInt(seen -> seen.level().orElse(0))
                .thenComparing(seen -> seen.starting().orElse(false));
    }

    /** The count from which those who see it never join. */
    public static int reach(Game game, Strategy strategy) {
        int reach = 0;
        for (Situation key : keys(strategy)) {
            if (followers(game, key).stream()
                    .anyMatch(each -> each.information().showsCount())) {
                reach = Math.max(reach, length(strategy.in(key)) + game.lowestCount());
            }
        }
        return reach;
    }

    private static List<Situation> keys(Strategy strategy) {
        return strategy.situations().isEmpty() ? List.of(Situation.ANY) : strategy.situations();
    }

    /** The classes that a list may be for. */
    private static List<Customers> followers(Game game, Situation key) {
        return game.customers().stream()
                .filter(each -> key.customers().isEmpty() || key.customers().equals(each.name()))
                .toList();
    }

    private static int length(Strategy list) {
        int length = list.size();
        while (length > 0 && list.probability(length - 1).isZero()) {
            length--;
        }
        return length;
    }

    /** Takes the situations that can come about. A list that some of the classes see enough to follow may be for all. */
    static void requireFits(Game game, List<Situation> situations, Strategy strategy) {
        for (Situation key : keys(strategy)) {
            if (situations.stream().noneMatch(key::covers) && !describable(game, key)) {
                throw new InputException(
                        "the strategy",
                        "for " + key,
                        situations.contains(Situation.ANY)
                                ? "customers in this game do not see the server. Give one list for all its states."
                                : "customers never see that"
                                        + (game.classes().isEmpty() ? " state of the server" : "")
                                        + ". Give only: "
                                        + situations.stream()
                                                .limit(MOST_NAMED)
                                                .map(Situation::toString)
                                                .collect(Collectors.joining("; "))
                                        + (situations.size() > MOST_NAMED ? "; and so on." : "."));
            }
            List<Customers> followers = followers(game, key);
            Customers best = followers.stream()
                    .max(Comparator.comparingInt(each -> places(game, each, key)))
                    .orElseThrow();
            if (length(strategy.in(key)) > places(game, best, key)) {
                throw new InputException(
                        "join",
                        strategy.in(key).size() + " probabilities",
                        best.name().orElse("customers") + " do not see the count, so a strategy has one for each "
                                + (best.information().showsServer() ? "level" : "range") + ". Give "
                                + places(game, best, key) + ".");
            }
        }
    }

    private static int places(Game game, Customers customers, Situation key) {
        if (customers.information().showsCount()) {
            return Integer.MAX_VALUE;
        }
        return !customers.information().showsServer()
                ? customers.ranges().size()
                : key.level().isPresent()
                        ? 1
                        : game.versions().stream()
                                .mapToInt(version ->
                                        version.service().levels().orElseThrow().size())
                                .reduce(1, Math::max);
    }

    /** Whether the game has each part of a situation. A list for one that never comes about is harmless. */
    private static boolean describable(Game game, Situation key) {
        int level = key.level().orElse(1);
        boolean starting = key.starting().orElse(false);
        List<Game> versions = game.versions();
        for (int belief = 0; belief < versions.size(); belief++) {
            List<Level> levels = versions.get(belief).service().levels().orElseThrow();
            boolean exists = starting
                    ? level < levels.size()
                            && !levels.get(level)
                                    .startup()
                                    .orElse(BigFraction.ZERO)
                                    .isZero()
                    : level <= levels.size();
            for (int mode = 0; exists && mode < Math.max(1, game.modes().size()); mode++) {
                for (int customers = 0; customers < game.customers().size(); customers++) {
                    if (key.covers(Signal.of(game, belief, customers, 0, mode, level - 1, starting)
                            .situation())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
