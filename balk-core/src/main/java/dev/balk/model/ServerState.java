package dev.balk.model;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an arriving customer sees of the server. It has only the parts that the {@link Information} shows, and a mode only if
 * the game has modes.
 *
 * <pre>{@code
 * ServerState.UNSEEN.withLevel(1).withStarting(true)
 * }</pre>
 */
public final class ServerState {
    /** Nothing at all. */
    public static final ServerState UNSEEN = new ServerState(Optional.empty(), OptionalInt.empty(), Optional.empty());

    private final Optional<String> mode;
    private final OptionalInt level;
    private final Optional<Boolean> starting;

    private ServerState(Optional<String> mode, OptionalInt level, Optional<Boolean> starting) {
        this.mode = mode;
        this.level = level;
        this.starting = starting;
    }

    /** This state, in a mode that is {@linkplain Mode#shownAs shown} under this name. */
    public ServerState withMode(String shownAs) {
        return new ServerState(Optional.of(Require.name("mode", shownAs)), level, starting);
    }

    /** This state, with one of the game's own levels in force, counted from 1. */
    public ServerState withLevel(int level) {
        return new ServerState(mode, OptionalInt.of(Require.count("level", level, 1)), starting);
    }

    /** This state, with the next level starting or not. */
    public ServerState withStarting(boolean starting) {
        return new ServerState(mode, level, Optional.of(starting));
    }

    /** The name under which the mode is shown. */
    public Optional<String> mode() {
        return mode;
    }

    /** The game's own level that is in force, counted from 1. */
    public OptionalInt level() {
        return level;
    }

    /** Whether the next level is starting. */
    public Optional<Boolean> starting() {
        return starting;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ServerState that
                && mode.equals(that.mode)
                && level.equals(that.level)
                && starting.equals(that.starting);
    }

    @Override
    public int hashCode() {
        return Objects.hash(mode, level, starting);
    }

    @Override
    public String toString() {
        return equals(UNSEEN)
                ? "any state"
                : Stream.of(
                                mode.stream(),
                                level.stream().mapToObj(number -> "level " + number),
                                starting.filter(yes -> yes).map(yes -> "next starting").stream())
                        .flatMap(part -> part)
                        .collect(Collectors.joining(", "));
    }
}
