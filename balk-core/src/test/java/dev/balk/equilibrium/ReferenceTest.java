package dev.balk.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.testing.Cases;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class ReferenceTest {
    static Stream<Named<JsonNode>> small() {
        return Cases.in("equilibria");
    }

    static Stream<Named<JsonNode>> large() {
        return Cases.in("large");
    }

    @ParameterizedTest
    @MethodSource("small")
    void findsTheEquilibriaOfSmallGames(JsonNode reference) {
        assertSolves(reference, 1e-9);
    }

    @ParameterizedTest
    @MethodSource("large")
    void findsTheEquilibriaOfLargeGames(JsonNode reference) {
        assertSolves(reference, 1e-6);
    }

    private static void assertSolves(JsonNode reference, double accuracy) {
        Solution solution = Solver.standard().solve(Cases.game(reference.get("model")));

        assertThat(solution.undecided()).isEmpty();
        assertThat(solution.equilibria()).hasSize(reference.get("equilibria").size());
        for (int i = 0; i < solution.equilibria().size(); i++) {
            Equilibrium found = solution.equilibria().get(i);
            JsonNode expected = reference.get("equilibria").get(i);
            assertThat(found.kind().name())
                    .isEqualToIgnoringCase(expected.get("kind").asString());
            assertThat(found.stability().name())
                    .isEqualToIgnoringCase(expected.get("stability").asString());
            if (found.kind() == Equilibrium.Kind.INTERVAL) {
                assertThat(found.count()).isEqualTo(expected.get("from").asInt());
            } else {
                assertThat(found.threshold())
                        .isCloseTo(expected.get("threshold").asDouble(), within(accuracy));
            }
        }
    }
}
