package dev.balk.app.cli.options;

import dev.balk.app.output.planning.Shrinkage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The step from the agents on duty to those on the roster. */
public final class ShrinkageOption {
    private static final String OPTION = "--shrinkage";

    @Option(
            names = OPTION,
            order = 98,
            paramLabel = "SHARE",
            description = "Adds the number to roster, if agents are away for this share of their time, as in 30%%.")
    private @Nullable String text;

    public Optional<Shrinkage> get() {
        return Optional.ofNullable(text).map(given -> Shrinkage.read(OPTION, given));
    }
}
