package dev.balk.app.cli;

import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.app.output.format.Report;
import dev.balk.equilibrium.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Finds every threshold equilibrium, or those of other shapes, and says what each means.",
        footer = {
            "  balk solve examples/two-speed.yaml",
            "  balk solve examples/two-speed.yaml --set reward=9.5 --set service.2.rate=4",
            "  balk solve examples/call-centre.yaml --any-strategy",
            "  balk solve examples/two-speed.yaml --format json"
        })
final class SolveCommand extends SolvingCommand {
    @Option(names = "--all", description = "Lists every equilibrium in the text, where long runs are otherwise folded.")
    private boolean all;

    @Option(
            names = "--prove",
            description =
                    "Searches by proven bounds even where the delay curve, whose error margin is only tested, is faster.")
    private boolean prove;

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Override
    Report run(Job job) {
        Solver solver = prove ? job.solver().withProof() : job.solver();
        VectorModule.loadFor(solver.candidates(job.game()).to());
        SolveReport report = SolveReport.of(job.about(), solver.solve(job.game()), all);
        return prove ? report.foundByBounds() : report;
    }
}
