package dev.balk.app.output;

import dev.balk.app.input.model.Field;
import dev.balk.app.output.format.Words;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Switch;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of a model in words, for an axis, a heading or a sentence. Paths are spelt as {@link Field#path} has them. */
public final class KeyWords {
    private static final Pattern ITEM = Pattern.compile("([a-z]+)\\.(\\d{1,9})\\.(.+)");
    private static final Pattern SPREAD = Pattern.compile("(reward|patience|acceptedWait)\\.(\\w+)");
    private static final Pattern ANNOUNCED = Pattern.compile("information\\.announceAbove(?:\\.(\\d+))?");
    private static final String PARAMETER = "parameters.";
    private static final Set<String> OF_CUSTOMERS = Set.of("above", "until", "atMost", "room", "batch");

    // A key that is not here reads well as it is spelt, such as arrivalRate.
    private static final Map<String, String> NOUNS = Map.ofEntries(
            Map.entry("timeUnit", "unit of time"),
            Map.entry("abandonAfter", "mean time to give up"),
            Map.entry("switchCost", "cost of a switch"),
            Map.entry("room", "room in the system"),
            Map.entry("stock", "most items in stock"),
            Map.entry("service", "service rate"),
            Map.entry("rate", "service rate"),
            Map.entry("above", "switch point"),
            Map.entry("until", "switch-back point"),
            Map.entry("batch", "batch size"),
            Map.entry("startup", "start-up time"),
            Map.entry("cooldown", "cool-down time"),
            Map.entry("shownAs", "name shown"),
            Map.entry("informed", "knowledge of the true belief"),
            Map.entry("closes", "closing time"));
    private static final Map<String, String> OF_A_SWITCH = Map.of(
            "rate", "rate",
            "time", "mean time",
            "above", "lower limit",
            "atMost", "upper limit",
            "afterService", "chance after a service",
            "from", "starting mode",
            "to", "next mode",
            "evicts", "eviction");
    private static final Map<String, String> OF_A_SPREAD = Map.of(
            "mean",
            "mean ",
            "from",
            "lowest ",
            "to",
            "highest ",
            "cv",
            "variation (cv) of ",
            "distribution",
            "spread of ");

    private final @Nullable Game game;

    private KeyWords(@Nullable Game game) {
        this.game = game;
    }

    /** A key where there may be no valid game, as in "Switch point of level 2". Classes and modes go by their numbers. */
    public static String of(String path) {
        return Words.capitalized(inSentence(path));
    }

    /** The same in lower case, to follow "the". */
    public static String inSentence(String path) {
        return new KeyWords(null).words(path);
    }

    /** The same with the names that a game gives, as in "patience of members". A lone level goes unnamed. */
    public static String inSentence(String path, Game game) {
        return new KeyWords(game).words(path);
    }

    /** A key as an axis or a heading, with the unit of its value, as in "Arrival rate (per h)". */
    public static String label(Field field, Game game) {
        String path = field.path();
        String key = path.substring(path.lastIndexOf('.') + 1);
        boolean customers = field.count() && (OF_CUSTOMERS.contains(key) || path.contains("announceAbove"));
        String unit = customers ? "customers" : field.unit();
        return Words.capitalized(inSentence(path, game)) + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    private String words(String path) {
        Matcher item = ITEM.matcher(path);
        Matcher spread = SPREAD.matcher(path);
        Matcher announced = ANNOUNCED.matcher(path);
        if (path.startsWith(PARAMETER)) {
            return "parameter " + Words.oneLine(path.substring(PARAMETER.length()));
        } else if (item.matches()) {
            return ofItem(item.group(1), Integer.parseInt(item.group(2)), item.group(3));
        } else if (spread.matches()) {
            return OF_A_SPREAD.getOrDefault(spread.group(2), "") + words(spread.group(1));
        } else if (announced.matches()) {
            return announced.group(1) == null ? "counts announced" : "announced count " + announced.group(1);
        }
        return NOUNS.getOrDefault(path, spaced(path));
    }

    private String ofItem(String list, int number, String rest) {
        String key = rest.replaceFirst("^set\\.", "");
        return switch (list) {
            case "service" ->
                words(key)
                        + (number == 1 && hasOneLevel()
                                ? ""
                                : (key.equals("servers") ? " at" : " of") + " level " + number);
            case "modes" -> words(key) + " in mode " + modeName(number);
            case "switches" -> OF_A_SWITCH.getOrDefault(key, words(key)) + " of " + switchName(number);
            case "customers" -> words(key) + " of " + className(number);
            case "beliefs" -> words(key) + (key.equals(rest) ? " of" : " under") + " belief " + number;
            case "periods" -> (key.equals("from") ? "start of" : words(key) + " in") + " period " + number;
            default -> list + "." + number + "." + rest;
        };
    }

    private boolean hasOneLevel() {
        return game != null
                && Stream.concat(
                                Stream.of(game.service()),
                                game.modes().stream().flatMap(mode -> mode.service().stream()))
                        .allMatch(service ->
                                service.levels().filter(all -> all.size() == 1).isPresent());
    }

    private String modeName(int number) {
        List<Mode> modes = game == null ? List.of() : game.modes();
        return number < 1 || number > modes.size()
                ? Integer.toString(number)
                : Words.oneLine(modes.get(number - 1).name());
    }

    private String className(int number) {
        List<CustomerClass> classes = game == null ? List.of() : game.classes();
        return number < 1 || number > classes.size()
                ? "class " + number
                : Words.oneLine(classes.get(number - 1).name());
    }

    private String switchName(int number) {
        if (game == null || number < 1 || number > game.switches().size()) {
            return "switch " + number;
        }
        Switch move = game.switches().get(number - 1);
        return "switch " + number + ", " + Words.oneLine(move.from()) + " to " + Words.oneLine(move.to());
    }

    private static String spaced(String key) {
        return Pattern.compile("(?<=[a-z])[A-Z]")
                .matcher(key)
                .replaceAll(
                        capital -> " " + Character.toLowerCase(capital.group().charAt(0)));
    }
}
