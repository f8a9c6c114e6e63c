package dev.balk.app.cli.games;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.ModelWriter;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Games whose rates are formulas, against the same rates written out, closed forms, and the simulator. */
class FormulaGamesTest {
    private static final String EXAMPLE = "../examples/formula.yaml";
    private static final int LISTED = 70;

    // A list has a level for each count, and is known to end.
    private static final Set<String> OF_A_LIST = Set.of(
            "levelShare",
            "switchRate",
            "candidates",
            "strategy",
            "truncatedAt",
            "resolution",
            "exact",
            "coverage",
            "otherSearch",
            "complete",
            "subgamePerfect",
            "trap",
            "basin");

    private record Rate(String formula, DoubleUnaryOperator value) {
        static Rate random(Random random, int shape) {
            double a = (4 + random.nextInt(8)) / 8.0;
            double b = (3 + random.nextInt(9)) / 8.0;
            return switch (shape % 6) {
                case 0 -> new Rate(a + " + " + b + "*log(n)", n -> a + b * Math.log(n));
                case 1 -> new Rate("3*n/(n + " + a + ")", n -> 3 * n / (n + a));
                case 2 -> new Rate(a + " + " + b + "*sqrt(n)/2", n -> a + b * Math.sqrt(n) / 2);
                case 3 -> new Rate("2.6 + " + b + "*sin(n)", n -> 2.6 + b * Math.sin(n));
                case 4 -> new Rate("1.7 + " + b + "*n*exp(-n/3)", n -> 1.7 + b * n * Math.exp(-n / 3));
                default -> new Rate(a + " + n/13", n -> a + n / 13);
            };
        }

        String written(String level) {
            return "service: [{rate: \"" + formula + "\", " + level + "}]";
        }

        String listed(String level) {
            return IntStream.rangeClosed(2, LISTED)
                    .mapToObj(n -> "{above: " + (n - 1) + ", rate: " + value.applyAsDouble(n) + "}")
                    .collect(Collectors.joining(
                            ", ", "service: [{rate: " + value.applyAsDouble(1) + ", " + level + "}, ", "]"));
        }
    }

    private static JsonNode json(String model, String command) {
        return Run.fed(model, (command + " - --format=json").split(" ", -1)).json();
    }

    private static void assertAlike(JsonNode found, JsonNode expected, String where) {
        if (expected.isNumber()) {
            assertThat(found.asDouble())
                    .as(where)
                    .isCloseTo(expected.asDouble(), within(3e-6 * Math.max(1, Math.abs(expected.asDouble()))));
        } else if (expected.isObject()) {
            expected.propertyNames().stream()
                    .filter(key -> !OF_A_LIST.contains(key) && found.has(key))
                    .forEach(key -> assertAlike(found.get(key), expected.get(key), where + "." + key));
        } else if (expected.isArray()) {
            assertThat(found.size()).as(where).isEqualTo(expected.size());
            IntStream.range(0, expected.size())
                    .forEach(i -> assertAlike(found.get(i), expected.get(i), where + "." + i));
        } else {
            assertThat(found).as(where).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            6 | solve --answered-within=1 | servers: 1 | reward: 4.3
            6 | solve --any-strategy | servers: 3 | reward: 1.3
            6 | solve | servers: 12 | reward: 0.45
            6 | check --threshold=1 | servers: 12 | reward: 0.6
            3 | price | servers: 1 | reward: 3.1
            2 | curve --to=40 --step=2.5 | servers: 1 | reward: 2
            4 | check --threshold=50.5 --seen=30 --within=3 | servers: 2 | reward: 2
            3 | solve --answered-within=1 | servers: 2 | reward: 2.3, abandonAfter: 3
            3 | solve --answered-within=1 | servers: 3 | reward: none
            2 | solve | servers: 2 | reward: 0.9, information: none
            2 | solve | batch: 2 | reward: 1.7
            2 | solve | servers: 1 | reward: 3.3, stock: 2, room: 8
            2 | solve | servers: 1 | reward: {distribution: uniform, from: 1, to: 4}
            2 | solve | servers: 1 | reward: 3.3, customers: [{name: a, share: 0.5, reward: 2.1}, {name: b, share: 0.5}]
            2 | solve | servers: 1 | reward: 3.3, modes: [{name: a}, {name: b, service: 0}], switches: [{from: a, to: b, rate: 0.2}, {from: b, to: a, rate: 1}]
            """)
    void aFormulaGivesWhatItsRatesWrittenOutGive(int cases, String command, String level, String rest) {
        Random random = new Random(rest.length());
        for (int i = 0; i < cases * Integer.getInteger("times", 1); i++) {
            Rate rate = Rate.random(random, i);
            String start = "{arrivalRate: 2.5, capacityCost: 0.2, " + rest + ", ";
            assertAlike(
                    json(start + rate.written(level) + "}", command),
                    json(start + rate.listed(level) + "}", command),
                    rate.formula);
        }
    }

    @Test
    void findsEquilibriaFarPastAStretchWithNone() {
        Rate bump = new Rate("1 + 30*exp(-((n - 50)/8)^2)", n -> 1 + 30 * Math.exp(-Math.pow((n - 50) / 8, 2)));
        for (String information : List.of("full", "count")) {
            String start = "{arrivalRate: 60, reward: 2.5, information: " + information + ", ";
            JsonNode found = json(start + bump.written("servers: 1") + "}", "solve");
            assertAlike(found, json(start + bump.listed("servers: 1") + "}", "solve"), information);
            assertThat(found.get("equilibria").findValues("threshold"))
                    .anyMatch(threshold -> threshold.asDouble() > 50);
        }
    }

    @Test
    void doesNotTakeARiseAmongTheCandidatesToGoOn() {
        Rate peak = new Rate("min(1 + n/10, max(1, 8 - n/5))", n -> Math.min(1 + n / 10, Math.max(1, 8 - n / 5)));
        for (String command : List.of("curve --to=40 --step=2.5", "check --threshold=33.5")) {
            String start = "{arrivalRate: 2.5, reward: 2, ";
            assertAlike(
                    json(start + peak.written("servers: 1") + "}", command),
                    json(start + peak.listed("servers: 1") + "}", command),
                    command);
        }
    }

    @Test
    void aRateOfNThatEveryoneJoinsHasThePoissonLaw() {
        JsonNode measures = json("{arrivalRate: 300, service: 2*n}", "solve").at("/equilibria/0/measures");
        assertThat(measures.get("meanInSystem").asDouble()).isCloseTo(150, within(1e-9));
    }

    @Test
    void aQueueThatGathersFarPastItsFirstCutIsFollowedThere() {
        double weight = 1;
        double total = 1;
        double present = 0;
        for (int n = 1; n < 1000; n++) {
            weight *= 3 / (5 - 4.9 * Math.exp(-Math.pow((n - 300) / 100.0, 2)));
            total += weight;
            present += n * weight;
        }
        JsonNode found = json("{arrivalRate: 3, service: 5 - 4.9*exp(-((n - 300)/100)^2)}", "solve");
        assertThat(present / total).isGreaterThan(300);
        assertThat(found.at("/equilibria/0/measures/meanInSystem").asDouble()).isCloseTo(present / total, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", startup: 2, until: 2, cooldown: 1"})
    void theSimulatorAgreesOnTheStayAndTheCosts(String lag) {
        String model =
                "{arrivalRate: 3, reward: 4, capacityCost: 2, switchCost: 5, service: [{rate: 1 + log(n)}, {above: 4, servers: 2, rate: sqrt(n)"
                        + lag + "}]}";
        JsonNode theory = json(model, "check --threshold=9").get("measures");
        JsonNode simulated = json(model, "simulate --threshold=9 --customers=100000 --seed=1")
                .get("measures");
        for (String key : List.of("meanTime", "operatingCost", "switchRate")) {
            JsonNode estimate = simulated.get(key);
            double width = estimate.get("high").asDouble() - estimate.get("low").asDouble();
            assertThat(estimate.get("mean").asDouble())
                    .as(key)
                    .isCloseTo(theory.get(key).asDouble(), within(width));
            assertThat(width).isLessThan(0.1 * theory.get(key).asDouble());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reward: 1.7, service: n^2 | nobody ever balks
            reward: 8.5, service: 2^n, information: count | nobody ever balks
            reward: 0.9, service: n^2 | the rate may keep up with the queue
            reward: 30, service: n | the rate may keep up with the queue
            reward: 8.5, service: n | not within the limit of about 20,000
            reward: 8.5, service: 2*n^0.99 | a queue of
            reward: 100, service: 5 - n/5 | at n = 25 it is 0
            service: 5 - n/1000 | at n = 5000 it is 0
            service: 3 + 9/sqrt(n) | could not be told whether the queue grows for ever
            reward: 8.5, service: log(n) | at n = 1 it is 0
            service: {rate: min(n, 5)} | in quotes
            service: 4/d, parameters: {d: 2} | could be the parameter or a unit
            service: a + n, parameters: {a: 2/h} | it takes no unit
            service: 2*n, parameters: {n: 2} | n is the number in the system
            service: 2 + log(n), patience: 3 min | it has no unit
            """)
    void refuses(String rest, String advice) {
        assertThat(Run.fed("{arrivalRate: 3, " + rest + "}", "solve", "-").refusal())
                .contains(advice);
    }

    private static ModelFile file(String text) {
        return ModelFile.parse("model", text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a=3 | 3.5
            parameters.a=3 | 3.5
            parameters={a: 5, d: 1} | 7
            service.1.rate=60*n | 2
            service.1.rate=a*n/s | 240
            service.1.rate=a + n per 30 s | 8
            service.1.rate=60 + n*60/d | 1.5
            service=[60, 30*a*n] | 2
            service.1.rate=90*a | 3
            service.1.rate=1/3 per min | 1/3
            """)
    void overridesReachParametersAndKeepTheUnit(String assignment, String rateAtTwo) {
        ModelFile file =
                file("{arrivalRate: 3/min, patience: 5 min, parameters: {a: 2, d: 4}, service: 60*(a + n/d)/h}")
                        .with(assignment);
        Game game = file.model().game();
        assertThat(Rationals.format(game.service().stepsUpTo(2).stream()
                        .reduce((a, b) -> b)
                        .orElseThrow()
                        .rate()))
                .isEqualTo(rateAtTwo);
        assertThat(file(ModelWriter.of(file.model()).yaml()).model().game()).isEqualTo(game);
        Map<String, String> form = new LinkedHashMap<>();
        for (Field field : file.fields()) {
            form.put(field.path(), field.text());
        }
        assertThat(ModelFile.ofFields(form).model().game()).isEqualTo(game);
    }

    @Test
    void beliefsSetParametersAndAreWrittenBack() {
        ModelFile file = file("""
                {arrivalRate: 3, reward: 3, parameters: {cost: 2}, service: "min(cost + n/3, 5)", information: count,
                 beliefs: [{chance: 1/3, set: {cost: 1}}, {chance: 1/3, set: {}}, {chance: 1/3, set: {service: 2}}]}""");
        Game game = file.model().game();
        assertThat(game.versions())
                .map(version ->
                        Rationals.format(version.service().levelsUpTo(1).get(0).rate()))
                .containsExactly("4/3", "7/3", "2");
        assertThat(file(ModelWriter.of(file.model()).json()).model().game()).isEqualTo(game);
    }

    @Test
    void aSweepVariesAParameterUnderEitherName() {
        JsonNode alone = Run.of("solve", EXAMPLE, "--set=service.1.rate=1+log(n)", "--format=json")
                .json();
        for (String key : List.of("a", "parameters.a")) {
            JsonNode sweep = Run.of("sweep", EXAMPLE, "--vary=" + key + "=2,1", "--format=json")
                    .json();
            assertThat(sweep.at("/rows/1/equilibria")).isEqualTo(alone.get("equilibria"));
            assertThat(sweep.at("/formulas/0/digits").asInt()).isEqualTo(30);
        }
        assertThat(Run.of("sweep", EXAMPLE, "--vary=a=1,2", "--vary=parameters.a=1,2")
                        .refusal())
                .contains("varied twice");
    }

    @Test
    void saysWhatTheAnswerAssumesOfTheRates() {
        assertThat(Run.of("solve", EXAMPLE).prose()).contains("a + log(n), where a = 2", "30 significant digits");
        assertThat(Run.of("solve", EXAMPLE, "--set=service=a*n/(n+1)").prose()).doesNotContain("digits");
        String list = "{arrivalRate: 3, service: [1, 2, 2, 2], reward: ";
        assertThat(Run.fed(list + "2.6}", "solve", "-").prose())
                .contains("the 4 rates in service, so the last, 2, is taken to go on");
        assertThat(json(list + "2.6}", "solve").at("/lastRateGoesOn/0/after").asInt())
                .isEqualTo(4);
        assertThat(json(list + "9, information: none}", "solve").has("lastRateGoesOn"))
                .isTrue();
        assertThat(json(list + "2.4}", "solve").has("lastRateGoesOn")).isFalse();
        assertThat(json(list + "9, room: 4}", "solve").has("lastRateGoesOn")).isFalse();
    }
}
