package dev.balk.chain.phased;

import dev.balk.model.Game;
import dev.balk.model.Signal;
import org.jspecify.annotations.Nullable;

/** A count and a phase: the mode, the game's own level in force, both from 0, and whether the next level is starting. */
record State(int count, int mode, int level, boolean starting) {
    State withCount(int other) {
        return new State(other, mode, level, starting);
    }

    State withMode(int other) {
        return new State(count, other, level, starting);
    }

    State withLevel(int other) {
        return new State(count, mode, other, false);
    }

    Signal signal(Game game) {
        return Signal.of(game, count, mode, level + 1, starting);
    }

    // The generated ones are slow until the JVM has warmed up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State that
                && count == that.count
                && mode == that.mode
                && level == that.level
                && starting == that.starting;
    }

    @Override
    public int hashCode() {
        return ((count * 251 + mode) * 1021 + level) * 2 + (starting ? 1 : 0);
    }
}
