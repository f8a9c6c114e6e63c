package dev.balk.model;

import dev.balk.InputException;
import dev.balk.LimitException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rules that tie one part of a game to another. Each refusal names the field as a model file has it. */
final class Consistency {
    private static final int MAX_MODES = 200;
    private static final int MAX_SWITCHES = 5_000;

    private Consistency() {}

    static void ofLevel(List<Level> levels, int index) {
        Level level = levels.get(index);
        if (level.isPlain()) {
            return;
        }
        String path = "service." + (index + 1) + ".";
        if (level.servers() > 0 && !level.hasRate()) {
            throw new InputException(
                    path + "rate", "missing", "a level with servers needs one. Give a rate or a serviceTime.");
        }
        if (level.batch() > 1 && level.servers() > 1) {
            throw new InputException(
                    path + "servers", level.servers(), "batches take one server only. Give servers: 1, or batch: 1.");
        }
        if (index == 0 && level.lags()) {
            throw lag(
                    path,
                    level,
                    "the first level holds from the start. Move this to a later level, which has 'above'.");
        }
        if (level.until().isEmpty()) {
            return;
        }
        int until = level.until().getAsInt();
        if (until > level.above().orElseThrow()) {
            throw new InputException(
                    path + "until",
                    until,
                    "the level would end as soon as it is called. Give at most its 'above', "
                            + level.above().orElseThrow() + ".");
        }
        Level before = levels.get(index - 1);
        if (index > 1 && until < end(before)) {
            throw new InputException(
                    path + "until",
                    until,
                    "levels end in order, and the one before ends at " + end(before)
                            + ". Give at least that, or give that level a lower 'until'.");
        }
    }

    private static int end(Level level) {
        return level.until().orElse(level.firstCount() - 1);
    }

    private static InputException lag(String path, Level level, String advice) {
        return level.until().isPresent()
                ? new InputException(path + "until", level.until().getAsInt(), advice)
                : new InputException(
                        path + (level.startup().isPresent() ? "startup" : "cooldown"),
                        Rationals.format(level.startup().or(level::cooldown).orElseThrow()),
                        advice);
    }

    static void ofGame(Game game) {
        if (game.isPlain()) {
            return;
        }
        ofParts(game);
        Population.requireBeliefs(game);
    }

    /** All but the beliefs. */
    static void ofParts(Game game) {
        Population.requireClasses(game.classes());
        ofService(game, game.service(), "service");
        ofModes(game);
        if (game.switches().size() > MAX_SWITCHES) {
            throw new LimitException(
                    "switches", "a list of " + game.switches().size(), "a game is limited to 5,000. Give fewer.");
        }
        List<String> names = game.modes().stream().map(Mode::name).toList();
        for (int i = 0; i < game.switches().size(); i++) {
            ofSwitch(game, names, game.switches().get(i), "switches." + (i + 1));
        }
        for (int count : changes(game)) {
            atCount(game, names, count);
        }
    }

    private static void ofService(Game game, Service service, String path) {
        List<Level> levels = service.levels()
                .orElseThrow(() -> new InputException(
                        path,
                        service,
                        "a function takes no modes, room or stock, and needs full information and customers with one reward, who know"
                                + " the game and never give up. Give levels."));
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            String field = path + "." + (i + 1) + ".";
            if (game.stock() > 0 && level.servers() > 1) {
                throw new InputException(
                        field + "servers",
                        level.servers(),
                        "stock is made by one server only. Give 1, or remove stock.");
            }
            requireCount(game, field + "above", level.above().orElse(0));
            requireCount(game, field + "until", level.until().orElse(0));
        }
    }

    private static void requireCount(Game game, String field, int count) {
        if (count < -game.stock()) {
            throw new InputException(
                    field,
                    count,
                    "it is too small. Give a whole number of " + -game.stock() + " or more"
                            + (game.stock() > 0 ? ", since the stock ends there." : "."));
        }
    }

    private static void ofModes(Game game) {
        if (game.modes().size() > MAX_MODES) {
            throw new LimitException(
                    "modes", "a list of " + game.modes().size(), "a game is limited to 200. Give fewer.");
        }
        Set<String> names = new HashSet<>();
        for (int i = 0; i < game.modes().size(); i++) {
            Mode mode = game.modes().get(i);
            String path = "modes." + (i + 1);
            if (!names.add(mode.name())) {
                throw new InputException(
                        path + ".name",
                        mode.name(),
                        "an earlier mode has that name. Give another. To make two look alike, use shownAs.");
            }
            mode.service().ifPresent(own -> {
                ofService(game, own, path + ".service");
                List<Level> levels = own.levels().orElseThrow();
                for (int level = 0; level < levels.size(); level++) {
                    if (levels.get(level).lags()) {
                        throw lag(
                                path + ".service." + (level + 1) + ".",
                                levels.get(level),
                                "a mode's own levels follow the count at once. Put this in the model's service, or write it as a switch.");
                    }
                }
            });
        }
    }

    private static void ofSwitch(Game game, List<String> names, Switch move, String path) {
        requireMode(names, path + ".from", move.from());
        requireMode(names, path + ".to", move.to());
        if (move.evicts() && move.rate().isEmpty()) {
            throw new InputException(
                    path + ".evicts",
                    true,
                    "only a switch that comes after a delay can evict. Give it a rate or a time.");
        }
        if (move.from().equals(move.to()) && !move.evicts()) {
            throw new InputException(
                    path + ".to",
                    move.to(),
                    "the switch starts in that mode, so it changes nothing. Name another mode.");
        }
        requireCount(game, path + ".atMost", move.atMost().orElse(0));
        if (move.atMost().isPresent() && !move.appliesAt(move.atMost().getAsInt())) {
            throw new InputException(
                    path + ".atMost",
                    move.atMost().getAsInt(),
                    "no count is also above " + move.above().orElseThrow()
                            + ", so the switch never applies. Give more than that.");
        }
    }

    private static void requireMode(List<String> names, String field, String name) {
        if (!names.contains(name)) {
            throw new InputException(
                    field,
                    name,
                    names.isEmpty()
                            ? "the model has no modes. List them under modes."
                            : "there is no such mode. Give one of: " + String.join(", ", names) + ".");
        }
    }

    /** The first count of each run over which the same switches apply. */
    private static Set<Integer> changes(Game game) {
        Set<Integer> counts = new TreeSet<>(Set.of(-game.stock()));
        game.switches().stream()
                .filter(move -> move.rate().isEmpty())
                .flatMapToInt(move -> IntStream.concat(move.above().stream(), move.atMost().stream()))
                .filter(bound -> bound >= -game.stock() && bound < game.room().orElse(Integer.MAX_VALUE))
                .forEach(bound -> counts.add(bound + 1));
        return counts;
    }

    private static void atCount(Game game, List<String> names, int count) {
        List<Switch> switches = game.switches();
        int[] immediate = IntStream.generate(() -> -1).limit(names.size()).toArray();
        List<BigFraction> chances =
                new ArrayList<>(names.stream().map(name -> BigFraction.ZERO).toList());
        for (int i = 0; i < switches.size(); i++) {
            Switch move = switches.get(i);
            if (move.rate().isPresent() || !move.appliesAt(count)) {
                continue;
            }
            int from = names.indexOf(move.from());
            immediate[from] = immediate[from] < 0 && move.isImmediate() ? i : immediate[from];
            chances.set(from, chances.get(from).add(move.afterService().orElse(BigFraction.ZERO)));
            if (chances.get(from).compareTo(BigFraction.ONE) > 0) {
                throw new InputException(
                        "switches." + (i + 1) + ".afterService",
                        Rationals.format(move.afterService().orElseThrow()),
                        "the probabilities of leaving " + move.from() + " after a service add up to "
                                + Rationals.format(chances.get(from)) + " at a count of " + count
                                + ". Make them at most 1.");
            }
        }
        int[] next = IntStream.of(immediate)
                .map(i -> i < 0 ? -1 : names.indexOf(switches.get(i).to()))
                .toArray();
        int[] reachedFrom = new int[names.size()];
        for (int start = 0; start < names.size(); start++) {
            int mode = start;
            while (mode >= 0 && reachedFrom[mode] == 0) {
                reachedFrom[mode] = start + 1;
                mode = next[mode];
            }
            if (mode >= 0 && reachedFrom[mode] == start + 1) {
                List<String> loop = new ArrayList<>(List.of(names.get(mode)));
                for (int on = mode; loop.size() == 1 || on != mode; on = next[on]) {
                    loop.add(names.get(next[on]));
                }
                throw new InputException(
                        "switches." + (immediate[mode] + 1) + ".to",
                        names.get(next[mode]),
                        "at a count of " + count + " the switches from " + String.join(" to ", loop)
                                + " all happen at once, in a loop. Give one of them a rate or a time, or part them with above and atMost.");
            }
        }
    }
}
