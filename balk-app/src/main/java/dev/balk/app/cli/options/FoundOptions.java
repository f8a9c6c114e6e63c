package dev.balk.app.cli.options;

import dev.balk.app.input.BadInput;
import dev.balk.model.Situation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who one customer is, which belief is true, and the state in which the server is found. */
public final class FoundOptions {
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

    @Option(names = "--class", paramLabel = "NAME", description = "The class that the customer belongs to.")
    private @Nullable String customers;

    @Option(names = "--belief", paramLabel = "K", description = "The belief that is true, from 1.")
    private @Nullable Integer belief;

    /** Whether anything but the belief was given, which is all that needs a customer to follow. */
    public boolean given() {
        return customers != null || mode != null || level != null || starting != null;
    }

    public Situation read() {
        if (customers != null && customers.isBlank()) {
            throw new BadInput("--class is empty: give the name of one of the model's classes.");
        }
        Situation state = customers == null ? Situation.ANY : Situation.ANY.withCustomers(customers);
        state = belief == null ? state : state.withBelief(belief);
        state = mode == null ? state : state.withMode(mode);
        state = level == null ? state : state.withLevel(level);
        return starting == null ? state : state.withStarting(starting);
    }
}
