package dev.balk.chain.rules;

import dev.balk.model.Game;
import dev.balk.model.Signal;
import org.jspecify.annotations.Nullable;

/** A count and a phase: the true belief, the mode and the game's own level in force, all from 0, and whether the next level is starting. */
public record State(int count, int belief, int mode, int level, boolean starting) {
    public State withCount(int other) {
        return new State(other, belief, mode, level, starting);
    }

    public State withMode(int other) {
        return new State(count, belief, other, level, starting);
    }

    public State withLevel(int other) {
        return new State(count, belief, mode, other, false);
    }

    public Signal signal(Game game, int customers) {
        return Signal.of(game, belief, customers, count, mode, level, starting);
    }

    // The generated ones are slow until the JVM has warmed up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State that
                && count == that.count
                && belief == that.belief
                && mode == that.mode
                && level == that.level
                && starting == that.starting;
    }

    @Override
    public int hashCode() {
        return (((count * 101 + belief) * 251 + mode) * 1021 + level) * 2 + (starting ? 1 : 0);
    }
}
