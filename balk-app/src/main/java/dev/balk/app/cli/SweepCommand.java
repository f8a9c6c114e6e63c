package dev.balk.app.cli;

import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.decision.SweepReport;
import dev.balk.app.output.format.ColumnChoice;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Report;
import dev.balk.decision.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Solves the model at every point of a grid.",
        footer = {
            "  balk sweep examples/two-speed.yaml --vary reward=8,8.15,8.5,9.5,13",
            "  balk sweep examples/two-speed.yaml --vary service.2.above=10,20 --vary price=0:1:0.1 --format csv",
            "  balk sweep examples/two-speed.yaml --vary reward=5:15:0.01 --shard 3/8 --format json"
        })
final class SweepCommand extends GridCommand {
    private static final Pattern SHARD = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description = "Solves only the Kth of N runs of rows. Shards 1 to N, in order, make the whole.")
    private String shard = "1/1";

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "NAME",
            description = "The CSV columns to write after the varied keys. * stands for any text.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--omit-columns",
            split = ",",
            paramLabel = "NAME",
            description = "CSV columns to leave out, such as levelShare, which has one for each level.")
    private List<String> omitted = new ArrayList<>();

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Override
    Report run(Job job, ModelGrid grid) {
        Matcher parts = SHARD.matcher(shard);
        if (!parts.matches()) {
            throw new BadInput("--shard must be K/N, for the Kth of N parts. Write it like 3/8.");
        }
        ColumnChoice choice = new ColumnChoice(columns, omitted);
        if (!choice.isAll() && format() != Format.CSV) {
            throw new BadInput("--columns and --omit-columns choose among the columns of a CSV. Add --format csv.");
        }
        Sweep sweep = grid.sweep().withShard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        // Rows that stream to the terminal show their own progress, and a progress line would overwrite them.
        if (Boolean.getBoolean("balk.outputOnTerminal")) {
            job.progress().dropFrames();
        }
        return new SweepReport(job.about(), grid, sweep, job.solver(), job.progress()::say, choice);
    }
}
