package dev.balk.app.cli;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.traffic.DemandChart;
import dev.balk.app.chart.traffic.FitChart;
import dev.balk.app.cli.options.OutputFile;
import dev.balk.app.cli.options.PictureOptions;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.log.LogFitter;
import dev.balk.app.input.log.LogRequest;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.input.log.WindowOptions;
import dev.balk.app.input.log.options.FitArguments;
import dev.balk.app.output.estimation.FitOutput;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Format;
import dev.balk.app.terminal.ProgressLine;
import dev.balk.estimation.Estimator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "fit",
        description = "Fits a model to a log of visits, events or totals, and says how far to trust it.",
        footer = {
            "  balk fit examples/simulated-counter.csv --out counter.yaml",
            "  balk fit examples/simulated-calls.csv --by hour --weekdays mon-fri --out day.yaml",
            "  balk fit till.csv --arrival came --start called --departure went",
            "  balk fit visits.xlsx --sheet March --hours 11:30-14:00 --servers 2"
        })
final class FitCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(index = "0", paramLabel = "LOG", description = "A CSV, TSV or xlsx file, or - for standard input.")
    private String path;

    @Option(names = "--out", paramLabel = "MODEL", description = "Writes the model: as JSON for .json, else as YAML.")
    private @Nullable String out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draws the fitted rates, as .svg, .png or .pdf.")
    private @Nullable String plot;

    @Mixin
    private PictureOptions picture = new PictureOptions();

    @Mixin
    private FitArguments fit = new FitArguments();

    @Option(names = "--skipped", paramLabel = "FILE", description = "Writes each skipped row's line and reason as CSV.")
    private @Nullable String skipped;

    @Option(names = "--all", description = "Lists every count and every skipped row in the text.")
    private boolean all;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json or csv.")
    private Format format = Format.TEXT;

    @Option(names = "--time-limit", paramLabel = "TIME", description = "Bounds the test of a day. Default: 60s.")
    private String timeLimit = "60s";

    @Option(names = "--verbose", description = "Names each stage of long work on standard error.")
    private boolean verbose;

    @Override
    public Integer call() {
        Duration limit = Numbers.duration("--time-limit", timeLimit);
        LogRequest options = fit.request();
        WindowOptions window = fit.window();
        Estimator estimator = fit.estimator();
        FitOutput report;
        try (OutputFile modelFile = open("--out", out);
                OutputFile skippedFile = open("--skipped", skipped);
                OutputFile plotFile = open("--plot", plot);
                ProgressLine progress = ProgressLine.started(main.console, verbose)) {
            requireNames();
            ReadLog log = LogFitter.fit(path, main.console.in(), options, window, estimator, progress);
            report = FitOutput.of(log, window, new FitOutput.Wishes(fit.assignments(), fit.servers(), out, all, limit));
            if (out != null && modelFile != null) {
                String text = report.model(out.matches("(?is).*\\.json"));
                modelFile.write(file -> file.print(text));
            }
            if (skippedFile != null) {
                skippedFile.write(file -> Csv.write(file, report::skippedRows));
            }
            if (plot != null && plotFile != null) {
                plotFile.write(picture.draw(plot, List.of(chart(log, report)), progress::say));
            }
            if (format == Format.CSV) {
                report.besideCsv().forEach(progress::say);
            }
        }
        main.write(format, report);
        return Main.DONE;
    }

    private static Chart chart(ReadLog log, FitOutput report) {
        return report.periods()
                .map(day -> DemandChart.of(day, log.account().name()))
                .orElseGet(() -> FitChart.of((ReadLog.OfVisits) log));
    }

    private @Nullable OutputFile open(String option, @Nullable String name) {
        return name == null ? null : OutputFile.open(option, name, "log", path);
    }

    private void requireNames() {
        if (out != null && out.matches("(?is).*\\.(?:csv|tsv|xlsx?)")) {
            throw new BadInput(
                    "--out is " + Echo.prose(out) + ": that is a name for a log. Give a .yaml or .json file.");
        }
        picture.check("--plot", plot, false);
        List<Path> files = Stream.of(out, skipped, plot)
                .filter(Objects::nonNull)
                .map(name -> Path.of(name).toAbsolutePath().normalize())
                .toList();
        if (files.stream().distinct().count() < files.size()) {
            throw new BadInput("two of --out, --skipped and --plot name the same file. Give each its own.");
        }
    }
}
