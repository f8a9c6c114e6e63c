package dev.balk.app.cli.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** How far the search goes under a formula. The expected values come from a separate solver of one customer's chain under each threshold. */
class FormulaReachTest {
    private static JsonNode json(String command, String model) {
        return Run.fed("{" + model + "}", command, "-", "--format=json").json();
    }

    /** A mixed threshold is given by its step, as 7+, and a trap has a star. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arrivalRate: 3, reward: 12, service: 1 + n/10 | 71 71+ 72
            arrivalRate: 3, reward: 1.51, service: n | 7* 7+ 8 8+ 9
            arrivalRate: 3, reward: 0.5, service: n^2 | 0
            arrivalRate: 3, reward: 5.5, service: "1 + max(0, n - 500)" | 5
            arrivalRate: 30, reward: 5.5, service: "1 + min(60, max(0, n - 100))" | 5* 123+ 334
            arrivalRate: 5, reward: 3.2, service: [{rate: 2}, {above: 6, rate: n/2}] | 6* 6+ 38 38+ 39
            arrivalRate: 3, reward: 1.4, service: [{rate: 0.5 + n/8, servers: 3}] | 0* 3
            arrivalRate: 3, reward: 5.1, service: 1 + n/4, information: count | 33
            arrivalRate: 3, reward: 8, service: 5 - n/5 | 16
            arrivalRate: 3, reward: 8, service: sqrt(30 - n) | 23+
            arrivalRate: 3, reward: 2, service: 1 + 1/(n - 1000)^2 | 2
            arrivalRate: 3, reward: 8.5, service: 2 + log(n) | 46 46+ 47
            """)
    void findsEveryThreshold(String model, String expected) {
        JsonNode solution = json("solve", model);
        assertThat(solution.get("equilibria")
                        .valueStream()
                        .map(each -> (int) each.get("threshold").asDouble()
                                + (each.get("kind").asString().equals("mixed") ? "+" : "")
                                + (each.get("trap").asBoolean() ? "*" : ""))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
        assertThat(solution.get("complete").asBoolean()).isTrue();
    }

    @Test
    void pricesARateThatFallsToNothingFurtherOut() {
        assertThat(json("price", "arrivalRate: 3, reward: 8, service: 5 - n/5").findValues("welfare"))
                .anySatisfy(welfare -> assertThat(welfare.asDouble()).isCloseTo(21.371034117980436, within(1e-9)));
    }

    @Test
    void doesNotBlameCustomersWhereItIsWelfareThatHasNoPeak() {
        assertThat(Run.fed("{arrivalRate: 3, reward: 12, service: 1 + n/10}", "price", "-")
                        .refusal())
                .contains("no threshold is best for society");
    }

    // The mean stay is 1 at a full load, and endless beyond.
    @Test
    void endsTheSearchWhereOnlyAnOverloadWouldMakeTheStayLongEnough() {
        JsonNode solution = json("solve", "arrivalRate: 3, reward: 2, service: 1 + 3/n, information: none");
        assertThat(solution.get("equilibria")).isEmpty();
        assertThat(solution.get("otherSearch").asString()).isEqualTo("finished");
    }

    @Test
    void namesTheParameterThatASettingNearlyNames() {
        assertThat(Run.of("solve", "../examples/formula.yaml", "--set=A=3").refusal())
                .contains("Did you mean a?");
    }
}
