package dev.balk.app.input.model;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says what to do about a key that does not belong where it is written. */
final class KeyAdvice {
    private KeyAdvice() {}

    static String on(String name, Place place) {
        if (name.startsWith("-")) {
            return "the dash that starts an item of a list needs a space after it. Add one.";
        }
        if (name.contains(")")) {
            return "within { }, a comma ends a value. Put a formula that has one in quotes, like rate: \"min(n, 5)\".";
        }
        Key elsewhere = Key.named(name);
        if (place == Place.BELIEF
                && (name.contains(".") || (elsewhere != null && elsewhere != Key.NAME && elsewhere != Key.SHARE))) {
            return "a belief changes the model under set. Write it like set: {" + Echo.value(name) + ": VALUE}.";
        }
        if (place == Place.PERIOD && (name.contains(".") || elsewhere != null)) {
            return inPeriod(name, elsewhere);
        }
        if (place == Place.BELIEF && elsewhere != null) {
            return "a belief has a chance and a set, and is known by its number. Write it like " + place.example + ".";
        }
        if (elsewhere != null && (place == Place.REWARDS || place == Place.TIMES)) {
            return "a spread has no such key. Give its distribution, with from and to, or with mean and perhaps cv.";
        }
        if (place == Place.LEVEL && name.matches("\\d{1,9}")) {
            return "a level has no such key. Write levels as a list, or in the set of a belief as a path like service."
                    + name + ".rate.";
        }
        if (elsewhere != null) {
            return "that key is in the wrong place. Put it " + where(elsewhere) + "." + hint(elsewhere, place);
        }
        List<Key> keys = place.keys();
        Optional<Key> meant = Optional.ofNullable(synonym(Spelling.fold(name), place))
                .or(() -> Spelling.nearest(name, keys))
                .or(() -> Spelling.nearest(name, List.of(Key.values())));
        return "there is no such key. "
                + meant.map(key -> "Did you mean " + key + (keys.contains(key) ? "" : ", " + where(key)) + "?"
                                + meaning(key))
                        .orElse("Remove it, or use one of: "
                                + String.join(
                                        ", ", keys.stream().map(Key::toString).toList()) + ".");
    }

    private static String inPeriod(String name, @Nullable Key key) {
        if (key == Key.TO || key == Key.UNTIL) {
            return "a period lasts until the next one starts. Remove this, or write closes if the doors close then.";
        }
        if (key == Key.TIME || key == Key.NAME) {
            return "a period is known by its day and its start. Write it like {day: Mon, from: 08:00}.";
        }
        String path = key != null && Place.LEVEL.keys().contains(key) ? Place.LEVEL.path + "." + key : Echo.value(name);
        return "a period changes the model under set. Write it like set: {" + path + ": VALUE}.";
    }

    // These are not the same number as the keys that are mistaken for them.
    private static String meaning(Key key) {
        return switch (key) {
            case CV -> " It is the standard deviation over the mean.";
            case ABANDON_AFTER -> " It is the mean time until a customer gives up.";
            default -> "";
        };
    }

    private static String where(Key key) {
        return Place.of(key).stream().map(place -> place.description).collect(Collectors.joining(", or "));
    }

    private static String hint(Key key, Place place) {
        if (place == Place.MODE
                && List.of(Key.RATE, Key.SERVICE_TIME, Key.SERVERS, Key.BATCH).contains(key)) {
            return " A mode's own service is written like service: {rate: 2}.";
        }
        if (place == Place.CLASS) {
            return switch (key) {
                case ARRIVAL_RATE, RATE, CHANCE -> " A class has a share of the arrivals, like share: 0.3.";
                case ABANDON_AFTER, SERVICE, SERVICE_TIME -> " It is the same for all classes.";
                case COST -> " What a customer pays for time is waitingCost.";
                default -> "";
            };
        }
        if (place == Place.LEVEL && key == Key.TIME) {
            return " The times of a level are serviceTime, startup and cooldown.";
        }
        if (place == Place.SWITCH) {
            return key == Key.UNTIL ? " The highest count at which a switch applies is atMost." : "";
        }
        return key == Key.COST ? " What a customer pays for time is waitingCost." : "";
    }

    private static @Nullable Key ownSynonym(String folded, Place place) {
        String meant = switch (folded) {
            case "p", "prob", "probability", "weight", "fraction", "proportion", "prior" ->
                place == Place.CLASS ? "share" : "chance";
            case "knows", "expert" -> "informed";
            case "overrides", "changes", "with", "values" -> "set";
            case "type", "kind", "dist", "law", "family" -> "distribution";
            case "min", "minimum", "low", "lower", "a" -> "from";
            case "max", "maximum", "high", "upper", "b" -> "to";
            case "average", "avg", "mu", "\u03bc" -> "mean";
            case "sd", "std", "stdev", "stddev", "sigma", "\u03c3", "variance", "shape" -> "cv";
            default -> "";
        };
        return place == Place.SWITCH ? null : place.named(meant);
    }

    private static @Nullable Key periodSynonym(String folded) {
        return switch (folded) {
            case "start", "starts", "at", "begin", "opens" -> Key.FROM;
            case "end", "ends" -> Key.CLOSES;
            case "calls", "volume", "demand" -> Key.ARRIVAL_RATE;
            case "date", "weekday" -> Key.DAY;
            default -> ownSynonym(folded, Place.PERIOD);
        };
    }

    // The field's other words and symbols for the same things.
    private static @Nullable Key synonym(String folded, Place place) {
        Key own = place == Place.PERIOD ? periodSynonym(folded) : ownSynonym(folded, place);
        if (own != null) {
            return own;
        }
        return switch (folded) {
            case "lambda", "\u03bb", "arrivals" -> Key.ARRIVAL_RATE;
            case "mu", "\u03bc", "servicerate", "speed" -> place == Place.MODE ? Key.SERVICE : Key.RATE;
            case "levels", "rates", "servicerates" -> Key.SERVICE;
            case "r", "value", "benefit" -> Key.REWARD;
            case "acceptablewait", "maxwait", "tolerance", "toleratedwait", "willingnesstowait" -> Key.ACCEPTED_WAIT;
            case "abandonment", "abandonrate", "abandonmentrate", "theta", "\u03b8" -> Key.ABANDON_AFTER;
            case "renege", "reneging", "renegeafter", "hangup", "hangupafter", "giveupafter", "timeout" ->
                Key.ABANDON_AFTER;
            case "classes", "types", "segments", "groups", "customerclasses" -> Key.CUSTOMERS;
            case "prior", "priors", "scenarios", "hypotheses" -> Key.BELIEFS;
            case "intervals", "schedule", "timetable", "hours" -> Key.PERIODS;
            case "closing", "closesat", "closingtime" -> Key.CLOSES;
            case "params", "constants", "variables" -> Key.PARAMETERS;
            case "delaycost" -> Key.WAITING_COST;
            case "toll", "fee" -> Key.PRICE;
            case "after" -> place == Place.SWITCH ? Key.TIME : Key.ABOVE;
            case "t", "threshold", "over", "morethan", "atleast" -> Key.ABOVE;
            case "unit", "units" -> Key.TIME_UNIT;
            case "title", "id" -> Key.NAME;
            case "setup", "setuptime", "warmup", "warmuptime", "boot", "boottime", "spinup", "coldstart" -> Key.STARTUP;
            case "closedown", "shutdown", "idletimeout", "delayedoff", "scaledowndelay" -> Key.COOLDOWN;
            case "hysteresis", "downto" -> Key.UNTIL;
            case "below", "under", "upto", "max" -> place == Place.LEVEL ? Key.UNTIL : Key.AT_MOST;
            case "delay", "duration", "meantime" -> place == Place.LEVEL ? Key.STARTUP : Key.TIME;
            case "bulk", "bulksize", "groupsize" -> Key.BATCH;
            case "capacity", "k", "buffer", "buffersize", "limit", "queuelimit", "maxqueue", "waitingroom" -> Key.ROOM;
            case "inventory", "basestock" -> Key.STOCK;
            case "inventorycost", "stockcost", "storagecost" -> Key.HOLDING_COST;
            case "states", "phases", "environment", "vacation", "vacations", "breakdown", "breakdowns" -> Key.MODES;
            case "transitions", "moves" -> Key.SWITCHES;
            case "label", "lookslike", "seenas", "observedas" -> Key.SHOWN_AS;
            case "source" -> Key.FROM;
            case "target", "next" -> Key.TO;
            case "p", "prob", "probability", "oncompletion" -> Key.AFTER_SERVICE;
            case "clear", "clears", "catastrophe", "disaster", "flush" -> Key.EVICTS;
            default -> null;
        };
    }
}
