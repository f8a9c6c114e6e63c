package dev.balk.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Runs each pair of measurements and prints its ratio beside the target. An argument picks the pairs whose name has it. */
public final class Ratios {
    private static final String PAPER = "examples/two-speed.yaml";
    private static final String AUTOSCALER = "balk-bench/autoscaler.yaml";

    /**
     * One row: the first measurement over the second.
     *
     * @param bound the least ratio, or if negative the largest, or 0 for no target
     */
    private record Target(String name, Callable<Double> first, Callable<Double> second, String unit, double bound) {
        boolean metBy(double ratio) {
            return bound < 0 ? ratio <= -bound : ratio >= bound;
        }
    }

    private final Timings timings = new Timings();

    private Ratios() {}

    private List<Target> targets() {
        Callable<Double> paperTimes100 = solve("paper", Scenario.PAPER_TIMES_100);
        Command huge = new Command("solve", PAPER, "--set", "reward=85000", "--set", "service.2.above=230000");
        Command millionRows = new Command(
                        "sweep", PAPER, "--vary", "service.2.above=1:40:1", "--vary", "reward=0.0004:10:0.0004")
                .withHeap("256m");
        Command autoscalers = new Command(
                "optimize",
                AUTOSCALER,
                "--vary",
                "service.2.above=8:64:8",
                "--maximize",
                "throughput",
                "--require",
                "p99<=1s");
        Command manyCandidates = new Command(
                        "solve",
                        AUTOSCALER,
                        "--set",
                        "patience=62.5s",
                        "--set",
                        "service.2.above=10000",
                        "--format",
                        "json")
                .withHeap("512m");
        Command staff = new Command(
                "staff",
                "--calls",
                "100 per 30 min",
                "--handling-time",
                "3min",
                "--service-level",
                "80%",
                "--answered-within",
                "20s");
        Command staffByGrid = new Command(
                "optimize",
                "examples/everyone-joins.yaml",
                "--vary",
                "service.1.servers=1:30:1",
                "--minimize",
                "servers",
                "--answered-within",
                "20s",
                "--require",
                "serviceLevel>=80%");
        Turns batch = SmallModels.turns();
        Turns policies = ThreadScaling.turns();
        return List.of(
                faster("Paper's example times 100", Scenario.PAPER_TIMES_100, 1500),
                faster("Ramp of 4,250 rates", Scenario.RAMP, 600),
                faster("Plateau with 2,607 equilibria", Scenario.PLATEAU, 30),
                times(
                        "Paper's example: Balk / paper's method",
                        solve("balk", Scenario.PAPER),
                        timings.of("SolveBenchmark.paperWarm", Scenario.PAPER),
                        -4),
                times(
                        "50 servers, 1,000 candidates: paper's method on one / Balk",
                        solve("paper", Scenario.ONE_SERVER),
                        solve("balk", Scenario.FIFTY_SERVERS),
                        3),
                times(
                        "50 servers, times 5: paper's method on one / Balk",
                        solve("paper", Scenario.ONE_SERVER_TIMES_5),
                        solve("balk", Scenario.FIFTY_SERVERS_TIMES_5),
                        30),
                inEmptyJvms("Process, eight autoscalers with a bound on p99", autoscalers, 30, 21),
                new Target(
                        "20,000 standby candidates in a 512 MB heap: solved / 1",
                        () -> manyCandidates.linesWith("\"complete\": true"),
                        () -> 1.0,
                        "",
                        1),
                times(
                        "Paper's example times 10: sparse LU / Balk",
                        solve("sparseLu", Scenario.PAPER_TIMES_10),
                        solve("balk", Scenario.PAPER_TIMES_10),
                        0),
                pair(
                        "Start-up times 10, one evaluation: sparse LU / Balk",
                        "ServerStateBenchmark.sparseLu",
                        "ServerStateBenchmark.evaluate",
                        20),
                pair(
                        "Start-up times 10: solving it / one sparse LU",
                        "ServerStateBenchmark.solveLarge",
                        "ServerStateBenchmark.sparseLu",
                        -200),
                warmInEmptyJvms("Start-up at the paper's size", "ServerStateBenchmark.solveSmall", 1),
                warmInEmptyJvms("Customers in two classes", "CustomerBenchmark.twoClasses", 10),
                warmInEmptyJvms("Customers in two close classes", "CustomerBenchmark.closeClasses", 10),
                warmInEmptyJvms("Customers with a spread", "CustomerBenchmark.spread", 10),
                warmInEmptyJvms("Customers with five beliefs", "CustomerBenchmark.speedSeen", 10),
                warmInEmptyJvms("Customers with five, speed unseen", "CustomerBenchmark.speedUnseen", 10),
                inEmptyJvms("Process, staffing one period", staff, 10, 21),
                inEmptyJvms("Process, staffing it by a grid", staffByGrid, 10, 21),
                inEmptyJvms("Process, staffing a week", Week.plan(), 200, 3),
                inEmptyJvms("Process, staffing a week with hang-ups", Week.plan("--set", "abandonAfter=3min"), 200, 3),
                times(
                        "Growth: times 1,000 / times 100",
                        solve("balk", Scenario.PAPER_TIMES_1000),
                        solve("balk", Scenario.PAPER_TIMES_100),
                        -45),
                times(
                        "Growth: times 10,000 / times 1,000",
                        solve("balk", Scenario.PAPER_TIMES_10000),
                        solve("balk", Scenario.PAPER_TIMES_1000),
                        -45),
                times("Process, times 10,000 / paper's method, times 100", huge::milliseconds, paperTimes100, -1),
                new Target("Process, times 10,000: peak memory / 1 GB", huge::megabytes, () -> 1000.0, "MB", -1),
                inEmptyJvms("Process, paper's example", new Command("solve", PAPER), 5, 21),
                times(
                        "Kernel on a ramp from rest: scalar / vector",
                        timings.withoutVectors("SolveBenchmark.balk", Scenario.RAMP_FROM_REST),
                        solve("balk", Scenario.RAMP_FROM_REST),
                        4),
                pair(
                        "Plateau: finding equilibria / measuring them",
                        "MeasureBenchmark.find",
                        "MeasureBenchmark.measure",
                        1),
                pair("Simulation, one thread: SSJ / Balk", "SimulationBenchmark.ssj", "SimulationBenchmark.balk", 3),
                pair(
                        "Sweep of 10,000 rewards: each alone / together",
                        "SweepBenchmark.alone",
                        "SweepBenchmark.together",
                        10),
                times("Sweep of policies: one thread / two", policies.median(0), policies.median(1), 1.7),
                times(
                        "Sweep of policies: two threads / the machine's best",
                        policies.median(1),
                        policies.median(2),
                        -1.15),
                times("Batch of 10,000 models: a process for each / one", batch.median(0), batch.median(1), 300),
                new Target(
                        "Sweep in a 256 MB heap: rows written / a million",
                        () -> millionRows.linesWith("^ +\\d"),
                        () -> 1e6,
                        "rows",
                        1));
    }

    private Callable<Double> solve(String method, Scenario scenario) {
        return timings.of("SolveBenchmark." + method, scenario);
    }

    private Target faster(String name, Scenario scenario, double atLeast) {
        return times(name + ": paper's method / Balk", solve("paper", scenario), solve("balk", scenario), atLeast);
    }

    private Target pair(String name, String first, String second, double bound) {
        return times(name, timings.of(first, null), timings.of(second, null), bound);
    }

    private Target warmInEmptyJvms(String name, String benchmark, double atMost) {
        return times(
                name + ": solving it / empty JVM",
                timings.of(benchmark, null),
                new Turns(1, 21, List.of(Command.emptyJvm()::milliseconds)).median(0),
                -atMost);
    }

    private static Target inEmptyJvms(String name, Command command, double atMost, int rounds) {
        Turns turns = new Turns(1, rounds, List.of(command::milliseconds, Command.emptyJvm()::milliseconds));
        return times(name + " / empty JVM", turns.median(0), turns.median(1), -atMost);
    }

    private static Target times(String name, Callable<Double> first, Callable<Double> second, double bound) {
        return new Target(name, first, second, "ms", bound);
    }

    public static void main(String[] args) throws Exception {
        String wanted = String.join(" ", args).toLowerCase(Locale.ROOT);
        List<Target> targets = new Ratios()
                .targets().stream()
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
        System.out.printf(Locale.ROOT, "%-60s %9s %9s %-4s %8s  %s%n", "", "First", "Second", "", "Ratio", "Target");
        boolean allMet = true;
        for (Target target : targets) {
            double first = target.first().call();
            double second = target.second().call();
            boolean met = target.metBy(first / second);
            allMet &= met;
            System.out.printf(
                    Locale.ROOT,
                    "%-60s %9s %9s %-4s %8s  %s%s%n",
                    target.name(),
                    figure(first),
                    figure(second),
                    target.unit(),
                    figure(first / second),
                    target.bound() == 0
                            ? ""
                            : (target.bound() < 0 ? "at most " : "at least ") + figure(Math.abs(target.bound())),
                    met ? "" : ", missed");
        }
        System.exit(allMet ? 0 : 1);
    }

    private static String figure(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : "unknown";
    }
}
