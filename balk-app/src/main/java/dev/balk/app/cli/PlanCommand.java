package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.chart.files.PlanPage;
import dev.balk.app.chart.traffic.PlanChart;
import dev.balk.app.cli.ModelCommand.Job;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.cli.options.AssumeOption;
import dev.balk.app.cli.options.OutputFile;
import dev.balk.app.cli.options.PictureOptions;
import dev.balk.app.cli.options.ServiceLevelOption;
import dev.balk.app.cli.options.ShrinkageOption;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.app.questions.DayPlan;
import dev.balk.app.questions.Requirements;
import dev.balk.decision.Expense;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        modelTransformer = ModelCommand.OptionalModel.class,
        description = "Finds the cheapest staffing for each period of a day or a week, with the queue carried over.",
        footer = {
            "  balk plan examples/call-centre-day.yaml --answered-within 20s",
            "  balk plan --periods examples/forecast.csv --vary service.1.servers --require 'meanWait<=15s'"
        })
final class PlanCommand extends SolvingCommand {
    @Option(
            names = "--periods",
            paramLabel = "TABLE",
            description = "A CSV or xlsx file with a row for each period. With handling times, it needs no MODEL.")
    private @Nullable String table;

    @Option(
            names = "--vary",
            paramLabel = "KEY[=VALUES]",
            description = "A key to choose in each period, from FROM:TO:STEP or A,B,C. A level's servers need no"
                    + " values. Without this, the periods are evaluated as they are.")
    private List<String> variations = new ArrayList<>();

    @Option(names = "--minimize", paramLabel = "GOAL", description = "servers (the default) or cost.")
    private Expense expense = Expense.SERVERS;

    @Option(
            names = "--require",
            paramLabel = "BOUND",
            description =
                    "A bound for every period, such as 'serviceLevel>=80%%' or 'occupancy<=85%%'. May be repeated.")
    private List<String> requirements = new ArrayList<>();

    @Mixin
    private ServiceLevelOption serviceLevel = new ServiceLevelOption();

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Mixin
    private AssumeOption assume = new AssumeOption();

    @Mixin
    private ShrinkageOption shrinkage = new ShrinkageOption();

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draws the demand, the staff and the service, as .svg, .png, .pdf or .html.")
    private @Nullable String plot;

    @Mixin
    private PictureOptions drawing = new PictureOptions();

    @Option(names = "--all", description = "Gives a line for each period of a long week too.")
    private boolean all;

    private @Nullable Timetable timetable;

    @Override
    Model model(ModelFile file) {
        if (table == null && modelPath().isEmpty()) {
            throw new BadInput("there is nothing to plan. Give a MODEL with periods, a table with --periods, or both.");
        }
        drawing.check("--plot", plot, true);
        timetable = Timetable.of(file, table, freeInput(), variations);
        return timetable.model();
    }

    @Override
    Report run(Job job) {
        Timetable periods = Objects.requireNonNull(timetable);
        PlanReport.Request request = new PlanReport.Request(
                variations.isEmpty() ? Optional.empty() : Optional.of(expense),
                Requirements.parse(serviceLevel.before(requirements, job.about()), job.about(), job.solver()),
                assume.get(),
                shrinkage.get(),
                table != null,
                all,
                Voice.COMMAND);
        List<Game> games = periods.games();
        periods.grid().ifPresent(grid -> OptimizeCommand.requireSomethingToSave(expense, games, grid));
        DayPlan plan = new DayPlan(job.about(), periods, request);
        try (OutputFile picture = plot == null ? null : OutputFile.open("--plot", plot, "model file", modelPath())) {
            PlanReport report = plan.report(job.solver());
            if (plot != null && picture != null) {
                picture.write(
                        PictureOptions.isPage(plot)
                                ? PlanPage.of(report).getBytes(UTF_8)
                                : drawing.draw(plot, PlanChart.of(report), job.progress()::say));
            }
            return report;
        }
    }
}
