package dev.balk.model;

import java.util.Collections;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** All that an arriving customer sees. A {@link Strategy} gives a probability of joining on each signal. */
public final class Signal {
    private final ServerState server;
    private final OptionalInt count;
    private final OptionalInt range;
    private final int index;

    private Signal(ServerState server, OptionalInt count, OptionalInt range, int index) {
        this.server = server;
        this.count = count;
        this.range = range;
        this.index = index;
    }

    /**
     * What a game's customers see of the system in one state.
     *
     * @param mode the place in {@link Game#modes}, from 0, and 0 if there are none
     * @param level the game's own level in force, from 1
     * @param starting whether the next level is starting
     */
    public static Signal of(Game game, int count, int mode, int level, boolean starting) {
        Information information = game.information();
        ServerState server = ServerState.UNSEEN;
        if (information.showsServer()) {
            server = server.withLevel(level);
            server = game.modes().isEmpty()
                    ? server
                    : server.withMode(game.modes().get(mode).shownAs());
            server = information.showsCount() ? server.withStarting(starting) : server;
        }
        if (information.showsCount()) {
            return new Signal(server, OptionalInt.of(count), OptionalInt.empty(), count + game.stock());
        }
        if (information.showsServer()) {
            return new Signal(server, OptionalInt.empty(), OptionalInt.empty(), 0);
        }
        int found = Collections.binarySearch(information.boundaries(), count);
        int range = found >= 0 ? found : -found - 1;
        return new Signal(server, OptionalInt.empty(), OptionalInt.of(range), range);
    }

    /** What is seen of the server. */
    public ServerState server() {
        return server;
    }

    /** The number in the system less the stock, if customers see it. */
    public OptionalInt count() {
        return count;
    }

    /** Which of the {@linkplain Game#ranges ranges} they are told, from 0. Being told nothing is one range. */
    public OptionalInt range() {
        return range;
    }

    /** Its place in the strategy's list for its state of the server: the count plus the stock, the range, or 0. */
    public int index() {
        return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signal that
                && server.equals(that.server)
                && count.equals(that.count)
                && range.equals(that.range)
                && index == that.index;
    }

    @Override
    public int hashCode() {
        return Objects.hash(server, count, range, index);
    }

    @Override
    public String toString() {
        String place = count.isPresent() ? "count " + count.getAsInt() : range.isPresent() ? "range " + index : "";
        return server.equals(ServerState.UNSEEN) ? place : server + (place.isEmpty() ? "" : ", " + place);
    }
}
