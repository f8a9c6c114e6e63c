package dev.balk.app.output;

import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;

/** Writes a game as a model file that reads back as exactly the same game. Keys at their default are left out. */
public final class ModelWriter {
    private final Game game;
    private final @Nullable String name;
    private final @Nullable String timeUnit;
    private final boolean patience;
    private final Map<String, String> comments;

    /** Text of the user's, which YAML must not read as anything else. */
    private record Text(String text) {}

    private record Announcement(List<Integer> counts) {}

    /** Levels, modes or switches. */
    private record Items(List<Map<String, Object>> items) {}

    private ModelWriter(
            Game game,
            @Nullable String name,
            @Nullable String timeUnit,
            boolean patience,
            Map<String, String> comments) {
        this.game = game;
        this.name = name;
        this.timeUnit = timeUnit;
        this.patience = patience;
        this.comments = comments;
    }

    /** The game's service must be levels, not a function. Its rates and times are in {@code timeUnit}, if any. */
    public static ModelWriter of(Game game, @Nullable String name, @Nullable String timeUnit) {
        return new ModelWriter(game, name, timeUnit, false, Map.of());
    }

    /** This writer with {@code patience} in place of {@code reward}. */
    public ModelWriter withPatience() {
        return new ModelWriter(game, name, timeUnit, true, comments);
    }

    /** This writer with a YAML comment beside a key, such as {@code service.2.rate}. The empty key heads the file. */
    public ModelWriter withComment(String key, String comment) {
        Map<String, String> more = new HashMap<>(comments);
        more.put(key, comment.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "));
        return new ModelWriter(game, name, timeUnit, patience, more);
    }

    public String yaml() {
        StringBuilder yaml = new StringBuilder();
        if (comments.containsKey("")) {
            yaml.append("# ").append(comments.get("")).append('\n');
        }
        lines(yaml, "", "", top(), "");
        return yaml.toString();
    }

    public String json() {
        StringWriter text = new StringWriter();
        Json.write(new PrintWriter(text), this::members);
        return text.toString();
    }

    /** Writes the model's keys into an object that is already open. */
    public void members(Json json) {
        members(json, top());
    }

    private static void members(Json json, Map<String, Object> keys) {
        keys.forEach((key, value) -> {
            if (value instanceof Items list) {
                json.objects(key, list.items(), item -> members(json, item));
            } else if (value instanceof Announcement ranges) {
                json.object(key, ranges, each -> json.put("announceAbove", each.counts()));
            } else {
                json.put(key, value instanceof Text text ? text.text() : forJson(value));
            }
        });
    }

    private Map<String, Object> top() {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("version", 1);
        if (name != null && !name.isBlank()) {
            keys.put("name", new Text(name));
        }
        if (timeUnit != null) {
            keys.put("timeUnit", timeUnit);
        }
        keys.put("arrivalRate", game.arrivalRate());
        keys.put(patience ? "patience" : "reward", patience ? game.reward().divide(game.waitingCost()) : game.reward());
        putChanged(keys, "waitingCost", game.waitingCost(), BigFraction.ONE);
        putChanged(keys, "price", game.price(), BigFraction.ZERO);
        putChanged(keys, "capacityCost", game.capacityCost(), BigFraction.ZERO);
        putChanged(keys, "switchCost", game.switchCost(), BigFraction.ZERO);
        if (game.information().boundaries().isEmpty()) {
            putChanged(keys, "information", game.information().toString(), Information.FULL.toString());
        } else {
            keys.put("information", new Announcement(game.information().boundaries()));
        }
        game.room().ifPresent(room -> keys.put("room", room));
        // A holding cost is read only beside a stock, even one of 0.
        if (game.stock() > 0 || !game.holdingCost().isZero()) {
            keys.put("stock", game.stock());
        }
        putChanged(keys, "holdingCost", game.holdingCost(), BigFraction.ZERO);
        boolean onlyModesServe = !game.modes().isEmpty()
                && game.service().equals(Service.none())
                && game.modes().stream().allMatch(mode -> mode.service().isPresent());
        if (!onlyModesServe) {
            keys.put("service", levels(game.service()));
        }
        putItems(keys, "modes", game.modes().stream().map(ModelWriter::mode).toList());
        putItems(
                keys,
                "switches",
                game.switches().stream().map(ModelWriter::move).toList());
        return keys;
    }

    private static Items levels(Service service) {
        List<Map<String, Object>> levels = new ArrayList<>();
        Level previous = Level.of(1);
        for (Level level : service.levels().orElseThrow()) {
            Map<String, Object> keys = new LinkedHashMap<>();
            level.above().ifPresent(count -> keys.put("above", count));
            putChanged(keys, "rate", level.rate(), BigFraction.ZERO);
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

    /** Writes a mapping. Its first line starts with a dash if it is an item of a list. */
    private void lines(StringBuilder yaml, String first, String indent, Map<String, Object> keys, String path) {
        String start = first;
        for (Map.Entry<String, Object> entry : keys.entrySet()) {
            String key = path + entry.getKey();
            yaml.append(start).append(entry.getKey()).append(':');
            if (entry.getValue() instanceof Items list) {
                yaml.append('\n');
                for (int i = 0; i < list.items().size(); i++) {
                    lines(yaml, indent + "  - ", indent + "    ", list.items().get(i), key + "." + (i + 1) + ".");
                }
            } else {
                yaml.append(' ').append(forYaml(entry.getValue()));
                yaml.append(comments.containsKey(key) ? "  # " + comments.get(key) : "")
                        .append('\n');
            }
            start = indent;
        }
    }

    private static Object forYaml(Object value) {
        if (value instanceof Announcement ranges) {
            return "{announceAbove: " + ranges.counts() + "}";
        }
        if (value instanceof Text text) {
            return quoted(text.text());
        }
        return value instanceof BigFraction number ? Rationals.format(number) : value;
    }

    private static String quoted(String text) {
        DumpSettings oneLine = DumpSettings.builder()
                .setDefaultScalarStyle(ScalarStyle.DOUBLE_QUOTED)
                .setSplitLines(false)
                .build();
        return new Dump(oneLine).dumpToString(text).strip();
    }

    // A value that a double's digits would change, such as 1/3, goes in quotes.
    private static Object forJson(Object value) {
        if (!(value instanceof BigFraction number)) {
            return value;
        }
        boolean exact = Rationals.of(new BigDecimal(Plain.digits(number))).equals(Rationals.of(number));
        return exact ? number : Rationals.format(number);
    }
}
