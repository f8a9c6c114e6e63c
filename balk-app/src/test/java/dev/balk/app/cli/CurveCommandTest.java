package dev.balk.app.cli;

import static dev.balk.app.cli.Run.PAPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CurveCommandTest {
    @Test
    void matchesPrismAtAndBetweenWholeNumbers() {
        JsonNode points = Run.of("curve", PAPER, "--from", "35.5", "--to", "36", "--step", "0.5", "--format", "json")
                .json()
                .get("points");

        assertThat(points).map(point -> point.get("threshold").asDouble()).containsExactly(35.5, 36.0);
        assertThat(points.at("/0/delay").asDouble()).isCloseTo(8.430525923929, within(1e-11));
        assertThat(points.at("/1/delay").asDouble()).isCloseTo(8.367795022134, within(1e-11));
    }

    @Test
    void coversTheCandidatesByDefault() {
        assertThat(Run.of("curve", PAPER, "--format", "csv").lines())
                .hasSize(44)
                .startsWith("threshold,delay", "0,0", "1,0.5");
        assertThat(Run.of("curve", PAPER).prose()).contains(" 36 8.36780 ");
    }

    @Test
    void refusesAGridThatIsEmptyOrTooFine() {
        assertThat(Run.of("curve", PAPER, "--from", "5", "--to", "4").refusal()).contains("--to is 4");
        assertThat(Run.of("curve", PAPER, "--step", "0").refusal()).contains("--step is 0");
        assertThat(Run.of("curve", PAPER, "--step", "1e-9").refusal()).contains("1,000,000 steps");
    }
}
