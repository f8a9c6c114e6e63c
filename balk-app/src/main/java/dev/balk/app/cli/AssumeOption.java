package dev.balk.app.cli;

import dev.balk.decision.Assumption;
import picocli.CommandLine.Option;

/** Which equilibrium a decision counts on. */
final class AssumeOption {
    @Option(
            names = "--assume",
            paramLabel = "WHICH",
            description = "worst (the default) or best: the equilibrium that sets in where several can.")
    private Assumption assumption = Assumption.WORST;

    Assumption get() {
        return assumption;
    }
}
