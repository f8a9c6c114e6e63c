package dev.balk.model;

import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A class, and all that an arrival of that class sees. A {@link Strategy} gives a probability of joining on each signal. */
public final class Signal {
    private final Situation situation;
    private final OptionalInt count;
    private final OptionalInt range;
    private final int index;

    Signal(Situation situation, OptionalInt count, OptionalInt range, int index) {
        this.situation = situation;
        this.count = count;
        this.range = range;
        this.index = index;
    }

    /**
     * What one class sees of the system in one state. {@link dev.balk.equilibrium.Solver#prospects} lists the signals
     * of a game. Each place is counted from 0, and is 0 where the game has no such list.
     *
     * @param belief the place of the true one in {@link Game#beliefs}
     * @param customers the place in {@link Game#classes}
     * @param count the number in the system, less the stock
     * @param mode the place in {@link Game#modes}
     * @param level the place of the one in force among the game's own levels
     * @param starting whether the next level is starting
     */
    public static Signal of(Game game, int belief, int customers, int count, int mode, int level, boolean starting) {
        boolean known = game.beliefs().isEmpty();
        return (known ? game : game.beliefs().get(belief).version())
                .customers()
                .get(customers)
                .signal(
                        known ? OptionalInt.empty() : OptionalInt.of(belief + 1),
                        game.lowestCount(),
                        count,
                        mode,
                        level + 1,
                        starting);
    }

    /** Who the customer is, and what they know apart from the count. */
    public Situation situation() {
        return situation;
    }

    /** The number in the system less the stock, if customers see it. */
    public OptionalInt count() {
        return count;
    }

    /** Which of the {@linkplain Customers#ranges ranges} they are told, from 0. Being told nothing is one range. */
    public OptionalInt range() {
        return range;
    }

    /** Its place in the strategy's list for its situation: the count less the {@linkplain Game#lowestCount lowest}, the range, or 0. */
    public int index() {
        return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signal that
                && situation.equals(that.situation)
                && count.equals(that.count)
                && range.equals(that.range)
                && index == that.index;
    }

    @Override
    public int hashCode() {
        return Objects.hash(situation, count, range, index);
    }

    @Override
    public String toString() {
        String place = count.isPresent() ? "count " + count.getAsInt() : range.isPresent() ? "range " + index : "";
        return situation.equals(Situation.ANY) ? place : situation + (place.isEmpty() ? "" : ", " + place);
    }
}
