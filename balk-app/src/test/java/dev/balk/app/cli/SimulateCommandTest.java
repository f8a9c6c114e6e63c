package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.cli.options.OutputFile;
import dev.balk.app.terminal.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SimulateCommandTest {
    private static final String BRIEF = "--threshold 36 --customers 40000 --seed 1";

    @TempDir
    Path folder;

    private static Run simulate(String options, String... more) {
        return Run.of(Stream.concat(Stream.of(("simulate " + Run.PAPER + " " + options).split(" ")), Stream.of(more))
                .toArray(String[]::new));
    }

    /** Three half-widths are six standard errors, so that a single run can be held to them. */
    private static void assertNear(JsonNode interval, double exact) {
        assertThat(interval.propertyNames()).containsExactly("mean", "low", "high");
        double width = interval.get("high").asDouble() - interval.get("low").asDouble();
        assertThat(interval.get("mean").asDouble()).isCloseTo(exact, within(1.5 * width));
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    @Test
    void jsonHasEveryMeasureOfCheckAndAgreesWithIt() {
        String costs = " --set price=0.25 --set capacityCost=0.1 --set switchCost=2 --seen 35 --format json";
        JsonNode simulated = simulate(BRIEF + costs).json();
        JsonNode exact = Run.of(("check " + Run.PAPER + " --threshold 36" + costs).split(" "))
                .json();
        assertThat(simulated.get("measures").propertyNames())
                .containsExactlyElementsOf(exact.get("measures").propertyNames());
        exact.get("measures").forEachEntry((name, value) -> {
            JsonNode estimate = simulated.get("measures").get(name);
            if (value.isArray()) {
                assertThat(estimate).hasSameSizeAs(value);
                IntStream.range(0, value.size())
                        .forEach(i -> assertNear(estimate.get(i), value.get(i).asDouble()));
            } else {
                assertNear(estimate, value.asDouble());
            }
        });
        assertNear(simulated.get("delay"), exact.get("delays").get(35).asDouble());
        assertThat(simulated.get("joiningPays").asBoolean(true)).isFalse();
        assertThat(simulated.get("seed").asLong()).isOne();
    }

    @Test
    void thePrintedSeedRepeatsTheRunOnOtherThreads() {
        String options = "--threshold 16 --customers 1e4 --seen 3 --format json";
        Run first = simulate(options + " --threads 1");
        assertThat(simulate(options + " --threads 5 --seed " + first.json().get("seed")))
                .isEqualTo(first);
    }

    @Test
    void theTextGivesTheSeedTheIntervalsAndTheVerdict() {
        Run run = simulate(BRIEF + " --seen 35");
        assertThat(run.prose())
                .contains("40,000 customers under threshold 36", "seed 1.", "95% from", "Joining there pays.")
                .containsPattern("In system 22\\.\\d+ 22\\.\\d+ 22\\.\\d+ ")
                .contains("Revenue 0 exact");
        assertThat(run.err()).isEmpty();
        assertThat(simulate(BRIEF + " --seen 36").prose()).contains("does not pay");
        assertThat(simulate("--threshold 17 --seen 16 --customers 1e4 --seed 1").prose())
                .contains("too close to call");
    }

    @Test
    void csvHasARowForEachEstimate() {
        List<String> lines = simulate(BRIEF + " --seen 35 --format csv").lines();
        assertThat(lines).hasSize(23).allMatch(line -> line.split(",", -1).length == 7);
        assertThat(lines.get(0)).isEqualTo("measure,mean,low,high,seed,tooShort,joiningPays");
        assertThat(lines.get(22)).matches("delay,8\\.3.*,1,false,true");
    }

    // With work that does not vary, half a service is left on average, and four more follow at rate 2.
    @Test
    void otherWorkChangesTheStay() {
        String options = "--threshold 5 --seen 4 --customers 1e4 --seed 1 --format json --workload ";
        assertNear(simulate(options + "deterministic").json().get("delay"), 2.25);
        assertNear(simulate(options + "gamma --cv 2").json().get("delay"), 3.25);
        assertNear(simulate(options + "lognormal --cv 1/2").json().get("delay"), 2.3125);
    }

    @Test
    void givesTheStayByRangeWithLessInformation() {
        String options = "--set information=level --customers 1e5 --seed 1 --join ";
        JsonNode mixed =
                simulate(options + "0.8097551596095904,0 --format json").json();
        assertNear(mixed.get("delays").get(0), 8.5);
        assertThat(mixed.get("delays").get(1).get("mean").isNull()).isTrue();
        assertThat(simulate(options + "1,1 --seen 3").prose())
                .contains("Stay of those told", "24 or more", "not told the count");
    }

    @Test
    void aMeanThatDoesNotExistIsNull() {
        JsonNode json = simulate("--threshold 0 --customers 100 --format json").json();
        assertThat(json.get("measures").get("meanTime").isNull()).isTrue();
    }

    @Test
    void warnsOfARunThatIsTooShort() {
        Run brief = simulate("--threshold 36 --customers 500 --seed 1 --format json");
        assertThat(brief.json().get("tooShort").asBoolean()).isTrue();
        assertThat(brief.err()).containsPattern("too short .* Try --customers \\d+\\.");
        Run stuck = simulate(
                "--threshold 170 --seed 1 --customers 1e4 --set service.1.rate=6 --set service.2.above=85 --set service.2.rate=1.5");
        assertThat(stuck.prose()).contains("too short");
        assertThat(stuck.err()).contains("two far-apart modes");
    }

    @Test
    void theLogGivesTheModelBack() throws IOException {
        Path log = folder.resolve("visits.csv");
        Run run = simulate("--threshold 26 --customers 40000 --seed 1", "--log", log.toString());
        assertThat(run).isEqualTo(simulate("--threshold 26 --customers 40000 --seed 1"));
        assertThat(files()).containsExactly(log);
        List<String> lines = Files.readAllLines(log);
        assertThat(lines).hasSize(40_001).first().isEqualTo("arrival,start,departure,balked,seen");

        TreeMap<Double, Integer> changes = new TreeMap<>();
        for (String line : lines.subList(1, lines.size())) {
            assertThat(line).matches("[\\d.]+,(,,true,26|[\\d.]+,[\\d.]+,false,(1?\\d|2[0-5]))");
            String[] cells = line.split(",", -1);
            if (cells[3].equals("false")) {
                changes.put(Double.valueOf(cells[0]), 1);
                changes.put(Double.valueOf(cells[2]), -1);
            }
        }
        double[] time = new double[2];
        int[] departures = new int[2];
        int count = 0;
        double before = 0;
        for (Map.Entry<Double, Integer> change : changes.entrySet()) {
            int level = count > 23 ? 1 : 0;
            time[level] += count > 0 ? change.getKey() - before : 0;
            departures[level] += change.getValue() < 0 ? 1 : 0;
            count += change.getValue();
            before = change.getKey();
        }
        // Each rate rests on about 19,000 events or more, so 3% is four standard errors.
        assertThat(departures[0] / time[0]).isCloseTo(2, withinPercentage(3));
        assertThat(departures[1] / time[1]).isCloseTo(5, withinPercentage(3));
        assertThat(40_000 / before).isCloseTo(3, withinPercentage(3));
    }

    @Test
    void theLogNeverReplacesTheModel() throws IOException {
        Path model = Files.copy(Path.of(Run.PAPER), folder.resolve("model.yaml"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), model);
        for (Path name : List.of(model, link, folder.resolve(".").resolve("model.yaml"))) {
            assertThat(Run.of("simulate", model.toString(), "--threshold", "3", "--log", name.toString())
                            .refusal())
                    .contains("that is the model file");
        }
        assertThat(model).hasSameTextualContentAs(Path.of(Run.PAPER));
    }

    @Test
    @Timeout(5)
    void anUnwritableLogIsRefusedBeforeTheWork() {
        String minutes = "--threshold 36 --customers 1e8 --seen 35 --log";
        assertThat(simulate(minutes, folder.resolve("absent/visits.csv").toString())
                        .refusal())
                .contains("folder does not exist");
        assertThat(simulate(minutes, folder.toString()).refusal()).contains("is a folder");
        assertThat(simulate(minutes, folder + "/absent/").refusal()).contains("is a folder");
        assertThat(simulate(minutes, folder.resolve("x".repeat(300)).toString()).refusal())
                .contains("cannot be written");
    }

    @Test
    @Timeout(5)
    void aQueuePastTheLimitIsRefusedBeforeCustomersArePlaced() {
        assertThat(simulate("--join 1 --set information=none --set arrivalRate=4.9999999 --seen 3 --customers 1e10")
                        .refusal())
                .contains("1,000,000");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPrivateLogStaysPrivateWhenItIsReplaced() throws IOException {
        Path log = Files.writeString(folder.resolve("visits.csv"), "old");
        Files.setPosixFilePermissions(log, PosixFilePermissions.fromString("rw-------"));

        simulate("--threshold 3 --customers 100 --seed 1", "--log", log.toString())
                .text();

        assertThat(Files.readAllLines(log)).hasSize(101);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(log)))
                .isEqualTo("rw-------");
    }

    @Test
    void aFailureLeavesTheOldLogAndNoOtherFile() throws IOException {
        Path log = Files.writeString(folder.resolve("visits.csv"), "old");
        simulate(BRIEF + " --seen -1", "--log", log.toString()).refusal();
        try (OutputFile file = OutputFile.open("--log", log.toString(), "model file", Run.PAPER)) {
            assertThatThrownBy(() -> file.write(out -> {
                        out.print("half".repeat(100_000));
                        throw new Console.OutputFailed(new IOException("No space left on device"));
                    }))
                    .hasMessageContaining("No space left");
        }
        assertThat(log).hasContent("old");
        assertThat(files()).containsExactly(log);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--customers 1000                                      | give the strategy once",
                "--threshold 5 --customers 0                           | --customers is 0",
                "--threshold 5 --customers 100.5                       | whole number",
                "--threshold 5 --customers 1e11                        | limited to 10,000,000,000",
                "--threshold 5 --customers 1e9 --log visits.csv        | a log is limited",
                "--threshold 5 --seed 1e30                             | --seed is 1e30",
                "--threshold 5 --seen -1                               | --seen is -1",
                "--threshold 5 --seen 1000000                          | limited to 1,000,000",
                "--threshold 5 --workload gamma                            | need a coefficient of variation",
                "--threshold 5 --cv 2                                  | --workload gamma",
                "--threshold 5 --workload gamma --cv 0                     | use deterministic work",
                "--threshold 5 --workload lognormal --cv 11                | limited to 10",
                "--threshold 5 --log -                                 | needs a file",
                "--threshold 1 --set information=none                  | do not see the count",
                "--join 1,1 --set information=none                     | Give exactly one",
                "--join 1 --set information=level                      | which of 2 ranges",
                "--join 1 --set information=none --set arrivalRate=6   | Give a probability below 5/6"
            })
    void refusesWithTheReason(String options, String reason) {
        assertThat(simulate(options).refusal()).contains(reason);
    }
}
