package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.input.model.StrategyFile;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Report;
import dev.balk.app.terminal.ProgressLine;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What all commands on a model share: reading it, the common options, progress, and writing the report. */
abstract class ModelCommand implements Callable<Integer> {
    private static final int AFTER_OWN_OPTIONS = 100;

    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A YAML or JSON model file, or - for standard input.")
    private @Nullable String path;

    @Option(
            names = "--set",
            order = AFTER_OWN_OPTIONS,
            paramLabel = "KEY=VALUE",
            description = "Overrides the file, as in reward=9 or service.2.rate=4.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--format",
            order = AFTER_OWN_OPTIONS + 1,
            paramLabel = "FORMAT",
            description = "text (the default), json or csv.")
    private Format format = Format.TEXT;

    @Option(
            names = "--time-limit",
            order = AFTER_OWN_OPTIONS + 2,
            paramLabel = "TIME",
            description = "The most time to spend on near ties, and again on other shapes. Default: 60s.")
    private String timeLimit = "60s";

    @Option(
            names = "--threads",
            order = AFTER_OWN_OPTIONS + 3,
            paramLabel = "N",
            description = "The threads to use. Default: one for each processor.")
    private @Nullable Integer givenThreads;

    @Option(
            names = "--verbose",
            order = AFTER_OWN_OPTIONS + 4,
            description = "Names each stage of long work on standard error.")
    private boolean verbose;

    /**
     * What a command works with.
     *
     * @param in standard input, unless the model has used it up
     */
    record Job(
            AboutModel about,
            Solver solver,
            int threads,
            ProgressLine progress,
            @Nullable InputStream in) {
        Game game() {
            return about.game();
        }

        Model model() {
            return about.model();
        }

        /** The strategy in the file that {@code --strategy} names. */
        Strategy strategyIn(String file) {
            return about().view().strategy(entriesIn(file));
        }

        List<StrategyEntry> entriesIn(String file) {
            if (in == null && file.equals("-")) {
                throw new BadInput(
                        "--strategy is -: standard input already holds the model. Put one of them in a file.");
            }
            return StrategyFile.read(file, in == null ? InputStream.nullInputStream() : in);
        }
    }

    /** For a command whose model a table of periods can stand in for. Without a file, the model starts empty. */
    static final class OptionalModel implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            PositionalParamSpec model = command.positionalParameters().get(0);
            return command.remove(model)
                    .addPositional(PositionalParamSpec.builder()
                            .index("0")
                            .arity("0..1")
                            .paramLabel(model.paramLabel())
                            .description(model.description())
                            .type(String.class)
                            .getter(model.getter())
                            .setter(model.setter())
                            .build());
        }
    }

    abstract Report run(Job job);

    /** The model that the job is given. */
    Model model(ModelFile file) {
        return file.model();
    }

    OtherShapes otherShapes() {
        return OtherShapes.NEVER;
    }

    final Format format() {
        return format;
    }

    /** Empty if there is no file. */
    final String modelPath() {
        return path == null ? "" : path;
    }

    /** Standard input, unless the model is read from it. */
    final @Nullable InputStream freeInput() {
        return "-".equals(path) ? null : main.console.in();
    }

    @Override
    public final Integer call() {
        ModelFile file = path == null ? ModelFile.empty() : main.model(path);
        Model model = model(file.with(assignments));
        model.periodsNote().ifPresent(note -> main.console.err().println("balk: " + note));
        int threads = givenThreads == null ? main.threads() : givenThreads;
        Report report;
        try (ProgressLine progress = ProgressLine.started(main.console, verbose)) {
            Solver solver = Solver.standard()
                    .withThreads(threads)
                    .withTimeLimit(Numbers.duration("--time-limit", timeLimit))
                    .withOtherShapes(otherShapes())
                    .withProgress(progress);
            report = run(new Job(about(model, progress), solver, threads, progress, freeInput()));
            progress.clear();
            main.write(format, report);
        } catch (InputException e) {
            throw explain(e, model);
        }
        return report.undecided() ? Main.UNDECIDED : Main.DONE;
    }

    private AboutModel about(Model model, ProgressLine progress) {
        CommandSpec mixin = spec.mixins().values().stream()
                .filter(each -> each.userObject() instanceof AnsweredWithin)
                .findAny()
                .orElse(null);
        // A sweep would say the same at each of its points.
        Set<String> said = ConcurrentHashMap.newKeySet();
        return new AboutModel(
                model, mixin == null ? null : ((AnsweredWithin) mixin.userObject()).in(model), message -> {
                    if (said.add(message.replaceAll("[\\d,.]+", ""))) {
                        progress.say(message);
                    }
                });
    }

    // The library names its arguments as the options are named.
    private BadInput explain(InputException e, Model model) {
        String option = "--" + e.field().replaceFirst("\\..*", "");
        if (spec.findOption(option) == null) {
            return model.explain(e);
        }
        String source = StrategyOptions.standIn(option, spec.commandLine().getParseResult())
                .map(other -> "in the strategy that " + other + " gives, ")
                .orElse("--");
        return new BadInput(source + String.valueOf(e.getMessage()).replaceFirst("^(\\w+)\\.(\\d+)", "$1 value $2"));
    }
}
