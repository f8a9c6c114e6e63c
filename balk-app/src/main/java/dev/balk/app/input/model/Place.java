package dev.balk.app.input.model;

import dev.balk.app.input.Value;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of mapping in a model file. Reading, overrides, the form and error messages all follow this table. */
enum Place {
    MODEL("model", "at the top of the model, not indented", "", ""),
    LEVEL("level", "in a level, under service", "{above: 23, rate: 5}", "service.1"),
    INFORMATION("announced count", "under information", "{announceAbove: [9, 23]}", "information"),
    MODE("mode", "in a mode, under modes", "{name: broken, service: 0}", "modes.1"),
    SWITCH("switch", "in a switch, under switches", "{from: working, to: broken, rate: 0.1}", "switches.1"),
    CLASS("class", "in a class, under customers", "{name: hurried, share: 0.3, patience: 2}", "customers.1"),
    BELIEF("belief", "in a belief, under beliefs", "{chance: 1/2, set: {service.2.above: 15}}", "beliefs.1"),
    PERIOD("period", "in a period, under periods", "{from: 08:00, arrivalRate: 100/h}", "periods.1"),
    REWARDS("spread", "in a spread, under reward", "{distribution: gamma, mean: 8.5, cv: 0.2}", "reward"),
    TIMES("spread", "in a spread, under patience or acceptedWait", "{distribution: exponential, mean: 5}", "patience");

    final String noun;
    final String description;
    final String example;
    /** The path of the first such mapping. */
    final String path;

    Place(String noun, String description, String example, String path) {
        this.noun = noun;
        this.description = description;
        this.example = example;
        this.path = path;
    }

    /** Its keys, in the order of a file. */
    List<Key> keys() {
        return switch (this) {
            case MODEL ->
                List.of(
                        Key.VERSION,
                        Key.NAME,
                        Key.TIME_UNIT,
                        Key.ARRIVAL_RATE,
                        Key.REWARD,
                        Key.PATIENCE,
                        Key.ACCEPTED_WAIT,
                        Key.ABANDON_AFTER,
                        Key.WAITING_COST,
                        Key.PRICE,
                        Key.PARAMETERS,
                        Key.SERVICE,
                        Key.CAPACITY_COST,
                        Key.SWITCH_COST,
                        Key.INFORMATION,
                        Key.ROOM,
                        Key.STOCK,
                        Key.HOLDING_COST,
                        Key.MODES,
                        Key.SWITCHES,
                        Key.CUSTOMERS,
                        Key.BELIEFS,
                        Key.PERIODS,
                        Key.CLOSES);
            case LEVEL ->
                List.of(
                        Key.ABOVE,
                        Key.RATE,
                        Key.SERVICE_TIME,
                        Key.SERVERS,
                        Key.COST,
                        Key.BATCH,
                        Key.UNTIL,
                        Key.STARTUP,
                        Key.COOLDOWN);
            case INFORMATION -> List.of(Key.ANNOUNCE_ABOVE);
            case MODE -> List.of(Key.NAME, Key.SERVICE, Key.ARRIVAL_RATE, Key.COST, Key.SHOWN_AS);
            case SWITCH ->
                List.of(Key.FROM, Key.TO, Key.ABOVE, Key.AT_MOST, Key.RATE, Key.TIME, Key.AFTER_SERVICE, Key.EVICTS);
            case CLASS ->
                List.of(
                        Key.NAME,
                        Key.SHARE,
                        Key.REWARD,
                        Key.PATIENCE,
                        Key.ACCEPTED_WAIT,
                        Key.WAITING_COST,
                        Key.PRICE,
                        Key.INFORMATION,
                        Key.INFORMED);
            case BELIEF -> List.of(Key.CHANCE, Key.SET);
            case PERIOD -> List.of(Key.DAY, Key.FROM, Key.ARRIVAL_RATE, Key.SET, Key.CLOSES);
            case REWARDS -> List.of(Key.DISTRIBUTION, Key.MEAN, Key.CV, Key.LOWEST, Key.HIGHEST);
            case TIMES -> List.of(Key.DISTRIBUTION, Key.MEAN_TIME, Key.CV, Key.SHORTEST, Key.LONGEST);
        };
    }

    /** The place of the items of this key's list, or null if it takes no list of mappings. */
    static @Nullable Place listedUnder(Key key) {
        return switch (key) {
            case SERVICE -> LEVEL;
            case MODES -> MODE;
            case SWITCHES -> SWITCH;
            case CUSTOMERS -> CLASS;
            case BELIEFS -> BELIEF;
            case PERIODS -> PERIOD;
            default -> null;
        };
    }

    /** The place of the spread that this key may have for a value, or null if it takes none. */
    static @Nullable Place spreadUnder(Key key) {
        return key.slot() != Key.REWARD ? null : key == Key.REWARD ? REWARDS : TIMES;
    }

    /** Every place in which a key may stand. */
    static List<Place> of(Key key) {
        return Stream.of(values()).filter(place -> place.keys().contains(key)).toList();
    }

    @Nullable
    Key named(String name) {
        return Key.named(name, keys());
    }

    /** The key of this name, which must belong here. */
    Key key(String name, Value value) {
        Key key = named(name);
        if (key == null) {
            throw value.refuse(KeyAdvice.on(name, this));
        }
        return key;
    }

    /** Whether it is an item of a list. */
    boolean isListed() {
        return Stream.of(Key.values()).anyMatch(key -> listedUnder(key) == this);
    }

    /** Whether an item that leaves this key out keeps the previous item's value. */
    boolean inherits(Key key) {
        return this == LEVEL
                && List.of(Key.RATE, Key.SERVERS, Key.COST, Key.BATCH).contains(key.slot());
    }

    /** So many of its items, as in "2 switches". */
    String counted(int number) {
        return number + " " + noun + (number == 1 ? "" : this == SWITCH || this == CLASS ? "es" : "s");
    }
}
