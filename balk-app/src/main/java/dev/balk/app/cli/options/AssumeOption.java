package dev.balk.app.cli.options;

import dev.balk.decision.Assumption;
import picocli.CommandLine.Option;

/** Which equilibrium a decision counts on. */
public final class AssumeOption {
    @Option(
            names = "--assume",
            paramLabel = "WHICH",
            description = "worst (the default) or best: the equilibrium that sets in where several can.")
    private Assumption assumption = Assumption.WORST;

    public Assumption get() {
        return assumption;
    }
}
