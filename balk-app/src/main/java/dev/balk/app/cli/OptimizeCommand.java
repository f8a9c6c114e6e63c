package dev.balk.app.cli;

import dev.balk.app.cli.ModelCommand.Job;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.cli.options.AssumeOption;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.Bound;
import dev.balk.app.output.format.Report;
import dev.balk.app.questions.PolicySearch;
import dev.balk.app.questions.Requirements;
import dev.balk.decision.Expense;
import dev.balk.decision.Objective;
import dev.balk.decision.Optimizer;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "optimize",
        description = "Finds the best policy on a grid, given how customers will respond.",
        footer = {
            "  balk optimize examples/two-speed.yaml --vary service.2.above=5:25:1 --maximize welfare",
            "  balk optimize examples/two-speed.yaml --vary price=0:8:0.5 --maximize profit --require 'p90<=5'",
            "  balk optimize examples/everyone-joins.yaml --vary service.1.servers=1:30:1 --minimize servers --answered-within 20s --require 'serviceLevel>=80%%'"
        })
final class OptimizeCommand extends GridCommand {
    @Option(names = "--maximize", paramLabel = "GOAL", description = "profit, welfare or throughput.")
    private @Nullable Objective objective;

    @Option(
            names = "--minimize",
            paramLabel = "GOAL",
            description = "In place of --maximize: cost, or servers for the mean number on duty.")
    private @Nullable Expense expense;

    @Mixin
    private AssumeOption assume = new AssumeOption();

    @Option(
            names = "--require",
            paramLabel = "BOUND",
            description =
                    "A bound on a measure or a percentile, such as 'meanTime<=5', 'serviceLevel>=80%%', 'waitP95<10' or 'byCustomers.2.balkFraction<=5%%'. May be repeated.")
    private List<String> requirements = new ArrayList<>();

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Override
    Report run(Job job, ModelGrid grid) {
        Optimizer optimizer = optimizer(job, grid).withAssumption(assume.get());
        List<Bound> bounds = Requirements.parse(requirements, job.about(), job.solver());
        return report(job, grid, optimizer, bounds, otherShapes());
    }

    private Optimizer optimizer(Job job, ModelGrid grid) {
        if (objective != null && expense == null) {
            return Optimizer.maximizing(objective);
        }
        if (objective != null || expense == null) {
            throw new BadInput(
                    "give one goal: --maximize with profit, welfare or throughput, or --minimize with cost or servers.");
        }
        requireSomethingToSave(expense, List.of(job.game()), grid);
        return Optimizer.minimizing(expense);
    }

    static void requireSomethingToSave(Expense expense, List<Game> games, ModelGrid grid) {
        if (expense == Expense.COST && !PolicySearch.costsSomething(games, grid)) {
            throw new BadInput("--minimize is cost, but service costs nothing in this model, so every policy would tie."
                    + " Give capacityCost or a level's cost, or use --minimize servers.");
        }
    }

    static Report report(Job job, ModelGrid grid, Optimizer optimizer, List<Bound> bounds, OtherShapes shapes) {
        return PolicySearch.of(job.about(), grid, optimizer, bounds, job.solver(), shapes);
    }
}
