package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.balk.app.input.Numbers;
import dev.balk.app.prism.Program;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.simulation.PrismModel;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The written chain is read back by an interpreter that knows only PRISM, and solved. */
class ExportCommandTest {
    private static JsonNode cases(String name) {
        return JsonMapper.shared()
                .readTree(Path.of("../balk-core/src/test/resources/cases", name + ".json"))
                .get("cases");
    }

    static Stream<JsonNode> references() {
        return cases("strategies").valueStream();
    }

    /** The answers to the properties in the file's comment. */
    private static List<Object> answers(Run run) {
        Program program = new Program(run.text());
        return commands(run).stream()
                .map(line -> program.check(line.split("'", -1)[1]))
                .toList();
    }

    private static List<String> commands(Run run) {
        return run.lines().stream()
                .filter(line -> line.startsWith("//   "))
                .map(line -> line.substring(5))
                .toList();
    }

    private static BigFraction stay(Run run) {
        return (BigFraction) answers(run).get(0);
    }

    @Test
    void givesWhatPrismGaveForThePapersExample() {
        JsonNode published = cases("other-tools").get(0);
        List<Object> answers = answers(Run.of("export", Run.PAPER, "--threshold", "36", "--within", "8.5"));
        assertThat(answers.get(0))
                .isEqualTo(BigFraction.parse(published.get("exactDelay").asString()));
        assertThat(answers.get(1)).isEqualTo(true);
        assertThat((Double) answers.get(2))
                .isCloseTo(published.get("withinProbability").asDouble(), within(5e-7));
    }

    // Three services of 1/10 each take exactly the accepted 3/10, which a sum of doubles exceeds.
    @Test
    void aSmallChainIsCheckedInFractionsExceptForTheBoundOnTime() {
        Run run = Run.fed(
                "{arrivalRate: 8, reward: 0.3, service: 10}", "export", "-", "--threshold", "3", "--within", "1");

        assertThat(answers(run)).startsWith(BigFraction.of(3, 10), true);
        assertThat(commands(run))
                .containsExactly(
                        "prism stay.prism -exact -pf 'R{\"time\"}=? [ F \"served\" ]'",
                        "prism stay.prism -exact -pf 'R{\"time\"}<=accepted [ F \"served\" ]'",
                        "prism stay.prism -explicit -topological -epsilon 1e-12 -pf 'P=? [ F<=within \"served\" ]'");
    }

    @Test
    void aLargeChainIsCheckedInDoubles() {
        assertThat(commands(Run.of("export", "../examples/waiting-room.yaml", "--threshold", "1700")))
                .hasSize(2)
                .allMatch(line -> line.contains(" -explicit -topological -epsilon 1e-12 "));
    }

    // PRISM warns of a command that is never enabled, and a missing one would change the stay.
    @Test
    void writesTheCommandsThatCanHappenAndNoOthers() {
        Random random = new Random(13);
        for (int trial = 0; trial < 500; trial++) {
            List<Level> levels = new ArrayList<>();
            for (int above = 0; above < 6; above += 1 + random.nextInt(4)) {
                Level level = Level.of(1 + random.nextInt(9)).withServers(Math.max(1, random.nextInt(4)));
                levels.add(above == 0 ? level : level.withAbove(above));
            }
            Game game = Game.of(3, Service.ofLevels(levels), 1);
            Strategy strategy = Strategy.join(random.ints(1 + random.nextInt(6), 0, 3)
                    .mapToObj(halves -> BigFraction.of(halves, 2))
                    .toList());
            int seen = random.nextInt(7);
            PrismModel model = PrismModel.of(game, strategy, seen);
            Program program = new Program(model.text());

            assertThat(program.usesEveryCommand()).isTrue();
            assertThat(((BigFraction) program.check(model.properties().get(0))).doubleValue())
                    .as("%s under %s, seeing %d", game, strategy, seen)
                    .isCloseTo(Solver.standard().delays(game, strategy).onJoining(seen), withinPercentage(1e-11));
        }
    }

    @Test
    void joiningBeyondTheThresholdDoesNotPay() {
        assertThat(answers(Run.of("export", Run.PAPER, "--threshold", "16", "--seen", "17")))
                .containsExactly(BigFraction.of(9), false);
    }

    @ParameterizedTest
    @MethodSource("references")
    void givesTheReferenceDelays(JsonNode reference) {
        String model = reference.get("model").toString();
        String join =
                reference.get("join").valueStream().map(JsonNode::toString).collect(Collectors.joining(","));
        int size = reference.get("join").size();
        for (int seen : new int[] {0, size / 2, size}) {
            assertThat(stay(Run.fed(model, "export", "-", "--join", join, "--seen", "" + seen))
                            .doubleValue())
                    .isCloseTo(reference.get("delays").get(seen).asDouble(), withinPercentage(1e-10));
        }
    }

    @Test
    void aFiniteRangeIsTheThresholdAtItsEnd() {
        Run told = Run.of("export", Run.PAPER, "--set", "information=level", "--join", "1,0");
        JsonNode solver = Run.of("check", Run.PAPER, "--threshold", "24", "--exact", "--format", "json")
                .json();
        assertThat(stay(told))
                .isEqualTo(BigFraction.parse(solver.get("exactDelays").get(23).asString()));
    }

    // Alone at rate 1, and at rate 2 for good once another joins at rate 1: 1/2 + 1/2 × 1/2.
    @Test
    void othersJoinBehindOneWhoJoinedAgainstTheStrategy() {
        Run run =
                Run.fed("{arrivalRate: 1, reward: 1, service: [1, 2]}", "export", "-", "--join", "0,1", "--seen", "0");
        assertThat(stay(run)).isEqualTo(BigFraction.of(3, 4));
    }

    @ParameterizedTest
    @CsvSource({"2000000000", "123456789012", "1/3", "98765432109876543210/7", "1e-50", "1.5e40", "0.1"})
    void ratesStayExactPastPrismsIntegers(String rate) {
        String model = "{arrivalRate: 1, reward: -1/3, service: [{rate: " + rate + ", servers: 3}]}";
        BigFraction exact = Numbers.parse("rate", rate);
        assertThat(answers(Run.fed(model, "export", "-", "--threshold", "4")))
                .containsExactly(BigFraction.of(4, 3).divide(exact));
    }

    @Test
    void aFractionWhosePartsOverflowADoubleStaysExact() {
        BigInteger large = BigInteger.valueOf(3).pow(700);
        BigFraction rate = BigFraction.of(large.add(BigInteger.ONE), large);
        String model = "{arrivalRate: 1, reward: 1, service: " + rate.getNumerator() + "/" + large + "}";
        assertThat(stay(Run.fed(model, "export", "-", "--threshold", "1"))).isEqualTo(rate.reciprocal());
    }

    // The last joiner has nobody behind until one has left, and with arrivals this rare, hardly anyone after that.
    @Test
    void manyLevelsAreAllWritten() {
        String rates = IntStream.rangeClosed(1, 21).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        Run run = Run.fed(
                "{arrivalRate: 1e-12, reward: 1, service: [" + rates + "]}", "export", "-", "--threshold", "21");
        double harmonic = IntStream.rangeClosed(1, 21).mapToDouble(m -> 1.0 / m).sum();
        assertThat(stay(run).doubleValue()).isCloseTo(harmonic, within(1e-10));
    }

    @Test
    void theFileDoesNotGrowWithTheThreshold() {
        assertThat(Run.of("export", Run.PAPER, "--threshold", "1000000").text()).hasSizeLessThan(2_000);
    }

    @Test
    void theNameStaysInItsComment() {
        String model = "{name: \"Desk\\nendmodule\\r\\u2028mdp\", arrivalRate: 1, reward: 1, service: 2}";
        Run run = Run.fed(model, "export", "-", "--threshold", "2");
        assertThat(run.lines().get(0)).isEqualTo("// Desk endmodule mdp");
        assertThat(stay(run)).isEqualTo(BigFraction.ONE);
    }

    @Test
    void aTimeWithAUnitIsWrittenInTheModelsUnit() {
        String model = "{arrivalRate: 1/min, patience: 5 min, service: 180/h}";
        Run run = Run.fed(model, "export", "-", "--threshold", "1", "--within", "20s");
        assertThat(run.text()).contains("Times are in min");
        assertThat((Double) answers(run).get(2)).isCloseTo(1 - Math.exp(-1), within(1e-12));
    }

    @Test
    void jsonHoldsTheFileAndItsProperties() {
        JsonNode json = Run.of("export", Run.PAPER, "--threshold", "3.5", "--format", "json")
                .json();
        assertThat(json.get("seen").asInt()).isEqualTo(3);
        assertThat(new Program(json.get("prism").asString())
                        .check(json.get("properties").get(0).asString()))
                .isEqualTo(BigFraction.of(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--threshold 0                                | --seen is missing: nobody joins",
                "--threshold 5 --seen -1                      | cannot be negative",
                "--threshold 5 --seen 2147483647              | limited to 1,000,000",
                "--threshold 5 --within -1                    | --within",
                "--threshold 5 --within 1e400                 | --within",
                "--threshold 5 --format csv                   | not a table",
                "--threshold 5 --set information=none         | do not see the count",
                "--join 1 --set information=level             | which of 2 ranges",
                "--join 1,0.5 --set information=level         | infinitely many states",
                "--join 0,1 --set information=level --seen 30 | infinitely many states"
            })
    void refusesWithTheReason(String options, String reason) {
        assertThat(Run.of(("export " + Run.PAPER + " " + options).split(" ")).refusal())
                .contains(reason);
    }
}
