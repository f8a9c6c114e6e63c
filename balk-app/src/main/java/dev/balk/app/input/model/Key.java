package dev.balk.app.input.model;

import dev.balk.app.input.Dimension;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of a model file. {@link Place} says where each may stand. */
enum Key {
    VERSION("version", Kind.WORD),
    NAME("name", Kind.WORD),
    TIME_UNIT("timeUnit", Kind.WORD),
    ARRIVAL_RATE("arrivalRate", Kind.PER_TIME),
    REWARD("reward", Kind.NUMBER),
    PATIENCE("patience", Kind.TIME),
    ACCEPTED_WAIT("acceptedWait", Kind.TIME),
    ABANDON_AFTER("abandonAfter", Kind.TIME),
    WAITING_COST("waitingCost", Kind.PER_TIME),
    PRICE("price", Kind.NUMBER),
    PARAMETERS("parameters", Kind.WORD),
    // Its short forms are rates.
    SERVICE("service", Kind.PER_TIME),
    // It multiplies a rate to give a cost per time, so it is plain money in every unit of time.
    CAPACITY_COST("capacityCost", Kind.NUMBER),
    SWITCH_COST("switchCost", Kind.NUMBER),
    INFORMATION("information", Kind.WORD),
    ROOM("room", Kind.COUNT),
    STOCK("stock", Kind.COUNT),
    HOLDING_COST("holdingCost", Kind.PER_TIME),
    MODES("modes", Kind.WORD),
    SWITCHES("switches", Kind.WORD),
    CUSTOMERS("customers", Kind.WORD),
    BELIEFS("beliefs", Kind.WORD),
    PERIODS("periods", Kind.WORD),
    CLOSES("closes", Kind.WORD),
    DAY("day", Kind.WORD),
    ABOVE("above", Kind.COUNT),
    RATE("rate", Kind.PER_TIME),
    SERVICE_TIME("serviceTime", Kind.TIME),
    SERVERS("servers", Kind.COUNT),
    COST("cost", Kind.PER_TIME),
    BATCH("batch", Kind.COUNT),
    UNTIL("until", Kind.COUNT),
    STARTUP("startup", Kind.TIME),
    COOLDOWN("cooldown", Kind.TIME),
    ANNOUNCE_ABOVE("announceAbove", Kind.COUNT),
    SHOWN_AS("shownAs", Kind.WORD),
    FROM("from", Kind.WORD),
    TO("to", Kind.WORD),
    AT_MOST("atMost", Kind.COUNT),
    TIME("time", Kind.TIME),
    AFTER_SERVICE("afterService", Kind.NUMBER),
    EVICTS("evicts", Kind.WORD),
    SHARE("share", Kind.NUMBER),
    INFORMED("informed", Kind.WORD),
    CHANCE("chance", Kind.NUMBER),
    SET("set", Kind.WORD),
    DISTRIBUTION("distribution", Kind.WORD),
    CV("cv", Kind.NUMBER),
    // The parts of a spread are money or times, as the key above them is. Only a place or a path tells them apart.
    MEAN("mean", Kind.NUMBER),
    LOWEST("from", Kind.NUMBER),
    HIGHEST("to", Kind.NUMBER),
    MEAN_TIME("mean", Kind.TIME),
    SHORTEST("from", Kind.TIME),
    LONGEST("to", Kind.TIME);

    /** What a key takes. A word is anything that is never a number. */
    enum Kind {
        WORD,
        COUNT,
        NUMBER,
        TIME,
        PER_TIME
    }

    final String spelling;
    final Kind kind;
    final Dimension dimension;

    Key(String spelling, Kind kind) {
        this.spelling = spelling;
        this.kind = kind;
        this.dimension =
                kind == Kind.TIME ? Dimension.TIME : kind == Kind.PER_TIME ? Dimension.PER_TIME : Dimension.NONE;
    }

    /** The first key of this name, in any letter case and with any word separators. */
    static @Nullable Key named(String name) {
        return named(name, List.of(values()));
    }

    static @Nullable Key named(String name, List<Key> among) {
        // A leading dash is a list item that lacks its space, not kebab-case.
        String folded = name.startsWith("-") ? name : Spelling.fold(name);
        for (Key key : among) {
            if (key.spelling.equalsIgnoreCase(folded)) {
                return key;
            }
        }
        return null;
    }

    /** The key that a value's path ends in, if any. */
    static @Nullable Key last(Value value) {
        String[] path = value.key().split("\\.", -1);
        String name = path[path.length - 1];
        Key outer = path.length < 2 ? null : named(path[path.length - 2]);
        if (outer == PARAMETERS) {
            return null;
        }
        Place spread = outer == null ? null : Place.spreadUnder(outer);
        Key part = spread == null ? null : spread.named(name);
        return part == null ? named(name) : part;
    }

    /** The key that stands for this one and its alternatives, of which a section holds only one. */
    Key slot() {
        return switch (this) {
            case PATIENCE, ACCEPTED_WAIT -> REWARD;
            case SERVICE_TIME, TIME, AFTER_SERVICE -> RATE;
            default -> this;
        };
    }

    /** Whether every model may leave this key out. */
    boolean hasDefault() {
        return switch (this) {
            case WAITING_COST, PRICE, CAPACITY_COST, SWITCH_COST, ROOM, STOCK, HOLDING_COST -> true;
            case SERVERS, COST, BATCH, UNTIL, STARTUP, COOLDOWN, SHOWN_AS, AT_MOST, EVICTS -> true;
            case ABANDON_AFTER, INFORMED, CLOSES, DAY, PARAMETERS -> true;
            default -> false;
        };
    }

    @Override
    public String toString() {
        return spelling;
    }
}
