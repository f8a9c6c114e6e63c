package dev.balk.app.cli;

import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Report;
import dev.balk.app.terminal.Console;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code balk} command. */
@Command(
        name = "balk",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n",
        description = "Finds the equilibria of a queue whose customers decide whether to join.",
        footer = {
            "  balk solve examples/two-speed.yaml",
            "  balk check examples/two-speed.yaml --threshold 36",
            "  balk solve --help",
            "",
            "Exit status: 0 done, 2 bad input or past a limit, 3 something undecided, 1 a fault in Balk."
        })
public class Main {
    static final int DONE = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int UNDECIDED = 3;

    final Console console;

    Main(Console console) {
        this.console = console;
    }

    /** The model that a command names. */
    ModelFile model(String path) {
        return ModelFile.read(path, console.in());
    }

    /** The threads of a command that is not given a number of them. */
    int threads() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Hands over a command's result. */
    void write(Format format, Report report) {
        format.write(report, console.out());
    }

    public static void main(String[] args) {
        System.exit(run(Console.system(), args));
    }

    /** Runs a command and gives its exit status. */
    static int run(Console console, String... args) {
        try {
            int status = new Main(console).commandLine(args).execute(args);
            console.out().flush();
            return status;
        } catch (Console.OutputFailed | OutOfMemoryError e) {
            return new Ending(console.err()).explain(e);
        } finally {
            console.err().flush();
        }
    }

    /** Every command and option, from which the man pages and the completion script are made. */
    public static CommandLine described() {
        return new Main(Console.system()).commandLine();
    }

    private static List<Object> commands() {
        return List.of(
                new SolveCommand(),
                new CheckCommand(),
                new CurveCommand(),
                new CompareCommand(),
                new SweepCommand(),
                new PriceCommand(),
                new OptimizeCommand(),
                new StaffCommand(),
                new PlanCommand(),
                new SimulateCommand(),
                new FitCommand(),
                new PlotCommand(),
                new ExploreCommand(),
                new ExportCommand(),
                new BatchCommand());
    }

    static List<String> names() {
        return commands().stream().map(Main::name).toList();
    }

    private static String name(Object command) {
        return Objects.requireNonNull(command.getClass().getAnnotation(Command.class))
                .name();
    }

    /** The command that the arguments name, or else all. Reading a command's annotations is slow. */
    private static List<Object> needed(List<Object> commands, String... args) {
        for (Object command : commands) {
            if (args.length > 0 && name(command).equals(args[0])) {
                return List.of(command);
            }
        }
        return commands;
    }

    final CommandLine commandLine(String... args) {
        // No option has such a type, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CommandLine balk = new CommandLine(this);
        for (Object command : needed(commands(), args)) {
            // Only a command line that is made here applies its model transformer.
            balk.addSubcommand(new CommandLine(command));
        }
        Ending ending = new Ending(console.err());
        return balk.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionStrategy(ending)
                .setParameterExceptionHandler(ending)
                .setExecutionExceptionHandler(ending);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "balk "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
