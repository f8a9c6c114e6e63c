package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.app.chart.files.PlanFile;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.cli.options.AssumeOption;
import dev.balk.app.cli.options.OutputFile;
import dev.balk.app.cli.options.Requirements;
import dev.balk.app.cli.options.ServiceLevelOption;
import dev.balk.app.cli.options.ShrinkageOption;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.decision.Expense;
import dev.balk.model.Game;
import dev.balk.planning.Plan;
import dev.balk.planning.Planner;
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
    // The measures of a period are good to about 1e-8.
    private static final double NEAREST_TO_AN_END = 1e-7;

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
            description = "Draws the demand, the staff and the service, as .svg, .png or .html.")
    private @Nullable String plot;

    @Option(names = "--all", description = "Gives a line for each period of a long week too.")
    private boolean all;

    private @Nullable Timetable timetable;

    @Override
    Model model(ModelFile file) {
        if (table == null && modelPath().isEmpty()) {
            throw new BadInput("there is nothing to plan. Give a MODEL with periods, a table with --periods, or both.");
        }
        if (plot != null && !plot.matches("(?is).*\\.(svg|png|html?)")) {
            throw new BadInput("--plot is " + Echo.prose(plot)
                    + ": its ending says what to write. Give a .svg, .png or .html file.");
        }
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
                all);
        List<Game> games = periods.games();
        periods.grid().ifPresent(grid -> OptimizeCommand.requireSomethingToSave(expense, games, grid));
        Planner planner = Planner.minimizing(expense).withAssumption(assume.get());
        for (Bound bound : request.bounds()) {
            requireDecidable(bound, games);
            try {
                planner = planner.withRequirement(bound.requirement());
            } catch (InputException e) {
                throw Value.ofOption("--require", bound.typed())
                        .refuse("a period has no percentiles, welfare or surplus, and no measures by class or belief."
                                + " Bound one such as serviceLevel, meanWait, abandonFraction or occupancy.");
            }
        }
        try (OutputFile picture = plot == null ? null : OutputFile.open("--plot", plot, "model file", modelPath())) {
            Plan plan = variations.isEmpty()
                    ? planner.evaluate(periods.periods(), job.solver())
                    : planner.plan(periods.axes(), periods.choices(), job.solver());
            PlanReport report = new PlanReport(job.about(), periods, request, plan);
            if (plot != null && picture != null) {
                picture.write(PlanFile.of(report, plot));
            }
            return report;
        } catch (InputException e) {
            throw periods.explain(e);
        }
    }

    /** Refuses a bound that more servers only come ever nearer to, and that rounding alone would meet. */
    private static void requireDecidable(Bound bound, List<Game> games) {
        Measure measure = bound.measure();
        boolean ofAll = measure == Measure.SERVICE_LEVEL;
        if (measure == null || bound.requirement().isUpperBound() == ofAll) {
            return;
        }
        String example = switch (measure) {
            case SERVICE_LEVEL -> ">=99.9%";
            case MEAN_WAIT -> "<=1s";
            case WAIT_PROBABILITY -> "<=0.1%";
            case ABANDON_FRACTION -> games.stream().anyMatch(AboutModel::leavesUnserved) ? "<=0.1%" : "";
            case BALK_FRACTION -> games.stream().anyMatch(PlanCommand::turnsAway) ? "<=0.1%" : "";
            default -> "";
        };
        double limit = bound.requirement().bound().doubleValue();
        // A wait is small or not beside a service.
        double scale = measure != Measure.MEAN_WAIT
                ? 1
                : games.stream()
                        .flatMap(game -> Servers.fastestRate(game).stream())
                        .mapToDouble(Number::doubleValue)
                        .max()
                        .orElse(1);
        if (!example.isEmpty() && (ofAll ? 1 - limit : limit * scale) <= NEAREST_TO_AN_END) {
            throw new BadInput("the requirement " + Echo.value(bound.typed())
                    + " leaves nothing to chance. A queue can always build up, and"
                    + " a plan's measures are good to about 1e-8, so only rounding would meet it. Leave some room, as in '"
                    + measure.key() + example + "'.");
        }
    }

    private static boolean turnsAway(Game game) {
        return !game.everyoneJoins() || AboutModel.hasRoom(game);
    }
}
