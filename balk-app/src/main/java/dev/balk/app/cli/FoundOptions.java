package dev.balk.app.cli;

import dev.balk.model.Situation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The state in which one customer finds the server. */
final class FoundOptions {
    @Option(names = "--mode", paramLabel = "NAME", description = "The mode in which the customer finds the server.")
    private @Nullable String mode;

    @Option(names = "--level", paramLabel = "L", description = "The level that the customer finds in force, from 1.")
    private @Nullable Integer level;

    @Option(
            names = "--starting",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether the customer finds the next level starting.")
    private @Nullable Boolean starting;

    boolean given() {
        return mode != null || level != null || starting != null;
    }

    Situation read() {
        Situation state = Situation.ANY;
        state = mode == null ? state : state.withMode(mode);
        state = level == null ? state : state.withLevel(level);
        return starting == null ? state : state.withStarting(starting);
    }
}
