package dev.balk.app.cli;

import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.cli.options.AssumeOption;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.decision.PriceReport;
import dev.balk.app.output.format.Report;
import dev.balk.decision.Objective;
import dev.balk.decision.Optimizer;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "price",
        description = "Finds the prices that give the most welfare and the most profit.",
        footer = {
            "  balk price examples/naor.yaml",
            "  balk price examples/checkout-lanes.yaml --assume best --format json"
        })
final class PriceCommand extends SolvingCommand {
    @Mixin
    private AssumeOption assume = new AssumeOption();

    @Option(
            names = "--vary",
            paramLabel = "KEY=VALUES",
            description = "Searches these values for the most profit, as optimize does, in place of one price for all."
                    + " A class's own is like customers.2.price=0:5:0.1.")
    private List<String> variations = new ArrayList<>();

    private @Nullable ModelGrid grid;

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Override
    Model model(ModelFile file) {
        grid = variations.isEmpty() ? null : ModelGrid.of(file, variations);
        return grid == null ? file.model() : grid.typical();
    }

    @Override
    Report run(Job job) {
        Game game = job.game();
        if (grid != null) {
            return OptimizeCommand.report(
                    job,
                    grid,
                    Optimizer.maximizing(Objective.PROFIT).withAssumption(assume.get()),
                    List.of(),
                    otherShapes());
        }
        if (game.hasPlainCustomers()) {
            VectorModule.loadFor(Math.max(
                    job.solver().candidates(game).to(),
                    job.solver().candidates(game.withPrice(0)).to()));
        }
        return PriceReport.of(job.about(), job.solver(), assume.get(), otherShapes());
    }
}
