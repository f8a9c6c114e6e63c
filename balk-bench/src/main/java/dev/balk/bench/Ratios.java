package dev.balk.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs each pair of benchmarks and prints its ratio beside the target. An argument picks the pairs whose name has it. */
public final class Ratios {
    /** How many times faster {@code ours} must be than {@code baseline}, with these JMH parameters. */
    private record Target(String name, String baseline, String ours, Map<String, String> parameters, double atLeast) {}

    private static final List<Target> TARGETS = List.of(
            againstPaper("Paper's example times 100, against the paper's method", Workload.PAPER_TIMES_100),
            againstPaper("Ramp of 4,250 rates, against the paper's method", Workload.RAMP),
            new Target(
                    "Simulation on one thread, against SSJ's event list",
                    "SimulationBenchmark.ssj",
                    "SimulationBenchmark.balk",
                    Map.of(),
                    3),
            new Target(
                    "Measuring 2,607 equilibria, against finding them",
                    "MeasureBenchmark.find",
                    "MeasureBenchmark.measure",
                    Map.of(),
                    1));

    private Ratios() {}

    private static Target againstPaper(String name, Workload workload) {
        return new Target(
                name, "SolveBenchmark.paper", "SolveBenchmark.balk", Map.of("workload", workload.name()), 300);
    }

    public static void main(String[] args) throws RunnerException {
        String wanted = String.join(" ", args).toLowerCase(Locale.ROOT);
        List<Target> targets = TARGETS.stream()
                .filter(target -> target.name().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        if (targets.isEmpty()) {
            System.err.println(
                    "No comparison has '" + wanted + "' in its name. Run without arguments for all of them.");
            System.exit(2);
        }
        System.out.printf(
                Locale.ROOT,
                "Java %s on %d processors%n%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors());
        System.out.printf(Locale.ROOT, "%-56s %12s %10s %8s %7s%n", "", "Baseline ms", "Balk ms", "Ratio", "Target");
        boolean allMet = true;
        for (Target target : targets) {
            double baseline = milliseconds(target.baseline(), target.parameters());
            double ours = milliseconds(target.ours(), target.parameters());
            boolean met = baseline / ours >= target.atLeast();
            allMet &= met;
            System.out.printf(
                    Locale.ROOT,
                    "%-56s %12.1f %10.1f %8.1f %7.0f%s%n",
                    target.name(),
                    baseline,
                    ours,
                    baseline / ours,
                    target.atLeast(),
                    met ? "" : "  missed");
        }
        System.exit(allMet ? 0 : 1);
    }

    private static double milliseconds(String benchmark, Map<String, String> parameters) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .jvmArgsAppend("--add-modules=jdk.incubator.vector")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    }
}
