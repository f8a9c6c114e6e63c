package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ShippedLogTest {
    @Test
    void theShippedLogGivesBackTheModelInItsTitle() {
        JsonNode fit = Run.of("fit", "../examples/simulated-counter.csv", "--format=json")
                .json();
        assertThat(fit.at("/threshold/mean").asDouble()).isEqualTo(8);
        assertThat(fit.at("/levels/1/above").asInt()).isEqualTo(5);
        assertThat(Logs.column(fit.get("levels"), "servers")).containsExactly(1.0, 2.0);
        assertThat(fit.at("/arrivalRate/low").asDouble()).isLessThan(0.8);
        assertThat(fit.at("/arrivalRate/high").asDouble()).isGreaterThan(0.8);
    }
}
