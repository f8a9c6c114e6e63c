package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.files.HtmlReport;
import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.chart.game.PlotReport;
import dev.balk.app.chart.game.Selection;
import dev.balk.app.cli.options.OutputFile;
import dev.balk.app.cli.options.PictureOptions;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.equilibrium.Listing;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

// No method here names a chart class in its signature, since picocli would then load it for every command.
@Command(
        name = "plot",
        description = "Draws a chart as SVG, PNG or PDF, or writes a report with all of them as HTML.",
        footer = {
            "  balk plot examples/two-speed.yaml --out equilibria.svg",
            "  balk plot examples/two-speed.yaml --out report.html",
            "  balk plot examples/two-speed.yaml --out figure.pdf --size 8.5x6cm --bare",
            "  balk plot examples/two-speed.yaml --out diagram.png --vary arrivalRate=2:5:0.02"
        })
final class PlotCommand extends SolvingCommand {
    private static final List<String> SELECTING = List.of("--equilibria", "--equilibrium", "--strategy");

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A .svg, .png, .pdf or .html file.")
    private String out;

    @Mixin
    private PictureOptions picture = new PictureOptions();

    @Option(
            names = "--chart",
            paramLabel = "NAME",
            description =
                    "sawtooth (the default), delay, diagram, joining (the default for customers who differ), stationary, stays (the default for a server with a state), price or heatmap.")
    private @Nullable String chart;

    @Option(names = "--from", paramLabel = "A", description = "The start of the horizontal axis.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "B", description = "Its end.")
    private @Nullable String to;

    @Option(
            names = "--equilibria",
            paramLabel = "X,X,...",
            description =
                    "Those nearest to these thresholds: drawn in joining, stationary and stays (default: the lowest and highest), and ringed in sawtooth, delay and diagram.")
    private @Nullable String equilibria;

    @Option(names = "--equilibrium", paramLabel = "K", description = "Or the Kth equilibrium that solve lists, from 1.")
    private @Nullable Integer equilibrium;

    @Option(
            names = "--strategy",
            paramLabel = "FILE",
            description = "Or a file with an equilibrium of solve's JSON, or with its strategy list.")
    private @Nullable String strategy;

    @Option(
            names = "--vary",
            paramLabel = "KEY[=VALUES]",
            description = "Once for a diagram, twice for a heatmap. VALUES is FROM:TO:STEP or A,B,C.")
    private List<String> vary = new ArrayList<>();

    @Option(
            names = "--maximize",
            paramLabel = "GOAL",
            description = "For heatmap: welfare (the default), profit or throughput.")
    private @Nullable Objective objective;

    @Option(
            names = "--assume",
            paramLabel = "WHICH",
            description = "For heatmap: the worst (the default) or best equilibrium.")
    private @Nullable Assumption assumption;

    private @Nullable ModelFile file;

    // As in a sweep, the file may leave out a key whose values are given. A report needs the model itself.
    @Override
    Model model(ModelFile given) {
        file = given;
        boolean swept = !isReport() && !vary.isEmpty() && vary.stream().allMatch(each -> each.contains("="));
        return swept ? ModelGrid.of(given, vary).typical() : given.model();
    }

    @Override
    Report run(Job job) {
        picture.check("--out", out, true);
        ChartKind kind = ChartKind.of(chart, vary.size(), job.game());
        requireFitting(job);
        ChartOptions options = new ChartOptions(
                from == null ? null : Numbers.parse("--from", from),
                to == null ? null : Numbers.parse("--to", to),
                new Selection(
                        Selection.thresholds(equilibria),
                        equilibrium,
                        strategy == null ? null : job.strategyIn(strategy)),
                vary,
                Objects.requireNonNullElse(objective, ChartOptions.DEFAULT.objective()),
                Objects.requireNonNullElse(assumption, ChartOptions.DEFAULT.assumption()));
        VectorModule.loadFor(job.game(), 1);
        VectorModule.loadFor(options.to() == null ? 0 : options.to().doubleValue());
        ChartedModel charted = new ChartedModel(Objects.requireNonNull(file), job.model(), job.solver());
        try (OutputFile target = OutputFile.open("--out", out, "model file", modelPath())) {
            if (equilibrium != null) {
                var unused = Listing.numbered(charted.report().solution(), equilibrium);
            }
            if (equilibria != null && Selection.withThresholds(charted.report()).isEmpty()) {
                throw new BadInput("--equilibria picks among threshold equilibria, and none was found. Leave it out, or"
                        + " pick one of another shape with --equilibrium.");
            }
            if (isReport()) {
                HtmlReport report = new HtmlReport(charted, chart == null ? null : kind, options);
                target.write(report.html().getBytes(UTF_8));
                return report.contents(out);
            }
            Chart drawn = kind.describe(charted, options);
            target.write(picture.draw(out, List.of(drawn), job.progress()::say));
            return PlotReport.of(charted.about(), out, kind, drawn);
        }
    }

    private boolean isReport() {
        return PictureOptions.isPage(out);
    }

    /** An option that changed nothing would leave the user believing that it had. */
    private void requireFitting(Job job) {
        ChartKind kind = ChartKind.of(chart, vary.size(), job.game());
        Map<String, Boolean> given = new TreeMap<>(Map.of(
                "--from", from != null,
                "--to", to != null,
                "--equilibria", equilibria != null,
                "--equilibrium", equilibrium != null,
                "--strategy", strategy != null,
                "--vary", !vary.isEmpty(),
                "--maximize", objective != null,
                "--assume", assumption != null));
        if (SELECTING.stream()
                        .filter(option -> given.getOrDefault(option, false))
                        .count()
                > 1) {
            throw new BadInput(Words.list(SELECTING) + " each say what to draw. Give only one of them.");
        }
        boolean all = isReport() && chart == null;
        for (String option : given.keySet()) {
            boolean ends = option.equals("--from") || option.equals("--to");
            boolean fits = all ? SELECTING.contains(option) || (!ends && kind.takes(option)) : kind.takes(option);
            if (given.getOrDefault(option, false) && !fits) {
                List<String> others = Stream.of(ChartKind.values())
                        .filter(other -> other.takes(option))
                        .map(ChartKind::toString)
                        .toList();
                throw new BadInput(option + " has no meaning for " + (all ? "a whole report" : "the " + kind + " chart")
                        + ". Leave it out, or give --chart. It is for " + Words.list(others) + ".");
            }
        }
    }
}
