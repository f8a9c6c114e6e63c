package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers that the docs give as limits, from both sides where the inside is quick. */
class StatedLimitsTest {
    private static final String TWO_MODES = "modes: [{name: a}, {name: b, service: 3}],"
            + " switches: [{from: a, to: b, rate: 1}, {from: b, to: a, rate: 1}]";

    private static Run run(String model, String command) {
        return Run.fed("{" + model + "}", command.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reward: 9000, service: 2, room: 10001, MODES      | solve - | limited to 10,000 counts. Give less room
            service: 2, room: 100001, MODES                   | solve - | limited to 100,000 counts. Give less room
            service: {rate: 1, batch: 251}, room: 10000       | solve - | limited to 2,500,000 links
            service: {rate: 0.5001, batch: 2}                 | solve - | limited to 100,000 counts. Check the units
            reward: 1001, service: [1, 2]                     | solve - --any-strategy | other shapes is limited to 2,000
            reward: 10001, service: [1, 2]                    | solve - --prove | a proof is limited to 20,000
            reward: 3, service: 2, abandonAfter: 5            | curve - --from 2000 --to 2001 | Give a lower --to
            reward: 3, service: 2, abandonAfter: 5            | curve - --to 2.001 --step 0.001 | or a larger --step
            """)
    void aGamePastALimitIsRefusedWithTheNumberAndTheRemedy(String model, String command, String message) {
        assertThat(run("arrivalRate: 1, " + model.replace("MODES", TWO_MODES), command)
                        .refusal())
                .contains(message);
    }

    @Test
    void parameters() {
        String model = "arrivalRate: 1, reward: 3, service: 2, parameters: ";
        String hundred =
                IntStream.range(0, 100).mapToObj(i -> "p" + i + ": 1").collect(Collectors.joining(", ", "{", ""));
        String longest = "{" + "p".repeat(40);

        assertThat(run(model + hundred + "}", "solve -").status()).isZero();
        assertThat(run(model + hundred + ", q: 1}", "solve -").refusal()).contains("limited to 100 parameters");
        assertThat(run(model + longest + ": 1}", "solve -").status()).isZero();
        assertThat(run(model + longest + "p: 1}", "solve -").refusal()).contains("limited to 40 characters");
    }

    @Test
    void aPeriodThatCrossesMidnight() {
        String night = "arrivalRate: 9/h, service: 20/h, periods: [{from: '22:00'}], closes: ";

        assertThat(run(night + "'10:00'", "plan -").status()).isZero();
        assertThat(run(night + "'10:01'", "plan -").refusal()).contains("over 12 hours later, add a period from 00:00");
    }

    // The simulator doubles the height of its graph, and here the last doubling would pass 250,000 states.
    @Test
    void theSimulatorTakesAQueueThatDoublingWouldCarryPastItsLimit() {
        String model = "arrivalRate: 1, service: {rate: 0.4, batch: 2}, room: 140000";

        assertThat(run(model, "simulate - --customers 32").status()).isZero();
    }
}
