package dev.balk.app.cli.options;

import dev.balk.app.input.model.Model;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The time that the service level is for. A command that mixes this in finds it in {@code job.about()}. */
public final class AnsweredWithin {
    public static final String OPTION = "--answered-within";

    @Option(
            names = OPTION,
            order = 98,
            paramLabel = "TIME",
            description = "Adds serviceLevel: the share of all arrivals whose service starts within this time.")
    private @Nullable String time;

    /** In the model's unit. */
    @Nullable
    public BigFraction in(Model model) {
        return time == null ? null : model.time(OPTION, time);
    }
}
