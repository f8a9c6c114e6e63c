package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.app.cli.DayOptions.Day;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.cli.options.FoundOptions;
import dev.balk.app.cli.options.OutputFile;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Slot;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.simulation.DayReport;
import dev.balk.app.output.simulation.RunSettings;
import dev.balk.app.output.simulation.SimulationReport;
import dev.balk.app.output.simulation.Theory;
import dev.balk.app.output.simulation.VisitLog;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import dev.balk.planning.Plan;
import dev.balk.simulation.DaySimulation;
import dev.balk.simulation.Placement;
import dev.balk.simulation.Simulation;
import dev.balk.simulation.Simulator;
import dev.balk.simulation.Workload;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        modelTransformer = ModelCommand.OptionalModel.class,
        description = "Runs the queue customer by customer, as a check that shares nothing with the solver.",
        footer = {
            "  balk simulate examples/two-speed.yaml --threshold 36",
            "  balk simulate examples/two-speed.yaml --threshold 36 --seen 35 --seed 1",
            "  balk simulate examples/two-speed.yaml --threshold 36 --workload lognormal --cv 0.5",
            "  balk simulate examples/two-speed.yaml --threshold 36 --customers 50000 --log visits.csv",
            "  balk simulate --periods examples/forecast.csv --plan plan.json --answered-within 20s"
        })
final class SimulateCommand extends SolvingCommand {
    private static final long REPLICATIONS = 32;

    private enum Work {
        EXPONENTIAL,
        DETERMINISTIC,
        GAMMA,
        LOGNORMAL
    }

    @Spec
    private CommandSpec command;

    @Mixin
    private StrategyOptions given = new StrategyOptions();

    @Option(
            names = "--customers",
            paramLabel = "N",
            description = "The arrivals to measure, those who balk included. Default: 1000000.")
    private @Nullable String customers;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "For periods, the days to measure, in place of --customers.")
    private @Nullable String days;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "A whole number that fixes the result. Default: one is chosen and printed.")
    private @Nullable String seed;

    @Option(
            names = "--seen",
            paramLabel = "N",
            description = "Also places customers who find N in the system, and says whether joining there pays.")
    private @Nullable Integer seen;

    @Mixin
    private FoundOptions found = new FoundOptions();

    @Option(
            names = "--fixed-delays",
            description = "Makes start-ups, cool-downs and timed switches last exactly their mean time.")
    private boolean fixedDelays;

    @Option(
            names = "--workload",
            paramLabel = "LAW",
            description = "The work that customers bring: exponential (the default), deterministic, gamma or"
                    + " lognormal. The mean stays the model's.")
    private Work work = Work.EXPONENTIAL;

    @Option(
            names = "--cv",
            paramLabel = "C",
            description = "For gamma and lognormal work, the standard deviation over the mean: 0.001 to 10.")
    private @Nullable String cv;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "Also runs one queue from empty, and writes a CSV row for each of its customers.")
    private @Nullable String log;

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Mixin
    private DayOptions dayOptions = new DayOptions();

    private Optional<Day> day = Optional.empty();

    @Override
    Model model(ModelFile file) {
        day = dayOptions.read(file, freeInput());
        if (day.isEmpty() && modelPath().isEmpty()) {
            throw new BadInput("there is nothing to simulate. Give a MODEL, or a table with --periods.");
        }
        return day.map(each -> each.timetable().model()).orElseGet(file::model);
    }

    @Override
    Report run(Job job) {
        if (day.isEmpty()) {
            return runSteady(job);
        }
        Day read = day.orElseThrow();
        try {
            return runDay(job, read);
        } catch (InputException e) {
            throw read.timetable().explain(e);
        }
    }

    private void refuse(String reason, String... options) {
        for (String option : options) {
            if (command.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new BadInput(option + " " + reason);
            }
        }
    }

    private Report runDay(Job job, Day read) {
        refuse(
                "gives one strategy, but in each period customers play an equilibrium of their own. Leave it out, and"
                        + " choose among those with --assume.",
                "--threshold",
                "--join",
                "--equilibrium",
                "--strategy");
        refuse(
                "is for one customer or one queue under rules that never change, and this model has periods. Leave it out,"
                        + " or simulate one period as a model of its own.",
                "--seen",
                "--mode",
                "--level",
                "--starting",
                "--class",
                "--belief",
                "--log");
        List<Slot> slots = read.timetable().slots();
        RunSettings settings = settings(read.periods().stream().map(DayPart::game));
        Simulator simulator = simulator(job, settings);
        if (days != null) {
            refuse("and --days both set the length of the run. Give one of them.", "--customers");
            simulator = simulator.withDays(passes(days, DayReport.daysIn(slots)));
        }
        Optional<Plan> theory = dayOptions.theory(job, read);
        DaySimulation simulation = simulator.runDay(read.periods(), DayOptions.strategies(read, theory));
        DayReport report =
                new DayReport(job.about(), slots, read.periods(), read.notes(), settings, simulation, theory);
        report.warning().ifPresent(job.progress()::say);
        return report;
    }

    /** The passes through a table of so many days that make up the days asked for. */
    private static long passes(String text, int daysInTable) {
        long fewest = REPLICATIONS * daysInTable;
        long asked = whole("--days", text, "of " + fewest + " or more");
        if (daysInTable > 1 && asked < fewest) {
            throw new BadInput("--days is " + asked + ": each of the 32 replications needs all " + daysInTable
                    + " days of the table. Give " + fewest + " or more.");
        }
        return asked / daysInTable + (asked % daysInTable > 0 ? 1 : 0);
    }

    private Report runSteady(Job job) {
        refuse(
                "is for a day, and this model has no periods. Leave it out, or give a table with --periods.",
                "--days",
                "--plan",
                "--assume");
        Game game = job.game();
        if (found.given() && seen == null) {
            throw new BadInput(
                    "--class, --mode, --level and --starting say who is placed, and what they find. Add --seen N.");
        }
        OptionalInt belief = found.read().belief();
        if (belief.isPresent() && seen == null && log == null) {
            throw new BadInput(
                    "--belief is for --seen and --log, since the run itself has the measures under every belief."
                            + " Add one of them, or leave it out.");
        }
        RunSettings settings = settings(Stream.of(game));
        Simulator simulator = simulator(job, settings);
        Strategy strategy = given.read(job).strategy();
        String strategyFile = given.file();
        if (log != null && strategyFile != null) {
            OutputFile.open("--log", log, "strategy file", strategyFile).close();
        }
        if (log != null) {
            belief.ifPresentOrElse(
                    known -> simulator.requireLoggable(game, strategy, known),
                    () -> simulator.requireLoggable(game, strategy));
        } else if (seen != null) {
            simulator.requireRunnable(game, strategy);
        }
        try (OutputFile file = log == null ? null : OutputFile.open("--log", log, "model file", modelPath())) {
            // Placing goes first so that a bad --seen is refused before any long work.
            Placement placement = seen == null ? null : simulator.place(game, strategy, seen, found.read());
            Simulation simulation = simulator.run(game, strategy);
            if (file != null) {
                file.write(out -> VisitLog.write(
                        out,
                        game,
                        row -> belief.ifPresentOrElse(
                                known -> simulator.log(game, strategy, known, row),
                                () -> simulator.log(game, strategy, row))));
            }
            SimulationReport report = new SimulationReport(
                    job.about(), strategy, settings, simulation, placement, Theory.of(job.solver(), game, strategy));
            report.warning().ifPresent(job.progress()::say);
            return report;
        }
    }

    private RunSettings settings(Stream<Game> games) {
        if (fixedDelays && games.flatMap(game -> game.versions().stream()).noneMatch(SimulateCommand::hasDelays)) {
            throw new BadInput(
                    "--fixed-delays changes start-ups, cool-downs and timed switches, and this model has none."
                            + " For fixed service times, use --workload deterministic.");
        }
        return new RunSettings(workload(), fixedDelays);
    }

    private static boolean hasDelays(Game game) {
        return game.switches().stream().anyMatch(each -> each.rate().isPresent())
                || game.service().levels().orElse(List.of()).stream()
                        .anyMatch(level ->
                                level.startup().isPresent() || level.cooldown().isPresent());
    }

    private Simulator simulator(Job job, RunSettings settings) {
        Simulator simulator = Simulator.standard()
                .withThreads(job.threads())
                .withProgress(job.progress())
                .withWorkload(settings.workload())
                .withFixedDelays(settings.fixedDelays());
        BigFraction within = job.about().answeredWithin();
        simulator = within == null ? simulator : simulator.withAnsweredWithin(within);
        if (customers != null) {
            simulator = simulator.withCustomers(whole("--customers", customers, "from 32 to 10,000,000,000"));
        }
        return seed == null ? simulator : simulator.withSeed(whole("--seed", seed, "of up to 18 digits"));
    }

    // Read as the model's numbers are, so that 1e7 is a number of customers.
    private static long whole(String option, String text, String range) {
        BigFraction value = Rationals.of(Numbers.parse(option, text));
        if (!value.getDenominator().equals(BigInteger.ONE)
                || value.getNumerator().bitLength() >= Long.SIZE) {
            throw new BadInput(option + " is " + Rationals.format(value) + ": give a whole number " + range + ".");
        }
        return value.getNumerator().longValueExact();
    }

    private Workload workload() {
        if (work == Work.GAMMA || work == Work.LOGNORMAL) {
            if (cv == null) {
                throw new BadInput(
                        "gamma and lognormal work need a coefficient of variation. Add one, as in --cv 0.5.");
            }
            BigFraction value = Numbers.parse("--cv", cv);
            return work == Work.GAMMA ? Workload.gamma(value) : Workload.lognormal(value);
        }
        if (cv != null) {
            throw new BadInput("--cv is fixed at 1 for exponential work and 0 for deterministic. Leave it out, or use"
                    + " --workload gamma or --workload lognormal.");
        }
        return work == Work.EXPONENTIAL ? Workload.EXPONENTIAL : Workload.DETERMINISTIC;
    }
}
