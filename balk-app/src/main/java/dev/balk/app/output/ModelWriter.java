package dev.balk.app.output;

import dev.balk.app.input.model.Model;
import dev.balk.app.output.ModelKeys.Inline;
import dev.balk.app.output.ModelKeys.Items;
import dev.balk.app.output.ModelKeys.Text;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
    private final String rewardKey;
    private final Map<String, String> comments;
    private final Map<String, Object> day;

    /**
     * A period to write. Its numbers are in the model's unit.
     *
     * @param day its day's name, or null
     * @param from a time of day, as is {@code closes}
     * @param set other values in which it differs from the model, under their paths
     */
    public record PeriodEntry(
            @Nullable String day,
            String from,
            BigFraction arrivalRate,
            Map<String, BigFraction> set,
            @Nullable String closes) {
        private Map<String, Object> keys() {
            Map<String, Object> keys = new LinkedHashMap<>();
            if (day != null) {
                keys.put("day", new Text(day));
            }
            keys.put("from", new Text(from));
            keys.put("arrivalRate", arrivalRate);
            if (!set.isEmpty()) {
                keys.put("set", new Inline(new LinkedHashMap<>(set)));
            }
            if (closes != null) {
                keys.put("closes", new Text(closes));
            }
            return keys;
        }
    }

    private ModelWriter(
            Game game,
            @Nullable String name,
            @Nullable String timeUnit,
            String rewardKey,
            Map<String, String> comments,
            Map<String, Object> day) {
        this.day = day;
        this.game = game;
        this.name = name;
        this.timeUnit = timeUnit;
        this.rewardKey = rewardKey;
        this.comments = comments;
    }

    /** The game's service must be levels, not a function. Its rates and times are in {@code timeUnit}, if any. */
    public static ModelWriter of(Game game, @Nullable String name, @Nullable String timeUnit) {
        return new ModelWriter(game, name, timeUnit, "reward", Map.of(), Map.of());
    }

    /** The model under its own name, in its own unit, and with the key that it has for its reward. */
    public static ModelWriter of(Model model) {
        return new ModelWriter(
                model.game(),
                model.name().orElse(null),
                model.timeUnit().orElse(null),
                model.rewardKey().orElse(model.usesAcceptedWait() ? "acceptedWait" : "reward"),
                Map.of(),
                Map.of());
    }

    /** This writer with {@code patience} in place of {@code reward}. */
    public ModelWriter withPatience() {
        return new ModelWriter(game, name, timeUnit, "patience", comments, day);
    }

    /** This writer with a YAML comment beside a key, such as {@code service.2.rate}. The empty key heads the file. */
    public ModelWriter withComment(String key, String comment) {
        Map<String, String> more = new HashMap<>(comments);
        more.put(key, comment.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "));
        return new ModelWriter(game, name, timeUnit, rewardKey, more, day);
    }

    /** This writer with periods, and the time at which each day closes, if it does. It must have a unit of time. */
    public ModelWriter withPeriods(List<PeriodEntry> periods, @Nullable String closes) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("periods", new Items(periods.stream().map(PeriodEntry::keys).toList()));
        if (closes != null) {
            keys.put("closes", new Text(closes));
        }
        return new ModelWriter(game, name, timeUnit, rewardKey, comments, keys);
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
            } else if (value instanceof Inline mapping) {
                json.object(key, mapping, each -> members(json, each.keys()));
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
        keys.putAll(ModelKeys.of(game, rewardKey));
        keys.putAll(day);
        return keys;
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
        if (value instanceof Inline mapping) {
            return mapping.keys().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + forYaml(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Items list) {
            return list.items().stream().map(item -> forYaml(new Inline(item))).toList();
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
