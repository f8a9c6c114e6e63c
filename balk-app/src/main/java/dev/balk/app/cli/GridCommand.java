package dev.balk.app.cli;

import dev.balk.app.cli.ModelCommand.Job;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.format.Report;
import dev.balk.app.questions.Levers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the commands with {@code --vary} share. The file may leave out a key that is varied. */
abstract class GridCommand extends SolvingCommand {
    @Option(
            names = "--vary",
            required = true,
            order = -1,
            paramLabel = "KEY[=VALUES]",
            description = "FROM:TO:STEP with both ends, or A,B,C. Several make a grid, the first the outermost loop."
                    + " A key alone gets values around the model's own.")
    private List<String> variations = new ArrayList<>();

    private @Nullable ModelGrid grid;

    abstract Report run(Job job, ModelGrid grid);

    @Override
    final Model model(ModelFile file) {
        grid = ModelGrid.of(file, Levers.complete(file, variations));
        return grid.typical();
    }

    @Override
    final Report run(Job job) {
        ModelGrid given = Objects.requireNonNull(grid);
        VectorModule.loadFor(job.game(), given.sweep().size());
        return run(job, given);
    }
}
