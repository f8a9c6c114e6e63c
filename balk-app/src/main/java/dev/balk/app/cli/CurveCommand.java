package dev.balk.app.cli;

import dev.balk.app.input.Numbers;
import dev.balk.app.output.equilibrium.CurveReport;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.strategy.ThresholdView;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "curve",
        description = "Gives the stay of the last customer to join, for each threshold.",
        footer = {
            "  balk curve examples/two-speed.yaml",
            "  balk curve examples/two-speed.yaml --from 23 --to 38 --step 0.1 --format csv"
        })
final class CurveCommand extends ModelCommand {
    @Option(names = "--from", paramLabel = "A", description = "The first threshold. Default: 0.")
    private String from = "0";

    @Option(
            names = "--to",
            paramLabel = "B",
            description = "The last threshold. Default: the largest that could be an equilibrium.")
    private @Nullable String to;

    @Option(
            names = "--step",
            paramLabel = "S",
            description = "The distance between thresholds. Default: 1, or 0.05 where they count ranges.")
    private @Nullable String step;

    @Override
    Report run(Job job) {
        ThresholdView view = job.about().view().thresholds();
        BigFraction first = Numbers.parse("--from", from);
        BigFraction last = to == null ? lastCandidate(job, first) : Numbers.parse("--to", to);
        VectorModule.loadFor(last.doubleValue());
        BigFraction apart = step == null ? view.axis().step() : Numbers.parse("--step", step);
        return new CurveReport(job.about(), job.solver().curve(job.game(), first, last, apart));
    }

    private static BigFraction lastCandidate(Job job, BigFraction atLeast) {
        BigFraction last = BigFraction.of(job.solver().candidates(job.game()).to());
        return last.compareTo(atLeast) < 0 ? atLeast : last;
    }
}
