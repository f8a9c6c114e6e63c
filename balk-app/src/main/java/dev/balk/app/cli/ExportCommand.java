package dev.balk.app.cli;

import dev.balk.app.cli.options.FoundOptions;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.simulation.ExportReport;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import dev.balk.simulation.PrismModel;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Writes one customer's stay, or the whole queue, as a model for the PRISM model checker.",
        footer = {
            "  balk export examples/two-speed.yaml --threshold 36 > stay.prism",
            "  balk export examples/two-speed.yaml --threshold 36 --seen 36 --within 8.5",
            "  balk export examples/two-speed.yaml --threshold 36 --queue > queue.prism"
        })
final class ExportCommand extends SolvingCommand {
    @Mixin
    private StrategyOptions given = new StrategyOptions();

    @Option(
            names = "--seen",
            paramLabel = "N",
            description = "The count that the customer finds. Default: the largest at which anybody joins.")
    private @Nullable Integer seen;

    @Mixin
    private FoundOptions found = new FoundOptions();

    @Option(
            names = "--queue",
            description = "Writes the whole queue in place of one stay, with the long-run measures as its properties.")
    private boolean queue;

    @Option(
            names = "--within",
            paramLabel = "T",
            description = "Adds a property: the probability that service is finished within this time.")
    private @Nullable String within;

    @Override
    Report run(Job job) {
        if (queue && (seen != null || within != null || found.given())) {
            throw new BadInput(
                    "--queue follows no customer, so --seen, --within, --class, --mode, --level and --starting do not"
                            + " apply. Leave out either it or them.");
        }
        Game game = job.game();
        Strategy strategy = given.read(job).strategy();
        if (queue) {
            OptionalInt belief = found.read().belief();
            return new ExportReport(
                    job.about(),
                    belief.isPresent()
                            ? PrismModel.ofQueue(game, strategy, belief.getAsInt())
                            : PrismModel.ofQueue(game, strategy));
        }
        PrismModel chain = seen == null
                ? PrismModel.of(game, strategy, found.read())
                : PrismModel.of(game, strategy, seen, found.read());
        return new ExportReport(
                job.about(),
                within == null ? chain : chain.withWithin(job.model().time("--within", within)));
    }
}
