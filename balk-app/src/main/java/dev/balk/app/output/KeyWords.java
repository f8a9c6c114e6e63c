package dev.balk.app.output;

import dev.balk.app.output.format.Words;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys of a model in words, for those who do not see its file. */
public final class KeyWords {
    private static final Pattern IN_ITEM = Pattern.compile("(service|modes|switches|customers|beliefs)\\.(\\d+)\\.(?:set\\.)?(.+)");
    private static final Pattern ANNOUNCED = Pattern.compile("information\\.announceAbove(?:\\.(\\d+))?");
    private static final Pattern IN_SPREAD = Pattern.compile("(reward|patience|acceptedWait)\\.(\\w+)");
    private static final String PARAMETER = "parameters.";

    private KeyWords() {}

    /** A heading, such as "Switch point of level 2" for service.2.above. It takes a {@code Field}'s path. */
    public static String of(String path) {
        return Words.capitalized(inSentence(path));
    }

    /** The same in lower case, to follow "the". */
    public static String inSentence(String path) {
        if (path.startsWith(PARAMETER)) {
            return "parameter " + path.substring(PARAMETER.length());
        }
        Matcher item = IN_ITEM.matcher(path);
        if (item.matches()) {
            return inItem(item.group(1), item.group(2), item.group(3));
        }
        Matcher announced = ANNOUNCED.matcher(path);
        if (announced.matches()) {
            String which = announced.group(1);
            return "announced count" + (which == null || which.equals("1") ? "" : " " + which);
        }
        Matcher spread = IN_SPREAD.matcher(path);
        return spread.matches() ? inSpread(word(spread.group(1)), spread.group(2)) : word(path);
    }

    private static String inItem(String list, String number, String key) {
        return switch (list) {
            case "service" -> inSentence(key) + " of level " + number;
            case "modes" -> inSentence(key) + " in mode " + number;
            case "customers" -> inSentence(key) + " of class " + number;
            case "beliefs" -> inSentence(key) + " under belief " + number;
            default -> (key.equals("above") ? "lower limit" : word(key)) + " of switch " + number;
        };
    }

    private static String inSpread(String owner, String part) {
        return switch (part) {
            case "mean" -> "mean " + owner;
            case "from" -> "lowest " + owner;
            case "to" -> "highest " + owner;
            case "cv" -> "variation of the " + owner;
            default -> part + " of the " + owner;
        };
    }

    private static String word(String key) {
        return switch (key) {
            case "above" -> "switch point";
            case "until" -> "switch-back point";
            case "startup" -> "start-up time";
            case "cooldown" -> "cool-down time";
            case "abandonAfter" -> "time to give up";
            case "atMost" -> "upper limit";
            case "time" -> "mean time";
            case "afterService" -> "chance after a service";
            case "service" -> "service rate";
            default -> key.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        };
    }
}
