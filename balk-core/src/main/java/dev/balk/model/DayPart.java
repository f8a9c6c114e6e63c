package dev.balk.model;

import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time in which one game holds. A list of periods repeats for ever, and each takes over the queue that the one before it
 * leaves, unless that one {@linkplain #closing closes}.
 */
public final class DayPart {
    private final BigFraction length;
    private final Game game;
    private final boolean closes;

    private DayPart(BigFraction length, Game game, boolean closes) {
        this.length = length;
        this.game = Objects.requireNonNull(game, "game");
        this.closes = closes;
    }

    /** One of a positive length, in the game's unit of time. */
    public static DayPart of(Number length, Game game) {
        return new DayPart(Require.positive("length", length), game, false);
    }

    /** This period with the doors closed at its end. Its servers then finish the queue, and the next period starts empty. */
    public DayPart closing() {
        return new DayPart(length, game, true);
    }

    /** How long it lasts, in the game's unit of time. */
    public BigFraction length() {
        return length;
    }

    /** The demand, the service and the customers throughout it. */
    public Game game() {
        return game;
    }

    /** Whether the doors close at its end. */
    public boolean closes() {
        return closes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DayPart that
                && length.equals(that.length)
                && game.equals(that.game)
                && closes == that.closes;
    }

    @Override
    public int hashCode() {
        return Objects.hash(length, game, closes);
    }

    @Override
    public String toString() {
        return "DayPart[" + Rationals.format(length) + (closes ? ", then closed" : "") + ": " + game + "]";
    }
}
