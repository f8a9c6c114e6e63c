package dev.balk.app.output;

import dev.balk.app.input.formula.RateFormula;
import dev.balk.app.input.model.Rewards;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The keys of the model file for a game, in order, as maps within maps. Those at their default are left out. */
final class ModelKeys {
    private static final List<String> REWARD_KEYS = List.of("reward", "patience", "acceptedWait");
    private static final Inline NO_PARAMETERS = new Inline(Map.of());

    /** What a belief sets to take back a key of the model. */
    private static final Map<String, Object> DEFAULTS = Map.of(
            "abandonAfter", "never",
            "waitingCost", 1,
            "price", 0,
            "capacityCost", 0,
            "switchCost", 0,
            "information", Information.FULL.toString(),
            "stock", 0,
            "holdingCost", 0,
            "service", 0,
            "switches", new Items(List.of()));

    private final Game game;
    private final String rewardKey;

    /** Text of the user's, which YAML must not read as anything else. */
    record Text(String text) {}

    /** A mapping that is written on one line. */
    record Inline(Map<String, Object> keys) {}

    /** Levels, modes, switches, classes or beliefs. */
    record Items(List<Map<String, Object>> items) {}

    private ModelKeys(Game game, String rewardKey) {
        this.game = game;
        this.rewardKey = rewardKey;
    }

    /** Rewards are under the given key, unless only another can hold them. */
    static Map<String, Object> of(Game game, String rewardKey) {
        Map<String, Object> keys = new ModelKeys(game, rewardKey).top();
        List<Map<String, Object>> beliefs = new ArrayList<>();
        for (Belief belief : game.beliefs()) {
            Map<String, Object> own = new LinkedHashMap<>();
            own.put("chance", belief.chance());
            own.put("set", new Inline(changes(keys, new ModelKeys(belief.version(), rewardKey).top())));
            beliefs.add(own);
        }
        putItems(keys, "beliefs", beliefs);
        return keys;
    }

    /** The settings that turn one model into another. */
    private static Map<String, Object> changes(Map<String, Object> model, Map<String, Object> version) {
        Map<String, Object> wanted = new LinkedHashMap<>(version);
        for (String key : model.keySet()) {
            if (REWARD_KEYS.contains(key) && REWARD_KEYS.stream().noneMatch(version::containsKey)) {
                wanted.put(key, "none");
            } else if (key.equals("parameters")) {
                wanted.putIfAbsent(key, NO_PARAMETERS);
            } else if (!REWARD_KEYS.contains(key) && !version.containsKey(key)) {
                wanted.put(key, Objects.requireNonNull(DEFAULTS.get(key), "a belief in a file cannot remove " + key));
            }
        }
        Map<String, Object> set = new LinkedHashMap<>();
        wanted.forEach((key, value) -> putChanges(set, key, model.get(key), value));
        return set;
    }

    private static void putChanges(Map<String, Object> set, String path, @Nullable Object old, Object value) {
        if (!(old instanceof Items before
                && value instanceof Items after
                && before.items().size() == after.items().size())) {
            if (!value.equals(old)) {
                set.put(path, value);
            }
            return;
        }
        for (int i = 0; i < after.items().size(); i++) {
            Map<String, Object> was = before.items().get(i);
            Map<String, Object> item = after.items().get(i);
            String itemPath = path + "." + (i + 1);
            if (item.keySet().containsAll(was.keySet())) {
                item.forEach((key, own) -> putChanges(set, itemPath + "." + key, was.get(key), own));
            } else {
                set.put(itemPath, new Inline(item));
            }
        }
    }

    private Map<String, Object> top() {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("arrivalRate", game.arrivalRate());
        if (!game.rewards().isNone()) {
            putReward(keys, game.rewards(), game.waitingCost());
        }
        game.abandonAfter().ifPresent(time -> keys.put("abandonAfter", time));
        putChanged(keys, "waitingCost", game.waitingCost(), BigFraction.ONE);
        putChanged(keys, "price", game.price(), BigFraction.ZERO);
        putChanged(keys, "capacityCost", game.capacityCost(), BigFraction.ZERO);
        putChanged(keys, "switchCost", game.switchCost(), BigFraction.ZERO);
        putChanged(keys, "information", told(game.information()), told(Information.FULL));
        game.room().ifPresent(room -> keys.put("room", room));
        // A holding cost is read only beside a stock, even one of 0.
        if (game.stock() > 0 || !game.holdingCost().isZero()) {
            keys.put("stock", game.stock());
        }
        putChanged(keys, "holdingCost", game.holdingCost(), BigFraction.ZERO);
        putChanged(keys, "parameters", parameters(), NO_PARAMETERS);
        boolean onlyModesServe = !game.modes().isEmpty()
                && game.service().equals(Service.none())
                && game.modes().stream().allMatch(mode -> mode.service().isPresent());
        if (!onlyModesServe) {
            keys.put("service", levels(game.service()));
        }
        putItems(keys, "modes", game.modes().stream().map(ModelKeys::mode).toList());
        putItems(keys, "switches", game.switches().stream().map(ModelKeys::move).toList());
        boolean asTime = !game.rewards().isNone() && !keys.containsKey("reward");
        putItems(
                keys,
                "customers",
                game.classes().stream().map(each -> customers(each, asTime)).toList());
        return keys;
    }

    private Inline parameters() {
        Map<String, Object> values = new TreeMap<>();
        Stream.concat(Stream.of(game.service()), game.modes().stream().flatMap(mode -> mode.service().stream()))
                .flatMap(service -> service.levels().orElseThrow().stream())
                .forEach(level -> {
                    if (level.formula().orElse(null) instanceof RateFormula formula) {
                        values.putAll(formula.parameters());
                    }
                });
        return new Inline(values);
    }

    private Map<String, Object> customers(CustomerClass own, boolean modelHasTime) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("name", new Text(own.name()));
        keys.put("share", own.share());
        BigFraction cost = own.waitingCost().orElse(game.waitingCost());
        Reward reward = own.reward().orElse(game.rewards());
        // A class would inherit the model's time, and with a cost of its own that is another reward.
        boolean rescaled = modelHasTime && !cost.equals(game.waitingCost());
        if (rescaled
                ? !reward.equals(game.rewards().times(cost.divide(game.waitingCost())))
                : own.reward().isPresent()) {
            putReward(keys, reward, cost);
        }
        own.waitingCost().ifPresent(value -> keys.put("waitingCost", value));
        own.price().ifPresent(price -> keys.put("price", price));
        own.information().ifPresent(information -> keys.put("information", told(information)));
        putChanged(keys, "informed", own.informed(), false);
        return keys;
    }

    private void putReward(Map<String, Object> keys, Reward reward, BigFraction waitingCost) {
        Reward patience = reward.times(waitingCost.reciprocal());
        for (String key : List.of(rewardKey, "reward", "acceptedWait")) {
            Optional<Reward> written = switch (key) {
                case "reward" -> Optional.of(reward);
                case "patience" -> Optional.of(patience);
                default ->
                    Rewards.serviceTime(game)
                            .map(time -> patience.plus(time.negate()))
                            .filter(wait -> wait.shift().signum() >= 0);
            };
            Optional<Object> value = written.flatMap(ModelKeys::spelt);
            if (value.isPresent()) {
                keys.put(key, value.get());
                return;
            }
        }
        throw new IllegalArgumentException("a model file cannot hold the reward " + reward);
    }

    /** Empty for a skewed spread that does not start at 0. */
    private static Optional<Object> spelt(Reward reward) {
        if (!reward.isSpread()) {
            return Optional.of(reward.isNone() ? "none" : reward.shift());
        }
        Reward.Distribution distribution = reward.distribution().orElseThrow();
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("distribution", distribution.name().toLowerCase(Locale.ROOT));
        if (distribution == Reward.Distribution.UNIFORM) {
            keys.put("from", reward.shift());
            keys.put("to", reward.mean().add(reward.scale()));
            return Optional.of(new Inline(keys));
        }
        keys.put("mean", reward.scale());
        if (distribution != Reward.Distribution.EXPONENTIAL) {
            keys.put("cv", reward.cv());
        }
        return reward.shift().isZero() ? Optional.of(new Inline(keys)) : Optional.empty();
    }

    private static Object told(Information information) {
        return information.boundaries().isEmpty()
                ? information.toString()
                : new Inline(Map.of("announceAbove", information.boundaries()));
    }

    private static Items levels(Service service) {
        List<Map<String, Object>> levels = new ArrayList<>();
        Level previous = Level.of(1);
        for (Level level : service.levels().orElseThrow()) {
            Map<String, Object> keys = new LinkedHashMap<>();
            level.above().ifPresent(count -> keys.put("above", count));
            putChanged(
                    keys,
                    "rate",
                    level.formula()
                            .<Object>map(formula -> new Text(formula.toString()))
                            .orElseGet(level::rate),
                    BigFraction.ZERO);
            // The reader takes a rate beside inherited servers of 0 for a slip.
            if (level.servers() == 0 || level.servers() != previous.servers()) {
                keys.put("servers", level.servers());
            }
            putChanged(keys, "cost", level.cost(), previous.cost());
            putChanged(keys, "batch", batch(level), batch(previous));
            level.until().ifPresent(count -> keys.put("until", count));
            level.startup().ifPresent(time -> keys.put("startup", time));
            level.cooldown().ifPresent(time -> keys.put("cooldown", time));
            levels.add(keys);
            previous = level;
        }
        return new Items(levels);
    }

    private static Object batch(Level level) {
        return level.takesAll() ? "all" : level.batch();
    }

    private static Map<String, Object> mode(Mode mode) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("name", new Text(mode.name()));
        if (!mode.shownAs().equals(mode.name())) {
            keys.put("shownAs", new Text(mode.shownAs()));
        }
        mode.arrivalRate().ifPresent(rate -> keys.put("arrivalRate", rate));
        putChanged(keys, "cost", mode.cost(), BigFraction.ZERO);
        mode.service().ifPresent(own -> keys.put("service", own.equals(Service.none()) ? 0 : levels(own)));
        return keys;
    }

    private static Map<String, Object> move(Switch move) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("from", new Text(move.from()));
        keys.put("to", new Text(move.to()));
        move.above().ifPresent(count -> keys.put("above", count));
        move.atMost().ifPresent(count -> keys.put("atMost", count));
        move.rate().ifPresent(rate -> keys.put("rate", rate));
        move.afterService().ifPresent(probability -> keys.put("afterService", probability));
        putChanged(keys, "evicts", move.evicts(), false);
        return keys;
    }

    private static void putItems(Map<String, Object> keys, String key, List<Map<String, Object>> items) {
        if (!items.isEmpty()) {
            keys.put(key, new Items(items));
        }
    }

    private static void putChanged(Map<String, Object> keys, String key, Object value, Object implied) {
        if (!value.equals(implied)) {
            keys.put(key, value);
        }
    }
}
